//! A character's name, with whatever says where it lives.

use super::{
    Unreadable,
    place::{find, is_filler, joined},
    text::{Word, words},
};
use crate::domain::{Character, Region, worlds};

const MAX_WORD_LENGTH: usize = 20;
/// What follows the name in the title of a Lodestone page.
const TITLE_ENDING: &str = "| FINAL FANTASY XIV";

/// One way to read the words. `Omega Sample Alpha` has two, since Alpha is a world as well.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reading {
    pub name: String,
    pub home: Home,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Home {
    Unsaid,
    World(&'static str),
    Datacenter(&'static str),
    /// A slip of the fingers, or a world that the game has just added.
    UnknownWorld(String),
}

impl Home {
    /// The world that this is a near miss of.
    pub fn suggestion(&self) -> Option<&'static str> {
        match self {
            Self::UnknownWorld(world) => worlds::nearest(world, &worlds::world_names()),
            Self::Unsaid | Self::World(_) | Self::Datacenter(_) => None,
        }
    }
}

impl Reading {
    pub fn matches(&self, character: &Character) -> bool {
        self.name.eq_ignore_ascii_case(&character.name)
            && match &self.home {
                Home::Unsaid => true,
                Home::World(world) => worlds::same_name(world, &character.world),
                Home::UnknownWorld(world) => worlds::same_name(world, &character.world),
                Home::Datacenter(name) => worlds::same_name(name, &character.datacenter),
            }
    }

    fn world(&self) -> Option<&'static worlds::World> {
        if let Home::World(name) = self.home { worlds::world(name) } else { None }
    }
}

/// Every sensible reading of plain text, and at least one. Those with a known world come first.
/// Two words alone are always a name, even `Omega Alpha`.
pub fn read(plain: &str) -> Result<Vec<Reading>, Unreadable> {
    let words = words(plain.split(TITLE_ENDING).next().unwrap_or_default());
    let mut all = readings(&words);
    if all.iter().any(|reading| reading.world().is_some()) {
        all.retain(|reading| reading.world().is_some() || reading.home.suggestion().is_some());
    } else if let Some(parted) = part_world_from_name(&words) {
        all.extend(readings(&parted).into_iter().filter(|reading| reading.world().is_some()));
    }
    // In `Omega Sample Alpha [Chaos]`, the datacenter says which word is the world.
    let agrees = |reading: &Reading| {
        let is_typed = |name| words.iter().skip(3).any(|word| worlds::same_name(&word.text, name));
        reading.world().is_some_and(|world| is_typed(world.datacenter))
    };
    if all.iter().any(agrees) {
        all.retain(agrees);
    }
    all.sort_by_key(|reading| reading.world().is_none());
    all.dedup();
    match (all.is_empty(), words.iter().all(|word| word.text.is_ascii())) {
        (false, _) => Ok(all),
        (true, true) => Err(Unreadable::NotAName),
        (true, false) => Err(Unreadable::OtherScript),
    }
}

/// Tries each two neighbouring words as the name.
fn readings(words: &[Word]) -> Vec<Reading> {
    let reading = |(at, pair): (usize, &[Word])| {
        let [first, last] = pair else { return None };
        if first.phrase != last.phrase {
            return None;
        }
        let name = format!("{} {}", game_word(&first.text)?, game_word(&last.text)?);
        Some(Reading { name, home: home(&words[..at], &words[at + 2..])? })
    };
    words.windows(2).enumerate().rev().filter_map(reading).collect()
}

/// What the words around a name say of its home. `None` if they say something else.
fn home(before: &[Word], after: &[Word]) -> Option<Home> {
    let world_names = worlds::world_names();
    let datacenter_names = worlds::datacenter_names();
    let is_region = |words: &[Word]| Region::find(&joined(words)).is_some();
    let after = after.chunk_by(|a, b| a.phrase == b.phrase).filter(|phrase| !is_region(phrase));
    let after = after.flatten().filter(|word| !is_filler(word));
    let all: Vec<_> = before.iter().chain(after).cloned().collect();
    if let Some(world) = find(&joined(&all), &world_names) {
        return Some(Home::World(world));
    }
    let world = |word: &Word| find(&word.text, &world_names).map(Home::World);
    let datacenter = |word: &Word| find(&word.text, &datacenter_names);
    let unknown =
        |word: &Word| game_word(&word.text).filter(|_| before.is_empty()).map(Home::UnknownWorld);
    match &all[..] {
        [] => Some(Home::Unsaid),
        [one] => datacenter(one).map(Home::Datacenter).or_else(|| unknown(one)),
        [first, second] if datacenter(first).is_some() => world(second).or_else(|| unknown(second)),
        [first, second] => {
            let is_note = before.is_empty() && first.phrase != second.phrase;
            let is_note = datacenter(second).is_some() || (is_note && world(second).is_none());
            world(first).or_else(|| unknown(first)).filter(|_| is_note)
        }
        _ => None,
    }
}

/// Copying from the game drops the icon in `Sample Alpha❀Omega`. Only the capital letter shows the
/// join: `Sample Godin` is not on Odin.
fn part_world_from_name(words: &[Word]) -> Option<Vec<Word>> {
    let surname = words.get(1)?;
    let (name, world) = worlds::world_names().into_iter().find_map(|world| {
        let name = surname.text.strip_suffix(world)?;
        name.ends_with(|c: char| c.is_ascii_lowercase() || c == '\'').then_some((name, world))
    })?;
    let mut parted = words.to_vec();
    parted.splice(1..2, [name, world].map(|text| Word { text: text.into(), ..*surname }));
    Some(parted)
}

/// One word of a name. It ends up inside an OAuth scope, so only the game's own letters pass.
fn game_word(word: &str) -> Option<String> {
    let allowed = word.chars().all(|c| c.is_ascii_alphabetic() || c == '\'' || c == '-');
    (allowed && word.len() <= MAX_WORD_LENGTH).then(|| worlds::capitalised(word))
}
