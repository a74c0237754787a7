//! Acts on a loss that is believed: ends the proofs, and tells the member why.

use super::{
    checker::{Checked, Checker},
    verdict::Verdict,
};
use crate::{
    domain::messages::LossCause,
    proofs::unlink,
    store::{
        self, Tx,
        oauth::{checks::LossKind, losses},
        proofs,
    },
};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum BelievedBy {
    Guard,
    Operator,
    ExpiredHold,
}

/// Ends the proofs that the verdict reports lost, if there are any.
pub async fn end(checker: &Checker<'_>, one: &mut Checked, by: BelievedBy) -> store::Result<()> {
    let Some((kind, lost)) = one.verdict.reported_loss() else { return Ok(()) };
    let services = checker.services;
    let provider = checker.provider.id();
    let user = one.grant.user;
    let cause = match kind {
        _ if matches!(one.verdict, Verdict::InDoubt(_)) => LossCause::TokenRefused,
        LossKind::Forbidden | LossKind::InvalidGrant => LossCause::Revoked,
        LossKind::Missing => LossCause::NotListed,
    };
    let mut tx = Tx::for_holder(&services.db, user, &[]).await?;
    // The member may have verified again, or deleted their data, since the check began.
    let mut ended = proofs::of_grant(tx.db(), one.grant.id).await?;
    // Losses that have been through a hold must not raise the next one.
    if !ended.is_empty() && by == BelievedBy::Guard {
        losses::note_recent(tx.db(), provider, user, services.recheck.interval).await?;
    }
    ended.retain(|proof| lost.iter().any(|lost| lost.id == proof.id));
    unlink::end_and_notify(&mut tx, &ended, provider, cause).await?;
    tx.commit().await?;
    tracing::info!(%user, answer = kind.key(), proofs = lost.len(), "proof withdrawn");
    one.verdict = Verdict::Ended;
    Ok(())
}
