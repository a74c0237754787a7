//! What is probably not meant in a policy. Previews say what a change would add, and `/status` what there is.

use std::collections::{BTreeMap, BTreeSet};

use super::Effect;
use crate::domain::{Condition, Requirement, RoleId, game_jobs::MAX_LEVEL, plan::Policy};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Flaw {
    /// Everyone who meets `narrower` has the role by `wider` anyway.
    Covered {
        role: RoleId,
        wider: Requirement,
        narrower: Requirement,
    },
    /// Each gives way to the next, and the last to the first, so whoever meets all gets none.
    Circle(Vec<RoleId>),
    UnlessWithoutRule {
        role: RoleId,
        other: RoleId,
    },
    AccessWithoutRule(RoleId),
    AccessForUnverified(RoleId),
    /// One rule gives it to the unverified, and another to verified members.
    ForBoth(RoleId),
    LevelTooHigh {
        role: RoleId,
        level: u8,
    },
}

impl Policy {
    pub fn flaws(&self) -> Vec<Flaw> {
        let mut by_role = BTreeMap::<RoleId, Vec<&Requirement>>::new();
        for rule in &self.rules {
            by_role.entry(rule.role).or_default().push(&rule.requirement);
        }
        let mut flaws = Vec::new();
        match self.settings.access_role {
            Some(role) if !by_role.contains_key(&role) => flaws.push(Flaw::AccessWithoutRule(role)),
            Some(role) if self.is_for_unverified(role) => {
                flaws.push(Flaw::AccessForUnverified(role))
            }
            Some(_) | None => {}
        }
        for (&role, requirements) in &by_role {
            if requirements.len() > 1 && requirements.contains(&&Requirement::NoCharacter) {
                flaws.push(Flaw::ForBoth(role));
            }
            let others: BTreeSet<_> =
                requirements.iter().filter_map(|own| own.superseded_by()).collect();
            let without_rule = others.into_iter().filter(|other| !by_role.contains_key(other));
            flaws.extend(without_rule.map(|other| Flaw::UnlessWithoutRule { role, other }));
            flaws.extend(circle_from(role, &by_role).map(Flaw::Circle));
            let levels =
                requirements.iter().flat_map(|own| own.conditions()).filter_map(|condition| {
                    match condition {
                        Condition::Level { at_least, .. } => Some(*at_least),
                        _ => None,
                    }
                });
            flaws.extend(
                levels
                    .max()
                    .filter(|level| *level > MAX_LEVEL)
                    .map(|level| Flaw::LevelTooHigh { role, level }),
            );
            for &narrower in requirements {
                let wider =
                    requirements.iter().find(|wider| **wider != narrower && wider.covers(narrower));
                flaws.extend(wider.map(|&wider| Flaw::Covered {
                    role,
                    wider: wider.clone(),
                    narrower: narrower.clone(),
                }));
            }
        }
        flaws
    }
}

/// The shortest circle in which this role has the lowest ID, so that each is found once.
fn circle_from(
    first: RoleId,
    by_role: &BTreeMap<RoleId, Vec<&Requirement>>,
) -> Option<Vec<RoleId>> {
    let mut paths = std::collections::VecDeque::from([vec![first]]);
    let mut seen = BTreeSet::new();
    while let Some(path) = paths.pop_front() {
        let requirements = by_role.get(path.last()?).into_iter().flatten();
        for next in requirements.filter_map(|requirement| requirement.superseded_by()) {
            if next == first {
                return Some(path);
            } else if next > first && seen.insert(next) {
                paths.push_back([&path[..], &[next]].concat());
            }
        }
    }
    None
}

impl Effect<'_> {
    /// The flaws that it brings. A wider rule beside an old one is none of them: it does what it says.
    pub fn new_flaws(&self) -> Vec<Flaw> {
        let before = self.before.flaws();
        let mut flaws = self.after.flaws();
        flaws.retain(|flaw| match flaw {
            Flaw::Covered { role, narrower, .. } => {
                self.added.iter().any(|rule| rule.is_same_as(*role, narrower))
            }
            _ => !before.contains(flaw),
        });
        flaws
    }
}
