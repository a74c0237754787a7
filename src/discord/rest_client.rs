//! Sends one request to Discord, within its rate limits, and says what the answer means.

use std::{
    sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError},
    time::{Duration, Instant},
};

use anyhow::Context;
use chrono::{DateTime, Utc};
use percent_encoding::{NON_ALPHANUMERIC, utf8_percent_encode};
use reqwest::{
    Method, StatusCode,
    header::{AUTHORIZATION, CONTENT_LENGTH, DATE, HeaderMap, HeaderValue},
    redirect,
};
use secrecy::ExposeSecret;
use serde::{Deserialize, de::DeserializeOwned};
use serde_json::Value;

use super::{
    Settings,
    buckets::{self, Key, Quota},
    limiter::Limiter,
    refusal,
};
use crate::{http_client, metrics::Metrics, text::CommandMentions, worker_slot};

pub const TIMEOUT: Duration = Duration::from_secs(10);

/// How long somebody's command waits for a bucket: a little more than one window of writes.
const PATIENCE: Duration = Duration::from_secs(15);

/// The client. Its clones share their limits.
#[derive(Clone)]
pub struct RestClient {
    base: Arc<str>,
    http: reqwest::Client,
    limiter: Arc<Mutex<Limiter>>,
    metrics: Metrics,
    pub(super) command_mentions: Arc<OnceLock<CommandMentions>>,
    /// A request that would have to wait longer fails with [`Error::RateLimited`], unsent.
    patience: Duration,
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
    /// What Discord said with the code has been logged.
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
    pub fn is_transient(&self) -> bool {
        match self {
            Self::RateLimited(_) | Self::Unavailable(_) | Self::BadToken => true,
            Self::UnknownServer | Self::UnknownMember | Self::Refused(_) => false,
        }
    }
}

pub struct Request<'a> {
    pub method: Method,
    pub path: String,
    /// `None` for an interaction's reply: each token is used a few times at most.
    pub bucket: Option<Key>,
    pub body: Option<Value>,
    pub reason: Option<&'a str>,
}

impl<'a> Request<'a> {
    pub fn new(method: Method, path: String, bucket: impl Into<Option<Key>>) -> Self {
        Self { method, path, bucket: bucket.into(), body: None, reason: None }
    }

    pub fn body(self, body: Value) -> Self {
        Self { body: Some(body), ..self }
    }

    pub fn reason(self, reason: &'a str) -> Self {
        Self { reason: Some(reason), ..self }
    }
}

pub struct Response {
    /// Discord's own time, to the second.
    pub date: Option<DateTime<Utc>>,
    body: Vec<u8>,
}

impl Response {
    pub fn json<T: DeserializeOwned>(&self) -> Result<T, Error> {
        serde_json::from_slice(&self.body)
            .map_err(|_| Error::Unavailable("sent an unreadable reply".into()))
    }
}

#[derive(Default, Deserialize)]
struct ErrorBody {
    code: Option<u32>,
    retry_after: Option<f64>,
    #[serde(default)]
    global: bool,
}

impl ErrorBody {
    fn meaning(&self, status: StatusCode) -> Error {
        match (status.as_u16(), self.code) {
            (401, Some(0) | None) => Error::BadToken,
            (_, Some(10004)) => Error::UnknownServer,
            (_, Some(10007 | 10013)) => Error::UnknownMember,
            // 130000 means that Discord is overloaded.
            (400..500, Some(code)) if !matches!(code, 0 | 130_000) => Error::Refused(code),
            (status, _) => Error::Unavailable(format!("answered {status}")),
        }
    }
}

