//! What a source says a character is like, and whose word counts when two disagree.

use chrono::{DateTime, Utc};

use super::{Character, ProviderId};
use crate::domain::ListedCharacter;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Source {
    Provider(ProviderId),
}

impl Source {
    /// The name in rows.
    pub fn key(self) -> &'static str {
        match self {
            Self::Provider(provider) => provider.key(),
        }
    }

    pub fn from_key(key: &str) -> Option<Self> {
        key.parse().ok().map(Self::Provider)
    }
}

/// One source's word on a character.
pub struct Observation {
    pub character: Character,
    pub source: Source,
    /// When it was true. `None` if the source does not say, and nothing shows that it is new.
    pub at: Option<DateTime<Utc>>,
}

impl Observation {
    /// The first copy that a provider shows of a character. It dates from its own `updatedAt`.
    pub fn of_new_proof(provider: ProviderId, listed: &ListedCharacter) -> Self {
        let at = listed.updated_at.map(|date| date.min(Utc::now()));
        Self { character: listed.character.clone(), source: Source::Provider(provider), at }
    }

    /// Whether this takes the place of what is stored. A source always replaces its own earlier
    /// word, and another's only with a later one.
    pub fn replaces(&self, stored: &Self) -> bool {
        self.source == stored.source || self.at > stored.at
    }
}
