//! The ways a proof ends. Its roles go in every server, and its tokens and data are deleted.

use std::collections::BTreeSet;

use super::oauth::{
    offer::Offer,
    tokens::{self, DroppedBy},
};
use crate::{
    domain::{
        Character, LodestoneId, ProviderId, ServerId, UserId,
        messages::{LossCause, Notice, names},
        plan::Departure,
    },
    roles::showing,
    services::Services,
    store::{
        self, Pool, Tx, UserTx,
        oauth::{grants, logins, revocations},
        outbox,
        proofs::{self, Proof, privacy},
        servers::{lost_shares, shares},
    },
};

/// Ends proofs that were read under the locks of their characters. Returns the characters that their holders have no
/// other proof of.
pub async fn end_proofs(
    tx: &mut UserTx,
    ended: &[Proof],
    cause: Departure,
) -> store::Result<Vec<Character>> {
    let mut gone = Vec::new();
    for proof @ Proof { user, character, .. } in ended {
        proofs::delete(tx, proof).await?;
        // A vouch's share must not pass to a proof that the member has not shown there.
        for server in
            shares::unproved(tx.db(), *user, character.id).await?.into_iter().chain(proof.server)
        {
            showing::hide(tx, (server, *user), character, cause).await?;
        }
        if !proofs::is_proved(tx.db(), *user, character.id).await? {
            gone.push(character.clone());
        }
    }
    for user in ended.iter().map(|proof| proof.user).collect::<BTreeSet<_>>() {
        let by = match cause {
            Departure::Withdrawn => DroppedBy::Member(user),
            Departure::Moved | Departure::Revoked | Departure::Lapsed | Departure::Unvouched => {
                DroppedBy::Bot
            }
        };
        tokens::delete_empty_grants(tx, user, by).await?;
        logins::forget_receipts(tx.db(), user).await?;
    }
    Ok(gone)
}

/// Ends proofs that one member has through a provider, and tells them of the characters they lose.
pub async fn end_and_notify(
    tx: &mut UserTx,
    ended: &[Proof],
    provider: ProviderId,
    cause: LossCause,
) -> store::Result<()> {
    for proof in ended {
        lost_shares::note(tx.db(), proof.id).await?;
    }
    let gone = end_proofs(tx, ended, cause.into()).await?;
    if let Some(proof) = ended.first().filter(|_| !gone.is_empty()) {
        let notice = Notice::Loss { provider, characters: names(&gone), cause };
        outbox::notify(tx, proof.user, &notice).await?;
    }
    Ok(())
}

/// Ends every proof of one character that the user holds as seen from `server`. `None` if they have none.
pub async fn character(
    db: &Pool,
    user: UserId,
    server: Option<ServerId>,
    id: LodestoneId,
) -> store::Result<Option<Character>> {
    let mut tx = Tx::for_characters(db, &[id], user).await?;
    let mut held = proofs::held(tx.db(), user, server).await?;
    held.retain(|proof| proof.character.id == id);
    end_proofs(&mut tx, &held, Departure::Withdrawn).await?;
    lost_shares::forget_all(tx.db(), user).await?;
    tx.commit().await?;
    Ok(held.into_iter().next().map(|proof| proof.character))
}

/// Ends all of the user's proofs, and deletes all else that is stored about them.
pub async fn everything(services: &Services, user: UserId, username: &str) -> anyhow::Result<()> {
    let acted_in = privacy::servers_acted_in(&services.db, user).await?;
    let mut tx = Tx::for_holder(&services.db, user, &acted_in).await?;
    let offers = logins::delete_of_user(tx.db(), user).await?;
    let held = proofs::of_user(tx.db(), user).await?;
    end_proofs(&mut tx, &held, Departure::Withdrawn).await?;
    for (provider, offer) in offers {
        let sealed = Offer::open(&offer, &services.cipher)?.tokens(&services.cipher);
        tokens::discard(&mut tx, provider, &sealed.refresh, DroppedBy::Member(user)).await?;
    }
    revocations::queue_abandoned(&mut tx).await?;
    privacy::erase(&mut tx, user, username).await?;
    Ok(tx.commit().await?)
}

/// Ends every proof made through a provider, one member at a time. Safe to interrupt.
pub async fn provider(db: &Pool, provider: ProviderId) -> store::Result<()> {
    loop {
        let users = grants::some_users(db, provider).await?;
        if users.is_empty() {
            return Ok(());
        }
        for user in users {
            let mut tx = Tx::for_holder(db, user, &[]).await?;
            let mut held = proofs::of_user(tx.db(), user).await?;
            held.retain(|proof| proof.provider() == Some(provider));
            end_and_notify(&mut tx, &held, provider, LossCause::ProviderRetired).await?;
            tokens::delete_empty_grants(&mut tx, user, DroppedBy::Bot).await?;
            tx.commit().await?;
        }
    }
}
