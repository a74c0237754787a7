//! When to ask again.

use std::time::Duration;

use chrono::{DateTime, Utc};

#[derive(Clone, Debug)]
pub struct Recheck {
    pub interval: Duration,
    /// Per provider.
    pub requests_per_second: f64,
    pub max_unconfirmed: Duration,
}

impl Recheck {
    /// How long a loss must last to be believed, where there are too few witnesses.
    pub fn second_look(&self) -> Duration {
        self.interval.min(Duration::from_secs(600))
    }

    /// How long a hold on a small group keeps a loss waiting. It is never less than one loss waits alone.
    pub fn small_hold_limit(&self) -> Duration {
        self.max_unconfirmed.max(self.second_look())
    }
}

/// Each grant has a fixed place in the interval, so that checks stay spread over it after a rush
/// of verifications or a day of downtime. Multiples of the golden ratio fall most evenly.
pub fn next_check(grant: i64, now: DateTime<Utc>, interval: Duration) -> DateTime<Utc> {
    let period = i64::try_from(interval.as_millis()).unwrap_or(i64::MAX).max(1);
    let place = ((grant as f64 * 0.618_033_988_749_895).fract() * period as f64) as i64;
    let since = (now.timestamp_millis() - place).rem_euclid(period);
    after(now, Duration::from_millis((period - since).unsigned_abs()))
}

/// Doubles from `first` up to `cap`, less up to half for jitter.
pub fn back_off(first: Duration, failures: i32, cap: Duration) -> Duration {
    let doubled = first.saturating_mul(1 << failures.clamp(0, 24));
    doubled.min(cap).mul_f64(rand::random_range(0.5..=1.0))
}

/// Adds without overflow, whatever an outside party asked us to wait.
pub fn after(now: DateTime<Utc>, wait: Duration) -> DateTime<Utc> {
    now + wait.min(Duration::from_secs(10 * 365 * 86_400))
}

#[cfg(test)]
mod tests {
    use super::*;

    const HOUR: Duration = Duration::from_secs(3600);

    #[test]
    fn grants_made_at_once_are_spread_over_the_interval() {
        let now = DateTime::UNIX_EPOCH + 1000 * HOUR;
        let mut per_hour = [0; 6];
        for grant in 1..=600 {
            let first = next_check(grant, now, 6 * HOUR);
            per_hour[(first - now).num_hours() as usize] += 1;
            assert_eq!(next_check(grant, first, 6 * HOUR), first + 6 * HOUR);
        }
        assert!(per_hour.iter().all(|count| (95..=105).contains(count)), "{per_hour:?}");
    }

    #[test]
    fn back_off_grows_has_jitter_and_keeps_to_its_cap() {
        let waits = |failures| (0..50).map(move |_| back_off(HOUR / 60, failures, HOUR));
        assert!(waits(0).all(|wait| wait <= HOUR / 60));
        assert!(waits(i32::MAX).all(|wait| (HOUR / 2..=HOUR).contains(&wait)));
        assert_ne!(waits(3).min(), waits(3).max());
    }
}
