//! Keeps a reply up to date while work goes on.

use std::time::Duration;

use tokio::time::sleep;
use tokio_util::sync::CancellationToken;

use super::{invocation::Invocation, reply::Reply};
use crate::{
    domain::clock,
    facts::reading,
    polling::Poll,
    text::{relative, say},
};

/// Whoever has to wait for the Lodestone longer than this is told for how long.
const SILENCE: Duration = Duration::from_secs(2);
/// The least wait that they are told of, and so the least time between two edits.
const LEAST_TOLD: Duration = Duration::from_secs(5);
/// A reply can be edited for fifteen minutes.
const WATCH_FOR: Duration = Duration::from_secs(14 * 60);

/// A reply that is kept up to date while the sync job works.
pub struct Watch<'a> {
    invocation: &'a Invocation,
    pub poll: Poll,
    shown: String,
}

impl<'a> Watch<'a> {
    pub fn new(invocation: &'a Invocation) -> Self {
        invocation.end_turn();
        let mut poll = Poll::new(WATCH_FOR);
        poll.longest_pause = Duration::from_secs(5);
        Self { invocation, poll, shown: String::new() }
    }

    pub async fn show(&mut self, text: String) {
        self.show_if_new(text.clone(), text.into()).await;
    }

    /// Shows the reply, unless its `news` is what was shown last.
    pub async fn show_if_new(&mut self, news: String, reply: Reply) {
        if news != self.shown {
            self.invocation.show(reply).await;
            self.shown = news;
        }
    }

    /// Waits until it is time to look again. False when the watch has to end.
    pub async fn pause(&self) -> bool {
        self.invocation.services.shutdown.run_until_cancelled(self.poll.again()).await == Some(true)
    }
}

/// Runs work that may wait for the Lodestone. Meanwhile the reply says when that should be over.
pub async fn telling_the_wait<T>(invocation: &Invocation, work: impl Future<Output = T>) -> T {
    let done = CancellationToken::new();
    let silent_until = clock::now() + SILENCE;
    // An edit is never cut short, or it could arrive after the answer.
    let tell = async {
        let mut pause = SILENCE / 4;
        while done.run_until_cancelled(sleep(pause)).await.is_some() {
            invocation.end_turn();
            let expected = reading::expected(&invocation.services, invocation.asker()).await;
            if let Some(at) = expected.ok().flatten().filter(|at| *at > silent_until) {
                pause = (at - clock::now()).to_std().unwrap_or_default().max(LEAST_TOLD);
                let when = relative(clock::now() + pause);
                invocation
                    .show(say!(invocation.language, "lodestone-wait", when = when).into())
                    .await;
            }
        }
    };
    let work = async {
        let _ends_telling = done.drop_guard_ref();
        work.await
    };
    tokio::join!(work, tell).0
}
