//! Tells a provider that the tokens which the bot has let go of are done with.

use std::time::Duration;

use crate::{
    domain::ProviderId,
    services::Services,
    store::{db::queue::Next, oauth::revocations},
};

const RETRY: Duration = Duration::from_secs(60);
const PER_RUN: usize = 10;

/// Revokes a few tokens, and comes back when the provider's rate allows more. A token that cannot be
/// revoked within a day is dropped by the upkeep job.
pub async fn run(services: &Services, id: ProviderId) -> anyhow::Result<Next> {
    let provider = services.provider(id).filter(|provider| provider.can_revoke());
    let mut tried = Vec::new();
    let mut wait = Duration::ZERO;
    // One at a time, because a sign-in may call off those that are waiting.
    while tried.len() < PER_RUN {
        let Some(queued) = revocations::pick(&services.db, id, &tried).await? else { break };
        tried.push(queued.id);
        if let (Some(provider), Ok(token)) = (provider, services.cipher.open(&queued.token)) {
            wait += Duration::from_secs_f64(1.0 / services.recheck.requests_per_second);
            if let Err(fault) = provider.revoke(&token).await {
                tracing::warn!(provider = %id, %fault, "a token could not be revoked yet");
                wait = wait.max(fault.retry_after.unwrap_or_default()).max(RETRY);
                if fault.retry_after.is_some() || fault.may_have_landed {
                    break;
                }
                continue;
            }
        }
        revocations::forget(&services.db, &queued).await?;
    }
    Ok(if tried.is_empty() { Next::Never } else { Next::after(wait) })
}
