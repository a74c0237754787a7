//! Runs graphile_worker, and starts it again when it loses Postgres.

use std::{future::ready, sync::Arc, time::Duration};

use chrono::Utc;
use graphile_worker::{
    IntoTaskHandlerResult, JobComplete, JobStart, TaskHandler, WorkerContext, WorkerOptions,
};
use tokio::time::sleep;
use tracing::Instrument;

use super::{Next, messages, recheck, revoke, sync, upkeep};
use crate::{
    services::Services,
    store::{
        Pool,
        queue::{self, Job},
    },
};

/// Jobs give their slot back instead of waiting for a rate limit, so a few go a long way.
const SLOTS: usize = 8;
const POLL: Duration = Duration::from_millis(500);
/// A killed process's jobs are free again after this long.
const DEAD_AFTER: Duration = Duration::from_secs(8);

pub async fn run(services: Arc<Services>) {
    while !services.shutdown.is_cancelled() {
        if let Err(error) = work(&services).await {
            tracing::warn!("the job worker stopped, and starts again: {error:#}");
        }
        services.shutdown.run_until_cancelled(sleep(Duration::from_secs(1))).await;
    }
}

async fn work(services: &Arc<Services>) -> anyhow::Result<()> {
    // graphile_worker starts at most one job per slot for each notification or poll, and fewer
    // when the slots race. Without this, a line of due jobs would move twice a second.
    let nudge = {
        let db = services.db.clone();
        move || {
            nudge_after(&db, Duration::ZERO);
            ready(())
        }
    };
    let nudge_too = nudge.clone();
    let worker = WorkerOptions::default()
        .on(JobStart, move |_| nudge())
        .on(JobComplete, move |_| nudge_too())
        .pg_pool(services.db.clone())
        .concurrency(SLOTS)
        .poll_interval(POLL)
        .heartbeat_interval(Duration::from_secs(2))
        .sweep_interval(Duration::from_secs(2))
        .sweep_threshold(DEAD_AFTER)
        .recovery_delay(Duration::ZERO)
        .listen_os_shutdown_signals(false)
        .shutdown_signal(services.shutdown.clone().cancelled_owned())
        .shutdown_grace_period(Duration::from_millis(1500))
        .shutdown_interrupted_job_retry_delay(Duration::ZERO)
        .add_extension(services.clone())
        .define_job::<Job>()
        .init()
        .await?;
    queue::now(&services.db, Job::Upkeep).await?;
    for provider in &services.providers {
        queue::now(&services.db, Job::Recheck { provider: provider.id() }).await?;
    }
    Ok(worker.run().await?)
}

impl TaskHandler for Job {
    const IDENTIFIER: &'static str = queue::TASK;

    async fn run(self, context: WorkerContext) -> impl IntoTaskHandlerResult {
        let services = context.get_ext::<Arc<Services>>().ok_or("the worker has no services")?;
        let span = tracing::info_span!("job", key = self.key());
        run_and_reschedule(services, self).instrument(span).await.map_err(|error| error.to_string())
    }
}

/// A failure is rescheduled like any other run: owed work never runs out of attempts.
async fn run_and_reschedule(services: &Arc<Services>, job: Job) -> sqlx::Result<()> {
    let result = match job {
        Job::Sync { server } => sync::run(services, server).await,
        Job::Replies { server } => messages::edit_replies(services, server).await,
        Job::Log { server } => messages::post_log(services, server).await,
        Job::Notices => messages::send_notices(services).await,
        Job::Recheck { provider } => recheck::run(services, provider).await,
        Job::Revoke { provider } => revoke::run(services, provider).await,
        Job::Upkeep => upkeep::run(services).await,
    };
    let next = result.unwrap_or_else(|error| {
        tracing::warn!("a job failed, and runs again: {error:#}");
        Next::after(Duration::from_secs(3))
    });
    let Next::At(at) = next else { return Ok(()) };
    queue::later(&services.db, job, at).await?;

    // A poll would come up to half a second late, which is half a rate-limit window wasted.
    if let Ok(wait) = (at - Utc::now()).to_std()
        && wait < Duration::from_secs(15)
    {
        nudge_after(&services.db, wait);
    }
    Ok(())
}

/// If it fails, the next poll does the same.
fn nudge_after(db: &Pool, wait: Duration) {
    let db = db.clone();
    tokio::spawn(async move {
        sleep(wait).await;
        _ = queue::nudge(&db).await;
    });
}
