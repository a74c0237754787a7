//! How work that asks both Discord and Postgres fails.

use crate::discord;

pub enum Error {
    Discord(discord::Error),
    Store(sqlx::Error),
}

pub type Result<T> = std::result::Result<T, Error>;

impl From<discord::Error> for Error {
    fn from(error: discord::Error) -> Self {
        Self::Discord(error)
    }
}

impl From<sqlx::Error> for Error {
    fn from(error: sqlx::Error) -> Self {
        Self::Store(error)
    }
}

/// For callers that only report it.
impl From<Error> for anyhow::Error {
    fn from(error: Error) -> Self {
        match error {
            Error::Discord(error) => error.into(),
            Error::Store(error) => error.into(),
        }
    }
}
