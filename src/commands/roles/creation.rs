//! Gives rules their roles: those that were picked, those of the right name, or new ones.

use std::collections::BTreeMap;

use serenity::all::Permissions;

use super::{
    add::{self, require_room, why_not_mappable},
    create_wording::{self as wording, Created, CreationPlan, Interruption},
};
use crate::{
    commands::{
        consequences,
        error::{CommandError, not_now, refusal},
        invocation::Invocation,
    },
    domain::{
        Condition, Language, Layout, Obstacle, Requirement, Role, RoleId, Rule, authority::Act,
        log_line::LogLine, plan::Policy, worlds,
    },
    store::{
        outbox,
        servers::{
            self, Server,
            role_creation::{self, Lease},
        },
    },
    text::{self, roles::obstacle, say},
};

const MODERATION: Permissions = Permissions::BAN_MEMBERS
    .union(Permissions::KICK_MEMBERS)
    .union(Permissions::MODERATE_MEMBERS)
    .union(Permissions::MANAGE_MESSAGES)
    .union(Permissions::MANAGE_CHANNELS)
    .union(Permissions::MANAGE_NICKNAMES)
    .union(Permissions::MANAGE_WEBHOOKS);

/// A rule that is to have a role.
pub struct Wanted {
    pub requirement: Requirement,
    /// Of the role to reuse or make.
    pub name: String,
    /// To use instead.
    pub picked: Option<RoleId>,
    /// An earlier one of the same ladder, whose role replaces this.
    pub superseded_by: Option<Requirement>,
}

impl Wanted {
    pub fn new(requirement: Requirement, name: String) -> Self {
        Self { requirement, name, picked: None, superseded_by: None }
    }

    /// With a role that is named after the condition.
    pub fn for_condition(language: Language, condition: Condition) -> Self {
        let name = match &condition {
            Condition::Region(region) => text::region(language, *region),
            Condition::Datacenter(name) | Condition::World(name) => name.clone(),
            Condition::Company { company, rank } => rank.as_ref().unwrap_or(&company.name).clone(),
            Condition::Level { .. } => text::roles::condition(language, &condition),
            Condition::Clear(id) => text::game_words::clear(language, *id),
            Condition::Ultimates(count) => say!(language, "role-ultimates", count = count),
        };
        Self::new(condition.into(), name)
    }

    fn is_served_by(&self, rule: &Rule) -> bool {
        let is_alike = match (&self.requirement, &rule.requirement) {
            (Requirement::Guest(_), Requirement::Guest(_)) => true,
            (wanted, other) if self.superseded_by.is_some() => wanted == other.own(),
            (wanted, other) => wanted == other,
        };
        is_alike && self.picked.is_none_or(|role| role == rule.role)
    }
}

pub fn plan(
    invocation: &Invocation,
    policy: &Policy,
    all: Vec<Wanted>,
) -> Result<CreationPlan, CommandError> {
    let layout = &policy.layout;
    invocation.authorise(policy, &Act::CreateRoles)?;
    if all.iter().any(|it| it.requirement.needs_lodestone()) {
        invocation.require_lodestone()?;
    }
    let is_named = |id| {
        policy
            .rules
            .iter()
            .any(|rule| rule.requirement.company().is_some_and(|(it, _)| it.id == id))
    };
    if all
        .iter()
        .filter_map(|it| it.requirement.company())
        .any(|(company, _)| !is_named(company.id))
    {
        invocation.authorise(policy, &Act::NameCompany)?;
    }

    let mut plan = CreationPlan::default();
    for wanted in all {
        if let Some(rule) = policy.rules.iter().find(|rule| wanted.is_served_by(rule)) {
            plan.already_mapped.push((rule.role, wanted.requirement));
            continue;
        }
        let Wanted { requirement, name, picked, superseded_by } = wanted;
        plan.ladder.extend(superseded_by.map(|higher| (requirement.clone(), higher)));
        let namesakes =
            layout.roles.iter().filter(|(_, role)| worlds::same_name(&role.name, &name));
        let candidates =
            picked.map_or_else(|| namesakes.map(|(id, _)| *id).collect(), |id| vec![id]);
        let judge = |id| {
            Ok((why_not_mappable(invocation, policy, &Rule::new(requirement.clone(), id))?, id))
        };
        match candidates
            .into_iter()
            .map(judge)
            .collect::<Result<Vec<_>, CommandError>>()?
            .into_iter()
            .min()
        {
            None => plan.new.push((name, requirement)),
            Some((None, role)) => plan.reused.push((role, requirement)),
            Some((Some(why_not_mappable), _)) => plan.unmappable.push(why_not_mappable),
        }
    }
    require_creatable(invocation, layout, plan.new.len())?;
    let new = plan.new.iter().map(|(_, it)| it).chain(plan.reused.iter().map(|(_, it)| it));
    require_room(invocation, policy, &Vec::from_iter(new))?;
    Ok(plan)
}

