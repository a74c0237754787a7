//! `/settings welcome`.

use serenity::all as raw;

use super::wording;
use crate::{
    commands::{
        error::{CommandError, not_now, refusal},
        invocation::{Context, Invocation, answer},
        proposal::propose,
    },
    discord,
    domain::{
        ChannelId, Language,
        plan::Setting,
        proposal::{Edit, Proposal},
    },
    text::say,
};

#[poise::command(slash_command)]
pub async fn welcome(
    context: Context<'_>,
    #[channel_types("Text", "News")] channel: Option<raw::ChannelId>,
    #[max_length = 500] text: Option<String>,
) -> anyhow::Result<()> {
    let channel = channel.map(ChannelId::from);
    answer(context, async |invocation| {
        match channel {
            Some(channel) => require_posting(invocation, channel).await?,
            // They have hardly typed a text in order to turn it off.
            None if text.is_some() => {
                return Err(refusal(say!(invocation.language, "welcome-needs-channel")));
            }
            None => {}
        }
        let settings =
            [Setting::WelcomeChannel(channel), read_text(invocation.language, text.as_deref())?];
        propose(invocation, Proposal { edits: settings.map(Edit::Set).into() }).await
    })
    .await
}

pub fn read_text(language: Language, typed: Option<&str>) -> Result<Setting, CommandError> {
    let text = typed.filter(|typed| !typed.trim().is_empty()).map(str::parse).transpose();
    text.map(Setting::WelcomeText).map_err(|fault| refusal(wording::bad_welcome(language, &fault)))
}

async fn require_posting(invocation: &Invocation, channel: ChannelId) -> Result<(), CommandError> {
    let services = &invocation.services;
    let layout = invocation.fresh_server().await?.policy.layout;
    match services.discord.overwrites(channel).await {
        Ok(overwrites) if layout.bot_can_post(services.application.bot, &overwrites) => Ok(()),
        Ok(_) | Err(discord::Error::Refused(_)) => {
            Err(not_now(wording::cannot_post(invocation.language, channel, None)))
        }
        Err(error) => Err(error.into()),
    }
}
