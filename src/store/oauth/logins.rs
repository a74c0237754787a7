//! The link flow's rows: an invitation for each `/verify`, and a login for each trip to a provider.

use std::time::Duration;

use chrono::{DateTime, Utc};
use serde_json::Value;
use sqlx::types::Json;

use crate::{
    domain::{Language, ProviderId, RequestedCharacters, ServerId, UserId},
    store::{Db, Result, Sealed, Secret, outbox::ReplyTo},
};

/// Each opening of a link starts a login, and link previewers open links too.
const LOGINS_PER_INVITATION: i64 = 20;

pub struct NewInvitation<'a> {
    pub secret: &'a Secret,
    pub server: Option<ServerId>,
    pub user: UserId,
    pub user_name: &'a str,
    pub requested: &'a RequestedCharacters,
    pub reply_to: &'a ReplyTo,
    pub lifetime: Duration,
}

pub struct Invitation {
    pub id: i64,
    server_id: Option<i64>,
    pub user: UserId,
    pub user_name: String,
    pub requested: Json<RequestedCharacters>,
    interaction_token: Sealed,
    pub language: Language,
    created_at: DateTime<Utc>,
    pub expired: bool,
    pub used: bool,
    /// Used without linking anything.
    pub cancelled: bool,
    pub member_left: bool,
}

impl Invitation {
    /// `None` for a sign-in from a DM.
    pub fn server(&self) -> Option<ServerId> {
        self.server_id.map(ServerId)
    }

    /// The `/verify` that made it.
    pub fn reply_to(&self) -> ReplyTo {
        ReplyTo {
            token: self.interaction_token.clone(),
            language: self.language,
            asked_at: self.created_at,
        }
    }
}

pub struct Login {
    pub id: i64,
    pub invitation_id: i64,
    pub provider: ProviderId,
    pub verifier: Sealed,
    pub offer: Option<Sealed>,
    pub receipt: Option<Value>,
    pub expired: bool,
}

/// When each of the user's unused invitations expires, the earliest first.
pub async fn pending(db: impl Db<'_>, user: UserId) -> Result<Vec<DateTime<Utc>>> {
    sqlx::query_scalar!(
        "SELECT expires_at FROM invitations WHERE user_id = $1 AND NOT used AND expires_at > now()
         ORDER BY expires_at",
        user.0
    )
    .fetch_all(db)
    .await
}

pub async fn invite(db: impl Db<'_>, new: NewInvitation<'_>) -> Result<()> {
    sqlx::query!(
        "INSERT INTO invitations
             (secret_hash, server_id, user_id, user_name, wish, interaction_token, language, expires_at)
         VALUES ($1, $2, $3, $4, $5, $6, $8, now() + make_interval(secs => $7))",
        new.secret.hash(),
        new.server.map(|server| server.0),
        new.user.0,
        new.user_name,
        Json(new.requested) as _,
        new.reply_to.token.as_bytes(), new.lifetime.as_secs_f64(), new.reply_to.language.tag(),
    )
    .execute(db)
    .await?;
    Ok(())
}

macro_rules! select_invitation {
    ($db:expr, $filter:tt, $argument:expr) => {
        sqlx::query_as!(
            Invitation,
            r#"SELECT i.id, server_id, user_id AS user, user_name,
                      wish AS "requested: _", interaction_token, i.language, created_at, used, cancelled,
                      member_left, expires_at <= now() AS "expired!"
               FROM invitations i WHERE "#
                + $filter,
            $argument
        )
        .fetch_optional($db)
        .await
    };
}

pub async fn invitation_by_secret(db: impl Db<'_>, secret: &Secret) -> Result<Option<Invitation>> {
    select_invitation!(db, "secret_hash = $1", secret.hash())
}

pub async fn invitation_of(db: impl Db<'_>, login: &Login) -> Result<Option<Invitation>> {
    select_invitation!(db, "i.id = $1", login.invitation_id)
}

pub async fn start(
    db: impl Db<'_>,
    invitation: &Invitation,
    provider: ProviderId,
    state: &Secret,
    verifier: &Sealed,
    lifetime: Duration,
) -> Result<()> {
    sqlx::query!(
        "WITH oldest AS (
             DELETE FROM logins WHERE id IN (
                 SELECT id FROM logins WHERE invitation_id = $1 ORDER BY id DESC OFFSET $6
             )
         )
         INSERT INTO logins (invitation_id, provider, state_hash, verifier, expires_at)
         VALUES ($1, $2, $3, $4, now() + make_interval(secs => $5))",
        invitation.id,
        provider.key(),
        state.hash(),
        verifier.as_bytes(),
        lifetime.as_secs_f64(),
        LOGINS_PER_INVITATION - 1,
    )
    .execute(db)
    .await?;
    Ok(())
}

/// Returns the login of an OAuth state. A state works once, and only at the provider it was made for.
pub async fn spend_state(
    db: impl Db<'_>,
    provider: ProviderId,
    state: &Secret,
) -> Result<Option<Login>> {
    sqlx::query_as!(
        Login,
        r#"UPDATE logins SET state_hash = NULL WHERE state_hash = $1 AND provider = $2
           RETURNING id, invitation_id, provider AS "provider: _", verifier, offer AS "offer: _",
                     receipt, expires_at <= now() AS "expired!""#,
        state.hash(),
        provider.key(),
    )
    .fetch_optional(db)
    .await
}

