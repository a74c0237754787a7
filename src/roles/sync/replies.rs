//! Tells members how their sync is going, before it has an outcome.

use std::time::Duration;

use super::{ServerSync, member::MemberSync};
use crate::{
    domain::messages::{Progress, RoleReport},
    roles::forecast,
    store::{
        self, Tx, outbox,
        sync::backlog::{self, Entry},
    },
};

/// A shorter wait is over before it could be read about.
const WORTH_TELLING: Duration = Duration::from_secs(2);

impl ServerSync<'_> {
    /// Tells each member who must wait for access, once, for about how long.
    pub(super) async fn tell_those_who_wait(&self) -> store::Result<()> {
        let Self { services, server, .. } = *self;
        let mut waits = Vec::new();
        for member in
            backlog::untold(&services.db, server.id, server.policy.writes_for_access()).await?
        {
            let wait = forecast::time_for(services, server, member.work).max(member.postponed_for);
            waits.extend((wait > WORTH_TELLING).then_some((member.user, wait)));
        }
        if waits.is_empty() {
            return Ok(());
        }
        let mut tx = Tx::begin(&services.db).await?;
        let timeout =
            server.policy.layout.timeout_at(server.loaded_at).filter(|_| !server.wait.is_zero());
        for (user, wait) in waits {
            let news =
                timeout.map_or(Progress::Waiting { wait }, |until| Progress::TimedOut { until });
            outbox::tell(&mut tx, server.id, user, &news).await?;
        }
        tx.commit().await
    }
}

impl MemberSync<'_> {
    /// Tells the member that they have access, and when the rest will follow.
    pub(super) async fn tell_of_access(&self, tx: &mut Tx) -> store::Result<()> {
        let Entry { server, user, .. } = *self.entry;
        if !outbox::awaits_outcome(tx.db(), server, user).await? {
            return Ok(());
        }
        let work = backlog::work_until_done(tx.db(), self.entry).await?;
        let wait = forecast::time_for(self.sync.services, self.sync.server, work);
        let so_far =
            RoleReport::new(&self.sync.server.policy, &self.member, &self.state, &self.plan);
        outbox::tell(tx, server, user, &Progress::AccessGiven { so_far, wait }).await
    }
}
