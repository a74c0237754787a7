//! The browser's side of OAuth: the authorisation request, signing in, and consent.

use std::time::Instant;

use askama::Template;
use url::Url;

use super::{
    Character, Kind,
    kind::Scope,
    state::{Authorization, Code, Reach, Secret, State},
};
use crate::http::{Params, Reply, Request};

/// A benchmark has too many accounts to list. The others can still be named in the form.
const ACCOUNTS_SHOWN: usize = 50;

#[derive(Template)]
#[template(path = "sign_in.html")]
struct SignInPage<'a> {
    provider: &'a str,
    request: Secret,
    accounts: Vec<(u64, &'a str)>,
    selected: u64,
}

#[derive(Template)]
#[template(path = "consent.html")]
struct ConsentPage<'a> {
    provider: &'a str,
    request: Secret,
    account: u64,
    account_name: &'a str,
    single: bool,
    /// Whether a picker of several characters starts with all of them ticked.
    all_ticked: bool,
    characters: Vec<&'a Character>,
    scopes: &'a [String],
}

#[derive(Template)]
#[template(path = "refused.html")]
struct RefusedPage<'a> {
    provider: &'a str,
    reason: &'a str,
}

impl State {
    pub(super) fn authorize(&mut self, request: &Request) -> Reply {
        let query = request.query();
        if query.get("client_id") != Some(&self.options.client_id) {
            return self.refused("the client_id is unknown");
        }
        let registered = |uri: &&str| self.options.redirect_uris.iter().any(|known| known == uri);
        let Some(redirect_uri) = query.get("redirect_uri").filter(registered) else {
            return self.refused("the redirect_uri is not registered");
        };
        let authorization = Authorization {
            redirect_uri: redirect_uri.to_owned(),
            state: query.get("state").unwrap_or_default().to_owned(),
            challenge: query.get("code_challenge").unwrap_or_default().to_owned(),
            scopes: query
                .get("scope")
                .into_iter()
                .flat_map(|scope| scope.split(' '))
                .map(String::from)
                .collect(),
        };
        self.last_scopes.clone_from(&authorization.scopes);
        self.seen_secrets.extend(query.get("state").map(String::from));
        if let Err((error, description)) = self.check(request, &query, &authorization) {
            return send_back(
                &authorization,
                &[("error", error), ("error_description", description)],
            );
        }

        let id = Secret::random();
        self.authorizations.insert(id, authorization);
        let accounts = (1..)
            .zip(self.accounts.iter().map(|account| account.name.as_str()))
            .take(ACCOUNTS_SHOWN);
        page(
            200,
            &SignInPage {
                provider: self.kind.title(),
                request: id,
                accounts: accounts.collect(),
                selected: self.usual_account,
            },
        )
    }

    fn check(
        &self,
        request: &Request,
        query: &Params,
        asked: &Authorization,
    ) -> Result<(), (&'static str, &'static str)> {
        let is_base64url =
            |text: &str| text.bytes().all(|b| b.is_ascii_alphanumeric() || b == b'-' || b == b'_');
        let scopes = self.parse_scopes(&asked.scopes);
        let uses_plus = request
            .raw_query
            .split('&')
            .any(|pair| pair.starts_with("scope=") && pair.contains('+'));
        let asks_both =
            scopes.contains(&Scope::OneCharacter) && scopes.contains(&Scope::AllCharacters);

        Err(if query.get("response_type") != Some("code") {
            ("unsupported_response_type", "response_type must be code")
        } else if asked.state.is_empty() {
            ("invalid_request", "state is required")
        } else if query.get("code_challenge_method") != Some("S256") {
            ("invalid_request", "code_challenge_method must be S256")
        } else if asked.challenge.len() != 43 || !is_base64url(&asked.challenge) {
            ("invalid_request", "code_challenge must be an unpadded base64url SHA-256 digest")
        } else if self.kind == Kind::CentralArchives && uses_plus {
            ("invalid_scope", "spaces between scopes must be encoded as %20")
        } else if scopes.is_empty() || scopes.len() != asked.scopes.len() {
            ("invalid_scope", "a scope is missing or unknown")
        } else if asked.scopes.iter().any(|scope| self.options.forbidden_scopes.contains(scope)) {
            ("invalid_scope", "this client may not ask for that scope")
        } else if self.kind == Kind::XivAuth && asks_both {
            ("invalid_scope", "character and character:all exclude each other")
        } else {
            return Ok(());
        })
    }

