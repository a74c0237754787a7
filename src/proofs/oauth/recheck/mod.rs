//! Re-checks the grants that are due. Each provider has one such job, which never runs twice at
//! once: that is what keeps its rate limit across processes, and one provider's trouble its own.

mod checker;
mod copies;
mod guard;
mod hold;
mod lapse;
mod loss;
mod loss_count;
mod refresh;
mod verdict;

use std::{
    sync::Arc,
    time::{Duration, Instant},
};

use futures_util::future::{join, join_all};

use self::{
    checker::{CheckRequest, Checked, Checker},
    verdict::Verdict,
};
use crate::{
    domain::{
        ListedCharacter, ProviderId, clock,
        schedule::{self, back_off},
    },
    facts,
    services::Services,
    store::{
        self, JobLock, Tx,
        db::queue::Next,
        oauth::{
            checks::{self, Confirmed},
            oauth_proofs::{self, OAuthProof},
            providers,
        },
    },
    worker_slot,
};

const TURN: Duration = Duration::from_secs(60);
const FIRST_RETRY: Duration = Duration::from_secs(10);
/// A pause that is longer than this is logged.
const LONG_PAUSE: Duration = Duration::from_secs(60);
/// Postgres gives a statement one core, and in a large table each grant is on pages of its own.
const GRANTS_PER_UPDATE: usize = 125;

pub async fn run(services: &Arc<Services>, id: ProviderId, lock: &JobLock) -> anyhow::Result<Next> {
    // A provider that has left the configuration is not asked, so its proofs stand.
    let Some(provider) = services.provider(id) else { return Ok(Next::Never) };
    let checker = Checker::new(services, provider);
    // About two seconds' worth, which is how long a `/refresh` may wait for its turn.
    let batch = services.recheck.requests_per_second.clamp(2.0, 500.0) as usize;
    let began = Instant::now();
    let mut settled = Vec::new();
    let next = loop {
        if began.elapsed() > TURN || checker.was_told_to_wait() || services.shutdown.is_cancelled()
        {
            break Next::soon();
        }
        let health = providers::health(&services.db, id).await?;
        if let Some(resume) = health.paused_until() {
            if resume > clock::now() + LONG_PAUSE {
                tracing::warn!(
                    provider = %id,
                    until = %resume,
                    "re-checks are paused, as the provider asked. `aetherpass resume` lifts that"
                );
            }
            break Next::At(resume);
        }
        let check_due = async {
            let due = checks::due(&services.db, id, batch, &settled).await?;
            if due.is_empty() {
                return Ok(Vec::new());
            }
            // A batch waits for the provider's rate, and for Postgres if it has a new token to store.
            worker_slot::give_back();
            lock.confirm().await?;
            checker.check_all(due, CheckRequest::usual).await
        };
        // The last batch is recorded while this one is asked about, and before the guard counts losses.
        let (recorded, checked) = join(record_confirmed(services, &settled), check_due).await;
        recorded?;
        let mut checked = checked?;
        if health.held_since.is_some() {
            hold::end_if_empty(&checker).await?;
        }
        if checked.is_empty() {
            return Ok(checks::next_due(&services.db, id).await?.into());
        }
        for one in &checked {
            services.metrics.verdict(id.key(), one.verdict.label());
            record_facts(services, &one.found).await?;
        }
        // Before the guard, whose refreshes can end the access tokens that these requests use.
        copies::request_updates(&checker, &health, &mut checked).await?;
        guard::review(&checker, &mut checked).await?;
        settled = schedule_next_checks(services, id, &checked).await?;
    };
    record_confirmed(services, &settled).await?;
    Ok(next)
}

async fn record_confirmed(services: &Services, settled: &[Confirmed]) -> store::Result<()> {
    let parts = settled.chunks(GRANTS_PER_UPDATE).map(|part| checks::confirmed(&services.db, part));
    join_all(parts).await.into_iter().collect()
}

/// Records transfers and renames at once, whatever became of the grant's other characters.
async fn record_facts(
    services: &Services,
    found: &[(OAuthProof, ListedCharacter)],
) -> store::Result<()> {
    for (proof, listed) in found.iter().filter(|(proof, listed)| !proof.is_up_to_date(listed)) {
        let mut tx = Tx::for_characters(&services.db, &[proof.copy.id], None).await?;
        if oauth_proofs::update_copy(&mut tx, proof, listed).await? {
            facts::record(&mut tx, proof.observation(listed)).await?;
        }
        tx.commit().await?;
    }
    Ok(())
}

/// Returns the grants that are settled, for [`record_confirmed`].
async fn schedule_next_checks(
    services: &Services,
    id: ProviderId,
    checked: &[Checked],
) -> store::Result<Vec<Confirmed>> {
    let db = &services.db;
    let interval = services.recheck.interval;
    if checked.iter().any(|one| matches!(one.verdict, Verdict::Confirmed)) {
        providers::note_confirmation(db, id).await?;
    }
    let mut settled = Vec::new();
    for one @ Checked { grant, verdict, .. } in checked {
        let retry = || {
            let usual =
                schedule::after(clock::now(), back_off(FIRST_RETRY, grant.failures, interval));
            let sooner = one.ask_again_by.into_iter().chain(one.reread.map(|reread| reread.at));
            sooner.fold(usual, Ord::min)
        };
        match verdict {
            Verdict::Confirmed | Verdict::Ended => {
                let usual = schedule::next_check(grant.id.0, grant.read_at, interval);
                settled.push(Confirmed {
                    grant: grant.id,
                    began: grant.read_at,
                    next_check: one.reread.map_or(usual, |reread| reread.at.min(usual)),
                    finished: one.reread.is_none_or(|reread| !reread.is_part_of_check),
                });
            }
            Verdict::Lost { .. } => checks::failed(db, grant, retry()).await?,
            Verdict::Unknown(fault) if fault.operator => checks::failed(db, grant, retry()).await?,
            Verdict::Unknown(_) | Verdict::InDoubt(_) | Verdict::NoToken => {
                lapse::warn_or_end(services, id, one).await?;
                checks::failed(db, grant, retry()).await?;
            }
            Verdict::NotAsked => {
                checks::postpone(db, grant.id, clock::now() + Duration::from_secs(1)).await?;
            }
        }
    }
    Ok(settled)
}
