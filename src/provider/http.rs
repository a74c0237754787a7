//! Tells a provider's own replies from those of something in front of it.

use reqwest::StatusCode;
use serde_json::Value;

use super::Fault;
use crate::{
    domain::failures::RequestFailure,
    http_client::{self, retry_after},
};

const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

#[derive(Clone)]
pub struct Client(pub reqwest::Client);

/// A reply that came from the API itself, and not from something in front of it.
pub struct Reply {
    pub status: StatusCode,
    /// `None` when the body is empty.
    pub json: Option<Value>,
}

impl Client {
    pub fn new() -> reqwest::Result<Self> {
        http_client::new("application/json").map(Self)
    }

    /// Sends a request whose answer is its status alone. That is a success, or one of `expected`.
    pub async fn send_for_status(
        &self,
        request: reqwest::RequestBuilder,
        expected: &[u16],
    ) -> Result<StatusCode, Fault> {
        let response = request.send().await.map_err(transport)?;
        let reply = Reply { status: response.status(), json: None };
        if reply.status.is_success() || expected.contains(&reply.status.as_u16()) {
            return Ok(reply.status);
        }
        Err(Fault { retry_after: retry_after(response.headers()), ..reply.unexpected() })
    }

    pub async fn send(&self, request: reqwest::Result<reqwest::Request>) -> Result<Reply, Fault> {
        let request = request.map_err(|_| Fault::new(RequestFailure::NotSent))?;
        let response = self.0.execute(request).await.map_err(transport)?;
        let status = response.status();
        // These say that the request was turned away. After any other failure it may have run.
        let turned_away = !status.is_success() && !status.is_server_error()
            || status == StatusCode::SERVICE_UNAVAILABLE;
        let retry_after = retry_after(response.headers());
        let fault = |cause: fn(u16) -> RequestFailure| Fault {
            retry_after,
            may_have_landed: !turned_away,
            ..Fault::new(cause(status.as_u16()))
        };
        if !matches!(status.as_u16(), 200..=299 | 400 | 401 | 403 | 404) {
            return Err(fault(RequestFailure::Status));
        }
        let body =
            http_client::body(response, http_client::MAX_BODY_BYTES).await.map_err(transport)?;
        let body = body.ok_or_else(|| fault(RequestFailure::TooLarge))?;
        let json = match body.strip_prefix(BYTE_ORDER_MARK).unwrap_or(&body).trim_ascii() {
            [] => None,
            body => Some(serde_json::from_slice(body).map_err(|_| fault(RequestFailure::NotJson))?),
        };
        Ok(Reply { status, json })
    }
}

impl Reply {
    pub fn unexpected(&self) -> Fault {
        Fault::new(RequestFailure::Status(self.status.as_u16()))
    }
}

fn transport(error: reqwest::Error) -> Fault {
    Fault { may_have_landed: !error.is_connect(), ..Fault::new(http_client::failure(&error)) }
}
