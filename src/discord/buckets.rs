//! What Discord's headers have said about each bucket, less the requests sent since.

use std::{
    collections::HashMap,
    time::{Duration, Instant},
};

use reqwest::header::HeaderMap;

use crate::domain::bucket::{Bucket, Window};

/// Above the 48 hours of the longest known bucket.
const LONGEST_WAIT: Duration = Duration::from_secs(7 * 24 * 3600);

/// No request is sent ahead of its window by more than this.
const LONGEST_HEAD_START: Duration = Duration::from_millis(100);

/// The mean round trip forgets what is older than this.
const RECENT: Duration = Duration::from_secs(2);

/// A bucket, and the server or channel whose it is.
pub type Key = (Bucket, i64);

/// The `X-RateLimit` headers of one answer.
pub struct Quota {
    hash: String,
    capacity: u32,
    remaining: u32,
    closes_in: Duration,
}

impl Quota {
    pub fn read(headers: &HeaderMap) -> Option<Self> {
        Some(Self {
            hash: header(headers, "x-ratelimit-bucket").unwrap_or_default(),
            capacity: header(headers, "x-ratelimit-limit")?,
            remaining: header(headers, "x-ratelimit-remaining")?,
            closes_in: seconds(header(headers, "x-ratelimit-reset-after")?)?,
        })
    }
}

pub fn seconds(value: f64) -> Option<Duration> {
    Duration::try_from_secs_f64(value).ok().map(|wait| wait.min(LONGEST_WAIT))
}

pub fn header<T: std::str::FromStr>(headers: &HeaderMap, name: &str) -> Option<T> {
    headers.get(name)?.to_str().ok()?.parse().ok()
}

/// What is the same in every server.
struct Shape {
    /// Discord's name for the bucket. Routes with the same one share it.
    hash: String,
    capacity: u32,
    length: Duration,
}

#[derive(Clone, Copy)]
struct Open {
    remaining: u32,
    closes_at: Instant,
}

#[derive(Default)]
pub struct Buckets {
    shapes: HashMap<Bucket, Shape>,
    open: HashMap<Key, Open>,
    shortest_trip: Option<Duration>,
    /// A mean of recent round trips, and when the latest ended.
    recent_trip: Option<(Duration, Instant)>,
}

impl Buckets {
    fn open(&self, key: Key) -> Option<Open> {
        self.open.get(&key).copied().filter(|open| open.closes_at > Instant::now())
    }

    fn set(&mut self, key: Key, remaining: u32, closes_in: Duration) {
        let now = Instant::now();
        if self.open.len() == self.open.capacity() {
            self.open.retain(|_, open| open.closes_at > now);
        }
        self.open.insert(key, Open { remaining, closes_at: now + closes_in });
    }

    pub fn window(&self, key: Key) -> Window {
        let mut window = Window::default();
        if let Some(&Shape { capacity, length, .. }) = self.shapes.get(&key.0) {
            window = Window { capacity, length, remaining: capacity, ..window };
        }
        if let Some(Open { remaining, closes_at }) = self.open(key) {
            let closes_in = closes_at.saturating_duration_since(Instant::now());
            window = Window { remaining, closes_in, ..window };
        }
        window
    }

    pub fn round_trip(&self) -> Duration {
        self.recent_trip.map_or(Duration::ZERO, |(trip, _)| trip)
    }

    /// Each answer weighs as much as the time since the one before, so that one slow answer among many
    /// changes little, and a quiet bot learns of a slow Discord at once.
    fn note_round_trip(&mut self, latest: Duration) {
        let since = self.recent_trip.map_or(RECENT, |(_, at)| at.elapsed().min(RECENT));
        let weight = since.div_duration_f64(RECENT);
        let mean = self.round_trip().mul_f64(1.0 - weight) + latest.mul_f64(weight);
        self.recent_trip = Some((mean, Instant::now()));
    }

    /// Counts a request that is about to be sent.
    pub fn spend(&mut self, key: Key) {
        let window = self.window(key);
        if !window.closes_in.is_zero() {
            self.set(key, window.remaining.saturating_sub(1), window.closes_in);
        } else if self.shapes.contains_key(&key.0) {
            self.set(key, window.capacity.saturating_sub(1), window.length);
        }
    }

