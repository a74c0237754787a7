//! One write to Discord, and why it is made.

use serde::{Deserialize, Serialize};

use crate::domain::{NotMetReason, Requirement, RoleId};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Step {
    PutBack { role: RoleId, held: bool },
    Take { role: RoleId, cause: Removal },
    Give { role: RoleId, earned_by: Requirement },
    Rename { to: String },
    RestoreNickname { to: Option<String> },
}

/// Why a role is taken. The ledger stores it as JSON.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Removal {
    /// The server no longer sees the character that earned it.
    Departed(Departure),
    Transferred,
    LeftCompany,
    RankChanged,
    RuleRemoved,
    /// Somebody else gave it, and the server is in strict mode.
    Strict,
    /// The bot gave it in the seconds before the exempt role arrived.
    Exempt,
    /// The bot gave it just after staff had taken it, or had jailed the member.
    Withheld,
    #[serde(untagged)]
    NotMet(NotMetReason),
}

/// Why a server stops seeing a character.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Departure {
    /// Hidden or unlinked. They read the same: the server must not learn that a proof lives on.
    Withdrawn,
    /// Another account has proved it.
    Moved,
    Revoked,
    /// It could not be confirmed for too long.
    Lapsed,
    /// Staff have taken back their vouch.
    Unvouched,
}

/// What a step does, without its reason.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Write {
    Give(RoleId),
    Take(RoleId),
    Nickname,
}

impl Removal {
    /// For a character that met a rule until its facts changed, and now falls short.
    pub fn after_change(now: NotMetReason) -> Self {
        match now {
            NotMetReason::Elsewhere => Self::Transferred,
            NotMetReason::NotInCompany => Self::LeftCompany,
            NotMetReason::OtherRank => Self::RankChanged,
            other => Self::NotMet(other),
        }
    }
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
        matches!(
            self,
            Self::PutBack { .. } | Self::Take { cause: Removal::Exempt | Removal::Withheld, .. }
        )
    }
}
