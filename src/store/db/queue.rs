//! The jobs that graphile_worker runs. A job only says where to look: the work itself is in rows,
//! so running one twice, or once for many requests, is harmless.

use std::time::Duration;

use chrono::{DateTime, Utc};
use serde::{Deserialize, Serialize};
use serde_json::json;

use crate::{
    domain::{ProviderId, ServerId, clock, schedule},
    store::{Db, Result},
};

/// The one task identifier. The job's key tells the kinds apart.
pub const TASK: &str = "aetherpass";

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case", tag = "kind")]
pub enum Job {
    Sync { server: ServerId },
    Replies { server: ServerId },
    Log { server: ServerId },
    Panels { server: ServerId },
    Welcomes { server: ServerId },
    ApiKeys { server: ServerId },
    Recheck { provider: ProviderId },
    Revoke { provider: ProviderId },
    Import { server: ServerId },
    Lodestone,
    Codes,
    Notices,
    Upkeep,
}

impl Job {
    pub fn key(self) -> String {
        match self {
            Self::Sync { server } => format!("sync:{}", server.0),
            Self::Replies { server } => format!("replies:{}", server.0),
            Self::Log { server } => format!("log:{}", server.0),
            Self::Recheck { provider } => format!("recheck:{}", provider.key()),
            Self::Revoke { provider } => format!("revoke:{}", provider.key()),
            Self::Import { server } => format!("import:{}", server.0),
            Self::Panels { server } => format!("panels:{}", server.0),
            Self::Welcomes { server } => format!("welcomes:{}", server.0),
            Self::ApiKeys { server } => format!("api_keys:{}", server.0),
            Self::Codes => "codes".into(),
            Self::Lodestone => "lodestone".into(),
            Self::Notices => "notices".into(),
            Self::Upkeep => "upkeep".into(),
        }
    }
}

/// Why a job is queued. Each has a key of its own, so that none postpones another.
#[derive(Clone, Copy)]
pub enum Occasion {
    /// There is new work.
    Asked,
    /// It was asked for while it ran, and that run may have missed the new work.
    Again,
    /// It goes on where it had to stop.
    Later,
    /// Nobody is waiting for it, as with the sweeps at start-up.
    Idle,
    /// It is running outside the queue, and this takes over if that process dies.
    Takeover,
}

impl Occasion {
    /// The job's key in the queue, and its priority. The lowest number goes first.
    fn place(self, job: Job) -> (String, i32) {
        let (suffix, priority) = match self {
            Self::Asked => ("", -1),
            Self::Again => (":again", -1),
            Self::Later => (":later", 0),
            Self::Idle => (":idle", 1),
            Self::Takeover => (":takeover", 0),
        };
        (job.key() + suffix, priority)
    }
}

pub async fn now(db: impl Db<'_>, job: Job) -> Result<()> {
    add(db, job, Occasion::Asked, None).await
}

pub async fn add(
    db: impl Db<'_>,
    job: Job,
    occasion: Occasion,
    at: Option<DateTime<Utc>>,
) -> Result<()> {
    let (key, priority) = occasion.place(job);
    sqlx::query!(
        "SELECT FROM graphile_worker.add_job($1, $2::jsonb::json, run_at => $3,
             max_attempts => 32767, job_key => $4, priority => $5)",
        TASK,
        json!(job),
        at,
        key,
        priority,
    )
    .execute(db)
    .await?;
    Ok(())
}

pub async fn remove(db: impl Db<'_>, job: Job, occasion: Occasion) -> Result<()> {
    sqlx::query!("SELECT FROM graphile_worker.remove_job($1)", occasion.place(job).0)
        .execute(db)
        .await?;
    Ok(())
}

/// Adds a job again if it has come due and still waits. Adding is what makes the workers look
/// ahead of their next poll.
pub async fn wake(db: impl Db<'_>, job: Job, occasion: Occasion) -> Result<()> {
    sqlx::query!(
        "SELECT FROM graphile_worker.jobs due, graphile_worker.add_job($1, $2::jsonb::json,
             run_at => due.run_at, max_attempts => 32767, job_key => due.key, priority => due.priority)
         WHERE due.id = (SELECT id FROM graphile_worker.jobs
                         WHERE key = $3 AND run_at <= now() AND locked_at IS NULL)",
        TASK,
        json!(job),
        occasion.place(job).0,
    )
    .execute(db)
    .await?;
    Ok(())
}

/// When a job that has returned wants to run again, unasked.
pub enum Next {
    Never,
    At(DateTime<Utc>),
}

impl Next {
    pub fn after(wait: Duration) -> Self {
        Self::At(schedule::after(clock::now(), wait))
    }

    pub fn soon() -> Self {
        Self::after(Duration::ZERO)
    }
}

impl From<Option<DateTime<Utc>>> for Next {
    fn from(due: Option<DateTime<Utc>>) -> Self {
        due.map_or(Self::Never, Self::At)
    }
}
