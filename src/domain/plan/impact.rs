//! What a policy would do to a server's members, before it is carried out.

use std::collections::BTreeMap;

use super::{Plan, Step};
use crate::domain::{Doubt, RoleId, UserId, bucket::Work};

#[derive(Default)]
pub struct Impact {
    /// `members` are those who are owed any write.
    pub work: Work,
    pub roles: BTreeMap<RoleId, RoleCounts>,
    /// How many members lose a role, other than to strict mode.
    pub losers: usize,
    /// How many keep a role only until a page of the Lodestone has been read.
    pub awaiting_a_read: usize,
    /// How many lose a nickname that the bot did not set.
    pub chosen_nicknames: usize,
    /// Who holds each staff role with no proof.
    pub unproved: BTreeMap<RoleId, Vec<UserId>>,
    /// Who lacks a role whose rule has no answer, by cause. Private achievements are too usual to count.
    pub undecided: BTreeMap<Doubt, Vec<UserId>>,
}

/// In members.
#[derive(Clone, Copy, Default)]
pub struct RoleCounts {
    pub gain: usize,
    pub lose: usize,
    /// Losses that only strict mode causes. They are not among the others.
    pub lose_to_strict: usize,
    pub hindered: usize,
}

impl Impact {
    /// Counts one member's plan, less the writes that they are `owed` already.
    pub fn add(&mut self, plan: &Plan, owed: &Plan) {
        let is_owed = |step: &Step| {
            owed.steps.iter().any(|other| {
                other == step || (other.role().is_some() && other.role() == step.role())
            })
        };
        let mut changes = false;
        let mut loses = false;
        for step in plan.steps.iter().filter(|step| !is_owed(step)) {
            changes = true;
            let Some((role, gains)) = step.role() else {
                self.work.renames += 1;
                continue;
            };
            self.work.role_writes += 1;
            let counts = self.roles.entry(role).or_default();
            match (gains, step.is_strict()) {
                (true, _) => counts.gain += 1,
                (false, true) => counts.lose_to_strict += 1,
                (false, false) => {
                    counts.lose += 1;
                    loses = true;
                }
            }
        }
        self.work.members += u32::from(changes);
        let awaits_a_read =
            |role| plan.unknown.get(role).is_some_and(|doubt| doubt.is_unread_page());
        self.awaiting_a_read +=
            usize::from(plan.undecided.difference(&owed.undecided).any(awaits_a_read));
        self.losers += usize::from(loses);
        plan.hindered.keys().for_each(|role| self.roles.entry(*role).or_default().hindered += 1);
    }

    /// The roles for which this count is not zero.
    pub fn by_role(
        &self,
        count: fn(&RoleCounts) -> usize,
    ) -> impl Iterator<Item = (RoleId, usize)> {
        self.roles
            .iter()
            .map(move |(role, change)| (*role, count(change)))
            .filter(|(_, count)| *count > 0)
    }
}
