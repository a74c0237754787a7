//! Pages that end a visit: what happened, and what to do.

use askama::filters::Safe;
use axum::http::StatusCode;

use crate::{
    domain::Language,
    proofs::oauth::DeadEnd,
    text::{self, html},
};

pub enum Message {
    Home,
    TooLarge,
    HeadTooLarge,
    TooSlow,
    TryAgain,
    DeadEnd(DeadEnd),
}

pub struct Words {
    pub status: StatusCode,
    pub title: Safe<String>,
    pub what: Safe<String>,
    pub next: Safe<String>,
    /// A label and a URL.
    pub link: Option<(Safe<String>, String)>,
}

/// The words of one message of the catalogue. The arguments are those of its `what`.
macro_rules! words {
    ($language:expr, $status:ident, $id:literal $(, $name:ident = $value:expr)*) => {
        Words {
            status: StatusCode::$status,
            title: html!($language, $id),
            what: html!($language, $id, "what" $(, $name = $value)*),
            next: html!($language, $id, "next"),
            link: None,
        }
    };
}

impl Message {
    pub fn words(self, language: Language) -> Words {
        match self {
            Self::Home => words!(language, OK, "page-home"),
            Self::TooLarge => words!(language, PAYLOAD_TOO_LARGE, "page-too-large"),
            Self::HeadTooLarge => {
                words!(language, REQUEST_HEADER_FIELDS_TOO_LARGE, "page-head-too-large")
            }
            Self::TooSlow => words!(language, REQUEST_TIMEOUT, "page-too-slow"),
            Self::TryAgain => words!(language, SERVICE_UNAVAILABLE, "page-try-again"),
            Self::DeadEnd(end) => dead_end(language, end),
        }
    }
}

fn dead_end(language: Language, end: DeadEnd) -> Words {
    match end {
        DeadEnd::Unknown => words!(language, NOT_FOUND, "page-unknown"),
        DeadEnd::Expired => words!(language, GONE, "page-expired"),
        DeadEnd::Used => words!(language, GONE, "page-used"),
        DeadEnd::Cancelled => words!(language, GONE, "page-cancelled"),
        DeadEnd::Closed => words!(language, NOT_FOUND, "page-closed"),
        DeadEnd::StaleLogin => words!(language, BAD_REQUEST, "page-stale-login"),
        DeadEnd::Refused(at) => words!(language, FORBIDDEN, "page-refused", provider = at),
        DeadEnd::NoRefreshToken { provider: at, scope } => {
            words!(language, FORBIDDEN, "page-no-refresh-token", provider = at, scope = scope)
        }
        DeadEnd::NoCharacterScope(at) => {
            words!(language, FORBIDDEN, "page-no-character-scope", provider = at)
        }
        DeadEnd::Misconfigured(at) => {
            words!(language, SERVICE_UNAVAILABLE, "page-misconfigured", provider = at)
        }
        DeadEnd::NoCharacter { provider: at, site, wanted, empty_picker } => Words {
            status: StatusCode::NOT_FOUND,
            title: html!(language, "page-no-character"),
            what: match wanted.map(|wanted| text::query(language, &wanted)) {
                Some(name) => html!(
                    language,
                    "page-no-character",
                    "what-named",
                    character = name,
                    provider = at
                ),
                None if empty_picker => {
                    html!(language, "page-no-character", "what-picker", provider = at)
                }
                None => html!(language, "page-no-character", "what", provider = at),
            },
            next: match empty_picker {
                true => html!(language, "page-no-character", "next-picker", provider = at),
                false => html!(language, "page-no-character", "next", provider = at),
            },
            link: Some((html!(language, "page-no-character", "link", provider = at), site)),
        },
        DeadEnd::ProviderDown(at) => Words {
            // Not 502: some proxies replace that page with their own.
            status: StatusCode::SERVICE_UNAVAILABLE,
            title: html!(language, "page-provider-down", provider = at),
            what: html!(language, "page-provider-down", "what"),
            next: html!(language, "page-provider-down", "next"),
            link: None,
        },
        DeadEnd::Internal(_) => Message::TryAgain.words(language),
    }
}
