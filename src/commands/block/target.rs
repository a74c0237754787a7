//! Which characters a `/block` command means, and who holds them as far as the caller may know.

use std::collections::BTreeSet;

use super::{wording, wording::Namesake};
use crate::{
    commands::{
        error::{CommandError, refusal},
        input::read_character,
        invocation::Invocation,
        outlook,
    },
    domain::{
        Character, LodestoneId, UserId,
        authority::Holder,
        log_line::Subject,
        messages::RoleReport,
        plan::{Member, Policy},
        reader::TypedCharacter,
    },
    store::{
        Tx,
        servers::{
            Server,
            blocks::{Known, Locked},
            lookup, remembered,
        },
        sync::ledger,
    },
    text::{Card, say, some, user},
};

pub enum Named {
    Characters(Vec<LodestoneId>),
    /// The caller has to choose one.
    Ambiguous(Vec<Namesake>),
}

/// Each character that the text can mean, once: those that the server sees or remembers, and `others`.
pub async fn known_as(
    invocation: &Invocation,
    typed: &TypedCharacter,
    others: Vec<Character>,
) -> Result<Vec<Namesake>, CommandError> {
    let db = &invocation.services.db;
    let server = invocation.server_id()?;
    let mut seen = BTreeSet::new();
    let visible = lookup::find(db, server, typed).await?;
    let remembered = remembered::find(db, server, typed).await?;
    let visible = visible.into_iter().map(|share| (share.character, Some(share.user)));
    let remembered = remembered.into_iter().map(|earlier| (earlier.character, Some(earlier.user)));
    let all =
        visible.chain(remembered).chain(others.into_iter().map(|character| (character, None)));
    Ok(all
        .filter(|(character, _)| seen.insert(character.id))
        .map(|(character, user)| Namesake { character, user })
        .collect())
}

/// Reads the `character:` and `member:` options, of which exactly one must be given.
pub async fn named(
    invocation: &Invocation,
    text: Option<&str>,
    member: Option<UserId>,
) -> Result<Named, CommandError> {
    let db = &invocation.services.db;
    let server = invocation.server_id()?;
    let language = invocation.language;
    match (text, member) {
        (None, Some(member)) => {
            let visible = lookup::of_member(db, server, member)
                .await?
                .into_iter()
                .map(|share| share.character.id);
            let remembered = remembered::of_member(db, server, member)
                .await?
                .into_iter()
                .map(|earlier| earlier.character.id);
            let mut seen = BTreeSet::new();
            match visible.chain(remembered).filter(|id| seen.insert(*id)).collect::<Vec<_>>() {
                ids if ids.is_empty() => {
                    Err(refusal(say!(language, "whois-none", member = crate::text::user(member))))
                }
                ids => Ok(Named::Characters(ids)),
            }
        }
        (Some(text), None) => {
            let typed = read_character(language, text)?;
            if let Some(id) = typed.id() {
                return Ok(Named::Characters(vec![id]));
            }
            let found = known_as(invocation, &typed, Vec::new()).await?;
            match &found[..] {
                [] => Err(refusal(wording::needs_an_id(language, text, &typed))),
                [only] => Ok(Named::Characters(vec![only.character.id])),
                _ => Ok(Named::Ambiguous(found)),
            }
        }
        _ => Err(refusal(say!(language, "member-or-character"))),
    }
}

/// A member who is in the server, with what they show there.
struct Present {
    holder: Holder,
    member: Member,
    shown: Vec<Character>,
}

/// Whom a command concerns. Nothing may depend on a holder whom the server cannot see, or the
/// answer would reveal them.
pub struct Target {
    /// The member who was named first, and then those who show any of the characters.
    present: Vec<Present>,
    /// The caller, and the characters that are their own.
    own: Option<(Holder, Vec<LodestoneId>)>,
    /// From when the characters are locked.
    known: Vec<Known>,
}

