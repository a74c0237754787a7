//! Writes to one member that did not last, or that Discord refused.

use std::{collections::BTreeSet, ops::RangeInclusive};

use crate::{
    domain::{
        RoleId, ServerId, UserId,
        plan::{Write, WriteBackoff},
    },
    store::{Db, Result},
};

const NICKNAME: i64 = 0;

fn columns(write: Write) -> (i64, bool) {
    match write {
        Write::Give(role) => (role.0, true),
        Write::Take(role) => (role.0, false),
        Write::Nickname => (NICKNAME, true),
    }
}

fn write(role: i64, giving: bool) -> Write {
    match (role, giving) {
        (NICKNAME, _) => Write::Nickname,
        (role, true) => Write::Give(RoleId(role)),
        (role, false) => Write::Take(RoleId(role)),
    }
}

pub struct Stored {
    pub user: UserId,
    pub write: Write,
    pub backoff: WriteBackoff,
}

pub async fn in_range(
    db: impl Db<'_>,
    server: ServerId,
    users: RangeInclusive<UserId>,
) -> Result<Vec<Stored>> {
    sqlx::query!(
        r#"SELECT user_id, role_id, giving, refused, rounds, waiting, retry_at > now() AS "paused!"
           FROM setbacks WHERE server_id = $1 AND user_id BETWEEN $2 AND $3 ORDER BY user_id, role_id"#,
        server.0,
        users.start().0,
        users.end().0,
    )
    .map(|row| Stored {
        user: row.user_id.into(),
        write: write(row.role_id, row.giving),
        backoff: WriteBackoff {
            refused: row.refused,
            rounds: row.rounds,
            paused: row.paused,
            waiting: row.waiting,
        },
    })
    .fetch_all(db)
    .await
}

/// The writes in a server that are owed and held back.
pub async fn waiting(db: impl Db<'_>, server: ServerId) -> Result<Vec<Stored>> {
    let mut all = in_range(db, server, UserId(0)..=UserId(i64::MAX)).await?;
    all.retain(|stored| stored.backoff.waiting);
    Ok(all)
}

/// Records that a write has been repaired for the `rounds`th time in a row.
pub async fn note_repair(
    db: impl Db<'_>,
    server: ServerId,
    user: UserId,
    write: Write,
    rounds: i32,
) -> Result<()> {
    let (role, giving) = columns(write);
    sqlx::query!(
        "INSERT INTO setbacks
         VALUES ($1, $2, $3, $4, false, $5, now() + make_interval(secs => $6), false, false)
         ON CONFLICT (server_id, user_id, role_id, giving) DO UPDATE
         SET refused = false, rounds = $5, retry_at = excluded.retry_at, waiting = false",
        server.0,
        user.0,
        role,
        giving,
        rounds,
        WriteBackoff::pause_after(rounds).as_secs_f64(),
    )
    .execute(db)
    .await?;
    Ok(())
}

/// Records a refusal. Returns for how many members Discord has refused this role since it last
/// accepted it for anyone.
pub async fn note_refusal(
    db: impl Db<'_>,
    server: ServerId,
    user: UserId,
    write: Write,
) -> Result<i64> {
    let (role, giving) = columns(write);
    sqlx::query_scalar!(
        r#"INSERT INTO setbacks AS s
           VALUES ($1, $2, $3, $4, true, 0, now() + make_interval(secs => $5), true, true)
           ON CONFLICT (server_id, user_id, role_id, giving) DO UPDATE
           SET refused = true, retry_at = excluded.retry_at, waiting = true,
               blames_role = s.blames_role OR NOT s.refused
           RETURNING blames_role::int + (
               SELECT count(DISTINCT user_id) FROM setbacks
               WHERE server_id = $1 AND role_id = $3 AND blames_role AND user_id <> $2
           ) AS "members!""#,
        server.0,
        user.0,
        role,
        giving,
        WriteBackoff::PAUSE_AFTER_REFUSAL.as_secs_f64(),
    )
    .fetch_one(db)
    .await
}

/// Records that Discord has accepted a write of this role, so earlier refusals were about members.
pub async fn clear_blame_of_role(db: impl Db<'_>, server: ServerId, role: RoleId) -> Result<()> {
    sqlx::query!(
        "UPDATE setbacks SET blames_role = false WHERE server_id = $1 AND role_id = $2 AND blames_role",
        server.0,
        role.0,
    )
    .execute(db)
    .await?;
    Ok(())
}

/// Records which of a member's writes are owed and held back.
pub async fn set_waiting(
    db: impl Db<'_>,
    server: ServerId,
    user: UserId,
    waiting: &BTreeSet<Write>,
) -> Result<()> {
    let (roles, giving): (Vec<_>, Vec<_>) = waiting.iter().copied().map(columns).unzip();
    sqlx::query!(
        "UPDATE setbacks SET waiting = (role_id, giving) IN (SELECT * FROM unnest($3::bigint[], $4::bool[]))
         WHERE server_id = $1 AND user_id = $2",
        server.0,
        user.0,
        &roles,
        &giving,
    )
    .execute(db)
    .await?;
    Ok(())
}

/// Gives each held-back write in a server one more try. Members who were refused before then do not
/// count against a role again.
pub(in crate::store) async fn end_pauses(db: impl Db<'_>, server: ServerId) -> Result<()> {
    sqlx::query!(
        "UPDATE setbacks SET retry_at = least(retry_at, now()), blames_role = false
         WHERE ctid = ANY(ARRAY(SELECT ctid FROM setbacks WHERE server_id = $1 FOR NO KEY UPDATE SKIP LOCKED))",
        server.0
    )
    .execute(db)
    .await?;
    Ok(())
}

/// Forgets the setbacks that have not recurred for ten minutes, and returns the members who are
/// due another try and are not in the backlog.
pub async fn due(db: impl Db<'_>) -> Result<Vec<(ServerId, UserId)>> {
    sqlx::query!(
        "WITH over AS (DELETE FROM setbacks WHERE NOT waiting AND retry_at < now() - interval '10 minutes')
         SELECT DISTINCT server_id, user_id FROM setbacks s WHERE waiting AND retry_at <= now()
             AND NOT EXISTS (SELECT FROM backlog WHERE server_id = s.server_id AND user_id = s.user_id)
         LIMIT 1000"
    )
    .map(|row| (row.server_id.into(), row.user_id.into()))
    .fetch_all(db)
    .await
}
