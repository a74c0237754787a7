//! `/roles create`: makes and maps a whole family of roles.

use std::collections::BTreeMap;

use serenity::all::Permissions;

use super::{
    map::{MAX_RULES, why_not_mappable},
    sync::with_forecast,
};
use crate::{
    commands::{
        action::{Action, List, RoleFamily},
        complete,
        invocation::{CommandError, Context, Invocation, Outcome, answer, refusal},
        reply::Reply,
        wording::{
            create as wording,
            create::{CreationPlan, Interruption},
        },
    },
    domain::{
        Condition, Layout, Obstacle, Region, Requirement, Role, RoleId, ServerId,
        authority::Act,
        messages::LogLine,
        plan::Policy,
        reader::{self, Place},
        worlds,
    },
    store::{
        outbox,
        role_creation::{self, Lease},
        rules, servers,
    },
    text::{self, Language, roles::obstacle, say},
};

#[poise::command(slash_command)]
pub async fn create(
    context: Context<'_>,
    kind: RoleFamily,
    #[autocomplete = "complete::area"] within: Option<String>,
) -> anyhow::Result<()> {
    answer(context, async |invocation| create_page(invocation, kind, within.as_deref(), 0).await)
        .await
}

pub async fn create_page(
    invocation: &Invocation,
    kind: RoleFamily,
    within: Option<&str>,
    page: usize,
) -> Outcome {
    let (within, policy) = (
        within.map(|typed| area(invocation, typed)).transpose()?,
        invocation.fresh_server().await?.policy,
    );
    let plan = plan_creation(invocation, &policy, kind, within)?;
    let listing = wording::preview(invocation.language, &plan, policy.settings.strict);
    let within = within.map(String::from);
    let reply =
        Reply::paged(invocation.language, listing, List::Create(kind, within.clone()), page);
    Ok(match plan.new.is_empty() && plan.reused.is_empty() {
        true => reply,
        false => reply.asking(
            invocation.language,
            &say!(invocation.language, "button-create"),
            &Action::Create(kind, within),
        ),
    })
}

fn area(invocation: &Invocation, typed: &str) -> Result<&'static str, CommandError> {
    let areas = [&worlds::datacenter_names()[..], &Region::ALL.map(Region::name)].concat();
    match reader::area(typed) {
        Some(Place::Known(area)) => Ok(area),
        unknown => {
            let nearest = unknown.and_then(|place| worlds::nearest(place.name(), &areas));
            Err(refusal(wording::unknown_area(invocation.language, typed, nearest)))
        }
    }
}

/// Each role's name and rule.
fn family(
    language: Language,
    kind: RoleFamily,
    within: Option<&str>,
) -> Vec<(String, Requirement)> {
    let inside = |world: &&worlds::World| {
        within.is_none_or(|area| area == world.datacenter || area == world.region.name())
    };
    let member = |world: &worlds::World| {
        let (name, condition) = match kind {
            RoleFamily::Regions => {
                (text::region(language, world.region), Condition::Region(world.region))
            }
            RoleFamily::Datacenters => {
                (world.datacenter.into(), Condition::Datacenter(world.datacenter.into()))
            }
            RoleFamily::Worlds => (world.name.into(), Condition::World(world.name.into())),
        };
        (name, condition.into())
    };
    let mut all: Vec<_> = worlds::all().iter().filter(inside).map(member).collect();
    all.dedup();
    all
}

fn plan_creation(
    invocation: &Invocation,
    policy: &Policy,
    kind: RoleFamily,
    within: Option<&str>,
) -> Result<CreationPlan, CommandError> {
    invocation.authorise(policy, &Act::CreateRoles)?;
    let layout = &policy.layout;
    if !layout.bot_can(Permissions::MANAGE_ROLES) {
        return Err(refusal(obstacle(
            invocation.language,
            layout.everyone,
            Obstacle::NoPermission,
            invocation.bot_name(),
        )));
    }
    let mut plan = CreationPlan::default();
    for (name, requirement) in family(invocation.language, kind, within) {
        let namesakes =
            layout.roles.iter().filter(|(_, role)| worlds::same_name(&role.name, &name));
        let judged = namesakes.map(|(id, _)| Ok((why_not_mappable(invocation, policy, *id)?, *id)));
        match judged.collect::<Result<Vec<_>, CommandError>>()?.into_iter().min() {
            _ if policy.rules.iter().any(|rule| rule.requirement == requirement) => {
                plan.already_mapped += 1
            }
            None => plan.new.push((name, requirement)),
            Some((None, role)) => plan.reused.push((role, requirement)),
            Some((Some(why_not_mappable), _)) => plan.unmappable.push(why_not_mappable),
        }
    }
    let room = Layout::MAX_ROLES.saturating_sub(layout.roles.len());
    if plan.new.len() > room {
        return Err(refusal(wording::no_room(invocation.language, plan.new.len(), room)));
    }
    if policy.rules.len() + plan.new.len() + plan.reused.len() > MAX_RULES {
        return Err(refusal(say!(invocation.language, "map-too-many", limit = MAX_RULES)));
    }
    Ok(plan)
}

/// Makes and maps the roles. Whatever stops this half-way, running it again reuses those it made.
pub async fn create_now(
    invocation: &Invocation,
    kind: RoleFamily,
    within: Option<&str>,
) -> Outcome {
    let db = &invocation.services.db;
    let lease = Lease::take(db, invocation.server().await?.id).await?;
    let lease = lease.ok_or_else(|| refusal(say!(invocation.language, "create-busy")))?;
    let outcome = create_and_map(invocation, &lease, kind, within).await;
    // If this fails, the lease runs out by itself.
    _ = lease.release(db).await;
    Ok(with_forecast(invocation, &outcome?).await?.into())
}

async fn create_and_map(
    invocation: &Invocation,
    lease: &Lease,
    kind: RoleFamily,
    within: Option<&str>,
) -> Result<String, CommandError> {
    let server = invocation.fresh_server().await?;
    let plan = plan_creation(invocation, &server.policy, kind, within)?;
    invocation
        .show(say!(invocation.language, "create-working", count = plan.new.len()).into())
        .await;

    let (mut made, mut to_map, mut interruption) = (BTreeMap::new(), plan.reused.clone(), None);
    for (name, requirement) in &plan.new {
        match create_role(invocation, lease, server.id, name).await {
            Ok(role) => {
                made.insert(role, Role::newly_created(name));
                to_map.push((role, requirement.clone()));
            }
            Err(cause) => {
                interruption = Some(cause);
                break;
            }
        }
    }
    if !to_map.is_empty() {
        let (mut change, server) = invocation.lock_server().await?;
        role_creation::add_to_layout(&mut change, server.id, &made).await?;
        for (role, requirement) in &to_map {
            rules::add(change.db(), &server, requirement, *role).await?;
        }
        servers::start_sweep(&mut change, server.id).await?;
        let line = LogLine::RulesAdded { by: invocation.user, rules: to_map };
        outbox::log_action(&mut change, server.id, invocation.user, &line).await?;
        change.commit().await?;
    }
    Ok(wording::created(invocation.language, &plan, made.len(), interruption.as_ref()))
}

async fn create_role(
    invocation: &Invocation,
    lease: &Lease,
    server: ServerId,
    name: &str,
) -> Result<RoleId, Interruption> {
    let services = &invocation.services;
    if services.shutdown.is_cancelled() || !lease.renew(&services.db).await.unwrap_or(false) {
        return Err(Interruption::Bot);
    }
    services.discord.create_role(server, name).await.map_err(Interruption::Discord)
}
