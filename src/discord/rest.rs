//! Sends one request to Discord, within its rate limits, and says what the answer means.

use std::time::{Duration, Instant};

use anyhow::Context;
use percent_encoding::{NON_ALPHANUMERIC, utf8_percent_encode};
use reqwest::{
    StatusCode,
    header::{AUTHORIZATION, CONTENT_LENGTH, HeaderMap, HeaderValue},
    redirect,
};
use secrecy::ExposeSecret;
use serde::{Deserialize, de::DeserializeOwned};
use serde_json::Value;
use twilight_http_ratelimiting::{Endpoint, Method};

use super::{
    Settings,
    limiter::{self, Limiter},
};
use crate::metrics::Metrics;

pub const TIMEOUT: Duration = Duration::from_secs(10);

/// Every request that Cloudflare blocks counts towards a ban of the address.
const BLOCKED_PAUSE: Duration = Duration::from_secs(5);

pub struct Rest {
    base: String,
    http: reqwest::Client,
    limiter: Limiter,
    metrics: Metrics,
}

/// No variant holds a URL, since an interaction's URL holds its token.
#[derive(Clone, Debug, thiserror::Error)]
pub enum Error {
    #[error("Discord asked for a pause of {0:.1?}")]
    RateLimited(Duration),
    #[error("Discord {0}")]
    Unavailable(String),
    #[error("Discord rejected the bot token")]
    BadToken,
    #[error("Discord does not show this server to the bot")]
    UnknownServer,
    #[error("Discord does not know this member")]
    UnknownMember,
    #[error("Discord refused with code {0}")]
    Refused(u32),
}

impl Error {
    /// How long to leave Discord alone. Too many 401s and 403s get the bot's address banned.
    pub fn pause(&self) -> Duration {
        match self {
            Self::RateLimited(wait) => *wait,
            Self::Unavailable(_) | Self::UnknownServer | Self::UnknownMember => {
                Duration::from_secs(5)
            }
            Self::BadToken | Self::Refused(_) => Duration::from_secs(60),
        }
    }

    /// Whether the same request may work later.
    pub fn is_passing(&self) -> bool {
        match self {
            Self::RateLimited(_) | Self::Unavailable(_) | Self::BadToken => true,
            Self::UnknownServer | Self::UnknownMember | Self::Refused(_) => false,
        }
    }
}

pub struct Request<'a> {
    pub method: Method,
    pub path: String,
    pub body: Option<Value>,
    pub reason: Option<&'a str>,
}

impl Request<'_> {
    pub fn new(method: Method, path: String) -> Self {
        Self { method, path, body: None, reason: None }
    }

    pub fn with_body(method: Method, path: String, body: Value) -> Self {
        Self { body: Some(body), ..Self::new(method, path) }
    }

    /// The limiter learns a bucket per path, so only the top-level id may stay in it. Interaction
    /// replies are outside the global limit and use each token once or twice: they get no bucket.
    fn endpoint(&self) -> Option<Endpoint> {
        let segments = self.path.split('?').next().unwrap_or_default().split('/').enumerate();
        let is_minor_id =
            |at: usize, text: &str| at > 1 && text.bytes().all(|b| b.is_ascii_digit());
        let path: Vec<_> =
            segments.map(|(at, s)| if is_minor_id(at, s) { "_" } else { s }).collect();
        (!self.path.starts_with("webhooks/"))
            .then(|| Endpoint { method: self.method, path: path.join("/") })
    }
}

pub struct Response {
    body: Vec<u8>,
    /// When this request emptied its bucket: the time until it fills.
    pub bucket_empty_for: Option<Duration>,
}

impl Response {
    pub fn json<T: DeserializeOwned>(&self) -> Result<T, Error> {
        serde_json::from_slice(&self.body)
            .map_err(|_| Error::Unavailable("sent an unreadable reply".into()))
    }
}

#[derive(Default, Deserialize)]
struct Complaint {
    code: Option<u32>,
    retry_after: Option<f64>,
    #[serde(default)]
    global: bool,
}

