//! Acts on a loss that is believed: ends the links, and tells the member why.

use super::{
    checker::{Checked, Checker},
    verdict::Verdict,
};
use crate::{
    proofs::unlink::{
        Cause, {self},
    },
    store::{
        Change,
        checks::LossKind,
        links, losses, outbox, {self},
    },
    text::notices,
};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum BelievedBy {
    Guard,
    Operator,
    ExpiredHold,
}

/// Ends the links that the verdict reports lost, if there are any.
pub async fn end(checker: &Checker<'_>, one: &mut Checked, by: BelievedBy) -> store::Result<()> {
    let Some((kind, lost)) = one.verdict.reported_loss() else { return Ok(()) };
    let (services, provider, user) = (checker.services, checker.provider.id(), one.grant.user);
    let (cause, notice): (_, fn(_, &[_]) -> _) = match kind {
        _ if matches!(one.verdict, Verdict::InDoubt(_)) => (Cause::Lapsed, notices::token_refused),
        LossKind::Forbidden | LossKind::InvalidGrant => (Cause::Revoked, notices::revoked),
        LossKind::Missing => (Cause::Revoked, notices::no_longer_listed),
    };
    let mut change = Change::for_user(&services.db, user).await?;
    // The member may have verified again, or deleted their data, since the check began.
    let still_stored = !links::of_grants(change.db(), &[one.grant.id]).await?.is_empty();
    // Losses that have been through a hold must not raise the next one.
    if still_stored && by == BelievedBy::Guard {
        losses::note_recent(change.db(), provider, user, services.recheck.interval).await?;
    }
    let gone = unlink::end_proofs(&mut change, lost, cause).await?;
    if !gone.is_empty() {
        outbox::notify(&mut change, user, &notice(provider, &gone)).await?;
    }
    change.commit().await?;
    tracing::info!(%user, answer = kind.key(), links = lost.len(), "proof withdrawn");
    one.verdict = Verdict::Ended;
    Ok(())
}
