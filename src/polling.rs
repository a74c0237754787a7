//! Waits for a row to change, which a job in any process may do.

use std::time::{Duration, Instant};

use crate::worker_slot;

/// The pauses grow for this long.
const SLOWING: Duration = Duration::from_secs(10);

pub struct Poll {
    pub began: Instant,
    pub longest_pause: Duration,
    patience: Duration,
}

impl Poll {
    pub fn new(patience: Duration) -> Self {
        Self { began: Instant::now(), longest_pause: Duration::from_secs(1), patience }
    }

    /// Waits until it is time to look again. False once patience has run out.
    pub async fn again(&self) -> bool {
        let waited = self.began.elapsed();
        let pause = self.longest_pause.mul_f64(waited.div_duration_f64(SLOWING).clamp(0.04, 1.0));
        let goes_on = waited + pause < self.patience;
        if goes_on {
            worker_slot::sleep(pause).await;
        }
        goes_on
    }
}
