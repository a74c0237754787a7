//! The one way to change a server's rules and settings. Every command, file and button makes a
//! [`Proposal`], and all that is checked, asked and logged is derived from the policy before and after it.

mod flaws;
mod objections;
#[cfg(test)]
mod properties;
mod stakes;
#[cfg(test)]
mod tests;

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};

pub use self::{
    flaws::Flaw,
    objections::{MAX_COMPANIES, MAX_RULES, Objection},
    stakes::Stake,
};
use super::{
    Company, Layout, LodestoneId, Obstacle, Power, Requirement, Role, RoleId, Rule,
    company::Alert,
    plan::{ByDefault, Policy, Setting},
    worlds::same_name,
};

/// Past any real ID, so that roles which are yet to be made rank below all others, as new ones do.
const FIRST_STAND_IN: i64 = i64::MAX - 10_000;

/// It is stored as JSON while it waits for a confirm.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Proposal {
    pub edits: Vec<Edit>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Edit {
    /// `role` stands in for its ID until it is made. A role of that name which is newer than `newest_role`
    /// is used instead, so that trying again makes nothing twice.
    CreateRole {
        role: RoleId,
        name: String,
        newest_role: RoleId,
    },
    AddRule(RoleId, Requirement),
    RemoveRule(i64),
    Set(Setting),
    /// With `None` the role is not optional.
    SetOptional(RoleId, Option<ByDefault>),
    EndMemberships(Departures),
}

/// Staff's word that characters have left a company or its rank.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Departures {
    pub company: Company,
    pub characters: Vec<LodestoneId>,
    /// The alert that this answers, if any.
    pub alert: Option<Alert>,
}

/// What a proposal does to one policy. An edit that changes nothing leaves no trace here.
pub struct Effect<'a> {
    pub before: &'a Policy,
    pub after: Policy,
    /// The proposal's edits, with the IDs of the roles that have turned up since.
    pub edits: Vec<Edit>,
    /// The roles that the proposal makes or has made, with their names.
    pub new_roles: BTreeMap<RoleId, String>,
    pub added: Vec<Rule>,
    pub removed: Vec<Rule>,
}

impl From<Edit> for Proposal {
    fn from(edit: Edit) -> Self {
        Self { edits: vec![edit] }
    }
}

impl Edit {
    fn replace_role(&mut self, from: RoleId, to: RoleId) {
        let roles = match self {
            Self::AddRule(role, Requirement::Unless(_, other)) => vec![role, other],
            Self::CreateRole { role, .. }
            | Self::AddRule(role, _)
            | Self::SetOptional(role, _)
            | Self::Set(Setting::AccessRole(Some(role)) | Setting::ExemptRole(Some(role))) => {
                vec![role]
            }
            Self::RemoveRule(_) | Self::Set(_) | Self::EndMemberships(_) => Vec::new(),
        };
        roles.into_iter().filter(|role| **role == from).for_each(|role| *role = to);
    }

    fn names(&self, role: RoleId) -> bool {
        match self {
            Self::AddRule(own, requirement) => {
                *own == role || requirement.superseded_by() == Some(role)
            }
            Self::CreateRole { role: own, .. }
            | Self::SetOptional(own, _)
            | Self::Set(Setting::AccessRole(Some(own)) | Setting::ExemptRole(Some(own))) => {
                *own == role
            }
            Self::RemoveRule(_) | Self::Set(_) | Self::EndMemberships(_) => false,
        }
    }
}

impl Proposal {
    /// Returns the ID that stands in for the new role's.
    pub fn create_role(&mut self, layout: &Layout, name: &str) -> RoleId {
        let role = RoleId(FIRST_STAND_IN + self.edits.len() as i64);
        let newest_role = layout.roles.keys().copied().max().unwrap_or(layout.everyone);
        self.edits.push(Edit::CreateRole { role, name: name.into(), newest_role });
        role
    }

    pub fn replace_rule(&mut self, old: &Rule, role: RoleId, requirement: Requirement) {
        self.edits.extend([Edit::RemoveRule(old.id), Edit::AddRule(role, requirement)]);
    }

    /// Records the ID that Discord gave a new role.
    pub fn note_role_made(&mut self, stand_in: RoleId, role: RoleId) {
        self.edits.iter_mut().for_each(|edit| edit.replace_role(stand_in, role));
    }

