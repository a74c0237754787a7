//! What a test can do to the gateway, and see of it.

use serde_json::json;

use super::{Discord, GatewayStats, ResumeCut, sessions::GUILDS};

impl Discord {
    /// Closes every gateway connection. A session that resumes is sent what it missed.
    pub fn drop_connections(&self) {
        self.traffic().disturb();
        self.close_connections(4000);
    }

    /// Closes every gateway connection and ends its session, so that events are lost until the next IDENTIFY.
    pub fn drop_sessions(&self) {
        self.traffic().disturb();
        self.shared.update(|state| {
            state.sessions.close_all(4009, "Session timed out.");
            state.sessions.by_id.clear();
        });
    }

    /// Closes every gateway connection with a given close code.
    pub fn close_connections(&self, code: u16) {
        self.traffic().disturb();
        self.shared.update(|state| state.sessions.close_all(code, "Closed by the sandbox."));
    }

    /// Answers new gateway connections with 503, or stops doing so.
    pub fn refuse_connections(&self, refuse: bool) {
        self.traffic().disturb();
        self.state().sessions.refusing = refuse;
    }

    /// Cuts off every connection that resumes from now on. One that identifies is left alone.
    pub fn cut_resumes(&self, cut: ResumeCut) {
        self.traffic().disturb();
        self.state().sessions.resume_cut = Some(cut);
    }

    /// Announces a guild again, in one frame of over this size. New sessions get the same.
    pub fn enlarge_guild(&self, guild: u64, bytes: usize) {
        self.shared.update(|state| {
            state.sessions.thread_bytes.insert(guild, bytes);
            let event = state.guild_create_text(&state.guilds[&guild]);
            state.sessions.dispatch("GUILD_CREATE", Some(guild), GUILDS, event);
        });
    }

    /// The gateway's counters.
    pub fn gateway_stats(&self) -> GatewayStats {
        let sessions = &self.state().sessions;
        GatewayStats { connected: sessions.connected().count(), ..sessions.stats }
    }

    /// Waits until the gateway's counters meet a condition.
    pub async fn wait_for_gateway(&self, holds: impl Fn(GatewayStats) -> bool) {
        let describe = || {
            format!(
                "the gateway, now at {:?}; violations: {:?}",
                self.gateway_stats(),
                self.violations()
            )
        };
        crate::sync::until(
            &self.shared.changed,
            || holds(self.gateway_stats()).then_some(()),
            describe,
        )
        .await;
    }

    /// Leaves every gateway connection open and sends nothing more on it, as a broken network would.
    pub fn silence_connections(&self) {
        self.traffic().disturb();
        self.shared.update(|state| state.sessions.silence_all());
    }

    /// Asks every session to reconnect and resume, as Discord does every few hours.
    pub fn request_reconnects(&self) {
        self.traffic().disturb();
        self.state().sessions.broadcast(&json!({ "op": 7, "d": null, "s": null, "t": null }));
    }

    /// Asks every session for a heartbeat at once.
    pub fn request_heartbeats(&self) {
        self.state().sessions.broadcast(&json!({ "op": 1, "d": null, "s": null, "t": null }));
    }

    /// Ends every session and says so, leaving its connection open.
    pub fn invalidate_sessions(&self) {
        self.traffic().disturb();
        self.shared.update(|state| {
            state.sessions.broadcast(&json!({ "op": 9, "d": false, "s": null, "t": null }));
            state.sessions.by_id.clear();
        });
    }

    /// Sets how many of the day's 1,000 IDENTIFYs are left. One too many is a violation.
    pub fn set_identifies_left(&self, left: usize) {
        self.traffic().disturb();
        self.state().sessions.identifies_left = left;
    }

    /// Changes the shard count that Discord recommends.
    pub fn recommend_shards(&self, count: u32) {
        self.traffic().disturb();
        self.state().options.recommended_shards = count;
    }
}
