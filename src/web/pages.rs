//! Renders the templates. askama escapes every value, and `html!` the arguments of every message.

use std::{convert::Infallible, sync::Arc};

use askama::Template;
use axum::{
    extract::FromRequestParts,
    http::{
        StatusCode, Uri,
        header::{ACCEPT_LANGUAGE, REFRESH},
        request::Parts,
    },
    response::{AppendHeaders, Html, IntoResponse, Redirect, Response},
};
use url::{Url, form_urlencoded};

use super::{
    message::{Message, Words},
    outcome::seconds_to_reload,
    privacy::PrivacyPage,
};
use crate::{
    domain::{Character, Language, Requirement},
    proofs::oauth::{
        DeadEnd,
        confirm::{Claim, ConfirmForm, Mistake, Outcome, Outlook, Receipt, Stage},
    },
    services::Services,
    text::{self, html, say},
};

#[derive(Clone)]
pub struct Site {
    pub services: Arc<Services>,
    /// The path of `public_url`, which a reverse proxy strips.
    pub root: Arc<str>,
    language: Language,
}

/// For a handler, the site speaks the language that the URL names, or else the browser's.
impl FromRequestParts<Self> for Site {
    type Rejection = Infallible;

    async fn from_request_parts(request: &mut Parts, site: &Self) -> Result<Self, Infallible> {
        let accepted = request.headers.get(ACCEPT_LANGUAGE).and_then(|value| value.to_str().ok());
        let language = language_in(&request.uri)
            .unwrap_or_else(|| Language::of_browser(accepted.unwrap_or_default()));
        Ok(Self { language, ..site.clone() })
    }
}

/// A `lang` parameter, or the tag that begins a secret of the link flow.
fn language_in(uri: &Uri) -> Option<Language> {
    let query = form_urlencoded::parse(uri.query().unwrap_or_default().as_bytes());
    let values =
        query.filter(|(name, _)| name == "lang" || name == "state").map(|(_, value)| value);
    let mut carriers = values.chain(uri.path().rsplit('/').next().map(Into::into));
    carriers.find_map(|text| {
        Language::all().find(|language| text.split('.').next() == Some(language.tag()))
    })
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
    outcome: &'a Outcome,
    reloads: bool,
}

#[derive(Template)]
#[template(path = "relinked.html")]
struct RelinkedPage<'a> {
    root: &'a str,
    language: Language,
    receipt: &'a Receipt,
}

/// What a server asks for, as plain text.
fn asked(language: Language, requirements: &[Requirement]) -> String {
    text::one_of(
        language,
        requirements.iter().take(5).map(|required| text::roles::requirement(language, required)),
    )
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

    pub fn redirect(&self, path: &str) -> Response {
        Redirect::to(&format!("{}{path}", self.root)).into_response()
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
        let root = &*self.root;
        let language = self.language;
        match stage {
            Stage::Asking(form) => render(StatusCode::OK, &ConfirmPage { root, language, form }),
            Stage::Relinked(receipt) => {
                render(StatusCode::OK, &RelinkedPage { root, language, receipt })
            }
            Stage::Confirmed(outcome) => {
                let reload = seconds_to_reload(outcome);
                let page = DonePage { root, language, outcome, reloads: reload.is_some() };
                let header = AppendHeaders(reload.map(|seconds| (REFRESH, seconds)));
                (header, render(StatusCode::OK, &page)).into_response()
            }
        }
    }
}

pub async fn home(site: Site) -> Response {
    site.say(Message::Home)
}

pub async fn privacy(site: Site) -> Response {
    let services = &site.services;
    let page = PrivacyPage {
        root: &site.root,
        language: site.language,
        operator: &services.operator,
        providers: &services.providers,
        reads_lodestone: services.lodestone.is_some(),
        backups: services.backups.as_ref(),
    };
    render(StatusCode::OK, &page)
}

pub async fn not_found(site: Site) -> Response {
    site.dead_end(DeadEnd::Unknown)
}
