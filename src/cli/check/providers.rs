//! Checks a provider's credentials and each of its URLs.

use reqwest::Method;
use url::Url;

use crate::{
    domain::{RequestedCharacters, failures::RequestFailure},
    provider::{self, ClientAuth, Fault, Provider, TokenError},
    store::Secret,
};

pub async fn check(settings: &provider::Settings, public_url: &Url) -> Result<String, String> {
    let accepted = credentials(settings, public_url).await?;
    let provider =
        Provider::new(settings.clone(), public_url).map_err(|error| error.to_string())?;
    let fix = |key: &str, fault: Fault| {
        format!("at its {key}, {fault}. Check providers.{}.{key}", settings.id.key())
    };

    let made_up = Secret::generate();
    provider
        .characters(&made_up.expose().into(), None)
        .await
        .map_err(|fault| fix("api_url", fault))?;
    let (consent_page, _) = provider.authorize_url(&RequestedCharacters::Any, made_up.expose());
    provider.reach(Method::GET, consent_page).await.map_err(|fault| fix("authorize_url", fault))?;
    if let Some(url) = &settings.revoke_url {
        provider
            .reach(Method::POST, url.clone())
            .await
            .map_err(|fault| fix("revoke_url", fault))?;
    }
    Ok(accepted)
}

/// Sends a made-up code. Only a client that the provider has recognised hears `invalid_grant`.
async fn credentials(settings: &provider::Settings, public_url: &Url) -> Result<String, String> {
    let attempt = async |client_auth| {
        let settings = provider::Settings { client_auth, ..settings.clone() };
        let provider = Provider::new(settings, public_url).map_err(|error| error.to_string())?;
        let code = Secret::generate();
        let verifier = Secret::generate();
        Ok::<_, String>(match provider.exchange(code.expose(), &verifier.expose().into()).await {
            Err(TokenError::InvalidGrant) => None,
            Err(TokenError::Fault(fault)) => Some(fault),
            Ok(_) => Some(provider::Fault::new(RequestFailure::Text(
                "it accepted a made-up code".into(),
            ))),
        })
    };
    let section = format!("providers.{}", settings.id.key());
    let Some(fault) = attempt(settings.client_auth).await? else {
        let redirect = provider::redirect_uri(public_url, settings.id);
        return Ok(format!(
            "accepts the client id and secret. Its redirect URI must be {redirect}"
        ));
    };
    let (other, name) = match settings.client_auth {
        ClientAuth::Body => (ClientAuth::Basic, "basic"),
        ClientAuth::Basic => (ClientAuth::Body, "body"),
    };
    Err(match attempt(other).await? {
        None => format!(
            "{fault}, but the other style of sending the secret works. Set {section}.client_auth = \"{name}\""
        ),
        Some(second) if fault.operator && !second.operator => {
            format!(
                "{fault}, and with client_auth = \"{name}\", {second}. Check {section}.client_id and .client_secret"
            )
        }
        Some(_) if fault.operator => {
            format!(
                "{fault}, with either client_auth. Check {section}.client_id and .client_secret"
            )
        }
        Some(_) => {
            format!("{fault}. Check {section}.token_url, or try again if the provider is down")
        }
    })
}