    pub(super) fn consent_page(&self, request: &Request) -> Reply {
        let Some((id, account)) = self.signed_in(&request.query()) else { return self.lost() };
        let asked = &self.authorizations[&id].scopes;
        let scopes = self.parse_scopes(asked);
        let has_none = self.characters_of(account).next().is_none();
        if self.kind == Kind::XivAuth && scopes.contains(&Scope::OneCharacter) && has_none {
            return self.refused("this account has no verified character");
        }
        let consent = ConsentPage {
            provider: self.kind.title(),
            request: id,
            account,
            account_name: self.account(account).map_or("", |account| &account.name),
            single: scopes
                .iter()
                .all(|scope| matches!(scope, Scope::OneCharacter | Scope::Refresh)),
            characters: self
                .characters_of(account)
                .filter(|c| scopes.iter().any(|scope| scope.covers(c)))
                .collect(),
            all_ticked: self.kind == Kind::CentralArchives,
            scopes: asked,
        };
        page(200, &consent)
    }

    pub(super) fn decide(&mut self, request: &Request) -> Reply {
        let form = request.form();
        let Some((id, account)) = self.signed_in(&form) else { return self.lost() };
        let authorization = self.authorizations.remove(&id).expect("just looked up");
        if form.get("decision") != Some("allow") {
            return send_back(&authorization, &[("error", "access_denied")]);
        }

        let (scope, reach) = self.granted(account, &authorization, &form);
        let grant = self.add_grant(account, scope, reach);
        let code = Secret::random();
        let reply = send_back(&authorization, &[("code", &code.to_string())]);
        self.codes
            .insert(code, Code { grant, authorization, issued: Instant::now(), spent: false });
        reply
    }

    /// The scopes and characters that were both asked for and left ticked.
    fn granted(&self, account: u64, asked: &Authorization, form: &Params) -> (String, Reach) {
        let is_ticked = |character: &&Character| {
            form.all("character").any(|id| id == character.lodestone_id.to_string())
        };
        let (ticked, unticked): (Vec<_>, Vec<_>) = self.characters_of(account).partition(is_ticked);

        let (mut scopes, mut readable, mut open_ended) = (Vec::new(), Vec::new(), false);
        for text in asked.scopes.iter().filter(|text| form.all("scope").any(|kept| kept == *text)) {
            let scope = self.kind.scope(text).expect("checked with the request");
            let mut covered = ticked.iter().filter(|c| scope.covers(c)).map(|c| c.lodestone_id);
            if scope != Scope::OneCharacter {
                readable.extend(covered);
                scopes.push(text.clone());
                open_ended |= scope == Scope::AllCharacters && self.kind == Kind::CentralArchives;
            } else if let Some(picked) = covered.next() {
                readable.push(picked);
                scopes.push(self.kind.picked_scope(picked));
            } else if self.kind == Kind::XivAuth {
                scopes.push(text.clone());
            }
        }
        let withheld = unticked.iter().map(|character| character.lodestone_id);
        (
            scopes.join(" "),
            if open_ended { Reach::AllBut(withheld.collect()) } else { Reach::Only(readable) },
        )
    }

    fn parse_scopes(&self, scopes: &[String]) -> Vec<Scope> {
        scopes.iter().filter_map(|scope| self.kind.scope(scope)).collect()
    }

    fn signed_in(&self, params: &Params) -> Option<(Secret, u64)> {
        let id = Secret::parse(params.get("request")?)
            .filter(|id| self.authorizations.contains_key(id))?;
        let account = params.get("account")?.parse().ok()?;
        self.account(account).map(|_| (id, account))
    }

    fn lost(&self) -> Reply {
        self.refused("it was already answered, or the account is unknown")
    }

    fn refused(&self, reason: &str) -> Reply {
        page(400, &RefusedPage { provider: self.kind.title(), reason })
    }
}

fn page(status: u16, template: &impl Template) -> Reply {
    Reply::html(status, template.render().expect("the template to render"))
}

fn send_back(authorization: &Authorization, pairs: &[(&str, &str)]) -> Reply {
    let mut url =
        Url::parse(&authorization.redirect_uri).expect("a registered redirect URI to be a URL");
    url.query_pairs_mut().extend_pairs(pairs);
    if !authorization.state.is_empty() {
        url.query_pairs_mut().append_pair("state", &authorization.state);
    }
    Reply::redirect(url.as_str())
}
