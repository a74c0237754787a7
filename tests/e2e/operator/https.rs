//! The bot gets and renews its own certificate, from Pebble.

use std::{fs, path::PathBuf, time::Duration};

use super::support::*;
use crate::harness::*;

async fn app_with(authority: &Authority) -> TestApp {
    let app = Setup::new().build().await;
    app.configure(|deployment| {
        authority.serve(deployment);
        deployment
    });
    app.provider.register_redirect_uri(&app.url("/callback/central_archives"));
    app
}

async fn wait_until_served(app: &TestApp, browser: &Browser) {
    eventually("HTTPS", async || browser.try_open_once(&app.url("/healthz")).await.is_ok()).await;
}

fn certificates_issued(app: &TestApp) -> usize {
    app.log().matches("got a new certificate").count()
}

fn folder(app: &TestApp) -> PathBuf {
    PathBuf::from(app.deployment().get("data_dir")).join("https")
}

#[tokio::test]
async fn a_member_verifies_over_the_bots_own_https_and_a_restart_needs_no_authority() {
    let mut authority = Authority::new(24 * HOUR, free_port());
    let mut app = app_with(&authority).await;
    app.browser = authority.start().await;
    assert_says(app.cli(&["check"]).await.1, "none yet");
    app.start_bot().await;
    wait_until_served(&app, &app.browser).await;

    let member = verified_member(&app).await;

    assert!(member.link().await.starts_with("https://localhost:"));
    assert_eq!(mode(folder(&app)), 0o700);
    assert_says(app.cli(&["status"]).await.1, "good until");
    assert_says(succeeds(&app, &["check"]).await, "good until");
    app.restart().await;
    wait_until_served(&app, &app.browser).await;
    assert_eq!(certificates_issued(&app), 1);
}

#[tokio::test]
async fn a_certificate_is_renewed_while_the_bot_runs() {
    let mut authority = Authority::new(Duration::from_secs(30), free_port());
    let app = app_with(&authority).await;
    let browser = authority.start().await;
    app.start_bot().await;

    // The first has expired by the time of the third.
    eventually("two renewals", async || certificates_issued(&app) >= 3).await;

    assert_eq!(browser.open(&app.url("/healthz")).await.status, 200);
}

#[tokio::test]
async fn commands_work_while_the_authority_is_down_and_the_certificate_follows() {
    let mut authority = Authority::new(24 * HOUR, free_port());
    let app = app_with(&authority).await;
    app.start_bot().await;
    app.wait_for_log("cannot get a certificate").await;

    app.server().await.with_world_rules(["Balmung"]).await;
    assert_says(fails(&app, &["status"]).await, "The authority could not be reached");

    let browser = authority.start().await;
    wait_until_served(&app, &browser).await;
    app.wait_for_count("problems", 0).await;
}

#[tokio::test]
async fn a_closed_port_is_named_and_a_restart_does_not_ask_again() {
    let mut authority = Authority::new(24 * HOUR, free_port());
    let app = app_with(&authority).await;
    app.configure(|deployment| {
        deployment.set("https.listen", format!("127.0.0.1:{}", free_port()))
    });
    authority.start().await;
    app.start_bot().await;
    app.wait_for_log("cannot get a certificate").await;
    let failure = || fs::read_to_string(folder(&app).join("failure.json")).unwrap_or_default();
    eventually("the failure's file", async || !failure().is_empty()).await;
    let first = failure();

    app.restart().await;
    app.server().await.with_world_rules(["Balmung"]).await;

    for command in ["check", "status"] {
        assert_says(fails(&app, &[command]).await, "port 443 must be open and lead to the bot");
    }
    assert_eq!(failure(), first);
}

#[tokio::test]
async fn a_public_url_that_no_certificate_fits_is_refused() {
    let app = Setup::new().set("https.enabled", true).build().await;
    for url in ["http://localhost:8080", "https://127.0.0.1", "https://localhost/verify"] {
        app.configure(|deployment| deployment.set("web.public_url", url));
        assert_says(fails(&app, &["run"]).await, "with a name and no path");
    }
}
