//! `/privacy`: a member's own data, to keep or to delete.

use super::{
    Context, Outcome,
    action::Action,
    call::{Call, answer},
    reply::Reply,
    wording::members,
};
use crate::{linking::ending, store};

/// Export or delete what this bot stores about you
#[poise::command(slash_command, subcommands("export", "delete"))]
pub async fn privacy(_: Context<'_>) -> anyhow::Result<()> {
    Ok(())
}

/// Get everything that is stored about you, as a JSON file
#[poise::command(slash_command)]
async fn export(context: Context<'_>) -> anyhow::Result<()> {
    answer(context, async |call| {
        let data = store::privacy::export(&call.services.db, call.user).await?;
        Ok(Reply::from(members::EXPORTED)
            .file("aetherpass.json", serde_json::to_string_pretty(&data)?))
    })
    .await
}

/// Remove your roles in every server, and delete everything that is stored about you
#[poise::command(slash_command)]
async fn delete(context: Context<'_>) -> anyhow::Result<()> {
    answer(context, async |_| {
        Ok(Reply::from(members::ASK_TO_ERASE).asking("Delete everything", &Action::Erase))
    })
    .await
}

pub async fn erase(call: &Call) -> Outcome {
    ending::erase(&call.services, call.user).await?;
    Ok(members::ERASED.into())
}
