//! The client's side of OAuth: exchanging codes, refreshing and revoking.

use std::time::Duration;

use base64::{
    Engine,
    prelude::{BASE64_STANDARD, BASE64_URL_SAFE_NO_PAD},
};
use percent_encoding::percent_decode_str;
use serde_json::json;
use sha2::{Digest, Sha256};

use super::{
    ClientAuth, Kind, Revocation,
    kind::Scope,
    state::{Ended, Secret, Standing, State},
};
use crate::http::{Params, Reply, Request};

const CODE_LIFETIME: Duration = Duration::from_secs(600);

impl State {
    pub(super) fn token(&mut self, request: &Request) -> Result<Reply, Reply> {
        let form = self.authenticated_form(request)?;
        let (grant, replaces, with_refresh_token) = match required(&form, "grant_type")? {
            "authorization_code" => {
                let grant = self.spend_code(&form)?;
                (grant, None, self.scopes_of(grant).any(|scope| scope == Scope::Refresh))
            }
            "refresh_token" => {
                let (old, rotates) =
                    (self.presented_pair(&form)?, self.options.rotate_refresh_tokens);
                (self.pairs[old].grant, rotates.then_some(old), rotates)
            }
            _ => return Err(Reply::oauth_error(400, "unsupported_grant_type")),
        };
        if self.grants[grant].standing != Standing::Live {
            return Err(invalid_grant());
        }

        let pair = self.add_pair(grant, replaces);
        if self.kind == Kind::CentralArchives {
            self.end_replaced_pair(pair);
        }
        let mut body = json!({
            "access_token": self.issue_access_token(pair),
            "token_type": "Bearer",
            "expires_in": self.options.access_token_lifetime.as_secs(),
            "scope": self.grants[grant].scope,
        });
        if with_refresh_token {
            body["refresh_token"] = self.issue_refresh_token(pair).into();
        }
        (self.options.rewrite_tokens)(&mut body);
        Ok(Reply::json(self.options.token_status, body).header("cache-control", "no-store"))
    }

    /// Even a failed attempt spends the code.
    fn spend_code(&mut self, form: &Params) -> Result<usize, Reply> {
        let (code, verifier) = (required(form, "code")?, required(form, "code_verifier")?);
        let redirect_uri = required(form, "redirect_uri")?;
        let code = Secret::parse(code)
            .and_then(|code| self.codes.get_mut(&code))
            .ok_or_else(invalid_grant)?;
        self.seen_secrets.push(verifier.to_owned());

        let valid = !std::mem::replace(&mut code.spent, true)
            && code.issued.elapsed() < CODE_LIFETIME
            && code.authorization.redirect_uri == redirect_uri
            && (43..=128).contains(&verifier.len())
            && code.authorization.challenge
                == BASE64_URL_SAFE_NO_PAD.encode(Sha256::digest(verifier));
        if valid { Ok(code.grant) } else { Err(invalid_grant()) }
    }

    /// The pair of the form's refresh token, if that is still good.
    fn presented_pair(&mut self, form: &Params) -> Result<usize, Reply> {
        let secret = Secret::parse(required(form, "refresh_token")?);
        let pair = *secret
            .and_then(|secret| self.refresh_tokens.get(&secret))
            .ok_or_else(invalid_grant)?;
        let Some(ended) = self.pairs[pair].ended else { return Ok(pair) };
        self.refresh_reuses += usize::from(ended == Ended::Rotated);
        Err(invalid_grant())
    }

    pub(super) fn end_replaced_pair(&mut self, pair: usize) {
        if let Some(old) = self.pairs[pair].replaces.take() {
            self.pairs[old].ended.get_or_insert(Ended::Rotated);
        }
    }

    /// As RFC 7009 has it, an unknown token is no error.
    pub(super) fn revoke(&mut self, request: &Request) -> Result<Reply, Reply> {
        let form = self.authenticated_form(request)?;
        let token = required(&form, "token")?;
        let account = self.pair_of(token).map(|pair| {
            let grant = self.pairs[pair].grant;
            let account = self.grants[grant].account;
            let ended_grants = match self.kind {
                Kind::XivAuth => {
                    self.pairs[pair].ended.get_or_insert(Ended::Revoked);
                    Vec::new()
                }
                Kind::CentralArchives if self.options.revocation_ends_consent => {
                    self.account_mut(account).grants.clone()
                }
                Kind::CentralArchives => vec![grant],
            };
            for grant in ended_grants {
                self.grants[grant].standing = Standing::RevokedByClient;
            }
            account
        });
        self.revocations.push(Revocation { token: token.to_owned(), account });
        Ok(Reply::json(200, json!({})))
    }

    fn authenticated_form(&self, request: &Request) -> Result<Params, Reply> {
        if !request.has_type("application/x-www-form-urlencoded") {
            return Err(Reply::oauth_error(400, "invalid_request"));
        }
        let form = request.form();
        let presented = match (
            self.options.client_auth,
            request.header("authorization"),
            form.get("client_secret"),
        ) {
            (ClientAuth::Basic, Some(header), None) => basic_credentials(header),
            (ClientAuth::Body, None, Some(secret)) => {
                form.get("client_id").map(|id| (id.into(), secret.into()))
            }
            _ => None,
        };
        match presented {
            Some((id, secret))
                if id == self.options.client_id && secret == self.options.client_secret =>
            {
                Ok(form)
            }
            _ => Err(Reply::oauth_error(401, "invalid_client")),
        }
    }
}

fn basic_credentials(header: &str) -> Option<(String, String)> {
    let pair =
        String::from_utf8(BASE64_STANDARD.decode(header.strip_prefix("Basic ")?).ok()?).ok()?;
    let (id, secret) = pair.split_once(':')?;
    let decode = |text| percent_decode_str(text).decode_utf8_lossy().into_owned();
    Some((decode(id), decode(secret)))
}

fn required<'a>(form: &'a Params, name: &'static str) -> Result<&'a str, Reply> {
    let missing = || json!({ "error": "invalid_request", "error_description": format!("{name} is required") });
    form.get(name).ok_or_else(|| Reply::json(400, missing()))
}

fn invalid_grant() -> Reply {
    Reply::oauth_error(400, "invalid_grant")
}
