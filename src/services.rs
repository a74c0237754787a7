//! What commands, pages and jobs work with.

use std::sync::atomic::AtomicBool;

use tokio_util::{sync::CancellationToken, task::TaskTracker};

use crate::{
    discord::{Application, RestClient},
    domain::{Operator, ProviderId, UserId, schedule::Recheck},
    heavy_work::HeavyWork,
    lodestone::Lodestone,
    metrics::Metrics,
    provider::Provider,
    store::{Cipher, JobLocks, Pool, db::embedded::backups},
};

pub struct Services {
    pub db: Pool,
    pub queue_db: Pool,
    pub job_locks: JobLocks,
    pub heavy_work: HeavyWork,
    pub cipher: Cipher,
    pub discord: RestClient,
    pub application: Application,
    pub providers: Vec<Provider>,
    /// `None` unless the operator has turned it on.
    pub lodestone: Option<Lodestone>,
    /// Without a trailing slash.
    /// Always set with a provider.
    pub public_url: Option<String>,
    pub operator: Operator,
    /// Who is told of problems and of new servers.
    pub operator_id: Option<UserId>,
    /// A new server waits for the operator to allow it.
    pub needs_approval: bool,
    /// `None` unless the bot backs its database up itself.
    pub backups: Option<backups::Settings>,
    pub api_enabled: bool,
    pub recheck: Recheck,
    pub metrics: Metrics,
    pub gateway_connected: AtomicBool,
    pub shutdown: CancellationToken,
    /// Work that shutdown waits for.
    pub tasks: TaskTracker,
}

impl Services {
    pub fn takes_codes(&self) -> bool {
        self.lodestone.as_ref().is_some_and(|lodestone| lodestone.settings.codes)
    }

    pub fn provider(&self, id: ProviderId) -> Option<&Provider> {
        self.providers.iter().find(|provider| provider.id() == id)
    }
}

/// graphile_worker wants `Debug`, and nothing in here belongs in a log.
impl std::fmt::Debug for Services {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Services").finish_non_exhaustive()
    }
}
