//! One member of one server, as Discord has them and as the database has them.

use std::{
    collections::{BTreeMap, BTreeSet},
    time::Duration,
};

use serde::{Deserialize, Serialize};

use super::{Hindrance, Removal, Step, Write, WriteBackoff, withholding::Withheld};
use crate::domain::{
    Character, LodestoneId, NotMetReason, RoleId, UserId, nickname::NicknameRecord,
    overwrite::PutBack, reach::BlockedLink,
};

/// A member as Discord has them.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Member {
    pub id: UserId,
    /// `None` unless Discord has said it.
    pub username: Option<String>,
    pub roles: BTreeSet<RoleId>,
    pub nickname: Option<String>,
    /// Has not passed membership screening yet.
    pub pending: bool,
    pub bot: bool,
}

/// A member as the database has them, in one server.
#[derive(Clone, Debug, Default)]
pub struct MemberState {
    /// Shown here and not blocked, the main first.
    pub characters: Vec<Character>,
    pub blocked: Vec<Character>,
    /// Their links to blocked characters, if the server's blocks reach members.
    pub blocked_links: Vec<BlockedLink>,
    /// The character that they chose as their main is among `blocked`.
    pub main_blocked: bool,
    /// A block reaches the member, so all their characters are among `blocked`.
    pub member_blocked: bool,
    /// They count while the server has them as optional.
    pub declined: BTreeSet<RoleId>,
    /// The optional roles that they have said they want.
    pub taken: BTreeSet<RoleId>,
    pub ledger: BTreeSet<RoleId>,
    /// Those of the ledger's roles that the bot has only just given.
    pub just_given: BTreeSet<RoleId>,
    /// What has happened that may cost some of the ledger's roles. It only words their removal.
    pub removal_reasons: BTreeMap<RoleId, Removal>,
    /// Those of the ledger's roles that were missing when the member was last seen, or are on their way.
    pub repairs: BTreeMap<RoleId, Repair>,
    /// The roles that staff have taken.
    pub withheld: BTreeMap<RoleId, Withheld>,
    pub nickname: Option<NicknameRecord>,
    pub backoffs: BTreeMap<Write, WriteBackoff>,
    /// Other people's changes that a fast write undid.
    pub put_back: PutBack,
    /// The ledger comes from a backup, and has not been compared with Discord since.
    pub restored: bool,
    /// Last seen leaving the server, or not seen there since showing a character.
    pub away: bool,
}

/// When a role of the ledger that the member lacks may be given again.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Repair {
    Due,
    /// Somebody has removed it, and for this long it may still turn out that staff meant to.
    After(Duration),
}

impl Member {
    /// A member taken to have just what the bot answers for.
    pub fn as_stored(id: UserId, state: &MemberState) -> Self {
        let nickname = state.nickname.as_ref().and_then(|record| record.applied.clone());
        Self {
            id,
            username: None,
            roles: state.ledger.clone(),
            nickname,
            pending: false,
            bot: false,
        }
    }

    pub fn apply(&mut self, step: &Step) {
        match step {
            Step::Take { role, .. } | Step::PutBack { role, held: false } => {
                _ = self.roles.remove(role)
            }
            Step::Give { role, .. } | Step::PutBack { role, held: true } => {
                _ = self.roles.insert(*role)
            }
            Step::Rename { to } => self.nickname = Some(to.clone()),
            Step::RestoreNickname { to } => self.nickname.clone_from(to),
        }
    }
}

impl MemberState {
    /// Whether the step reverses what somebody else has done, who may then do it again.
    pub fn is_repair(&self, step: &Step) -> bool {
        match step {
            Step::Give { role, .. } => self.ledger.contains(role),
            Step::Take { role, .. } => !self.ledger.contains(role),
            Step::Rename { to } => {
                self.nickname.as_ref().is_some_and(|record| record.accounts_for(Some(to)))
            }
            Step::PutBack { .. } | Step::RestoreNickname { .. } => false,
        }
    }

    /// Whether anything stored would be untrue of someone who has left the server.
    pub fn assumes_presence(&self) -> bool {
        let written =
            !self.ledger.is_empty() || !self.backoffs.is_empty() || self.nickname.is_some();
        (self.shows_any() && !self.away) || written
    }

    /// Whether the member has a nickname that the bot did not set.
    pub fn has_chosen_nickname(&self, member: &Member) -> bool {
        let current = member.nickname.as_ref();
        current.is_some()
            && !self.nickname.as_ref().is_some_and(|record| record.accounts_for(current))
    }

    /// Blocked or not.
    pub fn shown(&self) -> Vec<Character> {
        [&self.characters[..], &self.blocked].concat()
    }

    pub fn shows_any(&self) -> bool {
        !self.characters.is_empty() || !self.blocked.is_empty()
    }

    /// The role with which staff have jailed the member.
    pub fn jail(&self) -> Option<RoleId> {
        self.withheld.values().find_map(|withheld| withheld.jail)
    }

    /// Why staff keep this role from the member, if they do.
    pub fn withholding(&self, role: RoleId) -> Option<Hindrance> {
        let by_hand = self.withheld.get(&role).is_some_and(|withheld| withheld.jail.is_none());
        by_hand.then_some(Hindrance::TakenByHand).or_else(|| self.jail().map(Hindrance::Jailed))
    }

    pub fn why_blocked(&self) -> NotMetReason {
        if self.member_blocked { NotMetReason::MemberBlocked } else { NotMetReason::Blocked }
    }

    pub fn shows(&self, id: LodestoneId) -> bool {
        self.characters.iter().chain(&self.blocked).any(|character| character.id == id)
    }
}
