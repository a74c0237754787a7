//! The hold on a provider's revocations: how it begins and ends, and what members hear meanwhile.

use chrono::{DateTime, Utc};

use super::{
    checker::{Checked, Checker},
    loss::{self, BelievedBy},
    loss_count::LossCount,
    verdict::Verdict,
};
use crate::{
    domain::{
        messages::{Notice, names},
        schedule,
    },
    store::{
        self, Tx,
        oauth::{checks, losses, providers},
        outbox, proofs,
    },
};

/// Puts the provider on hold. In a small group, the hold expires by itself.
pub async fn begin(checker: &Checker<'_>, count: &LossCount) -> store::Result<()> {
    let provider = checker.provider.id();
    let expires = count.is_small_group();
    if providers::begin_hold(&checker.services.db, provider, expires).await? {
        let limit = if expires { " before recheck.max_unconfirmed has passed" } else { "" };
        tracing::error!(
            %provider,
            "revocations are on hold: too many grants look lost at once, so nobody loses a \
             role{limit}. See `aetherpass revocations list`"
        );
    }
    Ok(())
}

pub async fn end(checker: &Checker<'_>) -> store::Result<()> {
    let provider = checker.provider.id();
    if providers::end_hold(&checker.services.db, provider).await? {
        tracing::info!(%provider, "the hold on revocations has ended");
    }
    Ok(())
}

/// Ends a hold that has nothing left to hold. A few grants in doubt may never answer again, and must
/// not keep it going.
pub async fn end_if_empty(checker: &Checker<'_>) -> store::Result<()> {
    let count = LossCount::take(&checker.services.db, checker.provider.id()).await?;
    if count.losses.explicit == 0 && (count.losses.waiting == 0 || !count.is_abnormal()) {
        end(checker).await?;
    }
    Ok(())
}

/// Warns the members whose loss is held, and ends the proofs for which the hold has expired.
pub async fn warn_and_expire(checker: &Checker<'_>, checked: &mut [Checked]) -> store::Result<()> {
    let health = providers::health(&checker.services.db, checker.provider.id()).await?;
    let held = health.held_since.is_some();
    for one in checked.iter_mut().filter(|one| one.verdict.reported_loss().is_some()) {
        // A hold ends as its first members go. For the others, the time that they were told stands.
        let expires = if held { health.hold_expires } else { one.grant.hold_warned_at.is_some() };
        if expires {
            count_down(checker, one).await?;
        } else if held && needs_asking_to_verify(one) {
            warn(checker, one, None).await?;
        }
    }
    Ok(())
}

/// Only verifying again can mend a grant in doubt, so its member is told at once.
fn needs_asking_to_verify(one: &Checked) -> bool {
    matches!(one.verdict, Verdict::InDoubt(_)) && !one.grant.warned
}

/// Warns half-way to the limit, and ends the proof at the limit. A warning that comes late, as after
/// downtime, still leaves the member half of the limit.
async fn count_down(checker: &Checker<'_>, one: &mut Checked) -> store::Result<()> {
    let Some(seen) = one.grant.loss_seen_at else { return Ok(()) };
    let limit = checker.services.recheck.small_hold_limit();
    let now = one.grant.read_at;
    let half_way = schedule::after(seen, limit / 2);
    let end_if_warned = |at| schedule::after(seen, limit).max(schedule::after(at, limit / 2));
    one.ask_again_by = Some(match one.grant.hold_warned_at {
        Some(warned) if now >= end_if_warned(warned) => {
            return loss::end(checker, one, BelievedBy::ExpiredHold).await;
        }
        Some(warned) => end_if_warned(warned),
        None if now >= half_way || needs_asking_to_verify(one) => {
            warn(checker, one, Some(end_if_warned(now))).await?;
            end_if_warned(now)
        }
        None => half_way,
    });
    Ok(())
}

/// Asks the member to verify again, and says when their proof ends if that is known.
async fn warn(
    checker: &Checker<'_>,
    one: &Checked,
    ends_at: Option<DateTime<Utc>>,
) -> store::Result<()> {
    let Some((_, lost)) = one.verdict.reported_loss() else { return Ok(()) };
    let grant = &one.grant;
    let provider = checker.provider.id();
    let mut tx = Tx::for_user(&checker.services.db, grant.user).await?;
    // The member may have verified again, or deleted their data, since the check began.
    let stored = proofs::of_grant(tx.db(), grant.id).await?;
    let at_risk = stored.iter().filter(|proof| lost.iter().any(|lost| lost.id == proof.id));
    let characters = names(at_risk.map(|proof| &proof.character));
    if characters.is_empty() {
        return Ok(());
    }
    match ends_at {
        Some(_) => losses::mark_hold_warned(tx.db(), grant.id, grant.read_at).await?,
        None => checks::mark_warned(tx.db(), grant.id).await?,
    }
    let lapses_in = ends_at.map(|end| (end - grant.read_at).to_std().unwrap_or_default());
    let notice = Notice::Unconfirmed { provider, characters, lapses_in };
    outbox::notify(&mut tx, grant.user, &notice).await?;
    tx.commit().await
}
