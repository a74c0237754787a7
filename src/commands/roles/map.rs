//! The subcommands that add a rule.

use serenity::all as raw;

use super::sync::with_forecast;
use crate::{
    commands::{
        Context, Outcome,
        action::Action,
        call::{Call, Stop, answer, refusal},
        complete,
        reply::{Reply, button, cancel},
        wording::{authority::denied, roles as wording},
    },
    domain::{
        Condition, Region, RoleId, Rule,
        authority::Act,
        plan::{Policy, Step},
        reader::{self, Place},
        worlds,
    },
    linking::survey,
    store::{
        outbox, rules,
        servers::{self, Server},
    },
    wording::{log, roles::obstacle},
};

pub const MAX_RULES: usize = 1000;

/// Give a role to every member with a verified character
#[poise::command(slash_command)]
pub async fn verified(
    context: Context<'_>,
    #[description = "The role to give"] role: raw::RoleId,
) -> anyhow::Result<()> {
    answer(context, async |call| map(call, Condition::Verified, role.into()).await).await
}

/// Give a role to every member who shows no character here
#[poise::command(slash_command)]
pub async fn unverified(
    context: Context<'_>,
    #[description = "The role to give"] role: raw::RoleId,
) -> anyhow::Result<()> {
    answer(context, async |call| map(call, Condition::Unverified, role.into()).await).await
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
    answer(context, async |call| map(call, Condition::Region(region), role.into()).await).await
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
    answer(context, async |call| {
        map_named(call, Condition::Datacenter, &known, &name, role.into()).await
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
    answer(context, async |call| {
        map_named(call, Condition::World, &known, &name, role.into()).await
    })
    .await
}

async fn map_named(
    call: &Call,
    condition: fn(String) -> Condition,
    known: &[&'static str],
    typed: &str,
    role: RoleId,
) -> Outcome {
    let name = match reader::place(typed, known) {
        Some(Place::Known(name)) => return map(call, condition(name.to_owned()), role).await,
        Some(Place::Unknown(name)) => name,
        None => return Err(refusal(wording::not_a_name(typed))),
    };
    vetted(call, role).await?;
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
pub fn objection(call: &Call, policy: &Policy, role: RoleId) -> Result<Option<String>, Stop> {
    Ok(if let Some(cause) = policy.layout.obstacle_to_giving(role) {
        Some(obstacle(role, cause, call.bot_name()))
    } else if policy.settings.exempt_role == Some(role) {
        Some(wording::is_exempt_role(role))
    } else {
        call.denial(policy, &Act::ChangeRule(role))?.as_ref().map(denied)
    })
}

pub async fn map(call: &Call, condition: Condition, role: RoleId) -> Outcome {
    let server = vetted(call, role).await?;
    if server.policy.settings.strict && call.services.application.members_intent {
        let mut policy = server.policy.clone();
        policy.rules.push(Rule { id: 0, condition: condition.clone(), role });
        let summary =
            survey::summarise(&call.services, server.id, &policy, Step::is_strict).await?;
        if let Some(tally) = summary.roles.get(&role).filter(|tally| tally.lose > 0) {
            let (kind, value) = condition.parts();
            let action = Action::MapStrictly(kind.into(), value.into(), role);
            return Ok(Reply::from(wording::strict_would_take(role, tally.lose))
                .asking("Add the rule", &action));
        }
    }
    add(call, condition, role).await
}

pub async fn map_strictly(call: &Call, condition: Condition, role: RoleId) -> Outcome {
    call.fresh_server().await?;
    add(call, condition, role).await
}

async fn vetted(call: &Call, role: RoleId) -> Result<Server, Stop> {
    let server = call.fresh_server().await?;
    vet(call, &server.policy, role)?;
    Ok(server)
}

fn vet(call: &Call, policy: &Policy, role: RoleId) -> Result<(), Stop> {
    if let Some(objection) = objection(call, policy, role)? {
        return Err(refusal(objection));
    }
    if policy.rules.len() >= MAX_RULES {
        return Err(refusal(wording::too_many_rules(MAX_RULES)));
    }
    Ok(())
}

async fn add(call: &Call, condition: Condition, role: RoleId) -> Outcome {
    let (mut change, server) = call.lock_server().await?;
    vet(call, &server.policy, role)?;
    if !rules::add(change.db(), server.id, &condition, role).await? {
        return Ok(wording::already_mapped(&condition, role).into());
    }
    servers::start_sweep(&mut change, server.id).await?;
    let line = log::rules_added(call.user, &[(role, condition.clone())]);
    outbox::log_action(&mut change, server.id, call.user, &line).await?;
    change.commit().await?;
    let mut text = wording::mapped(&condition, role, call.services.application.members_intent);
    let given_for =
        |wanted| server.policy.conditions_for(role).chain([&condition]).any(|c| *c == wanted);
    if given_for(Condition::Verified) && given_for(Condition::Unverified) {
        text += wording::REACHES_EVERYONE;
    }
    Ok(with_forecast(call, &text).await?.into())
}
