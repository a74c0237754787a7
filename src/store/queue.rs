//! The jobs that graphile_worker runs. A job only says where to look: the work itself is in rows,
//! so running one twice, or once for many requests, is harmless.

use chrono::{DateTime, Utc};
use serde::{Deserialize, Serialize};
use serde_json::json;

use super::{Db, Result};
use crate::domain::{ProviderId, ServerId};

/// The one task identifier. The job's key tells the kinds apart.
pub const TASK: &str = "aetherpass";
/// Stored in queued jobs: with another number, a server could briefly have two writers.
const QUEUES: i64 = 251;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case", tag = "kind")]
pub enum Job {
    Sync { server: ServerId },
    Replies { server: ServerId },
    Log { server: ServerId },
    Recheck { provider: ProviderId },
    Revoke { provider: ProviderId },
    Notices,
    Upkeep,
}

impl Job {
    pub fn key(self) -> String {
        self.name(|server| server.0)
    }

    /// A queue runs one job at a time, across all processes. Servers share a fixed number of
    /// queues, because graphile_worker locks every idle queue's row each time it fetches a job.
    fn queue(self) -> String {
        self.name(|server| (server.0 >> 22).rem_euclid(QUEUES))
    }

    fn name(self, number: fn(ServerId) -> i64) -> String {
        match self {
            Self::Sync { server } => format!("sync:{}", number(server)),
            Self::Replies { server } => format!("replies:{}", number(server)),
            Self::Log { server } => format!("log:{}", number(server)),
            Self::Recheck { provider } => format!("recheck:{}", provider.key()),
            Self::Revoke { provider } => format!("revoke:{}", provider.key()),
            Self::Notices => "notices".into(),
            Self::Upkeep => "upkeep".into(),
        }
    }
}

pub async fn now(db: impl Db<'_>, job: Job) -> Result<()> {
    add(db, job, job.key(), None, 0).await
}

/// Behind all that a person is waiting for: ten thousand start-up sweeps delay nobody.
pub async fn when_idle(db: impl Db<'_>, job: Job) -> Result<()> {
    add(db, job, format!("{}:idle", job.key()), None, 1).await
}

/// Has a key of its own, so that it never postpones a request for the same job now.
pub async fn later(db: impl Db<'_>, job: Job, at: DateTime<Utc>) -> Result<()> {
    add(db, job, format!("{}:later", job.key()), Some(at), 0).await
}

async fn add(
    db: impl Db<'_>,
    job: Job,
    key: String,
    at: Option<DateTime<Utc>>,
    priority: i32,
) -> Result<()> {
    sqlx::query!(
        "SELECT FROM graphile_worker.add_job($1, $2::jsonb::json, queue_name => $3, run_at => $4,
             max_attempts => 32767, job_key => $5, priority => $6)",
        TASK,
        json!(job),
        job.queue(),
        at,
        key,
        priority,
    )
    .execute(db)
    .await?;
    Ok(())
}

/// Makes the workers look now, ahead of their next poll, if there is a job that they could start.
pub async fn nudge(db: impl Db<'_>) -> Result<()> {
    sqlx::query!(
        r#"SELECT pg_notify('jobs:insert', '{"count":1}')::text WHERE EXISTS (
               SELECT FROM graphile_worker._private_jobs j
               JOIN graphile_worker._private_job_queues q ON q.id = j.job_queue_id
               WHERE j.is_available AND q.is_available AND j.run_at <= now()
           )"#
    )
    .fetch_optional(db)
    .await?;
    Ok(())
}