    /// The part that can be carried out without these roles. A rule is not removed without its replacement.
    pub fn without_roles(&self, roles: &[RoleId]) -> Self {
        let mut edits = Vec::new();
        for edit in &self.edits {
            if !roles.iter().any(|role| edit.names(*role)) {
                edits.push(edit.clone());
            } else if matches!(edit, Edit::AddRule(..)) {
                edits.pop_if(|last| matches!(last, Edit::RemoveRule(_)));
            }
        }
        Self { edits }
    }

    pub fn effect_on<'a>(&self, before: &'a Policy) -> Effect<'a> {
        let mut effect = Effect {
            before,
            after: before.clone(),
            edits: self.with_roles_that_turned_up(&before.layout),
            new_roles: BTreeMap::new(),
            added: Vec::new(),
            removed: Vec::new(),
        };
        effect.make_roles_and_remove_rules();
        effect.add_rules();
        effect.change_settings();
        effect
    }

    fn with_roles_that_turned_up(&self, layout: &Layout) -> Vec<Edit> {
        let mut proposal = self.clone();
        for edit in &self.edits {
            let Edit::CreateRole { role, name, newest_role } = edit else { continue };
            let is_free = |id: RoleId| !proposal.edits.iter().any(|edit| edit.names(id));
            let mut newer = layout.roles.iter().filter(|(id, _)| *id > newest_role);
            let namesake = newer.find(|(id, other)| same_name(&other.name, name) && is_free(**id));
            if let Some((namesake, _)) = namesake.filter(|_| role.0 >= FIRST_STAND_IN) {
                proposal.edits.retain(
                    |edit| !matches!(edit, Edit::CreateRole { role: own, .. } if own == role),
                );
                proposal.note_role_made(*role, *namesake);
            }
        }
        proposal.edits
    }
}

