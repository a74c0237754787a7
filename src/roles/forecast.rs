//! How long a server's role changes will take, going by Discord's buckets.

use std::{sync::atomic::Ordering, time::Duration};

use crate::{
    domain::bucket::Work,
    services::Services,
    store::{
        self,
        servers::{self, Server},
        sync::{
            backlog::{self, Size},
            buckets,
        },
    },
};

/// All that a server's backlog holds, and how long it will take.
pub struct Forecast {
    pub backlog: Size,
    pub time: Duration,
}

impl Forecast {
    pub fn is_done(&self) -> bool {
        self.backlog.work.members == 0 && !self.backlog.sweeping
    }
}

/// Whether whole members may be written here. Without the members intent or the gateway, no
/// event would show a change that was undone.
pub fn is_fast(services: &Services, server: &Server) -> bool {
    server.policy.settings.fast
        && services.application.members_intent
        && services.gateway_connected.load(Ordering::Relaxed)
}

/// How long this work will take, if nothing goes ahead of it.
pub fn time_for(services: &Services, server: &Server, work: Work) -> Duration {
    let windows = services.discord.windows(server.id);
    let paused = server.wait.max(services.discord.global_wait());
    paused + windows.time_for(work, is_fast(services, server))
}

pub async fn of_backlog(services: &Services, server: &Server) -> store::Result<Forecast> {
    with_more(services, server, Work::default()).await
}

/// The forecast if this work were added to the backlog.
pub async fn with_more(
    services: &Services,
    server: &Server,
    more: Work,
) -> store::Result<Forecast> {
    services.discord.remember(server.id, buckets::load(&services.db, server.id).await?);
    let mut backlog = backlog::size(&services.db, server.id).await?;
    backlog.work = backlog.work + more;
    // With many servers at it, each has only its share of the global limit.
    let sharing = servers::count_backfilling(&services.db).await?.max(1);
    let requests = backlog.work.requests(is_fast(services, server));
    let seconds = f64::from(requests) * sharing as f64 / services.discord.bulk_rate();
    let shared = Duration::try_from_secs_f64(seconds).unwrap_or_default();
    Ok(Forecast { time: time_for(services, server, backlog.work).max(shared), backlog })
}
