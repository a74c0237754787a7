//! Waits out an outage of Discord, for the requests that the bot cannot start without. Exiting would only start a crash loop.

use std::time::Duration;

use backon::{ExponentialBuilder, Retryable};

use super::rest_client::Error;

#[derive(Clone, Copy, Debug, thiserror::Error)]
#[error(
    "Discord rejected discord.token. Reset it under Bot in the developer portal, and put the new one in the configuration"
)]
pub struct BadToken;

pub async fn until_answered<T, F: Future<Output = Result<T, Error>>>(
    purpose: &str,
    request: impl FnMut() -> F,
) -> Result<T, BadToken> {
    request
        .retry(ExponentialBuilder::new().with_jitter().without_max_times())
        .when(|error| !matches!(error, Error::BadToken))
        .adjust(
            |error, wait| if let Error::RateLimited(asked) = error { Some(*asked) } else { wait },
        )
        .notify(|error, _: Duration| tracing::warn!(%error, "cannot {purpose}; trying again"))
        .await
        .map_err(|_| BadToken)
}
