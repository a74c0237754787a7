//! The bot looks after itself: it backs up, watches for problems, and tells the operator of those and of new servers.
//! None of this is a queued job, so it goes on when the queue is what is wrong.

mod admissions;
pub mod backups;
mod database_outage;
mod operator_dms;
mod watch;

use std::{sync::Arc, time::Duration};

use tokio::time::sleep;
use url::Url;

pub use self::watch::Surroundings;
use self::{database_outage::DatabaseOutage, watch::Watch};
use crate::{
    domain::UserId,
    services::Services,
    store::{self, installation::admissions::unsettled},
};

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
    let mut outage = DatabaseOutage::default();
    loop {
        sleep(EVERY).await;
        match round(&services, &mut watch).await {
            Ok(()) => outage.is_over(&services).await,
            Err(error) => {
                tracing::debug!("cannot look for problems: {error}");
                let cause = watch.full_disk().unwrap_or_else(|| error.to_string());
                outage.goes_on(&services, &cause).await;
            }
        }
    }
}

/// It reads through the queue's pool, which is open anyway, so that the main one can close while the bot is idle.
async fn round(services: &Services, watch: &mut Watch) -> store::Result<()> {
    watch.look(services).await?;
    let servers = unsettled(&services.queue_db).await?;
    admissions::carry_out(services, &servers).await;
    operator_dms::send_due(services, &servers).await
}
