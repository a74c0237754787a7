//! An HTTP answer, whether a server's own or one that a test injects.

use std::time::Duration;

use axum::{
    body::{Body, Bytes},
    response::Response,
};
use serde_json::{Value, json};

/// A status, headers and a body.
#[derive(Clone, Debug)]
pub struct Reply {
    pub(crate) status: u16,
    headers: Vec<(String, String)>,
    body: Bytes,
}

/// Which of Discord's limits a 429 comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RateLimitScope {
    /// The bot's own bucket for a route.
    User,
    /// A resource shared with others, which can refuse while the bucket has room.
    Shared,
    /// The limit on all of the bot's requests.
    Global,
}

impl Reply {
    /// A status with no body.
    pub fn status(status: u16) -> Self {
        Self { status, headers: Vec::new(), body: Bytes::new() }
    }

    /// Adds a header.
    pub fn header(mut self, name: &str, value: impl ToString) -> Self {
        self.headers.push((name.to_owned(), value.to_string()));
        self
    }

    /// Replaces the body.
    pub fn body(mut self, body: impl Into<Vec<u8>>) -> Self {
        self.body = body.into().into();
        self
    }

    /// Any JSON.
    pub fn json(status: u16, body: Value) -> Self {
        Self::status(status).header("content-type", "application/json").body(body.to_string())
    }

    /// An error in Discord's shape, such as `(403, 50013, "Missing Permissions")`.
    pub fn discord_error(status: u16, code: u32, message: &str) -> Self {
        Self::json(status, json!({ "code": code, "message": message }))
    }

    /// An error in OAuth's shape, such as `(400, "invalid_grant")`.
    pub fn oauth_error(status: u16, error: &str) -> Self {
        Self::json(status, json!({ "error": error }))
    }

    /// The kind of HTML page that a CDN puts in place of an API's answer.
    pub fn html_page(status: u16) -> Self {
        Self::html(
            status,
            format!("<!doctype html><title>{status}</title><h1>Attention required</h1>"),
        )
    }

    pub(crate) fn html(status: u16, page: String) -> Self {
        Self::status(status).header("content-type", "text/html; charset=utf-8").body(page)
    }

    /// A 302.
    pub fn redirect(location: &str) -> Self {
        Self::status(302).header("location", location)
    }

    /// A plain 429. `Retry-After` is rounded up to whole seconds.
    pub fn too_many_requests(retry_after: Duration) -> Self {
        Self::oauth_error(429, "too_many_requests")
            .header("retry-after", retry_after.as_secs_f64().ceil())
    }

    /// Discord's 429, with the exact wait in the body and the rounded one in `Retry-After`.
    pub fn discord_rate_limit(scope: RateLimitScope, retry_after: Duration) -> Self {
        let global = scope == RateLimitScope::Global;
        let (name, message) = match scope {
            RateLimitScope::User => ("user", "You are being rate limited."),
            RateLimitScope::Shared => ("shared", "The resource is being rate limited."),
            RateLimitScope::Global => ("global", "You are being rate limited."),
        };
        let seconds = (retry_after.as_secs_f64() * 1000.0).ceil() / 1000.0;
        let reply = Self::json(
            429,
            json!({ "message": message, "retry_after": seconds, "global": global }),
        )
        .header("retry-after", seconds.ceil())
        .header("x-ratelimit-scope", name);
        if global { reply.header("x-ratelimit-global", true) } else { reply }
    }

    /// A 200 with an empty JSON list padded to `bytes`: only a body limit tells it from a real answer.
    pub fn oversized(bytes: usize) -> Self {
        Self::json(200, Value::Null).body(format!("[{}]", " ".repeat(bytes.saturating_sub(2))))
    }

    pub(super) fn into_response(self) -> Response {
        let mut response = Response::builder().status(self.status);
        for (name, value) in self.headers {
            response = response.header(name, value);
        }
        response.body(Body::from(self.body)).expect("a valid status and valid headers")
    }
}
