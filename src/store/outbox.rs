//! Messages that are owed: edits of replies, notices to members and lines for log channels.

use std::time::Duration;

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

/// Whether any reply waits for this member's sync.
pub async fn awaits_outcome(db: impl Db<'_>, server: ServerId, user: UserId) -> Result<bool> {
    sqlx::query_scalar!(
        r#"SELECT EXISTS (SELECT FROM replies WHERE server_id = $1 AND user_id = $2) AS "waits!""#,
        server.0,
        user.0,
    )
    .fetch_one(db)
    .await
}

/// What a waiting reply is to say.
pub enum News {
    /// More will follow.
    Interim(String),
    Outcome(String),
}

/// Has the replies edited that wait for this member's sync.
pub async fn tell(change: &mut Change, server: ServerId, user: UserId, news: News) -> Result<()> {
    let (content, is_final) = match news {
        News::Interim(content) => (content, false),
        News::Outcome(content) => (content, true),
    };
    let set = sqlx::query!(
        "UPDATE replies SET content = $3, final = $4, sent = false
         WHERE server_id = $1 AND user_id = $2 AND ($4 OR content IS NULL OR NOT final)",
        server.0,
        user.0,
        content,
        is_final,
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

/// Takes some replies that are due an edit. No other edit of them is made until the lease is over.
pub async fn claim_replies(
    db: impl Db<'_>,
    server: ServerId,
    lease: Duration,
) -> Result<Vec<Reply>> {
    sqlx::query_as!(
        Reply,
        r#"UPDATE replies SET not_before = now() + make_interval(secs => $2) WHERE id IN (
               SELECT id FROM replies
               WHERE server_id = $1 AND content IS NOT NULL AND NOT sent
                 AND not_before <= now() AND expires_at > now()
               ORDER BY id LIMIT 20 FOR UPDATE SKIP LOCKED
           ) RETURNING id, interaction_token, content AS "content!""#,
        server.0,
        lease.as_secs_f64(),
    )
    .fetch_all(db)
    .await
}

/// When the next edit is due, if any is owed.
pub async fn next_edit(db: impl Db<'_>, server: ServerId) -> Result<Option<DateTime<Utc>>> {
    sqlx::query_scalar!(
        "SELECT min(greatest(not_before, now())) FROM replies
         WHERE server_id = $1 AND content IS NOT NULL AND NOT sent AND expires_at > now()",
        server.0
    )
    .fetch_one(db)
    .await
}

/// Ends the lease after an edit, or with `retry_in` after one that failed. A reply that shows its
/// outcome is forgotten. Returns whether it is still owed an edit.
pub async fn end_edit(db: impl Db<'_>, reply: &Reply, retry_in: Option<Duration>) -> Result<bool> {
    let owed = sqlx::query_scalar!(
        r#"WITH done AS (
               DELETE FROM replies WHERE id = $1 AND content = $2 AND final AND $3::float8 IS NULL RETURNING id
           )
           UPDATE replies SET sent = content = $2 AND $3 IS NULL,
                              not_before = now() + make_interval(secs => coalesce($3, 0))
           WHERE id = $1 AND NOT EXISTS (SELECT FROM done) RETURNING NOT sent AS "owed!""#,
        reply.id,
        reply.content,
        retry_in.map(|wait| wait.as_secs_f64()),
    );
    Ok(owed.fetch_optional(db).await? == Some(true))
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

/// Like [`notify`], by DM alone, so that nothing about the member is kept once it has been sent.
pub async fn send_dm(change: &mut Change, user: UserId, content: &str) -> Result<()> {
    change.run(Job::Notices);
    sqlx::query!(
        "INSERT INTO notices (user_id, content, shown) VALUES ($1, $2, true)",
        user.0,
        content
    )
    .execute(change.db())
    .await?;
    Ok(())
}

pub struct Notice {
    pub id: i64,
    pub content: String,
}

pub struct Dm {
    pub id: i64,
    pub user: UserId,
    pub content: String,
    pub attempts: i32,
    pub not_before: DateTime<Utc>,
    pub due: bool,
}

/// The notice that is next to be sent by DM, whether or not it is due.
pub async fn next_dm(db: impl Db<'_>) -> Result<Option<Dm>> {
    sqlx::query_as!(
        Dm,
        r#"SELECT id, user_id AS user, content, dm_attempts AS attempts, dm_not_before AS not_before,
                  dm_not_before <= now() AS "due!"
           FROM notices WHERE NOT dm_tried ORDER BY dm_not_before, id LIMIT 1"#
    )
    .fetch_optional(db)
    .await
}

/// Puts a DM that failed behind the others.
pub async fn postpone_dm(db: impl Db<'_>, dm: &Dm, attempts: i32, wait: Duration) -> Result<()> {
    sqlx::query!(
        "UPDATE notices SET dm_attempts = $3, dm_not_before = now() + make_interval(secs => $2)
         WHERE id = $1",
        dm.id,
        wait.as_secs_f64(),
        attempts,
    )
    .execute(db)
    .await?;
    Ok(())
}

pub async fn mark_dm_tried(db: impl Db<'_>, dm: &Dm) -> Result<()> {
    sqlx::query!(
        "WITH done AS (DELETE FROM notices WHERE id = $1 AND shown)
         UPDATE notices SET dm_tried = true WHERE id = $1 AND NOT shown",
        dm.id
    )
    .execute(db)
    .await?;
    Ok(())
}

pub async fn unshown(db: impl Db<'_>, user: UserId) -> Result<Vec<Notice>> {
    sqlx::query_as!(
        Notice,
        "SELECT id, content FROM notices WHERE user_id = $1 AND NOT shown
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

/// Logs a line. One about a member's characters waits until a sync has found them in the server,
/// and is dropped if they have left. Stores nothing in a server that has no log channel.
pub async fn log(
    change: &mut Change,
    server: ServerId,
    about: Option<UserId>,
    line: &str,
) -> Result<()> {
    let Some(user) = about else { return add_entry(change, server, None, line, false).await };
    change.sync(server, user);
    sqlx::query!(
        "INSERT INTO log_entries (server_id, user_id, content, problem, posted, awaits_presence)
         SELECT id, $2, $3, false, false, true FROM servers WHERE id = $1 AND log_channel IS NOT NULL",
        server.0,
        user.0,
        line,
    )
    .execute(change.db())
    .await?;
    Ok(())
}

/// Posts the lines that waited to learn whether the member is in the server, or drops them.
pub async fn note_presence(
    change: &mut Change,
    server: ServerId,
    user: UserId,
    present: bool,
) -> Result<()> {
    let released = sqlx::query!(
        "WITH dropped AS (
             DELETE FROM log_entries WHERE server_id = $1 AND user_id = $2 AND awaits_presence AND NOT $3
         )
         UPDATE log_entries SET awaits_presence = false
         WHERE server_id = $1 AND user_id = $2 AND awaits_presence AND $3",
        server.0,
        user.0,
        present,
    );
    if released.execute(change.db()).await?.rows_affected() > 0 {
        change.run(Job::Log { server });
    }
    Ok(())
}

pub async fn forget_lines_about(db: impl Db<'_>, server: ServerId, user: UserId) -> Result<()> {
    sqlx::query!("DELETE FROM log_entries WHERE server_id = $1 AND user_id = $2", server.0, user.0)
        .execute(db)
        .await?;
    Ok(())
}

/// Logs what somebody did, or had done to them, in the server itself.
pub async fn log_action(
    change: &mut Change,
    server: ServerId,
    user: UserId,
    line: &str,
) -> Result<()> {
    add_entry(change, server, Some(user), line, false).await
}

/// Kept for `/status`, with or without a log channel. A repeat within a day is dropped.
pub async fn report_problem(change: &mut Change, server: ServerId, line: &str) -> Result<()> {
    add_entry(change, server, None, line, true).await
}

/// Like [`report_problem`], for one that names a member, and so goes when they delete their data.
pub async fn report_problem_of(
    change: &mut Change,
    server: ServerId,
    user: UserId,
    line: &str,
) -> Result<()> {
    add_entry(change, server, Some(user), line, true).await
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
        "SELECT id, content, created_at FROM log_entries WHERE server_id = $1 AND NOT posted AND NOT awaits_presence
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
