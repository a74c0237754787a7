//! Autocomplete. Discord does not enforce its suggestions, so handlers check what comes back.

use std::time::Duration;

use serenity::all::{AutocompleteChoice, CreateAutocompleteResponse as Suggestions, Permissions};

use super::{Context, wording};
use crate::{
    domain::{
        Region, ServerId,
        plan::{Member, Policy},
        worlds,
    },
    linking::sharing,
    store::{self, blocks, lookup, servers},
    wording::clip,
};

/// Suggestions cannot be deferred, and Discord waits three seconds.
const PATIENCE: Duration = Duration::from_secs(2);

type Labelled = Vec<(String, String)>;

fn matching(typed: &str, mut choices: Labelled) -> Suggestions {
    let typed = worlds::folded(typed);
    choices.retain(|(label, value)| {
        worlds::folded(label).contains(&typed) || value.starts_with(&typed)
    });
    choices.sort_by_cached_key(|(label, _)| !worlds::folded(label).starts_with(&typed));
    let choice =
        |(label, value): (String, String)| AutocompleteChoice::new(clip(&label, 100), value);
    Suggestions::new().set_choices(choices.into_iter().take(25).map(choice).collect())
}

fn names(typed: &str, names: impl IntoIterator<Item = &'static str>) -> Suggestions {
    matching(typed, names.into_iter().map(|name| (name.into(), name.into())).collect())
}

async fn stored(typed: &str, query: impl Future<Output = store::Result<Labelled>>) -> Suggestions {
    let choices = tokio::time::timeout(PATIENCE, query).await;
    matching(typed, choices.ok().and_then(Result::ok).unwrap_or_default())
}

/// Suggestions reveal rules and characters, so they need the command's own permission.
fn permitted(context: Context<'_>) -> Option<ServerId> {
    let needed: Permissions =
        context.command_tree.iter().map(|c| c.default_member_permissions).collect();
    let held = context.interaction.member.as_ref()?.permissions?;
    context
        .interaction
        .guild_id
        .filter(|_| held.contains(needed) || held.administrator())
        .map(Into::into)
}

pub async fn world(_: Context<'_>, typed: &str) -> Suggestions {
    let mut all = worlds::world_names();
    all.sort_unstable();
    names(typed, all)
}

pub async fn datacenter(_: Context<'_>, typed: &str) -> Suggestions {
    names(typed, worlds::datacenter_names())
}

pub async fn area(_: Context<'_>, typed: &str) -> Suggestions {
    names(typed, Region::ALL.map(Region::name).into_iter().chain(worlds::datacenter_names()))
}

pub async fn rule(context: Context<'_>, typed: &str) -> Suggestions {
    let Some(id) = permitted(context) else { return Suggestions::new() };
    stored(typed, async {
        let server = servers::load(&mut *context.data().db.acquire().await?, id).await?;
        let admin = context.interaction.member.as_deref().map(Member::from);
        let is_admin = |policy: &Policy| {
            admin.is_some_and(|m| {
                policy.layout.member_can(m.id, &m.roles, Permissions::MANAGE_ROLES)
            })
        };
        let Some(policy) = server.map(|server| server.policy).filter(is_admin) else {
            return Ok(Vec::new());
        };
        let choice = |rule| (wording::roles::rule_label(rule, &policy.layout), rule.id.to_string());
        Ok(policy.rules.iter().map(choice).collect())
    })
    .await
}

pub async fn own_character(context: Context<'_>, typed: &str) -> Suggestions {
    stored(typed, async {
        let own = sharing::characters_of(&context.data().db, context.author().id.into()).await?;
        Ok(own.iter().map(|c| (wording::label(&c.name, &c.world), c.id.to_string())).collect())
    })
    .await
}

pub async fn shared_character(context: Context<'_>, typed: &str) -> Suggestions {
    let Some(server) = permitted(context) else { return Suggestions::new() };
    stored(typed, async {
        let found = lookup::search(&context.data().db, server, typed.trim()).await?;
        Ok(found.iter().map(|c| (wording::label(&c.name, &c.world), c.id.to_string())).collect())
    })
    .await
}

pub async fn blocked_character(context: Context<'_>, typed: &str) -> Suggestions {
    let Some(server) = permitted(context) else { return Suggestions::new() };
    stored(typed, async {
        let all = blocks::of(&context.data().db, server).await?.into_iter();
        Ok(all
            .map(|b| (b.name.unwrap_or_else(|| format!("Lodestone ID {}", b.id)), b.id.to_string()))
            .collect())
    })
    .await
}
