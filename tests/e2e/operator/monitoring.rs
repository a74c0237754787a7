//! What an operator can watch: health endpoints, metrics and logs.

use std::time::Duration;

use serde_json::Value;

use super::support::*;
use crate::harness::*;

async fn wait_for_readiness(app: &TestApp, status: u16, body: &str) {
    eventually(body, async || {
        let page = app.browser.open(&app.url("/readyz")).await;
        page.status == status && page.body.contains(body)
    })
    .await;
    assert_eq!(app.browser.open(&app.url("/healthz")).await.status, 200);
}

async fn start_with_metrics(setup: Setup) -> TestApp {
    setup.set("metrics.listen", format!("127.0.0.1:{}", free_port())).start().await
}

async fn metric(app: &TestApp, name: &str) -> f64 {
    let url = format!("http://{}/metrics", app.deployment().get("metrics.listen"));
    let (page, prefix) = (app.browser.open(&url).await, format!("aetherpass_{name} "));
    let value = page.body.lines().find_map(|line| line.strip_prefix(&prefix));
    value.unwrap_or_else(|| panic!("no {name} in:\n{}", page.body)).parse().unwrap()
}

#[tokio::test]
async fn readiness_follows_the_shards_and_the_database_while_liveness_stays() {
    let postgres = Postgres::start(PostgresOptions::default()).await;
    let app = start_with_metrics(Setup::new().postgres(&postgres)).await;
    wait_for_readiness(&app, 200, "database: up\nshards: up").await;

    postgres.stop().await;
    wait_for_readiness(&app, 503, "database: down\nshards: up").await;
    assert_eq!(metric(&app, "database_up").await, 0.0);
    postgres.start_again().await;

    app.discord.refuse_connections(true);
    app.discord.drop_connections();
    wait_for_readiness(&app, 503, "database: up\nshards: down").await;
    assert_eq!((metric(&app, "database_up").await, metric(&app, "shards_up").await), (1.0, 0.0));
    app.discord.refuse_connections(false);
    wait_for_readiness(&app, 200, "database: up\nshards: up").await;
}

#[tokio::test]
async fn metrics_are_off_by_default() {
    let app = Setup::new().alone().start().await;
    assert_eq!(app.browser.open(&app.url("/metrics")).await.status, 404);
    assert_eq!(app.log().matches("listening").count(), 1);
}

#[tokio::test]
async fn counters_count_what_happened_and_stay_off_the_public_port() {
    let app = start_with_metrics(Setup::new()).await;
    let limited = Reply::discord_rate_limit(RateLimitScope::Shared, Duration::from_millis(10));
    app.discord.traffic().inject_times(Route::AddRole, 1, limited);
    let member = verified_member(&app).await;
    assert_eq!(metric(&app, r#"verifications_total{provider="central_archives"}"#).await, 1.0);
    assert_eq!(metric(&app, "discord_rate_limited_total").await, 1.0);

    let requests = metric(&app, "discord_requests_total").await;
    app.recheck_and_settle().await;
    member.revoke();
    app.recheck_and_settle().await;

    // The loss is seen at the first look and at the second.
    for (verdict, times) in [("confirmed", 1.0), ("lost", 2.0)] {
        let name = format!(r#"verdicts_total{{provider="central_archives",verdict="{verdict}"}}"#);
        assert_eq!(metric(&app, &name).await, times);
    }
    assert!(metric(&app, "discord_requests_total").await > requests);
    assert_eq!(app.browser.open(&app.url("/metrics")).await.status, 404);
}

#[tokio::test]
async fn gauges_show_the_work_that_waits() {
    const OVERDUE: &str = r#"rechecks_overdue{provider="central_archives"}"#;
    const PAUSED: &str = r#"rechecks_paused{provider="central_archives"}"#;
    const HOLD: &str = r#"revocation_hold{provider="central_archives"}"#;
    let app = start_with_metrics(Setup::new()).await;
    verified_member(&app).await;
    for name in ["queue_depth", "backlog_members", OVERDUE, HOLD, PAUSED] {
        eventually(name, async || metric(&app, name).await == 0.0).await;
    }

    // Work that nothing will pick up.
    app.sql(
        "UPDATE providers SET held_since = now(), resume_at = now() + interval '1 day';
         UPDATE grants SET next_check_at = now() - interval '1 hour';
         INSERT INTO backlog (server_id, user_id, urgency, queued_at, not_before)
         SELECT id, 1, 2, now() - interval '2 hours', now() + interval '1 day' FROM servers;
         SELECT graphile_worker.add_job('other', run_at => now() - interval '1 hour')",
    )
    .await;

    for name in ["queue_depth", "backlog_members", OVERDUE, HOLD, PAUSED] {
        eventually(name, async || metric(&app, name).await == 1.0).await;
    }
    assert_eq!((metric(&app, "queue_age_seconds").await / 3600.0).round(), 1.0);
    assert_eq!((metric(&app, "backlog_age_seconds").await / 3600.0).round(), 2.0);
}

#[tokio::test]
async fn every_line_of_a_json_log_is_json_the_fatal_one_included() {
    let app = Setup::new().set("log.format", "json").start().await;
    verified_member(&app).await;
    stop_bot(&app).await;
    app.configure(|it| it.set("token_key", OTHER_KEY));
    assert!(!app.spawn_bot().exited().await.success());

    assert_says(app.log(), WRONG_KEY);
    for line in app.log().lines() {
        let entry: Value = serde_json::from_str(line).unwrap_or_else(|_| panic!("{line}"));
        assert!(["timestamp", "level", "message"].iter().all(|key| entry[key].is_string()));
    }
}

#[tokio::test]
async fn a_rate_too_low_for_the_grants_is_warned_of() {
    let app = TestApp::start().await;
    verified_member(&app).await;
    assert_omits(app.log(), "cannot cover");

    app.configure(|it| it.set("recheck.interval", "4s").set("recheck.requests_per_second", 0.1));
    app.restart().await;

    app.wait_for_log("Raise it to 0.5, or lengthen the interval").await;
}
