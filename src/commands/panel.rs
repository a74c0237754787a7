//! `/panel`: a permanent Verify button, for members who never use slash commands.

use std::collections::BTreeSet;

use serenity::all::{ChannelType, PartialChannel};

use super::{
    error::{CommandError, not_now},
    invocation::{Context, Invocation, answer},
    settings::wording as admins,
};
use crate::{
    discord,
    domain::ChannelId,
    roles,
    store::servers::{
        Server,
        panels::{self, Panel},
    },
    text::Tone,
};

const MAX_CHECKED: usize = 10;

#[poise::command(slash_command, guild_only, default_member_permissions = "MANAGE_GUILD")]
pub async fn panel(
    context: Context<'_>,
    #[max_length = 2000] text: Option<String>,
) -> anyhow::Result<()> {
    let channel = context.interaction.channel_id.into();
    let parent = context.interaction.channel.as_ref().and_then(parent_of_thread);
    // An option cannot hold a line break.
    let text = text.map(|text| text.replace("\\n", "\n")).filter(|text| !text.trim().is_empty());
    answer(context, async |invocation| {
        let server = invocation.server().await?;
        post(invocation, &server, (channel, parent), text).await?;
        Ok(Tone::Done
            .card(admins::panel_posted(invocation.language, server.policy.rules.is_empty()))
            .into())
    })
    .await
}

/// Posts a panel in a channel, or in a thread of the `parent`, with the server's own text or the bot's.
pub async fn post(
    invocation: &Invocation,
    server: &Server,
    (channel, parent): (ChannelId, Option<ChannelId>),
    text: Option<String>,
) -> Result<(), CommandError> {
    let services = &invocation.services;
    let language = server.policy.language();
    match services.discord.post(channel, &roles::panels::message(language, text.as_deref())).await {
        Ok(message) => {
            let panel = Panel { channel, message, text, language: Some(language), deleted: false };
            Ok(panels::store(&services.db, server.id, &panel).await?)
        }
        Err(discord::Error::Refused(_)) => {
            Err(not_now(admins::cannot_post(invocation.language, channel, parent)))
        }
        Err(error) => Err(error.into()),
    }
}

/// The server's latest panels, with those that Discord says are gone marked as deleted.
pub async fn checked(invocation: &Invocation, server: &Server) -> Result<Vec<Panel>, CommandError> {
    let services = &invocation.services;
    let mut all = panels::of(&invocation.services.db, server.id).await?;
    for panel in all.iter_mut().filter(|panel| !panel.deleted).take(MAX_CHECKED) {
        let read = services.discord.content_of(panel.channel, panel.message).await;
        if read.is_err_and(|error| roles::panels::is_deleted(&error)) {
            panel.deleted = true;
            panels::store(&services.db, server.id, panel).await?;
        }
    }
    Ok(all)
}

/// The channels that have a panel, the newest first.
pub async fn channels(
    invocation: &Invocation,
    server: &Server,
) -> Result<Vec<ChannelId>, CommandError> {
    let mut seen = BTreeSet::new();
    let standing = checked(invocation, server).await?.into_iter().filter(|panel| !panel.deleted);
    Ok(standing.map(|panel| panel.channel).filter(|channel| seen.insert(*channel)).collect())
}

/// The channel that a thread is in, and takes its permissions from. `None` if it is no thread.
pub fn parent_of_thread(channel: &PartialChannel) -> Option<ChannelId> {
    use ChannelType::{NewsThread, PrivateThread, PublicThread};
    let is_thread = matches!(channel.kind, NewsThread | PublicThread | PrivateThread);
    channel.parent_id.filter(|_| is_thread).map(Into::into)
}
