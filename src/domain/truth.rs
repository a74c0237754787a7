//! Answers that can be unknown, each with its cause. `text::causes` has a sentence and a remedy for each.

use serde::{Deserialize, Serialize};

/// Whether a condition or a rule holds. An unknown one gives nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Truth {
    Met,
    NotMet(NotMetReason),
    Unknown(Doubt),
}

/// Why a rule is not met. Of several, the last here comes nearest to the role, and is the one to tell.
/// The ledger stores it as JSON.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum NotMetReason {
    NoRule,
    NoCharacter,
    /// All that the member shows is blocked, and would not meet it anyway.
    NoneCounts,
    /// The rule is for the unverified.
    Verified,
    /// On another world, or in another datacenter or region.
    Elsewhere,
    NotInCompany,
    OtherRank,
    LevelTooLow,
    NotCleared,
    /// The answer is unknown, and no character that counts was ever seen to meet it.
    NotSeen,
    /// The rule is negated, and a character is what it excludes.
    Excluded,
    /// The member meets the own conditions of the role in the rule's `unless`.
    Superseded,
    /// Only a blocked character meets it.
    Blocked,
    /// A block reaches the member, through some character that they have shown.
    MemberBlocked,
    /// Only the main counts, and only an alt meets it.
    NotMain,
    /// It is a staff role, and only a character that is vouched for meets it.
    OnlyVouched,
    /// The role is optional, and the member does not want it.
    Declined,
    /// The role is off by default, and the member has not taken it.
    NotTaken,
}

/// Why it is not known whether a rule is met. Of several, the last here is the one to tell.
/// Replies store it as JSON.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Doubt {
    /// The achievements lacked the clear when they were last read, and are private now.
    ClearsClosedAgain,
    UnknownRegion,
    /// The profile has no level for the job.
    UnknownJob,
    ClearsNotRead,
    ClearsUnreadable,
    NotRead,
    /// The profile names the company, and its list lacks the character.
    NotListedYet,
    /// The list has dropped the character, and the profile has yet to agree.
    MayHaveLeft,
    /// The list has the character, and a later profile has another company or none.
    ProfileDisagrees,
    LodestoneDown,
    NotOnLodestone,
    ClearsPrivate,
    ProfilePrivate,
    /// The list has dropped the character, and only its private profile could say whether it has left.
    PrivateAndOffList,
    /// The server's admins have yet to answer an alert about the company.
    AlertWaits,
    /// The role in the rule's `unless` has no rule, or has been deleted.
    UnlessWithoutRule,
}

impl Doubt {
    /// Whether the page that would tell has simply not been read.
    pub fn is_unread_page(self) -> bool {
        matches!(self, Self::NotRead | Self::ClearsNotRead | Self::LodestoneDown)
    }

    /// Whether the Lodestone's privacy settings mend it.
    pub fn is_privacy(self) -> bool {
        matches!(self, Self::ProfilePrivate | Self::PrivateAndOffList) || self.is_private_clears()
    }

    /// That is how most players keep them, and no fault.
    pub fn is_private_clears(self) -> bool {
        matches!(self, Self::ClearsPrivate | Self::ClearsClosedAgain)
    }
}

impl NotMetReason {
    /// Whether a character of the member's meets the rule, and does not count.
    pub fn is_near_miss(self) -> bool {
        self >= Self::Blocked
    }
}

impl Truth {
    pub fn met_if(met: bool, otherwise: NotMetReason) -> Self {
        if met { Self::Met } else { Self::NotMet(otherwise) }
    }

    /// With the cause of the first that is not met.
    pub fn all(truths: impl IntoIterator<Item = Self>) -> Self {
        truths.into_iter().fold(Self::Met, |so_far, next| match (so_far, next) {
            (Self::NotMet(cause), _) | (_, Self::NotMet(cause)) => Self::NotMet(cause),
            (Self::Unknown(a), Self::Unknown(b)) => Self::Unknown(a.max(b)),
            (other, Self::Met) | (Self::Met, other) => other,
        })
    }

    pub fn any(truths: impl IntoIterator<Item = Self>) -> Self {
        truths.into_iter().fold(Self::NotMet(NotMetReason::NoRule), |so_far, next| {
            match (so_far, next) {
                (Self::Met, _) | (_, Self::Met) => Self::Met,
                (Self::Unknown(a), Self::Unknown(b)) => Self::Unknown(a.max(b)),
                (Self::Unknown(doubt), _) | (_, Self::Unknown(doubt)) => Self::Unknown(doubt),
                (Self::NotMet(a), Self::NotMet(b)) => Self::NotMet(a.max(b)),
            }
        })
    }

    pub fn negated(self) -> Self {
        match self {
            Self::Met => Self::NotMet(NotMetReason::Excluded),
            Self::NotMet(_) => Self::Met,
            Self::Unknown(doubt) => Self::Unknown(doubt),
        }
    }

    /// Takes the last read of achievements that have been closed since as final.
    pub fn as_last_read(self) -> Self {
        match self {
            Self::Unknown(Doubt::ClearsClosedAgain) => Self::NotMet(NotMetReason::NotCleared),
            other => other,
        }
    }

    /// Takes any clear that the character does not show as lacking.
    pub fn as_shown(self) -> Self {
        match self {
            Self::Unknown(Doubt::ClearsPrivate | Doubt::ClearsUnreadable) => {
                Self::NotMet(NotMetReason::NotCleared)
            }
            other => other.as_last_read(),
        }
    }

    pub fn is_met(self) -> bool {
        self == Self::Met
    }

    pub fn not_met_reason(self) -> Option<NotMetReason> {
        match self {
            Self::NotMet(cause) => Some(cause),
            Self::Met | Self::Unknown(_) => None,
        }
    }

    pub fn doubt(self) -> Option<Doubt> {
        match self {
            Self::Unknown(doubt) => Some(doubt),
            Self::Met | Self::NotMet(_) => None,
        }
    }
}
