//! Members who are owed a sync, in the order they should get it.

use std::time::Duration;

use chrono::{DateTime, Utc};
use sqlx::types::Json;

use super::{Db, Result};
use crate::domain::{ServerId, UserId, plan::Member};

#[derive(Clone, Copy, Debug, PartialEq, Eq, sqlx::Type)]
#[repr(i16)]
pub enum Urgency {
    Access = 0,
    Rest = 1,
    Bulk = 2,
}

pub struct Entry {
    pub server: ServerId,
    pub user: UserId,
    pub urgency: Urgency,
    version: i64,
    pub attempts: i32,
    pub member: Option<Json<Member>>,
    pub member_age_seconds: Option<f64>,
    pub erase: bool,
}

pub(super) async fn add(
    db: impl Db<'_>,
    server: ServerId,
    user: UserId,
    erase: bool,
) -> Result<()> {
    sqlx::query!(
        "INSERT INTO backlog AS b (server_id, user_id, urgency, erase) VALUES ($1, $2, 0, $3)
         ON CONFLICT (server_id, user_id) DO UPDATE
         SET urgency = 0, version = b.version + 1, not_before = now(), attempts = 0, member = NULL,
             queued_at = CASE WHEN b.urgency = 0 AND NOT $3 THEN b.queued_at ELSE excluded.queued_at END,
             erase = b.erase OR $3",
        server.0,
        user.0,
        erase,
    )
    .execute(db)
    .await?;
    Ok(())
}

/// Adds what a sweep found. Members who are waiting already keep their place.
pub async fn add_bulk(
    db: impl Db<'_>,
    server: ServerId,
    found: &[(UserId, Option<&Member>)],
) -> Result<()> {
    let users: Vec<i64> = found.iter().map(|(user, _)| user.0).collect();
    let members: Vec<_> = found.iter().map(|(_, member)| member.map(Json)).collect();
    sqlx::query!(
        "INSERT INTO backlog AS b (server_id, user_id, urgency, member, member_at)
         SELECT $1, user_id, 2, member, now()
         FROM unnest($2::bigint[], $3::jsonb[]) found (user_id, member) ORDER BY user_id
         ON CONFLICT (server_id, user_id) DO UPDATE
         SET version = b.version + 1, not_before = now(), member_at = now(),
             member = CASE WHEN b.urgency > 0 THEN excluded.member END",
        server.0,
        &users,
        members as _,
    )
    .execute(db)
    .await?;
    Ok(())
}

pub async fn next(db: impl Db<'_>, server: ServerId) -> Result<Option<Entry>> {
    sqlx::query_as!(
        Entry,
        r#"SELECT server_id AS server, user_id AS user, urgency AS "urgency: _", version, attempts,
                  CASE WHEN NOT writing THEN member END AS "member: _", erase,
                  extract(epoch FROM now() - member_at)::float8 AS member_age_seconds
           FROM backlog WHERE server_id = $1 AND urgency <= 2 AND not_before <= now()
           ORDER BY urgency, queued_at LIMIT 1"#,
        server.0
    )
    .fetch_optional(db)
    .await
}

/// When the first postponed entry comes due.
pub async fn next_due(db: impl Db<'_>, server: ServerId) -> Result<Option<DateTime<Utc>>> {
    sqlx::query_scalar!("SELECT min(not_before) FROM backlog WHERE server_id = $1", server.0)
        .fetch_one(db)
        .await
}

pub async fn begin_write(db: impl Db<'_>, entry: &Entry) -> Result<()> {
    sqlx::query!(
        "UPDATE backlog SET writing = true WHERE server_id = $1 AND user_id = $2",
        entry.server.0,
        entry.user.0,
    )
    .execute(db)
    .await?;
    Ok(())
}

/// Keeps the member as last seen. A newer request wins.
pub async fn progress(
    db: impl Db<'_>,
    entry: &Entry,
    member: &Member,
    urgency: Urgency,
) -> Result<()> {
    sqlx::query!(
        "UPDATE backlog SET member = $4, urgency = $5, writing = false,
                            member_at = CASE WHEN member IS NULL THEN now() ELSE member_at END
         WHERE server_id = $1 AND user_id = $2 AND version = $3",
        entry.server.0,
        entry.user.0,
        entry.version,
        Json(member) as _,
        urgency as i16,
    )
    .execute(db)
    .await?;
    Ok(())
}

/// Forgets the member as last seen, so that the next step reads them again. False if they are not
/// waiting.
pub async fn doubt(db: impl Db<'_>, server: ServerId, user: UserId) -> Result<bool> {
    let doubted = sqlx::query!(
        "UPDATE backlog SET member = NULL, version = version + 1 WHERE server_id = $1 AND user_id = $2",
        server.0,
        user.0,
    );
    Ok(doubted.execute(db).await?.rows_affected() > 0)
}

/// The failed write may have landed, so the member is read again.
pub async fn postpone(db: impl Db<'_>, entry: &Entry, wait: Duration) -> Result<()> {
    sqlx::query!(
        "UPDATE backlog SET member = NULL, attempts = attempts + 1,
                            not_before = now() + make_interval(secs => $3)
         WHERE server_id = $1 AND user_id = $2",
        entry.server.0,
        entry.user.0,
        wait.as_secs_f64(),
    )
    .execute(db)
    .await?;
    Ok(())
}

/// False if a newer request keeps the entry.
pub async fn settle(db: impl Db<'_>, entry: &Entry) -> Result<bool> {
    let settled = sqlx::query!(
        "DELETE FROM backlog WHERE server_id = $1 AND user_id = $2 AND version = $3",
        entry.server.0,
        entry.user.0,
        entry.version,
    );
    Ok(settled.execute(db).await?.rows_affected() > 0)
}

pub enum Waiting {
    No,
    Yes { last_seen: Option<Member> },
}

pub async fn waiting(db: impl Db<'_>, server: ServerId, user: UserId) -> Result<Waiting> {
    let member = sqlx::query_scalar!(
        r#"SELECT member AS "member: Json<Member>" FROM backlog WHERE server_id = $1 AND user_id = $2"#,
        server.0,
        user.0,
    );
    Ok(match member.fetch_optional(db).await? {
        Some(member) => Waiting::Yes { last_seen: member.map(|json| json.0) },
        None => Waiting::No,
    })
}

pub struct Size {
    pub members: i64,
    pub retrying: i64,
    pub oldest: Option<DateTime<Utc>>,
    pub sweeping: bool,
}

pub async fn size(db: impl Db<'_>, server: ServerId) -> Result<Size> {
    sqlx::query_as!(
        Size,
        r#"SELECT count(*) AS "members!", count(*) FILTER (WHERE attempts > 0) AS "retrying!",
                  min(queued_at) AS oldest,
                  EXISTS (SELECT FROM servers WHERE id = $1 AND sweep_after IS NOT NULL) AS "sweeping!"
           FROM backlog WHERE server_id = $1"#,
        server.0
    )
    .fetch_one(db)
    .await
}
