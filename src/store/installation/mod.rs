//! What concerns the bot as a whole: its problems, who may use it, and what `aetherpass status` prints.

pub mod admissions;
pub mod problems;

use chrono::{DateTime, Utc};

use super::{Db, Result};

#[derive(Default)]
pub struct Installation {
    pub gateway_connected: bool,
    /// The public URL that the bot has reached itself by.
    pub reached_url: Option<String>,
    /// When Discord refused the last DM to the operator, if it did.
    pub operator_dm_refused_at: Option<DateTime<Utc>>,
}

/// When approval has just been turned on, the servers that the bot is in are let in as their shards connect.
pub async fn note_start(db: impl Db<'_>, needs_approval: bool) -> Result<()> {
    sqlx::query!(
        "INSERT INTO installation AS old (needs_approval) VALUES ($1) ON CONFLICT (one) DO UPDATE
         SET needs_approval = $1, admitted_shards = CASE WHEN old.needs_approval THEN old.admitted_shards ELSE '{}' END,
             gateway_connected = false, operator_dm_refused_at = NULL",
        needs_approval
    )
    .execute(db)
    .await?;
    Ok(())
}

pub async fn load(db: impl Db<'_>) -> Result<Installation> {
    let stored = sqlx::query_as!(
        Installation,
        "SELECT gateway_connected, reached_url, operator_dm_refused_at FROM installation"
    );
    Ok(stored.fetch_optional(db).await?.unwrap_or_default())
}

pub async fn note_gateway(db: impl Db<'_>, is_connected: bool) -> Result<()> {
    sqlx::query!("UPDATE installation SET gateway_connected = $1", is_connected)
        .execute(db)
        .await
        .map(drop)
}

pub async fn note_reached(db: impl Db<'_>, url: &str) -> Result<()> {
    sqlx::query!("UPDATE installation SET reached_url = $1", url).execute(db).await.map(drop)
}

pub async fn note_operator_dm(db: impl Db<'_>, is_refused: bool) -> Result<()> {
    sqlx::query!(
        "UPDATE installation SET operator_dm_refused_at = CASE WHEN $1 THEN now() END",
        is_refused
    )
    .execute(db)
    .await
    .map(drop)
}

pub struct Holdings {
    pub servers: i64,
    pub rules: i64,
    pub members: i64,
}

pub async fn holdings(db: impl Db<'_>) -> Result<Holdings> {
    sqlx::query_as!(
        Holdings,
        r#"SELECT (SELECT count(*) FROM servers WHERE removed_at IS NULL) AS "servers!", (SELECT count(*) FROM rules) AS "rules!",
                  (SELECT count(DISTINCT user_id) FROM proofs) AS "members!""#
    )
    .fetch_one(db)
    .await
}
