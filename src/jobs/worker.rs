//! Runs graphile_worker, and starts it again when it loses Postgres.

use std::{sync::Arc, time::Duration};

use chrono::{DateTime, Utc};
use graphile_worker::{IntoTaskHandlerResult, TaskHandler, WorkerContext, WorkerOptions};
use tokio::{
    task::JoinHandle,
    time::{sleep, timeout},
};
use tokio_util::sync::CancellationToken;
use tracing::Instrument;

use super::{api_keys, messages, upkeep};
use crate::{
    domain::clock,
    facts,
    proofs::{
        code, import,
        oauth::{recheck, revoke},
    },
    roles::{panels, sync},
    services::Services,
    store::{
        Pool,
        db::queue::{self, Job, Next, Occasion},
    },
    worker_slot,
};

/// Jobs give their slot back instead of sleeping in it, so a few go a long way.
const SLOTS: usize = 11;
/// Every free slot asks at each poll, so this decides what an idle bot costs. New jobs are notified.
const POLL: Duration = Duration::from_secs(2);
/// A job that comes due within this time is woken on the dot: a poll would waste part of a window.
const WAKE_WITHIN: Duration = Duration::from_secs(15);
/// How soon a job is tried again that was asked for while it ran.
const WHILE_RUNNING: Duration = Duration::from_millis(250);
const HEARTBEAT: Duration = Duration::from_secs(2);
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
    let worker = WorkerOptions::default()
        .database(&services.queue_db)
        // Not its local queue, which can miss that it has run empty and then stalls for minutes.
        .concurrency(SLOTS)
        .poll_interval(POLL)
        .heartbeat_interval(HEARTBEAT)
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
    if services.lodestone.is_some() {
        queue::now(&services.db, Job::Lodestone).await?;
    }
    for provider in &services.providers {
        queue::now(&services.db, Job::Recheck { provider: provider.id() }).await?;
    }
    Ok(worker.run().await?)
}

impl TaskHandler for Job {
    const IDENTIFIER: &'static str = queue::TASK;

    async fn run(self, context: WorkerContext) -> impl IntoTaskHandlerResult {
        let services = context.get_ext::<Arc<Services>>().ok_or("the worker has no services")?;
        run_in_slot(services, self).await.map_err(|error| error.to_string())
    }
}

/// Returns when the job has ended, or has given its slot back and goes on in a task of its own.
async fn run_in_slot(services: &Arc<Services>, job: Job) -> sqlx::Result<()> {
    let given_back = CancellationToken::new();
    let run = worker_slot::scope(given_back.clone(), run_and_reschedule(services.clone(), job));
    let mut run = Box::pin(run.instrument(tracing::info_span!("job", key = job.key())));
    if let Some(result) = given_back.run_until_cancelled(&mut run).await {
        return result;
    }
    let db = services.db.clone();
    let run = services.tasks.spawn(run);
    postpone_takeover(&db, job).await?;
    services.tasks.spawn(watch_over(db, job, run));
    Ok(())
}

/// Keeps the takeover from coming due while the job runs, and calls it off if the job ends well.
async fn watch_over(db: Pool, job: Job, mut run: JoinHandle<sqlx::Result<()>>) {
    // If a statement here fails, the takeover only runs the job once more.
    loop {
        match timeout(HEARTBEAT, &mut run).await {
            Err(_still_running) => _ = postpone_takeover(&db, job).await,
            Ok(Ok(Ok(()))) => break,
            Ok(_failed) => return,
        }
    }
    _ = queue::remove(&db, job, Occasion::Takeover).await;
}

async fn postpone_takeover(db: &Pool, job: Job) -> sqlx::Result<()> {
    queue::add(db, job, Occasion::Takeover, Some(clock::now() + DEAD_AFTER)).await
}

/// A failure is rescheduled like any other run: owed work never runs out of attempts.
async fn run_and_reschedule(services: Arc<Services>, job: Job) -> sqlx::Result<()> {
    let services = &services;
    let Some(lock) = services.job_locks.try_lock(job).await? else {
        return schedule(&services.db, job, Occasion::Again, clock::now() + WHILE_RUNNING).await;
    };
    let result = match job {
        Job::Sync { server } => sync::run(services, server, &lock).await.map_err(Into::into),
        Job::Replies { server } => messages::edit_replies(services, server).await,
        Job::Log { server } => messages::post_log(services, server).await,
        Job::Panels { server } => panels::run(services, server).await,
        Job::Welcomes { server } => super::welcomes::post(services, server).await,
        Job::Lodestone => facts::reading::run(services, &lock).await,
        Job::ApiKeys { server } => api_keys::review(services, server).await,
        Job::Codes => code::run(services).await,
        Job::Import { server } => import::run(services, server).await,
        Job::Notices => messages::send_notices(services).await,
        Job::Recheck { provider } => recheck::run(services, provider, &lock).await,
        Job::Revoke { provider } => revoke::run(services, provider).await,
        Job::Upkeep => upkeep::run(services).await,
    };
    let next = result.unwrap_or_else(|error| {
        tracing::warn!("a job failed, and runs again: {error:#}");
        Next::after(Duration::from_secs(3))
    });
    // Under the lock, or this could replace an earlier time that the next run has asked for.
    match next {
        Next::At(at) => schedule(&services.db, job, Occasion::Later, at).await,
        Next::Never => Ok(()),
    }
}

async fn schedule(db: &Pool, job: Job, occasion: Occasion, at: DateTime<Utc>) -> sqlx::Result<()> {
    queue::add(db, job, occasion, Some(at)).await?;
    if let Some(wait) = (at - clock::now()).to_std().ok().filter(|wait| *wait < WAKE_WITHIN) {
        let db = db.clone();
        tokio::spawn(async move {
            sleep(wait).await;
            // If this fails, the next poll finds the job.
            _ = queue::wake(&db, job, occasion).await;
        });
    }
    Ok(())
}
