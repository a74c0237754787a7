//! The authorisation code flow with PKCE, refresh and revocation.

use std::time::Duration;

use chrono::{DateTime, Utc};
use futures_util::future::BoxFuture;
use oauth2::{
    AsyncHttpClient, AuthType, AuthUrl, AuthorizationCode, ClientId, ClientSecret, CsrfToken,
    EndpointNotSet, EndpointSet, HttpRequest, HttpResponse, PkceCodeChallenge, PkceCodeVerifier,
    RedirectUrl, RefreshToken, RequestTokenError, Scope, TokenResponse, TokenUrl,
    basic::{BasicClient, BasicErrorResponseType, BasicRequestTokenError, BasicTokenResponse},
};
use reqwest::StatusCode;
use secrecy::{ExposeSecret, SecretString};
use serde_json::json;
use url::{Url, form_urlencoded};

use super::{ClientAuth, Fault, Provider, Settings, http, token_reply};
use crate::domain::{RequestedCharacters, clock, failures::RequestFailure, schedule};

/// Both providers' documented lifetime, for a reply that states none.
const USUAL_LIFETIME: Duration = Duration::from_secs(2 * 3600);

pub type Client =
    BasicClient<EndpointSet, EndpointNotSet, EndpointNotSet, EndpointNotSet, EndpointSet>;

pub struct Tokens {
    pub access: SecretString,
    pub expires_at: DateTime<Utc>,
    pub refresh: Option<SecretString>,
    /// False when the provider lists the granted scopes and none is for a character.
    pub reads_characters: bool,
}

#[derive(Debug)]
pub enum TokenError {
    InvalidGrant,
    Fault(Fault),
}

pub fn client(settings: &Settings, redirect_uri: String) -> Result<Client, url::ParseError> {
    Ok(BasicClient::new(ClientId::new(settings.client_id.clone()))
        .set_client_secret(ClientSecret::new(settings.client_secret.expose_secret().to_owned()))
        .set_auth_type(match settings.client_auth {
            ClientAuth::Body => AuthType::RequestBody,
            ClientAuth::Basic => AuthType::BasicAuth,
        })
        .set_auth_uri(AuthUrl::from_url(settings.authorize_url.clone()))
        .set_token_uri(TokenUrl::from_url(settings.token_url.clone()))
        .set_redirect_uri(RedirectUrl::new(redirect_uri)?))
}

