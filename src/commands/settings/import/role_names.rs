//! Which role each name in a file means.

use std::collections::BTreeMap;

use super::draft::Draft;
use crate::{
    commands::error::{CommandError, refusal},
    domain::{
        Language, Requirement, RoleId,
        plan::Policy,
        proposal::Proposal,
        settings_file::namesakes::{all_called, folded, split},
    },
    text::{quoted, say},
};

type Key = (String, Option<usize>);

pub struct RoleNames<'a> {
    language: Language,
    policy: &'a Policy,
    /// The namesakes that the file numbers, and the roles that it makes.
    settled: BTreeMap<Key, RoleId>,
}

fn key(written: &str) -> Key {
    let (name, number) = split(written);
    (folded(name), number)
}

/// Whether one of the role's rules asks for this, leaving aside its `unless`.
pub fn has_rule_with(policy: &Policy, role: RoleId, own: &Requirement) -> bool {
    policy.requirements_for(role).any(|other| other.own().is_same_as(own))
}

impl<'a> RoleNames<'a> {
    pub fn new(language: Language, policy: &'a Policy, draft: &Draft) -> Self {
        let mut names = Self { language, policy, settled: BTreeMap::new() };
        // A numbered namesake is first of all the one that has its rule, so that a second import changes nothing.
        for (rule, (own, _)) in draft.file.rules.iter().zip(&draft.requirements) {
            let has_rule = |role: &RoleId| has_rule_with(policy, *role, own);
            if let (name, Some(_)) = split(&rule.role)
                && let Some(role) = names.unclaimed(name).find(has_rule)
            {
                names.settled.entry(key(&rule.role)).or_insert(role);
            }
        }
        names
    }

    fn unclaimed(&self, name: &str) -> impl Iterator<Item = RoleId> + use<> {
        let mut all = all_called(self.policy, name);
        all.retain(|role| self.settled.values().all(|claimed| claimed != role));
        all.into_iter()
    }

    /// Of several with no number, it is the one that is in use `here`, or else the only one with a rule.
    pub fn find(
        &mut self,
        written: &str,
        here: impl Fn(RoleId) -> bool,
    ) -> Result<Option<RoleId>, CommandError> {
        let roles = self.policy.layout.roles.iter();
        let mut all: Vec<_> =
            roles.filter(|(_, role)| role.name == written).map(|(id, _)| *id).collect();
        if all.is_empty() {
            if let Some(role) = self.settled.get(&key(written)) {
                return Ok(Some(*role));
            } else if let (name, Some(_)) = split(written) {
                let role = self.unclaimed(name).next();
                self.settled.extend(role.map(|role| (key(written), role)));
                return Ok(role);
            }
            all = all_called(self.policy, written);
        }
        let mapped: Vec<_> = all.iter().copied().filter(|id| self.policy.is_mapped(*id)).collect();
        match (all.iter().copied().find(|id| here(*id)), &all[..], &mapped[..]) {
            (Some(id), ..) | (None, &[id], _) | (None, _, &[id]) => Ok(Some(id)),
            (None, [], _) => Ok(None),
            _ => Err(refusal(say!(
                self.language,
                "settings-file-same-name",
                name = quoted(self.language, written)
            ))),
        }
    }

    /// Adds the making of the role to the proposal. An `@` is how people write a role, and no part of its name.
    pub fn make(&mut self, proposal: &mut Proposal, written: &str) -> RoleId {
        let name = split(written).0.trim();
        let bare = name.strip_prefix('@').map(str::trim).filter(|bare| !bare.is_empty());
        let role = proposal.create_role(&self.policy.layout, bare.unwrap_or(name));
        self.settled.insert(key(written), role);
        role
    }
}
