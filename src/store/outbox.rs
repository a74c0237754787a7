//! Messages that are owed: edits of replies, notices to members and lines for log channels.

use chrono::{DateTime, Utc};

use super::{Change, Db, Result, Sealed, queue::Job};
use crate::domain::{ServerId, UserId};

/// Has the interaction's reply edited once the member's sync has an outcome.
pub async fn await_outcome(
    change: &mut Change,
    server: ServerId,
    user: UserId,
    interaction_token: &Sealed,
    interaction_at: DateTime<Utc>,
) -> Result<()> {
    change.sync(server, user);
    sqlx::query!(
        "INSERT INTO replies (server_id, user_id, interaction_token, expires_at)
         VALUES ($1, $2, $3, $4::timestamptz + interval '14 minutes 50 seconds')",
        server.0,
        user.0,
        interaction_token.as_bytes(),
        interaction_at,
    )
    .execute(change.db())
    .await?;
    Ok(())
}

pub async fn set_outcome(
    change: &mut Change,
    server: ServerId,
    user: UserId,
    content: &str,
) -> Result<()> {
    let set = sqlx::query!(
        "UPDATE replies SET content = $3 WHERE server_id = $1 AND user_id = $2",
        server.0,
        user.0,
        content,
    );
    if set.execute(change.db()).await?.rows_affected() > 0 {
        change.run(Job::Replies { server });
    }
    Ok(())
}

pub struct Reply {
    pub id: i64,
    pub interaction_token: Sealed,
    pub content: String,
}

pub async fn ready_replies(db: impl Db<'_>, server: ServerId) -> Result<Vec<Reply>> {
    sqlx::query_as!(
        Reply,
        r#"SELECT id, interaction_token, content AS "content!" FROM replies
           WHERE server_id = $1 AND content IS NOT NULL AND expires_at > now() ORDER BY id LIMIT 20"#,
        server.0
    )
    .fetch_all(db)
    .await
}

pub async fn delete_reply(db: impl Db<'_>, reply: &Reply) -> Result<()> {
    sqlx::query!("DELETE FROM replies WHERE id = $1", reply.id).execute(db).await?;
    Ok(())
}

pub async fn notify(change: &mut Change, user: UserId, content: &str) -> Result<()> {
    change.run(Job::Notices);
    sqlx::query!("INSERT INTO notices (user_id, content) VALUES ($1, $2)", user.0, content)
        .execute(change.db())
        .await?;
    Ok(())
}

pub struct Notice {
    pub id: i64,
    pub user: UserId,
    pub content: String,
}

pub async fn next_dm(db: impl Db<'_>) -> Result<Option<Notice>> {
    sqlx::query_as!(
        Notice,
        "SELECT id, user_id AS user, content FROM notices WHERE NOT dm_tried ORDER BY id LIMIT 1"
    )
    .fetch_optional(db)
    .await
}

pub async fn mark_dm_tried(db: impl Db<'_>, notice: &Notice) -> Result<()> {
    sqlx::query!("UPDATE notices SET dm_tried = true WHERE id = $1", notice.id).execute(db).await?;
    Ok(())
}

pub async fn unshown(db: impl Db<'_>, user: UserId) -> Result<Vec<Notice>> {
    sqlx::query_as!(
        Notice,
        "SELECT id, user_id AS user, content FROM notices WHERE user_id = $1 AND NOT shown
         ORDER BY id LIMIT 3",
        user.0
    )
    .fetch_all(db)
    .await
}

pub async fn mark_shown(db: impl Db<'_>, notice: &Notice) -> Result<()> {
    sqlx::query!("UPDATE notices SET shown = true WHERE id = $1", notice.id).execute(db).await?;
    Ok(())
}

/// Stores nothing in a server that has no log channel.
pub async fn log(
    change: &mut Change,
    server: ServerId,
    user: Option<UserId>,
    line: &str,
) -> Result<()> {
    add_entry(change, server, user, line, false).await
}

/// Kept for `/status`, with or without a log channel. A repeat within a day is dropped.
pub async fn report_problem(change: &mut Change, server: ServerId, line: &str) -> Result<()> {
    add_entry(change, server, None, line, true).await
}

async fn add_entry(
    change: &mut Change,
    server: ServerId,
    user: Option<UserId>,
    content: &str,
    problem: bool,
) -> Result<()> {
    let posted = sqlx::query_scalar!(
        "INSERT INTO log_entries (server_id, user_id, content, problem, posted)
         SELECT id, $2, $3, $4, log_channel IS NULL FROM servers
         WHERE id = $1 AND CASE WHEN $4 THEN NOT EXISTS (
             SELECT FROM log_entries
             WHERE server_id = $1 AND content = $3 AND created_at > now() - interval '1 day'
         ) ELSE log_channel IS NOT NULL END
         RETURNING posted",
        server.0,
        user.map(|user| user.0),
        content,
        problem,
    );
    if posted.fetch_optional(change.db()).await? == Some(false) {
        change.run(Job::Log { server });
    }
    Ok(())
}

pub struct LogEntry {
    pub id: i64,
    pub content: String,
    pub created_at: DateTime<Utc>,
}

pub async fn unposted(db: impl Db<'_>, server: ServerId) -> Result<Vec<LogEntry>> {
    sqlx::query_as!(
        LogEntry,
        "SELECT id, content, created_at FROM log_entries WHERE server_id = $1 AND NOT posted
         ORDER BY id LIMIT 40",
        server.0
    )
    .fetch_all(db)
    .await
}

pub async fn mark_posted(db: impl Db<'_>, entries: &[LogEntry]) -> Result<()> {
    let ids: Vec<i64> = entries.iter().map(|entry| entry.id).collect();
    sqlx::query!(
        "WITH gone AS (DELETE FROM log_entries WHERE id = ANY($1) AND NOT problem)
         UPDATE log_entries SET posted = true WHERE id = ANY($1) AND problem",
        &ids
    )
    .execute(db)
    .await?;
    Ok(())
}

/// The latest first.
pub async fn problems(db: impl Db<'_>, server: ServerId) -> Result<Vec<LogEntry>> {
    sqlx::query_as!(
        LogEntry,
        "SELECT id, content, created_at FROM log_entries WHERE server_id = $1 AND problem
         ORDER BY id DESC LIMIT 20",
        server.0
    )
    .fetch_all(db)
    .await
}
