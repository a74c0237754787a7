//! How far each server's audit log has been read. Each entry is read once, in order.

use crate::{
    domain::{ServerId, UserId},
    store::{Db, Result, Tx, db::queue::Job},
};

/// One minute, as a difference between two of Discord's IDs.
const MINUTE: i64 = 60_000 << 22;

#[derive(Clone, Copy)]
pub struct Unread {
    /// The ID of the last entry that has been dealt with.
    pub after: i64,
    pub(in crate::store) requests: i32,
}

/// Asks for a read, since events may have been missed. A new server's log counts from now.
pub async fn request_read(db: impl Db<'_>, server: ServerId) -> Result<()> {
    sqlx::query!(
        "INSERT INTO audit_logs AS a VALUES ($1) ON CONFLICT (server_id) DO UPDATE SET requests = a.requests + 1",
        server.0
    )
    .execute(db)
    .await?;
    Ok(())
}

/// Takes in the event of an entry about a member's roles, and asks for a read if it can matter. Otherwise
/// the log counts as read up to a minute before it, so that no read goes through a whole backfill.
pub async fn note_entry(
    tx: &mut Tx,
    (server, member): (ServerId, UserId),
    entry: i64,
    is_own: bool,
) -> Result<()> {
    let matters = sqlx::query_scalar!(
        r#"WITH entry AS (
               SELECT EXISTS (SELECT FROM withheld_roles WHERE server_id = $1 AND user_id = $2)
                      OR NOT $3 AND EXISTS (SELECT FROM shares WHERE server_id = $1 AND user_id = $2) AS matters
           )
           UPDATE audit_logs SET requests = requests + (matters OR requests > 0)::int,
                                 read_to = CASE WHEN matters OR requests > 0 THEN read_to ELSE $4 END
           FROM entry WHERE server_id = $1 AND (matters OR requests > 0 OR read_to < $4 - $5::bigint)
           RETURNING requests > 0 AS "matters!""#,
        server.0,
        member.0,
        is_own,
        entry - MINUTE,
        MINUTE,
    );
    if matters.fetch_optional(tx.db()).await? == Some(true) {
        tx.run(Job::Sync { server });
    }
    Ok(())
}

/// Records that all is dealt with up to this entry. The requests in `answered` are done.
pub async fn note_read(
    db: impl Db<'_>,
    server: ServerId,
    last_entry: i64,
    answered: Option<Unread>,
) -> Result<()> {
    sqlx::query!(
        "UPDATE audit_logs SET read_to = greatest(read_to, $2), requests = greatest(requests - $3, 0) WHERE server_id = $1",
        server.0,
        last_entry,
        answered.map_or(0, |unread| unread.requests),
    )
    .execute(db)
    .await?;
    Ok(())
}

/// Whether the server knows of anybody whom an entry could concern.
pub async fn can_matter(db: impl Db<'_>, server: ServerId) -> Result<bool> {
    sqlx::query_scalar!(
        r#"SELECT EXISTS (SELECT FROM shares WHERE server_id = $1 UNION ALL SELECT FROM former_shares WHERE server_id = $1
                          UNION ALL SELECT FROM ledger WHERE server_id = $1 UNION ALL SELECT FROM blocks WHERE server_id = $1) AS "any!""#,
        server.0,
    )
    .fetch_one(db)
    .await
}

/// Passes over all that has happened until now.
pub async fn skip(db: impl Db<'_>, server: ServerId) -> Result<()> {
    sqlx::query!(
        "UPDATE audit_logs SET read_to = snowflake_at(now()), requests = 0 WHERE server_id = $1",
        server.0
    )
    .execute(db)
    .await?;
    Ok(())
}
