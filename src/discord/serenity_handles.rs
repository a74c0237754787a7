//! The parts of a serenity client that poise needs in order to run a command.

use std::{net::Ipv4Addr, sync::Arc};

use secrecy::ExposeSecret;
use serenity::all::{
    Context, GatewayIntents, Http, HttpBuilder, Shard, ShardId, ShardInfo, ShardManager,
    ShardManagerOptions, ShardMessenger, ShardRunner, ShardRunnerOptions,
};
use tokio::{net::TcpListener, sync::Mutex, time::timeout};
use tokio_websockets::ServerBuilder;

use super::{Application, Settings, rest_client::TIMEOUT};

/// Only `context.http` does anything. serenity's own shards are never started: they reorder events,
/// drop those with a field they cannot parse, stay down after some close codes, and cannot be
/// stopped during an outage.
pub struct SerenityHandles {
    pub context: Context,
    pub manager: Arc<ShardManager>,
}

impl SerenityHandles {
    fn http(settings: &Settings, application: &Application) -> anyhow::Result<Arc<Http>> {
        // With its own limiter on, serenity ignores `proxy` and retries a 429 without end.
        let http = HttpBuilder::new(settings.token.expose_secret())
            .client(reqwest::Client::builder().timeout(TIMEOUT).build()?)
            .proxy(settings.api_url.as_str())
            .ratelimiter_disabled(true)
            .application_id(application.id)
            .build();
        Ok(Arc::new(http))
    }

    /// serenity makes a `Context` only from an open websocket, so this opens one to itself and drops it.
    pub(super) async fn new(
        settings: &Settings,
        application: &Application,
    ) -> anyhow::Result<Self> {
        let http = Self::http(settings, application)?;
        let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, 0)).await?;
        let ws_url = Arc::new(Mutex::new(format!("ws://{}", listener.local_addr()?)));
        let intents = GatewayIntents::empty();
        let info = ShardInfo { id: ShardId(0), total: 1 };
        let connect =
            async { anyhow::Ok(Shard::new(ws_url.clone(), "", info, intents, None).await?) };
        let accept = async { Ok(ServerBuilder::new().accept(listener.accept().await?.0).await?) };
        let (shard, _) = timeout(TIMEOUT, async { tokio::try_join!(connect, accept) }).await??;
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
