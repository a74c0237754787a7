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
        Condition, Layout, Obstacle, Region, Role, RoleId, ServerId,
        authority::Act,
        plan::Policy,
        reader::{
            Place, {self},
        },
        worlds,
    },
    store::{
        Change, outbox,
        role_creation::{
            Lease, {self},
        },
        rules, servers,
    },
    text::{log, roles::obstacle},
};

/// Make and map the roles for regions, datacenters or worlds, after a preview
#[poise::command(slash_command)]
pub async fn create(
    context: Context<'_>,
    #[description = "What to make a role for"] kind: RoleFamily,
    #[description = "Only those of this region or datacenter"]
    #[autocomplete = "complete::area"]
    within: Option<String>,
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
    let (within, policy) = (within.map(area).transpose()?, invocation.fresh_server().await?.policy);
    let plan = plan_creation(invocation, &policy, kind, within)?;
    let (heading, lines) = wording::preview(&plan, policy.settings.strict);
    let within = within.map(String::from);
    let reply = Reply::paged(&heading, &lines, List::Create(kind, within.clone()), page);
    Ok(match plan.new.is_empty() && plan.reused.is_empty() {
        true => reply,
        false => reply.asking("Create and map", &Action::Create(kind, within)),
    })
}

fn area(typed: &str) -> Result<&'static str, CommandError> {
    let areas = [&worlds::datacenter_names()[..], &Region::ALL.map(Region::name)].concat();
    match reader::area(typed) {
        Some(Place::Known(area)) => Ok(area),
        unknown => {
            let nearest = unknown.and_then(|place| worlds::nearest(place.name(), &areas));
            Err(refusal(wording::unknown_area(typed, nearest)))
        }
    }
}

fn family(kind: RoleFamily, within: Option<&str>) -> Vec<(&'static str, Condition)> {
    let inside = |world: &&worlds::World| {
        within.is_none_or(|area| area == world.datacenter || area == world.region.name())
    };
    let member = |world: &worlds::World| match kind {
        RoleFamily::Regions => (world.region.name(), Condition::Region(world.region)),
        RoleFamily::Datacenters => {
            (world.datacenter, Condition::Datacenter(world.datacenter.into()))
        }
        RoleFamily::Worlds => (world.name, Condition::World(world.name.into())),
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
            layout.everyone,
            Obstacle::NoPermission,
            invocation.bot_name(),
        )));
    }
    let mut plan = CreationPlan::default();
    for (name, condition) in family(kind, within) {
        let namesakes = layout.roles.iter().filter(|(_, role)| worlds::same_name(&role.name, name));
        let judged = namesakes.map(|(id, _)| Ok((why_not_mappable(invocation, policy, *id)?, *id)));
        match judged.collect::<Result<Vec<_>, CommandError>>()?.into_iter().min() {
            _ if policy.rules.iter().any(|rule| rule.condition == condition) => {
                plan.already_mapped += 1
            }
            None => plan.new.push((name, condition)),
            Some((None, role)) => plan.reused.push((role, condition)),
            Some((Some(why_not_mappable), _)) => plan.unmappable.push(why_not_mappable),
        }
    }
    let room = Layout::MAX_ROLES.saturating_sub(layout.roles.len());
    if plan.new.len() > room {
        return Err(refusal(wording::no_room(plan.new.len(), room)));
    }
    if policy.rules.len() + plan.new.len() + plan.reused.len() > MAX_RULES {
        return Err(refusal(crate::commands::wording::roles::too_many_rules(MAX_RULES)));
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
    let lease = lease.ok_or_else(|| refusal(wording::BUSY))?;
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
    invocation.show(wording::working(plan.new.len()).into()).await;

    let (mut made, mut to_map, mut interruption) = (BTreeMap::new(), plan.reused.clone(), None);
    for (name, condition) in &plan.new {
        match create_role(invocation, lease, server.id, name).await {
            Ok(role) => {
                made.insert(role, Role::newly_created(name));
                to_map.push((role, condition.clone()));
            }
            Err(cause) => {
                interruption = Some(cause);
                break;
            }
        }
    }
    if !to_map.is_empty() {
        let mut change = Change::begin(&invocation.services.db).await?;
        role_creation::add_to_layout(&mut change, server.id, &made).await?;
        for (role, condition) in &to_map {
            rules::add(change.db(), server.id, condition, *role).await?;
        }
        servers::start_sweep(&mut change, server.id).await?;
        let line = log::rules_added(invocation.user, &to_map);
        outbox::log_action(&mut change, server.id, invocation.user, &line).await?;
        change.commit().await?;
    }
    Ok(wording::created(&plan, made.len(), interruption.as_ref()))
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