/// Refuses unless the bot can make so many roles.
pub fn require_creatable(
    invocation: &Invocation,
    layout: &Layout,
    count: usize,
) -> Result<(), CommandError> {
    let (language, room) =
        (invocation.language, Layout::MAX_ROLES.saturating_sub(layout.roles.len()));
    if !layout.bot_can(Permissions::MANAGE_ROLES) {
        Err(refusal(obstacle(
            language,
            layout.everyone,
            Obstacle::NoPermission,
            invocation.bot_name(),
        )))
    } else if count > room {
        Err(refusal(wording::no_room(language, count, room)))
    } else {
        Ok(())
    }
}

/// Whether the role can moderate. One that is reused may only happen to have the right name.
pub fn is_staff_role(layout: &Layout, id: RoleId) -> bool {
    layout.roles.get(&id).is_some_and(|it| it.permissions.intersects(MODERATION))
}

/// What the admin should know before the plan is carried out.
pub async fn warnings(
    invocation: &Invocation,
    server: &Server,
    plan: &CreationPlan,
) -> Result<Vec<String>, CommandError> {
    // Nobody holds a role that is yet to be made, but its rule may change who is a guest.
    let new = plan.new.iter().map(|(_, it)| Rule::new(it.clone(), RoleId(0)));
    let reused = plan.reused.iter().map(|(role, it)| Rule::new(it.clone(), *role));
    let (language, policy) = (invocation.language, &server.policy);
    let mut lines = Vec::new();

    for (id, required) in &plan.reused {
        let (role, who) = (text::role(*id), text::roles::who(language, required));
        if is_staff_role(&policy.layout, *id) {
            lines.push(say!(
                language,
                "ask-reuses-staff-role",
                role = role.as_str(),
                who = who.as_str()
            ));
        }
        if !required.is_negated() && policy.requirements_for(*id).any(Requirement::is_negated) {
            lines.push(say!(language, "ask-reuses-outsiders-role", role = role, who = who));
        }
    }
    lines.extend(
        consequences::warnings(invocation, server, &policy.with_rules(new.chain(reused))).await?,
    );
    Ok(lines)
}

/// Runs `work` while nobody else can make roles in this server.
pub async fn with_lease<T>(
    invocation: &Invocation,
    work: impl AsyncFnOnce(&Lease) -> Result<T, CommandError>,
) -> Result<T, CommandError> {
    let db = &invocation.services.db;
    let lease = Lease::take(db, invocation.server().await?.id).await?;
    let lease = lease.ok_or_else(|| not_now(say!(invocation.language, "create-busy")))?;
    let outcome = work(&lease).await;
    // If this fails, the lease runs out by itself.
    _ = lease.release(db).await;
    outcome
}

/// Makes roles of these names in their order, as far as it gets.
pub async fn make_roles(
    invocation: &Invocation,
    lease: &Lease,
    names: &[String],
    command: &str,
) -> Result<(Vec<(RoleId, Role)>, Option<Interruption>), CommandError> {
    let (services, server, mut made) = (&invocation.services, invocation.server_id()?, Vec::new());
    invocation.show(say!(invocation.language, "create-working", count = names.len()).into()).await;
    for name in names {
        if services.shutdown.is_cancelled() || !lease.renew(&services.db).await.unwrap_or(false) {
            return Ok((made, Some(Interruption::Bot)));
        }
        match services.discord.create_role(server, name, command).await {
            Ok(role) => made.push((role, Role::newly_created(name))),
            Err(error) => return Ok((made, Some(Interruption::Discord(error)))),
        }
    }
    Ok((made, None))
}

/// Makes and maps the roles, with the `command` as the reason in the audit log. Whatever stops this
/// half-way, running it again reuses those it made.
pub async fn carry_out(
    invocation: &Invocation,
    lease: &Lease,
    all: Vec<Wanted>,
    command: &str,
) -> Result<Created, CommandError> {
    let server = invocation.fresh_server().await?;
    let plan = plan(invocation, &server.policy, all)?;
    let names = Vec::from_iter(plan.new.iter().map(|(name, _)| name.clone()));
    let (made, interruption) = make_roles(invocation, lease, &names, command).await?;
    let new = made
        .iter()
        .zip(&plan.new)
        .map(|((role, _), (_, requirement))| (*role, requirement.clone()));
    let mapped = Vec::from_iter(plan.reused.iter().cloned().chain(new));
    let made = BTreeMap::from_iter(made);
    let mapped = plan.with_ladder(&mapped);
    if !mapped.is_empty() {
        let (mut change, server) = invocation.lock_server().await?;
        role_creation::add_to_layout(&mut change, server.id, &made).await?;
        for (role, requirement) in &mapped {
            add::store(invocation, &mut change, &server, &Rule::new(requirement.clone(), *role))
                .await?;
        }
        servers::start_sweep(&mut change, server.id).await?;
        let line = LogLine::RulesAdded { by: invocation.user, rules: mapped.clone() };
        outbox::log_action(&mut change, server.id, invocation.user, &line).await?;
        change.commit().await?;
    }
    Ok(Created { plan, made: made.len(), mapped, interruption })
}
