//! All that differs between the two providers: paths, scopes and field names.

use base64::{Engine, prelude::BASE64_URL_SAFE_NO_PAD};
use chrono::{DateTime, SecondsFormat, Utc};
use serde_json::{Value, json};
use sha2::{Digest, Sha256};

use super::Character;
use crate::http::{Route, Routes};

/// Which provider to stand in for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    /// Central Archives. Its real token and revocation paths are unconfirmed, so these are plainly made up.
    CentralArchives,
    /// XIVAuth.
    XivAuth,
}

/// What a scope asks for.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Scope {
    Refresh,
    OneCharacter,
    AllCharacters,
    ById(u64),
    ByName { world: String, name: String },
}

impl Scope {
    pub fn covers(&self, character: &Character) -> bool {
        match self {
            Self::Refresh => false,
            Self::OneCharacter | Self::AllCharacters => true,
            Self::ById(id) => *id == character.lodestone_id,
            Self::ByName { world, name } => {
                *world == character.world.name && *name == character.name
            }
        }
    }
}

impl Kind {
    /// The provider's name in the bot's configuration and callback path.
    pub fn key(self) -> &'static str {
        match self {
            Self::CentralArchives => "central_archives",
            Self::XivAuth => "xivauth",
        }
    }

    /// The scope without which there is no refresh token.
    pub fn refresh_scope(self) -> &'static str {
        match self {
            Self::CentralArchives => "offline_access",
            Self::XivAuth => "refresh",
        }
    }

    pub(super) fn title(self) -> &'static str {
        match self {
            Self::CentralArchives => "Central Archives",
            Self::XivAuth => "XIVAuth",
        }
    }

    pub(super) fn routes(self) -> Routes {
        match self {
            Self::CentralArchives => &[
                ("GET", "/oauth/authorize", Route::Authorize),
                ("GET", "/oauth/consent", Route::ConsentPage),
                ("POST", "/oauth/consent", Route::ConsentDecision),
                ("POST", "/sandbox/token", Route::Token),
                ("POST", "/sandbox/revoke", Route::Revoke),
                ("GET", "/api/idp/v1/characters", Route::Characters),
                ("GET", "/api/idp/v1/characters/{lodestone_id}", Route::Character),
            ],
            Self::XivAuth => &[
                ("GET", "/oauth/authorize", Route::Authorize),
                ("GET", "/oauth/consent", Route::ConsentPage),
                ("POST", "/oauth/consent", Route::ConsentDecision),
                ("POST", "/oauth/token", Route::Token),
                ("POST", "/oauth/revoke", Route::Revoke),
                ("GET", "/api/v1/characters", Route::Characters),
                ("GET", "/api/v1/characters/{lodestone_id}", Route::Character),
                ("POST", "/api/v1/characters/{lodestone_id}/refresh", Route::RefreshCharacter),
            ],
        }
    }

    pub(super) fn scope(self, text: &str) -> Option<Scope> {
        if text == self.refresh_scope() {
            return Some(Scope::Refresh);
        }
        match self {
            Self::XivAuth => match text {
                "character" => Some(Scope::OneCharacter),
                "character:all" => Some(Scope::AllCharacters),
                _ => None,
            },
            Self::CentralArchives => {
                match text.strip_prefix("idp:character:")?.strip_suffix(".read")? {
                    "?" => Some(Scope::OneCharacter),
                    "all" => Some(Scope::AllCharacters),
                    named => match named.split_once('/') {
                        Some((world, name)) => name.contains('_').then(|| Scope::ByName {
                            world: world.into(),
                            name: name.replace('_', " "),
                        }),
                        None => named.parse().ok().map(Scope::ById),
                    },
                }
            }
        }
    }

    /// The scope that a token carries once the person has picked one character.
    pub(super) fn picked_scope(self, lodestone_id: u64) -> String {
        match self {
            Self::CentralArchives => format!("idp:character:{lodestone_id}.read"),
            Self::XivAuth => "character".to_owned(),
        }
    }

    pub(super) fn persistent_key(self, account: u64, lodestone_id: u64) -> String {
        let digest = Sha256::digest(format!("{}:{account}:{lodestone_id}", self.key()));
        BASE64_URL_SAFE_NO_PAD.encode(&digest[..20])
    }

    pub(super) fn character_json(
        self,
        account: u64,
        character: &Character,
        updated_at: DateTime<Utc>,
        pictures: bool,
    ) -> Value {
        let Character { lodestone_id, name, world, verified_at } = character;
        let key = self.persistent_key(account, *lodestone_id);
        let [date, updated] = [*verified_at, updated_at]
            .map(|date| date.to_rfc3339_opts(SecondsFormat::Millis, true));
        let [avatar, portrait] = ["fc0", "fl0"].map(|size| {
            pictures.then(|| {
                format!("https://img2.finalfantasyxiv.com/f/sample{lodestone_id}{size}.jpg")
            })
        });
        match self {
            Self::CentralArchives => json!({
                "persistentKey": key, "lodestoneId": lodestone_id.to_string(), "name": name,
                "world": world.name, "datacenter": world.datacenter, "region": world.region,
                "avatarUrl": avatar, "portraitUrl": portrait,
                "createdAt": date, "verifiedAt": date, "updatedAt": updated,
            }),
            Self::XivAuth => json!({
                "persistent_key": key, "lodestone_id": lodestone_id.to_string(), "name": name,
                "home_world": world.name, "data_center": world.datacenter,
                "avatar_url": avatar, "portrait_url": portrait,
                "created_at": date, "verified_at": date, "updated_at": updated,
            }),
        }
    }
}
