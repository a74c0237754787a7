//! The local providers' strictness, seen over real HTTP.

use serde_json::Value;

use super::*;
use crate::{Browser, Consent};

const REDIRECT_URI: &str = "http://127.0.0.1/callback";
/// The example pair of RFC 7636.
const VERIFIER: &str = "dBjftJeZ4CVP-mB92K27uhbUJU1p1r_wW1gFWFOEjXk";
const CHALLENGE: &str = "E9Melhoa2OwvFrEMTJguCHaoeK1t8URWbuGJSstw-cM";

async fn provider_with_character(kind: Kind) -> (Provider, u64, u64) {
    let provider = Provider::start(kind).await;
    provider.register_redirect_uri(REDIRECT_URI);
    let account = provider.add_account("Sample");
    let character = provider.add_sample_character(account, "Balmung").lodestone_id;
    (provider, account, character)
}

impl Provider {
    fn authorize_url(&self, scope: &str) -> String {
        format!(
            "{}?response_type=code&client_id={}&redirect_uri={REDIRECT_URI}&state=s&scope={scope}\
             &code_challenge={CHALLENGE}&code_challenge_method=S256",
            self.endpoint(Route::Authorize),
            ProviderOptions::default().client_id,
        )
    }

    async fn code(&self, scope: &str, consent: &Consent) -> String {
        let callback =
            Browser::new().consent_until_callback(&self.authorize_url(scope), consent).await;
        url::Url::parse(&callback)
            .unwrap()
            .query_pairs()
            .find(|(name, _)| name == "code")
            .unwrap()
            .1
            .into()
    }

    async fn token(&self, fields: &[(&str, &str)]) -> Value {
        self.post_as_client(Route::Token, fields).await
    }

    async fn post_as_client(&self, route: Route, fields: &[(&str, &str)]) -> Value {
        let options = self.state().options.clone();
        let form = [
            fields,
            &[("client_id", &options.client_id), ("client_secret", &options.client_secret)],
        ]
        .concat();
        client().post(self.endpoint(route)).form(&form).send().await.unwrap().json().await.unwrap()
    }

    async fn exchange(&self, code: &str, verifier: &str) -> Value {
        let grant_type = ("grant_type", "authorization_code");
        self.token(&[
            grant_type,
            ("code", code),
            ("code_verifier", verifier),
            ("redirect_uri", REDIRECT_URI),
        ])
        .await
    }

    async fn refresh(&self, token: &str) -> Value {
        self.token(&[("grant_type", "refresh_token"), ("refresh_token", token)]).await
    }

    async fn ask_for_refresh(&self, token: &str, character: u64) -> u16 {
        let url = format!("{}/{character}/refresh", self.endpoint(Route::Characters));
        let request = client().post(url).header("accept", "application/json").bearer_auth(token);
        request.send().await.unwrap().status().as_u16()
    }

    async fn list(&self, token: &str) -> (u16, Value) {
        let request =
            client().get(self.endpoint(Route::Characters)).header("accept", "application/json");
        let response = request.bearer_auth(token).send().await.unwrap();
        (response.status().as_u16(), response.json().await.unwrap())
    }
}

fn client() -> reqwest::Client {
    reqwest::Client::builder().no_proxy().build().unwrap()
}

#[tokio::test]
async fn a_code_works_once_and_only_with_its_verifier() {
    let (provider, account, _) = provider_with_character(Kind::CentralArchives).await;
    let alt = provider.add_sample_character(account, "Omega").lodestone_id;
    let (scope, consent) =
        ("idp:character:?.read%20offline_access", Consent::account(account).characters([alt]));

    let code = provider.code(scope, &consent).await;
    assert_eq!(provider.exchange(&code, &"x".repeat(43)).await["error"], "invalid_grant");

    let code = provider.code(scope, &consent).await;
    let tokens = provider.exchange(&code, VERIFIER).await;
    assert_eq!(tokens["scope"], format!("idp:character:{alt}.read offline_access"));
    assert_eq!(provider.exchange(&code, VERIFIER).await["error"], "invalid_grant");

    let (_, characters) = provider.list(tokens["access_token"].as_str().unwrap()).await;
    assert_eq!(characters.as_array().unwrap().len(), 1);
    assert_eq!(characters[0]["persistentKey"], provider.persistent_key(alt));
}

