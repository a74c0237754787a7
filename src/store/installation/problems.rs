//! The problems that last, and what the operator has been told of them.

use chrono::{DateTime, Utc};
use sqlx::types::Json;

use crate::{
    domain::problem::Problem,
    store::{Db, Result},
};

pub struct Stored {
    pub problem: Problem,
    /// What is known of its cause. It may quote another service.
    pub details: String,
    pub since: DateTime<Utc>,
    pub seen_at: DateTime<Utc>,
    pub ended: bool,
    pub told: bool,
}

/// The oldest first, with those that have ended and whose end is still to be told.
pub async fn all(db: impl Db<'_>) -> Result<Vec<Stored>> {
    sqlx::query!(r#"SELECT problem AS "problem: Json<Problem>", details, since, seen_at, ended, told FROM problems ORDER BY since"#)
        .map(|row| Stored {
            problem: row.problem.0,
            details: row.details,
            since: row.since,
            seen_at: row.seen_at,
            ended: row.ended,
            told: row.told,
        })
        .fetch_all(db)
        .await
}

pub async fn lasting(db: impl Db<'_>) -> Result<Vec<Stored>> {
    let mut all = all(db).await?;
    all.retain(|stored| !stored.ended);
    Ok(all)
}

pub async fn raise(db: impl Db<'_>, problem: Problem, details: &str) -> Result<()> {
    sqlx::query!(
        "INSERT INTO problems AS old (problem, details) VALUES ($1, $2)
         ON CONFLICT (problem) DO UPDATE SET details = $2, since = least(old.since, now()), seen_at = now(), ended = false",
        Json(problem) as _,
        details,
    )
    .execute(db)
    .await?;
    Ok(())
}

pub async fn end(db: impl Db<'_>, problem: Problem) -> Result<()> {
    sqlx::query!(
        "WITH untold AS (DELETE FROM problems WHERE problem = $1 AND NOT told) UPDATE problems SET ended = true WHERE problem = $1 AND told",
        Json(problem) as _,
    )
    .execute(db)
    .await?;
    Ok(())
}

/// Records that the operator has been told what `stored` says.
pub async fn note_told(db: impl Db<'_>, stored: &Stored) -> Result<()> {
    match stored.ended {
        true => {
            sqlx::query!("DELETE FROM problems WHERE problem = $1", Json(stored.problem) as _)
                .execute(db)
                .await?
        }
        false => {
            sqlx::query!(
                "UPDATE problems SET told = true WHERE problem = $1",
                Json(stored.problem) as _
            )
            .execute(db)
            .await?
        }
    };
    Ok(())
}
