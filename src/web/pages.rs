//! Renders the templates. askama escapes every value, and `html!` the arguments of every message.

use std::{convert::Infallible, sync::Arc};

use askama::Template;
use axum::{
    extract::FromRequestParts,
    http::{StatusCode, header::ACCEPT_LANGUAGE, request::Parts},
    response::{Html, IntoResponse, Response},
};
use url::Url;

use super::message::{Message, Words};
use crate::{
    domain::{Character, Language},
    proofs::oauth::{
        DeadEnd,
        confirm::{Claim, ConfirmForm, Mistake, Outlook, Receipt, Stage},
    },
    provider::Provider,
    services::Services,
    store::{Secret, oauth::logins},
    text::{self, html, say},
};

#[derive(Clone)]
pub struct Site {
    pub services: Arc<Services>,
    /// The path of `public_url`, which a reverse proxy strips.
    pub root: Arc<str>,
    language: Language,
}

/// For a handler, the site speaks the browser's language.
impl FromRequestParts<Self> for Site {
    type Rejection = Infallible;

    async fn from_request_parts(request: &mut Parts, site: &Self) -> Result<Self, Infallible> {
        let accepted = request.headers.get(ACCEPT_LANGUAGE).and_then(|value| value.to_str().ok());
        Ok(Self { language: Language::of_browser(accepted.unwrap_or_default()), ..site.clone() })
    }
}

#[derive(Template)]
#[template(path = "message.html")]
struct MessagePage<'a> {
    root: &'a str,
    language: Language,
    message: Words,
}

#[derive(Template)]
#[template(path = "confirm.html")]
struct ConfirmPage<'a> {
    root: &'a str,
    language: Language,
    form: &'a ConfirmForm,
}

#[derive(Template)]
#[template(path = "done.html")]
struct DonePage<'a> {
    root: &'a str,
    language: Language,
    server_name: &'a str,
    receipt: &'a Receipt,
}

#[derive(Template)]
#[template(path = "privacy.html")]
struct PrivacyPage<'a> {
    root: &'a str,
    language: Language,
    providers: &'a [Provider],
    reads_lodestone: bool,
}

fn initial(character: &Character) -> char {
    character.name.chars().next().unwrap_or('?')
}

fn render(status: StatusCode, page: &impl Template) -> Response {
    match page.render() {
        Ok(html) => (status, Html(html)).into_response(),
        Err(error) => {
            tracing::error!(%error, "a page could not be rendered");
            StatusCode::INTERNAL_SERVER_ERROR.into_response()
        }
    }
}

impl Site {
    pub fn new(services: Arc<Services>) -> Self {
        let url = services.public_url.as_deref().and_then(|url| Url::parse(url).ok());
        let path = url.as_ref().map_or("", Url::path);
        Self { root: path.trim_end_matches('/').into(), services, language: Language::ENGLISH }
    }

    /// The same in the language of the `/verify` that a secret of the link flow comes from, if any does.
    pub async fn following(self, secret: &Secret) -> Self {
        // If Postgres is away, the page will say so.
        let language = logins::language_of(&self.services.db, secret).await.unwrap_or_default();
        Self { language: language.unwrap_or(self.language), ..self }
    }

    pub fn say(&self, message: Message) -> Response {
        let language = self.language;
        let message = message.words(language);
        render(message.status, &MessagePage { root: &self.root, language, message })
    }

    pub fn dead_end(&self, end: DeadEnd) -> Response {
        if let DeadEnd::Internal(error) = &end {
            tracing::error!("a page failed: {error:#}");
        }
        self.say(Message::DeadEnd(end))
    }

    pub fn stage(&self, stage: &Stage) -> Response {
        let (root, language) = (&*self.root, self.language);
        match stage {
            Stage::Asking(form) => {
                let status = if form.mistake.is_some() {
                    StatusCode::UNPROCESSABLE_ENTITY
                } else {
                    StatusCode::OK
                };
                render(status, &ConfirmPage { root, language, form })
            }
            Stage::Answered { server_name, receipt } => {
                render(StatusCode::OK, &DonePage { root, language, server_name, receipt })
            }
        }
    }
}

pub async fn home(site: Site) -> Response {
    site.say(Message::Home)
}

pub async fn privacy(site: Site) -> Response {
    render(
        StatusCode::OK,
        &PrivacyPage {
            root: &site.root,
            language: site.language,
            providers: &site.services.providers,
            reads_lodestone: site.services.lodestone.is_some(),
        },
    )
}

pub async fn not_found(site: Site) -> Response {
    site.dead_end(DeadEnd::Unknown)
}
