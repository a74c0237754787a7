//! OAuth and the character APIs. Callers get an answer's meaning, never an HTTP status.

mod api;
mod central_archives;
mod dialect;
mod fault;
mod fields;
mod http;
mod oauth;
mod settings;
mod token_reply;
mod xivauth;

use std::sync::{Mutex, PoisonError};

pub use api::Answer;
pub use dialect::{CopyUpdates, Revocation, Rotation};
pub use fault::Fault;
pub use oauth::{TokenError, Tokens};
pub use settings::{ClientAuth, DefaultUrls, Settings};

use self::dialect::Dialect;
use crate::domain::{ProviderId, RequestedCharacters};

pub struct Provider {
    settings: Settings,
    dialect: &'static Dialect,
    http: http::Client,
    oauth: oauth::Client,
    /// Whether the token endpoint recognised the bot's app, when it last said so either way.
    accepts_app: Mutex<Option<bool>>,
}

impl Provider {
    pub fn new(settings: Settings, public_url: &url::Url) -> anyhow::Result<Self> {
        let redirect = redirect_uri(public_url, settings.id);
        Ok(Self {
            dialect: dialect(settings.id),
            http: http::Client::new()?,
            oauth: oauth::client(&settings, redirect)?,
            settings,
            accepts_app: Mutex::default(),
        })
    }

    pub fn id(&self) -> ProviderId {
        self.settings.id
    }

    /// What the token endpoint has said of the bot's app since this was last asked.
    pub fn take_word_on_app(&self) -> Option<bool> {
        self.accepts_app.lock().unwrap_or_else(PoisonError::into_inner).take()
    }

    fn note_word_on_app(&self, is_accepted: bool) {
        *self.accepts_app.lock().unwrap_or_else(PoisonError::into_inner) = Some(is_accepted);
    }

    /// Where a member manages their characters.
    pub fn site(&self) -> String {
        self.settings.authorize_url.origin().ascii_serialization()
    }

    /// Where a member withdraws consent, if the provider's site does not lead them there.
    pub fn unlisted_consents_page(&self) -> Option<String> {
        self.dialect.unlisted_consents_path.map(|path| self.site() + path)
    }

    /// Whether a member who just presses "allow" on the consent page for this wish shares nothing.
    pub fn picker_starts_empty(&self, requested: &RequestedCharacters) -> bool {
        self.dialect.picker_starts_empty && *requested == RequestedCharacters::All
    }

    pub fn rotation(&self) -> Rotation {
        self.dialect.rotation
    }

    pub fn copy_updates(&self) -> CopyUpdates {
        self.dialect.copy_updates
    }
}

pub fn redirect_uri(public_url: &url::Url, id: ProviderId) -> String {
    format!("{}/callback/{}", public_url.as_str().trim_end_matches('/'), id.key())
}

pub fn default_urls(id: ProviderId) -> DefaultUrls {
    dialect(id).urls
}

/// What revoking a token ends at a provider, configured or not.
pub fn revocation(id: ProviderId) -> Revocation {
    dialect(id).revocation
}

fn dialect(id: ProviderId) -> &'static Dialect {
    match id {
        ProviderId::CentralArchives => &central_archives::DIALECT,
        ProviderId::Xivauth => &xivauth::DIALECT,
    }
}
