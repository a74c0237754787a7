//! Passes on what the shards hear, and whether they are all connected.

use std::{
    collections::VecDeque,
    sync::{
        Mutex, PoisonError,
        atomic::{AtomicBool, AtomicU32, Ordering},
    },
};

use serenity::all::{Interaction, InteractionId};
use twilight_gateway::ShardId;

use super::{EventQueue, dispatch::Dispatch, events, interactions};
use crate::domain::UserId;

const REMEMBERED: usize = 256;

pub struct Forwarder<'a> {
    pub bot: UserId,
    pub events: &'a EventQueue,
    pub answer: &'a (dyn Fn(Interaction) + Sync),
    pub connected: &'a AtomicBool,
    pub shards: u32,
    pub shards_up: AtomicU32,
    /// The latest interactions, since Discord can send an event twice.
    pub answered: Mutex<VecDeque<InteractionId>>,
}

impl Forwarder<'_> {
    pub fn shard_went_up(&self) {
        if self.shards_up.fetch_add(1, Ordering::Relaxed) + 1 == self.shards {
            self.connected.store(true, Ordering::Relaxed);
            tracing::info!(shards = self.shards, "connected to Discord");
        }
    }

    pub fn shard_went_down(&self) {
        self.shards_up.fetch_sub(1, Ordering::Relaxed);
        self.connected.store(false, Ordering::Relaxed);
    }

    fn answer_once(&self, interaction: Interaction) {
        let mut answered = self.answered.lock().unwrap_or_else(PoisonError::into_inner);
        if !answered.contains(&interaction.id()) {
            answered.truncate(REMEMBERED - 1);
            answered.push_front(interaction.id());
            (self.answer)(interaction);
        }
    }

    /// Passes an event on before it returns, so that events keep their order.
    pub fn forward(&self, shard: ShardId, dispatch: &Dispatch) {
        let passed_on = if dispatch.name == "INTERACTION_CREATE" {
            interactions::read(dispatch).map(|interaction| self.answer_once(interaction))
        } else {
            events::read(dispatch, shard, self.bot)
                .map(|event| event.into_iter().for_each(|event| self.events.push(event)))
        };
        // The error is left out: it can quote the payload, and so an interaction's token.
        if passed_on.is_err() {
            tracing::warn!(kind = dispatch.name, "unreadable gateway event");
        }
    }
}
