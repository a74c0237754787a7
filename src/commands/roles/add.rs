//! Adding a rule: who may, what is asked first, and storing it.

use std::{collections::BTreeSet, slice};

use super::{sync::with_forecast, wording};
use crate::{
    commands::{
        action::Action,
        consequences,
        error::{CommandError, Outcome, refusal},
        invocation::Invocation,
        reply::Reply,
    },
    domain::{
        Condition, Language, Obstacle, Requirement, RoleId, Rule, authority::Act,
        log_line::LogLine, plan::Policy,
    },
    store::{
        Change,
        lodestone::companies,
        outbox,
        servers::{self, LockedServer, Server, rules},
    },
    text::{self, Tone, authority::denied, roles::obstacle, say},
};

pub const MAX_RULES: usize = 1000;
/// Each is read every interval, from a rate that all servers share.
pub const MAX_COMPANIES: usize = 25;

/// Why this admin may not add this rule, if they may not.
pub fn why_not_mappable(
    invocation: &Invocation,
    policy: &Policy,
    rule: &Rule,
) -> Result<Option<String>, CommandError> {
    let (language, role) = (invocation.language, rule.role);
    if let Some(cause) = policy.layout.obstacle_to_rule(rule) {
        return Ok(Some(obstacle(language, role, cause, invocation.bot_name())));
    }
    if policy.settings.exempt_role == Some(role) {
        return Ok(Some(say!(language, "map-exempt-role", role = text::role(role))));
    }
    let is_unfit =
        |other: &RoleId| *other == role || policy.requirements_for(*other).next().is_none();
    if let Some(other) = rule.requirement.superseded_by().filter(is_unfit) {
        return Ok(Some(say!(language, "rule-unless-needs-rule", other = text::role(other))));
    }
    let trusting = rule.trusted.then_some(Act::TrustRule);
    for act in trusting.into_iter().chain(acts_to_toggle(policy, slice::from_ref(rule))) {
        if let Some(denial) = invocation.denial(policy, &act)? {
            return Ok(Some(denied(language, &denial)));
        }
    }
    Ok(None)
}

/// What adding or removing these rules amounts to.
pub fn acts_to_toggle(policy: &Policy, toggled: &[Rule]) -> Vec<Act<'static>> {
    let company = |rule: &Rule| rule.requirement.company().map(|(company, _)| company.id);
    let others = policy.rules.iter().filter(|other| toggled.iter().all(|rule| rule.id != other.id));
    let named: BTreeSet<_> = others.filter_map(company).collect();
    let changes_companies = toggled.iter().filter_map(company).any(|id| !named.contains(&id));
    let gives_way = |other: &&Rule| {
        toggled.iter().any(|rule| other.requirement.superseded_by() == Some(rule.role))
    };
    let changes = toggled
        .iter()
        .chain(policy.rules.iter().filter(gives_way))
        .map(|rule| Act::ChangeRule(rule.role));
    changes.chain(changes_companies.then_some(Act::NameCompany)).collect()
}

/// Refuses unless the server has room for rules with these requirements.
pub fn require_room(
    invocation: &Invocation,
    policy: &Policy,
    new: &[&Requirement],
) -> Result<(), CommandError> {
    let all = policy.rules.iter().map(|rule| &rule.requirement).chain(new.iter().copied());
    let companies: BTreeSet<_> =
        all.filter_map(Requirement::company).map(|(it, _)| it.id).collect();
    if policy.rules.len() + new.len() > MAX_RULES {
        Err(refusal(say!(invocation.language, "map-too-many", limit = MAX_RULES)))
    } else if companies.len() > MAX_COMPANIES {
        Err(refusal(say!(invocation.language, "company-too-many", limit = MAX_COMPANIES)))
    } else {
        Ok(())
    }
}

pub fn require_allowed(
    invocation: &Invocation,
    policy: &Policy,
    rule: &Rule,
) -> Result<(), CommandError> {
    if rule.requirement.needs_lodestone() {
        invocation.require_lodestone()?;
    }
    why_not_mappable(invocation, policy, rule)?.map_or(Ok(()), |why| Err(refusal(why)))
}

fn require_mappable(
    invocation: &Invocation,
    policy: &Policy,
    rule: &Rule,
) -> Result<(), CommandError> {
    require_allowed(invocation, policy, rule)?;
    require_room(invocation, policy, &[&rule.requirement])
}

