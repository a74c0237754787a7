//! The one way that requests reach a provider: with a time-out and a body limit, and no redirects.

use std::time::Duration;

use chrono::{DateTime, Utc};
use reqwest::{
    StatusCode,
    header::{ACCEPT, HeaderMap, HeaderValue, RETRY_AFTER},
    redirect,
};
use serde_json::Value;

use super::Fault;
use crate::domain::messages::RequestFailure;

pub const TIMEOUT: Duration = Duration::from_secs(10);
const MAX_BODY_BYTES: usize = 1_000_000;
const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();
const MAX_RETRY_AFTER: Duration = Duration::from_secs(24 * 3600);

#[derive(Clone)]
pub struct Client(pub reqwest::Client);

/// A reply that came from the API itself, and not from something in front of it.
pub struct Reply {
    pub status: StatusCode,
    /// `None` when the body is empty.
    pub json: Option<Value>,
}

impl Client {
    pub fn new() -> reqwest::Result<Self> {
        let accept = (ACCEPT, HeaderValue::from_static("application/json"));
        reqwest::Client::builder()
            .user_agent(concat!("Aetherpass/", env!("CARGO_PKG_VERSION")))
            .default_headers(HeaderMap::from_iter([accept]))
            .redirect(redirect::Policy::none())
            .connect_timeout(TIMEOUT / 2)
            .timeout(TIMEOUT)
            .build()
            .map(Self)
    }

    /// Sends a request whose answer is its status alone. That is a success, or one of `expected`.
    pub async fn send_for_status(
        &self,
        request: reqwest::RequestBuilder,
        expected: &[u16],
    ) -> Result<StatusCode, Fault> {
        let response = request.send().await.map_err(transport)?;
        let reply = Reply { status: response.status(), json: None };
        if reply.status.is_success() || expected.contains(&reply.status.as_u16()) {
            return Ok(reply.status);
        }
        Err(Fault { retry_after: retry_after(response.headers()), ..reply.unexpected() })
    }

    pub async fn send(&self, request: reqwest::Result<reqwest::Request>) -> Result<Reply, Fault> {
        let request = request.map_err(|_| Fault::new(RequestFailure::NotSent))?;
        let mut response = self.0.execute(request).await.map_err(transport)?;
        let status = response.status();
        // These say that the request was turned away. After any other failure it may have run.
        let turned_away = !status.is_success() && !status.is_server_error()
            || status == StatusCode::SERVICE_UNAVAILABLE;
        let retry_after = retry_after(response.headers());
        let fault = |cause: fn(u16) -> RequestFailure| Fault {
            retry_after,
            may_have_landed: !turned_away,
            ..Fault::new(cause(status.as_u16()))
        };
        if !matches!(status.as_u16(), 200..=299 | 400 | 401 | 403 | 404) {
            return Err(fault(RequestFailure::Status));
        }
        let mut body = Vec::new();
        while let Some(chunk) = response.chunk().await.map_err(transport)? {
            if body.len() + chunk.len() > MAX_BODY_BYTES {
                return Err(fault(RequestFailure::TooLarge));
            }
            body.extend_from_slice(&chunk);
        }
        let json = match body.strip_prefix(BYTE_ORDER_MARK).unwrap_or(&body).trim_ascii() {
            [] => None,
            body => Some(serde_json::from_slice(body).map_err(|_| fault(RequestFailure::NotJson))?),
        };
        Ok(Reply { status, json })
    }
}

impl Reply {
    pub fn unexpected(&self) -> Fault {
        Fault::new(RequestFailure::Status(self.status.as_u16()))
    }
}

fn transport(error: reqwest::Error) -> Fault {
    if error.is_connect() {
        Fault::new(RequestFailure::Unreachable)
    } else if error.is_timeout() {
        Fault::unsure(RequestFailure::TimedOut)
    } else {
        Fault::unsure(RequestFailure::ConnectionBroke)
    }
}

fn retry_after(headers: &HeaderMap) -> Option<Duration> {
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
