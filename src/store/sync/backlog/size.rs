//! How much work a server's backlog holds, in all and ahead of one member.

use std::time::Duration;

use chrono::{DateTime, Utc};

use super::Entry;
use crate::{
    domain::{ServerId, UserId, bucket::Work},
    store::{Db, Result},
};

#[derive(Default)]
pub struct Size {
    pub work: Work,
    pub retrying: i64,
    pub oldest: Option<DateTime<Utc>>,
    pub sweeping: bool,
}

fn work(members: i64, reads: i64, role_writes: i64, renames: i64) -> Work {
    let [members, reads, role_writes, renames] =
        [members, reads, role_writes, renames].map(|count| count.try_into().unwrap_or(u32::MAX));
    Work { members, reads, role_writes, renames }
}

pub async fn size(db: impl Db<'_>, server: ServerId) -> Result<Size> {
    sqlx::query!(
        r#"SELECT count(*) AS "members!", coalesce(sum(role_writes), 0) AS "role_writes!",
                  count(*) FILTER (WHERE renames) AS "renames!", count(*) - count(member) AS "reads!",
                  -- Waiting for a write to be confirmed counts as one attempt.
                  count(*) FILTER (WHERE attempts > (role_writes = 0 AND NOT renames)::int) AS "retrying!",
                  min(queued_at) AS oldest,
                  EXISTS (SELECT FROM servers WHERE id = $1 AND sweep_after IS NOT NULL) AS "sweeping!"
           FROM backlog WHERE server_id = $1"#,
        server.0
    )
    .map(|row| Size {
        work: work(row.members, row.reads, row.role_writes, row.renames),
        retrying: row.retrying,
        oldest: row.oldest,
        sweeping: row.sweeping,
    })
    .fetch_one(db)
    .await
}

/// The work up to the end of this member's fresh change: theirs, that of those who came earlier,
/// and the access of those who came later.
pub async fn work_until_done(db: impl Db<'_>, entry: &Entry) -> Result<Work> {
    sqlx::query!(
        r#"SELECT count(*) AS "members!", count(*) - count(member) AS "reads!",
                  coalesce(sum(CASE WHEN queued_at <= $2 THEN role_writes ELSE 1 END), 0) AS "role_writes!",
                  count(*) FILTER (WHERE renames AND queued_at <= $2) AS "renames!"
           FROM backlog WHERE server_id = $1 AND urgency <= 2 AND (urgency <= 1 OR queued_at <= $2)"#,
        entry.server.0,
        entry.queued_at,
    )
    .map(|row| work(row.members, row.reads, row.role_writes, row.renames))
    .fetch_one(db)
    .await
}

/// A member who waits for access, and whose reply says nothing of that yet.
pub struct Untold {
    pub user: UserId,
    /// Theirs, and that of each member ahead.
    pub work: Work,
    pub postponed_for: Duration,
}

/// `writes_each` is how many roles it takes to let one member in.
pub async fn untold(db: impl Db<'_>, server: ServerId, writes_each: i64) -> Result<Vec<Untold>> {
    sqlx::query!(
        r#"SELECT user_id, place AS "place!", reads AS "reads!",
                  extract(epoch FROM not_before - now())::float8 AS "postponed_for!"
           FROM (SELECT user_id, not_before, count(*) OVER ahead AS place,
                        count(*) FILTER (WHERE member IS NULL) OVER ahead AS reads
                 FROM backlog WHERE server_id = $1 AND urgency <= 0
                 WINDOW ahead AS (ORDER BY urgency, queued_at)) line
           WHERE user_id IN (SELECT user_id FROM replies WHERE server_id = $1 AND content IS NULL)"#,
        server.0,
    )
    .map(|row| Untold {
        user: row.user_id.into(),
        work: work(row.place, row.reads, row.place * writes_each, 0),
        postponed_for: Duration::try_from_secs_f64(row.postponed_for).unwrap_or_default(),
    })
    .fetch_all(db)
    .await
}
