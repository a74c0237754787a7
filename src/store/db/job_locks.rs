//! Keeps each job from running twice at once, in any process.
//!
//! The queue cannot promise that: it frees the jobs of a process that has only stalled. These are
//! advisory locks on one connection, which Postgres frees only when that connection ends.

use std::{collections::BTreeSet, io, sync::Arc, time::Duration};

use sqlx::{ConnectOptions, Connection, PgConnection};
use tokio::{sync::Mutex, time::timeout};

use super::queue::Job;
use crate::store::{Pool, Result};

const TIMEOUT: Duration = Duration::from_secs(10);
/// Postgres ends the connection of a machine that has been silent for about 15 seconds. A stalled
/// process is not silent: its kernel answers for it.
const KEEP_ALIVE: &str = "SET tcp_keepalives_idle = 5; SET tcp_keepalives_interval = 2;
                          SET tcp_keepalives_count = 5; SET tcp_user_timeout = 15000";

#[derive(Clone)]
pub struct JobLocks {
    pool: Pool,
    state: Arc<Mutex<State>>,
}

#[derive(Default)]
struct State {
    connection: Option<PgConnection>,
    /// Goes up with each new connection. Locks that were taken on an earlier one are lost.
    generation: u64,
    /// Postgres would grant a connection the same lock twice.
    running: BTreeSet<Job>,
}

impl State {
    /// Runs one statement. After a failure nothing is known of the locks, so all are given up.
    async fn run<T>(
        &mut self,
        statement: impl AsyncFnOnce(&mut PgConnection) -> Result<T>,
    ) -> Result<T> {
        let mut connection = self.connection.take().ok_or_else(lost)?;
        let result = timeout(TIMEOUT, statement(&mut connection)).await.map_err(|_| lost())??;
        self.connection = Some(connection);
        Ok(result)
    }
}

fn lost() -> sqlx::Error {
    io::Error::new(io::ErrorKind::ConnectionAborted, "the job's lock was lost").into()
}

impl JobLocks {
    pub fn new(pool: Pool) -> Self {
        Self { pool, state: Arc::default() }
    }

    /// Takes the sole right to run a job. `None` if it is running already.
    pub async fn try_lock(&self, job: Job) -> Result<Option<JobLock>> {
        let mut state = self.state.lock().await;
        if state.running.contains(&job) {
            return Ok(None);
        }
        let key = job.key();
        let lock = async |connection: &mut PgConnection| {
            sqlx::query_scalar!(r#"SELECT pg_try_advisory_lock(3, hashtext($1)) AS "locked!""#, key)
                .fetch_one(connection)
                .await
        };
        let locked = match state.run(lock).await {
            Ok(locked) => locked,
            Err(_) => {
                // Not one from the pool, whose Postgres process would keep the megabytes that earlier work cost it.
                let options = self.pool.connect_options();
                let mut connection =
                    timeout(TIMEOUT, options.connect()).await.map_err(|_| lost())??;
                sqlx::raw_sql(KEEP_ALIVE).execute(&mut connection).await?;
                state.connection = Some(connection);
                state.generation += 1;
                state.run(lock).await?
            }
        };
        Ok(locked.then(|| {
            state.running.insert(job);
            JobLock { job, generation: state.generation, state: self.state.clone() }
        }))
    }
}

/// The sole right to run a job, until this is dropped.
pub struct JobLock {
    job: Job,
    generation: u64,
    state: Arc<Mutex<State>>,
}

impl JobLock {
    /// Fails if the lock has gone with its connection. Call it before each step that must not be
    /// doubled.
    pub async fn confirm(&self) -> Result<()> {
        let mut state = self.state.lock().await;
        match state.generation == self.generation {
            true => state.run(async |connection| connection.ping().await).await,
            false => Err(lost()),
        }
    }
}

impl Drop for JobLock {
    fn drop(&mut self) {
        let job = self.job;
        let generation = self.generation;
        let state = self.state.clone();
        tokio::spawn(async move {
            let mut state = state.lock().await;
            state.running.remove(&job);
            if state.generation == generation {
                let key = job.key();
                let unlock = async move |connection: &mut PgConnection| {
                    sqlx::query!("SELECT FROM pg_advisory_unlock(3, hashtext($1))", key)
                        .execute(connection)
                        .await
                };
                // A failure ends the connection, which frees the lock as well.
                _ = state.run(unlock).await;
            }
        });
    }
}