/// Stores what the confirm page offers. False if the login is gone, or its invitation has been used.
pub async fn store_offer(
    db: impl Db<'_>,
    login: &Login,
    secret: &Secret,
    offer: &Sealed,
    lifetime: Duration,
) -> Result<bool> {
    let stored = sqlx::query!(
        "UPDATE logins SET confirm_hash = $2, offer = $3, expires_at = now() + make_interval(secs => $4)
         WHERE id = $1 AND NOT (SELECT used FROM invitations i WHERE i.id = invitation_id)",
        login.id,
        secret.hash(),
        offer.as_bytes(),
        lifetime.as_secs_f64(),
    );
    Ok(stored.execute(db).await?.rows_affected() > 0)
}

/// Changes what the confirm page offers, unless it has been closed.
pub async fn replace_offer(db: impl Db<'_>, login: &Login, offer: &Sealed) -> Result<()> {
    sqlx::query!(
        "UPDATE logins SET offer = $2 WHERE id = $1 AND offer IS NOT NULL",
        login.id,
        offer.as_bytes(),
    )
    .execute(db)
    .await?;
    Ok(())
}

/// Keeps the login from being deleted until the transaction ends. False if it has been already.
pub async fn lock(db: impl Db<'_>, login: &Login) -> Result<bool> {
    let row = sqlx::query!("SELECT id FROM logins WHERE id = $1 FOR UPDATE", login.id);
    Ok(row.fetch_optional(db).await?.is_some())
}

pub async fn delete(db: impl Db<'_>, login: &Login) -> Result<()> {
    sqlx::query!("DELETE FROM logins WHERE id = $1", login.id).execute(db).await?;
    Ok(())
}

pub async fn by_confirm_secret(db: impl Db<'_>, secret: &Secret) -> Result<Option<Login>> {
    sqlx::query_as!(
        Login,
        r#"SELECT id, invitation_id, provider AS "provider: _", verifier, offer AS "offer: _", receipt,
                  expires_at <= now() AS "expired!"
           FROM logins WHERE confirm_hash = $1"#,
        secret.hash(),
    )
    .fetch_optional(db)
    .await
}

/// Deletes the user's logins. Returns the open offers whose token is not in `unconfirmed_tokens`.
pub async fn delete_of_user(db: impl Db<'_>, user: UserId) -> Result<Vec<(ProviderId, Sealed)>> {
    sqlx::query!(
        r#"WITH deleted AS (
               DELETE FROM logins l USING invitations i WHERE i.id = invitation_id AND user_id = $1
               RETURNING l.id, provider, offer
           )
           SELECT provider AS "provider!: ProviderId", offer AS "offer!" FROM deleted d
           WHERE offer IS NOT NULL AND NOT EXISTS (SELECT FROM unconfirmed_tokens WHERE login_id = d.id)"#,
        user.0
    )
    .map(|row| (row.provider, row.offer.into()))
    .fetch_all(db)
    .await
}

/// Notes on the member's invitations that they have left the server, or are back.
pub async fn note_presence(
    db: impl Db<'_>,
    server: ServerId,
    user: UserId,
    present: bool,
) -> Result<()> {
    sqlx::query!(
        "UPDATE invitations SET member_left = NOT $3 WHERE server_id = $1 AND user_id = $2 AND member_left = $3",
        server.0,
        user.0,
        present,
    )
    .execute(db)
    .await?;
    Ok(())
}

/// Marks the invitation as used. False if it was already.
pub async fn use_up(db: impl Db<'_>, invitation: &Invitation, cancelled: bool) -> Result<bool> {
    let used = sqlx::query!(
        "UPDATE invitations SET used = true, cancelled = $2 WHERE id = $1 AND NOT used",
        invitation.id,
        cancelled,
    );
    Ok(used.execute(db).await?.rows_affected() > 0)
}

/// Keeps the last page for its lifetime, and drops every offer made under the invitation.
pub async fn close(
    db: impl Db<'_>,
    login: &Login,
    receipt: Option<Value>,
    lifetime: Duration,
) -> Result<()> {
    sqlx::query!(
        "UPDATE logins SET offer = NULL, receipt = CASE WHEN id = $2 THEN $3::jsonb END,
             expires_at = CASE WHEN id = $2 THEN now() + make_interval(secs => $4) ELSE expires_at END
         WHERE invitation_id = $1",
        login.invitation_id,
        login.id,
        receipt,
        lifetime.as_secs_f64(),
    )
    .execute(db)
    .await?;
    Ok(())
}

/// Counts one read of the member for the last page. False if it has had its `limit`.
pub async fn count_member_read(db: impl Db<'_>, login: &Login, limit: i32) -> Result<bool> {
    let counted = sqlx::query!(
        "UPDATE logins SET member_reads = member_reads + 1 WHERE id = $1 AND member_reads < $2",
        login.id,
        limit,
    );
    Ok(counted.execute(db).await?.rows_affected() > 0)
}

/// Removes the pages that would still show a character after its proof has ended.
pub async fn forget_receipts(db: impl Db<'_>, user: UserId) -> Result<()> {
    sqlx::query!(
        "UPDATE logins SET receipt = NULL FROM invitations i
         WHERE i.id = invitation_id AND i.user_id = $1 AND receipt IS NOT NULL",
        user.0
    )
    .execute(db)
    .await?;
    Ok(())
}
