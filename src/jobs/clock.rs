//! Keeps the bot's time with its database's. It is no queued job, since those wait for that clock.

use std::time::Duration;

use tokio::time::sleep;

use crate::store::{self, Pool, db::clock};

const EVERY: Duration = Duration::from_secs(5);

pub async fn set(db: &Pool) -> store::Result<()> {
    if let Some(step) = clock::follow(db).await? {
        let seconds = step.num_seconds();
        tracing::warn!(
            "the database's clock was put back by {seconds} seconds; waiting work is brought forward"
        );
    }
    Ok(())
}

pub async fn keep_setting(db: Pool) {
    loop {
        sleep(EVERY).await;
        if let Err(error) = set(&db).await {
            tracing::debug!(%error, "cannot read the database's clock");
        }
    }
}
