//! `/help`: the commands that the reader may use, and who runs the bot.

use std::collections::BTreeMap;

use serenity::all::Permissions;

use super::invocation::{Context, answer};
use crate::{
    domain::{Language, Operator},
    services::Services,
    text::{Card, catalogue, escape, say},
};

#[poise::command(slash_command)]
pub async fn help(context: Context<'_>) -> anyhow::Result<()> {
    answer(context, async |invocation| {
        let language = invocation.language;
        let mut allowed = BTreeMap::new();
        let [mut everyone, mut moderators, mut admins] = [const { Vec::new() }; 3];
        for command in &context.framework.options.commands {
            let name = &command.name;
            let needed = command.default_member_permissions;
            let is_here = !command.guild_only || invocation.server_id().is_ok();
            if command.slash_action.is_none() || name == "help" || !is_here {
                continue;
            }
            let mut usable = Vec::new();
            let below = command.subcommands.iter().map(|subcommand| {
                (&subcommand.qualified_name, needed | subcommand.default_member_permissions)
            });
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
        Ok(Card::headed(say!(language, "help"))
            .lines(invocation.server_id().is_err().then(|| say!(language, "help-in-dm")))
            .lines([privacy(&invocation.services, language)])
            .lines(operator(&invocation.services.operator, language))
            .field(say!(language, "help-everyone"), everyone)
            .field(say!(language, "help-moderators"), moderators)
            .field(say!(language, "help-admins"), admins)
            .into())
    })
    .await
}

/// A bot with no pages of its own links to the policy that Discord's portal names.
fn privacy(services: &Services, language: Language) -> String {
    let own =
        services.public_url.as_ref().map(|url| format!("{url}/privacy?lang={}", language.tag()));
    match own.or_else(|| services.application.privacy_policy.as_ref().map(ToString::to_string)) {
        Some(url) => say!(language, "help-privacy-page", url = url),
        None => say!(language, "help-privacy-short"),
    }
}

fn operator(operator: &Operator, language: Language) -> impl Iterator<Item = String> {
    let name =
        operator.name.as_deref().map(|name| say!(language, "operator-name", name = escape(name)));
    let page = operator.contact_page().map(|url| format!("<{url}>"));
    let contact = page.or_else(|| operator.contact.as_deref().map(escape));
    name.into_iter()
        .chain(contact.map(|contact| format!("{} {contact}", say!(language, "operator-contact"))))
}
