//! Keeps requests under "so many per window", for every window wherever it starts.

use std::{collections::VecDeque, time::Duration};

use tokio::{
    sync::Mutex,
    time::{Instant, sleep_until},
};

pub struct Pacer {
    limit: usize,
    window: Duration,
    turns: Mutex<VecDeque<Instant>>,
}

impl Pacer {
    pub fn new(limit: usize, window: Duration) -> Self {
        Self { limit, window, turns: Mutex::default() }
    }

    /// Even spacing. Timers tick in milliseconds, so high rates go in small bursts.
    pub fn evenly(per_second: f64) -> Self {
        let burst = (per_second / 50.0).ceil().clamp(1.0, 10_000.0);
        Self::new(burst as usize, Duration::from_secs_f64(burst / per_second))
    }

    /// Assumes that the allowance has just been spent, as it may have been by another process.
    pub fn spent(mut self) -> Self {
        self.turns.get_mut().resize(self.limit, Instant::now());
        self
    }

    /// Waiters go in the order they came.
    pub async fn wait(&self) {
        let mut turns = self.turns.lock().await;
        if turns.len() >= self.limit {
            if let Some(free) = turns.front().map(|oldest| *oldest + self.window)
                && free > Instant::now()
            {
                sleep_until(free).await;
            }
            turns.pop_front();
        }
        turns.push_back(Instant::now());
    }
}
