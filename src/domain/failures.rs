//! Why another service gave no usable answer. These are stored as JSON.

use serde::{Deserialize, Serialize};

/// Why the Lodestone gave no usable answer. Each means that nothing is known.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum LodestoneTrouble {
    Throttled,
    Maintenance,
    /// It refuses this host.
    Blocked,
    /// The page is not the one asked for, is cut off, or has changed its markup.
    Unreadable,
    /// The pages of a member list do not add up, as when somebody joins during the read.
    ListShifted,
    /// The company's page does not exist.
    NoSuchCompany,
    Request(RequestFailure),
}

impl LodestoneTrouble {
    /// Adds what only the operator reads to a sentence about this trouble.
    pub fn with_details(&self, sentence: String) -> String {
        match self {
            Self::Request(failure) => failure.with_details(sentence),
            _ => sentence,
        }
    }

    /// The name in metrics.
    pub fn label(&self) -> &'static str {
        match self {
            Self::Throttled => "throttled",
            Self::Maintenance => "maintenance",
            Self::Blocked => "blocked",
            Self::Unreadable | Self::ListShifted => "unreadable",
            Self::NoSuchCompany => "not_found",
            Self::Request(_) => "failed",
        }
    }
}

/// Why a request got no usable answer. It never quotes the provider's reply.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum RequestFailure {
    NotSent,
    /// For a cause that is not known.
    Unreachable,
    /// With the libraries' own words for why.
    NoConnection(String),
    TimedOut,
    ConnectionBroke,
    Status(u16),
    TooLarge(u16),
    NotJson(u16),
    UnreadableCharacter,
    UnreadableTokenReply,
    TokenRequestRefused,
    NewTokenRejected,
    /// With OAuth's error code.
    RegistrationRejected(String),
    WrongTokenKey,
    /// Also what only the operator ever reads.
    Text(String),
}

impl RequestFailure {
    /// Adds what only the operator reads to a sentence about this failure.
    pub fn with_details(&self, sentence: String) -> String {
        match self {
            Self::NoConnection(details) => format!("{sentence} ({details})"),
            _ => sentence,
        }
    }
}
