//! A grant that stays unknown while others are confirmed must not keep its roles for ever.

use super::{checker::Checked, verdict::Verdict};
use crate::{
    domain::{
        ProviderId,
        messages::{LossCause, Notice, names},
        plan::Departure,
    },
    proofs::unlink,
    services::Services,
    store::{self, Tx, oauth::checks, outbox, proofs, servers::shares, sync::restored},
};

/// Counts the time that a grant has gone unconfirmed, and ends its proofs at the limit. The member is
/// always warned first: half-way, or at once when only verifying again can help.
pub async fn warn_or_end(
    services: &Services,
    provider: ProviderId,
    one: &Checked,
) -> store::Result<()> {
    let grant = &one.grant;
    let limit = services.recheck.max_unconfirmed;
    let counted = checks::count_unconfirmed(&services.db, grant.id, services.recheck.interval);
    let Some(unconfirmed) = counted.await? else { return Ok(()) };
    let lapses = grant.warned && unconfirmed >= limit;
    let warns = !grant.warned
        && (unconfirmed >= limit / 2
            || matches!(one.verdict, Verdict::InDoubt(_))
                && !restored::awaits_review(&services.db, grant.user).await?);
    if !lapses && !warns {
        return Ok(());
    }

    let mut tx = Tx::for_holder(&services.db, grant.user, &[]).await?;
    // The member may have verified again, or deleted their data, since the check began.
    let proofs = proofs::of_grant(tx.db(), grant.id).await?;
    // Somebody whom no server sees has no role to lose. After a restore, they may have asked to be forgotten.
    let is_shown = shares::exists_anywhere(tx.db(), grant.user).await?;
    if lapses {
        match is_shown {
            true => unlink::end_and_notify(&mut tx, &proofs, provider, LossCause::Lapsed).await?,
            false => _ = unlink::end_proofs(&mut tx, &proofs, Departure::Lapsed).await?,
        }
        tracing::info!(user = %grant.user, "a grant lapsed");
    } else if !proofs.is_empty() {
        let characters = names(proofs.iter().map(|proof| &proof.character));
        let lapses_in = Some(limit.saturating_sub(unconfirmed));
        let notice = Notice::Unconfirmed { provider, characters, lapses_in };
        match is_shown {
            true => outbox::notify(&mut tx, grant.user, &notice).await?,
            false => outbox::leave_note(&mut tx, grant.user, &notice).await?,
        }
        checks::mark_warned(tx.db(), grant.id).await?;
    }
    tx.commit().await
}