impl RestClient {
    /// Whether the address has the same origin as the API.
    pub(super) fn is_at(&self, url: &url::Url) -> bool {
        url::Url::parse(&self.base).is_ok_and(|base| base.origin() == url.origin())
    }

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
            base: format!("{}/api/v10", settings.api_url.as_str().trim_end_matches('/')).into(),
            http,
            limiter: Arc::new(Mutex::new(Limiter::new(settings.requests_per_second))),
            metrics,
            command_mentions: Arc::default(),
            patience: PATIENCE,
        })
    }

    /// The client for jobs, which give up their worker instead of waiting for a limit.
    pub fn without_waiting(&self) -> Self {
        Self { patience: Duration::ZERO, ..self.clone() }
    }

    /// The client for requests that are of use only together. Even in a job each may wait for its
    /// turn in the global limit, or a low limit would turn the last one away every time.
    pub(super) fn for_a_series(&self) -> Self {
        Self { patience: self.patience.max(Duration::from_millis(1500)), ..self.clone() }
    }

    pub(super) fn limiter(&self) -> MutexGuard<'_, Limiter> {
        self.limiter.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) async fn send(&self, request: Request<'_>) -> Result<Response, Error> {
        let began = Instant::now();
        loop {
            match worker_slot::give_back_if_slow(self.send_now(&request)).await {
                Err(Error::RateLimited(wait)) if began.elapsed() + wait < self.patience => {
                    worker_slot::sleep(wait).await;
                }
                result => return result,
            }
        }
    }

    async fn send_now(&self, request: &Request<'_>) -> Result<Response, Error> {
        self.limiter().admit(request.bucket).map_err(Error::RateLimited)?;
        self.metrics.discord_request();
        let sent = Instant::now();
        let response = self.build(request).send().await.map_err(transport)?;
        let status = response.status();
        let headers = response.headers();
        let retry_after = buckets::header(headers, "retry-after").and_then(buckets::seconds);
        if let Some((key, quota)) = request.bucket.zip(Quota::read(headers)) {
            self.limiter().buckets.learn(key, quota, sent.elapsed());
        }
        let date = headers
            .get(DATE)
            .and_then(|date| DateTime::parse_from_rfc2822(date.to_str().ok()?).ok());
        let body = Vec::from(response.bytes().await.map_err(transport)?);
        if status.is_success() {
            self.limiter().ban.recover();
            return Ok(Response { date: date.map(Into::into), body });
        }
        let error_body: ErrorBody = serde_json::from_slice(&body).unwrap_or_default();
        if let Some(wait) = self.note_limit(request, status, &error_body, retry_after) {
            return Err(Error::RateLimited(wait));
        }
        let error = error_body.meaning(status);
        if let Error::Refused(code) = error {
            refusal::log(code, &body, request.bucket, request.body.as_ref());
        }
        Err(error)
    }

    /// Pauses whatever the answer says is limited, and returns for how long.
    fn note_limit(
        &self,
        request: &Request<'_>,
        status: StatusCode,
        error_body: &ErrorBody,
        retry_after: Option<Duration>,
    ) -> Option<Duration> {
        let mut limiter = self.limiter();
        if status == StatusCode::TOO_MANY_REQUESTS {
            self.metrics.discord_rate_limited();
        }
        match (status.as_u16(), error_body.code, error_body.retry_after.and_then(buckets::seconds))
        {
            (429, _, Some(wait)) => {
                match request.bucket {
                    _ if error_body.global => limiter.global_pause.extend(wait),
                    Some(key) => limiter.buckets.close(key, wait),
                    None => {}
                }
                Some(wait)
            }
            // These lack Discord's body, or have Cloudflare's code. Each one more prolongs the ban.
            (429, _, None) | (403, None | Some(40333), _) => {
                limiter.ban.back_off();
                limiter.ban.extend(retry_after.unwrap_or_default());
                let wait = limiter.ban.left();
                tracing::warn!("Cloudflare blocks this address; no request goes for {wait:.0?}");
                Some(wait)
            }
            _ => None,
        }
    }

    fn build(&self, request: &Request<'_>) -> reqwest::RequestBuilder {
        let url = format!("{}/{}", self.base, request.path);
        let mut builder = self.http.request(request.method.clone(), url);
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
    Error::Unavailable(format!("gave no answer: {}", http_client::describe(&error)))
}
