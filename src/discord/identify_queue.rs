//! Decides when a shard may start a new session. Discord takes one IDENTIFY in five seconds, and
//! resets the bot's token after 1,000 in a day.

use std::{collections::HashMap, time::Duration};

use tokio::{
    sync::{Mutex, MutexGuard},
    time::{Instant, sleep, sleep_until},
};

use super::{
    RestClient,
    retry::{BadToken, until_answered},
    routes::GatewayInfo,
};
use crate::domain::schedule::back_off;

/// Five seconds, and room for the earlier IDENTIFY to have travelled more slowly.
const SPACING: Duration = Duration::from_millis(5250);
/// How many of the day's IDENTIFYs are never spent. Other processes may be reading the same count.
pub const RESERVE: u32 = 20;
/// A shard that needs more new sessions than this, each within an hour of the last, slows down.
const QUICK_SESSIONS: i32 = 3;
const HOUR: Duration = Duration::from_secs(3600);
const LONGEST_WAIT: Duration = Duration::from_secs(600);

pub struct IdentifyQueue<'a> {
    rest: &'a RestClient,
    state: Mutex<State>,
}

#[derive(Default)]
struct State {
    /// Discord's last answer, which is good for [`SPACING`] or until the next IDENTIFY.
    gateway: Option<(GatewayInfo, Instant)>,
    /// By shard.
    sessions: HashMap<u32, RecentSessions>,
}

#[derive(Clone, Copy)]
struct RecentSessions {
    count: i32,
    last_began: Instant,
}

impl RecentSessions {
    fn one_more(earlier: Option<Self>, now: Instant) -> Self {
        let earlier = earlier.filter(|earlier| now - earlier.last_began < HOUR);
        Self { count: earlier.map_or(0, |earlier| earlier.count) + 1, last_began: now }
    }

    fn next_allowed(self) -> Instant {
        self.last_began + back_off(SPACING, self.count - QUICK_SESSIONS, LONGEST_WAIT)
    }
}

/// The right to send one IDENTIFY now. No other shard has it until this is spent or dropped.
pub struct LoginPermit<'a> {
    pub url: String,
    shard: u32,
    state: MutexGuard<'a, State>,
}

impl LoginPermit<'_> {
    pub fn spend(mut self) {
        let earlier = self.state.sessions.get(&self.shard).copied();
        self.state.sessions.insert(self.shard, RecentSessions::one_more(earlier, Instant::now()));
        self.state.gateway = None;
    }
}

impl<'a> IdentifyQueue<'a> {
    pub fn new(rest: &'a RestClient) -> Self {
        Self { rest, state: Mutex::default() }
    }

    /// Where the gateway is and how many shards it recommends. Waits out an outage.
    pub async fn gateway(&self) -> Result<GatewayInfo, BadToken> {
        self.look_up(&mut *self.state.lock().await).await
    }

    /// Waits until this shard may identify.
    pub async fn permit(&self, shard: u32) -> Result<LoginPermit<'_>, BadToken> {
        let own = self.state.lock().await.sessions.get(&shard).copied();
        if let Some(own) = own {
            sleep_until(own.next_allowed()).await;
        }
        let mut state = self.state.lock().await;
        if let Some(last) = state.sessions.values().map(|recent| recent.last_began).max() {
            sleep_until(last + SPACING).await;
        }
        loop {
            let GatewayInfo { url, session_start_limit: limit, .. } =
                self.look_up(&mut state).await?;
            if limit.remaining > RESERVE {
                return Ok(LoginPermit { url, shard, state });
            }
            let reset = Duration::from_millis(limit.reset_after);
            tracing::error!(
                "almost no gateway logins are left today, and using them up would reset the token. \
                 Waiting {} minutes for more. Look for a process that keeps restarting",
                reset.as_secs().div_ceil(60),
            );
            sleep(reset.clamp(SPACING, LONGEST_WAIT)).await;
        }
    }

    async fn look_up(&self, state: &mut State) -> Result<GatewayInfo, BadToken> {
        if let Some((info, _)) = state.gateway.as_ref().filter(|(_, at)| at.elapsed() < SPACING) {
            return Ok(info.clone());
        }
        let info = until_answered("find the gateway", || self.rest.gateway()).await?;
        state.gateway = Some((info.clone(), Instant::now()));
        Ok(info)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_shard_whose_every_session_fails_uses_under_a_third_of_the_days_identifies() {
        let began = Instant::now();
        let mut recent = RecentSessions::one_more(None, began);
        while recent.last_began < began + 24 * HOUR {
            recent = RecentSessions::one_more(Some(recent), recent.next_allowed());
        }
        assert!(recent.count < 333, "{}", recent.count);

        let calm = RecentSessions::one_more(Some(recent), recent.last_began + HOUR);
        assert!(calm.next_allowed() <= calm.last_began + SPACING);
    }
}
