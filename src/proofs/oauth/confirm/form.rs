//! What the member is asked, and whether their answer will do.

use super::{Answer, Claim, Question, claim::claim};
use crate::{
    domain::{
        Character, CharacterQuery, ListedCharacter, LodestoneId, ProviderId, RequestedCharacters,
    },
    services::Services,
    store::{self, proofs, servers, sync::ledger},
};

pub struct ConfirmForm {
    pub provider: ProviderId,
    pub user_name: String,
    pub server_name: String,
    /// For how long the server keeps a history.
    pub history_days: u16,
    pub has_api_key: bool,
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
    /// Linked to this member already, and not shown in this server.
    pub hidden: bool,
    pub ticked: bool,
}

impl ConfirmForm {
    /// The form as the member first sees it.
    pub(super) async fn blank(services: &Services, question: &Question) -> store::Result<Self> {
        let Question { login, invitation, offer } = question;
        let mut db = services.db.acquire().await?;
        let rivals = proofs::rivals(&mut *db, login.provider, &offer.proofs).await?;
        let state = ledger::member_state(&mut db, invitation.server, invitation.user).await?;

        let server = servers::load(&mut db, invitation.server).await?;
        // Somebody who picked just one character at the provider has come to show it.
        let picked = offer.proofs.len() == 1 && invitation.requested.0 != RequestedCharacters::All;
        let candidate = |listed: &ListedCharacter| {
            let id = listed.character.id;
            let linked =
                rivals.iter().any(|it| it.user == invitation.user && it.character.id == id);
            let hidden = linked && !state.shows(id);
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
        let main = candidates.iter().find(|candidate| match current {
            Some(id) => candidate.character.id == id && candidate.claim.can_link(),
            None => candidate.ticked,
        });
        Ok(Self {
            provider: login.provider,
            not_returned: not_returned.cloned(),
            has_other_main: current.is_some() && main.is_none(),
            main: main.map(|it| it.character.id),
            mistake: None,
            history_days: server.as_ref().map_or(0, |it| it.policy.settings.history_days),
            has_api_key: server.is_some_and(|it| it.has_api_key),
            candidates,
            user_name: invitation.user_name.clone(),
            server_name: invitation.server_name.clone(),
        })
    }

    pub fn can_link_any(&self) -> bool {
        self.candidates.iter().any(|candidate| candidate.claim.can_link())
    }

    fn claim_to(&self, id: LodestoneId) -> Option<Claim> {
        self.candidates.iter().find(|candidate| candidate.character.id == id).map(|it| it.claim)
    }

    /// The main that an answer to the blank form makes, if it names one.
    pub(super) fn main_by(&self, answer: &Answer) -> Result<Option<LodestoneId>, Mistake> {
        let Answer { ticked, main, garbled } = answer;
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
        for it in &mut self.candidates {
            it.ticked = it.claim.can_link() && answer.ticked.contains(&it.character.id);
        }
        self
    }
}
