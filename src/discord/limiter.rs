//! Discord's rate limits: buckets from its headers, and the global limit.

use std::{
    sync::Mutex,
    time::{Duration, Instant},
};

use reqwest::header::HeaderMap;
use twilight_http_ratelimiting::{Endpoint, Permit, RateLimitHeaders, RateLimiter};

use crate::pacer::Pacer;

const LONGEST_WAIT: Duration = Duration::from_secs(24 * 3600);

pub struct Limiter {
    buckets: RateLimiter,
    /// twilight counts in fixed windows, which lets twice the limit into one of Discord's.
    global: Pacer,
    paused_until: Mutex<Instant>,
}

impl Limiter {
    pub fn new(per_second: u16) -> Self {
        Self {
            buckets: RateLimiter::new(u16::MAX),
            global: Pacer::new(per_second.into(), Duration::from_secs(1)),
            paused_until: Mutex::new(Instant::now()),
        }
    }

    /// `Err` is how long a global 429 still holds.
    pub async fn acquire(&self, endpoint: Endpoint) -> Result<Permit, Duration> {
        let until = self.paused_until.lock().map_or_else(|_| Instant::now(), |until| *until);
        if let Some(wait) = until.checked_duration_since(Instant::now()).filter(|w| !w.is_zero()) {
            return Err(wait);
        }
        let permit = self.buckets.acquire(endpoint).await;
        self.global.wait().await;
        Ok(permit)
    }

    pub fn pause(&self, wait: Duration) {
        if let Ok(mut until) = self.paused_until.lock() {
            *until = (*until).max(Instant::now() + wait);
        }
    }
}

pub fn seconds(value: f64) -> Option<Duration> {
    Duration::try_from_secs_f64(value).ok().map(|wait| wait.min(LONGEST_WAIT))
}

pub fn header<T: std::str::FromStr>(headers: &HeaderMap, name: &str) -> Option<T> {
    headers.get(name)?.to_str().ok()?.parse().ok()
}

pub fn bucket(headers: &HeaderMap) -> Option<RateLimitHeaders> {
    Some(RateLimitHeaders {
        bucket: headers.get(RateLimitHeaders::BUCKET)?.as_bytes().to_vec(),
        limit: header(headers, RateLimitHeaders::LIMIT)?,
        remaining: header(headers, RateLimitHeaders::REMAINING)?,
        reset_at: Instant::now() + seconds(header(headers, RateLimitHeaders::RESET_AFTER)?)?,
    })
}
