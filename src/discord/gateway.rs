//! Keeps this process's shards connected.

use std::{
    sync::{
        Arc,
        atomic::{AtomicBool, Ordering},
    },
    time::{Duration, Instant},
};

use anyhow::{Context, bail};
use secrecy::ExposeSecret;
use serenity::all::{
    ClientBuilder, ConnectionStage, Framework, GatewayError, GatewayIntents, HttpBuilder,
    ShardManager,
};
use tokio::{sync::mpsc::UnboundedSender, time::sleep};
use tokio_util::sync::CancellationToken;

use super::{Application, Error, Event, Rest, Settings, events::Forwarder, rest};
use crate::domain::schedule::back_off;

/// serenity reconnects by itself, but after some close codes it leaves a shard down for good.
const PATIENCE: Duration = Duration::from_secs(120);
const BOOT_TIME_PER_SHARD: Duration = Duration::from_secs(6);

pub const BAD_TOKEN: &str = "Discord rejected discord.token. Reset it under Bot in the developer \
    portal, and put the new one in the configuration";

pub struct Gateway<'a> {
    pub settings: &'a Settings,
    pub rest: &'a Rest,
    pub application: &'a Application,
    pub events: UnboundedSender<Event>,
    /// True while every shard of this process is connected.
    pub connected: &'a AtomicBool,
    pub shutdown: &'a CancellationToken,
}

impl Gateway<'_> {
    /// Returns at shutdown, or with a fault that only the operator can mend.
    pub async fn run<F: Framework + 'static>(
        self,
        framework: impl Fn() -> F,
    ) -> anyhow::Result<()> {
        let mut failures = 0;
        while !self.shutdown.is_cancelled() {
            let began = Instant::now();
            self.session(framework()).await?;
            self.connected.store(false, Ordering::Relaxed);
            failures = if began.elapsed() > 10 * PATIENCE { 0 } else { failures + 1 };
            // Discord resets the token after 1,000 logins in a day.
            let wait = back_off(Duration::from_secs(1), failures, Duration::from_secs(600));
            self.shutdown.run_until_cancelled(sleep(wait)).await;
        }
        Ok(())
    }

    async fn session(&self, framework: impl Framework + 'static) -> anyhow::Result<()> {
        let info = match self.shutdown.run_until_cancelled(self.rest.gateway()).await {
            None => return Ok(()),
            Some(Ok(info)) => info,
            Some(Err(Error::BadToken)) => bail!(BAD_TOKEN),
            Some(Err(error)) => {
                tracing::warn!(%error, "cannot find the gateway; trying again");
                return Ok(());
            }
        };
        let total = self.settings.shard_count.unwrap_or(info.shards).max(1);
        let (first, last) = self.settings.shards.clone().unwrap_or(0..=total - 1).into_inner();
        if last >= total {
            bail!(
                "discord.shards names shard {last}, but there are {total}: set discord.shard_count"
            );
        }
        let Some(client) = self.shutdown.run_until_cancelled(self.client(framework)).await else {
            return Ok(());
        };
        let mut client = client?;
        // serenity falls back to a fixed host when its own look-up fails.
        *client.ws_url.lock().await = info.url;
        let manager = client.shard_manager.clone();

        // serenity reads this range's end as the last shard, not as one past it.
        let ended = tokio::select! {
            ended = client.start_shard_range(first..last, total) => ended,
            () = self.watch(&manager, last - first + 1) => Ok(()),
            () = self.shutdown.cancelled() => Ok(()),
        };
        _ = tokio::time::timeout(Duration::from_millis(700), manager.shutdown_all()).await;
        match ended {
            Err(serenity::Error::Gateway(GatewayError::InvalidAuthentication)) => bail!(BAD_TOKEN),
            Err(serenity::Error::Gateway(GatewayError::DisallowedGatewayIntents)) => {
                bail!("Discord has withdrawn the members intent. Start again to run without it")
            }
            Err(error) => tracing::warn!(%error, "the gateway session ended; trying again"),
            Ok(()) => {}
        }
        Ok(())
    }

    async fn client(
        &self,
        framework: impl Framework + 'static,
    ) -> anyhow::Result<serenity::Client> {
        // With its own limiter on, serenity ignores `proxy` and retries a 429 without end.
        let http = HttpBuilder::new(self.settings.token.expose_secret())
            .client(reqwest::Client::builder().timeout(rest::TIMEOUT).build()?)
            .proxy(self.settings.api_url.as_str())
            .ratelimiter_disabled(true)
            .application_id(self.application.id)
            .build();
        let mut intents = GatewayIntents::GUILDS | GatewayIntents::GUILD_MODERATION;
        intents.set(GatewayIntents::GUILD_MEMBERS, self.application.members_intent);
        ClientBuilder::new_with_http(http, intents)
            .raw_event_handler(Forwarder { bot: self.application.bot, events: self.events.clone() })
            .framework(framework)
            .await
            .context("cannot set up the Discord client")
    }

    /// Keeps `connected` true to life, and returns when a shard has been down for too long.
    async fn watch(&self, manager: &Arc<ShardManager>, shards: u32) {
        let mut last_whole = Instant::now();
        while last_whole.elapsed() < PATIENCE + BOOT_TIME_PER_SHARD * shards {
            let runners = manager.runners.lock().await;
            let up = runners.values().filter(|r| r.stage == ConnectionStage::Connected).count();
            drop(runners);
            let whole = up == shards as usize;
            match (self.connected.swap(whole, Ordering::Relaxed), whole) {
                (false, true) => tracing::info!(shards, "connected to Discord"),
                (true, false) => tracing::warn!("lost the gateway; reconnecting"),
                (true, true) | (false, false) => {}
            }
            if whole {
                last_whole = Instant::now();
            }
            sleep(Duration::from_millis(100)).await;
        }
        tracing::error!("a shard has stayed down; starting a new session");
    }
}
