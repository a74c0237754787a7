//! All that differs between providers.

use std::time::Duration;

use super::{DefaultUrls, fields::Fields};
use crate::domain::RequestedCharacters;

pub struct Dialect {
    pub urls: DefaultUrls,
    pub refresh_scope: &'static str,
    pub character_scope: fn(&RequestedCharacters) -> String,
    pub is_character_scope: fn(&str) -> bool,
    /// Whether a scope can name one character.
    pub names_characters: bool,
    /// Whether the consent page for several characters starts with none of them picked.
    pub picker_starts_empty: bool,
    /// The page on which a user withdraws consent, if the site does not lead them there.
    pub unlisted_consents_path: Option<&'static str>,
    pub rotation: Rotation,
    pub revocation: Revocation,
    pub copy_updates: CopyUpdates,
    pub fields: Fields,
}

/// When a refresh token stops working, once it has been exchanged for another.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Rotation {
    /// Possibly at once, so a reply that is lost can cause `invalid_grant`.
    AtOnce,
    /// When the new access token is first used, which is after we have stored its refresh token.
    OnFirstUse,
}

/// What revoking one token ends.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Revocation {
    OnlyThatToken,
    /// Possibly the user's consent, and with it their other tokens.
    MayEndOthers,
}

/// Who can have the provider update its stored copy of a character.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum CopyUpdates {
    ByMemberOnly,
    /// The bot too, once the copy is this old.
    OnRequest {
        min_age: Duration,
    },
}
