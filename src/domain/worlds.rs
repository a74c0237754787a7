//! The game's public worlds as of patch 7.51, for autocomplete, spelling help and bulk creation.
//! Rules match on what the provider says, because worlds move between datacenters.

use std::{
    collections::{BTreeMap, BTreeSet},
    sync::LazyLock,
};

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Region {
    NorthAmerica,
    Europe,
    Japan,
    Oceania,
}

impl Region {
    pub const ALL: [Self; 4] = [Self::NorthAmerica, Self::Europe, Self::Japan, Self::Oceania];

    pub fn code(self) -> &'static str {
        match self {
            Self::NorthAmerica => "na",
            Self::Europe => "eu",
            Self::Japan => "jp",
            Self::Oceania => "oc",
        }
    }

    /// The name that people type for it. What they read comes from the catalogue.
    pub fn name(self) -> &'static str {
        match self {
            Self::NorthAmerica => "North America",
            Self::Europe => "Europe",
            Self::Japan => "Japan",
            Self::Oceania => "Oceania",
        }
    }

    /// By code or by name.
    pub fn find(text: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|r| same_name(r.code(), text) || same_name(r.name(), text))
    }

    pub fn of_datacenter(name: &str) -> Option<Self> {
        first_in(name).map(|world| world.region)
    }

    /// The datacenter's region. For one that the table lacks it is the world's, since a world that
    /// moves is likely to stay in its region.
    pub fn of_place(world_name: &str, datacenter: &str) -> Option<Self> {
        Self::of_datacenter(datacenter).or_else(|| Some(world(world_name)?.region))
    }
}

/// Where some characters are, as their sources say.
pub struct Place {
    pub world: String,
    pub datacenter: String,
    pub region: Option<Region>,
}

/// What the table lacks of some places.
pub struct Gaps {
    /// Datacenters, and then worlds.
    pub names: Vec<String>,
    /// The worlds among them whose region no source gives either.
    pub without_region: BTreeSet<String>,
}

impl Gaps {
    pub fn among(places: &[Place]) -> Self {
        let [mut datacenters, mut worlds, mut without_region] = [const { BTreeSet::new() }; 3];
        for place in places {
            if Region::of_datacenter(&place.datacenter).is_none() {
                datacenters.insert(place.datacenter.clone());
            }
            if world(&place.world).is_none() {
                worlds.insert(place.world.clone());
            }
            if place.region.or(Region::of_place(&place.world, &place.datacenter)).is_none() {
                without_region.insert(place.world.clone());
            }
        }
        Self { names: datacenters.into_iter().chain(worlds).collect(), without_region }
    }
}

pub struct World {
    pub name: &'static str,
    pub datacenter: &'static str,
    pub region: Region,
}

pub fn all() -> &'static [World] {
    static WORLDS: LazyLock<Vec<World>> = LazyLock::new(|| {
        let row = |line: &'static str| {
            let mut fields = line.split(',');
            let name = fields.next()?;
            let datacenter = fields.next()?;
            Some(World { name, datacenter, region: Region::find(fields.next()?)? })
        };
        include_str!("worlds.csv").lines().skip(1).filter_map(row).collect()
    });
    &WORLDS
}

type Index = LazyLock<BTreeMap<String, &'static World>>;

pub fn world(name: &str) -> Option<&'static World> {
    static BY_NAME: Index =
        LazyLock::new(|| all().iter().map(|world| (folded(world.name), world)).collect());
    BY_NAME.get(&folded(name)).copied()
}

/// The first world of a datacenter.
pub fn first_in(datacenter: &str) -> Option<&'static World> {
    static BY_DATACENTER: Index = LazyLock::new(|| {
        all().iter().rev().map(|world| (folded(world.datacenter), world)).collect()
    });
    BY_DATACENTER.get(&folded(datacenter)).copied()
}

pub fn world_names() -> Vec<&'static str> {
    all().iter().map(|world| world.name).collect()
}

pub fn datacenter_names() -> Vec<&'static str> {
    let mut names: Vec<_> = all().iter().map(|world| world.datacenter).collect();
    names.dedup();
    names
}

/// Splits `Balmung (Crystal)` or `Balmung [Crystal]` into the name and the note in brackets.
pub fn split_note(text: &str) -> (&str, Option<&str>) {
    let text = text.trim();
    let parts =
        text.strip_suffix([')', ']', '）']).and_then(|open| open.split_once(['(', '[', '（']));
    match parts {
        Some((name, note)) if !name.is_empty() => (name.trim_end(), Some(note.trim())),
        _ => (text, None),
    }
}

fn letters(name: &str) -> impl Iterator<Item = char> {
    name.chars().filter(|c| !c.is_whitespace()).flat_map(char::to_lowercase)
}

/// The name without its case and spacing.
fn folded(name: &str) -> String {
    letters(name).collect()
}

pub fn same_name(a: &str, b: &str) -> bool {
    letters(a).eq(letters(b))
}

pub fn capitalised(word: &str) -> String {
    let mut chars = word.chars();
    let first = chars.next().into_iter().flat_map(char::to_uppercase);
    first.chain(chars.flat_map(char::to_lowercase)).collect()
}

/// The name that a slip of the fingers would explain.
pub fn nearest(typed: &str, names: &[&'static str]) -> Option<&'static str> {
    let typed = folded(typed);
    let scored =
        names.iter().map(|name| (strsim::damerau_levenshtein(&typed, &folded(name)), *name));
    scored
        .filter(|(distance, name)| *distance <= name.len().div_ceil(4))
        .min()
        .map(|(_, name)| name)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_whole_table_is_read() {
        assert_eq!((all().len(), datacenter_names().len()), (85, 11));
        assert_eq!(Region::of_datacenter("materia"), Some(Region::Oceania));
        assert_eq!(Region::of_datacenter("Shadow"), None);
    }

    #[test]
    fn only_near_misses_get_a_suggestion() {
        assert_eq!(nearest("balmnug", &world_names()), Some("Balmung"));
        assert_eq!(nearest("Midgarsomr", &world_names()), Some("Midgardsormr"));
        assert_eq!(nearest("Innocence", &world_names()), None);
    }
}
