//! Central Archives: its URLs, scopes and field names.

use super::{
    DefaultUrls,
    dialect::{Dialect, Fields},
};
use crate::domain::{CharacterQuery, Wish};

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
    fields: Fields {
        key: "persistentKey",
        lodestone_id: "lodestoneId",
        world: "world",
        datacenter: "datacenter",
        region: Some("region"),
        avatar: "avatarUrl",
        verified_at: "verifiedAt",
        updated_at: "updatedAt",
    },
};

fn character_scope(wish: &Wish) -> String {
    let subject = match wish {
        Wish::Any => "?".to_owned(),
        Wish::All => "all".to_owned(),
        Wish::One(CharacterQuery::Id(id)) => id.to_string(),
        Wish::One(CharacterQuery::Named { name, world }) => {
            format!("{world}/{}", name.replace(' ', "_"))
        }
    };
    format!("idp:character:{subject}.read")
}
