//! Liveness, readiness and Prometheus metrics.

use std::{
    sync::{
        Arc,
        atomic::{AtomicU64, Ordering},
    },
    time::Duration,
};

use axum::{
    Router,
    extract::State,
    http::{
        StatusCode,
        header::{CONNECTION, CONTENT_TYPE},
    },
    middleware::map_response,
    response::{IntoResponse, Response},
    routing::get,
};
use base64::{Engine, engine::general_purpose::URL_SAFE_NO_PAD};
use prometheus_client::{
    metrics::{family::Family, gauge::Gauge},
    registry::Registry,
};
use secrecy::{ExposeSecret, SecretString};
use sha2::{Digest, Sha256};

use super::pages::Site;
use crate::{
    http_client::FINGERPRINT,
    services::Services,
    store::{
        self, db::upkeep, installation::problems, lodestone::lodestone_health, oauth::providers,
    },
};

pub fn fingerprint(discord_token: &SecretString) -> String {
    let hash = Sha256::new().chain_update(FINGERPRINT).chain_update(discord_token.expose_secret());
    URL_SAFE_NO_PAD.encode(&hash.finalize()[..6])
}

pub fn health_router(fingerprint: String) -> Router {
    Router::new().route("/healthz", get(([(FINGERPRINT, fingerprint)], "ok\n")))
}

/// While Discord cannot be reached at start-up. Connections close, so that none outlives this.
pub fn starting_router(fingerprint: String) -> Router {
    let text = "Aetherpass is starting, and waiting for Discord. Try again in a moment.\n";
    health_router(fingerprint)
        .fallback((StatusCode::SERVICE_UNAVAILABLE, text))
        .layer(map_response(async |response: Response| ([(CONNECTION, "close")], response)))
}

pub async fn ready(State(site): State<Site>) -> (StatusCode, String) {
    let ping = tokio::time::timeout(Duration::from_secs(2), store::ping(&site.services.db)).await;
    let database = matches!(ping, Ok(Ok(())));
    let shards = site.services.gateway_connected.load(Ordering::Relaxed);
    let status = if database && shards { StatusCode::OK } else { StatusCode::SERVICE_UNAVAILABLE };
    let word = |up| if up { "up" } else { "down" };
    (status, format!("database: {}\nshards: {}\n", word(database), word(shards)))
}

pub fn metrics_router(services: Arc<Services>) -> Router {
    Router::new().route("/metrics", get(metrics)).with_state(services)
}

async fn metrics(State(services): State<Arc<Services>>) -> Response {
    let mut registry = services.metrics.registry();
    let database_up = add_stored(&services, &mut registry).await.is_ok();
    let shards_up = services.gateway_connected.load(Ordering::Relaxed);
    add(&mut registry, "database_up", "1 when Postgres answers", database_up.into());
    add(
        &mut registry,
        "shards_up",
        "1 when all of this process's shards are connected",
        shards_up.into(),
    );

    let mut text = String::new();
    match prometheus_client::encoding::text::encode(&mut text, &registry) {
        Ok(()) => {
            let kind = "application/openmetrics-text; version=1.0.0; charset=utf-8";
            ([(CONTENT_TYPE, kind)], text).into_response()
        }
        Err(_) => StatusCode::INTERNAL_SERVER_ERROR.into_response(),
    }
}

fn add(registry: &mut Registry, name: &str, help: &str, value: f64) {
    let gauge = Gauge::<f64, AtomicU64>::default();
    gauge.set(value);
    registry.register(name, help, gauge);
}

async fn add_stored(services: &Services, registry: &mut Registry) -> store::Result<()> {
    let depth = upkeep::depth(&services.db).await?;
    add(registry, "queue_depth", "Jobs that are due and waiting", depth.jobs as f64);
    add(registry, "queue_age_seconds", "How long the oldest of them has waited", depth.job_age);
    add(registry, "backlog_members", "Members who are owed a sync", depth.members as f64);
    add(
        registry,
        "backlog_age_seconds",
        "How long the oldest of them has waited",
        depth.member_age,
    );

    let [overdue, held, paused]: [Family<[(&str, &str); 1], Gauge>; 3] = Default::default();
    for provider in &services.providers {
        let id = provider.id();
        let label = [("provider", provider.id().key())];
        let late = providers::count_overdue(&services.db, id).await?;
        let health = providers::health(&services.db, id).await?;
        overdue.get_or_create(&label).set(late);
        held.get_or_create(&label).set(health.held_since.is_some().into());
        paused.get_or_create(&label).set(health.paused_until().is_some().into());
    }
    registry.register("rechecks_overdue", "Grants whose check is over a minute late", overdue);
    registry.register("revocation_hold", "1 while revocations are on hold", held);
    registry.register("rechecks_paused", "1 while a Retry-After pauses re-checks", paused);

    let lasting = Family::<[(&str, &str); 1], Gauge>::default();
    for stored in problems::lasting(&services.db).await? {
        lasting.get_or_create(&[("kind", stored.problem.label())]).set(1);
    }
    registry.register("problem", "1 for each problem that `aetherpass status` lists", lasting);

    let trouble = Family::<[(&str, &str); 1], Gauge>::default();
    if let Some(cause) = lodestone_health::load(&services.db).await?.trouble {
        trouble.get_or_create(&[("cause", cause.label())]).set(1);
    }
    registry.register(
        "lodestone_trouble",
        "1 until the Lodestone next gives a good answer",
        trouble,
    );
    Ok(())
}
