//! Keeps requests under "so many per window", for every window wherever it starts.

use std::{
    collections::VecDeque,
    time::{Duration, Instant},
};

use tokio::{sync::Mutex, time::sleep};

/// The times of the latest requests.
pub struct Turns {
    limit: usize,
    window: Duration,
    taken: VecDeque<Instant>,
}

impl Turns {
    pub fn new(limit: usize, window: Duration) -> Self {
        Self { limit, window, taken: VecDeque::new() }
    }

    /// Even spacing of at most `bursts` groups a second.
    pub fn in_bursts(per_second: f64, bursts: f64) -> Self {
        let burst = (per_second / bursts).ceil().clamp(1.0, 10_000.0);
        Self::new(burst as usize, Duration::from_secs_f64(burst / per_second))
    }

    pub fn window(&self) -> Duration {
        self.window
    }

    pub fn per_second(&self) -> f64 {
        self.limit as f64 / self.window.as_secs_f64()
    }

    /// How long until this many turns are free.
    pub fn wait_for(&self, turns: usize) -> Duration {
        let last_to_expire = self.taken.iter().rev().nth(self.limit.saturating_sub(turns));
        last_to_expire.map_or(Duration::ZERO, |turn| self.window.saturating_sub(turn.elapsed()))
    }

    pub fn take(&mut self) {
        if self.taken.len() >= self.limit {
            self.taken.pop_front();
        }
        self.taken.push_back(Instant::now());
    }
}

/// Makes its callers wait for their turns, in the order they came.
pub struct Pacer(Mutex<Turns>);

impl Pacer {
    /// Even spacing. Timers tick in milliseconds, so high rates go in small bursts.
    pub fn evenly(per_second: f64) -> Self {
        Self(Mutex::new(Turns::in_bursts(per_second, 50.0)))
    }

    /// Assumes that the allowance has just been spent, as it may have been by another process.
    pub fn spent(mut self) -> Self {
        let turns = self.0.get_mut();
        turns.taken.resize(turns.limit, Instant::now());
        self
    }

    pub async fn wait(&self) {
        let mut turns = self.0.lock().await;
        let wait = turns.wait_for(1);
        if !wait.is_zero() {
            sleep(wait).await;
        }
        turns.take();
    }
}

/// Tells each who cannot go now when to come back, so that they do not all return at once.
pub struct Line {
    spacing: Duration,
    end: Instant,
}

impl Line {
    pub fn new(spacing: Duration) -> Self {
        Self { spacing, end: Instant::now() }
    }

    /// Returns how long to stay away, which is no less than `wait`.
    pub fn join(&mut self, wait: Duration) -> Duration {
        let now = Instant::now();
        let place = self.end.max(now + wait);
        self.end = place + self.spacing;
        place - now
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const HOUR: Duration = Duration::from_secs(3600);

    #[test]
    fn turns_are_free_until_the_limit_is_taken() {
        let mut turns = Turns::new(5, HOUR);
        (0..3).for_each(|_| turns.take());
        assert_eq!([2, 3].map(|wanted| turns.wait_for(wanted).is_zero()), [true, false]);

        (0..2).for_each(|_| turns.take());
        assert!(turns.wait_for(1) > HOUR / 2);
    }

    #[test]
    fn those_in_line_come_back_one_after_another() {
        let mut line = Line::new(HOUR);
        let hours = [(); 3].map(|()| line.join(HOUR).div_duration_f64(HOUR).round());
        assert_eq!(hours, [1.0, 2.0, 3.0]);
    }
}
