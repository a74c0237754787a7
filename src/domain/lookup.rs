//! What the Lodestone says of a character that somebody has asked for. These are stored as JSON.

use serde::{Deserialize, Serialize};

use super::{Character, details::Profile, failures::LodestoneTrouble};

pub type Lookup = Result<Found, Unfound>;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Found {
    pub character: Character,
    /// `None` if it is private.
    pub profile: Option<Profile>,
    /// The hashes of the profile codes in its bio.
    pub codes: Vec<String>,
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
