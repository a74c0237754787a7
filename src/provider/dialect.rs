//! All that differs between providers, and the reading of a character through it.

use chrono::{DateTime, Utc};
use serde_json::Value;
use url::Url;

use super::DefaultUrls;
use crate::domain::{Character, PersistentKey, Proof, Region, Wish};

const MAX_FIELD_CHARS: usize = 100;
const MAX_KEY_BYTES: usize = 512;

pub struct Dialect {
    pub urls: DefaultUrls,
    pub refresh_scope: &'static str,
    pub character_scope: fn(&Wish) -> String,
    pub is_character_scope: fn(&str) -> bool,
    /// Whether a scope can name one character.
    pub names_characters: bool,
    pub fields: Fields,
}

pub struct Fields {
    pub key: &'static str,
    pub lodestone_id: &'static str,
    pub world: &'static str,
    pub datacenter: &'static str,
    pub region: Option<&'static str>,
    pub avatar: &'static str,
    pub verified_at: &'static str,
    pub updated_at: &'static str,
}

impl Fields {
    /// `None` when a field that roles depend on is unreadable. Pictures and dates may be missing.
    pub fn read(&self, entry: &Value) -> Option<Proof> {
        let text = |field: &str| entry.get(field)?.as_str();
        let name = |field: &str| {
            let tidy = text(field)?.replace(char::is_control, " ").trim().to_owned();
            (1..=MAX_FIELD_CHARS).contains(&tidy.chars().count()).then_some(tidy)
        };
        let date = |field: &str| {
            DateTime::parse_from_rfc3339(text(field)?).ok().map(|date| date.with_timezone(&Utc))
        };
        let key = text(self.key).filter(|key| {
            (1..=MAX_KEY_BYTES).contains(&key.len()) && !key.contains(char::is_control)
        })?;
        let datacenter = name(self.datacenter)?;
        let region = match self.region.and_then(text) {
            Some(code) => Region::find(code),
            None => Region::of_datacenter(&datacenter),
        };
        let avatar = text(self.avatar).and_then(|url| Url::parse(url).ok());
        let avatar = avatar.filter(|url| url.scheme() == "https" && url.as_str().len() <= 512);
        Some(Proof {
            key: PersistentKey(key.to_owned()),
            character: Character {
                id: text(self.lodestone_id)?.parse().ok()?,
                name: name("name")?,
                world: name(self.world)?,
                datacenter,
                region,
                avatar_url: avatar.map(String::from),
            },
            verified_at: date(self.verified_at),
            updated_at: date(self.updated_at),
        })
    }
}
