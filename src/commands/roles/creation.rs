//! Gives rules their roles: those that were picked, those of the right name, or new ones.

use crate::{
    commands::{error::CommandError, invocation::Invocation, proposal::review},
    domain::{
        Condition, Language, Requirement, RoleId, Rule,
        plan::Policy,
        proposal::{Edit, Proposal},
        worlds,
    },
    text::{self, say},
};

/// A rule that is to have a role.
pub struct Wanted {
    pub requirement: Requirement,
    /// Of the role to reuse or make.
    pub name: String,
    /// To use instead.
    pub picked: Option<RoleId>,
    /// It gives way to the one before it.
    pub is_rung: bool,
}

impl Wanted {
    pub fn new(requirement: Requirement, name: String) -> Self {
        Self { requirement, name, picked: None, is_rung: false }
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
        let compared = if self.is_rung { rule.requirement.own() } else { &rule.requirement };
        self.requirement.is_same_as(compared) && self.picked.is_none_or(|role| role == rule.role)
    }
}

#[derive(Default)]
pub struct CreationPlan {
    pub proposal: Proposal,
    pub already_mapped: Vec<(RoleId, Requirement)>,
    /// Roles may only happen to have the right name.
    pub cautions: Vec<String>,
    /// Why roles that have the right name cannot be used.
    pub unmappable: Vec<String>,
}

/// The rungs of a ladder come highest first.
pub fn plan(
    invocation: &Invocation,
    policy: &Policy,
    all: Vec<Wanted>,
) -> Result<CreationPlan, CommandError> {
    let mut plan = CreationPlan::default();
    let mut rung_above = None;
    for wanted in all {
        let serving: Vec<_> =
            policy.rules.iter().filter(|rule| wanted.is_served_by(rule)).collect();
        let role = if let Some(first) = serving.first() {
            for rule in serving.iter().filter(|rule| needs_refitting(policy, rule, rung_above)) {
                plan.proposal.replace_rule(
                    rule,
                    rule.role,
                    wanted.requirement.clone().unless(rung_above),
                );
            }
            plan.already_mapped.push((first.role, wanted.requirement));
            first.role
        } else {
            let Some(role) = plan.role_for(invocation, policy, &wanted)? else { continue };
            plan.proposal.edits.push(Edit::AddRule(role, wanted.requirement.unless(rung_above)));
            role
        };
        rung_above = wanted.is_rung.then_some(role);
    }
    Ok(plan)
}

/// Whether a rung that is there must give way to another role than it does. An `unless` that names no rung keeps
/// members out for a reason of its own, and stays.
fn needs_refitting(policy: &Policy, rule: &Rule, rung_above: Option<RoleId>) -> bool {
    let is_rung =
        |requirement: &Requirement| matches!(requirement.conditions(), [Condition::Ultimates(_)]);
    let now = rule.requirement.superseded_by();
    rung_above.is_some_and(|above| above != rule.role && Some(above) != now)
        && now.is_none_or(|other| policy.requirements_for(other).all(is_rung))
}

impl CreationPlan {
    /// `None` if there is one, but it cannot be used.
    fn role_for(
        &mut self,
        invocation: &Invocation,
        policy: &Policy,
        wanted: &Wanted,
    ) -> Result<Option<RoleId>, CommandError> {
        let language = invocation.language;
        let required = &wanted.requirement;
        if required.needs_lodestone() {
            invocation.require_lodestone()?;
        }
        let namesakes = policy
            .layout
            .roles
            .iter()
            .filter(|(_, role)| worlds::same_name(&role.name, &wanted.name));
        let candidates =
            wanted.picked.map_or_else(|| namesakes.map(|(id, _)| *id).collect(), |id| vec![id]);
        let mut first_refusal = None;
        for role in candidates {
            let effect = Proposal::from(Edit::AddRule(role, required.clone())).effect_on(policy);
            let Some(refusal) = review::refusal_of(invocation, &effect)? else {
                if !required.is_negated()
                    && policy.requirements_for(role).any(Requirement::is_negated)
                {
                    let who = text::roles::who(language, required);
                    self.cautions.push(say!(
                        language,
                        "ask-reuses-outsiders-role",
                        role = text::role(role),
                        who = who
                    ));
                }
                return Ok(Some(role));
            };
            first_refusal.get_or_insert(refusal.why);
        }
        let new = first_refusal
            .is_none()
            .then(|| self.proposal.create_role(&policy.layout, &wanted.name));
        self.unmappable.extend(first_refusal);
        Ok(new)
    }
}
