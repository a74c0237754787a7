//! The subcommands that add a rule.

use serenity::all as raw;

use super::sync::with_forecast;
use crate::{
    commands::{
        action::Action,
        complete,
        invocation::{CommandError, Context, Invocation, Outcome, answer, refusal},
        reply::{Reply, button, cancel},
        wording::{authority::denied, roles as wording},
    },
    domain::{
        Condition, Region, RoleId, Rule,
        authority::Act,
        plan::{Policy, Step},
        reader::{
            Place, {self},
        },
        worlds,
    },
    roles::server_plans,
    store::{
        outbox, rules,
        servers::{
            Server, {self},
        },
    },
    text::{log, roles::obstacle},
};

pub const MAX_RULES: usize = 1000;

/// Give a role to every member with a verified character
#[poise::command(slash_command)]
pub async fn verified(
    context: Context<'_>,
    #[description = "The role to give"] role: raw::RoleId,
) -> anyhow::Result<()> {
    answer(context, async |invocation| map(invocation, Condition::Verified, role.into()).await)
        .await
}

/// Give a role to every member who shows no character here
#[poise::command(slash_command)]
pub async fn unverified(
    context: Context<'_>,
    #[description = "The role to give"] role: raw::RoleId,
) -> anyhow::Result<()> {
    answer(context, async |invocation| map(invocation, Condition::Unverified, role.into()).await)
        .await
}

#[derive(poise::ChoiceParameter)]
enum RegionChoice {
    #[name = "North America"]
    NorthAmerica,
    Europe,
    Japan,
    Oceania,
}

/// Give a role to members with a character in a region
#[poise::command(slash_command)]
pub async fn region(
    context: Context<'_>,
    #[description = "The region"] name: RegionChoice,
    #[description = "The role to give"] role: raw::RoleId,
) -> anyhow::Result<()> {
    let region = match name {
        RegionChoice::NorthAmerica => Region::NorthAmerica,
        RegionChoice::Europe => Region::Europe,
        RegionChoice::Japan => Region::Japan,
        RegionChoice::Oceania => Region::Oceania,
    };
    answer(context, async |invocation| {
        map(invocation, Condition::Region(region), role.into()).await
    })
    .await
}

/// Give a role to members with a character in a datacenter
#[poise::command(slash_command)]
pub async fn datacenter(
    context: Context<'_>,
    #[description = "The datacenter"]
    #[autocomplete = "complete::datacenter"]
    name: String,
    #[description = "The role to give"] role: raw::RoleId,
) -> anyhow::Result<()> {
    let known = worlds::datacenter_names();
    answer(context, async |invocation| {
        map_named(invocation, Condition::Datacenter, &known, &name, role.into()).await
    })
    .await
}

/// Give a role to members with a character on a world
#[poise::command(slash_command)]
pub async fn world(
    context: Context<'_>,
    #[description = "The home world"]
    #[autocomplete = "complete::world"]
    name: String,
    #[description = "The role to give"] role: raw::RoleId,
) -> anyhow::Result<()> {
    let known = worlds::world_names();
    answer(context, async |invocation| {
        map_named(invocation, Condition::World, &known, &name, role.into()).await
    })
    .await
}

async fn map_named(
    invocation: &Invocation,
    condition: fn(String) -> Condition,
    known: &[&'static str],
    typed: &str,
    role: RoleId,
) -> Outcome {
    let name = match reader::place(typed, known) {
        Some(Place::Known(name)) => return map(invocation, condition(name.to_owned()), role).await,
        Some(Place::Unknown(name)) => name,
        None => return Err(refusal(wording::not_a_name(typed))),
    };
    server_if_mappable(invocation, role).await?;
    let choice = |label: String, name: &str| {
        let condition = condition(name.to_owned());
        button(&label, &Action::Map(condition.parts().0.into(), name.into(), role))
    };
    let nearest = worlds::nearest(&name, known);
    let buttons = nearest.map(|nearest| choice(format!("Use {nearest}"), nearest)).into_iter();
    let buttons = buttons.chain([choice(format!("Add {name} as typed"), &name), cancel()]);
    Ok(Reply::from(wording::unknown_name(&condition(name.clone()), nearest)).buttons(buttons))
}

/// Why this admin may not map this role, if they may not.
pub fn why_not_mappable(
    invocation: &Invocation,
    policy: &Policy,
    role: RoleId,
) -> Result<Option<String>, CommandError> {
    Ok(if let Some(cause) = policy.layout.obstacle_to_giving(role) {
        Some(obstacle(role, cause, invocation.bot_name()))
    } else if policy.settings.exempt_role == Some(role) {
        Some(wording::is_exempt_role(role))
    } else {
        invocation.denial(policy, &Act::ChangeRule(role))?.as_ref().map(denied)
    })
}

pub async fn map(invocation: &Invocation, condition: Condition, role: RoleId) -> Outcome {
    let server = server_if_mappable(invocation, role).await?;
    if server.policy.settings.strict && invocation.services.application.members_intent {
        let mut policy = server.policy.clone();
        policy.rules.push(Rule { id: 0, condition: condition.clone(), role });
        let summary =
            server_plans::count_changes(&invocation.services, server.id, &policy, Step::is_strict)
                .await?;
        if let Some(counts) = summary.roles.get(&role).filter(|counts| counts.lose > 0) {
            let (kind, value) = condition.parts();
            let action = Action::MapStrictly(kind.into(), value.into(), role);
            return Ok(Reply::from(wording::strict_would_take(role, counts.lose))
                .asking("Add the rule", &action));
        }
    }
    add(invocation, condition, role).await
}

pub async fn map_strictly(invocation: &Invocation, condition: Condition, role: RoleId) -> Outcome {
    invocation.fresh_server().await?;
    add(invocation, condition, role).await
}

async fn server_if_mappable(invocation: &Invocation, role: RoleId) -> Result<Server, CommandError> {
    let server = invocation.fresh_server().await?;
    require_mappable(invocation, &server.policy, role)?;
    Ok(server)
}

fn require_mappable(
    invocation: &Invocation,
    policy: &Policy,
    role: RoleId,
) -> Result<(), CommandError> {
    if let Some(why_not_mappable) = why_not_mappable(invocation, policy, role)? {
        return Err(refusal(why_not_mappable));
    }
    if policy.rules.len() >= MAX_RULES {
        return Err(refusal(wording::too_many_rules(MAX_RULES)));
    }
    Ok(())
}

async fn add(invocation: &Invocation, condition: Condition, role: RoleId) -> Outcome {
    let (mut change, server) = invocation.lock_server().await?;
    require_mappable(invocation, &server.policy, role)?;
    if !rules::add(change.db(), server.id, &condition, role).await? {
        return Ok(wording::already_mapped(&condition, role).into());
    }
    servers::start_sweep(&mut change, server.id).await?;
    let line = log::rules_added(invocation.user, &[(role, condition.clone())]);
    outbox::log_action(&mut change, server.id, invocation.user, &line).await?;
    change.commit().await?;
    let mut text =
        wording::mapped(&condition, role, invocation.services.application.members_intent);
    let given_for =
        |wanted| server.policy.conditions_for(role).chain([&condition]).any(|c| *c == wanted);
    if given_for(Condition::Verified) && given_for(Condition::Unverified) {
        text += wording::REACHES_EVERYONE;
    }
    Ok(with_forecast(invocation, &text).await?.into())
}
