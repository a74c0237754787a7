//! The parts of a serenity client that poise needs in order to run a command.

use std::sync::Arc;

use secrecy::ExposeSecret;
use serenity::all::{
    Context, GatewayIntents, Http, HttpBuilder, Shard, ShardId, ShardInfo, ShardManager,
    ShardManagerOptions, ShardMessenger, ShardRunner, ShardRunnerOptions,
};
use tokio::{sync::Mutex, time::timeout};

use super::{Application, Settings, connection::Lost, rest_client::TIMEOUT};

/// Only `context.http` does anything. serenity's own shards are never started: they reorder events,
/// drop those with a field they cannot parse, stay down after some close codes, and cannot be
/// stopped during an outage.
pub struct SerenityHandles {
    pub context: Context,
    pub manager: Arc<ShardManager>,
}

impl SerenityHandles {
    pub(super) fn http(
        settings: &Settings,
        application: &Application,
    ) -> anyhow::Result<Arc<Http>> {
        // With its own limiter on, serenity ignores `proxy` and retries a 429 without end.
        let http = HttpBuilder::new(settings.token.expose_secret())
            .client(reqwest::Client::builder().timeout(TIMEOUT).build()?)
            .proxy(settings.api_url.as_str())
            .ratelimiter_disabled(true)
            .application_id(application.id)
            .build();
        Ok(Arc::new(http))
    }

    /// Fails if the gateway cannot be reached. serenity makes a `Context` only from an open
    /// websocket, so this opens one and drops it without logging in.
    pub(super) async fn new(http: Arc<Http>, gateway_url: String) -> Result<Self, Lost> {
        let (ws_url, intents) = (Arc::new(Mutex::new(gateway_url)), GatewayIntents::empty());
        let info = ShardInfo { id: ShardId(0), total: 1 };
        let connecting = Shard::new(ws_url.clone(), "", info, intents, None);
        let connected = timeout(TIMEOUT, connecting).await.map_err(|_| Lost::Silent)?;
        let shard = connected.map_err(|error| Lost::Broken(error.to_string()))?;
        let (manager, _) = ShardManager::new(ShardManagerOptions {
            data: Arc::default(),
            event_handlers: Vec::new(),
            raw_event_handlers: Vec::new(),
            framework: Arc::default(),
            shard_index: 0,
            shard_init: 0,
            shard_total: 1,
            ws_url,
            http: http.clone(),
            intents,
            presence: None,
        });
        let runner = ShardRunner::new(ShardRunnerOptions {
            data: Arc::default(),
            event_handlers: Vec::new(),
            raw_event_handlers: Vec::new(),
            framework: None,
            manager: manager.clone(),
            shard,
            http: http.clone(),
        });
        let shard = ShardMessenger::new(&runner);
        let context = Context { data: Arc::default(), shard, shard_id: info.id, http };
        Ok(Self { context, manager })
    }
}
