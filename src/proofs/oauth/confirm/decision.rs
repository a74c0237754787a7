//! What a member's answer on the confirm page stores: the grant, proofs and shares.

use std::{collections::BTreeSet, time::Duration};

use super::{
    Answer, Claim, Question,
    claim::{claim, collides, is_same},
    outcome::Receipt,
};
use crate::{
    domain::{
        Character, ListedCharacter, LodestoneId, ProviderId, ServerId, UserId, clock,
        facts::Observation, messages::Notice, pages::Asker, plan::Departure,
    },
    facts,
    proofs::{
        oauth::{
            DeadEnd,
            offer::Offer,
            sign_in::LIFETIME,
            tokens::{self, DroppedBy},
        },
        unlink,
    },
    roles::showing,
    services::Services,
    store::{
        self, Tx, UserTx,
        db::queue::Job,
        lodestone::profiles,
        oauth::{
            grants,
            logins::{self},
            oauth_proofs, revocations,
        },
        outbox,
        proofs::{self, Proof, profile_codes},
        servers::{self, lost_shares},
    },
};

pub(super) async fn cancel(services: &Services, question: &Question) -> store::Result<()> {
    let Question { login, invitation, .. } = question;
    let mut tx = Tx::for_user(&services.db, invitation.user).await?;
    if logins::use_up(tx.db(), invitation, true).await? {
        revocations::queue_abandoned(&mut tx).await?;
        logins::close(tx.db(), login, None, LIFETIME).await?;
    }
    tx.commit().await
}

/// Links the ticked characters, and hides the others. False, with nothing changed, if a ticked one
/// cannot be linked.
pub(super) async fn confirm(
    services: &Services,
    Question { login, invitation, offer }: &Question,
    answer: &Answer,
    main: Option<LodestoneId>,
) -> Result<bool, DeadEnd> {
    let ticked = &answer.ticked;
    let user = invitation.user;
    let provider = login.provider;
    let mut ids: Vec<_> = offer.proofs.iter().map(|listed| listed.character.id).collect();
    let (mut tx, rivals) = loop {
        let mut tx = Tx::for_characters(&services.db, &ids, user).await?;
        let rivals = proofs::rivals(tx.db(), provider, &offer.proofs).await?;
        // One with the same key may be about another character.
        match rivals.iter().map(|proof| proof.character.id).find(|id| !ids.contains(id)) {
            Some(unlocked) => ids.push(unlocked),
            None => break (tx, rivals),
        }
    };
    let can_link = |listed: &&ListedCharacter| claim(&rivals, user, provider, listed).can_link();
    let (chosen, unticked): (Vec<_>, Vec<_>) =
        offer.proofs.iter().partition(|listed| ticked.contains(&listed.character.id));
    if !chosen.iter().all(can_link) {
        return Ok(false);
    }
    if !logins::use_up(tx.db(), invitation, false).await? {
        return Err(DeadEnd::Used);
    }
    // A login that has been deleted since it was read may have had its token revoked.
    if !logins::lock(tx.db(), login).await? {
        return Err(DeadEnd::Closed);
    }

    // An alt that this server never saw begins unticked, and still returns to the ticked servers that did.
    let mut lost = lost_shares::of(tx.db(), user, provider, &offer.proofs).await?;
    let is_restorable = |listed: &&ListedCharacter| {
        let id = listed.character.id;
        ticked.contains(&id)
            || claim(&rivals, user, provider, listed) == Claim::Free
                && invitation
                    .server()
                    .is_some_and(|here| lost_shares::was_only_elsewhere(&lost, here, id))
    };
    let restorable: Vec<_> =
        offer.proofs.iter().filter(is_restorable).map(|listed| listed.character.id).collect();
    lost.retain(|share| {
        Some(share.server) != invitation.server()
            && answer.restores(share.server)
            && restorable.contains(&share.character)
    });

    // An unticked character that is linked already gets the new grant, and is not shown here.
    let own = proofs::of_user(tx.db(), user).await?;
    let is_kept = |listed: &&ListedCharacter| {
        ticked.contains(&listed.character.id)
            || lost.iter().any(|share| share.character == listed.character.id)
            || own.iter().any(|proof| is_same(proof, provider, listed))
    };
    let kept: Vec<_> = offer.proofs.iter().filter(is_kept).cloned().collect();
    // The member had no say about one that could not be ticked.
    for listed in unticked.into_iter().filter(can_link) {
        if let Some(server) = invitation.server() {
            showing::hide(&mut tx, (server, user), &listed.character, Departure::Withdrawn).await?;
        }
    }
    let linked: Vec<_> = chosen.iter().map(|listed| listed.character.clone()).collect();
    displace(&mut tx, user, provider, &kept, &rivals).await?;
    store_proofs(services, &mut tx, (user, provider), offer, &kept).await?;
    let mut ids: Vec<_> = linked.iter().map(|character| character.id).collect();
    if let Some(server) = invitation.server() {
        show(&mut tx, (server, user), &linked, main).await?;
        outbox::await_outcome(&mut tx, server, user, &ids, &invitation.reply_to()).await?;
    }
    let mut restored = Vec::new();
    for shares in lost.chunk_by(|one, other| one.server == other.server) {
        let mut characters: Vec<_> = kept.iter().map(|listed| listed.character.clone()).collect();
        characters.retain(|character| shares.iter().any(|share| share.character == character.id));
        let main = shares.iter().find(|share| share.was_main).map(|share| share.character);
        show(&mut tx, (shares[0].server, user), &characters, main).await?;
        restored.push(servers::name(tx.db(), shares[0].server).await?);
    }
    ids.extend(
        lost.iter()
            .map(|share| share.character)
            .filter(|id| !ticked.contains(id))
            .collect::<BTreeSet<_>>(),
    );
    lost_shares::forget(tx.db(), user, &ids).await?;
    profile_codes::delete_others(&mut tx, user, &ids).await?;
    if services.lodestone.is_some() {
        profiles::request(&mut tx, Asker::new(invitation.server(), user), user, &ids).await?;
    }
    revocations::note_confirmed(tx.db(), login).await?;
    revocations::queue_abandoned(&mut tx).await?;
    let receipt = serde_json::to_value(Receipt {
        linked,
        restored: Some(restored),
        confirmed_at: clock::now(),
    })?;
    logins::close(tx.db(), login, Some(receipt), LIFETIME).await?;
    tx.commit().await?;
    services.metrics.verification(provider.key());
    tracing::info!(%user, server = invitation.server().map(|server| server.0), "verified");
    Ok(true)
}

