//! `aetherpass check` tries the real things, and each failure comes with its fix.
//! `succeeds` and `fails` also make sure that no secret is printed.

use super::support::*;
use crate::harness::*;

#[tokio::test]
async fn all_is_well_with_the_bot_stopped_or_running() {
    let app = Setup::new().providers([Kind::CentralArchives, Kind::XivAuth]).build().await;
    let stopped = succeeds(&app, &["check"]).await;
    assert_says(&stopped, "migrations: to be applied at the next start");
    assert_says(&stopped, "warn  operator.contact: not set");
    app.configure(|it| it.set("operator.contact", "bot@example.com"));
    assert_eq!(app.all_rows().await, "");
    let gateway = app.discord.gateway_stats();
    assert_eq!((gateway.connection_attempts, gateway.identifies), (1, 0));

    app.start_bot().await;
    app.wait_for_log("invite the bot with https://discord.com/oauth2/authorize?client_id=").await;
    let running = succeeds(&app, &["check"]).await;
    assert_eq!(
        running
            .replace(&app.url(""), "URL")
            .replace(app.deployment().get("web.listen"), "ADDRESS")
            .replace(&app.discord.url()["http://".len()..], "DISCORD")
            .replace(&app.discord.bot_id().to_string(), "ID"),
        "ok    config: complete\n\
         ok    database: connected\n\
         ok    migrations: up to date\n\
         ok    token key: opens the stored tokens\n\
         ok    Discord token: signed in as Aetherpass\n\
         ok    gateway: ws://DISCORD/ws takes a connection\n\
         ok    members intent: on\n      \
         invite URL: https://discord.com/oauth2/authorize?client_id=ID\
         &scope=bot%20applications.commands&permissions=402738304\n\
         ok    web.listen: this bot is running on ADDRESS\n\
         ok    public_url: URL reaches this bot\n\
         ok    Central Archives: accepts the client id and secret. \
         Its redirect URI must be URL/callback/central_archives\n\
         ok    XIVAuth: accepts the client id and secret. \
         Its redirect URI must be URL/callback/xivauth\n"
    );
}

#[tokio::test]
async fn an_incomplete_configuration_points_to_init() {
    let app = Setup::new().build().await;
    app.configure(|it| it.unset("discord.token"));
    let output = fails(&app, &["check"]).await;
    assert_says(&output, "FAIL  config");
    assert_says(&output, "aetherpass init");
}

#[tokio::test]
async fn a_database_that_refuses_is_named_without_its_password() {
    let app = Setup::new().build().await;
    let url = app.deployment().get("database.url").replace("postgres@", "stranger:hunter2@");
    app.configure(|it| it.set("database.url", url));
    let line = only_failure(&app).await;
    assert_says(&line, "are the user and password right?");
    assert_omits(&line, "hunter2");
}

#[tokio::test]
async fn a_rejected_discord_token_is_told_from_an_outage() {
    let app = Setup::new().build().await;
    let outage = app.discord.traffic().inject(Match::any(), Reply::html_page(503));
    assert_says(only_failure(&app).await, "Check this machine's network");

    outage.clear();
    app.configure(|it| it.set("discord.token", "an.old.token"));
    assert_says(only_failure(&app).await, "Reset it under Bot");
    app.discord.take_violations();
}

#[tokio::test]
async fn a_missing_members_intent_is_only_a_warning() {
    let app = Setup::new().discord(|it| it.members_intent = false).build().await;
    let output = succeeds(&app, &["check"]).await;
    assert_says(&output, "warn  members intent: off");
    assert_says(&output, "Turn on Server Members Intent");
}

#[tokio::test]
async fn a_public_url_must_reach_this_very_bot() {
    let (app, other) = (Setup::new().build().await, TestApp::start().await);
    app.configure(|it| it.set("web.public_url", other.url("")));
    assert_says(only_failure(&app).await, "answers 200, but not from this bot. Point its DNS");

    other.bot().stop().await;
    assert_says(only_failure(&app).await, "cannot be reached");
}

