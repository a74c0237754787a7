//! How a command ends short of its reply. A refusal is an ordinary reply. A failure is what the user
//! cannot mend: it is logged, and they are told to try again.

use super::reply::Reply;
use crate::{
    discord,
    domain::{Language, UserId},
    text::{Tone, say},
};

pub type Outcome = Result<Reply, CommandError>;

pub enum CommandError {
    Refusal(String),
    /// The same may work later, or once the user has mended something.
    NotNow(String),
    Failure(anyhow::Error),
}

impl<E: Into<anyhow::Error>> From<E> for CommandError {
    fn from(error: E) -> Self {
        Self::Failure(error.into())
    }
}

pub fn refusal(text: impl Into<String>) -> CommandError {
    CommandError::Refusal(text.into())
}

pub fn not_now(text: String) -> CommandError {
    CommandError::NotNow(text)
}

impl CommandError {
    pub fn into_reply(self, language: Language, user: UserId) -> Reply {
        match self {
            Self::Refusal(text) => Tone::Refused.card(text).into(),
            Self::NotNow(text) => Reply::from(Tone::Warning.card(text)).with_retry(),
            Self::Failure(error) => {
                tracing::warn!(%user, "a command failed: {error:#}");
                let text = match error.is::<discord::Error>() {
                    true => say!(language, "discord-down"),
                    false => say!(language, "try-again"),
                };
                Reply::from(Tone::Refused.card(text)).with_retry()
            }
        }
    }
}
