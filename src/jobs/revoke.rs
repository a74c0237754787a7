//! Tells a provider that the tokens of an unlinked grant are done with.

use std::time::Duration;

use super::Next;
use crate::{domain::ProviderId, services::Services, store::grants};

const RETRY: Duration = Duration::from_secs(60);

/// A token that cannot be revoked within a day is dropped by the upkeep job.
pub async fn run(services: &Services, id: ProviderId) -> anyhow::Result<Next> {
    let provider = services.provider(id).filter(|provider| provider.can_revoke());
    let discarded = grants::discarded(&services.db, id).await?;
    let mut next = if discarded.is_empty() { Next::Never } else { Next::soon() };
    for row in discarded {
        if let (Some(provider), Ok(token)) = (provider, services.cipher.open(&row.refresh_token))
            && let Err(fault) = provider.revoke(&token).await
        {
            tracing::warn!(provider = %id, %fault, "a token could not be revoked yet");
            next = Next::after(fault.retry_after.unwrap_or_default().max(RETRY));
            if fault.retry_after.is_some() || fault.may_have_landed {
                break;
            }
            continue;
        }
        grants::forget_discarded(&services.db, &row).await?;
    }
    Ok(next)
}
