//! The re-check schedule, and how each grant's checks have gone.

use std::time::Duration;

use chrono::{DateTime, Utc};

use super::grants::GrantId;
use crate::{
    domain::{LodestoneId, ProviderId, UserId},
    store::{Db, Pool, Result, Sealed},
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LossKind {
    Forbidden,
    InvalidGrant,
    Missing,
}

impl LossKind {
    pub const ALL: [Self; 3] = [Self::Forbidden, Self::InvalidGrant, Self::Missing];

    pub fn key(self) -> &'static str {
        match self {
            Self::Forbidden => "forbidden",
            Self::InvalidGrant => "invalid_grant",
            Self::Missing => "missing",
        }
    }
}

#[derive(Clone)]
pub struct Grant {
    pub id: GrantId,
    pub user: UserId,
    pub by_id: Option<LodestoneId>,
    pub access_token: Sealed,
    pub access_expires_at: DateTime<Utc>,
    pub failures: i32,
    pub warned: bool,
    pub loss: Option<LossKind>,
    /// Since when the waiting loss has been reported.
    pub loss_seen_at: Option<DateTime<Utc>>,
    /// When the member was told that a hold will end with the loss of their proof.
    pub hold_warned_at: Option<DateTime<Utc>>,
    pub released: bool,
    /// The time of a `/refresh` that has not been answered yet.
    pub wanted_at: Option<DateTime<Utc>>,
    /// When this row was read, by Postgres's clock.
    pub read_at: DateTime<Utc>,
}

macro_rules! select_grants {
    ($db:expr, $rest:tt, $($argument:expr),*) => {
        sqlx::query_as!(
            Grant,
            r#"SELECT id, user_id AS user, by_lodestone_id AS "by_id: _", access_token,
                      access_expires_at, failures, warned, loss AS "loss: _", released,
                      loss_seen_at, hold_warned_at,
                      CASE WHEN wanted_at > checked_at THEN wanted_at END AS wanted_at,
                      now() AS "read_at!" FROM grants WHERE "# + $rest,
            $($argument),*
        )
        .fetch_all($db)
        .await
    };
}

/// Leaves out those whose confirmation is still being recorded.
pub async fn due(
    db: impl Db<'_>,
    provider: ProviderId,
    limit: usize,
    except: &[Confirmed],
) -> Result<Vec<Grant>> {
    select_grants!(
        db,
        "provider = $1 AND id NOT IN (SELECT unnest($3::bigint[]))
         AND next_check_at <= now() ORDER BY next_check_at LIMIT $2",
        provider.key(),
        limit as i64,
        &except.iter().map(|one| one.grant.0).collect::<Vec<_>>()
    )
}

/// The oldest grants in good standing, one per member, of members with no loss waiting. A provider
/// that has lost its records still honours new ones.
pub async fn witnesses(db: impl Db<'_>, provider: ProviderId, limit: usize) -> Result<Vec<Grant>> {
    select_grants!(
        db,
        "provider = $1 AND loss IS NULL AND failures = 0 AND NOT refresh_in_doubt
         AND NOT EXISTS (
             SELECT FROM grants other WHERE other.user_id = grants.user_id AND other.provider = $1
               AND (other.loss IS NOT NULL
                    OR (other.id < grants.id AND other.failures = 0 AND NOT other.refresh_in_doubt))
             -- Keeps this a look-up for each grant, so that the scan stops at the limit.
             OFFSET 0
         ) ORDER BY id LIMIT $2",
        provider.key(),
        limit as i64
    )
}

pub async fn by_ids(db: impl Db<'_>, ids: &[GrantId]) -> Result<Vec<Grant>> {
    let ids: Vec<i64> = ids.iter().map(|id| id.0).collect();
    select_grants!(db, "id = ANY($1) ORDER BY id", &ids)
}

pub async fn next_due(db: impl Db<'_>, provider: ProviderId) -> Result<Option<DateTime<Utc>>> {
    sqlx::query_scalar!("SELECT min(next_check_at) FROM grants WHERE provider = $1", provider.key())
        .fetch_one(db)
        .await
}

pub struct Confirmed {
    pub grant: GrantId,
    pub began: DateTime<Utc>,
    pub next_check: DateTime<Utc>,
    /// False while the check waits to read an updated copy, and a `/refresh` waits with it.
    pub finished: bool,
}

