//! Which characters a `/block` command means, and who holds them as far as the caller may know.

use super::wording;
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
        messages::{RoleReport, Subject},
        plan::{Member, Policy},
        reader::TypedCharacter,
    },
    store::{
        Change,
        servers::{
            Server,
            lookup::{self, Visible},
        },
        sync::ledger,
    },
    text::{Card, Tone, say},
};

pub enum Named {
    Characters(Vec<LodestoneId>),
    /// The caller has to choose one.
    Ambiguous(Vec<Visible>),
}

/// Reads the `character:` and `member:` options, of which exactly one must be given.
pub async fn named(
    invocation: &Invocation,
    text: Option<&str>,
    member: Option<UserId>,
) -> Result<Named, CommandError> {
    let (db, server) = (&invocation.services.db, invocation.server_id()?);
    let found = match (text, member) {
        (None, Some(member)) => {
            let shown = lookup::of_member(db, server, member).await?;
            if shown.is_empty() {
                return Err(refusal(wording::shows_none(invocation.language, member)));
            }
            shown
        }
        (Some(text), None) => {
            let typed = read_character(invocation.language, text)?;
            if let Some(id) = typed.id() {
                return Ok(Named::Characters(vec![id]));
            }
            let found = lookup::find(db, server, &typed).await?;
            match found.len() {
                0 => {
                    return Err(refusal(wording::needs_an_id(invocation.language, text, &typed)));
                }
                1 => found,
                _ => return Ok(Named::Ambiguous(found)),
            }
        }
        _ => return Err(refusal(say!(invocation.language, "member-or-character"))),
    };
    Ok(Named::Characters(found.iter().map(|shown| shown.character.id).collect()))
}

/// Characters of one holder.
pub struct Target {
    /// `None` unless the holder shows them here, or is the caller. Nothing may depend on a holder
    /// whom the server cannot see, or the answer would reveal them.
    pub holder: Option<Holder>,
    /// The holder, if they show them here.
    member: Option<Member>,
    shown: Vec<Character>,
}

impl Target {
    pub async fn load(
        invocation: &Invocation,
        policy: &Policy,
        ids: &[LodestoneId],
    ) -> Result<Self, CommandError> {
        let (db, server) = (&invocation.services.db, invocation.server_id()?);
        let Some(&id) = ids.first() else {
            return Ok(Self { holder: None, member: None, shown: Vec::new() });
        };
        let holder = |member: &Member, shown: &[Character]| Holder::new(policy, member, shown);

        if let Some(found) = lookup::find(db, server, &TypedCharacter::Id(id)).await?.first()
            && let Some(member) = invocation.services.discord.member(server, found.user).await?
        {
            let shown = lookup::of_member(db, server, found.user).await?;
            let shown: Vec<_> = shown.into_iter().map(|shown| shown.character).collect();
            // One may have changed hands while Discord was asked.
            if ids.iter().all(|id| shown.iter().any(|character| character.id == *id)) {
                return Ok(Self {
                    holder: Some(holder(&member, &shown)),
                    member: Some(member),
                    shown,
                });
            }
        }
        let own = invocation.own_characters().await?;
        let caller = invocation.member().filter(|_| own.iter().any(|own| ids.contains(&own.id)));
        Ok(Self {
            holder: caller.map(|caller| holder(caller, &[])),
            member: None,
            shown: Vec::new(),
        })
    }

    /// Adds to a reply what the change does to the holder's roles. Call it before the commit.
    pub async fn outlook(
        &self,
        invocation: &Invocation,
        change: &mut Change,
        server: &Server,
        done: String,
    ) -> Result<Card, CommandError> {
        let card = Tone::Done.card(done);
        let Some(member) = &self.member else { return Ok(card) };
        let state = ledger::member_state(change.db(), server.id, member.id).await?;
        let report = RoleReport {
            withheld: Vec::new(),
            ..RoleReport::planned(&server.policy, member, &state)
        };
        Ok(outlook::of_member(invocation, &server.policy, card, &report))
    }

    pub fn is_vouched(&self, id: LodestoneId) -> bool {
        self.shown.iter().any(|it| it.id == id && it.details.vouched)
    }

    pub fn describe(&self, ids: &[LodestoneId]) -> Vec<Subject> {
        ids.iter().map(|id| Subject::among(*id, &self.shown)).collect()
    }
}
