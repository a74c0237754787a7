//! OAuth and the character APIs.

mod settings;

pub use settings::{ClientAuth, DefaultUrls, Settings};

use crate::domain::ProviderId;

pub fn default_urls(id: ProviderId) -> DefaultUrls {
    match id {
        ProviderId::CentralArchives => DefaultUrls {
            authorize: "https://centralarchives.org/oauth/authorize",
            token: None,
            api: "https://centralarchives.org/api/idp/v1",
            revoke: None,
        },
        ProviderId::Xivauth => DefaultUrls {
            authorize: "https://xivauth.net/oauth/authorize",
            token: Some("https://xivauth.net/oauth/token"),
            api: "https://xivauth.net/api/v1",
            revoke: Some("https://xivauth.net/oauth/revoke"),
        },
    }
}
