//! Members who are owed a sync, in the order they should get it.

mod echoes;
mod size;

use std::time::Duration;

use chrono::{DateTime, Utc};
use sqlx::types::Json;

pub use self::{
    echoes::{Waiting, await_confirmation, note_event, waiting},
    size::{Size, size, untold, work_until_done},
};
use crate::{
    domain::{
        ServerId, UserId,
        plan::{Member, Step},
    },
    store::{Db, Result},
};

/// The most urgent comes first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, sqlx::Type)]
#[repr(i16)]
pub enum Urgency {
    /// A write of the bot's own crossed with a moderator's, such as a mute.
    Undo = -1,
    /// What lets somebody in who has just verified or come back.
    Access = 0,
    /// The first role and the removals of a fresh change that nobody is watching, such as a revocation.
    Change = 1,
    /// The rest of either.
    Remainder = 2,
    /// Somebody has joined, and is owed only the unverified role.
    Joiner = 3,
    /// Somebody has left, or has changed a role or nickname that the rules decide.
    Repair = 4,
    /// What a sweep found.
    Bulk = 5,
}

/// What a member in the backlog is waiting for. One can be in several lines.
#[derive(Clone, Copy, Debug, PartialEq, Eq, sqlx::Type)]
#[repr(i32)]
pub enum Line {
    /// To be read, or to have a plan without writes carried out.
    Plan = 0,
    Roles = 1,
    /// Those in the line for roles whom fast mode may write whole.
    Whole = 2,
    Nickname = 3,
}

#[derive(Clone)]
pub struct Entry {
    pub line: Line,
    pub server: ServerId,
    pub user: UserId,
    pub urgency: Urgency,
    pub queued_at: DateTime<Utc>,
    version: i64,
    pub attempts: i32,
    pub member: Option<Json<Member>>,
    pub member_age_seconds: Option<f64>,
    /// `member` includes writes whose effect has not been seen yet.
    pub unconfirmed: bool,
    /// Never during an erasure, which would delete the record that the write's event is checked against.
    pub may_be_written_whole: bool,
    pub erase: bool,
}

impl Entry {
    pub fn in_line(&self, line: Line) -> Self {
        Self { line, ..self.clone() }
    }
}

pub(in crate::store) async fn add(
    db: impl Db<'_>,
    server: ServerId,
    user: UserId,
    urgency: Urgency,
    erase: bool,
) -> Result<()> {
    sqlx::query!(
        "INSERT INTO backlog AS b (server_id, user_id, urgency, erase) VALUES ($1, $2, $4, $3)
         ON CONFLICT (server_id, user_id) DO UPDATE
         SET urgency = least(b.urgency, $4), version = b.version + 1, not_before = now(), attempts = 0,
             member = NULL, expected = NULL, erase = b.erase OR $3,
             failed_seconds = CASE WHEN $3 THEN 0 ELSE b.failed_seconds END,
             queued_at = CASE WHEN b.urgency <= $4 AND NOT $3 THEN b.queued_at ELSE excluded.queued_at END",
        server.0,
        user.0,
        erase,
        urgency as i16,
    )
    .execute(db)
    .await?;
    Ok(())
}

/// A member as last seen, and the writes that they are owed.
#[derive(Clone, Copy)]
pub struct Planned<'a> {
    pub member: &'a Member,
    pub steps: &'a [Step],
}

impl Planned<'_> {
    fn role_writes(&self) -> i32 {
        self.steps.iter().filter_map(Step::role).count() as i32
    }

    fn renames(&self) -> bool {
        self.steps.iter().any(|step| step.role().is_none())
    }
}

