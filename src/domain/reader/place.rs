//! Worlds, datacenters and regions.

use super::text::{Word, plain, words};
use crate::domain::{Region, worlds};

const MAX_NAME_CHARS: usize = 32;
/// Words that people put around the name of a place.
const FILLERS: [&str; 13] = [
    "of",
    "on",
    "from",
    "at",
    "in",
    "world",
    "server",
    "dc",
    "data",
    "center",
    "centre",
    "datacenter",
    "datacentre",
];

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Place {
    Known(&'static str),
    /// A slip of the fingers, or a place that the game has just added.
    Unknown(String),
}

impl Place {
    pub fn name(&self) -> &str {
        match self {
            Self::Known(name) => name,
            Self::Unknown(name) => name,
        }
    }
}

/// Reads one of the `known` names out of text such as `Omega [Chaos]` or `Chaos DC`. `None` if the
/// text names several of them, or cannot be a name.
pub fn place(typed: &str, known: &[&'static str]) -> Option<Place> {
    let mut words = words(&plain(typed));
    let as_typed = phrase(&words, words.first()?.phrase);
    words.retain(|word| !is_filler(word));

    let mut found = Vec::new();
    for phrase in words.chunk_by(|a, b| a.phrase == b.phrase) {
        if let Some(name) = find(&joined(phrase), known) {
            found.push(name);
        } else if phrase.iter().all(|word| is_place(&word.text)) {
            found.extend(phrase.iter().filter_map(|word| find(&word.text, known)));
        } else if !is_place(&joined(phrase)) {
            // What follows a name that is not known is a note about it.
            break;
        }
    }
    found.dedup();
    let fits = as_typed.encode_utf16().count() <= MAX_NAME_CHARS;
    match found[..] {
        [name] => Some(Place::Known(name)),
        [] if fits && as_typed.contains(char::is_alphabetic) => Some(Place::Unknown(as_typed)),
        _ => None,
    }
}

/// Reads a datacenter, or else a region by its name or code.
pub fn area(typed: &str) -> Option<Place> {
    let regions = Region::ALL.into_iter().flat_map(|region| [region.name(), region.code()]);
    match place(typed, &worlds::datacenter_names())? {
        Place::Unknown(name) => match place(typed, &regions.collect::<Vec<_>>()) {
            Some(Place::Known(region)) => Region::find(region).map(|r| Place::Known(r.name())),
            _ => Some(Place::Unknown(name)),
        },
        datacenter => Some(datacenter),
    }
}

fn phrase(words: &[Word], phrase: usize) -> String {
    let words = words.iter().filter(|word| word.phrase == phrase);
    words.map(|word| worlds::capitalised(&word.text)).collect::<Vec<_>>().join(" ")
}

pub(super) fn joined(words: &[Word]) -> String {
    words.iter().map(|word| word.text.as_str()).collect()
}

pub(super) fn find(text: &str, known: &[&'static str]) -> Option<&'static str> {
    // No place ends with these, so they are punctuation.
    let text = text.trim_end_matches(['\'', '-']);
    known.iter().copied().find(|name| worlds::same_name(name, text))
}

pub(super) fn is_filler(word: &Word) -> bool {
    FILLERS.iter().any(|filler| word.text.eq_ignore_ascii_case(filler))
}

fn is_place(text: &str) -> bool {
    worlds::world(text).is_some() || Region::of_datacenter(text).or(Region::find(text)).is_some()
}
