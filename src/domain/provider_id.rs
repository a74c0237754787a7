//! The identity providers, by name.

use std::{fmt, str::FromStr};

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum ProviderId {
    CentralArchives,
    Xivauth,
}

impl ProviderId {
    pub const ALL: [Self; 2] = [Self::CentralArchives, Self::Xivauth];

    /// The name in configuration keys, URLs and rows.
    pub fn key(self) -> &'static str {
        match self {
            Self::CentralArchives => "central_archives",
            Self::Xivauth => "xivauth",
        }
    }
}

/// The name that people know.
impl fmt::Display for ProviderId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::CentralArchives => "Central Archives",
            Self::Xivauth => "XIVAuth",
        })
    }
}

#[derive(Debug, thiserror::Error)]
#[error("the providers are central_archives and xivauth")]
pub struct UnknownProvider;

impl FromStr for ProviderId {
    type Err = UnknownProvider;

    fn from_str(key: &str) -> Result<Self, UnknownProvider> {
        Self::ALL.into_iter().find(|id| id.key() == key).ok_or(UnknownProvider)
    }
}
