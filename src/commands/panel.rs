//! `/panel`: a permanent Verify button, for members who never use slash commands.

use serenity::all::{ChannelType, CreateActionRow, PartialChannel};

use super::{
    action::Action,
    invocation::{CommandError, Context, Invocation, answer, refusal},
    reply::button,
    settings::wording as admins,
};
use crate::{
    discord,
    domain::ChannelId,
    store::servers::{
        Server,
        panels::{self, Panel},
    },
    text::say,
};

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
        Ok(admins::panel_posted(invocation.language, server.policy.rules.is_empty()).into())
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
    let (services, language) = (&invocation.services, server.policy.language());
    let row =
        CreateActionRow::Buttons(vec![button(&say!(language, "button-verify"), &Action::Verify)]);
    let text = text.unwrap_or_else(|| say!(language, "panel"));
    match services.discord.post_for_id(channel, &text, &[row]).await {
        Ok(message) => Ok(panels::add(&services.db, server.id, &Panel { channel, message }).await?),
        Err(discord::Error::Refused(_)) => {
            Err(refusal(admins::cannot_post(invocation.language, channel, parent)))
        }
        Err(error) => Err(error.into()),
    }
}

/// The channels that have a panel, the newest first. Those that have been deleted are forgotten.
pub async fn channels(
    invocation: &Invocation,
    server: &Server,
) -> Result<Vec<ChannelId>, CommandError> {
    let (services, mut channels) = (&invocation.services, Vec::new());
    for panel in panels::latest(&services.db, server.id).await? {
        match services.discord.is_message_deleted(panel.channel, panel.message).await {
            true => panels::forget(&services.db, server.id, &panel).await?,
            false => channels.push(panel.channel),
        }
    }
    Ok(channels)
}

/// The channel that a thread is in, and takes its permissions from. `None` if it is no thread.
fn parent_of_thread(channel: &PartialChannel) -> Option<ChannelId> {
    use ChannelType::{NewsThread, PrivateThread, PublicThread};
    let is_thread = matches!(channel.kind, NewsThread | PublicThread | PrivateThread);
    channel.parent_id.filter(|_| is_thread).map(Into::into)
}
