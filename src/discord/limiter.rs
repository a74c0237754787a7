//! All of Discord's limits on one process. Nothing here waits: it says how long to stay away.

use std::time::{Duration, Instant};

use super::buckets::{Buckets, Key};
use crate::{
    domain::schedule::back_off,
    pacer::{Line, Turns},
};

/// How much of the global limit bulk work may take.
const BULK_SHARE: f64 = 0.8;
/// A sweep of an ordinary server is two requests, and other bulk work needs some room too.
const REQUESTS_PER_SWEEP: f64 = 2.5;

pub struct Limiter {
    pub buckets: Buckets,
    /// A sliding window. Fixed ones would let twice the limit into one of Discord's.
    global: Turns,
    /// A whole second's worth at once could be delayed on its way, and arrive with the next.
    burst: Turns,
    /// After a global 429.
    pub global_pause: Pause,
    /// After a ban by Cloudflare, which stops every request from this address.
    pub ban: Pause,
    /// After Discord has said that DMs come too fast.
    pub dm_pause: Pause,
    bulk: Turns,
    /// Turns of the global limit that must be free before bulk work takes one.
    bulk_room: usize,
    bulk_line: Line,
    pub sweep_line: Line,
}

impl Limiter {
    pub fn new(per_second: u16) -> Self {
        let bulk_rate = BULK_SHARE * f64::from(per_second);
        // A tenth of a second's worth at once, so that a slow write can be made up for.
        let bulk = Turns::in_bursts(bulk_rate, 10.0);
        Self {
            buckets: Buckets::default(),
            global: Turns::new(per_second.into(), Duration::from_secs(1)),
            burst: Turns::in_bursts(per_second.into(), 5.0),
            global_pause: Pause::default(),
            ban: Pause::default(),
            dm_pause: Pause::default(),
            bulk_room: per_second.div_ceil(10).into(),
            bulk_line: Line::new(bulk.window()),
            sweep_line: Line::new(Duration::from_secs_f64(REQUESTS_PER_SWEEP / bulk_rate)),
            bulk,
        }
    }

    /// How long until any request may go.
    pub fn global_wait(&self) -> Duration {
        self.global
            .wait_for(1)
            .max(self.burst.wait_for(1))
            .max(self.global_pause.left())
            .max(self.ban.left())
    }

    /// Counts a request against its limits, or returns how long until it may go. One with no
    /// bucket answers an interaction, and is outside the global limit too.
    pub fn admit(&mut self, key: Option<Key>) -> Result<(), Duration> {
        let Some(key) = key else { return none_left(self.ban.left()) };
        none_left(self.global_wait().max(self.buckets.window(key).wait(0)))?;
        self.global.take();
        self.burst.take();
        self.buckets.spend(key);
        Ok(())
    }

    /// Counts a step of bulk work against its share of the global limit, or returns when to ask again.
    pub fn admit_bulk(&mut self) -> Result<(), Duration> {
        let wait = self.bulk.wait_for(1).max(self.global.wait_for(self.bulk_room));
        none_left(wait).map_err(|wait| self.bulk_line.join(wait))?;
        self.bulk.take();
        Ok(())
    }

    /// How many steps of bulk work this process makes in a second, at most.
    pub fn bulk_rate(&self) -> f64 {
        self.bulk.per_second()
    }
}

fn none_left(wait: Duration) -> Result<(), Duration> {
    if wait.is_zero() { Ok(()) } else { Err(wait) }
}

/// A time in which nothing is sent.
#[derive(Default)]
pub struct Pause {
    until: Option<Instant>,
    refusals: i32,
}

impl Pause {
    pub fn left(&self) -> Duration {
        self.until.map_or(Duration::ZERO, |until| until.saturating_duration_since(Instant::now()))
    }

    pub fn extend(&mut self, wait: Duration) {
        self.until = self.until.max(Some(Instant::now() + wait));
    }

    /// Pauses after a refusal that names no time, for twice as long as after the last one. Refusals
    /// of requests that were on their way together count once.
    pub fn back_off(&mut self) -> Duration {
        if self.left().is_zero() {
            self.extend(back_off(Duration::from_secs(8), self.refusals, Duration::from_secs(900)));
            self.refusals = self.refusals.saturating_add(1);
        }
        self.left()
    }

    /// A request has gone through, so the next back-off starts short again.
    pub fn recover(&mut self) {
        if self.left().is_zero() {
            self.refusals = 0;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_pause_grows_until_a_request_goes_through() {
        let mut pause = Pause::default();
        let after_the_last = |pause: &mut Pause| {
            pause.until = None;
            pause.back_off().as_secs()
        };
        assert!(after_the_last(&mut pause) <= 8);
        assert!((0..20).map(|_| pause.back_off()).all(|wait| wait.as_secs() <= 8));
        (0..10).for_each(|_| _ = after_the_last(&mut pause));
        assert!((449..=900).contains(&after_the_last(&mut pause)));

        pause.until = None;
        pause.recover();
        assert!(after_the_last(&mut pause) <= 8);
    }
}
