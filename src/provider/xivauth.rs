//! XIVAuth: its URLs, scopes, tokens and field names.

use std::time::Duration;

use super::{CopyUpdates, DefaultUrls, Revocation, Rotation, dialect::Dialect, fields::Fields};
use crate::domain::RequestedCharacters;

/// XIVAuth honours an old refresh token until its successor is used. So two tokens stay unrevoked, though nobody holds
/// them: one whose reply never arrived, and one whose successor was never used.
pub static DIALECT: Dialect = Dialect {
    urls: DefaultUrls {
        authorize: "https://xivauth.net/oauth/authorize",
        token: Some("https://xivauth.net/oauth/token"),
        api: "https://xivauth.net/api/v1",
        revoke: Some("https://xivauth.net/oauth/revoke"),
    },
    refresh_scope: "refresh",
    character_scope: |requested| match requested {
        RequestedCharacters::Any | RequestedCharacters::One(_) => "character".to_owned(),
        RequestedCharacters::All => "character:all".to_owned(),
    },
    is_character_scope: |scope| matches!(scope, "character" | "character:all"),
    names_characters: false,
    picker_starts_empty: true,
    unlisted_consents_path: Some("/profile/authorizations"),
    rotation: Rotation::OnFirstUse,
    revocation: Revocation::OnlyThatToken,
    copy_updates: CopyUpdates::OnRequest { min_age: Duration::from_hours(24) },
    fields: Fields {
        key: "persistent_key",
        lodestone_id: "lodestone_id",
        world: "home_world",
        datacenter: "data_center",
        region: None,
        avatar: "avatar_url",
        portrait: "portrait_url",
        verified_at: "verified_at",
        updated_at: "updated_at",
    },
};