impl Provider {
    pub fn refresh_scope(&self) -> &'static str {
        self.dialect.refresh_scope
    }

    /// The consent page's URL, and the PKCE verifier that goes with it.
    pub fn authorize_url(
        &self,
        requested: &RequestedCharacters,
        state: &str,
    ) -> (Url, SecretString) {
        let (challenge, verifier) = PkceCodeChallenge::new_random_sha256();
        let (mut url, _) = self
            .oauth
            .authorize_url(|| CsrfToken::new(state.to_owned()))
            .add_scope(Scope::new((self.dialect.character_scope)(requested)))
            .add_scope(Scope::new(self.dialect.refresh_scope.to_owned()))
            .set_pkce_challenge(challenge)
            .url();
        // Central Archives documents spaces as %20. A real plus sign is already %2B.
        let query = url.query().map(|query| query.replace('+', "%20"));
        url.set_query(query.as_deref());
        (url, verifier.into_secret().into())
    }

    pub async fn exchange(
        &self,
        code: &str,
        verifier: &SecretString,
    ) -> Result<Tokens, TokenError> {
        let request = self
            .oauth
            .exchange_code(AuthorizationCode::new(code.to_owned()))
            .set_pkce_verifier(PkceCodeVerifier::new(verifier.expose_secret().to_owned()));
        self.tokens(request.request_async(&self.http).await)
    }

    pub async fn refresh(&self, token: &SecretString) -> Result<Tokens, TokenError> {
        let token = RefreshToken::new(token.expose_secret().to_owned());
        self.tokens(self.oauth.exchange_refresh_token(&token).request_async(&self.http).await)
    }

    pub fn can_revoke(&self) -> bool {
        self.settings.revoke_url.is_some()
    }

    /// Revokes a token of either kind, by RFC 7009. Written out because the oauth2 crate refuses a loopback URL here.
    pub async fn revoke(&self, token: &SecretString) -> Result<(), Fault> {
        let Some(url) = &self.settings.revoke_url else { return Ok(()) };
        let id = &*self.settings.client_id;
        let secret = self.settings.client_secret.expose_secret();
        let encode =
            |text: &str| form_urlencoded::byte_serialize(text.as_bytes()).collect::<String>();
        let mut form = vec![("token", token.expose_secret())];
        let mut request = self.http.0.post(url.clone());
        match self.settings.client_auth {
            ClientAuth::Body => form.extend([("client_id", id), ("client_secret", secret)]),
            ClientAuth::Basic => request = request.basic_auth(encode(id), Some(encode(secret))),
        }
        self.http.send_for_status(request.form(&form), &[]).await.map(drop)
    }

    fn tokens(
        &self,
        result: Result<BasicTokenResponse, BasicRequestTokenError<Fault>>,
    ) -> Result<Tokens, TokenError> {
        let reply = result.map_err(meaning);
        match &reply {
            Err(TokenError::Fault(fault)) if !fault.operator => {}
            Err(TokenError::Fault(_)) => self.note_word_on_app(false),
            Ok(_) | Err(TokenError::InvalidGrant) => self.note_word_on_app(true),
        }
        let reply = reply?;
        let lifetime = reply.expires_in().unwrap_or(USUAL_LIFETIME);
        let refresh = reply.refresh_token().map(|token| token.secret().as_str());
        Ok(Tokens {
            access: reply.access_token().secret().as_str().into(),
            expires_at: schedule::after(clock::now(), lifetime),
            refresh: refresh.map(SecretString::from),
            reads_characters: reply
                .scopes()
                .is_none_or(|scopes| scopes.iter().any(|s| (self.dialect.is_character_scope)(s))),
        })
    }
}

fn meaning(error: BasicRequestTokenError<Fault>) -> TokenError {
    use BasicErrorResponseType as Code;
    TokenError::Fault(match error {
        RequestTokenError::ServerResponse(reply) => match reply.error() {
            Code::InvalidGrant => return TokenError::InvalidGrant,
            code @ (Code::InvalidClient | Code::UnauthorizedClient | Code::InvalidScope) => {
                Fault::operator(RequestFailure::RegistrationRejected(code.to_string()))
            }
            Code::InvalidRequest | Code::UnsupportedGrantType | Code::Extension(_) => {
                Fault::new(RequestFailure::TokenRequestRefused)
            }
        },
        RequestTokenError::Request(fault) => fault,
        RequestTokenError::Parse(..) | RequestTokenError::Other(_) => {
            Fault::unsure(RequestFailure::UnreadableTokenReply)
        }
    })
}

impl<'c> AsyncHttpClient<'c> for http::Client {
    type Error = Fault;
    type Future = BoxFuture<'c, Result<HttpResponse, Fault>>;

    fn call(&'c self, request: HttpRequest) -> Self::Future {
        Box::pin(async move {
            let reply = self.send(request.try_into()).await?;
            let json = reply.json.as_ref().unwrap_or_default();
            let (status, body) = match json["error"].as_str() {
                _ if reply.status.is_success() => {
                    (StatusCode::OK, token_reply::in_standard_form(json))
                }
                Some(code) if reply.status != 404 => (reply.status, json!({ "error": code })),
                _ => return Err(reply.unexpected()),
            };
            let mut response = HttpResponse::new(body.to_string().into_bytes());
            *response.status_mut() = status;
            Ok(response)
        })
    }
}
