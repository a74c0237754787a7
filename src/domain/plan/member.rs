//! One member of one server, as Discord has them and as the database has them.

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};

use super::{Removal, Setback, Step, Write};
use crate::domain::{
    Character, LodestoneId, RoleId, Shortfall, UserId, nickname::NicknameRecord, overwrite::PutBack,
};

/// A member as Discord has them.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Member {
    pub id: UserId,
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
    /// A block reaches the member, so all their characters are among `blocked`.
    pub member_blocked: bool,
    /// They count while the server has them as optional.
    pub declined: BTreeSet<RoleId>,
    pub ledger: BTreeSet<RoleId>,
    /// Those of the ledger's roles that the bot has only just given.
    pub just_given: BTreeSet<RoleId>,
    /// Why some of the ledger's roles are to go, if nothing else earns them.
    pub removals: BTreeMap<RoleId, Removal>,
    pub nickname: Option<NicknameRecord>,
    pub setbacks: BTreeMap<Write, Setback>,
    /// Other people's changes that a fast write undid.
    pub put_back: PutBack,
    /// Last seen leaving the server, or not seen there since showing a character.
    pub away: bool,
}

impl Member {
    /// A member taken to have just what the bot answers for.
    pub fn as_stored(id: UserId, state: &MemberState) -> Self {
        let nickname = state.nickname.as_ref().and_then(|record| record.applied.clone());
        Self { id, roles: state.ledger.clone(), nickname, pending: false, bot: false }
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
        let shows_any = !self.characters.is_empty() || !self.blocked.is_empty();
        let written =
            !self.ledger.is_empty() || !self.setbacks.is_empty() || self.nickname.is_some();
        (shows_any && !self.away) || written
    }

    pub fn why_blocked(&self) -> Shortfall {
        if self.member_blocked { Shortfall::MemberBlocked } else { Shortfall::Blocked }
    }

    pub fn shows(&self, id: LodestoneId) -> bool {
        self.characters.iter().chain(&self.blocked).any(|character| character.id == id)
    }
}
