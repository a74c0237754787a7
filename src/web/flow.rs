//! The three routes of the link flow.

use axum::{
    body::Bytes,
    extract::{
        Path, Query,
        rejection::{PathRejection, QueryRejection},
    },
    http::Uri,
    response::{IntoResponse, Redirect, Response},
};
use serde::Deserialize;
use url::form_urlencoded;

use super::pages::Site;
use crate::{
    domain::{ProviderId, ServerId},
    proofs::oauth::{
        DeadEnd,
        confirm::{self, Answer, Decision},
        sign_in,
    },
    store::Secret,
};

/// axum's own refusals quote the request, and tell a member nothing.
type InPath<T> = Result<Path<T>, PathRejection>;
type InQuery<T> = Result<Query<T>, QueryRejection>;

#[derive(Deserialize)]
pub struct Pick {
    provider: Option<ProviderId>,
}

#[derive(Deserialize)]
pub struct Callback {
    state: Secret,
    code: Option<String>,
    error: Option<String>,
}

pub async fn open(site: Site, secret: InPath<Secret>, pick: InQuery<Pick>) -> Response {
    let (Ok(secret), Ok(pick)) = (secret, pick) else { return site.dead_end(DeadEnd::Unknown) };
    match sign_in::open(&site.services, &secret, pick.provider).await {
        Ok(url) => Redirect::to(url.as_str()).into_response(),
        Err(end) => site.dead_end(end),
    }
}

pub async fn callback(
    site: Site,
    provider: InPath<ProviderId>,
    callback: InQuery<Callback>,
) -> Response {
    let (Ok(Path(provider)), Ok(callback)) = (provider, callback) else {
        return site.dead_end(DeadEnd::StaleLogin);
    };
    // A task of its own: cancelled with a closed tab, it would lose a token that nobody could revoke.
    let services = site.services.clone();
    let task = site.services.tasks.spawn(async move {
        let code = match (&callback.error, &callback.code) {
            (None, Some(code)) => Ok(code.as_str()),
            (error, _) => Err(error.as_deref().unwrap_or_default()),
        };
        sign_in::finish_at_provider(&services, provider, &callback.state, code).await
    });
    match task.await.unwrap_or_else(|error| Err(DeadEnd::Internal(error.into()))) {
        Ok(secret) => site.redirect(&format!("/confirm/{}", secret.expose())),
        Err(end) => site.dead_end(end),
    }
}

pub async fn show(site: Site, secret: InPath<Secret>) -> Response {
    let Ok(secret) = secret else { return site.dead_end(DeadEnd::Unknown) };
    match confirm::stage(&site.services, &secret).await {
        Ok(stage) => site.stage(&stage),
        Err(end) => site.dead_end(end),
    }
}

/// Redirects to the page's own URL, which says what came of the answer, so that neither a reload nor
/// Back posts again. Only a fault of the bot's is told here: a reload then sends the lost answer again.
pub async fn decide(site: Site, uri: Uri, secret: InPath<Secret>, form: Bytes) -> Response {
    if let Ok(secret) = secret
        && let Err(end @ DeadEnd::Internal(_)) =
            confirm::decide(&site.services, &secret, read_form(&form)).await
    {
        return site.dead_end(end);
    }
    site.redirect(uri.path())
}

fn read_form(form: &[u8]) -> Decision {
    let mut answer = Answer::default();
    for (name, value) in form_urlencoded::parse(form) {
        match (&*name, &*value, value.parse()) {
            ("action", "cancel", _) => return Decision::Cancel,
            ("character", _, Ok(id)) => answer.ticked.push(id),
            ("main", _, Ok(id)) => answer.main = Some(id),
            ("server", id, _) => {
                answer.servers.get_or_insert_default().extend(id.parse().map(ServerId))
            }
            ("main", "keep", _) => {}
            ("character" | "main", _, Err(_)) => answer.garbled = true,
            _ => {}
        }
    }
    Decision::Confirm(answer)
}
