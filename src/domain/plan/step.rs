//! One write to Discord, and why it is made.

use std::fmt;

use super::MemberState;
use crate::domain::{Condition, RoleId};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Step {
    PutBack { role: RoleId, held: bool },
    Take { role: RoleId, cause: Removal },
    Give { role: RoleId, earned_by: Condition },
    Rename { to: String },
    RestoreNickname { to: Option<String> },
}

/// Why a role is taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Removal {
    /// The bot answers for it, and no rule calls for it.
    Unearned,
    /// Somebody else gave it, and the server is in strict mode.
    Strict,
    /// Somebody else gave it, it is for the unverified, and the member is verified.
    Verified,
    /// The bot gave it in the seconds before the exempt role arrived.
    Exempt,
}

/// What a step does, without its reason.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Write {
    Give(RoleId),
    Take(RoleId),
    Nickname,
}

impl Step {
    /// The role that this writes, and whether the member then holds it. `None` for a nickname.
    pub fn role(&self) -> Option<(RoleId, bool)> {
        match *self {
            Self::PutBack { role, held } => Some((role, held)),
            Self::Take { role, .. } => Some((role, false)),
            Self::Give { role, .. } => Some((role, true)),
            Self::Rename { .. } | Self::RestoreNickname { .. } => None,
        }
    }

    pub fn write(&self) -> Write {
        match self.role() {
            Some((role, true)) => Write::Give(role),
            Some((role, false)) => Write::Take(role),
            None => Write::Nickname,
        }
    }

    pub fn is_strict(&self) -> bool {
        matches!(self, Self::Take { cause: Removal::Strict, .. })
    }

    /// Whether this sets right a write of the bot's own that crossed with a moderator's.
    pub fn is_undo(&self) -> bool {
        matches!(self, Self::PutBack { .. } | Self::Take { cause: Removal::Exempt, .. })
    }

    /// Whether this reverses what somebody else has done, who may then do it again.
    pub fn is_repair(&self, state: &MemberState) -> bool {
        match self {
            Self::Give { role, .. } => state.ledger.contains(role),
            Self::Take { cause, .. } => matches!(cause, Removal::Strict | Removal::Verified),
            Self::Rename { to } => {
                state.nickname.as_ref().is_some_and(|record| record.accounts_for(Some(to)))
            }
            Self::PutBack { .. } | Self::RestoreNickname { .. } => false,
        }
    }
}

/// The audit-log reason. It names no character, since Discord keeps it for 45 days.
impl fmt::Display for Step {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::PutBack { .. } => "Somebody's change, which fast mode had undone",
            Self::Take { cause: Removal::Unearned, .. } => "No rule calls for this role any more",
            Self::Take { cause: Removal::Strict, .. } => "Strict mode: no rule calls for this role",
            Self::Take { cause: Removal::Verified, .. } => "This role is for unverified members",
            Self::Take { cause: Removal::Exempt, .. } => {
                "Given just before the exempt role arrived"
            }
            Self::Give { earned_by, .. } => return write!(f, "Rule: {earned_by}"),
            Self::Rename { .. } => "Nickname template",
            Self::RestoreNickname { .. } => "Earlier nickname restored",
        })
    }
}
