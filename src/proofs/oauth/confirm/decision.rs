//! What a member's answer on the confirm page stores: the grant, links and shares.

use std::time::Duration;

use super::{Claim, Receipt, claim, collides, is_same};
use crate::{
    domain::{Character, ListedCharacter, LodestoneId, ProviderId, UserId},
    proofs::{
        oauth::{
            DeadEnd,
            offer::Offer,
            tokens::{
                DroppedBy, {self},
            },
        },
        unlink::{
            Cause, {self},
        },
    },
    roles::showing,
    services::Services,
    store::{
        Change,
        grants::{
            revocations, {self},
        },
        ledger,
        links::{
            Link, {self},
        },
        logins::{
            Invitation, Login, {self},
        },
        outbox,
        queue::Job,
        shares, {self},
    },
    text::notices,
};

pub(super) async fn store_decision(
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
    for ListedCharacter { character, .. } in offer.proofs.iter().filter(|_| !ticked.is_empty()) {
        if !ticked.contains(&character.id) {
            showing::hide(&mut change, invitation.server, invitation.user, character).await?;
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
    proofs: &[ListedCharacter],
    rivals: &[Link],
) -> store::Result<()> {
    for link in rivals {
        let Some(proof) = proofs.iter().find(|proof| collides(link, provider, proof)) else {
            continue;
        };
        if link.user == user && (link.provider != provider || is_same(link, provider, proof)) {
            continue;
        }
        let gone = unlink::end_proofs(change, std::slice::from_ref(link), Cause::Moved).await?;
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
    let blocked = ledger::member_state(change.db(), server, user).await?.blocked;
    Ok(characters
        .iter()
        .map(|it| it.id)
        .filter(|id| blocked.iter().any(|it| it.id == *id))
        .collect())
}
