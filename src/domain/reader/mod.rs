//! Reads the characters, places and IDs that people type or paste, for every command and suggestion.

mod company;
mod id;
mod name;
mod place;
mod text;

pub use company::{company, rank};
pub use name::{Home, Reading};
pub use place::{Place, area, place};
pub use text::{plain, search_key};

use super::{Character, CharacterQuery, LodestoneId};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum TypedCharacter {
    Id(LodestoneId),
    /// At least one reading. Those with a known world come first.
    Named(Vec<Reading>),
}

/// Why text names no character.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unreadable {
    /// A Discord mention, whose number is no Lodestone ID.
    Mention,
    /// A link to anything but a character's Lodestone page.
    OtherLink,
    NotAnId,
    /// Letters that the game does not allow in names.
    OtherScript,
    NotAName,
}

/// Reads a Lodestone ID, a Lodestone link, or a name with or without its world.
pub fn character(typed: &str) -> Result<TypedCharacter, Unreadable> {
    let text = text::plain(typed);
    match id::read(&text)? {
        Some(id) => Ok(TypedCharacter::Id(id)),
        None => name::read(&text).map(TypedCharacter::Named),
    }
}

impl TypedCharacter {
    pub fn matches(&self, character: &Character) -> bool {
        match self {
            Self::Id(id) => *id == character.id,
            Self::Named(readings) => readings.iter().any(|reading| reading.matches(character)),
        }
    }

    pub fn id(&self) -> Option<LodestoneId> {
        if let Self::Id(id) = self { Some(*id) } else { None }
    }

    /// The one character that the text can mean.
    pub fn exact(&self) -> Option<CharacterQuery> {
        let mut named = self.readings().iter().filter_map(|reading| match reading.home {
            Home::World(world) => {
                Some(CharacterQuery::Named { name: reading.name.clone(), world: world.into() })
            }
            _ => None,
        });
        self.id().map(CharacterQuery::Id).or(named.next().filter(|_| named.next().is_none()))
    }

    /// Empty for an ID.
    pub fn readings(&self) -> &[Reading] {
        if let Self::Named(readings) = self { readings } else { &[] }
    }
}

/// Text that may be half typed, as suggestions get it.
pub struct Search {
    /// An ID, or its first digits.
    pub id: Option<LodestoneId>,
    /// Letters and digits in lower case. A match has all of them, in any order.
    pub terms: Vec<String>,
    only_punctuation: bool,
    whole: Option<TypedCharacter>,
}

impl Search {
    pub fn new(typed: &str) -> Self {
        let text = text::plain(typed);
        let whole = character(typed).ok();
        // A first word such as "on" is the beginning of a name.
        let words = text::words(&text).into_iter().enumerate();
        let words = words.filter(|(at, word)| *at == 0 || !place::is_filler(word));
        let terms: Vec<_> = words.map(|(_, word)| search_key(&word.text)).collect();
        let only_punctuation = terms.is_empty() && !text.is_empty();
        Self { id: whole.as_ref().and_then(TypedCharacter::id), terms, only_punctuation, whole }
    }

    /// The ways to read the text as a whole name.
    pub fn readings(&self) -> &[Reading] {
        self.whole.as_ref().map_or(&[], TypedCharacter::readings)
    }

    /// For `LIKE`. Terms are letters and digits, so none is a wildcard.
    pub fn patterns(&self) -> Vec<String> {
        self.terms.iter().map(|term| format!("%{term}%")).collect()
    }

    pub fn finds_id(&self, id: i64) -> bool {
        self.id.is_some_and(|typed| id.to_string().starts_with(&typed.to_string()))
    }

    pub fn finds_text(&self, text: &str) -> bool {
        let key = search_key(text);
        !self.only_punctuation && self.terms.iter().all(|term| key.contains(term))
    }

    pub fn finds_character(&self, character: &Character) -> bool {
        let Character { id, name, world, datacenter, .. } = character;
        self.finds_id(id.0)
            || self.finds_text(&format!("{name}{world}{datacenter}"))
            || self.readings().iter().any(|reading| reading.matches(character))
    }

    /// Whether the text starts with what was typed, which makes it a better suggestion.
    pub fn begins(&self, text: &str) -> bool {
        search_key(text).starts_with(&self.terms.concat())
    }
}

#[cfg(test)]
mod tests;