impl Target {
    pub async fn load(
        invocation: &Invocation,
        policy: &Policy,
        ids: &[LodestoneId],
        named: Option<UserId>,
    ) -> Result<Self, CommandError> {
        let db = &invocation.services.db;
        let server = invocation.server_id()?;
        let mut users: Vec<_> = named.into_iter().collect();
        for id in ids {
            let found = lookup::find(db, server, &TypedCharacter::Id(*id)).await?;
            users
                .extend(found.first().map(|share| share.user).filter(|user| !users.contains(user)));
        }
        let mut present = Vec::new();
        for user in users {
            let Some(member) = invocation.services.discord.member(server, user).await? else {
                continue;
            };
            let shown: Vec<_> = lookup::of_member(db, server, user)
                .await?
                .into_iter()
                .map(|share| share.character)
                .collect();
            // One may have changed hands while Discord was asked.
            if Some(user) == named || shown.iter().any(|character| ids.contains(&character.id)) {
                present.push(Present {
                    holder: Holder::new(policy, &member, &shown),
                    member,
                    shown,
                });
            }
        }
        let own = invocation.own_characters().await?.iter().map(|character| character.id).collect();
        let own = invocation.member().map(|caller| (Holder::new(policy, caller, &[]), own));
        Ok(Self { present, own, known: Vec::new() })
    }

    /// Learns the names, under the locks, so that none is of a member who has just deleted their data.
    pub async fn learn_names(
        &mut self,
        tx: &mut Tx,
        server: &Server,
        locked: &Locked,
        ids: &[LodestoneId],
    ) -> Result<(), CommandError> {
        let remembered = remembered::of_characters(tx.db(), server.id, ids).await?;
        let holders =
            self.present.iter().filter(|present| locked.holders.contains(&present.member.id));
        let visible = holders.flat_map(|present| {
            present
                .shown
                .iter()
                .map(|shown| Known { user: present.member.id, character: shown.into() })
        });

        self.known = visible
            .chain(remembered.iter().map(|earlier| Known {
                user: earlier.user,
                character: (&earlier.character).into(),
            }))
            .collect();
        Ok(())
    }

    fn showing(&self, id: LodestoneId) -> Option<(Holder, &Character)> {
        self.present.iter().find_map(|present| {
            Some((present.holder, present.shown.iter().find(|shown| shown.id == id)?))
        })
    }

    /// Whoever shows the character here, or the caller if it is theirs.
    pub fn holder(&self, id: LodestoneId) -> Option<Holder> {
        let own = self.own.as_ref().filter(|(_, own)| own.contains(&id));
        self.showing(id).map(|(holder, _)| holder).or(own.map(|(caller, _)| *caller))
    }

    /// Whoever shows a proof of it. A vouch is a claim by staff, and must not make a block stand against
    /// whoever proves the character.
    pub fn prover(&self, id: LodestoneId) -> Option<Holder> {
        self.showing(id)
            .filter(|(_, character)| !character.details.vouched)
            .map(|(holder, _)| holder)
    }

    /// All whom a block of these characters would be against.
    pub fn holders(&self, ids: &[LodestoneId]) -> Vec<Holder> {
        self.present
            .iter()
            .map(|present| present.holder)
            .chain(ids.iter().filter_map(|id| self.holder(*id)))
            .collect()
    }

    pub fn known(&self, id: LodestoneId) -> Option<&Known> {
        self.known.iter().find(|known| known.character.id == id)
    }

    /// The characters, and the accounts under which the server knows them.
    pub fn describe(&self, ids: &[LodestoneId]) -> (Vec<Subject>, Vec<UserId>) {
        let subject = |id: &LodestoneId| {
            self.known(*id)
                .map_or(Subject::Id(*id), |known| Subject::Named(known.character.clone()))
        };
        let users: BTreeSet<_> =
            ids.iter().filter_map(|id| self.known(*id)).map(|known| known.user).collect();
        (ids.iter().map(subject).collect(), users.into_iter().collect())
    }

    /// Adds to a reply what the change does to the first member's roles, and whom else it affects. Call it before the commit.
    pub async fn outlook(
        &self,
        invocation: &Invocation,
        tx: &mut Tx,
        server: &Server,
        card: Card,
    ) -> Result<Card, CommandError> {
        let [Present { member, .. }, others @ ..] = &self.present[..] else { return Ok(card) };
        let card = card.warnings((!others.is_empty()).then(|| {
            let members =
                some(invocation.language, others.iter().map(|other| user(other.member.id)), 5);
            say!(invocation.language, "block-others", members = members)
        }));
        let state = ledger::member_state(tx.db(), server.id, member.id).await?;
        let report = RoleReport::planned(&server.policy, member, &state);
        let is_explained =
            |(role, _): &(_, _)| report.going.contains(role) || !state.member_blocked;
        let near_misses =
            report.near_misses.iter().copied().filter(|miss| !is_explained(miss)).collect();
        Ok(outlook::of_member(
            invocation,
            &server.policy,
            card,
            &RoleReport { near_misses, ..report },
        ))
    }
}
