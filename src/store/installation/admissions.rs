//! Each server that has invited the bot, and the operator's word on it.

use chrono::{DateTime, Utc};

use crate::{
    domain::{ServerId, UserId, admission::Standing},
    store::{Db, Pool, Result},
};

pub struct Admission {
    pub server: ServerId,
    pub standing: Standing,
    pub name: Option<String>,
    pub owner: Option<UserId>,
    /// `None` while the bot is not in it.
    pub joined_at: Option<DateTime<Utc>>,
    /// The operator knows that the bot has joined.
    pub told: bool,
    /// The operator has allowed it, and the bot is yet to read it.
    pub allowed_late: bool,
}

macro_rules! select_admissions {
    ($db:expr, $rest:tt) => {
        sqlx::query!("SELECT server_id, standing, name, owner_id, joined_at, told, allowed_late FROM admissions " + $rest)
            .map(|row| Admission {
                server: row.server_id.into(),
                standing: Standing::of_key(&row.standing),
                name: row.name,
                owner: row.owner_id.map(UserId),
                joined_at: row.joined_at,
                told: row.told,
allowed_late: row.allowed_late,
            })
            .fetch_all($db)
            .await
    };
}

pub async fn all(db: impl Db<'_>) -> Result<Vec<Admission>> {
    select_admissions!(db, "ORDER BY joined_at, server_id")
}

/// The servers to tell the operator of, to leave, or to begin work in.
pub async fn unsettled(db: impl Db<'_>) -> Result<Vec<Admission>> {
    select_admissions!(
        db,
        "WHERE joined_at IS NOT NULL AND (NOT told OR standing <> 'allowed' OR allowed_late) ORDER BY joined_at"
    )
}

pub async fn standing(db: impl Db<'_>, server: ServerId) -> Result<Option<Standing>> {
    let key = sqlx::query_scalar!("SELECT standing FROM admissions WHERE server_id = $1", server.0);
    Ok(key.fetch_optional(db).await?.as_deref().map(Standing::of_key))
}

/// Lets in the servers of a shard that connects for the first time since approval was turned on, or a backup was restored.
pub async fn admit_shard(db: impl Db<'_>, shard: u32, servers: &[ServerId]) -> Result<()> {
    sqlx::query!(
        "WITH first AS (
             UPDATE installation SET admitted_shards = admitted_shards || $1::integer
             WHERE needs_approval AND $1 <> ALL(admitted_shards) RETURNING true
         )
         INSERT INTO admissions (server_id, standing) SELECT unnest($2::bigint[]), 'allowed' FROM first ON CONFLICT DO NOTHING",
        shard.cast_signed(),
        &servers.iter().map(|server| server.0).collect::<Vec<_>>(),
    )
    .execute(db)
    .await?;
    Ok(())
}

/// Records that the bot is in a server. The first of all needs no approval. Returns its standing, and whether the bot
/// has just joined it.
pub async fn note_present(
    db: &Pool,
    server: ServerId,
    name: &str,
    owner: UserId,
    needs_approval: bool,
) -> Result<(Standing, bool)> {
    let row = sqlx::query!(
        r#"INSERT INTO admissions AS old (server_id, name, owner_id, joined_at, standing)
           VALUES ($1, $2, $3, now(), CASE WHEN $4 AND EXISTS (SELECT FROM admissions) THEN 'waiting' ELSE 'allowed' END)
           ON CONFLICT (server_id) DO UPDATE SET name = $2, owner_id = $3, joined_at = coalesce(old.joined_at, now()), allowed_late = false,
               told = CASE WHEN old.joined_at IS NULL AND old.standing <> 'refused' THEN excluded.told ELSE old.told END,
               standing = CASE WHEN old.standing = 'waiting' AND NOT $4 THEN 'allowed' ELSE old.standing END
           RETURNING standing, joined_at = now() AS "has_joined!""#,
        server.0,
        name,
        owner.0,
        needs_approval,
    );
    let row = row.fetch_one(db).await?;
    Ok((Standing::of_key(&row.standing), row.has_joined))
}

/// A server that was still waiting is forgotten.
pub async fn note_absent(db: impl Db<'_>, server: ServerId) -> Result<()> {
    sqlx::query!(
        "WITH unanswered AS (DELETE FROM admissions WHERE server_id = $1 AND standing = 'waiting')
         UPDATE admissions SET joined_at = NULL, owner_id = NULL WHERE server_id = $1 AND standing <> 'waiting'",
        server.0
    )
    .execute(db)
    .await?;
    Ok(())
}

/// The operator's word. Returns the server's name if the bot is in it.
pub async fn decide(
    db: impl Db<'_>,
    server: ServerId,
    standing: Standing,
) -> Result<Option<String>> {
    sqlx::query_scalar!(
        "INSERT INTO admissions AS old (server_id, standing, told) VALUES ($1, $2, true)
         ON CONFLICT (server_id) DO UPDATE SET standing = $2, told = true, allowed_late = $2 = 'allowed'
         RETURNING CASE WHEN joined_at IS NOT NULL THEN name END",
        server.0,
        standing.key(),
    )
    .fetch_one(db)
    .await
}

pub async fn note_told(db: impl Db<'_>, server: ServerId) -> Result<()> {
    sqlx::query!("UPDATE admissions SET told = true WHERE server_id = $1", server.0)
        .execute(db)
        .await
        .map(drop)
}
