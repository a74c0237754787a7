//! A request read to its end, so that handlers are plain functions and a gate can hold it.

use std::time::Instant;

use axum::{
    body::{Body, Bytes, to_bytes},
    extract::{FromRequest, Multipart},
    http::HeaderMap,
};
use percent_encoding::percent_decode_str;

use super::route::{self, Route, Routes};

pub(super) const BODY_LIMIT: usize = 25 << 20;

pub(crate) struct Request {
    pub method: String,
    pub path: String,
    pub raw_query: String,
    pub route: Route,
    pub template: &'static str,
    /// The values of the template's placeholders, in order.
    pub segments: Vec<String>,
    pub headers: HeaderMap,
    /// For a multipart request, its `payload_json` part.
    pub body: Bytes,
    pub uploads: Vec<(String, Bytes)>,
    pub received: Instant,
}

impl Request {
    pub(super) async fn read(request: axum::extract::Request, routes: Routes) -> Option<Self> {
        let method = request.method().to_string();
        let path = percent_decode_str(request.uri().path()).decode_utf8_lossy().into_owned();
        let (route, template, segments) = route::resolve(routes, &method, &path);
        let mut read = Self {
            method,
            path,
            raw_query: request.uri().query().unwrap_or_default().to_owned(),
            route,
            template,
            segments,
            headers: request.headers().clone(),
            body: Bytes::new(),
            uploads: Vec::new(),
            received: Instant::now(),
        };
        if read.has_type("multipart/form-data") {
            read.read_parts(request).await?;
        } else {
            read.body = to_bytes(request.into_body(), BODY_LIMIT).await.ok()?;
        }
        Some(read)
    }

    async fn read_parts(&mut self, request: axum::http::Request<Body>) -> Option<()> {
        let mut parts = Multipart::from_request(request, &()).await.ok()?;
        while let Some(part) = parts.next_field().await.ok()? {
            if part.name() == Some("payload_json") {
                self.body = part.bytes().await.ok()?;
            } else {
                self.uploads.push((part.file_name()?.to_owned(), part.bytes().await.ok()?));
            }
        }
        Some(())
    }

    pub fn header(&self, name: &str) -> Option<&str> {
        self.headers.get(name)?.to_str().ok()
    }

    pub fn has_type(&self, content_type: &str) -> bool {
        self.header("content-type").is_some_and(|value| value.starts_with(content_type))
    }

    /// A placeholder's value as an id. Anything else reads as 0, which names nothing.
    pub fn id(&self, index: usize) -> u64 {
        self.segments.get(index).and_then(|segment| segment.parse().ok()).unwrap_or(0)
    }

    pub fn query(&self) -> Params {
        Params::parse(self.raw_query.as_bytes())
    }

    pub fn form(&self) -> Params {
        Params::parse(&self.body)
    }
}

/// The pairs of a query string or a form.
pub(crate) struct Params(pub Vec<(String, String)>);

impl Params {
    fn parse(encoded: &[u8]) -> Self {
        Self(url::form_urlencoded::parse(encoded).into_owned().collect())
    }

    pub fn all(&self, name: &'static str) -> impl Iterator<Item = &str> {
        self.0.iter().filter(move |(key, _)| key == name).map(|(_, value)| value.as_str())
    }

    /// The value of a parameter that was sent exactly once and is not empty, as OAuth demands.
    pub fn get(&self, name: &'static str) -> Option<&str> {
        let mut values = self.all(name);
        values.next().filter(|value| !value.is_empty() && values.next().is_none())
    }
}
