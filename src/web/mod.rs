//! The pages of the link flow, the API, and the endpoints that operators watch.

mod api;
mod connections;
mod flow;
mod guard;
pub mod https;
mod message;
mod operator;
mod outcome;
mod pages;
mod privacy;
mod server;

use std::sync::Arc;

use axum::{Router, http::header::CONTENT_TYPE, middleware, routing::get};
pub use operator::{fingerprint, health_router, metrics_router, starting_router};
pub use privacy::PrivacyPage;
pub use server::serve;

use self::pages::Site;
use crate::services::Services;

pub fn router(services: Arc<Services>, fingerprint: String) -> Router {
    let api = if services.api_enabled { api::router(services.clone()) } else { Router::new() };
    let site = Site::new(services);
    let stylesheet = ([(CONTENT_TYPE, "text/css; charset=utf-8")], include_str!("style.css"));
    Router::new()
        .route("/", get(pages::home))
        .route("/link/{secret}", get(flow::open))
        .route("/callback/{provider}", get(flow::callback))
        .route("/confirm/{secret}", get(flow::show).post(flow::decide))
        .route("/privacy", get(pages::privacy))
        .route("/style.css", get(stylesheet))
        .route("/readyz", get(operator::ready))
        .fallback(pages::not_found)
        .with_state(site.clone())
        .merge(health_router(fingerprint))
        .layer(middleware::from_fn_with_state(site, guard::guard))
        .merge(api)
}
