//! Discord can accept a write and not make it, so a member stays in the backlog until each of their
//! writes has been seen. Its event is recognised by what was sent.

use std::time::Duration;

use sqlx::types::Json;

use super::{Entry, Urgency};
use crate::{
    domain::{ServerId, UserId, plan::Member},
    store::{Db, Pool, Result, Tx, sync::ledger},
};

/// Keeps a member whose writes are all made, to be read again after `wait`. With `by_event`, the
/// event of their last write ends that. False if a newer request has won.
pub async fn await_confirmation(
    db: impl Db<'_>,
    entry: &Entry,
    wait: Duration,
    by_event: bool,
) -> Result<bool> {
    let kept = sqlx::query!(
        "UPDATE backlog SET member = NULL, writing = false, role_writes = 0, renames = false,
                            expected = CASE WHEN $5 THEN expected END, urgency = greatest(urgency, $6),
                            attempts = attempts + 1, failed_seconds = failed_seconds + $4,
                            not_before = now() + make_interval(secs => $4)
         WHERE server_id = $1 AND user_id = $2 AND version = $3 AND expected IS NOT NULL",
        entry.server.0,
        entry.user.0,
        entry.version,
        wait.as_secs_f64(),
        by_event,
        Urgency::Repair as i16,
    );
    Ok(kept.execute(db).await?.rows_affected() > 0)
}

/// Takes in an event that shows the member as one of the bot's writes should have left them, which
/// confirms that write and those before it. False if it shows anything else.
pub async fn note_event(db: &Pool, server: ServerId, member: &Member) -> Result<bool> {
    let user = member.id;
    let json = Json(member);
    let is_expected = sqlx::query!(
        "SELECT FROM backlog WHERE server_id = $1 AND user_id = $2 AND $3 = ANY(expected[2:])",
        server.0,
        user.0,
        json as _,
    );
    if is_expected.execute(db).await?.rows_affected() == 0 {
        return Ok(false);
    }
    let mut tx = Tx::for_user(db, user).await?;
    let confirmed = sqlx::query!(
        r#"UPDATE backlog new SET expected = CASE WHEN seen < cardinality(old.expected) THEN old.expected[seen:] END
           FROM backlog old, array_position(old.expected, $3, 2) seen
           WHERE (new.server_id, new.user_id, new.version) = ($1, $2, old.version)
             AND (old.server_id, old.user_id) = ($1, $2) AND seen IS NOT NULL
           RETURNING old.expected[1] AS "first!: Json<Member>",
                     old.expected[cardinality(old.expected)] AS "last!: Json<Member>",
                     new.expected IS NULL AND new.member IS NULL AND NOT new.writing AS "is_done!""#,
        server.0,
        user.0,
        json as _,
    );
    let Some(row) = confirmed.fetch_optional(tx.db()).await? else { return Ok(false) };
    let gone: Vec<_> =
        (&(&row.first.roles - &member.roles) - &row.last.roles).into_iter().collect();
    if !gone.is_empty() {
        ledger::remove(tx.db(), server, user, &gone).await?;
    }
    ledger::note_held(tx.db(), server, user, &member.roles).await?;
    if row.is_done {
        sqlx::query!("DELETE FROM backlog WHERE server_id = $1 AND user_id = $2", server.0, user.0)
            .execute(tx.db())
            .await?;
    }
    tx.commit().await?;
    Ok(true)
}

pub enum Waiting {
    /// They are owed no write that is known of.
    No,
    Yes {
        last_seen: Option<Member>,
    },
}

pub async fn waiting(db: impl Db<'_>, server: ServerId, user: UserId) -> Result<Waiting> {
    let member = sqlx::query_scalar!(
        r#"SELECT coalesce(expected[1], member) AS "member: Json<Member>" FROM backlog
           WHERE server_id = $1 AND user_id = $2 AND (role_writes > 0 OR renames OR not_before <= now())"#,
        server.0,
        user.0,
    );
    Ok(match member.fetch_optional(db).await? {
        Some(member) => Waiting::Yes { last_seen: member.map(|json| json.0) },
        None => Waiting::No,
    })
}
