//! The three routes of the link flow.

use axum::{
    body::Bytes,
    extract::{
        Path, Query,
        rejection::{PathRejection, QueryRejection},
    },
    response::{IntoResponse, Redirect, Response},
};
use serde::Deserialize;
use url::form_urlencoded;

use super::pages::Site;
use crate::{
    domain::ProviderId,
    proofs::oauth::{
        DeadEnd,
        confirm::{self, Decision, Stage},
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
    let site = site.following(&secret).await;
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
    let site = site.following(&callback.state).await;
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
        Ok(secret) => to_confirm_page(&site, &secret),
        Err(end) => site.dead_end(end),
    }
}

pub async fn show(site: Site, secret: InPath<Secret>) -> Response {
    let Ok(secret) = secret else { return site.dead_end(DeadEnd::Unknown) };
    let site = site.following(&secret).await;
    match confirm::stage(&site.services, &secret).await {
        Ok(stage) => site.stage(&stage),
        Err(end) => site.dead_end(end),
    }
}

/// Redirects to the page's own URL, so that a reload does not post again.
pub async fn decide(site: Site, secret: InPath<Secret>, form: Bytes) -> Response {
    let Ok(secret) = secret else { return site.dead_end(DeadEnd::Unknown) };
    let site = site.following(&secret).await;
    let Some(decision) = read_form(&form) else { return site.dead_end(DeadEnd::NotOffered) };
    match confirm::decide(&site.services, &secret, decision).await {
        Ok(None) => to_confirm_page(&site, &secret),
        Ok(Some(again)) => site.stage(&Stage::Asking(again)),
        Err(end) => site.dead_end(end),
    }
}

fn to_confirm_page(site: &Site, secret: &Secret) -> Response {
    Redirect::to(&format!("{}/confirm/{}", site.root, secret.expose())).into_response()
}

fn read_form(form: &[u8]) -> Option<Decision> {
    let (mut characters, mut main) = (Vec::new(), None);
    for (name, value) in form_urlencoded::parse(form) {
        match (&*name, &*value) {
            ("action", "cancel") => return Some(Decision::Cancel),
            ("character", id) => characters.push(id.parse().ok()?),
            ("main", id) if id != "keep" => main = Some(id.parse().ok()?),
            _ => {}
        }
    }
    Some(Decision::Confirm { characters, main })
}
