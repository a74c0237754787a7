//! `/help`: the bot in one screen.

use super::{Context, call::answer, wording::members};

/// What this bot does, in one screen
#[poise::command(slash_command)]
pub async fn help(context: Context<'_>) -> anyhow::Result<()> {
    answer(context, async |call| Ok(members::help(&call.services.public_url).into())).await
}
