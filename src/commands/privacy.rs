//! `/privacy`: a member's own data, to keep or to delete.

use super::{
    action::Action,
    invocation::{Context, Invocation, Outcome, answer},
    reply::Reply,
    wording::members,
};
use crate::{proofs::unlink, store};

/// Export or delete what this bot stores about you
#[poise::command(slash_command, subcommands("export", "delete"))]
pub async fn privacy(_: Context<'_>) -> anyhow::Result<()> {
    Ok(())
}

/// Get everything that is stored about you, as a JSON file
#[poise::command(slash_command)]
async fn export(context: Context<'_>) -> anyhow::Result<()> {
    answer(context, async |invocation| {
        let data = store::privacy::export(&invocation.services.db, invocation.user).await?;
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

pub async fn erase(invocation: &Invocation) -> Outcome {
    unlink::everything(&invocation.services, invocation.user).await?;
    Ok(members::ERASED.into())
}