/// Ends the proofs that the new ones replace. A new key is a new owner, who inherits nothing.
async fn displace(
    tx: &mut UserTx,
    user: UserId,
    provider: ProviderId,
    all_listed: &[ListedCharacter],
    rivals: &[Proof],
) -> store::Result<()> {
    for proof in rivals {
        let Some(listed) = all_listed.iter().find(|listed| collides(proof, provider, listed))
        else {
            continue;
        };
        if proof.user == user
            && (proof.provider() != Some(provider) || is_same(proof, provider, listed))
        {
            continue;
        }
        let gone = unlink::end_proofs(tx, std::slice::from_ref(proof), Departure::Moved).await?;
        if proof.user != user && !gone.is_empty() {
            let character = (&proof.character).into();
            let notice = match proof.provider().filter(|ours| *ours != provider) {
                Some(ours) => Notice::Outranked { character, ours, theirs: provider },
                None => Notice::Moved { character, provider },
            };
            outbox::notify(tx, proof.user, &notice).await?;
        }
    }
    Ok(())
}

async fn store_proofs(
    services: &Services,
    tx: &mut UserTx,
    (user, provider): (UserId, ProviderId),
    offer: &Offer,
    kept: &[ListedCharacter],
) -> store::Result<()> {
    // An old copy may name a world that the character has left, so it is checked at once.
    let has_old_copy = services.provider(provider).is_some_and(|provider| {
        kept.iter().any(|listed| provider.would_update_copy(listed.updated_at))
    });
    let within = if has_old_copy { Duration::ZERO } else { services.recheck.interval };
    let sealed = offer.tokens(&services.cipher);
    let grant = grants::create(tx.db(), provider, user, offer.by_id, &sealed, within).await?;
    let earlier = oauth_proofs::of_user(tx.db(), user).await?;
    for listed in kept {
        let observation = match earlier
            .iter()
            .find(|proof| proof.provider == provider && proof.key == listed.key)
        {
            Some(proof) => proof.observation(listed),
            None => Observation::of_new_proof(provider, listed),
        };
        facts::record(tx, observation).await?;
        oauth_proofs::store(tx, grant, listed).await?;
    }
    tx.run(Job::Recheck { provider });
    tokens::delete_empty_grants(tx, user, DroppedBy::Bot).await
}

async fn show(
    tx: &mut UserTx,
    place: (ServerId, UserId),
    characters: &[Character],
    main: Option<LodestoneId>,
) -> store::Result<()> {
    for character in characters {
        showing::show(tx, place, character.id).await?;
        if main == Some(character.id) {
            showing::make_main(tx, place, character).await?;
        }
    }
    Ok(())
}
