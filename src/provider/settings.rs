//! How to reach one provider.

use secrecy::SecretString;
use url::Url;

use crate::domain::ProviderId;

#[derive(Clone, Debug)]
pub struct Settings {
    pub id: ProviderId,
    pub client_id: String,
    pub client_secret: SecretString,
    pub client_auth: ClientAuth,
    pub authorize_url: Url,
    pub token_url: Url,
    pub api_url: Url,
    pub revoke_url: Option<Url>,
}

/// Where the client secret goes in a token request.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ClientAuth {
    Body,
    Basic,
}

/// The URLs that an operator need not give.
#[derive(Clone, Copy)]
pub struct DefaultUrls {
    pub authorize: &'static str,
    pub token: Option<&'static str>,
    pub api: &'static str,
    pub revoke: Option<&'static str>,
}
