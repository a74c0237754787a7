//! `/help`: the bot in one screen.

use super::{
    invocation::{Context, answer},
    wording::members,
};

/// What this bot does, in one screen
#[poise::command(slash_command)]
pub async fn help(context: Context<'_>) -> anyhow::Result<()> {
    answer(context, async |invocation| Ok(members::help(&invocation.services.public_url).into()))
        .await
}
