//! What the Lodestone says to somebody who has asked. These are stored as JSON.

use serde::{Deserialize, Serialize};

use super::{
    Character,
    details::Profile,
    facts::{Observation, Source},
    failures::LodestoneTrouble,
};

/// `Ok(None)` is for a page that has gone into the facts, such as a member list.
pub type Answer = Result<Option<Found>, Unfound>;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Found {
    pub character: Character,
    /// `None` if it is private.
    pub profile: Option<Profile>,
    pub title: Option<String>,
    /// The hashes of the profile codes in its bio.
    pub codes: Vec<String>,
}

impl Found {
    pub fn observation(&self) -> Observation {
        let mut character = self.character.clone();
        character.details.profile.clone_from(&self.profile);
        character.details.title.clone_from(&self.title);
        Observation::of_page(Source::Profile, character)
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Unfound {
    Hidden,
    NoSuchId,
    /// The search has nobody of exactly that name on that world.
    NoSuchName,
    Trouble(LodestoneTrouble),
    /// Its turn did not come in time.
    Busy,
}
