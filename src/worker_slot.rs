//! The worker slot that a job runs in. A job gives it back before it sleeps, so that the slots are
//! only ever taken by work.

use std::time::Duration;

use tokio_util::sync::CancellationToken;

tokio::task_local! {
    static GIVEN_BACK: CancellationToken;
}

/// Runs a job, and cancels `given_back` once the job has no more need of its slot.
pub async fn scope<T>(given_back: CancellationToken, job: impl Future<Output = T>) -> T {
    GIVEN_BACK.scope(given_back, job).await
}

/// Has the calling job go on in a task of its own. Outside a job it does nothing.
pub fn give_back() {
    _ = GIVEN_BACK.try_with(CancellationToken::cancel);
}

/// Sleeps outside the calling job's slot.
pub async fn sleep(time: Duration) {
    give_back();
    tokio::time::sleep(time).await;
}
