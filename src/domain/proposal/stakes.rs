//! Which roles a proposal can give, take or keep back. No command lists them.

use std::collections::BTreeMap;

use super::Effect;
use crate::domain::{Requirement, RoleId, Rule, company::Sighting};

/// Why a role is at stake. Of several, the first here is the one to tell.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Stake {
    /// One of its own rules changes or is touched, or whether it is optional.
    Rule,
    /// It is for guests, and who is in a company that counts changes.
    Guest,
    /// It gives way to a role that is at stake.
    Unless,
    Setting,
}

impl Effect<'_> {
    /// With the roles that depend on a changed one: through `unless`, and the guest role when a company comes or goes.
    pub fn roles_at_stake(&self) -> BTreeMap<RoleId, Stake> {
        let mut stakes = BTreeMap::new();
        let mut note = |role, stake: Stake| {
            let told = stakes.entry(role).or_insert(stake);
            *told = stake.min(*told);
        };
        self.added.iter().chain(&self.removed).for_each(|rule| note(rule.role, Stake::Rule));
        let sighting = self.departures().map(|departures| {
            let alert = departures.alert.as_ref();
            (
                departures.company.id,
                alert.map_or(Sighting::ManyLeft, |alert| alert.sighting.clone()),
            )
        });
        let leaves_a_company = sighting
            .as_ref()
            .is_some_and(|(_, seen)| !matches!(seen, Sighting::RankRenamed { .. }));
        let changes_guests = leaves_a_company || self.before.companies() != self.after.companies();
        for Rule { role, requirement, .. } in &self.after.rules {
            if sighting
                .as_ref()
                .is_some_and(|(company, seen)| requirement.is_touched_by(*company, seen))
            {
                note(*role, Stake::Rule);
            } else if changes_guests && matches!(requirement.own(), Requirement::Guest(_)) {
                note(*role, Stake::Guest);
            }
        }

        // An `unless` looks at the other role's own rules, and so no further than one step.
        let gives_way = |rule: &&Rule| {
            rule.requirement.superseded_by().is_some_and(|other| stakes.contains_key(&other))
        };
        let giving_way: Vec<_> =
            self.after.rules.iter().filter(gives_way).map(|rule| rule.role).collect();
        for role in giving_way {
            stakes.entry(role).or_insert(Stake::Unless);
        }
        for (role, _) in self.changed_optional_roles() {
            stakes.insert(role, Stake::Rule);
        }
        for (_, setting) in self.changed_settings() {
            for rule in &self.after.rules {
                if setting.decides(&rule.requirement, &self.after.settings) {
                    stakes.entry(rule.role).or_insert(Stake::Setting);
                }
            }
        }
        stakes
    }
}
