//! Characters, and the ways people name one.

use std::{fmt, str::FromStr};

use chrono::{DateTime, Utc};
use serde::{Deserialize, Serialize};
use url::Url;

use super::worlds::{self, Region};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct LodestoneId(pub i64);

impl LodestoneId {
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

impl FromStr for LodestoneId {
    type Err = NotACharacter;

    fn from_str(text: &str) -> Result<Self, NotACharacter> {
        let digits = text.bytes().all(|byte| byte.is_ascii_digit());
        text.parse().ok().filter(|id| digits && *id > 0).map(Self).ok_or(NotACharacter)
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
    pub region: Option<Region>,
    pub avatar_url: Option<String>,
}

impl Character {
    /// The character with its names written the usual way: `balmung (Crystal)` becomes `Balmung`.
    pub fn tidied(&self) -> Self {
        let place = |text: &str, known: &[&str]| {
            let text = tidy_text(text);
            let name = worlds::split_note(&text).0;
            known.iter().copied().find(|k| worlds::same_name(k, name)).unwrap_or(name).to_owned()
        };
        Self {
            name: tidy_text(&self.name).replace('’', "'"),
            world: place(&self.world, &worlds::world_names()),
            datacenter: place(&self.datacenter, &worlds::datacenter_names()),
            ..self.clone()
        }
    }

    /// Whether the name or world differs from `other`'s in more than the way it is written.
    pub fn is_renamed_or_transferred(&self, other: &Self) -> bool {
        let (this, other) = (self.tidied(), other.tidied());
        (this.name, this.world) != (other.name, other.world)
    }
}

/// The words with one plain space between them, and without invisible characters.
fn tidy_text(text: &str) -> String {
    let visible =
        text.replace(['\u{ad}', '\u{200b}', '\u{200e}', '\u{200f}', '\u{2060}', '\u{feff}'], "");
    let words = visible.split(|c: char| c.is_whitespace() || c.is_control());
    words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ")
}

/// A provider's word that a character belongs to the account that was asked.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Proof {
    pub key: PersistentKey,
    pub character: Character,
    pub verified_at: Option<DateTime<Utc>>,
    /// The date of the provider's stored copy, which is what `character` describes.
    pub updated_at: Option<DateTime<Utc>>,
}

/// What a member asked to verify.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Wish {
    Any,
    All,
    One(CharacterQuery),
}

impl Wish {
    pub fn named(&self) -> Option<&CharacterQuery> {
        match self {
            Self::One(query) => Some(query),
            Self::Any | Self::All => None,
        }
    }
}

/// A Lodestone ID, a Lodestone URL or "First Last @ World".
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum CharacterQuery {
    Id(LodestoneId),
    Named { name: String, world: String },
}

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
#[error("not a Lodestone ID, a Lodestone URL or \"First Last @ World\"")]
pub struct NotACharacter;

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

impl fmt::Display for CharacterQuery {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Id(id) => write!(f, "Lodestone ID {id}"),
            Self::Named { name, world } => write!(f, "{name} @ {world}"),
        }
    }
}

impl FromStr for CharacterQuery {
    type Err = NotACharacter;

    fn from_str(text: &str) -> Result<Self, NotACharacter> {
        // Angle brackets are how Discord users stop a link from unfurling.
        let text = text.trim().trim_matches(['<', '>', '"']).trim();
        if text.contains('/') {
            return id_in_url(text).map(Self::Id).ok_or(NotACharacter);
        }
        let Some((name, world)) = text.split_once('@') else {
            return text.parse().map(Self::Id);
        };
        // Phones type a curly apostrophe, and the Lodestone writes "Balmung [Crystal]".
        let name = name.replace('’', "'");
        let world = world.split(['[', '(']).next().unwrap_or_default();
        let [first, last] = name.split_whitespace().collect::<Vec<_>>()[..] else {
            return Err(NotACharacter);
        };
        let world = match worlds::world(world) {
            Some(known) => known.name.to_owned(),
            None => name_part(world.trim())?,
        };
        Ok(Self::Named { name: format!("{} {}", name_part(first)?, name_part(last)?), world })
    }
}

fn id_in_url(text: &str) -> Option<LodestoneId> {
    let url = Url::parse(text).or_else(|_| Url::parse(&format!("https://{text}"))).ok()?;
    let host = url.host_str()?;
    if host != "finalfantasyxiv.com" && !host.ends_with(".finalfantasyxiv.com") {
        return None;
    }
    url.path().strip_prefix("/lodestone/character/")?.split('/').next()?.parse().ok()
}

/// One word of a name. It ends up inside an OAuth scope, so only the game's own letters pass.
fn name_part(word: &str) -> Result<String, NotACharacter> {
    let allowed = word.chars().all(|c| c.is_ascii_alphabetic() || c == '\'' || c == '-');
    if !allowed || !(1..=20).contains(&word.len()) {
        return Err(NotACharacter);
    }
    Ok(worlds::capitalised(word))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ids_and_urls_are_read_as_people_paste_them() {
        for text in [
            " 1234 ",
            "https://eu.finalfantasyxiv.com/lodestone/character/1234/",
            "<https://jp.finalfantasyxiv.com/lodestone/character/1234/class_job/?x=1#top>",
            "na.finalfantasyxiv.com/lodestone/character/1234",
        ] {
            assert_eq!(text.parse(), Ok(CharacterQuery::Id(LodestoneId(1234))), "{text}");
        }
    }

    #[test]
    fn names_are_tidied() {
        for text in ["Y'sample Alt @ Balmung", " y’sample   ALT@balmung [Crystal]"] {
            let query: CharacterQuery = text.parse().unwrap();
            assert_eq!(query.to_string(), "Y'sample Alt @ Balmung");
        }
    }

    #[test]
    fn anything_else_is_refused() {
        for text in [
            "",
            "0",
            "-4",
            "99999999999999999999999",
            "Sample @ Balmung",
            "Sample Alt @",
            "Sample Alt @ X.read idp:character:all",
            "https://example.com/lodestone/character/1234/",
            "https://na.finalfantasyxiv.com/lodestone/freecompany/1234/",
        ] {
            assert_eq!(text.parse::<CharacterQuery>(), Err(NotACharacter), "{text}");
        }
    }
}