/// Records many grants in one statement. A `/refresh` made since they were read keeps its turn, and a
/// grant that is being changed just now stays due.
pub async fn confirmed(db: &Pool, grants: &[Confirmed]) -> Result<()> {
    let began = grants.iter().map(|one| one.began).min();
    let (ids, next, finished): (Vec<_>, Vec<_>, Vec<_>) =
        grants.iter().map(|one| (one.grant.0, one.next_check, one.finished)).collect();
    let mut transaction = db.begin().await?;
    // No need to wait for the disk: if a crash loses this, the grants are still due.
    sqlx::raw_sql("SET LOCAL synchronous_commit = off").execute(&mut *transaction).await?;
    sqlx::query!(
        "UPDATE grants g
         SET checked_at = CASE WHEN batch.finished THEN $3 ELSE checked_at END,
             confirmed_at = now(), failures = 0, warned = false,
             unconfirmed_seconds = 0, unconfirmed_until = NULL,
             loss = NULL, loss_seen_at = NULL, lost_characters = NULL, hold_warned_at = NULL,
             released = false,
             next_check_at = CASE WHEN wanted_at > $3 THEN next_check_at ELSE batch.next END
         FROM unnest($1::bigint[], $2::timestamptz[], $4::boolean[]) batch (id, next, finished)
         WHERE g.id = (SELECT id FROM grants WHERE id = batch.id FOR NO KEY UPDATE SKIP LOCKED)",
        &ids,
        &next,
        began,
        &finished,
    )
    .execute(&mut *transaction)
    .await?;
    transaction.commit().await
}

pub async fn failed(db: impl Db<'_>, grant: &Grant, next: DateTime<Utc>) -> Result<()> {
    sqlx::query!(
        "UPDATE grants SET checked_at = $2, failures = least(failures + 1, 1000000),
                next_check_at = CASE WHEN wanted_at > $2 THEN next_check_at ELSE $3 END
         WHERE id = $1",
        grant.id.0,
        grant.read_at,
        next,
    )
    .execute(db)
    .await?;
    Ok(())
}

pub async fn postpone(db: impl Db<'_>, id: GrantId, next: DateTime<Utc>) -> Result<()> {
    sqlx::query!("UPDATE grants SET next_check_at = $2 WHERE id = $1", id.0, next)
        .execute(db)
        .await?;
    Ok(())
}

/// Adds the time up to the provider's latest confirmation of another grant, and returns the sum.
/// At most one interval is added at once, so an outage of any length counts for next to nothing.
/// `None` during a hold.
pub async fn count_unconfirmed(
    db: impl Db<'_>,
    id: GrantId,
    interval: Duration,
) -> Result<Option<Duration>> {
    let seconds = sqlx::query_scalar!(
        "UPDATE grants g
         SET unconfirmed_seconds = unconfirmed_seconds + least($2, greatest(0,
                 extract(epoch FROM p.confirmed_at - g.unconfirmed_until)::float8)),
             unconfirmed_until = greatest(coalesce(g.unconfirmed_until, now()), p.confirmed_at)
         FROM providers p WHERE g.id = $1 AND p.id = g.provider AND p.held_since IS NULL
         RETURNING unconfirmed_seconds",
        id.0,
        interval.as_secs_f64(),
    );
    Ok(seconds.fetch_optional(db).await?.and_then(|sum| Duration::try_from_secs_f64(sum).ok()))
}

pub async fn mark_warned(db: impl Db<'_>, id: GrantId) -> Result<()> {
    sqlx::query!("UPDATE grants SET warned = true WHERE id = $1", id.0).execute(db).await?;
    Ok(())
}

/// Brings forward the checks, and the expiry of recent losses, that were set under a longer interval.
pub async fn fit_to_interval(
    db: impl Db<'_>,
    provider: ProviderId,
    interval: Duration,
) -> Result<()> {
    sqlx::query!(
        "WITH losses AS (
             UPDATE recent_losses SET expires_at = now() + make_interval(secs => $2)
             WHERE provider = $1 AND expires_at > now() + make_interval(secs => $2)
         )
         UPDATE grants SET next_check_at = now() + make_interval(secs => $2 * random())
         WHERE provider = $1 AND next_check_at > now() + make_interval(secs => $2) AND failures = 0",
        provider.key(),
        interval.as_secs_f64(),
    )
    .execute(db)
    .await?;
    Ok(())
}
