//! The bot looks after itself: it backs up, watches for problems, and tells the operator of those and of new servers.
//! None of this is a queued job, so it goes on when the queue is what is wrong.

mod admissions;
pub mod backups;
mod operator_dms;
mod watch;

use std::{sync::Arc, time::Duration};

use tokio::time::sleep;
use url::Url;

pub use self::watch::Surroundings;
use self::watch::Watch;
use crate::{domain::UserId, services::Services, store::installation::admissions::unsettled};

const EVERY: Duration = Duration::from_secs(5);

#[derive(Clone, Debug)]
pub struct Settings {
    /// `None` is the application's owner.
    pub operator: Option<UserId>,
    pub heartbeat_url: Option<Url>,
    pub needs_approval: bool,
}

pub async fn run(services: Arc<Services>, surroundings: Surroundings) {
    let mut watch = Watch::new(surroundings);
    loop {
        sleep(EVERY).await;
        if let Err(error) = round(&services, &mut watch).await {
            tracing::debug!("cannot look for problems: {error:#}");
        }
    }
}

/// It reads through the queue's pool, which is open anyway, so that the main one can close while the bot is idle.
async fn round(services: &Services, watch: &mut Watch) -> anyhow::Result<()> {
    watch.look(services).await?;
    let servers = unsettled(&services.queue_db).await?;
    admissions::carry_out(services, &servers).await?;
    operator_dms::send_due(services, &servers).await
}
