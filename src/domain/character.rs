//! Characters, and what a member asks to verify.

use std::{fmt, str::FromStr};

use chrono::{DateTime, Utc};
use serde::{Deserialize, Serialize};
use url::Url;

use super::worlds::{self, Region};
use crate::domain::details::Details;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct LodestoneId(pub i64);

impl LodestoneId {
    /// Whether the number is as long as Discord's IDs are. The Lodestone's have under ten digits.
    pub fn looks_like_discord_id(self) -> bool {
        self.0 >= 10_i64.pow(15)
    }

    /// The numbers, as a query takes them.
    pub fn column(ids: &[Self]) -> Vec<i64> {
        ids.iter().map(|id| id.0).collect()
    }

    pub fn url(self) -> String {
        format!("https://na.finalfantasyxiv.com/lodestone/character/{self}/")
    }
}

impl From<i64> for LodestoneId {
    fn from(id: i64) -> Self {
        Self(id)
    }
}

impl fmt::Display for LodestoneId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
#[error("not a Lodestone ID")]
pub struct NotAnId;

impl FromStr for LodestoneId {
    type Err = NotAnId;

    fn from_str(text: &str) -> Result<Self, NotAnId> {
        let digits = text.bytes().all(|byte| byte.is_ascii_digit());
        text.parse().ok().filter(|id| digits && *id > 0).map(Self).ok_or(NotAnId)
    }
}

/// A provider's name for "this character, held by this account". Case matters.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct PersistentKey(pub String);

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Character {
    pub id: LodestoneId,
    pub name: String,
    pub world: String,
    pub datacenter: String,
    /// As its source gave it, or by its datacenter. Rules go by [`Self::known_region`].
    pub region: Option<Region>,
    pub avatar_url: Option<String>,
    pub portrait_url: Option<String>,
    /// Empty in what a provider or a page says.
    #[serde(skip)]
    pub details: Details,
}

impl Character {
    pub fn known_region(&self) -> Option<Region> {
        self.region.or_else(|| Region::of_place(&self.world, &self.datacenter))
    }

    /// The address of its face.
    pub fn picture(&self) -> Option<&str> {
        self.avatar_url.as_deref().filter(|url| is_lodestones(url))
    }

    /// The address of its full-length picture. A vouch shows none that is not public.
    pub fn portrait(&self) -> Option<&str> {
        let is_shown = !self.details.vouched || self.details.profile.is_some();
        self.portrait_url.as_deref().filter(|url| is_shown && is_lodestones(url))
    }

    /// A made-up character on a world of the table, for examples.
    pub fn sample(world: &str) -> Self {
        let known = worlds::world(world);
        Self {
            id: LodestoneId(1),
            name: "Sample Name".into(),
            world: world.into(),
            datacenter: known.map(|world| world.datacenter).unwrap_or_default().into(),
            region: known.map(|world| world.region),
            avatar_url: None,
            portrait_url: None,
            details: Details::default(),
        }
    }

    /// The character with its names written the usual way: `balmung (Crystal)` becomes `Balmung`.
    pub fn tidied(&self) -> Self {
        let place = |text: &str, known: fn(&str) -> Option<&'static str>| {
            let text = tidy_text(text);
            let name = worlds::split_note(&text).0;
            known(name).unwrap_or(name).to_owned()
        };
        Self {
            name: tidy_text(&self.name).replace('’', "'"),
            world: place(&self.world, |name| Some(worlds::world(name)?.name)),
            datacenter: place(&self.datacenter, |name| Some(worlds::first_in(name)?.datacenter)),
            ..self.clone()
        }
    }

    /// Whether the name or world differs from `other`'s in more than the way it is written.
    pub fn is_renamed_or_transferred(&self, other: &Self) -> bool {
        let this = self.tidied();
        let other = other.tidied();
        (this.name, this.world) != (other.name, other.world)
    }
}

/// A picture comes from the Lodestone or not at all: no other host learns who looked.
fn is_lodestones(url: &str) -> bool {
    Url::parse(url).is_ok_and(|url| {
        url.domain().is_some_and(|domain| domain.ends_with(".finalfantasyxiv.com"))
    })
}

/// The words with one plain space between them, and without invisible characters.
pub fn tidy_text(text: &str) -> String {
    let visible =
        text.replace(['\u{ad}', '\u{200b}', '\u{200e}', '\u{200f}', '\u{2060}', '\u{feff}'], "");
    let words = visible.split(|c: char| c.is_whitespace() || c.is_control());
    words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ")
}

/// A character as a provider lists it, for the account that was asked.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct ListedCharacter {
    pub key: PersistentKey,
    pub character: Character,
    pub verified_at: Option<DateTime<Utc>>,
    /// The date of the provider's stored copy, which is what `character` describes.
    pub updated_at: Option<DateTime<Utc>>,
}

/// What a member asked to verify.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum RequestedCharacters {
    Any,
    All,
    One(CharacterQuery),
}

impl RequestedCharacters {
    pub fn named(&self) -> Option<&CharacterQuery> {
        match self {
            Self::One(query) => Some(query),
            Self::Any | Self::All => None,
        }
    }
}

/// One character, as a provider is asked for it. Names come from [`super::reader`], which lets
/// through only what is safe in an OAuth scope.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum CharacterQuery {
    Id(LodestoneId),
    Named { name: String, world: String },
}

impl CharacterQuery {
    pub fn matches(&self, character: &Character) -> bool {
        match self {
            Self::Id(id) => *id == character.id,
            Self::Named { name, world } => {
                name.to_lowercase() == character.name.to_lowercase()
                    && worlds::same_name(world, &character.world)
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn stored_wishes_keep_their_meaning() {
        let named = CharacterQuery::Named { name: "Sample Alt".into(), world: "Omega".into() };
        for (stored, requested) in [
            (r#""any""#, RequestedCharacters::Any),
            (r#""all""#, RequestedCharacters::All),
            (r#"{"one":{"id":7}}"#, RequestedCharacters::One(CharacterQuery::Id(LodestoneId(7)))),
            (
                r#"{"one":{"named":{"name":"Sample Alt","world":"Omega"}}}"#,
                RequestedCharacters::One(named),
            ),
        ] {
            assert_eq!(serde_json::from_str::<RequestedCharacters>(stored).unwrap(), requested);
        }
    }
}
