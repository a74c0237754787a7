//! A grant that stays unknown while others are confirmed must not keep its roles for ever.

use super::{checker::Checked, verdict::Verdict};
use crate::{
    domain::ProviderId,
    proofs::unlink::{
        Cause, {self},
    },
    services::Services,
    store::{
        Change, checks, outbox, {self},
    },
    text::notices,
};

/// Warns half-way, or at once when only verifying again can help. Never ends a link unwarned.
pub async fn consider(
    services: &Services,
    provider: ProviderId,
    one: &Checked,
) -> store::Result<()> {
    let (grant, limit) = (&one.grant, services.recheck.max_unconfirmed);
    let counted = checks::count_unconfirmed(&services.db, grant.id, services.recheck.interval);
    let Some(unconfirmed) = counted.await? else { return Ok(()) };
    let lapses = grant.warned && unconfirmed >= limit;
    let warns =
        !grant.warned && (unconfirmed >= limit / 2 || matches!(one.verdict, Verdict::InDoubt(_)));
    if !lapses && !warns {
        return Ok(());
    }

    let mut change = Change::for_user(&services.db, grant.user).await?;
    // The member may have verified again, or deleted their data, since the check began.
    let links = store::links::of_grants(change.db(), &[grant.id]).await?;
    if lapses {
        let gone = unlink::end_proofs(&mut change, &links, Cause::Lapsed).await?;
        if !gone.is_empty() {
            outbox::notify(&mut change, grant.user, &notices::lapsed(provider, &gone)).await?;
        }
        tracing::info!(user = %grant.user, "a grant lapsed");
    } else if !links.is_empty() {
        let characters: Vec<_> = links.into_iter().map(|link| link.character).collect();
        let notice = notices::will_lapse(provider, &characters, limit.saturating_sub(unconfirmed));
        outbox::notify(&mut change, grant.user, &notice).await?;
        checks::mark_warned(change.db(), grant.id).await?;
    }
    change.commit().await
}
