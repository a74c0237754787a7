//! `/roles create`: makes and maps a whole family of roles.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use serenity::all::Permissions;

use super::{
    map::{MAX_RULES, objection},
    sync::with_forecast,
};
use crate::{
    commands::{
        Context, Outcome,
        action::{Action, List},
        call::{Call, Stop, answer, refusal},
        complete,
        reply::Reply,
        wording::create as wording,
    },
    discord,
    domain::{
        Condition, Layout, Obstacle, Region, Role, RoleId, ServerId,
        authority::Act,
        plan::Policy,
        reader::{self, Place},
        worlds,
    },
    store::{
        Change, outbox,
        role_creation::{self, Lease},
        rules, servers,
    },
    wording::{log, roles::obstacle},
};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, poise::ChoiceParameter)]
#[serde(rename_all = "snake_case")]
pub enum Family {
    Regions,
    Datacenters,
    Worlds,
}

/// What creating a family would do, as things stand.
#[derive(Default)]
pub struct Draft {
    pub new: Vec<(&'static str, Condition)>,
    pub reused: Vec<(RoleId, Condition)>,
    pub already_mapped: usize,
    /// Why roles that have the right name cannot be used.
    pub objections: Vec<String>,
}

/// Why not every role of a draft was made.
pub enum Interruption {
    Discord(discord::Error),
    /// The bot is stopping, or lost its lease.
    Bot,
}

/// Make and map the roles for regions, datacenters or worlds, after a preview
#[poise::command(slash_command)]
pub async fn create(
    context: Context<'_>,
    #[description = "What to make a role for"] kind: Family,
    #[description = "Only those of this region or datacenter"]
    #[autocomplete = "complete::area"]
    within: Option<String>,
) -> anyhow::Result<()> {
    answer(context, async |call| create_page(call, kind, within.as_deref(), 0).await).await
}

pub async fn create_page(call: &Call, kind: Family, within: Option<&str>, page: usize) -> Outcome {
    let (within, policy) = (within.map(area).transpose()?, call.fresh_server().await?.policy);
    let draft = draft(call, &policy, kind, within)?;
    let (heading, lines) = wording::preview(&draft, policy.settings.strict);
    let within = within.map(String::from);
    let reply = Reply::paged(&heading, &lines, List::Create(kind, within.clone()), page);
    Ok(match draft.new.is_empty() && draft.reused.is_empty() {
        true => reply,
        false => reply.asking("Create and map", &Action::Create(kind, within)),
    })
}

fn area(typed: &str) -> Result<&'static str, Stop> {
    let areas = [&worlds::datacenter_names()[..], &Region::ALL.map(Region::name)].concat();
    match reader::area(typed) {
        Some(Place::Known(area)) => Ok(area),
        unknown => {
            let nearest = unknown.and_then(|place| worlds::nearest(place.name(), &areas));
            Err(refusal(wording::unknown_area(typed, nearest)))
        }
    }
}

fn family(kind: Family, within: Option<&str>) -> Vec<(&'static str, Condition)> {
    let inside = |world: &&worlds::World| {
        within.is_none_or(|area| area == world.datacenter || area == world.region.name())
    };
    let member = |world: &worlds::World| match kind {
        Family::Regions => (world.region.name(), Condition::Region(world.region)),
        Family::Datacenters => (world.datacenter, Condition::Datacenter(world.datacenter.into())),
        Family::Worlds => (world.name, Condition::World(world.name.into())),
    };
    let mut all: Vec<_> = worlds::all().iter().filter(inside).map(member).collect();
    all.dedup();
    all
}

fn draft(call: &Call, policy: &Policy, kind: Family, within: Option<&str>) -> Result<Draft, Stop> {
    call.authorise(policy, &Act::CreateRoles)?;
    let layout = &policy.layout;
    if !layout.bot_can(Permissions::MANAGE_ROLES) {
        return Err(refusal(obstacle(layout.everyone, Obstacle::NoPermission, call.bot_name())));
    }
    let mut draft = Draft::default();
    for (name, condition) in family(kind, within) {
        let namesakes = layout.roles.iter().filter(|(_, role)| worlds::same_name(&role.name, name));
        let judged = namesakes.map(|(id, _)| Ok((objection(call, policy, *id)?, *id)));
        match judged.collect::<Result<Vec<_>, Stop>>()?.into_iter().min() {
            _ if policy.rules.iter().any(|rule| rule.condition == condition) => {
                draft.already_mapped += 1
            }
            None => draft.new.push((name, condition)),
            Some((None, role)) => draft.reused.push((role, condition)),
            Some((Some(objection), _)) => draft.objections.push(objection),
        }
    }
    let room = Layout::MAX_ROLES.saturating_sub(layout.roles.len());
    if draft.new.len() > room {
        return Err(refusal(wording::no_room(draft.new.len(), room)));
    }
    if policy.rules.len() + draft.new.len() + draft.reused.len() > MAX_RULES {
        return Err(refusal(crate::commands::wording::roles::too_many_rules(MAX_RULES)));
    }
    Ok(draft)
}

/// Makes and maps the roles. Whatever stops this half-way, running it again reuses those it made.
pub async fn create_now(call: &Call, kind: Family, within: Option<&str>) -> Outcome {
    let db = &call.services.db;
    let lease = Lease::take(db, call.server().await?.id).await?;
    let lease = lease.ok_or_else(|| refusal(wording::BUSY))?;
    let outcome = create_and_map(call, &lease, kind, within).await;
    // If this fails, the lease runs out by itself.
    _ = lease.release(db).await;
    Ok(with_forecast(call, &outcome?).await?.into())
}

async fn create_and_map(
    call: &Call,
    lease: &Lease,
    kind: Family,
    within: Option<&str>,
) -> Result<String, Stop> {
    let server = call.fresh_server().await?;
    let draft = draft(call, &server.policy, kind, within)?;
    call.show(wording::working(draft.new.len()).into()).await;

    let (mut made, mut to_map, mut interruption) = (BTreeMap::new(), draft.reused.clone(), None);
    for (name, condition) in &draft.new {
        match create_role(call, lease, server.id, name).await {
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
        let mut change = Change::begin(&call.services.db).await?;
        role_creation::add_to_layout(&mut change, server.id, &made).await?;
        for (role, condition) in &to_map {
            rules::add(change.db(), server.id, condition, *role).await?;
        }
        servers::start_sweep(&mut change, server.id).await?;
        let line = log::rules_added(call.user, &to_map);
        outbox::log_action(&mut change, server.id, call.user, &line).await?;
        change.commit().await?;
    }
    Ok(wording::created(&draft, made.len(), interruption.as_ref()))
}

async fn create_role(
    call: &Call,
    lease: &Lease,
    server: ServerId,
    name: &str,
) -> Result<RoleId, Interruption> {
    let services = &call.services;
    if services.shutdown.is_cancelled() || !lease.renew(&services.db).await.unwrap_or(false) {
        return Err(Interruption::Bot);
    }
    services.discord.create_role(server, name).await.map_err(Interruption::Discord)
}
