//! The code that a member puts in their character's bio, and finding one there.

use rand::seq::IndexedRandom;
use sha2::{Digest, Sha256};

use super::reader::search_key;

const PREFIX: &str = "aetherpass";
/// Without those that look alike, or that could spell a word.
const ALPHABET: &[u8] = b"23456789bcdfghjkmnpqrstvwxz";
const LENGTH: usize = 12;

/// What follows the prefix. It is random, and says nothing of who it is for.
pub struct ProfileCode(String);

impl ProfileCode {
    pub fn generate() -> Self {
        let picks = (0..LENGTH).filter_map(|_| ALPHABET.choose(&mut rand::rng()));
        Self(picks.copied().map(char::from).collect())
    }

    /// Every code in a bio, in any case and whatever spaces or punctuation lie around or within it.
    pub fn all_in(bio: &str) -> Vec<Self> {
        let letters = search_key(bio);
        letters
            .split(PREFIX)
            .skip(1)
            .filter_map(|rest| Some(Self(rest.get(..LENGTH)?.to_owned())))
            .collect()
    }

    pub fn expose(&self) -> String {
        format!("{PREFIX}-{}", self.0)
    }

    pub fn hash(&self) -> String {
        Sha256::digest(&self.0).iter().map(|byte| format!("{byte:02x}")).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_code_is_found_in_any_case_and_among_other_text() {
        let code = ProfileCode::generate();
        let text = code.expose();
        let finds =
            |bio: &str| ProfileCode::all_in(bio).iter().any(|found| found.hash() == code.hash());
        for bio in [
            text.to_uppercase(),
            format!("よろしく{text}hello"),
            format!("aetherpass-old `{text}`"),
            text.replace('-', " – "),
        ] {
            assert!(finds(&bio), "{bio}");
        }
        for bio in [&text[1..], &text[..text.len() - 1], "aetherpass-よろしくおねがいします", ""]
        {
            assert!(!finds(bio), "{bio}");
        }
    }
}