#[tokio::test]
async fn each_fault_of_a_provider_has_its_own_fix() {
    let app = Setup::new().providers([Kind::CentralArchives, Kind::XivAuth]).build().await;
    for provider in &app.providers {
        let section = format!("providers.{}", provider.kind().key());
        let assert_fix = async |fix: &str| {
            assert_says(only_failure(&app).await, &format!("{section}.{fix}"));
        };

        let outage = provider.traffic().inject(Route::Token, Reply::html_page(404));
        assert_fix("token_url").await;
        outage.clear();

        provider.configure(|client| client.client_auth = ClientAuth::Basic);
        assert_fix("client_auth = \"basic\"").await;
        app.configure(|it| it.set(&format!("{section}.client_auth"), "basic"));
        provider.configure(|client| client.client_auth = ClientAuth::Body);
        assert_fix("client_auth = \"body\"").await;
        provider.configure(|client| client.client_auth = ClientAuth::Basic);

        for name in ["api_url", "authorize_url", "revoke_url"] {
            let (before, key) = (app.deployment(), format!("{section}.{name}"));
            let beside_it = format!("{}/nowhere", before.get(&format!("{section}.api_url")));
            for url in [beside_it, format!("http://127.0.0.1:{}", free_port())] {
                app.configure(|it| it.set(&key, url));
                assert_fix(name).await;
            }
            app.configure(|it| {
                *it = before;
                it
            });
        }

        let key = format!("{section}.client_secret");
        let secret = app.deployment().get(&key).to_owned();
        app.configure(|it| it.set(&key, "an-old-secret"));
        assert_says(
            only_failure(&app).await,
            &format!("(invalid_client), with either client_auth. Check {section}.client_id and"),
        );
        app.configure(|it| it.set(&key, secret));
    }
    succeeds(&app, &["check"]).await;
}

#[tokio::test]
async fn portal_settings_that_break_the_bot_are_named() {
    let app = Setup::new()
        .discord(|it| it.interactions_endpoint_url = Some("https://example.com".into()))
        .build()
        .await;
    assert_says(only_failure(&app).await, "Interactions Endpoint URL is set");
    let app = Setup::new().discord(|it| it.requires_code_grant = true).build().await;
    assert_says(only_failure(&app).await, "Requires OAuth2 Code Grant is on");
}

#[tokio::test]
async fn a_file_with_a_secret_must_not_be_readable_by_everyone() {
    let app = Setup::new().build().await;
    let file = tempfile::NamedTempFile::new().unwrap();
    let check = async |content: &str, mode| {
        std::fs::write(&file, content).unwrap();
        std::fs::set_permissions(&file, std::os::unix::fs::PermissionsExt::from_mode(mode))
            .unwrap();
        app.cli(&["check", "--config", text(file.path())]).await
    };
    let secret = "[discord]\ntoken = \"an.old.token\"";
    assert!(check("[log]\nlevel = \"info\"", 0o644).await.0 && check(secret, 0o640).await.0);
    let (success, output) = check(secret, 0o644).await;
    assert!(!success);
    assert_says(output, "chmod 600");
}

#[tokio::test]
async fn a_database_user_must_be_able_to_create_tables() {
    let app = Setup::new().build().await;
    app.sql("CREATE ROLE sample_reader LOGIN; REVOKE CREATE ON SCHEMA public FROM PUBLIC").await;
    let url = app.deployment().get("database.url").replace("postgres@", "sample_reader@");
    app.configure(|it| it.set("database.url", url));
    assert_says(only_failure(&app).await, "may not create tables");
    assert_says(fails(&app, &["run"]).await, "GRANT CREATE ON DATABASE");

    // The fix that it gives is enough.
    app.sql(
        "DO $$ BEGIN EXECUTE format('GRANT CREATE ON DATABASE %I TO sample_reader', current_database()); END $$;
         GRANT CREATE ON SCHEMA public TO sample_reader",
    )
    .await;
    succeeds(&app, &["check"]).await;
    app.start_bot().await;
}

#[tokio::test]
async fn tls_settings_in_the_database_url_are_named() {
    let app = Setup::new().build().await;
    let url = app.deployment().get("database.url").to_owned();
    for (query, cause) in [
        ("sslmode=required", "sslmode in database.url must be disable, allow"),
        (
            "sslrootcert=/nowhere.pem",
            "sslrootcert in database.url names a file that does not exist",
        ),
        // Understood, and so it insists on TLS.
        ("sslrootcert=system", "server does not support TLS"),
    ] {
        app.configure(|it| it.set("database.url", format!("{url}&{query}")));
        assert_says(only_failure(&app).await, cause);
    }
}
