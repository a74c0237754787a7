//! The wording of pages that end a visit: what happened, and what to do.

use axum::http::StatusCode;

use crate::proofs::oauth::DeadEnd;

pub struct Message {
    pub status: StatusCode,
    pub title: String,
    pub what: String,
    pub next: String,
    /// A label and a URL.
    pub link: Option<(String, String)>,
}

const NEW_LINK: &str = "Run /verify in Discord to get a new link.";
const SAME_LINK: &str = "Press the button in Discord again, or run /verify for a new link.";

impl Message {
    fn new(
        status: StatusCode,
        title: impl Into<String>,
        what: impl Into<String>,
        next: impl Into<String>,
    ) -> Self {
        Self { status, title: title.into(), what: what.into(), next: next.into(), link: None }
    }

    pub fn home() -> Self {
        Self::new(
            StatusCode::OK,
            "Roles for your character",
            "Aetherpass gives you Discord roles for a Final Fantasy XIV character that you have proved is yours.",
            "Run /verify in a server that uses it.",
        )
    }

    pub fn too_large() -> Self {
        let what = "The request is larger than 16 KB, so it was not read. Nothing has changed.";
        Self::new(
            StatusCode::PAYLOAD_TOO_LARGE,
            "That request is too large",
            what,
            "Go back and try again.",
        )
    }

    pub fn head_too_large() -> Self {
        Self::new(
            StatusCode::REQUEST_HEADER_FIELDS_TOO_LARGE,
            "That request is too large",
            "Its address and headers come to more than 32 KB. Nothing has changed.",
            "Open the link from Discord again, in a private window if this keeps happening.",
        )
    }

    pub fn too_slow() -> Self {
        let what = "The request took more than 10 seconds to arrive. Nothing has changed.";
        Self::new(StatusCode::REQUEST_TIMEOUT, "That took too long", what, "Go back and try again.")
    }

    pub fn try_again() -> Self {
        Self::new(
            StatusCode::SERVICE_UNAVAILABLE,
            "Something went wrong here",
            "The fault is the bot's, not yours.",
            "Reload this page to try again in a moment.",
        )
    }
}

impl From<DeadEnd> for Message {
    fn from(end: DeadEnd) -> Self {
        match end {
            DeadEnd::Unknown => Self::new(
                StatusCode::NOT_FOUND,
                "This link is unknown",
                "It may be old, or part of it may have been lost in copying.",
                NEW_LINK,
            ),
            DeadEnd::Expired => Self::new(
                StatusCode::GONE,
                "This link has expired",
                "Links work for 15 minutes.",
                NEW_LINK,
            ),
            DeadEnd::Used => Self::new(
                StatusCode::GONE,
                "This link has been used",
                "Each link works once. If that was you, look at your roles in Discord.",
                "Run /verify for another character, or /characters to see yours.",
            ),
            DeadEnd::StaleLogin => Self::new(
                StatusCode::BAD_REQUEST,
                "This sign-in can't be finished",
                "It has been used already, has expired or did not start here.",
                SAME_LINK,
            ),
            DeadEnd::Refused(provider) => Self::new(
                StatusCode::FORBIDDEN,
                "You didn't give consent",
                format!("{provider} has shared nothing, and nothing was linked."),
                format!("Changed your mind? {SAME_LINK}"),
            ),
            DeadEnd::NoRefreshToken { provider, scope } => Self::new(
                StatusCode::FORBIDDEN,
                "Ongoing access is needed",
                format!(
                    "Nothing was linked. Without the “{scope}” permission I could never ask {provider} \
                     again, so I would miss a world transfer or your withdrawing consent."
                ),
                format!("{SAME_LINK} Leave every permission ticked."),
            ),
            DeadEnd::NoCharacterScope(provider) => Self::new(
                StatusCode::FORBIDDEN,
                "No character was shared",
                format!("Nothing was linked, because {provider} did not let me read a character."),
                format!("{SAME_LINK} Choose a character, and leave every permission ticked."),
            ),
            DeadEnd::NoCharacter { provider, site, wanted, empty_picker } => {
                let what = match wanted {
                    Some(wanted) => format!("{wanted} is not verified on your {provider} account."),
                    None if empty_picker => format!(
                        "{provider} shared no verified character. On its consent page the character \
                         picker starts empty, and nothing is shared unless you pick some."
                    ),
                    None => {
                        format!("{provider} has no verified character to show for your account.")
                    }
                };
                let add = format!("Add and verify your character at {provider} first.");
                let next = match empty_picker {
                    true => format!(
                        "{SAME_LINK} Pick your characters before you authorise. None to pick? {add}"
                    ),
                    false => format!("{add} {SAME_LINK}"),
                };
                Self {
                    link: Some((format!("Open {provider}"), site)),
                    ..Self::new(StatusCode::NOT_FOUND, "No verified character", what, next)
                }
            }
            DeadEnd::ProviderDown(provider) => Self::new(
                // Not 502: some proxies replace that page with their own.
                StatusCode::SERVICE_UNAVAILABLE,
                format!("{provider} isn't answering"),
                "Nothing was linked, and the roles you have are safe.",
                format!("Wait a few minutes. {SAME_LINK}"),
            ),
            DeadEnd::Misconfigured(provider) => Self::new(
                StatusCode::SERVICE_UNAVAILABLE,
                "This bot isn't set up correctly",
                format!("{provider} rejected the bot's registration. That is not your doing."),
                "Tell whoever runs the bot. The command “aetherpass check” shows them the fix.",
            ),
            DeadEnd::NotOffered => Self::new(
                StatusCode::BAD_REQUEST,
                "That character wasn't offered",
                "The form names a character that the provider did not return. Nothing was linked.",
                "Go back, reload the page and choose from its list.",
            ),
            DeadEnd::Internal(_) => Self::try_again(),
        }
    }
}
