//! Grants and their tokens.

use std::time::Duration;

use chrono::{DateTime, Utc};

use crate::{
    domain::{LodestoneId, ProviderId, UserId},
    store::{Db, Result, Sealed},
};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct GrantId(pub i64);

impl From<i64> for GrantId {
    fn from(id: i64) -> Self {
        Self(id)
    }
}

pub struct SealedTokens {
    pub access: Sealed,
    pub expires_at: DateTime<Utc>,
    pub refresh: Sealed,
}

/// Stores a grant. Its first check falls anywhere within `first_check_within`, so
/// that a rush does not come back as one.
pub async fn create(
    db: impl Db<'_>,
    provider: ProviderId,
    user: UserId,
    by_id: Option<LodestoneId>,
    tokens: &SealedTokens,
    first_check_within: Duration,
) -> Result<GrantId> {
    sqlx::query_scalar!(
        "INSERT INTO grants (provider, user_id, by_lodestone_id, access_token, access_expires_at,
                             refresh_token, next_check_at)
         VALUES ($1, $2, $3, $4, $5, $6, now() + make_interval(secs => $7 * random())) RETURNING id",
        provider.key(),
        user.0,
        by_id.map(|id| id.0),
        tokens.access.as_bytes(),
        tokens.expires_at,
        tokens.refresh.as_bytes(),
        first_check_within.as_secs_f64(),
    )
    .fetch_one(db)
    .await
    .map(GrantId)
}

/// Deletes the user's grants that prove nothing any more, and returns their refresh tokens.
pub async fn delete_empty(db: impl Db<'_>, user: UserId) -> Result<Vec<(ProviderId, Sealed)>> {
    sqlx::query!(
        r#"DELETE FROM grants WHERE user_id = $1 AND NOT EXISTS (SELECT FROM proofs WHERE grant_id = grants.id)
           RETURNING provider AS "provider: ProviderId", refresh_token"#,
        user.0
    )
    .map(|row| (row.provider, row.refresh_token.into()))
    .fetch_all(db)
    .await
}

/// Whether the user has a grant at the provider, or has come back from it and may yet confirm.
pub async fn has_token_at(db: impl Db<'_>, user: UserId, provider: ProviderId) -> Result<bool> {
    sqlx::query_scalar!(
        r#"SELECT EXISTS (SELECT FROM grants WHERE user_id = $1 AND provider = $2)
               OR EXISTS (SELECT FROM logins l JOIN invitations i ON i.id = invitation_id
                          WHERE user_id = $1 AND provider = $2 AND NOT used AND state_hash IS NULL
                            AND l.expires_at > now()) AS "has!""#,
        user.0,
        provider.key(),
    )
    .fetch_one(db)
    .await
}

pub struct RefreshClaim {
    pub grant: GrantId,
    pub refresh_token: Sealed,
    pub was_in_doubt: bool,
}

/// Takes the sole right to refresh. With `spends_token`, each grant is in doubt until the result is
/// stored. Leaves out grants that have ended, and those for which another has that right.
pub async fn claim_refreshes(
    db: impl Db<'_>,
    ids: &[GrantId],
    lease: Duration,
    spends_token: bool,
) -> Result<Vec<RefreshClaim>> {
    let ids: Vec<i64> = ids.iter().map(|id| id.0).collect();
    sqlx::query_as!(
        RefreshClaim,
        "UPDATE grants new SET refreshing_until = now() + make_interval(secs => $2),
                               refresh_in_doubt = old.refresh_in_doubt OR $3
         FROM (SELECT id, refresh_in_doubt FROM grants WHERE id = ANY($1) FOR NO KEY UPDATE SKIP LOCKED) old
         WHERE new.id = old.id AND coalesce(new.refreshing_until < now(), true)
         RETURNING new.id AS grant, new.refresh_token, old.refresh_in_doubt AS was_in_doubt",
        &ids,
        lease.as_secs_f64(),
        spends_token,
    )
    .fetch_all(db)
    .await
}

/// Stores the result of a refresh. False if the grant has ended meanwhile.
pub async fn store_refresh(db: impl Db<'_>, id: GrantId, tokens: &SealedTokens) -> Result<bool> {
    let stored = sqlx::query!(
        "UPDATE grants SET access_token = $2, access_expires_at = $3, refresh_token = $4,
                           refreshing_until = NULL, refresh_in_doubt = false
         WHERE id = $1",
        id.0,
        tokens.access.as_bytes(),
        tokens.expires_at,
        tokens.refresh.as_bytes(),
    );
    Ok(stored.execute(db).await?.rows_affected() > 0)
}

/// Gives a claim back. False, and no change, if the grant has ended or been refreshed since.
pub async fn abandon_refresh(
    db: impl Db<'_>,
    claim: &RefreshClaim,
    new_doubt: bool,
) -> Result<bool> {
    let abandoned = sqlx::query!(
        "UPDATE grants SET refreshing_until = NULL, refresh_in_doubt = $2
         WHERE id = $1 AND refresh_token = $3",
        claim.grant.0,
        claim.was_in_doubt || new_doubt,
        claim.refresh_token.as_bytes(),
    );
    Ok(abandoned.execute(db).await?.rows_affected() > 0)
}

/// How a grant's checks have gone.
#[derive(Clone)]
pub struct Status {
    pub id: GrantId,
    pub provider: ProviderId,
    pub confirmed_at: DateTime<Utc>,
    pub checked_at: DateTime<Utc>,
    pub wanted_at: Option<DateTime<Utc>>,
    pub failing: bool,
    pub in_doubt: bool,
    /// It is reported lost, or has no token to ask with.
    pub suspect: bool,
    /// The Lodestone IDs that a waiting loss is about, where they are known.
    lost_characters: Option<Vec<i64>>,
}

impl Status {
    /// A `/refresh` has not been answered yet.
    pub fn is_waiting(&self) -> bool {
        self.wanted_at.is_some_and(|wanted| wanted > self.checked_at)
    }

    /// The provider has confirmed the character since the latest `/refresh`, even if it reported
    /// another of the grant's characters lost.
    pub fn confirms(&self, character: LodestoneId) -> bool {
        match &self.lost_characters {
            Some(lost) => !lost.contains(&character.0) && !self.is_waiting(),
            None => {
                !self.failing && self.wanted_at.is_none_or(|wanted| wanted <= self.confirmed_at)
            }
        }
    }
}

pub async fn of_user(db: impl Db<'_>, user: UserId) -> Result<Vec<Status>> {
    sqlx::query_as!(
        Status,
        r#"SELECT id, provider AS "provider: _", confirmed_at, checked_at, wanted_at,
                  failures > 0 AS "failing!", refresh_in_doubt AS in_doubt, (loss IS NOT NULL OR refresh_token = '') AS "suspect!",
                  lost_characters
           FROM grants WHERE user_id = $1 ORDER BY id"#,
        user.0
    )
    .fetch_all(db)
    .await
}

/// Puts the user's grants at the head of the re-check queue.
pub async fn want_check(db: impl Db<'_>, user: UserId) -> Result<()> {
    sqlx::query!(
        "UPDATE grants SET next_check_at = 'epoch', wanted_at = clock_timestamp() WHERE user_id = $1",
        user.0
    )
    .execute(db)
    .await?;
    Ok(())
}

pub async fn some_users(db: impl Db<'_>, provider: ProviderId) -> Result<Vec<UserId>> {
    let ids = sqlx::query_scalar!(
        "SELECT user_id FROM grants WHERE provider = $1 LIMIT 500",
        provider.key()
    );
    Ok(ids.fetch_all(db).await?.into_iter().map(UserId).collect())
}
