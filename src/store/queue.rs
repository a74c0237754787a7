//! The jobs that graphile_worker runs. A job only says where to look: the work itself is in rows,
//! so running one twice, or once for many requests, is harmless.

use std::time::Duration;

use chrono::{DateTime, Utc};
use serde::{Deserialize, Serialize};
use serde_json::json;

use super::{Db, Result};
use crate::domain::{ProviderId, ServerId};

/// The one task identifier. The job's key tells the kinds apart.
pub const TASK: &str = "aetherpass";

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
        match self {
            Self::Sync { server } => format!("sync:{}", server.0),
            Self::Replies { server } => format!("replies:{}", server.0),
            Self::Log { server } => format!("log:{}", server.0),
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
pub async fn when_idle(db: impl Db<'_>, job: Job, delay: Duration) -> Result<()> {
    add(db, job, format!("{}:idle", job.key()), Some(Utc::now() + delay), 1).await
}

/// For a job that was asked for while it ran, since that run may have missed the new work.
pub async fn again(db: impl Db<'_>, job: Job, delay: Duration) -> Result<()> {
    add(db, job, format!("{}:again", job.key()), Some(Utc::now() + delay), 0).await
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
