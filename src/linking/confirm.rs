//! The last step of the link flow: what the member is asked, and what their answer stores.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::{
    DeadEnd,
    ending::{self, Cause},
    offer::Offer,
    sharing,
    tokens::{self, DroppedBy},
};
use crate::{
    domain::{Character, CharacterQuery, LodestoneId, Proof, ProviderId, UserId, Wish},
    services::Services,
    store::{
        self, Change, Secret,
        grants::{self, revocations},
        ledger,
        links::{self, Link},
        logins::{self, Invitation, Login},
        outbox,
        queue::Job,
        shares,
    },
    wording::notices,
};

pub enum Stage {
    Asking(Question),
    Answered { server_name: String, receipt: Receipt },
}

pub struct Question {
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

/// How a proof stands against the links that other Discord accounts have to its character.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Claim {
    Free,
    Moves,
    /// Verified later at this other provider.
    Outranked(ProviderId),
}

pub enum Decision {
    Cancel,
    Confirm { characters: Vec<LodestoneId>, main: Option<LodestoneId> },
}

#[derive(Default, Serialize, Deserialize)]
pub struct Receipt {
    pub linked: Vec<Character>,
    pub outranked: Vec<(Character, ProviderId)>,
    /// Those of `linked` that the server has blocked.
    #[serde(default)]
    pub blocked: Vec<LodestoneId>,
}

impl Receipt {
    /// Whether any character that was linked counts in the server.
    pub fn earns_roles(&self) -> bool {
        self.linked.len() > self.blocked.len()
    }
}

fn collides(link: &Link, provider: ProviderId, proof: &Proof) -> bool {
    link.character.id == proof.character.id || (link.provider == provider && link.key == proof.key)
}

fn is_same(link: &Link, provider: ProviderId, proof: &Proof) -> bool {
    link.provider == provider && link.key == proof.key && link.character.id == proof.character.id
}

fn claim(rivals: &[Link], user: UserId, provider: ProviderId, proof: &Proof) -> Claim {
    let mut others =
        rivals.iter().filter(|l| l.user != user && collides(l, provider, proof)).peekable();
    if others.peek().is_none() {
        return Claim::Free;
    }
    // Without both dates, the proof that was made just now is the later one.
    let later = |link: &&Link| {
        let dates = link.verified_at.zip(proof.verified_at);
        link.provider != provider && dates.is_some_and(|(theirs, ours)| theirs > ours)
    };
    others.find(later).map_or(Claim::Moves, |link| Claim::Outranked(link.provider))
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
        Found::Open(open) => Ok(Stage::Asking(question(services, *open).await?)),
        Found::Closed(stage) => Ok(stage),
    }
}

