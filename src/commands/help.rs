//! `/help`: the commands that the reader may use.

use std::collections::BTreeMap;

use serenity::all::Permissions;

use super::invocation::{Context, answer};
use crate::text::{Card, catalogue, say};

#[poise::command(slash_command)]
pub async fn help(context: Context<'_>) -> anyhow::Result<()> {
    answer(context, async |invocation| {
        let (language, mut allowed) = (invocation.language, BTreeMap::new());
        let [mut everyone, mut moderators, mut admins] = [const { Vec::new() }; 3];
        for command in &context.framework.options.commands {
            let (name, needed) = (&command.name, command.default_member_permissions);
            let is_here = !command.guild_only || invocation.server_id().is_ok();
            if command.slash_action.is_none() || name == "help" || !is_here {
                continue;
            }
            let mut usable = Vec::new();
            let below = command
                .subcommands
                .iter()
                .map(|it| (&it.qualified_name, needed | it.default_member_permissions));
            for (name, needed) in
                below.chain(command.subcommands.is_empty().then_some((name, needed)))
            {
                let may = match allowed.get(&needed.bits()) {
                    Some(known) => *known,
                    None => invocation.may_use(needed).await?,
                };
                allowed.insert(needed.bits(), may);
                usable.extend(may.then(|| format!("`/{name}`")));
            }
            let description = catalogue(language).get(&format!("command-{name}"));
            let section = match needed {
                _ if needed.is_empty() => &mut everyone,
                Permissions::MODERATE_MEMBERS => &mut moderators,
                _ => &mut admins,
            };
            section.extend(
                (!usable.is_empty()).then(|| format!("{}\n-# {description}", usable.join(" "))),
            );
        }
        let stored = match &invocation.services.public_url {
            Some(url) => say!(
                language,
                "help-privacy-page",
                url = format!("{url}/privacy?lang={}", language.tag())
            ),
            None => say!(language, "help-privacy-short"),
        };
        Ok(Card::headed(say!(language, "help"))
            .lines(invocation.server_id().is_err().then(|| say!(language, "help-in-dm")))
            .lines([stored])
            .field(say!(language, "help-everyone"), everyone)
            .field(say!(language, "help-moderators"), moderators)
            .field(say!(language, "help-admins"), admins)
            .into())
    })
    .await
}