impl Rest {
    pub fn new(settings: &Settings, metrics: Metrics) -> anyhow::Result<Self> {
        let mut token = HeaderValue::try_from(format!("Bot {}", settings.token.expose_secret()))
            .context("discord.token has a character that no token has: copy it again")?;
        token.set_sensitive(true);
        let http = reqwest::Client::builder()
            .user_agent(serenity::constants::USER_AGENT)
            .default_headers(HeaderMap::from_iter([(AUTHORIZATION, token)]))
            .redirect(redirect::Policy::none())
            .timeout(TIMEOUT)
            .build()?;
        Ok(Self {
            base: format!("{}/api/v10", settings.api_url.as_str().trim_end_matches('/')),
            http,
            limiter: Limiter::new(settings.requests_per_second),
            metrics,
        })
    }

    /// Call after each bulk write. In bursts they would use up the global limit, and members of
    /// other servers would wait for it.
    pub async fn pace_bulk(&self) {
        self.limiter.pace_bulk().await;
    }

    pub(super) async fn send(&self, request: Request<'_>) -> Result<Response, Error> {
        let permit = match request.endpoint() {
            Some(endpoint) => {
                Some(self.limiter.acquire(endpoint).await.map_err(Error::RateLimited)?)
            }
            None => None,
        };
        self.metrics.discord_request();
        let response = self.build(&request).send().await.map_err(transport)?;
        let (status, headers) = (response.status(), response.headers());
        let bucket = limiter::bucket(headers);
        let retry_after = limiter::header(headers, "retry-after");
        let emptied = bucket.as_ref().filter(|bucket| bucket.remaining == 0).map(|b| b.reset_at);
        if let Some(permit) = permit {
            permit.complete(bucket);
        }
        let body = Vec::from(response.bytes().await.map_err(transport)?);
        if status.is_success() {
            let bucket_empty_for = emptied.map(|at| at.saturating_duration_since(Instant::now()));
            return Ok(Response { body, bucket_empty_for });
        }

        let complaint: Complaint = serde_json::from_slice(&body).unwrap_or_default();
        if status == StatusCode::TOO_MANY_REQUESTS {
            self.metrics.discord_rate_limited();
            let wait = complaint.retry_after.or(retry_after).and_then(limiter::seconds);
            let wait = wait.unwrap_or(Duration::from_secs(5));
            // Without a body it is from Cloudflare, which limits the whole address.
            if complaint.global || complaint.retry_after.is_none() {
                self.limiter.pause(wait);
            }
            return Err(Error::RateLimited(wait));
        }
        if status == StatusCode::FORBIDDEN && matches!(complaint.code, None | Some(40333)) {
            self.limiter.pause(BLOCKED_PAUSE);
        }
        Err(match (status.as_u16(), complaint.code) {
            (401, Some(0) | None) => Error::BadToken,
            (_, Some(10004)) => Error::UnknownServer,
            (_, Some(10007 | 10013)) => Error::UnknownMember,
            // 40003 and 130000 mean "slow down", and 40333 is Cloudflare's.
            (400..500, Some(code)) if !matches!(code, 0 | 40003 | 40333 | 130_000) => {
                Error::Refused(code)
            }
            (status, _) => Error::Unavailable(format!("answered {status}")),
        })
    }

    fn build(&self, request: &Request<'_>) -> reqwest::RequestBuilder {
        let url = format!("{}/{}", self.base, request.path);
        let mut builder = match request.method {
            Method::Put => self.http.put(url),
            Method::Post => self.http.post(url),
            Method::Patch => self.http.patch(url),
            Method::Delete => self.http.delete(url),
            _ => self.http.get(url),
        };
        if let Some(reason) = request.reason {
            let encoded = utf8_percent_encode(reason, NON_ALPHANUMERIC).to_string();
            builder = builder.header("X-Audit-Log-Reason", encoded);
        }
        match &request.body {
            Some(body) => builder.json(body),
            None => builder.header(CONTENT_LENGTH, 0),
        }
    }
}

fn transport(error: reqwest::Error) -> Error {
    let what = if error.is_timeout() { "did not answer in time" } else { "could not be reached" };
    Error::Unavailable(what.into())
}