    /// Takes in the headers of an answer that came `round_trip` after its request was sent.
    pub fn learn(&mut self, key @ (bucket, owner): Key, quota: Quota, round_trip: Duration) {
        let Quota { hash, capacity, mut remaining, closes_in } = quota;
        self.note_round_trip(round_trip);
        let known = self.window(key);
        let same_shape = self.shapes.contains_key(&bucket) && known.capacity == capacity;
        let same_window = known.closes_in.abs_diff(closes_in) < known.length / 2;
        if same_shape && same_window && !known.closes_in.is_zero() {
            // Other requests may be on their way, which this answer does not count yet.
            remaining = remaining.min(known.remaining);
        }
        // Only the first answer in a window shows all of its length.
        let is_first = quota.remaining.saturating_add(1) == capacity;
        let length = if is_first || !same_shape { closes_in } else { closes_in.max(known.length) };

        // This answer has been on its way, and so will the next request be. Counting most of that
        // time keeps it from being added to every window.
        let trip =
            *self.shortest_trip.insert(round_trip.min(self.shortest_trip.unwrap_or(round_trip)));
        let closes_in = closes_in.saturating_sub((trip * 3 / 4).min(LONGEST_HEAD_START));

        let sharing =
            self.shapes.iter().filter(|(_, shape)| !hash.is_empty() && shape.hash == hash);
        for bucket in sharing.map(|(other, _)| *other).chain([bucket]).collect::<Vec<_>>() {
            self.set((bucket, owner), remaining, closes_in);
        }
        self.shapes.insert(bucket, Shape { hash, capacity, length });
    }

    /// Takes in what another process, or an earlier run, knew.
    pub fn remember(&mut self, key: Key, stored: Window) {
        let Window { capacity, length, remaining, closes_in } = stored;
        self.shapes.entry(key.0).or_insert(Shape { hash: String::new(), capacity, length });
        let own = self.window(key);
        if own.closes_in.is_zero() || (remaining == 0 && closes_in > own.closes_in + length / 2) {
            self.set(key, remaining, closes_in);
        } else if own.closes_in.abs_diff(closes_in) < length / 2 && !closes_in.is_zero() {
            self.set(key, remaining.min(own.remaining), own.closes_in);
        }
    }

    /// Lets nothing through this bucket for a while.
    pub fn close(&mut self, key: Key, wait: Duration) {
        self.set(key, 0, wait.max(self.window(key).wait(0)));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const HOUR: Duration = Duration::from_secs(3600);
    const ROLES: Key = (Bucket::MemberRoles, 1);

    fn quota(hash: &str, remaining: u32) -> Quota {
        Quota { hash: hash.into(), capacity: 3, remaining, closes_in: HOUR }
    }

    #[test]
    fn requests_on_their_way_count_and_each_bucket_is_apart() {
        let mut buckets = Buckets::default();
        buckets.learn(ROLES, quota("a", 2), Duration::ZERO);
        (0..2).for_each(|_| buckets.spend(ROLES));
        buckets.learn(ROLES, quota("a", 1), Duration::ZERO);

        assert!(buckets.window(ROLES).wait(0) > HOUR / 2);
        for other in [(Bucket::MemberRoles, 2), (Bucket::MemberEdit, 1)] {
            assert_eq!(buckets.window(other).wait(0), Duration::ZERO);
        }
    }

    #[test]
    fn one_slow_answer_does_not_bring_a_window_forward() {
        let mut buckets = Buckets::default();
        buckets.learn(ROLES, quota("a", 1), Duration::ZERO);
        let before = Instant::now();
        buckets.learn(ROLES, quota("a", 0), Duration::from_secs(9));
        assert!(buckets.open[&ROLES].closes_at >= before + HOUR);
    }

    #[test]
    fn routes_that_discord_gives_one_name_share_a_bucket() {
        let mut buckets = Buckets::default();
        buckets.learn(ROLES, quota("a", 2), Duration::ZERO);
        buckets.learn((Bucket::MemberEdit, 1), quota("a", 0), Duration::ZERO);
        assert_eq!(buckets.window(ROLES).remaining, 0);
    }
}
