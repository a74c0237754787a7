//! The one job that writes roles. Each server has its own, and it never runs twice at once.
//!
//! It makes one request and then looks again at what is most urgent, because Discord's buckets are
//! what members wait for. When none has room, it gives up its worker until one does.

mod audit_log;
mod choice;
mod member;
mod records;
mod refusals;
mod replies;
mod sweep;
mod write;

use std::time::{Duration, Instant};

use self::choice::{Choice, PendingWork, Task};
use super::{forecast, server_updates};
use crate::{
    discord::{self, RestClient},
    domain::{ServerId, bucket::Bucket, clock, log_line::LogLine, schedule},
    roles::{Error, Result},
    services::Services,
    store::{
        JobLock, Tx,
        db::queue::Next,
        outbox,
        servers::{self, Server},
        sync::{
            backlog::{self, Urgency},
            buckets, restored,
        },
    },
};

/// After this long the job lets other servers have its slot.
const TURN: Duration = Duration::from_secs(2);
/// After meeting a limit the job looks again this soon, since its other buckets may have room.
const LOOK_AGAIN: Duration = Duration::from_secs(1);

/// What each step of one server's sync works with.
struct ServerSync<'a> {
    services: &'a Services,
    /// Never waits for a limit.
    discord: &'a RestClient,
    lock: &'a JobLock,
    server: &'a Server,
}

pub async fn run(services: &Services, id: ServerId, lock: &JobLock) -> Result<Next> {
    let db = &services.db;
    let discord = &services.discord.without_waiting();
    discord.remember(id, buckets::load(db, id).await?);
    let began = Instant::now();
    loop {
        let server = servers::load(&mut *db.acquire().await?, id).await?;
        let Some(server) = server.filter(|server| !server.removed) else { return Ok(Next::Never) };
        let sync = ServerSync { services, discord, lock, server: &server };
        let next = match began.elapsed() < TURN && !services.shutdown.is_cancelled() {
            true => sync.step().await,
            false => Ok(Some(Next::soon())),
        };
        let next = match next {
            Ok(None) => continue,
            Ok(Some(next)) => next,
            Err(Error::Discord(discord::Error::RateLimited(wait))) => {
                Next::after(wait.min(LOOK_AGAIN))
            }
            Err(Error::Discord(error)) => {
                tracing::warn!(%error, "pausing this server's sync");
                servers::pause(db, id, error.pause()).await?;
                continue;
            }
            Err(error @ Error::Store(_)) => return Err(error),
        };
        buckets::store(db, id, |bucket| discord.window(bucket, id)).await?;
        sync.tell_those_who_wait().await?;
        return Ok(next);
    }
}

impl ServerSync<'_> {
    /// Does the most urgent thing that a bucket has room for. If there is none, returns when to
    /// come back.
    async fn step(&self) -> Result<Option<Next>> {
        let Self { services, discord, server, .. } = *self;
        let paused = server.wait.max(discord.global_wait());
        if !paused.is_zero() {
            return Ok(Some(Next::after(paused)));
        }
        let fast = forecast::is_fast(services, server);
        let mut pending = PendingWork {
            now: server.loaded_at,
            firsts: backlog::first_in_lines(&services.db, server.id, fast).await?,
            windows: discord.windows(server.id),
            stale_layout: server.stale,
            sweep: server.sweep,
            audit_log: server.unread_audit_log,
            audit_log_wait: discord.window(Bucket::AuditLog, server.id).wait(0),
            backfilling: server.backfilling,
            sees_members: services.application.members_intent,
            fast,
            bulk_wait: Duration::ZERO,
        };
        let mut choice = pending.choose();
        if let Choice::Do(urgency, task) = &choice
            && *urgency >= Urgency::Joiner
            && task.asks_discord()
            && let Err(wait) = discord.admit_bulk()
        {
            // More urgent work may have room before then.
            pending.bulk_wait = wait;
            choice = pending.choose();
        }
        let wait = match choice {
            Choice::Do(_, task) => return self.perform(task).await.map(|()| None),
            Choice::Wait(wait) => Some(schedule::after(clock::now(), wait)),
            Choice::Idle => {
                self.log_bulk_changes().await?;
                self.log_restore().await?;
                None
            }
        };
        let postponed = backlog::next_due(&services.db, server.id, server.loaded_at).await?;
        Ok(Some(wait.into_iter().chain(postponed).min().into()))
    }

    async fn perform(&self, task: Task) -> Result<()> {
        match task {
            Task::ReadLayout => {
                server_updates::read_layout(self.services, self.discord, self.server.id).await
            }
            Task::ReadAuditLog(unread) => self.read_audit_log(unread).await,
            Task::Sweep(sweep) => self.sweep_page(sweep).await,
            Task::Member(entry) => self.advance(entry).await,
        }
    }

    async fn log_restore(&self) -> Result<()> {
        if !self.server.restored {
            return Ok(());
        }
        let mut tx = Tx::begin(&self.services.db).await?;
        if let Some((hidden, waiting)) = restored::take_counts(tx.db(), self.server.id).await? {
            outbox::log(&mut tx, self.server.id, None, &LogLine::Restored { hidden, waiting })
                .await?;
        }
        Ok(tx.commit().await?)
    }

    async fn log_bulk_changes(&self) -> Result<()> {
        if !self.server.backfilling {
            return Ok(());
        }
        let mut tx = Tx::begin(&self.services.db).await?;
        if let Some(changes) = servers::take_bulk_changes(tx.db(), self.server.id).await? {
            outbox::log(&mut tx, self.server.id, None, &LogLine::SyncFinished { changes }).await?;
        }
        Ok(tx.commit().await?)
    }
}
