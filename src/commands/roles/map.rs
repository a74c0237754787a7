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
        Condition, Region, Requirement, RoleId, Rule,
        authority::Act,
        messages::LogLine,
        plan::{Policy, Step},
        reader::{self, Place},
        worlds,
    },
    roles::server_plans,
    store::{
        outbox, rules,
        servers::{self, Server},
    },
    text::{self, quoted, roles::obstacle, say},
};

pub const MAX_RULES: usize = 1000;

#[poise::command(slash_command)]
pub async fn verified(context: Context<'_>, role: raw::RoleId) -> anyhow::Result<()> {
    answer(context, async |invocation| map(invocation, (Requirement::VERIFIED, role.into())).await)
        .await
}

#[poise::command(slash_command)]
pub async fn unverified(context: Context<'_>, role: raw::RoleId) -> anyhow::Result<()> {
    answer(context, async |invocation| {
        map(invocation, (Requirement::NoCharacter, role.into())).await
    })
    .await
}

#[derive(poise::ChoiceParameter)]
enum RegionChoice {
    #[name = "north-america"]
    NorthAmerica,
    Europe,
    Japan,
    Oceania,
}

#[poise::command(slash_command)]
pub async fn region(
    context: Context<'_>,
    name: RegionChoice,
    role: raw::RoleId,
) -> anyhow::Result<()> {
    let region = match name {
        RegionChoice::NorthAmerica => Region::NorthAmerica,
        RegionChoice::Europe => Region::Europe,
        RegionChoice::Japan => Region::Japan,
        RegionChoice::Oceania => Region::Oceania,
    };
    answer(context, async |invocation| {
        map(invocation, (Condition::Region(region).into(), role.into())).await
    })
    .await
}

#[poise::command(slash_command)]
pub async fn datacenter(
    context: Context<'_>,
    #[autocomplete = "complete::datacenter"] name: String,
    role: raw::RoleId,
) -> anyhow::Result<()> {
    let known = worlds::datacenter_names();
    answer(context, async |invocation| {
        map_named(invocation, Condition::Datacenter, &known, &name, role.into()).await
    })
    .await
}

#[poise::command(slash_command)]
pub async fn world(
    context: Context<'_>,
    #[autocomplete = "complete::world"] name: String,
    role: raw::RoleId,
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
        Some(Place::Known(name)) => {
            return map(invocation, (condition(name.to_owned()).into(), role)).await;
        }
        Some(Place::Unknown(name)) => name,
        None => {
            return Err(refusal(say!(
                invocation.language,
                "map-not-a-name",
                typed = quoted(invocation.language, typed)
            )));
        }
    };
    let (language, server) = (invocation.language, server_if_mappable(invocation, role).await?.id);
    let nearest = worlds::nearest(&name, known);
    let corrected = nearest.map(|name| (say!(language, "button-use", name = name), name));
    let as_typed = (say!(language, "button-add-as-typed", name = name.as_str()), name.as_str());
    let mut buttons = Vec::new();
    for (label, name) in corrected.into_iter().chain([as_typed]) {
        let requirement = condition(name.to_owned()).into();
        let id = rules::propose(&invocation.services.db, server, &requirement, role).await?;
        buttons.push(button(&label, &Action::AddRule(id)));
    }
    buttons.push(cancel(invocation.language));
    let is_world = matches!(condition(name.clone()), Condition::World(_));
    Ok(Reply::from(wording::unknown_name(invocation.language, &name, is_world, nearest))
        .buttons(buttons))
}

/// Why this admin may not map this role, if they may not.
pub fn why_not_mappable(
    invocation: &Invocation,
    policy: &Policy,
    role: RoleId,
) -> Result<Option<String>, CommandError> {
    Ok(if let Some(cause) = policy.layout.obstacle_to_giving(role) {
        Some(obstacle(invocation.language, role, cause, invocation.bot_name()))
    } else if policy.settings.exempt_role == Some(role) {
        Some(say!(invocation.language, "map-exempt-role", role = text::role(role)))
    } else {
        invocation
            .denial(policy, &Act::ChangeRule(role))?
            .map(|denial| denied(invocation.language, &denial))
    })
}

/// Adds a rule, or asks first if strict mode would take its role from somebody.
pub async fn map(invocation: &Invocation, (requirement, role): (Requirement, RoleId)) -> Outcome {
    let server = server_if_mappable(invocation, role).await?;
    if server.policy.settings.strict && invocation.services.application.members_intent {
        let mut policy = server.policy.clone();
        policy.rules.push(Rule { id: 0, requirement: requirement.clone(), role });
        let summary =
            server_plans::count_changes(&invocation.services, server.id, &policy, Step::is_strict)
                .await?;
        if let Some(counts) = summary.roles.get(&role).filter(|counts| counts.lose > 0) {
            let id = rules::propose(&invocation.services.db, server.id, &requirement, role).await?;
            let language = invocation.language;
            let question = say!(
                language,
                "map-strict-would-take",
                role = text::role(role),
                count = counts.lose
            );
            return Ok(Reply::from(question).asking(
                invocation.language,
                &say!(language, "button-add-rule"),
                &Action::AddRuleStrictly(id),
            ));
        }
    }
    add(invocation, requirement, role).await
}

pub async fn map_strictly(
    invocation: &Invocation,
    (requirement, role): (Requirement, RoleId),
) -> Outcome {
    invocation.fresh_server().await?;
    add(invocation, requirement, role).await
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
        return Err(refusal(say!(invocation.language, "map-too-many", limit = MAX_RULES)));
    }
    Ok(())
}

async fn add(invocation: &Invocation, requirement: Requirement, role: RoleId) -> Outcome {
    let (mut change, server) = invocation.lock_server().await?;
    require_mappable(invocation, &server.policy, role)?;
    if !rules::add(change.db(), &server, &requirement, role).await? {
        return Ok(wording::already_mapped(invocation.language, &requirement, role).into());
    }
    servers::start_sweep(&mut change, server.id).await?;
    let line =
        LogLine::RulesAdded { by: invocation.user, rules: vec![(role, requirement.clone())] };
    outbox::log_action(&mut change, server.id, invocation.user, &line).await?;
    change.commit().await?;
    let mut text = wording::mapped(
        invocation.language,
        &requirement,
        role,
        invocation.services.application.members_intent,
    );
    let given_for =
        |wanted| server.policy.requirements_for(role).chain([&requirement]).any(|c| *c == wanted);
    if given_for(Requirement::VERIFIED) && given_for(Requirement::NoCharacter) {
        text += &format!("\n{}", say!(invocation.language, "mapped-to-everyone"));
    }
    Ok(with_forecast(invocation, &text).await?.into())
}
