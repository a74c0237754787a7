//! What holds for every request: limits on size and time, and headers that keep URLs private.
//!
//! Nothing is counted per client address: behind a reverse proxy a whole crowd has the same one.
//! Requests are never logged, since their URLs hold secrets.

use std::time::Duration;

use axum::{
    body::{self, Body},
    extract::Request,
    http::{HeaderValue, header},
    middleware::Next,
    response::Response,
};
use tokio::time::timeout;

use super::{message::Message, pages::Site, server::MAX_HEAD_BYTES};

const MAX_BODY_BYTES: usize = 16 * 1024;
const BODY_TIMEOUT: Duration = Duration::from_secs(10);
/// A callback makes two provider requests of up to ten seconds each.
const TIMEOUT: Duration = Duration::from_secs(30);

const POLICY: &str = "default-src 'none'; style-src 'self'; img-src https://*.finalfantasyxiv.com; \
    form-action 'self'; base-uri 'none'; frame-ancestors 'none'";

pub async fn guard(site: Site, request: Request, next: Next) -> Response {
    let mut response = limited(request, next).await.unwrap_or_else(|message| site.say(message));
    let headers = [
        (header::CONTENT_SECURITY_POLICY, POLICY),
        (header::X_FRAME_OPTIONS, "DENY"),
        (header::X_CONTENT_TYPE_OPTIONS, "nosniff"),
        (header::REFERRER_POLICY, "no-referrer"),
        (header::CACHE_CONTROL, "no-store"),
    ];
    for (name, value) in headers {
        response.headers_mut().insert(name, HeaderValue::from_static(value));
    }
    response
}

async fn limited(request: Request, next: Next) -> Result<Response, Message> {
    let (head, body) = request.into_parts();
    // hyper's own limit is on its buffer, which one read can overshoot.
    let headers = head.headers.iter().map(|(name, value)| name.as_str().len() + value.len());
    let target = head.uri.path_and_query().map_or(0, |target| target.as_str().len());
    if target + headers.sum::<usize>() > MAX_HEAD_BYTES {
        return Err(Message::HeadTooLarge);
    }
    if body::HttpBody::size_hint(&body).lower() > MAX_BODY_BYTES as u64 {
        return Err(Message::TooLarge);
    }
    let read = timeout(BODY_TIMEOUT, body::to_bytes(body, MAX_BODY_BYTES)).await;
    let body = read.map_err(|_| Message::TooSlow)?.map_err(|_| Message::TooLarge)?;
    let request = Request::from_parts(head, Body::from(body));
    timeout(TIMEOUT, next.run(request)).await.map_err(|_| Message::TryAgain)
}