async fn question(
    services: &Services,
    (login, invitation, offer): (Login, Invitation, Offer),
) -> store::Result<Question> {
    let mut db = services.db.acquire().await?;
    let rivals = links::rivals(&mut *db, login.provider, &offer.proofs).await?;
    let standing = ledger::standing(&mut db, invitation.server, invitation.user).await?;

    let candidate = |proof: &Proof| {
        let id = proof.character.id;
        let linked =
            rivals.iter().any(|link| link.user == invitation.user && link.character.id == id);
        let hidden = linked && !standing.shows(id);
        Candidate {
            claim: claim(&rivals, invitation.user, login.provider, proof),
            hidden,
            // Somebody who picked just this character at the provider has come to show it.
            ticked: !hidden || (offer.proofs.len() == 1 && invitation.wish.0 != Wish::All),
            character: proof.character.clone(),
        }
    };
    let candidates: Vec<_> = offer.proofs.iter().map(candidate).collect();
    let returned =
        |test: &dyn Fn(&Character) -> bool| offer.proofs.iter().any(|p| test(&p.character));
    let not_returned = invitation.wish.named().filter(|query| !returned(&|c| query.matches(c)));
    // Adding an alt must not quietly change the main.
    let current = standing.characters.first().map(|main| main.id);
    let first_ticked = candidates.iter().find(|it| it.ticked).map(|it| it.character.id);
    Ok(Question {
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
) -> Result<Option<Question>, DeadEnd> {
    let Found::Open(open) = find(services, secret).await? else { return Ok(None) };
    let Decision::Confirm { characters: ticked, main } = decision else {
        return store_decision(services, *open, &[], None).await.map(|()| None);
    };
    let offered = |id: &LodestoneId| open.2.proofs.iter().any(|proof| proof.character.id == *id);
    if !ticked.iter().chain(&main).all(offered) {
        return Err(DeadEnd::NotOffered);
    }
    let mistake = match main {
        _ if ticked.is_empty() => Mistake::NoneTicked,
        Some(main) if !ticked.contains(&main) => Mistake::MainNotTicked,
        _ => return store_decision(services, *open, &ticked, main).await.map(|()| None),
    };
    // With their ticks as they left them, so that nothing is shown by a second slip.
    let mut question = question(services, *open).await?;
    question.candidates.iter_mut().for_each(|it| it.ticked = ticked.contains(&it.character.id));
    Ok(Some(Question { main, mistake: Some(mistake), ..question }))
}

async fn store_decision(
    services: &Services,
    (login, invitation, mut offer): (Login, Invitation, Offer),
    ticked: &[LodestoneId],
    main: Option<LodestoneId>,
) -> Result<(), DeadEnd> {
    let mut change = Change::begin(&services.db).await?;
    change.lock_characters(offer.proofs.iter().map(|proof| proof.character.id).collect()).await?;
    let rivals = links::rivals(change.db(), login.provider, &offer.proofs).await?;
    change
        .lock_users(rivals.iter().map(|link| link.user).chain([invitation.user]).collect())
        .await?;
    if !logins::use_up(change.db(), &invitation).await? {
        return Ok(());
    }
    // A login that has been deleted since it was read may have had its token revoked.
    if !logins::lock(change.db(), &login).await? {
        return Err(DeadEnd::Expired);
    }

    // An unticked character that is linked already gets the new grant, and is not shown here.
    let own = links::of_user(change.db(), invitation.user).await?;
    for Proof { character, .. } in offer.proofs.iter().filter(|_| !ticked.is_empty()) {
        if !ticked.contains(&character.id) {
            sharing::hide(&mut change, invitation.server, invitation.user, character).await?;
        }
    }
    let mut receipt = Receipt::default();
    offer.proofs.retain(|proof| match claim(&rivals, invitation.user, login.provider, proof) {
        _ if !ticked.contains(&proof.character.id) => {
            own.iter().any(|link| is_same(link, login.provider, proof))
        }
        Claim::Outranked(by) => {
            receipt.outranked.push((proof.character.clone(), by));
            false
        }
        Claim::Free | Claim::Moves => {
            receipt.linked.push(proof.character.clone());
            true
        }
    });
    if !receipt.linked.is_empty() {
        displace(&mut change, invitation.user, login.provider, &offer.proofs, &rivals).await?;
        link(services, &mut change, invitation.user, login.provider, &offer).await?;
        receipt.blocked = show(&mut change, &invitation, &receipt.linked, main).await?;
        revocations::note_confirmed(change.db(), &login).await?;
    }
    revocations::queue_abandoned(&mut change).await?;
    logins::close(change.db(), &login, serde_json::to_value(&receipt)?).await?;
    change.commit().await?;
    if !receipt.linked.is_empty() {
        services.metrics.verification(login.provider.key());
        tracing::info!(user = %invitation.user, server = %invitation.server, "verified");
    }
    Ok(())
}

/// One character has one holder, and a new key is a new owner who inherits nothing.
async fn displace(
    change: &mut Change,
    user: UserId,
    provider: ProviderId,
    proofs: &[Proof],
    rivals: &[Link],
) -> store::Result<()> {
    for link in rivals {
        let Some(proof) = proofs.iter().find(|proof| collides(link, provider, proof)) else {
            continue;
        };
        if link.user == user && (link.provider != provider || is_same(link, provider, proof)) {
            continue;
        }
        let gone = ending::end(change, std::slice::from_ref(link), Cause::Moved).await?;
        if link.user != user && !gone.is_empty() {
            let notice = match link.provider == provider {
                true => notices::moved(&link.character, provider),
                false => notices::outranked(&link.character, link.provider, provider),
            };
            outbox::notify(change, link.user, &notice).await?;
        }
    }
    Ok(())
}

async fn link(
    services: &Services,
    change: &mut Change,
    user: UserId,
    provider: ProviderId,
    offer: &Offer,
) -> store::Result<()> {
    // An old copy may name a world that the character has left, so it is checked at once.
    let has_old_copy = services.provider(provider).is_some_and(|provider| {
        offer.proofs.iter().any(|proof| provider.would_update_copy(proof.updated_at))
    });
    let within = if has_old_copy { Duration::ZERO } else { services.recheck.interval };
    let sealed = offer.tokens(&services.cipher);
    let grant = grants::create(change.db(), provider, user, offer.by_id, &sealed, within).await?;
    for proof in &offer.proofs {
        links::store(change.db(), grant, proof).await?;
        // The character may have transferred since the other servers last heard.
        for server in shares::servers(change.db(), user, proof.character.id).await? {
            change.sync(server, user);
        }
    }
    change.run(Job::Recheck { provider });
    tokens::delete_empty_grants(change, user, DroppedBy::Bot).await
}

/// Shares the characters. Returns those that the server has blocked.
async fn show(
    change: &mut Change,
    invitation: &Invitation,
    characters: &[Character],
    main: Option<LodestoneId>,
) -> store::Result<Vec<LodestoneId>> {
    let (server, user) = (invitation.server, invitation.user);
    for character in characters {
        shares::add(change, server, user, character.id).await?;
        if main == Some(character.id) {
            shares::make_main(change, server, user, character.id).await?;
        }
    }
    let (token, since) = (&invitation.interaction_token, invitation.created_at);
    outbox::await_outcome(change, server, user, token, since).await?;
    let blocked = ledger::standing(change.db(), server, user).await?.blocked;
    Ok(characters
        .iter()
        .map(|it| it.id)
        .filter(|id| blocked.iter().any(|it| it.id == *id))
        .collect())
}
