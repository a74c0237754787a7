//! Why a request to the API was not answered.

use axum::{
    Json,
    http::{
        StatusCode,
        header::{RETRY_AFTER, WWW_AUTHENTICATE},
    },
    response::{AppendHeaders, IntoResponse, Response},
};
use serde::Serialize;
use utoipa::ToSchema;

#[derive(Clone, Copy, PartialEq, Serialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub enum Code {
    BadRequest,
    Unauthorized,
    NotFound,
    MethodNotAllowed,
    RateLimited,
    Unavailable,
}

#[derive(Serialize, ToSchema)]
pub struct Error {
    code: Code,
    /// For people. It may change.
    message: &'static str,
    #[serde(skip)]
    retry_after: Option<u64>,
}

impl Error {
    pub fn new(code: Code, message: &'static str) -> Self {
        Self { code, message, retry_after: None }
    }

    pub fn retry_after(self, seconds: u64) -> Self {
        Self { retry_after: Some(seconds), ..self }
    }

    pub fn busy() -> Self {
        Self::new(Code::Unavailable, "The bot cannot answer just now.").retry_after(1)
    }
}

impl From<sqlx::Error> for Error {
    fn from(error: sqlx::Error) -> Self {
        tracing::warn!(%error, "a request to the API failed");
        Self::busy()
    }
}

impl IntoResponse for Error {
    fn into_response(self) -> Response {
        let status = match self.code {
            Code::BadRequest => StatusCode::BAD_REQUEST,
            Code::Unauthorized => StatusCode::UNAUTHORIZED,
            Code::NotFound => StatusCode::NOT_FOUND,
            Code::MethodNotAllowed => StatusCode::METHOD_NOT_ALLOWED,
            Code::RateLimited => StatusCode::TOO_MANY_REQUESTS,
            Code::Unavailable => StatusCode::SERVICE_UNAVAILABLE,
        };
        let wait = AppendHeaders(self.retry_after.map(|seconds| (RETRY_AFTER, seconds)));
        let scheme = AppendHeaders(
            (self.code == Code::Unauthorized).then_some((WWW_AUTHENTICATE, "Bearer")),
        );
        (status, wait, scheme, Json(self)).into_response()
    }
}
