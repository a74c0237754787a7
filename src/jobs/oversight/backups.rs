//! Backs the embedded database up on its schedule.

use std::time::Duration;

use chrono::Utc;
use tokio::time::sleep;

use crate::{
    domain::problem::Problem,
    store::{
        Pool,
        db::embedded::{Embedded, backups::Settings},
        installation::problems,
    },
};

/// Also the longest sleep, since a machine can be suspended and its clock be set.
const RETRY: Duration = Duration::from_mins(5);

pub async fn run(db: Pool, cluster: Embedded, settings: Settings, interval: Duration) {
    loop {
        let wait = match back_up_if_due(&cluster, &settings, interval).await {
            Ok(wait) => {
                _ = problems::end(&db, Problem::Backup).await;
                wait
            }
            Err(error) => {
                tracing::error!("{error:#}");
                _ = problems::raise(&db, Problem::Backup, &format!("{error:#}")).await;
                interval
            }
        };
        sleep(wait.min(RETRY)).await;
    }
}

/// Returns how long it is until the next.
async fn back_up_if_due(
    cluster: &Embedded,
    settings: &Settings,
    interval: Duration,
) -> anyhow::Result<Duration> {
    let earlier = cluster.id().await?.map(|database| settings.of(database)).unwrap_or_default();
    // One from the future was made by a wrong clock.
    let age = earlier.iter().find_map(|backup| (Utc::now() - backup.made_at).to_std().ok());
    if let Some(wait) = age.and_then(|age| interval.checked_sub(age)) {
        return Ok(wait);
    }
    if let Some(path) = cluster.back_up(settings).await? {
        tracing::debug!(path = %path.display(), "backed up");
    }
    Ok(interval)
}