#[tokio::test]
async fn a_faulty_authorisation_request_is_refused() {
    let (provider, ..) = provider_with_character(Kind::CentralArchives).await;
    let (browser, good) =
        (Browser::new(), provider.authorize_url("idp:character:all.read%20offline_access"));

    for (from, to, error) in [("S256", "plain", "invalid_request"), ("%20", "+", "invalid_scope")] {
        assert!(
            browser.open_once(&good.replace(from, to)).await.location().unwrap().contains(error)
        );
    }
    assert_eq!(browser.open_once(&good.replace("callback", "callback/")).await.status, 400);
}

#[tokio::test]
async fn withholding_the_refresh_scope_leaves_no_refresh_token() {
    let (provider, account, _) = provider_with_character(Kind::XivAuth).await;
    let code = provider
        .code("character:all+refresh", &Consent::account(account).withhold("refresh"))
        .await;
    let tokens = provider.exchange(&code, VERIFIER).await;

    assert_eq!(tokens["refresh_token"], Value::Null);
    assert_eq!(
        provider.list(tokens["access_token"].as_str().unwrap()).await.1[0]["home_world"],
        "Balmung"
    );
}

#[tokio::test]
async fn refresh_tokens_rotate_and_the_client_authenticates_one_way() {
    let (provider, _, character) = provider_with_character(Kind::CentralArchives).await;
    let first = provider.mint_grant(character).refresh_token;

    let second = provider.refresh(&first).await["refresh_token"].as_str().unwrap().to_owned();
    assert_eq!(provider.refresh(&first).await["error"], "invalid_grant");
    assert_eq!(provider.refresh_tokens_reused(), 1);

    provider.configure(|options| options.client_auth = ClientAuth::Basic);
    assert_eq!(provider.refresh(&second).await["error"], "invalid_client");
}

#[tokio::test]
async fn each_provider_shows_revoked_consent_in_its_own_way() {
    for (kind, status) in [(Kind::CentralArchives, 403), (Kind::XivAuth, 401)] {
        let (provider, account, character) = provider_with_character(kind).await;
        let grant = provider.mint_grant(character);
        provider.revoke_consent(account);

        assert_eq!(provider.list(&grant.access_token).await.0, status);
        assert_eq!(provider.refresh(&grant.refresh_token).await["error"], "invalid_grant");
    }
}

#[tokio::test]
async fn an_old_xivauth_refresh_token_is_good_until_the_new_access_token_is_used() {
    let (provider, _, character) = provider_with_character(Kind::XivAuth).await;
    let old = provider.mint_grant(character).refresh_token;

    provider.refresh(&old).await;
    let again = provider.refresh(&old).await;
    assert_eq!(provider.list(again["access_token"].as_str().unwrap()).await.0, 200);
    assert_eq!(provider.refresh(&old).await["error"], "invalid_grant");
}

#[tokio::test]
async fn xivauth_revokes_only_the_token_it_is_given() {
    let (provider, _, character) = provider_with_character(Kind::XivAuth).await;
    let [revoked, other] = [(); 2].map(|()| provider.mint_grant(character));
    let successor = provider.refresh(&revoked.refresh_token).await;

    provider.post_as_client(Route::Revoke, &[("token", &revoked.refresh_token)]).await;

    assert_eq!(provider.list(&revoked.access_token).await.0, 401);
    assert_eq!(provider.refresh(&revoked.refresh_token).await["error"], "invalid_grant");
    for token in [&other.access_token, successor["access_token"].as_str().unwrap()] {
        assert_eq!(provider.list(token).await.0, 200);
    }
}

#[tokio::test]
async fn xivauths_copy_changes_only_when_asked_and_a_day_old() {
    let (provider, _, character) = provider_with_character(Kind::XivAuth).await;
    provider.configure(|options| options.refresh_delay = Duration::ZERO);
    let token = provider.mint_grant(character).access_token;
    provider.transfer_in_game(character, "Omega");

    assert_eq!(provider.ask_for_refresh(&token, character).await, 204);
    provider.refresh_on_site(character);
    provider.age_copy(character, Duration::from_hours(24));
    assert_eq!(provider.list(&token).await.1[0]["home_world"], "Balmung");

    assert_eq!(provider.ask_for_refresh(&token, character).await, 202);
    assert_eq!(provider.list(&token).await.1[0]["home_world"], "Omega");
    assert_eq!(provider.ask_for_refresh(&token, character).await, 204);
}
