//! Whether a server may use the bot.

use serde::{Deserialize, Serialize};

use super::ServerId;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Standing {
    Allowed,
    /// For the operator's answer. The bot leaves it after a week.
    Waiting,
    /// The bot leaves it whenever it is invited.
    Refused,
}

impl Standing {
    pub fn key(self) -> &'static str {
        match self {
            Self::Allowed => "allowed",
            Self::Waiting => "waiting",
            Self::Refused => "refused",
        }
    }

    pub fn of_key(key: &str) -> Self {
        [Self::Allowed, Self::Refused]
            .into_iter()
            .find(|standing| standing.key() == key)
            .unwrap_or(Self::Waiting)
    }
}

/// A button in the operator's DM. Its JSON is the button's id, and must never change.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum AdmissionButton {
    AllowServer(ServerId),
    LeaveServer(ServerId),
}

impl AdmissionButton {
    pub fn id(self) -> String {
        serde_json::json!(self).to_string()
    }
}
