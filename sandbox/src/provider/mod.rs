//! A local identity provider: OAuth with PKCE, a consent page, and the character API.

mod accounts;
mod api;
mod authorize;
mod character;
mod copies;
mod kind;
mod state;
#[cfg(test)]
mod tests;
mod tokens;

use std::{
    sync::{Arc, Mutex, MutexGuard},
    time::{Duration, Instant},
};

pub use accounts::MintedGrant;
pub(crate) use character::sample_name;
pub use character::{Character, World};
pub use kind::Kind;
use serde_json::Value;
use state::{Secret, State};

use crate::{
    http::{Route, Server, Traffic},
    sync::lock,
};

/// Where the client's secret must be. The other place gets `invalid_client`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ClientAuth {
    /// In the form.
    Body,
    /// In the `Authorization` header.
    Basic,
}

/// The registered client, and how tokens behave.
#[derive(Clone, Debug)]
pub struct ProviderOptions {
    /// A sample UUID by default.
    pub client_id: String,
    /// Random by default.
    pub client_secret: String,
    /// [`ClientAuth::Body`] by default.
    pub client_auth: ClientAuth,
    /// Compared exactly. None by default.
    pub redirect_uris: Vec<String>,
    /// Scopes that the client was not registered for, and that get `invalid_scope`.
    pub forbidden_scopes: Vec<String>,
    /// Two hours by default.
    pub access_token_lifetime: Duration,
    /// Whether a refresh returns another refresh token (the default). Central Archives then ends the old
    /// one at once, and XIVAuth when the new access token is first used.
    pub rotate_refresh_tokens: bool,
    /// Whether characters have picture URLs (the default). They name the Lodestone's real host.
    pub pictures: bool,
    /// Whether revoking a token at Central Archives ends every token of its account, which is unconfirmed.
    /// Off by default.
    pub revocation_ends_consent: bool,
    /// Whether XIVAuth has `POST /characters/<id>/refresh` (the default).
    pub refresh_route: bool,
    /// How long after its 202 that route's update lands. 300 ms by default.
    pub refresh_delay: Duration,
    /// Whether refreshing a copy changes the date that the API gives it (the default).
    pub refresh_moves_date: bool,
    /// The status of a reply that carries tokens. 200 by default.
    pub token_status: u16,
    /// Rewrites each reply that carries tokens.
    pub rewrite_tokens: fn(&mut Value),
    /// Rewrites each character that the API returns.
    pub rewrite_character: fn(&mut Value),
}

impl Default for ProviderOptions {
    fn default() -> Self {
        Self {
            client_id: "00000000-0000-4000-8000-000000000001".to_owned(),
            client_secret: Secret::random().to_string(),
            client_auth: ClientAuth::Body,
            redirect_uris: Vec::new(),
            forbidden_scopes: Vec::new(),
            access_token_lifetime: Duration::from_secs(2 * 60 * 60),
            rotate_refresh_tokens: true,
            pictures: true,
            revocation_ends_consent: false,
            refresh_route: true,
            refresh_delay: Duration::from_millis(300),
            refresh_moves_date: true,
            token_status: 200,
            rewrite_tokens: |_| {},
            rewrite_character: |_| {},
        }
    }
}

/// One call to the revocation endpoint.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Revocation {
    /// The token presented.
    pub token: String,
    /// Whose it was, if it was issued here.
    pub account: Option<u64>,
}

/// A handle to a running provider, which stops with the last handle.
#[derive(Clone)]
pub struct Provider {
    state: Arc<Mutex<State>>,
    server: Arc<Server>,
}

impl Provider {
    /// Starts a provider with the default options, on the current runtime.
    pub async fn start(kind: Kind) -> Self {
        Self::start_with(kind, ProviderOptions::default()).await
    }

    /// Starts a provider on the current runtime.
    pub async fn start_with(kind: Kind, options: ProviderOptions) -> Self {
        let state = Arc::new(Mutex::new(State::new(kind, options)));
        let (server, state) = Server::start(|_, _| (state, axum::Router::new())).await;
        Self { state, server: Arc::new(server) }
    }

    /// Forgets every account and token. The bot's registration stays.
    pub fn start_over(&self) {
        let mut state = self.state();
        *state = State::new(state.kind, state.options.clone());
        self.traffic().clear();
    }

    fn state(&self) -> MutexGuard<'_, State> {
        lock(&self.state)
    }

    /// Which provider this is.
    pub fn kind(&self) -> Kind {
        self.state().kind
    }

    /// The origin, without a trailing slash.
    pub fn url(&self) -> String {
        format!("http://{}", self.server.address)
    }

    /// The URL of one of the provider's endpoints.
    pub fn endpoint(&self, route: Route) -> String {
        let known = self.kind().routes().iter().find(|(.., known)| *known == route);
        format!(
            "{}{}",
            self.url(),
            known.unwrap_or_else(|| panic!("a provider has no {route:?}")).1
        )
    }

    /// The keys and values that point a bot here, for its `providers.<name>` table.
    pub fn settings(&self) -> Vec<(&'static str, String)> {
        let options = self.state().options.clone();
        let client_auth = match options.client_auth {
            ClientAuth::Body => "body",
            ClientAuth::Basic => "basic",
        };
        vec![
            ("client_id", options.client_id),
            ("client_secret", options.client_secret),
            ("authorize_url", self.endpoint(Route::Authorize)),
            ("token_url", self.endpoint(Route::Token)),
            (
                "api_url",
                self.endpoint(Route::Characters).trim_end_matches("/characters").to_owned(),
            ),
            ("revoke_url", self.endpoint(Route::Revoke)),
            ("client_auth", client_auth.to_owned()),
        ]
    }

    /// The request log, faults and gates.
    pub fn traffic(&self) -> &Traffic {
        &self.server.traffic
    }

    /// Changes the options of the running provider.
    pub fn configure(&self, change: impl FnOnce(&mut ProviderOptions)) {
        self.traffic().disturb();
        change(&mut self.state().options);
    }

    /// Registers one more redirect URI.
    pub fn register_redirect_uri(&self, uri: &str) {
        self.state().options.redirect_uris.push(uri.to_owned());
    }

    /// Ends every access token issued so far, ahead of the time that the client was told.
    pub fn expire_access_tokens(&self) {
        let now = Instant::now();
        self.state().access_tokens.values_mut().for_each(|token| token.expires = now);
    }

    /// How often a refresh token was presented after it had been rotated away.
    pub fn refresh_tokens_reused(&self) -> usize {
        self.state().refresh_reuses
    }

    /// The calls to the revocation endpoint, oldest first.
    pub fn revocations(&self) -> Vec<Revocation> {
        self.state().revocations.clone()
    }

    /// The scopes of the latest authorisation request.
    pub fn last_scopes(&self) -> Vec<String> {
        self.state().last_scopes.clone()
    }

    /// Every access and refresh token issued.
    pub fn tokens(&self) -> Vec<String> {
        let state = self.state();
        state
            .access_tokens
            .keys()
            .chain(state.refresh_tokens.keys())
            .map(Secret::to_string)
            .collect()
    }

    /// All that must stay out of logs: tokens, codes, states, PKCE verifiers and the client's secret.
    pub fn secrets(&self) -> Vec<String> {
        let mut secrets = self.tokens();
        let state = self.state();
        secrets.extend(state.codes.keys().map(Secret::to_string));
        secrets.extend_from_slice(&state.seen_secrets);
        secrets.push(state.options.client_secret.clone());
        secrets
    }
}
