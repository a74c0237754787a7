//! `/privacy`: a member's own data, to keep or to delete.

use super::{
    action::Action,
    error::Outcome,
    invocation::{Context, Invocation, answer},
    outlook,
    reply::Reply,
};
use crate::{
    proofs::unlink,
    store,
    text::{Card, Tone, backups, say, sentences},
};

#[poise::command(slash_command, subcommands("export", "delete"))]
pub async fn privacy(_: Context<'_>) -> anyhow::Result<()> {
    Ok(())
}

#[poise::command(slash_command)]
async fn export(context: Context<'_>) -> anyhow::Result<()> {
    answer(context, async |invocation| {
        let data = store::proofs::privacy::export(&invocation.services.db, invocation.user).await?;
        Ok(Reply::from(Tone::Done.card(say!(invocation.language, "exported")))
            .file("aetherpass.json", serde_json::to_string_pretty(&data)?))
    })
    .await
}

#[poise::command(slash_command)]
async fn delete(context: Context<'_>) -> anyhow::Result<()> {
    answer(context, async |invocation| {
        let backups = backups::how_long(invocation.language, invocation.services.backups.as_ref());
        Ok(Reply::from(Card::headed(sentences([
            say!(invocation.language, "ask-to-erase"),
            backups,
        ])))
        .asking(
            invocation.language,
            &say!(invocation.language, "button-erase"),
            &Action::Erase,
        ))
    })
    .await
}

pub async fn erase(invocation: &Invocation) -> Outcome {
    let language = invocation.language;
    let stuck = outlook::stuck_roles(invocation, |_| false).await?;
    unlink::everything(
        &invocation.services,
        invocation.user,
        invocation.user_name.trim_start_matches('@'),
    )
    .await?;
    let promise = stuck.is_empty().then(|| say!(language, "erased-roles"));
    Ok(Tone::Done
        .card(sentences([say!(language, "erased")].into_iter().chain(promise)))
        .warnings(stuck)
        .into())
}
