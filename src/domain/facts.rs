//! What a source says a character is like, and whose word counts when two disagree.

use chrono::{DateTime, Utc};

use super::{Character, ProviderId};
use crate::domain::{ListedCharacter, clock};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Source {
    Provider(ProviderId),
    Profile,
    MemberList,
}

impl Source {
    /// The name in rows.
    pub fn key(self) -> &'static str {
        match self {
            Self::Provider(provider) => provider.key(),
            Self::Profile => "profile",
            Self::MemberList => "member_list",
        }
    }

    pub fn from_key(key: &str) -> Option<Self> {
        let lodestone =
            [Self::Profile, Self::MemberList].into_iter().find(|source| source.key() == key);
        lodestone.or_else(|| key.parse().ok().map(Self::Provider))
    }
}

/// One source's word on a character.
pub struct Observation {
    pub character: Character,
    pub source: Source,
    /// When it was true. `None` if the source does not say, and nothing shows that it is new.
    pub at: Option<DateTime<Utc>>,
    /// The source gives the same name and world as it did before.
    pub repeats: bool,
}

impl Observation {
    /// The first copy that a provider shows of a character. It dates from its own `updatedAt`.
    pub fn of_new_proof(provider: ProviderId, listed: &ListedCharacter) -> Self {
        let at = listed.updated_at.map(|date| date.min(clock::now()));
        Self {
            character: listed.character.clone(),
            source: Source::Provider(provider),
            at,
            repeats: false,
        }
    }

    /// What the Lodestone has just shown.
    pub fn of_page(source: Source, character: Character) -> Self {
        Self { character, source, at: Some(clock::now()), repeats: false }
    }

    /// Whether this takes the place of what is stored. A source always replaces its own earlier
    /// word, and another's only with a later one. A provider that only gives its old copy a new date
    /// does not undo what the Lodestone has shown.
    pub fn replaces(&self, stored: &Self) -> bool {
        let is_stale = self.repeats && !matches!(stored.source, Source::Provider(_));
        self.source == stored.source || (self.at > stored.at && !is_stale)
    }

    /// Fills in what this source does not say from what is stored.
    pub fn complete_from(&mut self, stored: &Character) {
        let own = &mut self.character;
        if self.source == Source::MemberList {
            own.avatar_url.clone_from(&stored.avatar_url);
        }
        own.portrait_url = own.portrait_url.take().or_else(|| stored.portrait_url.clone());
        if own.region.is_none() && own.datacenter == stored.datacenter {
            own.region = stored.region;
        }
        if own.known_region().is_none() {
            own.details.last_region = stored.known_region().or(stored.details.last_region);
        }
    }
}
