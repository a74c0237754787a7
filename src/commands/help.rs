//! `/help`: the bot in one screen.

use super::invocation::{Context, answer};
use crate::text::say;

#[poise::command(slash_command)]
pub async fn help(context: Context<'_>) -> anyhow::Result<()> {
    answer(context, async |invocation| {
        let url = format!("{}/privacy", invocation.services.public_url);
        Ok(say!(invocation.language, "help", url = url).into())
    })
    .await
}
