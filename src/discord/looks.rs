//! Which commands can be mentioned, and which channels take no embeds.

use std::{
    collections::BTreeMap,
    sync::{Mutex, OnceLock, PoisonError},
    time::Instant,
};

use crate::{domain::ChannelId, text::CommandMentions};

/// What the client has learnt of how messages can look.
#[derive(Default)]
pub(super) struct Looks {
    pub commands: OnceLock<CommandMentions>,
    text_until: Mutex<BTreeMap<ChannelId, Instant>>,
}

impl Looks {
    pub fn note_commands(&self, commands: CommandMentions) {
        _ = self.commands.set(commands);
    }

    pub fn with_text_channels<T>(
        &self,
        work: impl FnOnce(&mut BTreeMap<ChannelId, Instant>) -> T,
    ) -> T {
        let mut all = self.text_until.lock().unwrap_or_else(PoisonError::into_inner);
        all.retain(|_, until| *until > Instant::now());
        work(&mut all)
    }
}
