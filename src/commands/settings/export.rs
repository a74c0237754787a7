//! `/settings export`.

use crate::{
    commands::{
        invocation::{Context, answer},
        reply::Reply,
    },
    domain::settings_file,
    text::say,
};

#[poise::command(slash_command, default_member_permissions = "MANAGE_ROLES")]
pub async fn export(context: Context<'_>) -> anyhow::Result<()> {
    answer(context, async |invocation| {
        let (language, server) = (invocation.language, invocation.fresh_server().await?);
        let channels = match server.policy.settings.log_channel {
            Some(_) => invocation.services.discord.text_channels(server.id).await?,
            None => Vec::new(),
        };
        let log = channels.iter().find(|(id, _)| Some(*id) == server.policy.settings.log_channel);
        let file = settings_file::write(
            &server.policy,
            log.map(|it| it.1.as_str()),
            &say!(language, "settings-file-comment"),
        );
        Ok(Reply::from(say!(language, "settings-exported", count = server.policy.rules.len()))
            .file("aetherpass-settings.toml", file))
    })
    .await
}
