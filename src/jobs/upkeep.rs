//! Once a minute: deletes what has expired, starts the daily sweeps, and retries what has failed.

use std::time::{Duration, Instant};

use crate::{
    facts,
    proofs::not_found,
    provider::CopyUpdates,
    roles::{
        self, erasure,
        server_updates::{self, Presence},
    },
    services::Services,
    store::{
        self, Tx,
        db::{queue::Next, upkeep},
        lodestone::lodestone_health::{self, Load},
        oauth::{providers, revocations},
        servers,
        servers::history,
        sync::{backlog::Urgency, backoffs},
    },
    worker_slot,
};

const EVERY: Duration = Duration::from_secs(60);

/// After this long at a large history, the rest of upkeep has its turn again.
const TURN: Duration = Duration::from_secs(10);

pub async fn run(services: &Services) -> anyhow::Result<Next> {
    let db = &services.db;
    upkeep::retry_failed_jobs(db).await?;
    upkeep::delete_expired(db).await?;
    delete_long_gone_servers(services).await?;
    let mut tx = Tx::begin(db).await?;
    revocations::queue_abandoned(&mut tx).await?;
    tx.commit().await?;
    erasure::finish_stuck(db).await?;
    not_found::warn_and_end(services).await?;
    for (server, user) in backoffs::due(db).await? {
        let mut tx = Tx::for_user(db, user).await?;
        tx.sync_as(server, user, Urgency::Repair);
        tx.commit().await?;
    }
    for server in upkeep::servers_due_a_sweep(db).await? {
        let mut tx = Tx::begin(db).await?;
        servers::reset_sweep(tx.db(), server).await?;
        servers::note_layout_change(&mut tx, server).await?;
        tx.commit().await?;
    }
    let began = Instant::now();
    while history::delete_expired(db, None).await? {
        if began.elapsed() > TURN || services.shutdown.is_cancelled() {
            return Ok(Next::soon());
        }
        worker_slot::give_back();
    }
    Ok(Next::after(EVERY))
}

/// The bot may have been invited back while it was off, so Discord is asked first.
async fn delete_long_gone_servers(services: &Services) -> store::Result<()> {
    for server in upkeep::long_gone_servers(&services.db).await? {
        match server_updates::check_presence(services, server).await {
            Ok(Presence::Gone) => upkeep::delete_server(&services.db, server).await?,
            Ok(Presence::There) => {}
            Err(roles::Error::Discord(_)) => break,
            Err(roles::Error::Store(error)) => return Err(error),
        }
    }
    Ok(())
}

/// Warns if the rate cannot cover every grant. A check takes a token refresh and a read, and updating
/// a copy takes a request and another read.
pub async fn warn_of_slow_rechecks(services: &Services) -> store::Result<()> {
    let interval = services.recheck.interval;
    let rate = services.recheck.requests_per_second;
    for provider in &services.providers {
        let grants = providers::count_grants(&services.db, provider.id(), i64::MAX).await?;
        let updates_per_second = match provider.copy_updates() {
            CopyUpdates::ByMemberOnly => 0.0,
            CopyUpdates::OnRequest { min_age } => 1.0 / min_age.max(interval).as_secs_f64(),
        };
        let needed = 2.0 * grants as f64 * (1.0 / interval.as_secs_f64() + updates_per_second);
        if needed > rate {
            tracing::warn!(
                provider = %provider.id(),
                "recheck.requests_per_second = {rate} cannot cover {grants} grants within \
                 recheck.interval. Raise it to {needed:.1}, or lengthen the interval"
            );
        }
    }
    Ok(())
}

/// Warns if the rate cannot cover every list and profile, and then has it decided afresh which
/// profiles are used.
pub async fn review_lodestone_load(services: &Services) -> store::Result<()> {
    let Some(settings) = services.lodestone.as_ref().map(|lodestone| &lodestone.settings) else {
        return Ok(());
    };
    let Load { list_pages, profiles } = lodestone_health::count_load(&services.db).await?;
    let needed = list_pages as f64 / settings.roster_interval.as_secs_f64()
        + profiles as f64 / settings.profile_interval.as_secs_f64();
    if needed > settings.requests_per_second {
        tracing::warn!(
            "lodestone.requests_per_second = {} cannot cover {list_pages} pages of member lists and \
             {profiles} profiles and pages of achievements, which need {needed:.1}. Lengthen lodestone.roster_interval or \
             lodestone.profile_interval",
            settings.requests_per_second,
        );
    }
    facts::review_unused_profiles(&services.db).await
}
