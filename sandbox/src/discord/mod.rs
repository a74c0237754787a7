//! A local Discord: the REST API, the gateway, and the people on the other side of them.

mod act;
mod audit_log;
mod form;
mod gateway;
mod gateway_controls;
mod inspect;
mod interaction;
mod invocation;
mod limits;
mod message;
mod model;
mod payloads;
pub mod permissions;
mod rest;
mod schema;
mod sessions;
mod state;
#[cfg(test)]
mod tests;
mod world;

use std::{
    sync::{Arc, LazyLock, MutexGuard},
    time::Duration,
};

pub use act::Pick;
pub use audit_log::AuditOrder;
pub use form::Modal;
pub use interaction::{Choice, Interaction};
pub use invocation::Arg;
pub use limits::{Bucket, Limit};
pub use message::{Button, Embed, Field, File, Message, Ping, ReplyPart, Select, SelectOption};
pub use model::{AuditAction, AuditEntry, BOT_ROLE_POSITION, Role};
pub use sessions::{GatewayStats, ResumeCut};
use state::State;

use crate::{
    http::{Route, Server, Traffic},
    sync::Monitor,
};

type Shared = Monitor<State>;

/// How the application is set up, and how far away Discord is.
#[derive(Clone, Debug)]
pub struct DiscordOptions {
    /// The bot's token. By default a random one of the real shape.
    pub token: String,
    /// The name of the bot and of its role. `Aetherpass` by default.
    pub bot_name: String,
    /// Whether the privileged members intent is enabled. On by default.
    pub members_intent: bool,
    /// The portal's Interactions Endpoint URL. None by default.
    pub interactions_endpoint_url: Option<String>,
    /// The portal's Requires OAuth2 Code Grant. Off by default.
    pub requires_code_grant: bool,
    /// The portal's Privacy Policy URL. None by default.
    pub privacy_policy_url: Option<String>,
    /// Whether Activities are on, which gives the application an Entry Point command. Off by default.
    pub activities: bool,
    /// The shard count that Discord recommends. 1 by default.
    pub recommended_shards: u32,
    /// The time from sending a request to its answer. Events take half of it. 120 ms by default.
    pub round_trip: Duration,
    /// How often the gateway wants a heartbeat. 41.25 s by default.
    pub heartbeat_interval: Duration,
}

impl Default for DiscordOptions {
    fn default() -> Self {
        use base64::prelude::{BASE64_STANDARD_NO_PAD, Engine};
        let id = BASE64_STANDARD_NO_PAD.encode(model::BOT.to_string());
        Self {
            token: format!("{id}.sample.{:032x}", rand::random::<u128>()),
            bot_name: "Aetherpass".to_owned(),
            members_intent: true,
            interactions_endpoint_url: None,
            requires_code_grant: false,
            privacy_policy_url: None,
            activities: false,
            recommended_shards: 1,
            round_trip: Duration::from_millis(120),
            heartbeat_interval: Duration::from_millis(41_250),
        }
    }
}

/// A handle to a running Discord, which stops with the last handle.
#[derive(Clone)]
pub struct Discord {
    shared: Arc<Shared>,
    server: Arc<Server>,
}

impl Discord {
    /// Starts a Discord with the default options, on the current runtime.
    pub async fn start() -> Self {
        Self::start_with(DiscordOptions::default()).await
    }

    /// Starts a Discord on the current runtime.
    pub async fn start_with(options: DiscordOptions) -> Self {
        LazyLock::force(&schema::SCHEMA);
        let round_trip = options.round_trip;
        let (server, shared) = Server::start(|address, stop| {
            let shared = Arc::new(Monitor::new(State::new(address, options)));
            (shared.clone(), gateway::router(shared, stop))
        })
        .await;
        server.traffic.begin_with_round_trip(round_trip);
        Self { shared, server: Arc::new(server) }
    }

    /// Forgets every server and user, without a word to the bot, which stays connected. No id is used again.
    pub fn start_over(&self) {
        let mut state = self.state();
        let fresh = State::new(state.address, state.options.clone());
        let State { ids, commands, sessions, .. } = std::mem::replace(&mut *state, fresh);
        (state.ids, state.commands, state.sessions) = (ids, commands, sessions);
        self.traffic().clear();
    }

    /// The owner of the bot's application, who is in no server until they join one.
    pub fn operator(&self) -> u64 {
        model::OPERATOR
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.shared.read()
    }

    /// The origin to use in place of `https://discord.com`.
    pub fn url(&self) -> String {
        format!("http://{}", self.server.address)
    }

    /// The bot's token.
    pub fn token(&self) -> String {
        self.state().options.token.clone()
    }

    /// The id of the bot's user, which is also the application's.
    pub fn bot_id(&self) -> u64 {
        model::BOT
    }

    /// The log of REST requests, with faults and gates.
    pub fn traffic(&self) -> &Traffic {
        &self.server.traffic
    }

    /// Changes a bucket's limit, and starts its windows afresh.
    pub fn set_limit(&self, bucket: Bucket, limit: Limit) {
        self.traffic().disturb();
        self.state().limiter.set(bucket, limit);
    }

    /// Uses up requests of a route's bucket in a guild or channel, as an earlier run of the bot would have.
    pub fn spend_requests(&self, route: Route, resource: u64, requests: u32) {
        self.traffic().disturb();
        self.state().limiter.spend(route, resource, requests);
    }

    /// Changes or lifts the global limit.
    pub fn set_global_limit(&self, limit: Option<Limit>) {
        self.traffic().disturb();
        self.state().limiter.global = limit;
    }

    /// Flips the members intent in the developer portal. Open sessions keep what they have.
    pub fn set_members_intent(&self, enabled: bool) {
        self.traffic().disturb();
        self.state().options.members_intent = enabled;
    }

    /// Refuses every reply to an interaction that has this in it, from now on.
    pub fn refuse_in_replies(&self, part: ReplyPart) {
        self.traffic().disturb();
        self.state().refused_in_replies.push(part);
    }

    /// Waits until every shard has a connected session and commands are registered.
    pub async fn wait_until_ready(&self) {
        let describe = |state: &State| {
            let (shards, registered) =
                (state.sessions.connected().count(), state.commands.is_some());
            format!(
                "the bot; shards: {shards}, commands registered: {registered}, violations: {:?}",
                state.violations
            )
        };
        self.shared
            .until(
                |state| state.commands.is_some() && state.sessions.all_shards_connected(),
                describe,
            )
            .await;
    }
}
