//! Whether the Lodestone answers, shared by all processes.

use std::time::Duration;

use chrono::{DateTime, Utc};
use sqlx::types::Json;

use crate::{
    domain::{company::ROWS_PER_PAGE, failures::LodestoneTrouble},
    store::{Db, Result},
};

#[derive(Default)]
pub struct Health {
    pub answered_at: Option<DateTime<Utc>>,
    /// The latest, unless a good answer has come since.
    pub trouble: Option<Json<LodestoneTrouble>>,
    /// Pauses in a row.
    pub failures: i32,
    /// `None` unless a pause is running.
    pub paused_until: Option<DateTime<Utc>>,
}

pub async fn load(db: impl Db<'_>) -> Result<Health> {
    let health = sqlx::query_as!(
        Health,
        r#"SELECT answered_at, trouble AS "trouble: _", failures,
                  CASE WHEN paused_until > now() THEN paused_until END AS paused_until FROM lodestone"#
    );
    Ok(health.fetch_optional(db).await?.unwrap_or_default())
}

pub async fn note_answer(db: impl Db<'_>) -> Result<()> {
    sqlx::query!(
        "INSERT INTO lodestone (answered_at) VALUES (now())
         ON CONFLICT (only_row) DO UPDATE SET answered_at = now(), trouble = NULL, failures = 0"
    )
    .execute(db)
    .await?;
    Ok(())
}

/// Records trouble, and with `pause` stops all reads for that long.
pub async fn note_trouble(
    db: impl Db<'_>,
    trouble: &LodestoneTrouble,
    pause: Option<Duration>,
) -> Result<()> {
    sqlx::query!(
        "INSERT INTO lodestone AS l (trouble, failures, paused_until)
         VALUES ($1, ($2::float8 IS NOT NULL)::int, now() + make_interval(secs => $2))
         ON CONFLICT (only_row) DO UPDATE
         SET trouble = $1, failures = l.failures + excluded.failures, paused_until = excluded.paused_until",
        Json(trouble) as _,
        pause.map(|pause| pause.as_secs_f64()),
    )
    .execute(db)
    .await?;
    Ok(())
}

/// What is read in each interval.
pub struct Load {
    pub list_pages: i64,
    /// Pages of achievements too.
    pub profiles: i64,
}

pub async fn count_load(db: impl Db<'_>) -> Result<Load> {
    sqlx::query_as!(
        Load,
        r#"SELECT (SELECT coalesce(sum((size + $1 - 1) / $1), 0) FROM companies) AS "list_pages!",
                  (SELECT count(*) FROM characters WHERE profile_needed)
                      + (SELECT count(*) FROM characters WHERE clears_needed) AS "profiles!""#,
        ROWS_PER_PAGE as i32,
    )
    .fetch_one(db)
    .await
}

/// Records that a profile or a member list was there, which makes another's absence believable.
pub async fn note_found(db: impl Db<'_>) -> Result<()> {
    sqlx::query!("UPDATE lodestone SET found_at = now()").execute(db).await?;
    Ok(())
}
