//! `/settings import`: proposes what a file of settings says.

mod draft;
mod plan;
mod role_names;

use serenity::all::Attachment;

use self::draft::Draft;
use crate::{
    commands::{
        error::refusal,
        invocation::{Context, answer},
        proposal::submit,
    },
    discord::attachments,
    domain::{settings_file::MAX_BYTES, text_file},
    text::say,
};

#[poise::command(slash_command, default_member_permissions = "MANAGE_ROLES")]
pub async fn import(
    context: Context<'_>,
    file: Attachment,
    replace: Option<bool>,
) -> anyhow::Result<()> {
    answer(context, async |invocation| {
        let services = &invocation.services;
        let language = invocation.language;
        invocation.take_turn().await?;
        let bytes = match file.size as usize > MAX_BYTES {
            true => None,
            false => attachments::download(&services.discord, &file.url, MAX_BYTES).await?,
        };
        let bytes = bytes.ok_or_else(|| refusal(say!(language, "settings-file-too-large")))?;
        let text = text_file::decode(&bytes)
            .ok_or_else(|| refusal(say!(language, "settings-file-not-text")))?;
        let draft = Draft::read(invocation, &text).await?;
        // Waiting for the Lodestone may have ended the turn.
        invocation.take_turn().await?;
        let policy = invocation.fresh_server().await?.policy;
        submit(invocation, plan::of(invocation, &policy, &draft, replace.unwrap_or(false))?).await
    })
    .await
}
