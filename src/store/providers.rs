//! Each provider's health and hold, shared by all processes.

use std::time::Duration;

use chrono::{DateTime, Utc};

use super::{Db, Result, checks::Grant};
use crate::domain::ProviderId;

#[derive(Default)]
pub struct Health {
    pub confirmed_at: Option<DateTime<Utc>>,
    pub failed_at: Option<DateTime<Utc>>,
    pub failure: Option<String>,
    pub resume_at: Option<DateTime<Utc>>,
    pub held_since: Option<DateTime<Utc>>,
    /// No copy is asked to be updated before this time.
    pub updates_resume_at: Option<DateTime<Utc>>,
}

impl Health {
    /// The latest failure, unless a good answer has come since.
    pub fn trouble(&self) -> Option<&str> {
        self.failure.as_deref().filter(|_| self.failed_at > self.confirmed_at)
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
        "SELECT confirmed_at, failed_at, failure, resume_at, held_since, updates_resume_at
         FROM providers WHERE id = $1",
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
    cause: &str,
    pause: Option<Duration>,
) -> Result<()> {
    sqlx::query!(
        "UPDATE providers SET failed_at = now(), failure = $2,
                              resume_at = greatest(resume_at, now() + make_interval(secs => $3))
         WHERE id = $1",
        id.key(),
        cause,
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

/// False if it was so already.
pub async fn set_held(db: impl Db<'_>, id: ProviderId, held: bool) -> Result<bool> {
    let changed = sqlx::query!(
        "UPDATE providers SET held_since = CASE WHEN $2 THEN now() END
         WHERE id = $1 AND (held_since IS NOT NULL) <> $2",
        id.key(),
        held,
    );
    Ok(changed.execute(db).await?.rows_affected() > 0)
}

/// A member who loses several grants counts once, with the last of them.
pub async fn note_loss(
    db: impl Db<'_>,
    id: ProviderId,
    lost: &Grant,
    window: Duration,
) -> Result<()> {
    sqlx::query!(
        "UPDATE providers SET (recent_losses, recent_since) = (
             SELECT CASE WHEN over THEN 1 ELSE recent_losses + 1 END,
                    CASE WHEN over THEN now() ELSE recent_since END
             FROM (SELECT recent_since < now() - make_interval(secs => $2) AS over) w
         ) WHERE id = $1 AND NOT EXISTS (
             SELECT FROM grants WHERE user_id = $3 AND id <> $4 AND provider = $1 AND loss IS NOT NULL
         )",
        id.key(),
        window.as_secs_f64(),
        lost.user.0,
        lost.id.0,
    )
    .execute(db)
    .await?;
    Ok(())
}

/// In members, since one player may have a grant for each alt.
pub struct Losses {
    /// Reported and not acted on.
    pub waiting: i64,
    /// Those of them whose refresh is not in doubt.
    pub explicit: i64,
    /// Acted on within the window.
    pub recent: i64,
}

pub async fn losses(db: impl Db<'_>, id: ProviderId, window: Duration) -> Result<Losses> {
    sqlx::query_as!(
        Losses,
        r#"SELECT count(DISTINCT user_id) AS "waiting!",
                  count(DISTINCT user_id) FILTER (WHERE NOT refresh_in_doubt) AS "explicit!",
                  coalesce((SELECT recent_losses FROM providers
                            WHERE id = $1 AND recent_since > now() - make_interval(secs => $2)), 0)
                      AS "recent!"
           FROM grants WHERE provider = $1 AND loss IS NOT NULL"#,
        id.key(),
        window.as_secs_f64(),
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
