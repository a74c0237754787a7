//! `/roles create`: makes and maps a whole family of roles.

use std::collections::BTreeMap;

use base64::{Engine, engine::general_purpose::URL_SAFE_NO_PAD};
use serenity::all::Permissions;
use sha2::{Digest, Sha256};

use super::{
    add::{self, require_room, why_not_mappable},
    company::look_up,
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
        Condition, Layout, Obstacle, Region, Requirement, Role, RoleId, Rule, ServerId,
        authority::Act,
        messages::LogLine,
        plan::Policy,
        reader::{self, Place},
        worlds,
    },
    store::{
        outbox,
        role_creation::{self, Lease},
        servers,
    },
    text::{self, Language, roles::obstacle, say},
};

#[poise::command(slash_command)]
pub async fn create(
    context: Context<'_>,
    kind: RoleFamily,
    #[autocomplete = "complete::area"] within: Option<String>,
    #[autocomplete = "complete::company"]
    #[max_length = 200]
    company: Option<String>,
) -> anyhow::Result<()> {
    answer(context, async |invocation| match (kind == RoleFamily::Ranks, within, company) {
        (true, None, scope) | (false, scope, None) => {
            create_page(invocation, kind, scope.as_deref(), 0).await
        }
        _ => Err(refusal(say!(invocation.language, "create-ranks-need-company"))),
    })
    .await
}

pub async fn create_page(
    invocation: &Invocation,
    kind: RoleFamily,
    within: Option<&str>,
    page: usize,
) -> Outcome {
    let Family { within, roles } = family(invocation, kind, within).await?;
    let policy = invocation.fresh_server().await?.policy;
    let plan = plan_creation(invocation, &policy, roles)?;
    let listing = wording::preview(invocation.language, &plan, policy.settings.strict);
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

struct Family {
    /// As a button holds it: the area, or the company's ID with a hash of the ranks that were previewed.
    within: Option<String>,
    /// Each role's name and rule.
    roles: Vec<(String, Requirement)>,
}

async fn family(
    invocation: &Invocation,
    kind: RoleFamily,
    within: Option<&str>,
) -> Result<Family, CommandError> {
    let language = invocation.language;
    let role: fn(Language, &worlds::World) -> (String, Condition) = match kind {
        RoleFamily::Regions => {
            |language, it| (text::region(language, it.region), Condition::Region(it.region))
        }
        RoleFamily::Datacenters => {
            |_, it| (it.datacenter.into(), Condition::Datacenter(it.datacenter.into()))
        }
        RoleFamily::Worlds => |_, it| (it.name.into(), Condition::World(it.name.into())),
        RoleFamily::Ranks => return ranks(invocation, within).await,
    };
    let within = within.map(|typed| area(invocation, typed)).transpose()?;
    let inside = |world: &&worlds::World| {
        within.is_none_or(|area| area == world.datacenter || area == world.region.name())
    };
    let roles = worlds::all().iter().filter(inside).map(|world| role(language, world));
    let mut roles: Vec<_> = roles.map(|(name, condition)| (name, condition.into())).collect();
    roles.dedup();
    Ok(Family { within: within.map(String::from), roles })
}

async fn ranks(invocation: &Invocation, typed: Option<&str>) -> Result<Family, CommandError> {
    invocation.require_lodestone()?;
    let typed =
        typed.ok_or_else(|| refusal(say!(invocation.language, "create-ranks-need-company")))?;
    let (company, ranks) =
        look_up(invocation, typed.split_once(" #").map_or(typed, |(id, _)| id)).await?;
    let digest = Sha256::digest(ranks.join("\n"));
    let within = format!("{} #{}", company.id, URL_SAFE_NO_PAD.encode(&digest[..12]));
    let role = |rank: String| {
        (rank.clone(), Condition::Company { company: company.clone(), rank: Some(rank) }.into())
    };
    Ok(Family { within: Some(within), roles: ranks.into_iter().map(role).collect() })
}

fn plan_creation(
    invocation: &Invocation,
    policy: &Policy,
    family: Vec<(String, Requirement)>,
) -> Result<CreationPlan, CommandError> {
    invocation.authorise(policy, &Act::CreateRoles)?;
    let mut named = policy.rules.iter().filter_map(|rule| rule.requirement.company());
    if let Some((company, _)) = family.first().and_then(|(_, it)| it.company())
        && !named.any(|(other, _)| other.id == company.id)
    {
        invocation.authorise(policy, &Act::NameCompany)?;
    }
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
    for (name, requirement) in family {
        let namesakes =
            layout.roles.iter().filter(|(_, role)| worlds::same_name(&role.name, &name));
        let rules = namesakes.map(|(id, _)| Rule::new(requirement.clone(), *id));
        let judged =
            rules.map(|rule| Ok((why_not_mappable(invocation, policy, &rule)?, rule.role)));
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
    let new = plan.new.iter().map(|(_, it)| it).chain(plan.reused.iter().map(|(_, it)| it));
    require_room(invocation, policy, &Vec::from_iter(new))?;
    Ok(plan)
}

/// Makes and maps the roles. Whatever stops this half-way, running it again reuses those it made.
pub async fn create_now(
    invocation: &Invocation,
    kind: RoleFamily,
    within: Option<&str>,
) -> Outcome {
    let family = family(invocation, kind, within).await?;
    if family.within.as_deref() != within {
        return create_page(invocation, kind, within, 0).await;
    }
    let db = &invocation.services.db;
    let lease = Lease::take(db, invocation.server().await?.id).await?;
    let lease = lease.ok_or_else(|| refusal(say!(invocation.language, "create-busy")))?;
    let outcome = create_and_map(invocation, &lease, family).await;
    // If this fails, the lease runs out by itself.
    _ = lease.release(db).await;
    Ok(with_forecast(invocation, &outcome?).await?.into())
}

async fn create_and_map(
    invocation: &Invocation,
    lease: &Lease,
    family: Family,
) -> Result<String, CommandError> {
    let server = invocation.fresh_server().await?;
    let plan = plan_creation(invocation, &server.policy, family.roles)?;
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
            add::store(invocation, &mut change, &server, &Rule::new(requirement.clone(), *role))
                .await?;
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
