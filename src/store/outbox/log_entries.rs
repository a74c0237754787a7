//! Lines for a server's log channel and its history, and problems for `/status`.

use chrono::{DateTime, Utc};
use sqlx::types::Json;

use crate::{
    domain::{
        ServerId, UserId,
        log_line::{LogLine, Usernames},
    },
    store::{Db, Result, Tx, db::queue::Job, servers::history},
};

/// Logs a line. One about a member's characters waits until a sync has found them in the server,
/// and is dropped if they have left. Stores nothing in a server with no log channel and no history.
pub async fn log(
    tx: &mut Tx,
    server: ServerId,
    about: Option<UserId>,
    line: &LogLine,
) -> Result<()> {
    let Some(user) = about else { return add_entry(tx, server, None, line, false).await };
    let added = sqlx::query!(
        "INSERT INTO log_entries (server_id, user_id, content, problem, posted, awaits_presence, history_keys, usernames)
         SELECT id, $2, $3, false, false, true, CASE WHEN history_days > 0 THEN $4::text[] END, usernames_in($1, $5)
         FROM servers WHERE id = $1 AND (log_channel IS NOT NULL OR history_days > 0)",
        server.0, user.0, Json(line) as _, &history::keys(line), &history::users(line),
    );
    if added.execute(tx.db()).await?.rows_affected() > 0 {
        tx.sync(server, user);
    }
    Ok(())
}

/// Posts the lines that waited to learn whether the member is in the server, or drops them.
pub async fn note_presence(
    tx: &mut Tx,
    server: ServerId,
    user: UserId,
    present: bool,
) -> Result<()> {
    let released = sqlx::query_scalar!(
        r#"WITH dropped AS (
               DELETE FROM log_entries WHERE server_id = $1 AND user_id = $2 AND awaits_presence AND NOT $3
           ), released AS (
               UPDATE log_entries SET awaits_presence = false
               WHERE server_id = $1 AND user_id = $2 AND awaits_presence AND $3 RETURNING *
           ), kept AS (
               INSERT INTO history SELECT $1, r.id, created_at, history_keys, content, usernames FROM released r, servers s
               WHERE s.id = $1 AND history_days > 0 AND history_keys IS NOT NULL
           ) SELECT EXISTS (SELECT FROM released) AS "any!""#,
        server.0,
        user.0,
        present
    );
    if released.fetch_one(tx.db()).await? {
        tx.run(Job::Log { server });
    }
    Ok(())
}

pub async fn forget_lines_about(db: impl Db<'_>, server: ServerId, user: UserId) -> Result<()> {
    sqlx::query!(
        "WITH kept AS (DELETE FROM history WHERE server_id = $1 AND keys @> ARRAY[$3])
         DELETE FROM log_entries WHERE server_id = $1 AND user_id = $2",
        server.0,
        user.0,
        history::user_key(user)
    )
    .execute(db)
    .await?;
    Ok(())
}

/// Logs what somebody did, or had done to them, in the server itself.
pub async fn log_action(tx: &mut Tx, server: ServerId, user: UserId, line: &LogLine) -> Result<()> {
    add_entry(tx, server, Some(user), line, false).await
}

/// Logs a problem, and keeps it for `/status`. A repeat within a day is dropped.
pub async fn report_problem(tx: &mut Tx, server: ServerId, line: &LogLine) -> Result<()> {
    add_entry(tx, server, None, line, true).await
}

/// Like [`report_problem`], for one that names a member, and so goes when they delete their data.
pub async fn report_problem_of(
    tx: &mut Tx,
    server: ServerId,
    user: UserId,
    line: &LogLine,
) -> Result<()> {
    add_entry(tx, server, Some(user), line, true).await
}

async fn add_entry(
    tx: &mut Tx,
    server: ServerId,
    user: Option<UserId>,
    content: &LogLine,
    problem: bool,
) -> Result<()> {
    let posted = sqlx::query_scalar!(
        "WITH entry AS (
             INSERT INTO log_entries (server_id, user_id, content, problem, posted, usernames)
             SELECT id, $2, $3, $4, log_channel IS NULL, usernames_in($1, $6) FROM servers WHERE id = $1 AND CASE WHEN $4
                 THEN NOT EXISTS (
                     SELECT FROM log_entries WHERE server_id = $1 AND content = $3 AND created_at > now() - interval '1 day'
                 ) ELSE log_channel IS NOT NULL END
             RETURNING posted
         ), kept AS (
             INSERT INTO history (server_id, keys, content, usernames) SELECT id, $5, $3, usernames_in($1, $6) FROM servers
             WHERE id = $1 AND history_days > 0 AND (NOT $4 OR EXISTS (SELECT FROM entry))
         ) SELECT posted FROM entry",
        server.0,
        user.map(|user| user.0),
        Json(content) as _,
        problem,
        &history::keys(content),
        &history::users(content),
    );
    if posted.fetch_optional(tx.db()).await? == Some(false) {
        tx.run(Job::Log { server });
    }
    Ok(())
}

pub struct LogEntry {
    pub id: i64,
    pub content: Json<LogLine>,
    pub usernames: Json<Usernames>,
    pub created_at: DateTime<Utc>,
}

pub async fn unposted(db: impl Db<'_>, server: ServerId) -> Result<Vec<LogEntry>> {
    sqlx::query_as!(
        LogEntry,
        r#"SELECT id, content AS "content: _", coalesce(usernames, '{}') AS "usernames!: _", created_at FROM log_entries
           WHERE server_id = $1 AND NOT posted AND NOT awaits_presence ORDER BY id LIMIT 40"#,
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

/// The server's problems, the latest first.
pub async fn problems(db: impl Db<'_>, server: ServerId) -> Result<Vec<LogEntry>> {
    sqlx::query_as!(
        LogEntry,
        r#"SELECT id, content AS "content: _", coalesce(usernames, '{}') AS "usernames!: _", created_at FROM log_entries
           WHERE server_id = $1 AND problem ORDER BY id DESC LIMIT 20"#,
        server.0
    )
    .fetch_all(db)
    .await
}