/// What the owner must accept before a rank can earn this rule's role, if that has power.
pub fn trust_warning(language: Language, policy: &Policy, rule: &Rule) -> Option<String> {
    let Some(Obstacle::Powerful(power)) = policy.layout.obstacle_to_rule(rule) else { return None };
    let (role, power) = (text::role(rule.role), text::roles::power(language, power));
    (rule.requirement.is_for_a_rank())
        .then(|| say!(language, "company-trust-warning", role = role, permission = power))
}

/// Refuses unless the admin may add the rule. With the server comes any [`trust_warning`].
pub async fn server_if_mappable(
    invocation: &Invocation,
    rule: &Rule,
) -> Result<(Server, Option<String>), CommandError> {
    let server = invocation.fresh_server().await?;
    let warning = trust_warning(invocation.language, &server.policy, rule);
    let trusted = rule.trusted || warning.is_some();
    require_mappable(invocation, &server.policy, &Rule { trusted, ..rule.clone() })?;
    Ok((server, warning))
}

/// Adds a rule, or asks first if its role is powerful, or if it has consequences.
pub async fn map(invocation: &Invocation, rule: Rule) -> Outcome {
    let (server, warning) = server_if_mappable(invocation, &rule).await?;
    let (db, language) = (&invocation.services.db, invocation.language);
    if let Some(warning) = warning {
        let id = rules::propose(db, server.id, &Rule { trusted: true, ..rule }).await?;
        return Ok(Reply::from(warning).asking(
            language,
            &say!(language, "button-trust-rule"),
            &Action::AddRule(id),
        ));
    }
    let after = server.policy.with_rules([rule.clone()]);
    let warnings = consequences::warnings(invocation, &server, &after).await?;
    if warnings.is_empty() {
        return add(invocation, rule).await;
    }
    let action = Action::AddRuleAnyway(rules::propose(db, server.id, &rule).await?);
    Ok(Reply::from(warnings.join("\n")).asking(
        language,
        &say!(language, "button-add-rule"),
        &action,
    ))
}

/// Adds a rule whose consequences the admin has seen.
pub async fn map_anyway(invocation: &Invocation, rule: Rule) -> Outcome {
    invocation.fresh_server().await?;
    add(invocation, rule).await
}

/// Stores a rule that has been authorised. False if it was there already.
pub async fn store(
    invocation: &Invocation,
    change: &mut Change,
    server: &LockedServer,
    rule: &Rule,
) -> Result<bool, CommandError> {
    let mut rule = rule.clone();
    for condition in rule.requirement.conditions_mut() {
        if let Condition::Company { company, .. } = condition {
            // It may have been renamed or forgotten since the rule was proposed.
            change.lock_companies([company.id]).await?;
            let stored =
                companies::load(change.db(), company.id).await?.and_then(|it| it.company());
            *company = stored.ok_or_else(|| refusal(say!(invocation.language, "map-expired")))?;
        }
    }
    Ok(rules::add(change, server, &rule).await?)
}

async fn add(invocation: &Invocation, rule: Rule) -> Outcome {
    let (language, Rule { requirement, role, .. }) = (invocation.language, &rule);
    let (mut change, server) = invocation.lock_server().await?;
    require_mappable(invocation, &server.policy, &rule)?;
    if !store(invocation, &mut change, &server, &rule).await? {
        return Ok(wording::already_mapped(language, requirement, *role).into());
    }
    servers::start_sweep(&mut change, server.id).await?;
    let line =
        LogLine::RulesAdded { by: invocation.user, rules: vec![(*role, requirement.clone())] };
    outbox::log_action(&mut change, server.id, invocation.user, &line).await?;
    let mut lines = vec![wording::mapped(
        language,
        requirement,
        *role,
        invocation.services.application.members_intent,
    )];
    if let Some((company, _)) = requirement.company() {
        let stored = companies::load(change.db(), company.id).await?;
        lines.extend(stored.map(|stored| wording::company_size(language, company, stored.size)));
    }
    let asks_for_clears = |it: &Requirement| !it.clears().is_empty();
    if asks_for_clears(requirement) {
        lines.push(say!(language, "mapped-clears-are-private"));
    } else if requirement
        .superseded_by()
        .is_some_and(|it| server.policy.requirements_for(it).any(asks_for_clears))
    {
        lines.push(say!(language, "mapped-unless-clears"));
    }
    change.commit().await?;
    let names_no_company =
        server.policy.rules.iter().all(|rule| rule.requirement.company().is_none());
    if matches!(requirement, Requirement::Guest(_)) && names_no_company {
        lines.push(say!(language, "mapped-guest-without-company"));
    }
    with_forecast(invocation, Tone::Done.card(lines.join("\n"))).await
}
