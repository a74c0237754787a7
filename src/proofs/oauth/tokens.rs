//! Which tokens are revoked when the bot lets go of them.
//!
//! Where a revocation ends only its own token, every one is. Where it may end the user's other tokens
//! too, only those that the member asked to be rid of, and only if they have no other there.

use crate::{
    domain::{ProviderId, UserId},
    provider::{self, Revocation},
    store::{
        self, Pool, Sealed, Tx,
        oauth::{grants, logins::Login, revocations},
    },
};

/// On whose word a token is dropped.
#[derive(Clone, Copy)]
pub enum DroppedBy {
    Member(UserId),
    /// Its successor, if it has one, may be another Discord account's.
    Bot,
}

/// Queues a token to be revoked, unless that could end one that is still wanted.
pub async fn discard(
    tx: &mut Tx,
    provider: ProviderId,
    token: &Sealed,
    by: DroppedBy,
) -> store::Result<()> {
    let is_safe = match (provider::revocation(provider), by) {
        (Revocation::OnlyThatToken, _) => true,
        (Revocation::MayEndOthers, DroppedBy::Member(user)) => {
            !grants::has_token_at(tx.db(), user, provider).await?
        }
        (Revocation::MayEndOthers, DroppedBy::Bot) => false,
    };
    if is_safe && !token.is_lost() {
        revocations::queue(tx, provider, token).await?;
    }
    Ok(())
}

/// Deletes the user's grants that prove nothing any more, and discards their tokens.
pub async fn delete_empty_grants(tx: &mut Tx, user: UserId, by: DroppedBy) -> store::Result<()> {
    for (provider, token) in grants::delete_empty(tx.db(), user).await? {
        discard(tx, provider, &token, by).await?;
    }
    Ok(())
}

/// Takes note of a token that a sign-in has just been given, before anything else can go wrong.
pub async fn note_sign_in(db: &Pool, login: &Login, token: &Sealed) -> store::Result<()> {
    match provider::revocation(login.provider) {
        Revocation::OnlyThatToken => revocations::note_unconfirmed(db, login, token).await,
        // A token that still waits to be revoked names no user, so any of them could be this one's.
        Revocation::MayEndOthers => revocations::forget_all(db, login.provider).await,
    }
}