impl Effect<'_> {
    fn make_roles_and_remove_rules(&mut self) {
        let mut removed_ids = BTreeSet::new();
        for edit in &self.edits {
            match edit {
                Edit::CreateRole { role, name, .. } => {
                    self.new_roles.insert(*role, name.clone());
                    if role.0 >= FIRST_STAND_IN {
                        self.after.layout.roles.insert(*role, Role::newly_created(name));
                    }
                }
                Edit::RemoveRule(id) => _ = removed_ids.insert(*id),
                _ => {}
            }
        }
        self.removed =
            self.after.rules.extract_if(.., |rule| removed_ids.contains(&rule.id)).collect();
    }

    fn add_rules(&mut self) {
        for edit in &self.edits {
            let Edit::AddRule(role, requirement) = edit else { continue };
            let is_same = |rule: &Rule| rule.is_same_as(*role, requirement);
            // A rule that is replaced by itself stays.
            self.after.rules.extend(self.removed.extract_if(.., |rule| is_same(rule)));
            let trusted = requirement.is_for_a_rank()
                && matches!(
                    self.after.layout.obstacle_to_giving(*role),
                    Some(Obstacle::Powerful(Power::ManageServer | Power::ManageRoles))
                );
            match self.after.rules.iter_mut().find(|rule| is_same(rule)) {
                Some(rule) if rule.trusted || !trusted => {}
                Some(rule) => {
                    rule.trusted = true;
                    self.added.push(rule.clone());
                }
                None => {
                    let rule = Rule { trusted, ..Rule::new(requirement.clone(), *role) };
                    self.added.push(rule.clone());
                    self.after.rules.push(rule);
                }
            }
        }
        Rule::resolve_guests(&mut self.after.rules);
    }

    fn change_settings(&mut self) {
        // A role is optional only for as long as it has a rule. One that is off by default may still await its first.
        let was_mapped = self.before.mapped_roles();
        let is_mapped = self.after.mapped_roles();
        let settings = &mut self.after.settings;
        settings.optional_roles.retain(|role| match was_mapped.contains(role) {
            true => is_mapped.contains(role),
            false => {
                settings.off_by_default.contains(role) && self.after.layout.roles.contains_key(role)
            }
        });
        for edit in &self.edits {
            match *edit {
                Edit::Set(ref setting) => settings.set(setting),
                Edit::SetOptional(role, None) => _ = settings.optional_roles.remove(&role),
                Edit::SetOptional(role, Some(by_default)) => {
                    settings.optional_roles.insert(role);
                    settings.off_by_default.remove(&role);
                    settings.off_by_default.extend((by_default == ByDefault::Off).then_some(role));
                }
                _ => {}
            }
        }
        settings.off_by_default.retain(|role| settings.optional_roles.contains(role));
    }

    /// The roles that are yet to be made, in order, each under its stand-in.
    pub fn roles_to_make(&self) -> Vec<(RoleId, &str)> {
        let to_make = self.new_roles.iter().filter(|(role, _)| role.0 >= FIRST_STAND_IN);
        to_make.map(|(role, name)| (*role, name.as_str())).collect()
    }

    /// The values that it sets, whether or not they are new.
    pub fn settings_named(&self) -> impl Iterator<Item = &Setting> {
        self.edits.iter().filter_map(|edit| match edit {
            Edit::Set(setting) => Some(setting),
            _ => None,
        })
    }

    /// Each setting that changes, as it is before and after.
    pub fn changed_settings(&self) -> Vec<(Setting, Setting)> {
        self.before.settings.changes(&self.after.settings)
    }

    /// The roles that become optional, change their default, or with `None` stop being optional. Losing its last rule is
    /// no such change.
    pub fn changed_optional_roles(&self) -> Vec<(RoleId, Option<ByDefault>)> {
        let was_mapped = self.before.mapped_roles();
        let named = self.edits.iter().filter_map(|edit| {
            if let Edit::SetOptional(role, _) = edit { Some(*role) } else { None }
        });
        let mut roles = self.after.mapped_roles();
        roles.extend(named.filter(|role| !was_mapped.contains(role)));
        let change = |role| {
            let before = self
                .before
                .by_default(role)
                .filter(|default| *default == ByDefault::Off || was_mapped.contains(&role));
            let after = self.after.by_default(role);
            (before != after).then_some((role, after))
        };
        roles.into_iter().filter_map(change).collect()
    }

    pub fn departures(&self) -> Option<&Departures> {
        self.edits.iter().find_map(|edit| match edit {
            Edit::EndMemberships(departures) => Some(departures),
            _ => None,
        })
    }

    pub fn changes_rules(&self) -> bool {
        !self.added.is_empty() || !self.removed.is_empty()
    }

    pub fn changes_anything(&self) -> bool {
        self.needs_a_sweep() || !self.changed_settings().is_empty()
    }

    /// Whether any member's roles or nickname may change by it.
    pub fn needs_a_sweep(&self) -> bool {
        self.changes_rules()
            || self.departures().is_some()
            || !self.changed_optional_roles().is_empty()
            || !self.after.settings.plans_like(&self.before.settings)
    }

    /// A new template that leaves chosen nicknames alone. `None` unless this one would replace them.
    pub fn keeping_chosen_nicknames(&self) -> Option<Proposal> {
        let [template @ Edit::Set(Setting::Nickname(_)), ..] = &self.edits[..] else { return None };
        let edits = vec![template.clone(), Edit::Set(Setting::KeepChosenNicknames(true))];
        self.after
            .settings
            .may_replace_nicknames_of(&self.before.settings)
            .then_some(Proposal { edits })
    }

    /// The same proposal, but with each new rule in place of the rules for its role that cover it. `None` if
    /// there are none.
    pub fn replacing_wider_rules(&self) -> Option<Proposal> {
        let is_wider = |old: &&Rule| {
            self.added.iter().any(|new| {
                new.id != old.id && new.role == old.role && old.requirement.covers(&new.requirement)
            })
        };
        let staying = self
            .before
            .rules
            .iter()
            .filter(|old| self.removed.iter().all(|gone| gone.id != old.id));
        let removals: Vec<_> =
            staying.filter(is_wider).map(|old| Edit::RemoveRule(old.id)).collect();
        (!removals.is_empty()).then(|| Proposal { edits: [removals, self.edits.clone()].concat() })
    }

    /// The same proposal, but each rule that gave way to a role which loses its last rule now gives way to what
    /// that role did, or to nothing. `None` if no rule did.
    pub fn closing_gaps(&self) -> Option<Proposal> {
        let gone = &self.before.mapped_roles() - &self.after.mapped_roles();
        let next_rung = |role: &RoleId| {
            let requirements = self.before.requirements_for(*role);
            requirements.filter(|_| gone.contains(role)).find_map(Requirement::superseded_by)
        };
        let mut proposal = Proposal { edits: self.edits.clone() };
        for rule in self.after.rules.iter().filter(|rule| rule.id != 0) {
            let Some(gap) = rule.requirement.superseded_by().filter(|role| gone.contains(role))
            else {
                continue;
            };
            // Bounded, since the rules may give way to each other in a circle.
            let mut above = std::iter::successors(Some(gap), next_rung).take(gone.len() + 1);
            let rung = above.find(|role| *role != rule.role && self.after.is_mapped(*role));
            proposal.replace_rule(rule, rule.role, rule.requirement.own().clone().unless(rung));
        }
        (proposal.edits.len() > self.edits.len()).then_some(proposal)
    }
}
