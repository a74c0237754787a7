//! The result of planning for one member.

use std::{
    collections::{BTreeMap, BTreeSet},
    time::Duration,
};

use serde::{Deserialize, Serialize};

use super::{MemberState, Removal, Step, Write, WriteBackoff};
use crate::domain::{Doubt, NotMetReason, Obstacle, Requirement, RoleId};

/// Why a role stays as it is although the rules say otherwise.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Hindrance {
    Screening,
    Exempt(RoleId),
    /// A person has taken the role.
    TakenByHand,
    /// The member lost their access as they gained this role.
    Jailed(RoleId),
    /// Somebody has removed the role, and it is too early to tell whether staff meant to.
    JustRemoved,
    Obstacle(Obstacle),
    /// Somebody keeps undoing the write.
    Contested,
    /// Discord refused the write for this member.
    Refused,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Plan {
    /// Each with the widest rule that earns it.
    pub earned: BTreeMap<RoleId, Requirement>,
    /// Roles that are not earned, and that a rule whose answer is unknown may call for.
    pub unknown: BTreeMap<RoleId, Doubt>,
    /// Roles that a character of theirs would earn, but for a block, another main, a vouch or their own choice.
    pub near_misses: BTreeMap<RoleId, NotMetReason>,
    /// Ledger roles that stay until something is known.
    pub undecided: BTreeSet<RoleId>,
    /// Held roles that should go and why, whether or not something hinders that.
    pub removals: BTreeMap<RoleId, Removal>,
    /// Discord writes, in order.
    pub steps: Vec<Step>,
    pub hindered: BTreeMap<RoleId, Hindrance>,
    /// Writes that are owed and wait, because of a setback. `None` if that is as it is stored.
    pub held_back: Option<BTreeSet<Write>>,
    /// Earned roles that the member already had: they go into the ledger.
    pub adopt: Vec<RoleId>,
    /// Ledger roles that are neither earned nor held.
    pub forget: Vec<RoleId>,
    /// Ledger roles that stay, although a reason for their removal is on record.
    pub forget_reasons: Vec<RoleId>,
    /// Ledger roles that are seen to be held, after they were given or were missing.
    pub seen_held: Vec<RoleId>,
    /// Ledger roles that are seen to be missing for the first time.
    pub seen_missing: Vec<RoleId>,
    /// How long until a role that somebody has removed may be given again.
    pub repair_in: Option<Duration>,
    pub forget_nickname: bool,
    /// Nothing that a fast write undid is left to put back.
    pub forget_put_back: bool,
    /// The member was away, and is back.
    pub returned: bool,
    /// They have lost the rank for which a block spared them.
    pub no_longer_spared: bool,
}

impl Plan {
    /// The roles that go because the bot gave them as staff were stopping that.
    pub fn given_in_error(&self) -> impl Iterator<Item = RoleId> {
        self.steps.iter().filter_map(|step| match step {
            Step::Take { role, cause: Removal::Exempt | Removal::Withheld } => Some(*role),
            _ => None,
        })
    }

    pub fn is_settled(&self) -> bool {
        self.steps.is_empty()
            && self.adopt.is_empty()
            && self.forget.is_empty()
            && self.forget_reasons.is_empty()
            && self.seen_held.is_empty()
            && self.repair_in.is_none()
            && self.held_back.is_none()
            && !self.forget_nickname
            && !self.forget_put_back
            && !self.returned
            && !self.no_longer_spared
    }

    /// Drops the steps that a setback holds back.
    pub(super) fn hold_back(&mut self, state: &MemberState) {
        let hindrance = |step: &Step| match state.backoffs.get(&step.write()) {
            Some(WriteBackoff { paused: true, refused: true, .. }) => Some(Hindrance::Refused),
            Some(WriteBackoff { paused: true, .. }) if state.is_repair(step) => {
                Some(Hindrance::Contested)
            }
            _ => None,
        };
        let mut held_back = BTreeSet::new();
        for step in self.steps.extract_if(.., |step| hindrance(step).is_some()) {
            self.hindered.extend(step.role().map(|(role, _)| role).zip(hindrance(&step)));
            held_back.insert(step.write());
        }
        let stored =
            state.backoffs.iter().filter(|(_, backoff)| backoff.waiting).map(|(write, _)| write);
        self.held_back = (!stored.eq(&held_back)).then_some(held_back);
    }
}
