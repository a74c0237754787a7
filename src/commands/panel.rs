//! `/panel`: a permanent Verify button, for members who never use slash commands.

use serenity::all::CreateActionRow;

use super::{Context, action::Action, call::answer, reply::button, wording::admins};
use crate::discord;

/// Post a message with a permanent Verify button in this channel
#[poise::command(slash_command, guild_only, default_member_permissions = "MANAGE_GUILD")]
pub async fn panel(context: Context<'_>) -> anyhow::Result<()> {
    let channel = context.interaction.channel_id.into();
    answer(context, async |call| {
        let row = CreateActionRow::Buttons(vec![button("Verify", &Action::Verify)]);
        match call.services.discord.post_with(channel, admins::PANEL, &[row]).await {
            Ok(_) => Ok(admins::panel_posted(call.server().await?.policy.rules.is_empty()).into()),
            Err(discord::Error::Refused(_)) => Ok(admins::cannot_post(channel).into()),
            Err(error) => Err(error.into()),
        }
    })
    .await
}
