//! Sends each request to its handler, and serves the character API.

use std::{sync::Mutex, time::Instant};

use serde_json::Value;

use super::{
    Character, Kind,
    kind::Scope,
    state::{Secret, Standing, State},
};
use crate::{
    http::{Logged, Reply, Request, Route, Routes, Service},
    sync::lock,
};

impl Service for Mutex<State> {
    fn routes(&self) -> Routes {
        lock(self).kind.routes()
    }

    fn handle(&self, request: &Request) -> Reply {
        let mut state = lock(self);
        state.finish_queued_refreshes();
        let outcome = match request.route {
            Route::Authorize => Ok(state.authorize(request)),
            Route::ConsentPage => Ok(state.consent_page(request)),
            Route::ConsentDecision => Ok(state.decide(request)),
            Route::Token => state.token(request),
            Route::Revoke => state.revoke(request),
            Route::Characters => state.list_characters(request),
            Route::Character => state.get_character(request),
            Route::RefreshCharacter if state.options.refresh_route => {
                state.refresh_character(request)
            }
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
    fn list_characters(&mut self, request: &Request) -> Result<Reply, Reply> {
        let index = self.reader(request)?;
        let grant = &self.grants[index];
        let readable =
            self.characters_of(grant.account).filter(|c| grant.reach.includes(c.lodestone_id));
        Ok(Reply::json(200, readable.map(|copy| self.copy_json(grant.account, copy)).collect()))
    }

    fn get_character(&mut self, request: &Request) -> Result<Reply, Reply> {
        let id = self.readable_id(request)?;
        let (account, copy) = &self.characters[&id];
        Ok(Reply::json(200, self.copy_json(*account, copy)))
    }

    fn refresh_character(&mut self, request: &Request) -> Result<Reply, Reply> {
        let id = self.readable_id(request)?;
        Ok(self.queue_refresh(id))
    }

    fn copy_json(&self, account: u64, copy: &Character) -> Value {
        let updated_at = self.copy_dates[&copy.lodestone_id].updated_at;
        let mut json = self.kind.character_json(account, copy, updated_at, self.options.pictures);
        (self.options.rewrite_character)(&mut json);
        json
    }

    /// The Lodestone ID in the request's path, if its token may read that character.
    fn readable_id(&mut self, request: &Request) -> Result<u64, Reply> {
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
        let held = self.characters_of(grant.account).any(|c| c.lodestone_id == id);
        if held && grant.reach.includes(id) {
            Ok(id)
        } else {
            Err(Reply::oauth_error(404, "not_found"))
        }
    }

    /// The grant behind the request's token, if it may read characters at all.
    fn reader(&mut self, request: &Request) -> Result<usize, Reply> {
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
        let pair =
            token.filter(|token| Instant::now() < token.expires).ok_or_else(unauthorized)?.pair;
        // At XIVAuth the two tokens are one record, and end together.
        if self.kind == Kind::XivAuth && self.pairs[pair].ended.is_some() {
            return Err(unauthorized());
        }
        self.end_replaced_pair(pair);
        let grant = self.pairs[pair].grant;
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
