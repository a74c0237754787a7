//! `/settings export`.

use crate::{
    commands::{
        invocation::{Context, answer},
        reply::Reply,
    },
    domain::{Rule, settings_file},
    text::{Card, escape, roles, say, some},
};

#[poise::command(slash_command, default_member_permissions = "MANAGE_ROLES")]
pub async fn export(context: Context<'_>) -> anyhow::Result<()> {
    answer(context, async |invocation| {
        let language = invocation.language;
        invocation.take_turn().await?;
        let server = invocation.fresh_server().await?;
        let channels =
            match server.policy.settings.log_channel.or(server.policy.settings.welcome_channel) {
                Some(_) => invocation.services.discord.text_channels(server.id).await?,
                None => Vec::new(),
            };
        let log = channels.iter().find(|(id, _)| Some(*id) == server.policy.settings.log_channel);
        let file = settings_file::write(
            &server.policy,
            &channels,
            &say!(language, "settings-file-comment"),
        );
        let (exported, left_out): (Vec<_>, Vec<_>) = server
            .policy
            .rules
            .iter()
            .cloned()
            .partition(|rule| settings_file::is_exported(&server.policy, rule));
        let namesakes = settings_file::namesakes::numbered(&server.policy);
        let warnings = [
            (!namesakes.is_empty()).then(|| {
                let names = some(language, namesakes.iter().map(|(_, name)| escape(name)), 10);
                say!(language, "settings-export-namesakes", names = names)
            }),
            (!left_out.is_empty()).then(|| {
                say!(
                    language,
                    "settings-export-left-out",
                    rules = roles::rules(language, &Rule::for_log(&left_out))
                )
            }),
            (server.policy.settings.log_channel.is_some() && log.is_none())
                .then(|| say!(language, "settings-export-no-log")),
        ];
        let card = Card::from(say!(language, "settings-exported", count = exported.len()));
        Ok(Reply::from(card.warnings(warnings.into_iter().flatten()))
            .file("aetherpass-settings.toml", file))
    })
    .await
}
