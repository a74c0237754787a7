//! Runs this process's shards.
//!
//! Each shard is one future that owns its connection, so none can outlive its successor, and its
//! events are passed on in the order in which they arrived.

use std::sync::{Arc, atomic::AtomicBool};

use anyhow::bail;
use futures_util::future::join_all;
use serenity::all::Interaction;
use tokio_util::sync::CancellationToken;
use twilight_gateway::{Intents, ShardId};

use super::{
    Application, EventQueue, RestClient, Settings,
    forwarder::Forwarder,
    identify_queue::IdentifyQueue,
    serenity_handles::SerenityHandles,
    shard::{Fatal, Shard},
};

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
        let handles = Arc::new(SerenityHandles::new(self.settings, self.application).await?);
        while let Some(total) = self.shutdown.run_until_cancelled(self.shard_count(&queue)).await {
            match self
                .run_shards(total?, &queue, &|interaction| answer(handles.clone(), interaction))
                .await?
            {
                None => break,
                Some(Fatal::WrongShardCount) if self.settings.shard_count.is_none() => {
                    tracing::warn!("Discord wants another number of shards; starting them again");
                }
                Some(fatal) => return Err(fatal.into()),
            }
        }
        Ok(())
    }

    async fn shard_count(&self, queue: &IdentifyQueue<'_>) -> anyhow::Result<u32> {
        let recommended = queue.gateway().await?.shards;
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
        let mut intents = Intents::GUILDS | Intents::GUILD_MODERATION;
        intents.set(Intents::GUILD_MEMBERS, self.application.members_intent);
        let forwarder = Forwarder {
            bot: self.application.bot,
            events: self.events,
            answer,
            connected: self.connected,
            shards: last - first + 1,
            shards_up: 0.into(),
            answered: Default::default(),
        };
        let stop = self.shutdown.child_token();
        let run = async |index| {
            let id = ShardId::new(index, total);
            let shard = Shard::new(id, &self.settings.token, intents, queue, &forwarder);
            let fatal = shard.run(&stop).await;
            stop.cancel();
            fatal
        };
        Ok(join_all((first..=last).map(run)).await.into_iter().flatten().next())
    }
}
