//! `/privacy`: a member's own data, to keep or to delete.

use super::{
    action::Action,
    invocation::{Context, Invocation, Outcome, answer},
    reply::Reply,
};
use crate::{proofs::unlink, store, text::say};

#[poise::command(slash_command, subcommands("export", "delete"))]
pub async fn privacy(_: Context<'_>) -> anyhow::Result<()> {
    Ok(())
}

#[poise::command(slash_command)]
async fn export(context: Context<'_>) -> anyhow::Result<()> {
    answer(context, async |invocation| {
        let data = store::proofs::privacy::export(&invocation.services.db, invocation.user).await?;
        Ok(Reply::from(say!(invocation.language, "exported"))
            .file("aetherpass.json", serde_json::to_string_pretty(&data)?))
    })
    .await
}

#[poise::command(slash_command)]
async fn delete(context: Context<'_>) -> anyhow::Result<()> {
    answer(context, async |invocation| {
        Ok(Reply::from(say!(invocation.language, "ask-to-erase")).asking(
            invocation.language,
            &say!(invocation.language, "button-erase"),
            &Action::Erase,
        ))
    })
    .await
}

pub async fn erase(invocation: &Invocation) -> Outcome {
    unlink::everything(&invocation.services, invocation.user).await?;
    Ok(say!(invocation.language, "erased").into())
}
