//! The text of a server's welcome.

use std::str::FromStr;

use serde::{Deserialize, Serialize};

use super::nickname::{BadTemplate, PLACEHOLDERS, Piece};

pub const MAX_WELCOME_CHARS: usize = 500;

/// As the admin typed it, in which `\n` stands for a line break.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct WelcomeText(String);

pub enum Part<'a> {
    Text(&'a str),
    Member,
    OfCharacter(Piece),
}

fn parts(text: &str) -> Result<Vec<Part<'_>>, BadTemplate> {
    let mut chunks = text.split('{');
    let mut parts = vec![Part::Text(chunks.next().unwrap_or_default())];
    for chunk in chunks {
        let (name, rest) = chunk.split_once('}').ok_or(BadTemplate::Unbalanced)?;
        let is_named = |known: &str| known.eq_ignore_ascii_case(name.trim());
        let of_character = PLACEHOLDERS
            .into_iter()
            .find(|(known, _)| is_named(known))
            .map(|(_, piece)| Part::OfCharacter(piece));
        let part = of_character.or(is_named("member").then_some(Part::Member));
        parts
            .extend([part.ok_or_else(|| BadTemplate::Unknown(name.to_owned()))?, Part::Text(rest)]);
    }
    Ok(parts)
}

impl FromStr for WelcomeText {
    type Err = BadTemplate;

    fn from_str(text: &str) -> Result<Self, BadTemplate> {
        let text = text.trim().replace(char::is_control, " ");
        if text.chars().count() > MAX_WELCOME_CHARS {
            return Err(BadTemplate::TooLong);
        }
        parts(&text)?;
        Ok(Self(text))
    }
}

impl WelcomeText {
    /// One that only greets.
    pub fn plain(greeting: String) -> Self {
        Self(greeting)
    }

    pub fn as_str(&self) -> &str {
        &self.0
    }

    /// A text that does not mention the member begins with them.
    pub fn parts(&self) -> Vec<Part<'_>> {
        let mut parts = parts(&self.0).unwrap_or_default();
        if !parts.iter().any(|part| matches!(part, Part::Member)) {
            parts.splice(..0, [Part::Member, Part::Text(" ")]);
        }
        parts
    }

    pub fn names_character(&self) -> bool {
        self.parts().iter().any(|part| matches!(part, Part::OfCharacter(_)))
    }
}
