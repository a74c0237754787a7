//! Keeps a reply up to date while work goes on.

use std::time::{Duration, Instant};

use serenity::all::CreateButton;
use tokio::time::sleep;

use super::{invocation::Invocation, reply::Reply};

/// A reply can be edited for fifteen minutes.
const WATCH_FOR: Duration = Duration::from_secs(14 * 60);

/// A reply that is kept up to date while the sync job works.
pub struct Watch<'a> {
    invocation: &'a Invocation,
    pub began: Instant,
    shown: String,
}

impl<'a> Watch<'a> {
    pub fn new(invocation: &'a Invocation) -> Self {
        Self { invocation, began: Instant::now(), shown: String::new() }
    }

    pub async fn show(&mut self, text: String) {
        self.show_with(text, []).await;
    }

    pub async fn show_with(
        &mut self,
        text: String,
        buttons: impl IntoIterator<Item = CreateButton>,
    ) {
        if text != self.shown {
            self.invocation.show(Reply::from(text.as_str()).buttons(buttons)).await;
            self.shown = text;
        }
    }

    /// Waits until it is time to look again. False when the watch has to end.
    pub async fn pause(&self) -> bool {
        let watched = self.began.elapsed();
        let pause = (watched / 2).clamp(Duration::from_millis(200), Duration::from_secs(5));
        let shutdown = &self.invocation.services.shutdown;
        watched < WATCH_FOR && shutdown.run_until_cancelled(sleep(pause)).await.is_some()
    }
}
