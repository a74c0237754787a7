//! Each provider's health and hold, shared by all processes.

use std::time::Duration;

use chrono::{DateTime, Utc};
use sqlx::types::Json;

use crate::{
    domain::{ProviderId, clock, failures::RequestFailure},
    store::{Db, Result},
};

#[derive(Default)]
pub struct Health {
    pub confirmed_at: Option<DateTime<Utc>>,
    pub failed_at: Option<DateTime<Utc>>,
    pub failure: Option<Json<RequestFailure>>,
    pub resume_at: Option<DateTime<Utc>>,
    pub held_since: Option<DateTime<Utc>>,
    /// The hold is on a small group, and ends without the operator.
    pub hold_expires: bool,
    /// No copy is asked to be updated before this time.
    pub updates_resume_at: Option<DateTime<Utc>>,
}

impl Health {
    /// The latest failure, unless a good answer has come since.
    pub fn trouble(&self) -> Option<&RequestFailure> {
        self.failure.as_deref().filter(|_| self.failed_at > self.confirmed_at)
    }

    /// When re-checks go on, if the provider has asked for a pause.
    pub fn paused_until(&self) -> Option<DateTime<Utc>> {
        self.resume_at.filter(|at| *at > clock::now())
    }

    /// When requests to update copies go on, if they are paused.
    pub fn updates_paused_until(&self) -> Option<DateTime<Utc>> {
        self.updates_resume_at.filter(|at| *at > clock::now())
    }
}

pub async fn register(db: impl Db<'_>, id: ProviderId) -> Result<()> {
    sqlx::query!("INSERT INTO providers (id) VALUES ($1) ON CONFLICT DO NOTHING", id.key())
        .execute(db)
        .await?;
    Ok(())
}

pub async fn health(db: impl Db<'_>, id: ProviderId) -> Result<Health> {
    let health = sqlx::query_as!(
        Health,
        r#"SELECT confirmed_at, failed_at, failure AS "failure: _", resume_at, held_since, hold_expires,
                  updates_resume_at
           FROM providers WHERE id = $1"#,
        id.key()
    );
    Ok(health.fetch_optional(db).await?.unwrap_or_default())
}

pub async fn note_confirmation(db: impl Db<'_>, id: ProviderId) -> Result<()> {
    sqlx::query!("UPDATE providers SET confirmed_at = now() WHERE id = $1", id.key())
        .execute(db)
        .await?;
    Ok(())
}

pub async fn note_failure(
    db: impl Db<'_>,
    id: ProviderId,
    cause: &RequestFailure,
    pause: Option<Duration>,
) -> Result<()> {
    sqlx::query!(
        "UPDATE providers SET failed_at = now(), failure = $2,
                              resume_at = greatest(resume_at, now() + make_interval(secs => $3))
         WHERE id = $1",
        id.key(),
        Json(cause) as _,
        pause.map(|pause| pause.as_secs_f64()),
    )
    .execute(db)
    .await?;
    Ok(())
}

/// Stops requests to update copies for a while. Re-checks go on.
pub async fn pause_updates(db: impl Db<'_>, id: ProviderId, pause: Duration) -> Result<()> {
    sqlx::query!(
        "UPDATE providers
         SET updates_resume_at = greatest(updates_resume_at, now() + make_interval(secs => $2))
         WHERE id = $1",
        id.key(),
        pause.as_secs_f64(),
    )
    .execute(db)
    .await?;
    Ok(())
}

/// Lifts the pauses of re-checks and of updates. Returns when they would have ended, if one was running.
pub async fn lift_pauses(db: impl Db<'_>, id: ProviderId) -> Result<Option<DateTime<Utc>>> {
    sqlx::query_scalar!(
        r#"UPDATE providers new SET resume_at = NULL, updates_resume_at = NULL
           FROM (SELECT greatest(resume_at, updates_resume_at) AS until FROM providers WHERE id = $1) old
           WHERE new.id = $1 AND old.until > now() RETURNING old.until AS "until!""#,
        id.key(),
    )
    .fetch_optional(db)
    .await
}

/// Puts the provider on hold. False if nothing changed. A hold that has once needed the operator
/// does not come to expire by itself.
pub async fn begin_hold(db: impl Db<'_>, id: ProviderId, expires: bool) -> Result<bool> {
    let changed = sqlx::query!(
        "UPDATE providers SET held_since = coalesce(held_since, now()), hold_expires = $2
         WHERE id = $1 AND (held_since IS NULL OR (hold_expires AND NOT $2))",
        id.key(),
        expires,
    );
    Ok(changed.execute(db).await?.rows_affected() > 0)
}

/// Ends the provider's hold. False if there was none.
pub async fn end_hold(db: impl Db<'_>, id: ProviderId) -> Result<bool> {
    let changed = sqlx::query!(
        "UPDATE providers SET held_since = NULL, hold_expires = false
         WHERE id = $1 AND held_since IS NOT NULL",
        id.key(),
    );
    Ok(changed.execute(db).await?.rows_affected() > 0)
}

/// Counts the members who have a grant, and no further than the caller needs.
pub async fn count_members(db: impl Db<'_>, id: ProviderId, at_most: i64) -> Result<i64> {
    sqlx::query_scalar!(
        r#"SELECT count(*) AS "n!"
           FROM (SELECT DISTINCT user_id FROM grants WHERE provider = $1 LIMIT $2) counted"#,
        id.key(),
        at_most,
    )
    .fetch_one(db)
    .await
}

/// Counts no further than the caller needs, since there may be millions.
pub async fn count_grants(db: impl Db<'_>, id: ProviderId, at_most: i64) -> Result<i64> {
    sqlx::query_scalar!(
        r#"SELECT count(*) AS "n!" FROM (SELECT FROM grants WHERE provider = $1 LIMIT $2) counted"#,
        id.key(),
        at_most,
    )
    .fetch_one(db)
    .await
}

/// Grants whose check is more than a minute late.
pub async fn count_overdue(db: impl Db<'_>, id: ProviderId) -> Result<i64> {
    sqlx::query_scalar!(
        r#"SELECT count(*) AS "n!" FROM grants
           WHERE provider = $1 AND next_check_at < now() - interval '1 minute'
             AND coalesce(wanted_at < now() - interval '1 minute', true)"#,
        id.key(),
    )
    .fetch_one(db)
    .await
}
