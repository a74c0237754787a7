//! graphile_worker's way to Postgres. The worker has every free slot look for a job at each poll and
//! each notification. Here they take turns, and a look that finds none answers all who waited for it.

use std::{any::Any, time::Instant};

use graphile_worker::{
    BoxFuture, Database, DatabaseDriver, DbError, DbExecutor, DbParams, DbRow, DbTransaction,
    NotificationStream,
};
use tokio::{sync::Mutex, task::yield_now};

use crate::store::Pool;

/// Only the statement that claims a job has this, and all slots send it with the same parameters.
const CLAIM: &str = "skip locked";

type Answer<'a, T> = BoxFuture<'a, Result<T, DbError>>;

/// For one worker: another's claims would have other parameters.
pub fn for_worker(pool: &Pool) -> Database {
    Database::new(Driver { database: pool.into(), looks: Looks::default() })
}

#[derive(Debug, Default)]
struct Looks {
    /// When the last look began that came back without a job.
    in_vain_at: Mutex<Option<Instant>>,
}

impl Looks {
    /// Only a look that began after this call can stand in for it: an earlier one may have missed
    /// the job that the caller was woken for.
    async fn share<T, E>(
        &self,
        look: impl Future<Output = Result<Vec<T>, E>>,
    ) -> Result<Vec<T>, E> {
        let asked = Instant::now();
        let mut in_vain_at = self.in_vain_at.lock().await;
        if in_vain_at.is_some_and(|at| at > asked) {
            return Ok(Vec::new());
        }
        // Lets the slots that were woken with this one line up behind it.
        yield_now().await;
        let began = Instant::now();
        let found = look.await;
        // One failure restarts the worker, which should not wait for a time-out in each slot.
        if found.as_ref().ok().is_none_or(Vec::is_empty) {
            *in_vain_at = Some(began);
        }
        found
    }
}

#[derive(Debug)]
struct Driver {
    database: Database,
    looks: Looks,
}

impl DbExecutor for Driver {
    fn execute<'a>(&'a self, sql: &'a str, params: DbParams) -> Answer<'a, u64> {
        self.database.execute(sql, params)
    }

    fn fetch_all<'a>(&'a self, sql: &'a str, params: DbParams) -> Answer<'a, Vec<DbRow>> {
        let rows = self.database.fetch_all(sql, params);
        if sql.contains(CLAIM) { Box::pin(self.looks.share(rows)) } else { rows }
    }
}

impl DatabaseDriver for Driver {
    fn as_any(&self) -> &dyn Any {
        self
    }

    fn begin(&self) -> Answer<'_, DbTransaction> {
        Box::pin(self.database.begin())
    }

    fn listen<'a>(&'a self, channel: &'a str) -> Answer<'a, Option<NotificationStream>> {
        Box::pin(self.database.listen(channel))
    }
}

#[cfg(test)]
mod tests {
    use std::cell::{Cell, RefCell};

    use futures_util::future::join_all;
    use tokio::sync::Notify;

    use super::*;

    #[tokio::test]
    async fn slots_look_once_for_each_job_and_once_in_vain() {
        for count in [0, 1, 3] {
            let (looks, sent) = (Looks::default(), Cell::new(0));
            let jobs = RefCell::new(vec![(); count]);
            let look = async || {
                sent.set(sent.get() + 1);
                Ok::<_, ()>(Vec::from_iter(jobs.borrow_mut().pop()))
            };

            let found = join_all((0..11).map(|_| looks.share(look()))).await;

            assert_eq!(found.into_iter().flatten().flatten().count(), count);
            assert_eq!(sent.get(), count + 1);
        }
    }

    #[tokio::test]
    async fn a_job_that_comes_during_a_look_is_found_by_the_next() {
        let (looks, began, added) = (Looks::default(), Notify::new(), Notify::new());
        let early = looks.share(async {
            began.notify_one();
            added.notified().await;
            Ok::<_, ()>(Vec::<&str>::new())
        });
        let late = async {
            began.notified().await;
            added.notify_one();
            looks.share(async { Ok::<_, ()>(vec!["job"]) }).await
        };

        assert_eq!(tokio::join!(early, late), (Ok(vec![]), Ok(vec!["job"])));
    }
}
