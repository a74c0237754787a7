//! `/panel`: a permanent Verify button, for members who never use slash commands.

use serenity::all::{ChannelType, CreateActionRow, PartialChannel};

use super::{
    action::Action,
    invocation::{Context, answer},
    reply::button,
    wording::admins,
};
use crate::{discord, domain::ChannelId, text::say};

#[poise::command(slash_command, guild_only, default_member_permissions = "MANAGE_GUILD")]
pub async fn panel(context: Context<'_>) -> anyhow::Result<()> {
    let channel = context.interaction.channel_id.into();
    let parent = context.interaction.channel.as_ref().and_then(parent_of_thread);
    answer(context, async |invocation| {
        let row = CreateActionRow::Buttons(vec![button(
            &say!(invocation.language, "button-verify"),
            &Action::Verify,
        )]);
        match invocation
            .services
            .discord
            .post_with(channel, &say!(invocation.language, "panel"), &[row])
            .await
        {
            Ok(_) => Ok(admins::panel_posted(
                invocation.language,
                invocation.server().await?.policy.rules.is_empty(),
            )
            .into()),
            Err(discord::Error::Refused(_)) => {
                Ok(admins::cannot_post(invocation.language, channel, parent).into())
            }
            Err(error) => Err(error.into()),
        }
    })
    .await
}

/// The channel that a thread is in, and takes its permissions from. `None` if it is no thread.
fn parent_of_thread(channel: &PartialChannel) -> Option<ChannelId> {
    use ChannelType::{NewsThread, PrivateThread, PublicThread};
    let is_thread = matches!(channel.kind, NewsThread | PublicThread | PrivateThread);
    channel.parent_id.filter(|_| is_thread).map(Into::into)
}
