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
        Self::in_bursts(per_second, 50.0)
    }

    /// Even spacing of at most `bursts` groups a second.
    pub fn in_bursts(per_second: f64, bursts: f64) -> Self {
        let burst = (per_second / bursts).ceil().clamp(1.0, 10_000.0);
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

    /// Waits until `room` turns are free, takes none, and lets others go ahead meanwhile.
    pub async fn wait_for_room(&self, room: usize) {
        let turns = self.turns.lock().await;
        let last_to_expire = turns.iter().rev().nth(self.limit.saturating_sub(room)).copied();
        drop(turns);
        if let Some(free) = last_to_expire.map(|turn| turn + self.window)
            && free > Instant::now()
        {
            sleep_until(free).await;
        }
    }
}

#[cfg(test)]
mod tests {
    use futures_util::FutureExt;

    use super::*;

    #[tokio::test]
    async fn waiting_for_room_takes_no_turn_and_holds_up_nobody() {
        let pacer = Pacer::new(5, Duration::from_secs(3600));
        for _ in 0..3 {
            pacer.wait().await;
        }

        assert!(pacer.wait_for_room(2).now_or_never().is_some());
        let mut waiting = Box::pin(pacer.wait_for_room(3));
        assert!(waiting.as_mut().now_or_never().is_none());

        let turns = [(); 3].map(|()| pacer.wait().now_or_never().is_some());
        assert_eq!(turns, [true, true, false]);
    }
}
