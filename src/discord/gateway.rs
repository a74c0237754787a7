//! Runs this process's shards.
//!
//! Each shard is one future that owns its connection, so none can outlive its successor, and its
//! events are passed on in the order in which they arrived.

use std::{
    sync::{Arc, atomic::AtomicBool},
    time::Duration,
};

use anyhow::bail;
use futures_util::future::join_all;
use serenity::all::{GatewayIntents, Interaction};
use tokio::time::sleep;
use tokio_util::sync::CancellationToken;

use super::{
    Application, EventQueue, RestClient, Settings,
    connection::{Fatal, ShardNumber},
    forwarder::Forwarder,
    identify_queue::IdentifyQueue,
    serenity_handles::SerenityHandles,
    shard::Shard,
};
use crate::domain::schedule::back_off;

pub const BAD_TOKEN: &str = "Discord rejected discord.token. Reset it under Bot in the developer \
    portal, and put the new one in the configuration";

/// Starts answering an interaction, and returns at once.
pub type Answer = dyn Fn(Arc<SerenityHandles>, Interaction) + Sync;

pub struct Gateway<'a> {
    pub settings: &'a Settings,
    pub rest: &'a RestClient,
    pub application: &'a Application,
    /// Gets each shard's events in the order in which Discord sent them.
    pub events: &'a EventQueue,
    /// True while every shard of this process is connected.
    pub connected: &'a AtomicBool,
    pub shutdown: &'a CancellationToken,
}

impl Gateway<'_> {
    /// Returns at shutdown, or with a fault that only the operator can mend.
    pub async fn run(self, answer: &Answer) -> anyhow::Result<()> {
        let queue = IdentifyQueue::new(self.rest);
        let Some(handles) = self.shutdown.run_until_cancelled(self.handles(&queue)).await else {
            return Ok(());
        };
        let handles = Arc::new(handles?);
        while let Some(total) = self.shutdown.run_until_cancelled(self.shard_count(&queue)).await {
            match self.run_shards(total?, &queue, &|it| answer(handles.clone(), it)).await? {
                None => break,
                Some(Fatal::WrongShardCount) if self.settings.shard_count.is_none() => {
                    tracing::warn!("Discord wants another number of shards; starting them again");
                }
                Some(fatal) => return Err(explain(fatal)),
            }
        }
        Ok(())
    }

    async fn handles(&self, queue: &IdentifyQueue<'_>) -> anyhow::Result<SerenityHandles> {
        let http = SerenityHandles::http(self.settings, self.application)?;
        let mut failures = 0;
        loop {
            let url = queue.gateway().await.map_err(explain)?.url;
            match SerenityHandles::new(http.clone(), url).await {
                Ok(handles) => return Ok(handles),
                Err(lost) => tracing::warn!("cannot reach the gateway; trying again: {lost}"),
            }
            sleep(back_off(Duration::from_secs(1), failures, Duration::from_secs(30))).await;
            failures += 1;
        }
    }

    async fn shard_count(&self, queue: &IdentifyQueue<'_>) -> anyhow::Result<u32> {
        let recommended = queue.gateway().await.map_err(explain)?.shards;
        Ok(self.settings.shard_count.unwrap_or(recommended).max(1))
    }

    /// Runs until shutdown, or until one shard cannot go on. All have closed when it returns.
    async fn run_shards(
        &self,
        total: u32,
        queue: &IdentifyQueue<'_>,
        answer: &(dyn Fn(Interaction) + Sync),
    ) -> anyhow::Result<Option<Fatal>> {
        let (first, last) = self.settings.shards.clone().unwrap_or(0..=total - 1).into_inner();
        if last >= total {
            bail!(
                "discord.shards names shard {last}, but there are {total}: set discord.shard_count"
            );
        }
        let mut intents = GatewayIntents::GUILDS | GatewayIntents::GUILD_MODERATION;
        intents.set(GatewayIntents::GUILD_MEMBERS, self.application.members_intent);
        let forwarder = Forwarder {
            bot: self.application.bot,
            events: self.events,
            answer,
            connected: self.connected,
            shards: last - first + 1,
            shards_up: 0.into(),
        };
        let stop = self.shutdown.child_token();
        let run = async |index| {
            let number = ShardNumber { index, total };
            let shard = Shard::new(number, &self.settings.token, intents, queue, &forwarder);
            let fatal = shard.run(&stop).await;
            stop.cancel();
            fatal
        };
        Ok(join_all((first..=last).map(run)).await.into_iter().flatten().next())
    }
}

fn explain(fatal: Fatal) -> anyhow::Error {
    anyhow::Error::msg(match fatal {
        Fatal::BadToken => BAD_TOKEN,
        Fatal::IntentWithdrawn => {
            "Discord has withdrawn the members intent. Start again to run without it"
        }
        Fatal::WrongShardCount => {
            "Discord does not accept this number of shards. Raise discord.shard_count, or remove it"
        }
        Fatal::Outdated => {
            "Discord's gateway no longer accepts this version of the bot. Upgrade it"
        }
    })
}
