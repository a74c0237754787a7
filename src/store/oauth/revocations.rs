//! Tokens that belong to no grant: those of unconfirmed sign-ins, and those waiting to be revoked.

use super::logins::Login;
use crate::{
    domain::ProviderId,
    store::{Db, Result, Sealed, Tx, db::queue::Job},
};

/// Keeps a sign-in's token, to be revoked unless the member confirms.
pub async fn note_unconfirmed(db: impl Db<'_>, login: &Login, token: &Sealed) -> Result<()> {
    sqlx::query!(
        "INSERT INTO unconfirmed_tokens (login_id, provider, sealed_token) VALUES ($1, $2, $3)",
        login.id,
        login.provider.key(),
        token.as_bytes(),
    )
    .execute(db)
    .await?;
    Ok(())
}

/// Spares a sign-in's token, which now belongs to a grant.
pub async fn note_confirmed(db: impl Db<'_>, login: &Login) -> Result<()> {
    sqlx::query!("DELETE FROM unconfirmed_tokens WHERE login_id = $1", login.id)
        .execute(db)
        .await?;
    Ok(())
}

/// Queues the token of every sign-in that can no longer be confirmed: its login has been deleted, or
/// its invitation used.
pub async fn queue_abandoned(tx: &mut Tx) -> Result<()> {
    let abandoned = sqlx::query!(
        r#"DELETE FROM unconfirmed_tokens WHERE id IN (
               SELECT id FROM unconfirmed_tokens t WHERE NOT EXISTS (
                   SELECT FROM logins l JOIN invitations i ON i.id = invitation_id
                   WHERE l.id = t.login_id AND NOT used
               ) FOR UPDATE SKIP LOCKED
           ) RETURNING provider AS "provider: ProviderId", sealed_token"#
    );
    for row in abandoned.fetch_all(tx.db()).await? {
        queue(tx, row.provider, &row.sealed_token.into()).await?;
    }
    Ok(())
}

/// Queues a token to be revoked at its provider. `proofs::oauth::tokens` decides when that is safe.
pub async fn queue(tx: &mut Tx, provider: ProviderId, token: &Sealed) -> Result<()> {
    tx.run(Job::Revoke { provider });
    sqlx::query!(
        "INSERT INTO discarded_tokens (provider, refresh_token) VALUES ($1, $2)",
        provider.key(),
        token.as_bytes()
    )
    .execute(tx.db())
    .await?;
    Ok(())
}

pub struct Queued {
    pub id: i64,
    /// A refresh token, or the access token of a sign-in that got none.
    pub token: Sealed,
}

/// A queued token other than `tried`, picked at random so that one that keeps failing holds up no other.
pub async fn pick(db: impl Db<'_>, provider: ProviderId, tried: &[i64]) -> Result<Option<Queued>> {
    sqlx::query_as!(
        Queued,
        "SELECT id, refresh_token AS token FROM discarded_tokens WHERE provider = $1 AND id <> ALL($2)
         ORDER BY random() LIMIT 1",
        provider.key(),
        tried,
    )
    .fetch_optional(db)
    .await
}

pub async fn forget(db: impl Db<'_>, token: &Queued) -> Result<()> {
    sqlx::query!("DELETE FROM discarded_tokens WHERE id = $1", token.id).execute(db).await?;
    Ok(())
}

/// Drops all of a provider's queued tokens, unrevoked.
pub async fn forget_all(db: impl Db<'_>, provider: ProviderId) -> Result<()> {
    sqlx::query!("DELETE FROM discarded_tokens WHERE provider = $1", provider.key())
        .execute(db)
        .await?;
    Ok(())
}
