//! What the member is asked, and whether their answer will do.

use sqlx::PgConnection;

use super::{Answer, Claim, Question, claim::claim};
use crate::{
    domain::{
        Character, CharacterQuery, ListedCharacter, LodestoneId, ProviderId, RequestedCharacters,
        ServerId, plan::MemberState, terms::Terms,
    },
    services::Services,
    store::{self, proofs, servers, servers::lost_shares, sync::ledger},
};

pub struct ConfirmForm {
    pub provider: ProviderId,
    pub user_name: String,
    /// `None` for a sign-in from a DM.
    pub server: Option<ServerTerms>,
    /// The other servers that showed these characters until their links ended.
    pub earlier: Vec<EarlierServer>,
    pub candidates: Vec<Candidate>,
    /// The member named this character, and the provider returned others.
    pub not_returned: Option<CharacterQuery>,
    /// The member has a main here that they cannot choose among the candidates.
    pub has_other_main: bool,
    /// `None` keeps that other main.
    pub main: Option<LodestoneId>,
    /// What is wrong with the answer that the member gave last.
    pub mistake: Option<Mistake>,
}

pub struct ServerTerms {
    pub id: ServerId,
    pub name: String,
    pub terms: Terms,
}

pub struct EarlierServer {
    pub server: ServerTerms,
    /// Its main first.
    pub characters: Vec<Character>,
    pub ticked: bool,
}

impl ServerTerms {
    async fn load(db: &mut PgConnection, id: ServerId) -> store::Result<Self> {
        let terms = servers::load(db, id).await?.map(|server| server.terms()).unwrap_or_default();
        Ok(Self { id, name: servers::name(db, id).await?, terms })
    }
}

#[derive(Clone, Copy)]
pub enum Mistake {
    NotOffered,
    CannotBeLinked,
    NoneTicked,
    MainNotTicked,
}

pub struct Candidate {
    pub character: Character,
    pub claim: Claim,
    /// Linked to this member now or until a recent loss, and not shown in this server.
    pub hidden: bool,
    pub ticked: bool,
}

impl ConfirmForm {
    /// The form as the member first sees it.
    pub(super) async fn blank(services: &Services, question: &Question) -> store::Result<Self> {
        let Question { login, invitation, offer } = question;
        let mut db = services.db.acquire().await?;
        let rivals = proofs::rivals(&mut *db, login.provider, &offer.proofs).await?;
        let (server, state) = match invitation.server() {
            Some(id) => (
                Some(ServerTerms::load(&mut db, id).await?),
                ledger::member_state(&mut db, id, invitation.user).await?,
            ),
            None => (None, MemberState::default()),
        };
        let mut lost =
            lost_shares::of(&mut *db, invitation.user, login.provider, &offer.proofs).await?;
        let mut earlier = Vec::new();
        for shares in lost.chunk_by_mut(|one, other| one.server == other.server) {
            if Some(shares[0].server) == invitation.server() {
                continue;
            }
            shares.sort_by_key(|share| !share.was_main);
            let listed = shares.iter().filter_map(|share| {
                offer.proofs.iter().find(|listed| listed.character.id == share.character)
            });
            let characters = listed.map(|listed| listed.character.clone()).collect();
            earlier.push(EarlierServer {
                server: ServerTerms::load(&mut db, shares[0].server).await?,
                characters,
                ticked: true,
            });
        }
        // Somebody who picked just one character at the provider has come to show it.
        let picked = offer.proofs.len() == 1 && invitation.requested.0 != RequestedCharacters::All;
        let candidate = |listed: &ListedCharacter| {
            let id = listed.character.id;
            let linked = rivals
                .iter()
                .any(|rival| rival.user == invitation.user && rival.character.id == id);
            let hidden = invitation.server().is_some_and(|here| {
                !state.shows(id) && (linked || lost_shares::was_only_elsewhere(&lost, here, id))
            });
            let claim = claim(&rivals, invitation.user, login.provider, listed);
            let ticked = claim.can_link() && (picked || !hidden);
            Candidate { character: listed.character.clone(), claim, hidden, ticked }
        };
        let candidates: Vec<_> = offer.proofs.iter().map(candidate).collect();
        let not_returned = (invitation.requested.named()).filter(|query| {
            !candidates.iter().any(|candidate| query.matches(&candidate.character))
        });
        // Adding an alt must not quietly change the main.
        let current = state.characters.first().map(|main| main.id);
        let lost_main =
            lost.iter().find(|share| share.was_main && Some(share.server) == invitation.server());
        let main = candidates.iter().find(|candidate| {
            match current.or(lost_main.map(|share| share.character)) {
                Some(id) => candidate.character.id == id && candidate.claim.can_link(),
                None => candidate.ticked,
            }
        });
        Ok(Self {
            provider: login.provider,
            not_returned: not_returned.cloned(),
            has_other_main: current.is_some() && main.is_none(),
            main: main.map(|share| share.character.id),
            mistake: None,
            server,
            earlier,
            candidates,
            user_name: invitation.user_name.clone(),
        })
    }

    /// Whom the member would be named after.
    pub fn main_character(&self) -> Option<&Character> {
        self.candidates
            .iter()
            .map(|candidate| &candidate.character)
            .find(|character| Some(character.id) == self.main)
    }

    pub fn can_link_any(&self) -> bool {
        self.candidates.iter().any(|candidate| candidate.claim.can_link())
    }

    fn claim_to(&self, id: LodestoneId) -> Option<Claim> {
        self.candidates
            .iter()
            .find(|candidate| candidate.character.id == id)
            .map(|candidate| candidate.claim)
    }

    /// The main that an answer to the blank form makes, if it names one.
    pub(super) fn main_by(&self, answer: &Answer) -> Result<Option<LodestoneId>, Mistake> {
        let Answer { ticked, main, garbled, .. } = answer;
        if *garbled || ticked.iter().chain(main).any(|id| self.claim_to(*id).is_none()) {
            return Err(Mistake::NotOffered);
        }
        if !ticked.iter().filter_map(|id| self.claim_to(*id)).all(Claim::can_link) {
            return Err(Mistake::CannotBeLinked);
        }
        let first = *ticked.first().ok_or(Mistake::NoneTicked)?;
        match *main {
            None => Ok(None),
            Some(main) if ticked.contains(&main) => Ok(Some(main)),
            // The form chose that one, and not the member.
            Some(main) if self.main == Some(main) => Ok(Some(first)),
            Some(_) => Err(Mistake::MainNotTicked),
        }
    }

    /// The blank form as the member left it, so that nothing is shown by a second slip.
    pub(super) fn filled_in(mut self, answer: &Answer) -> Self {
        self.mistake = self.main_by(answer).err();
        let chosen = answer.main.filter(|id| self.claim_to(*id).is_some_and(Claim::can_link));
        self.main = chosen.or(self.main);
        for earlier in &mut self.earlier {
            earlier.ticked = answer.restores(earlier.server.id);
        }
        for candidate in &mut self.candidates {
            candidate.ticked =
                candidate.claim.can_link() && answer.ticked.contains(&candidate.character.id);
        }
        self
    }
}
