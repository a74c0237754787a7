//! The read-only API for other bots. A key sees what `/whois` does in its server.

mod error;
mod gate;
mod members;

use std::sync::Arc;

use axum::{
    Json, Router,
    http::header::{CACHE_CONTROL, X_CONTENT_TYPE_OPTIONS},
    middleware::map_response,
    response::Response,
    routing::{any, get},
};
use utoipa::{
    OpenApi,
    openapi::{
        self,
        security::{Http, HttpAuthScheme, SecurityScheme},
    },
};

use self::{
    error::{Code, Error},
    gate::Gate,
};
use crate::services::Services;

#[derive(OpenApi)]
#[openapi(
    info(
        title = "Aetherpass",
        version = "1",
        description = "Who is verified in one Discord server. A key may make 100 requests in 10 seconds."
    ),
    paths(members::members, members::member, members::character),
    components(schemas(Error))
)]
struct Description;

fn description(public_url: Option<&str>) -> openapi::OpenApi {
    let mut description = Description::openapi();
    let bearer = SecurityScheme::Http(Http::new(HttpAuthScheme::Bearer));
    description.components.get_or_insert_default().add_security_scheme("key", bearer);
    description.servers = public_url.map(|url| vec![openapi::Server::new(url)]);
    description
}

pub fn router(services: Arc<Services>) -> Router {
    let public_url = services.public_url.clone();
    let headers = [(CACHE_CONTROL, "no-store"), (X_CONTENT_TYPE_OPTIONS, "nosniff")];
    Router::new()
        .route("/api/v1/members", get(members::members))
        .route("/api/v1/members/{id}", get(members::member))
        .route("/api/v1/characters/{id}", get(members::character))
        .route("/api/v1/openapi.json", get(async move || Json(description(public_url.as_deref()))))
        .method_not_allowed_fallback(async || {
            Error::new(Code::MethodNotAllowed, "The API is read-only.")
        })
        .route(
            "/api/{*rest}",
            any(async || Error::new(Code::NotFound, "The API has no such route.")),
        )
        .with_state(Arc::new(Gate::new(services)))
        .layer(map_response(move |response: Response| {
            std::future::ready((headers.clone(), response))
        }))
}