/// Adds what a sweep found. Members who are waiting already keep their place.
pub async fn add_bulk(
    db: impl Db<'_>,
    server: ServerId,
    found: &[(UserId, Option<Planned<'_>>)],
) -> Result<()> {
    let users: Vec<i64> = found.iter().map(|(user, _)| user.0).collect();
    let planned = || found.iter().map(|(_, planned)| planned.as_ref());
    let members: Vec<_> = planned().map(|plan| plan.map(|plan| Json(plan.member))).collect();
    sqlx::query!(
        "INSERT INTO backlog AS b (server_id, user_id, urgency, member, member_at, role_writes, renames)
         SELECT $1, user_id, $6, member, now(), role_writes, renames
         FROM unnest($2::bigint[], $3::jsonb[], $4::int[], $5::bool[])
             found (user_id, member, role_writes, renames)
         ORDER BY user_id
         ON CONFLICT (server_id, user_id) DO UPDATE
         SET version = b.version + 1, not_before = now(), member_at = now(), expected = NULL,
             member = CASE WHEN b.urgency > $7 THEN excluded.member END,
             role_writes = excluded.role_writes, renames = excluded.renames",
        server.0,
        &users,
        members as _,
        &planned().map(|plan| plan.map_or(1, Planned::role_writes)).collect::<Vec<_>>(),
        &planned().map(|plan| plan.is_some_and(Planned::renames)).collect::<Vec<_>>(),
        Urgency::Bulk as i16,
        Urgency::Change as i16,
    )
    .execute(db)
    .await?;
    Ok(())
}

/// The first member who is due in each line, and then the first change and the first joiner, whichever
/// line they are in. The line for whole writes is left out unless `fast`.
pub async fn first_in_lines(db: impl Db<'_>, server: ServerId, fast: bool) -> Result<Vec<Entry>> {
    sqlx::query_as!(
        Entry,
        r#"WITH due AS NOT MATERIALIZED (
               SELECT *, member IS NULL OR writing OR (role_writes = 0 AND NOT renames) AS unplanned
               FROM backlog WHERE server_id = $1 AND not_before <= now()
           ), planned AS NOT MATERIALIZED (SELECT * FROM due WHERE member IS NOT NULL AND NOT writing)
           SELECT line AS "line!: _", server_id AS "server!", user_id AS "user!", urgency AS "urgency!: _",
                  queued_at AS "queued_at!", version AS "version!", attempts AS "attempts!",
                  CASE WHEN NOT writing THEN member END AS "member: _", erase AS "erase!",
                  extract(epoch FROM now() - member_at)::float8 AS member_age_seconds,
                  expected IS NOT NULL AS "unconfirmed!",
                  singly_until <= now() AND NOT erase AS "may_be_written_whole!"
           FROM (
               (SELECT 0 AS line, * FROM due WHERE unplanned ORDER BY urgency, queued_at LIMIT 1)
               UNION ALL (SELECT 1, * FROM planned WHERE role_writes > 0
                          ORDER BY urgency, queued_at LIMIT 1)
               UNION ALL (SELECT 2, * FROM planned WHERE $2 AND role_writes > 0 AND singly_until <= now() AND NOT erase
                          ORDER BY urgency, queued_at LIMIT 1)
               UNION ALL (SELECT 3, * FROM planned WHERE renames ORDER BY urgency, queued_at LIMIT 1)
               UNION ALL (SELECT CASE WHEN unplanned THEN 0 WHEN role_writes > 0 THEN 1 ELSE 3 END, first.*
                          FROM unnest($3::smallint[]) wanted, LATERAL (
                              SELECT * FROM due WHERE urgency = wanted AND urgency <= 3 ORDER BY queued_at LIMIT 1
                          ) first)
           ) firsts"#,
        server.0,
        fast,
        &[Urgency::Change as i16, Urgency::Joiner as i16],
    )
    .fetch_all(db)
    .await
}

/// When the first postponed entry comes due, of those that were not due at `since`.
pub async fn next_due(
    db: impl Db<'_>,
    server: ServerId,
    since: DateTime<Utc>,
) -> Result<Option<DateTime<Utc>>> {
    sqlx::query_scalar!(
        "SELECT min(not_before) FROM backlog WHERE server_id = $1 AND attempts > 0 AND not_before > $2",
        server.0,
        since,
    )
    .fetch_one(db)
    .await
}

/// Whether no newer request or event has come since the entry was read.
pub async fn is_current(db: impl Db<'_>, entry: &Entry) -> Result<bool> {
    let row = sqlx::query!(
        "SELECT version FROM backlog WHERE server_id = $1 AND user_id = $2 AND version = $3",
        entry.server.0,
        entry.user.0,
        entry.version,
    );
    Ok(row.fetch_optional(db).await?.is_some())
}

/// Notes that a write is on its way, which turns `before` into `after`. False if a newer request or an
/// event has outdated the plan.
pub async fn begin_write(
    db: impl Db<'_>,
    entry: &Entry,
    before: &Member,
    after: &Member,
) -> Result<bool> {
    let begun = sqlx::query!(
        "UPDATE backlog SET writing = true,
             expected = array_append(coalesce(CASE WHEN NOT $6 THEN expected END, ARRAY[$4::jsonb]), $5)
         WHERE server_id = $1 AND user_id = $2 AND version = $3",
        entry.server.0,
        entry.user.0,
        entry.version,
        Json(before) as _,
        Json(after) as _,
        entry.member.is_none(),
    );
    Ok(begun.execute(db).await?.rows_affected() > 0)
}

/// Takes back [`begin_write`], for a write that has certainly changed nothing.
pub async fn cancel_write(db: impl Db<'_>, entry: &Entry) -> Result<()> {
    sqlx::query!(
        "UPDATE backlog SET expected = CASE WHEN cardinality(expected) > 2 THEN expected[:cardinality(expected) - 1] END
         WHERE server_id = $1 AND user_id = $2 AND version = $3",
        entry.server.0,
        entry.user.0,
        entry.version,
    )
    .execute(db)
    .await?;
    Ok(())
}

/// Keeps the member as last seen, with what is left to do. False if a newer request has won.
pub async fn progress(
    db: impl Db<'_>,
    entry: &Entry,
    planned: Planned<'_>,
    urgency: Urgency,
) -> Result<bool> {
    let kept = sqlx::query!(
        "UPDATE backlog SET member = $4, urgency = $5, role_writes = $6, renames = $7, writing = false,
                            member_at = CASE WHEN $8 THEN now() ELSE member_at END,
                            expected = CASE WHEN expected[cardinality(expected)] = $4 AND (writing OR NOT $8)
                                            THEN expected END
         WHERE server_id = $1 AND user_id = $2 AND version = $3",
        entry.server.0,
        entry.user.0,
        entry.version,
        Json(planned.member) as _,
        urgency as i16,
        planned.role_writes(),
        planned.renames(),
        entry.member.is_none(),
    );
    Ok(kept.execute(db).await?.rows_affected() > 0)
}

/// Keeps fast mode from writing this member whole for a while.
pub async fn write_singly(db: impl Db<'_>, entry: &Entry, time: Duration) -> Result<()> {
    sqlx::query!(
        "UPDATE backlog SET singly_until = now() + make_interval(secs => $3)
         WHERE server_id = $1 AND user_id = $2",
        entry.server.0,
        entry.user.0,
        time.as_secs_f64(),
    )
    .execute(db)
    .await?;
    Ok(())
}

/// Forgets the member as last seen, so that the next step reads them again. False if they are not
/// waiting.
pub async fn forget_last_seen(db: impl Db<'_>, server: ServerId, user: UserId) -> Result<bool> {
    let forgotten = sqlx::query!(
        "UPDATE backlog SET member = NULL, expected = NULL, version = version + 1
         WHERE server_id = $1 AND user_id = $2",
        server.0,
        user.0,
    );
    Ok(forgotten.execute(db).await?.rows_affected() > 0)
}

/// Puts the member off after a failure. The write may have landed, so they are read again.
pub async fn postpone(db: impl Db<'_>, entry: &Entry, wait: Duration) -> Result<()> {
    sqlx::query!(
        "UPDATE backlog SET member = NULL, expected = NULL, attempts = attempts + 1,
                            failed_seconds = failed_seconds + $3, not_before = now() + make_interval(secs => $3)
         WHERE server_id = $1 AND user_id = $2",
        entry.server.0,
        entry.user.0,
        wait.as_secs_f64(),
    )
    .execute(db)
    .await?;
    Ok(())
}

/// Keeps a member who is owed nothing yet, to be read again when a repair is due. False if a newer
/// request has won.
pub async fn await_repair(db: impl Db<'_>, entry: &Entry, wait: Duration) -> Result<bool> {
    let kept = sqlx::query!(
        "UPDATE backlog SET member = NULL, expected = NULL, writing = false, role_writes = 0, renames = false,
                            urgency = greatest(urgency, $5), attempts = 1, not_before = now() + make_interval(secs => $4)
         WHERE server_id = $1 AND user_id = $2 AND version = $3",
        entry.server.0,
        entry.user.0,
        entry.version,
        wait.as_secs_f64(),
        Urgency::Repair as i16,
    );
    Ok(kept.execute(db).await?.rows_affected() > 0)
}

/// Takes the member off the backlog. False if a newer request keeps them on it.
pub async fn settle(db: impl Db<'_>, entry: &Entry) -> Result<bool> {
    let settled = sqlx::query!(
        "DELETE FROM backlog WHERE server_id = $1 AND user_id = $2 AND version = $3",
        entry.server.0,
        entry.user.0,
        entry.version,
    );
    Ok(settled.execute(db).await?.rows_affected() > 0)
}
