//! The last step of the link flow: what the member is asked, and whether their answer will do.

mod claim;
mod decision;

pub use self::{
    claim::Claim,
    decision::{Outlook, Receipt},
};
use self::{claim::claim, decision::store_decision};
use super::{DeadEnd, offer::Offer};
use crate::{
    domain::{
        Character, CharacterQuery, ListedCharacter, LodestoneId, ProviderId, RequestedCharacters,
    },
    services::Services,
    store::{
        self, Secret,
        oauth::logins::{self, Invitation, Login},
        proofs,
        sync::ledger,
    },
};

pub enum Stage {
    Asking(ConfirmForm),
    Answered { server_name: String, receipt: Receipt },
}

pub struct ConfirmForm {
    pub provider: ProviderId,
    pub user_name: String,
    pub server_name: String,
    pub candidates: Vec<Candidate>,
    /// The member named this character, and the provider returned others.
    pub not_returned: Option<CharacterQuery>,
    /// The member has a main here that is not among the candidates.
    pub has_other_main: bool,
    pub main: Option<LodestoneId>,
    /// What was wrong with the answer that the member has just given.
    pub mistake: Option<Mistake>,
}

#[derive(Clone, Copy)]
pub enum Mistake {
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

pub enum Decision {
    Cancel,
    Confirm { characters: Vec<LodestoneId>, main: Option<LodestoneId> },
}

enum Found {
    Open(Box<(Login, Invitation, Offer)>),
    Closed(Stage),
}

async fn find(services: &Services, secret: &Secret) -> Result<Found, DeadEnd> {
    let login = logins::by_confirm_secret(&services.db, secret).await?.ok_or(DeadEnd::Unknown)?;
    let invitation = logins::invitation_of(&services.db, &login).await?.ok_or(DeadEnd::Unknown)?;
    if login.expired {
        return Err(DeadEnd::Expired);
    }
    if let Some(receipt) = login.receipt {
        let receipt = serde_json::from_value(receipt)?;
        return Ok(Found::Closed(Stage::Answered { server_name: invitation.server_name, receipt }));
    }
    let offer = Offer::open(login.offer.as_ref().ok_or(DeadEnd::Used)?, &services.cipher)?;
    Ok(Found::Open(Box::new((login, invitation, offer))))
}

pub async fn stage(services: &Services, secret: &Secret) -> Result<Stage, DeadEnd> {
    match find(services, secret).await? {
        Found::Open(open) => Ok(Stage::Asking(form(services, *open).await?)),
        Found::Closed(stage) => Ok(stage),
    }
}

async fn form(
    services: &Services,
    (login, invitation, offer): (Login, Invitation, Offer),
) -> store::Result<ConfirmForm> {
    let mut db = services.db.acquire().await?;
    let rivals = proofs::rivals(&mut *db, login.provider, &offer.proofs).await?;
    let state = ledger::member_state(&mut db, invitation.server, invitation.user).await?;

    let candidate = |listed: &ListedCharacter| {
        let id = listed.character.id;
        let linked =
            rivals.iter().any(|proof| proof.user == invitation.user && proof.character.id == id);
        let hidden = linked && !state.shows(id);
        Candidate {
            claim: claim(&rivals, invitation.user, login.provider, listed),
            hidden,
            // Somebody who picked just this character at the provider has come to show it.
            ticked: !hidden
                || (offer.proofs.len() == 1 && invitation.requested.0 != RequestedCharacters::All),
            character: listed.character.clone(),
        }
    };
    let candidates: Vec<_> = offer.proofs.iter().map(candidate).collect();
    let returned =
        |test: &dyn Fn(&Character) -> bool| offer.proofs.iter().any(|p| test(&p.character));
    let not_returned =
        invitation.requested.named().filter(|query| !returned(&|c| query.matches(c)));
    // Adding an alt must not quietly change the main.
    let current = state.characters.first().map(|main| main.id);
    let first_ticked = candidates.iter().find(|it| it.ticked).map(|it| it.character.id);
    Ok(ConfirmForm {
        provider: login.provider,
        not_returned: not_returned.cloned(),
        has_other_main: current.is_some_and(|id| !returned(&|c| c.id == id)),
        main: current.or(first_ticked),
        mistake: None,
        candidates,
        user_name: invitation.user_name,
        server_name: invitation.server_name,
    })
}

/// Stores the member's decision, or returns the question again if it has a mistake. Only the first
/// decision counts. A second changes nothing, and is no error.
pub async fn decide(
    services: &Services,
    secret: &Secret,
    decision: Decision,
) -> Result<Option<ConfirmForm>, DeadEnd> {
    let Found::Open(open) = find(services, secret).await? else { return Ok(None) };
    let Decision::Confirm { characters: ticked, main } = decision else {
        return store_decision(services, *open, &[], None).await.map(|()| None);
    };
    let offered = |id: &LodestoneId| open.2.proofs.iter().any(|listed| listed.character.id == *id);
    if !ticked.iter().chain(&main).all(offered) {
        return Err(DeadEnd::NotOffered);
    }
    let mistake = match main {
        _ if ticked.is_empty() => Mistake::NoneTicked,
        Some(main) if !ticked.contains(&main) => Mistake::MainNotTicked,
        _ => return store_decision(services, *open, &ticked, main).await.map(|()| None),
    };
    // With their ticks as they left them, so that nothing is shown by a second slip.
    let mut form = form(services, *open).await?;
    form.candidates.iter_mut().for_each(|it| it.ticked = ticked.contains(&it.character.id));
    Ok(Some(ConfirmForm { main, mistake: Some(mistake), ..form }))
}
