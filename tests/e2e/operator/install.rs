//! The binary needs no file beside it. `scripts/install-test.sh` runs this on installed copies.

use std::{env, fs, net::TcpListener, process::Command};

use super::support::*;
use crate::harness::*;

#[tokio::test]
async fn the_binary_alone_completes_a_verification() {
    let binary = env::var_os("INSTALLED_BINARY").unwrap_or(BINARY.into());
    let app = Setup::new().build().await;
    app.spawn_command(&mut Command::new(binary)).ready().await;

    verified_member(&app).await;

    assert_eq!(app.browser.open(&app.url("/style.css")).await.status, 200);
}

#[tokio::test]
async fn a_bot_for_codes_alone_goes_without_the_default_port() {
    // If this fails, something else has taken it.
    let _taken = TcpListener::bind("127.0.0.1:8080");
    let app = Setup::new().lodestone().build().await;
    app.configure(|it| it.unset("providers").unset("web.public_url").set("web.listen", ""));
    assert_says(succeeds(&app, &["check"]).await, "profile codes need no port");
    app.spawn_bot();
    app.wait_for_log("commands registered").await;
    let member = app.server().await.member();
    let character = member.add_character("Balmung").lodestone_id.to_string();
    assert_says(member.run("verify", &[("character", character.into())]).await, "aetherpass-");
    stop_bot(&app).await;

    for (key, value) in [
        ("web.listen", "127.0.0.1:8080"),
        ("web.public_url", "https://localhost"),
        ("api.enabled", "true"),
    ] {
        app.configure(|it| it.set(key, value));
        assert_says(fails(&app, &["run"]).await, "cannot listen on 127.0.0.1:8080");
        app.configure(|it| it.set(key, ""));
    }
}

#[tokio::test]
async fn it_writes_its_own_man_pages_and_completions() {
    let app = Setup::new().build().await;
    app.configure(|it| it.unset("discord"));
    let folder = tempfile::tempdir().unwrap();
    succeeds(&app, &["manual", text(folder.path())]).await;
    let page = |name| fs::read_to_string(folder.path().join(name)).unwrap();
    assert_says(page("aetherpass.1"), "/etc/aetherpass/config.toml");
    assert_says(page("aetherpass-restore.1"), r"\-\-without\-key");
    for shell in ["bash", "fish", "zsh"] {
        assert_says(succeeds(&app, &["completions", shell]).await, "operator-contact");
    }
}
