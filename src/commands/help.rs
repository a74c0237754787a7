//! `/help`: the bot in one screen.

use super::invocation::{Context, answer};
use crate::text::say;

#[poise::command(slash_command)]
pub async fn help(context: Context<'_>) -> anyhow::Result<()> {
    answer(context, async |invocation| {
        let stored = match &invocation.services.public_url {
            Some(url) => {
                say!(invocation.language, "help-privacy-page", url = format!("{url}/privacy"))
            }
            None => say!(invocation.language, "help-privacy-short"),
        };
        Ok(say!(invocation.language, "help", stored = stored).into())
    })
    .await
}
