//! Central Archives: its URLs, scopes, tokens and field names.

use super::{CopyUpdates, DefaultUrls, Revocation, Rotation, dialect::Dialect, fields::Fields};
use crate::domain::{CharacterQuery, RequestedCharacters};

pub static DIALECT: Dialect = Dialect {
    urls: DefaultUrls {
        authorize: "https://centralarchives.org/oauth/authorize",
        // Unconfirmed, and a guess would send the client secret to the wrong place.
        token: None,
        api: "https://centralarchives.org/api/idp/v1",
        revoke: None,
    },
    refresh_scope: "offline_access",
    character_scope,
    is_character_scope: |scope| scope.starts_with("idp:character:"),
    names_characters: true,
    picker_starts_empty: false,
    unlisted_consents_path: None,
    // Both are unconfirmed, so each is the case that could cost a member their roles.
    rotation: Rotation::AtOnce,
    revocation: Revocation::MayEndOthers,
    copy_updates: CopyUpdates::ByMemberOnly,
    fields: Fields {
        key: "persistentKey",
        lodestone_id: "lodestoneId",
        world: "world",
        datacenter: "datacenter",
        region: Some("region"),
        avatar: "avatarUrl",
        portrait: "portraitUrl",
        verified_at: "verifiedAt",
        updated_at: "updatedAt",
    },
};

fn character_scope(requested: &RequestedCharacters) -> String {
    let subject = match requested {
        RequestedCharacters::Any => "?".to_owned(),
        RequestedCharacters::All => "all".to_owned(),
        RequestedCharacters::One(CharacterQuery::Id(id)) => id.to_string(),
        RequestedCharacters::One(CharacterQuery::Named { name, world }) => {
            format!("{world}/{}", name.replace(' ', "_"))
        }
    };
    format!("idp:character:{subject}.read")
}
