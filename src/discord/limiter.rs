//! Discord's rate limits: buckets from its headers, and the global limit.

use std::{
    sync::Mutex,
    time::{Duration, Instant},
};

use reqwest::header::HeaderMap;
use twilight_http_ratelimiting::{Endpoint, Permit, RateLimitHeaders, RateLimiter};

use crate::pacer::Pacer;

const LONGEST_WAIT: Duration = Duration::from_secs(24 * 3600);
/// How much of the global limit bulk writes may take.
const BULK_SHARE: f64 = 0.8;

pub struct Limiter {
    buckets: RateLimiter,
    /// twilight counts in fixed windows, which lets twice the limit into one of Discord's.
    global: Pacer,
    bulk: Pacer,
    /// Turns of the global limit that must be free before a bulk write.
    bulk_room: usize,
    paused_until: Mutex<Instant>,
}

impl Limiter {
    pub fn new(per_second: u16) -> Self {
        Self {
            buckets: RateLimiter::new(u16::MAX),
            global: Pacer::new(per_second.into(), Duration::from_secs(1)),
            // A tenth of a second's worth at once, so that a slow write can be made up for.
            bulk: Pacer::in_bursts(BULK_SHARE * f64::from(per_second), 10.0),
            bulk_room: per_second.div_ceil(10).into(),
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

    pub async fn pace_bulk(&self) {
        self.bulk.wait().await;
        self.global.wait_for_room(self.bulk_room).await;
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
