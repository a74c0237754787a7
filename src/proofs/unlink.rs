//! The ways a link ends. Its roles go in every server, and its tokens and data are deleted.

use std::collections::BTreeSet;

use super::oauth::{
    offer::Offer,
    tokens::{
        DroppedBy, {self},
    },
};
use crate::{
    domain::{Character, LodestoneId, ProviderId, UserId},
    services::Services,
    store::{
        Change, Pool,
        grants::{
            revocations, {self},
        },
        links::{
            Link, {self},
        },
        logins, outbox, privacy, shares, {self},
    },
    text::{log, notices},
};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Cause {
    Unlinked,
    Moved,
    Revoked,
    Lapsed,
}

/// The change must hold the lock of each link's user. Returns the characters that no other link
/// of that user proves.
pub async fn end_proofs(
    change: &mut Change,
    ended: &[Link],
    cause: Cause,
) -> store::Result<Vec<Character>> {
    let mut gone = Vec::new();
    for link in ended {
        if !links::delete(change.db(), link).await? {
            continue;
        }
        let (user, character) = (link.user, &link.character);
        let still_proved = links::is_proved(change.db(), user, character.id).await?;
        for server in shares::servers(change.db(), user, character.id).await? {
            change.sync(server, user);
            if !still_proved {
                shares::remove(change, server, user, character.id).await?;
                let line = match cause {
                    Cause::Unlinked => log::withdrawn,
                    Cause::Moved => log::moved,
                    Cause::Revoked => log::revoked,
                    Cause::Lapsed => log::lapsed,
                };
                outbox::log(change, server, Some(user), &line(user, character)).await?;
            }
        }
        gone.extend((!still_proved).then(|| character.clone()));
    }
    for user in ended.iter().map(|link| link.user).collect::<BTreeSet<_>>() {
        let by = match cause {
            Cause::Unlinked => DroppedBy::Member(user),
            Cause::Moved | Cause::Revoked | Cause::Lapsed => DroppedBy::Bot,
        };
        tokens::delete_empty_grants(change, user, by).await?;
        logins::forget_receipts(change.db(), user).await?;
    }
    Ok(gone)
}

/// `None` if the user has no such character.
pub async fn character(
    db: &Pool,
    user: UserId,
    id: LodestoneId,
) -> store::Result<Option<Character>> {
    let mut change = Change::for_user(db, user).await?;
    let mut held = links::of_user(change.db(), user).await?;
    held.retain(|link| link.character.id == id);
    end_proofs(&mut change, &held, Cause::Unlinked).await?;
    change.commit().await?;
    Ok(held.into_iter().next().map(|link| link.character))
}

pub async fn everything(services: &Services, user: UserId) -> anyhow::Result<()> {
    let mut change = Change::for_user(&services.db, user).await?;
    let offers = logins::delete_of_user(change.db(), user).await?;
    let held = links::of_user(change.db(), user).await?;
    end_proofs(&mut change, &held, Cause::Unlinked).await?;
    for (provider, offer) in offers {
        let sealed = Offer::open(&offer, &services.cipher)?.tokens(&services.cipher);
        tokens::discard(&mut change, provider, &sealed.refresh, DroppedBy::Member(user)).await?;
    }
    revocations::queue_abandoned(&mut change).await?;
    privacy::erase(&mut change, user).await?;
    Ok(change.commit().await?)
}

/// Ends every link made through a provider, one member at a time. Safe to interrupt.
pub async fn provider(db: &Pool, provider: ProviderId) -> store::Result<()> {
    loop {
        let users = grants::some_users(db, provider).await?;
        if users.is_empty() {
            return Ok(());
        }
        for user in users {
            let mut change = Change::for_user(db, user).await?;
            let mut held = links::of_user(change.db(), user).await?;
            held.retain(|link| link.provider == provider);
            let gone = end_proofs(&mut change, &held, Cause::Lapsed).await?;
            if !gone.is_empty() {
                outbox::notify(&mut change, user, &notices::retired(provider, &gone)).await?;
            }
            tokens::delete_empty_grants(&mut change, user, DroppedBy::Bot).await?;
            change.commit().await?;
        }
    }
}
