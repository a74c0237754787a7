//! How requests reach a provider or the Lodestone: under the bot's own name, with a time-out and a
//! body limit, and no redirects.

mod failure;

use std::time::Duration;

use chrono::{DateTime, Utc};
use reqwest::{
    header::{ACCEPT, HeaderMap, HeaderValue, RETRY_AFTER},
    redirect,
};

pub use self::failure::{describe, failure, proxy_for};

pub const TIMEOUT: Duration = Duration::from_secs(10);
/// For a page, or an answer from an API.
pub const MAX_BODY_BYTES: usize = 1_000_000;
const MAX_RETRY_AFTER: Duration = Duration::from_secs(24 * 3600);

pub fn new(accept: &'static str) -> reqwest::Result<reqwest::Client> {
    reqwest::Client::builder()
        .user_agent(concat!("Aetherpass/", env!("CARGO_PKG_VERSION")))
        .default_headers(HeaderMap::from_iter([(ACCEPT, HeaderValue::from_static(accept))]))
        .redirect(redirect::Policy::none())
        .connect_timeout(TIMEOUT / 2)
        .timeout(TIMEOUT)
        .build()
}

/// The header by which the bot tells itself from whatever else a URL may reach.
pub const FINGERPRINT: &str = "x-aetherpass";

/// Fetches `/healthz` under the bot's public URL. An error says what happened instead.
pub async fn reach_own_address(base: &str, fingerprint: &str) -> Result<(), String> {
    let answer = async { new("*/*")?.get(format!("{base}/healthz")).send().await };
    match answer.await {
        Ok(answer)
            if answer.headers().get(FINGERPRINT).is_some_and(|theirs| theirs == fingerprint) =>
        {
            Ok(())
        }
        Ok(answer) => {
            Err(format!("{base} answers {}, but not from this bot", answer.status().as_u16()))
        }
        Err(error) => Err(format!("{base} cannot be reached ({})", describe(&error))),
    }
}

/// Reads the body. `None` as soon as it is over the limit.
pub async fn body(
    mut response: reqwest::Response,
    limit: usize,
) -> reqwest::Result<Option<Vec<u8>>> {
    let mut body = Vec::new();
    while let Some(chunk) = response.chunk().await? {
        if body.len() + chunk.len() > limit {
            return Ok(None);
        }
        body.extend_from_slice(&chunk);
    }
    Ok(Some(body))
}

pub fn retry_after(headers: &HeaderMap) -> Option<Duration> {
    let value = headers.get(RETRY_AFTER)?.to_str().ok()?.trim();
    let wait = match value.parse() {
        Ok(seconds) => Duration::try_from_secs_f64(seconds).ok()?,
        Err(_) => {
            (DateTime::parse_from_rfc2822(value).ok()?.to_utc() - Utc::now()).to_std().ok()?
        }
    };
    Some(wait.min(MAX_RETRY_AFTER))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn retry_after_is_seconds_or_a_date() {
        let read = |value: &str| {
            retry_after(&HeaderMap::from_iter([(RETRY_AFTER, value.parse().unwrap())]))
        };
        assert_eq!(read("120"), Some(Duration::from_secs(120)));
        assert_eq!(read("Tue, 31 Dec 2999 23:59:59 GMT"), Some(MAX_RETRY_AFTER));
        for nonsense in ["-1", "NaN", "1e999", "soon", "Thu, 01 Jan 1970 00:00:00 GMT"] {
            assert_eq!(read(nonsense), None, "{nonsense}");
        }
    }
}
