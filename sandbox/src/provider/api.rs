//! Sends each request to its handler, and serves the character API.

use std::sync::Mutex;
use std::time::Instant;

use super::Kind;
use super::kind::Scope;
use super::state::{Secret, Standing, State};
use crate::http::{Logged, Reply, Request, Route, Routes, Service};
use crate::sync::lock;

impl Service for Mutex<State> {
    fn routes(&self) -> Routes {
        lock(self).kind.routes()
    }

    fn handle(&self, request: &Request) -> Reply {
        let mut state = lock(self);
        let outcome = match request.route {
            Route::Authorize => Ok(state.authorize(request)),
            Route::ConsentPage => Ok(state.consent_page(request)),
            Route::ConsentDecision => Ok(state.decide(request)),
            Route::Token => state.token(request),
            Route::Revoke => state.revoke(request),
            Route::Characters => state.list_characters(request),
            Route::Character => state.get_character(request),
            _ => Err(Reply::html_page(404)),
        };
        outcome.unwrap_or_else(|refusal| refusal)
    }

    fn annotate(&self, request: &Request, logged: &mut Logged) {
        let form = request.form();
        let secret = bearer(request)
            .or(form.get("refresh_token"))
            .or(form.get("code"))
            .or(form.get("token"));
        let state = lock(self);
        logged.account = secret
            .and_then(|secret| state.grant_of(secret))
            .map(|grant| state.grants[grant].account);
        logged.grant_type = form.get("grant_type").map(String::from);
    }
}

fn bearer(request: &Request) -> Option<&str> {
    request.header("authorization")?.strip_prefix("Bearer ")
}

impl State {
    fn list_characters(&self, request: &Request) -> Result<Reply, Reply> {
        let grant = &self.grants[self.reader(request)?];
        let readable =
            self.characters_of(grant.account).filter(|c| grant.reach.includes(c.lodestone_id));
        Ok(Reply::json(
            200,
            readable
                .map(|character| {
                    self.kind.character_json(grant.account, character, self.options.pictures)
                })
                .collect(),
        ))
    }

    fn get_character(&self, request: &Request) -> Result<Reply, Reply> {
        let (index, id) = (self.reader(request)?, request.id(0));
        let names_only_others = self.scopes_of(index).all(|scope| match scope {
            Scope::Refresh => true,
            Scope::ById(named) => named != id,
            Scope::OneCharacter | Scope::AllCharacters | Scope::ByName { .. } => false,
        });
        if names_only_others {
            return Err(Reply::oauth_error(403, "insufficient_scope"));
        }
        let grant = &self.grants[index];
        match self
            .characters_of(grant.account)
            .find(|c| c.lodestone_id == id && grant.reach.includes(id))
        {
            Some(character) => Ok(Reply::json(
                200,
                self.kind.character_json(grant.account, character, self.options.pictures),
            )),
            None => Err(Reply::oauth_error(404, "not_found")),
        }
    }

    /// The grant behind the request's token, if it may read characters at all.
    fn reader(&self, request: &Request) -> Result<usize, Reply> {
        let accepts_json =
            request.header("accept").is_some_and(|accept| accept.contains("application/json"));
        if self.kind == Kind::XivAuth && !accepts_json {
            return Err(Reply::html_page(406));
        }
        let unauthorized =
            || Reply::oauth_error(401, "invalid_token").header("www-authenticate", "Bearer");
        let token = bearer(request)
            .and_then(Secret::parse)
            .and_then(|secret| self.access_tokens.get(&secret));
        let grant =
            token.filter(|token| Instant::now() < token.expires).ok_or_else(unauthorized)?.grant;
        match (self.grants[grant].standing, self.kind) {
            (Standing::Live, _) if self.scopes_of(grant).any(|scope| scope != Scope::Refresh) => {
                Ok(grant)
            }
            (Standing::Live, _) => Err(Reply::oauth_error(403, "insufficient_scope")),
            (Standing::RevokedByUser, Kind::CentralArchives) => {
                Err(Reply::oauth_error(403, "access_denied"))
            }
            (Standing::RevokedByUser, Kind::XivAuth) | (Standing::RevokedByClient, _) => {
                Err(unauthorized())
            }
        }
    }
}
