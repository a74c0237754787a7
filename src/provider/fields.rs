//! Reads a character from a provider's JSON, in any of the ordinary ways of writing it.

use chrono::{DateTime, Datelike, NaiveDateTime, Utc};
use serde_json::Value;
use url::Url;

use crate::domain::{Character, ListedCharacter, PersistentKey, Region, details::Details, worlds};

const MAX_FIELD_CHARS: usize = 100;
const MAX_KEY_BYTES: usize = 512;

/// A provider's names for the fields of a character.
pub struct Fields {
    pub key: &'static str,
    pub lodestone_id: &'static str,
    pub world: &'static str,
    pub datacenter: &'static str,
    pub region: Option<&'static str>,
    pub avatar: &'static str,
    pub portrait: &'static str,
    pub verified_at: &'static str,
    pub updated_at: &'static str,
}

impl Fields {
    /// `None` when a field that roles depend on is unreadable. Pictures and dates may be missing.
    pub fn read(&self, entry: &Value) -> Option<ListedCharacter> {
        let text = |field: &str| entry.get(field)?.as_str().filter(|text| !text.trim().is_empty());
        let key = text_or_integer(&entry[self.key]).filter(|key| {
            (1..=MAX_KEY_BYTES).contains(&key.len()) && !key.contains(char::is_control)
        })?;
        let world = text(self.world)?;
        let picture = |field| {
            let url = Url::parse(text(field)?).ok()?;
            (url.scheme() == "https" && url.as_str().len() <= 512).then(|| url.into())
        };
        let written = Character {
            id: text_or_integer(&entry[self.lodestone_id])?.trim().parse().ok()?,
            name: text("name")?.to_owned(),
            world: world.to_owned(),
            datacenter: text(self.datacenter).or(worlds::split_note(world).1)?.to_owned(),
            region: None,
            avatar_url: picture(self.avatar),
            portrait_url: picture(self.portrait),
            details: Details::default(),
        };
        let mut character = written.tidied();
        let stated = self.region.and_then(text).map(|region| region.replace(['-', '_'], " "));
        character.region = (stated.and_then(|region| Region::find(&region)))
            .or_else(|| Region::of_datacenter(&character.datacenter));
        let names = [&character.name, &character.world, &character.datacenter];
        let fit = names.iter().all(|name| (1..=MAX_FIELD_CHARS).contains(&name.chars().count()));
        fit.then(|| ListedCharacter {
            key: PersistentKey(key),
            character,
            verified_at: date(&entry[self.verified_at]),
            updated_at: date(&entry[self.updated_at]),
        })
    }
}

fn text_or_integer(value: &Value) -> Option<String> {
    value.as_str().map(String::from).or_else(|| Some(value.as_u64()?.to_string()))
}

/// Reads ISO 8601, taken as UTC if it names no zone, or Unix time in seconds or milliseconds.
fn date(value: &Value) -> Option<DateTime<Utc>> {
    let text = text_or_integer(value)?;
    let text = text.trim();
    let date = match text.parse::<i64>() {
        Ok(millis @ 100_000_000_000..) => DateTime::from_timestamp_millis(millis),
        Ok(seconds) => DateTime::from_timestamp(seconds, 0),
        Err(_) => text
            .parse()
            .ok()
            .or_else(|| Some(text.replacen(' ', "T", 1).parse::<NaiveDateTime>().ok()?.and_utc())),
    };
    // An earlier one, such as 0 or the year 1, stands for "never".
    date.filter(|date| (2000..=9999).contains(&date.year()))
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::{super::central_archives::DIALECT, *};

    fn read(changes: &Value) -> Option<ListedCharacter> {
        let mut entry = json!({
            "persistentKey": "Key", "lodestoneId": "12", "name": "Y'sample Alt", "world": "Balmung",
            "datacenter": "Crystal", "region": "na", "updatedAt": "2023-06-18T06:26:09.000Z",
        });
        entry.as_object_mut().unwrap().extend(changes.as_object().unwrap().clone());
        DIALECT.fields.read(&entry)
    }

    #[test]
    fn ordinary_variations_are_the_same_character() {
        let usual = read(&json!({})).unwrap();
        assert!(usual.updated_at.is_some());
        for changes in [
            json!({ "world": "Balmung (Crystal)" }),
            json!({ "world": "Balmung[Crystal]", "datacenter": null }),
            json!({ "world": "Balmung\u{a0}(Crystal) ", "datacenter": "" }),
            json!({ "world": "Balmung（Crystal）" }),
            json!({ "world": "\u{feff}BALMUNG\n", "datacenter": "crystal [NA]" }),
            json!({ "name": " Y’sample\u{a0}\tAlt\u{200b}" }),
            json!({ "lodestoneId": 12 }),
            json!({ "lodestoneId": " 12 " }),
            json!({ "region": "NA" }),
            json!({ "region": "north-america" }),
            json!({ "region": "Americas" }),
            json!({ "region": null }),
            json!({ "updatedAt": "2023-06-18 06:26:09 UTC" }),
            json!({ "updatedAt": "2023-06-18T08:26:09+0200" }),
            json!({ "updatedAt": "2023-06-18 06:26:09" }),
            json!({ "updatedAt": 1_687_069_569 }),
            json!({ "updatedAt": "1687069569000" }),
        ] {
            let proof = read(&changes).unwrap_or_else(|| panic!("unreadable: {changes}"));
            let read = (&proof.character, proof.updated_at);
            assert_eq!(read, (&usual.character, usual.updated_at), "{changes}");
        }
    }

    #[test]
    fn a_new_world_keeps_its_spelling_and_loses_its_note() {
        let changes =
            json!({ "world": "New World [Shadow]", "datacenter": "Shadow", "region": "eu" });
        let Character { world, region, .. } = read(&changes).unwrap().character;
        assert_eq!((&*world, region), ("New World", Some(Region::Europe)));
    }

    #[test]
    fn what_roles_depend_on_is_never_guessed() {
        for changes in [
            json!({ "world": "\u{200b}" }),
            json!({ "world": null }),
            json!({ "datacenter": null }),
            json!({ "lodestoneId": -12 }),
            json!({ "lodestoneId": 12.5 }),
            json!({ "persistentKey": "" }),
        ] {
            assert!(read(&changes).is_none(), "{changes}");
        }
        for nonsense in [json!(0), json!(u64::MAX), json!(i64::MAX), json!("0001-01-01T00:00:00Z")]
        {
            assert_eq!(date(&nonsense), None, "{nonsense}");
        }
    }
}
