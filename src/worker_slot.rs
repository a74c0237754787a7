//! The worker slot that a job runs in. A job gives it back before it sleeps or waits for a slow
//! answer, so that the slots are only ever taken by work.

use std::{pin::pin, time::Duration};

use tokio_util::sync::CancellationToken;

/// Giving a slot back costs two statements, which an ordinary round trip is not worth.
const SLOW: Duration = Duration::from_millis(250);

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

/// Waits for a request, outside the calling job's slot if it takes long.
pub async fn give_back_if_slow<T>(request: impl Future<Output = T>) -> T {
    let mut request = pin!(request);
    if let Ok(answer) = tokio::time::timeout(SLOW, &mut request).await {
        return answer;
    }
    give_back();
    request.await
}
