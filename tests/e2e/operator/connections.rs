//! Each connection that `run` needs is tried by `check`, and one that fails is named with its cause.

use super::support::*;
use crate::harness::*;

fn closed_port() -> String {
    format!("127.0.0.1:{}", free_port())
}

fn finding<'a>(output: &'a str, subject: &str) -> &'a str {
    let line = output.lines().find(|line| line.starts_with(&format!("FAIL  {subject}:")));
    line.unwrap_or_else(|| panic!("{subject} did not fail:\n{output}"))
}

/// Points Discord, a provider and the Lodestone at one origin, and expects the same cause of each.
async fn assert_all_fail(app: &TestApp, origin: &str, cause: &str) {
    app.configure(|it| {
        it.set("discord.api_url", origin)
            .set("providers.central_archives.token_url", format!("{origin}/token"))
            .set("lodestone.url", origin)
    });
    let output = fails(app, &["check"]).await;
    for subject in ["Discord token", "Central Archives", "Lodestone"] {
        assert_says(finding(&output, subject), cause);
    }
    assert_omits(output, "hunter2");
}

#[tokio::test]
async fn the_cause_of_a_failed_connection_is_named() {
    let app = Setup::new().lodestone().build().await;
    for (origin, cause) in [
        (format!("https://{}", closed_port()), "Connection refused"),
        (app.discord.url().replace("http:", "https:"), "received corrupt message"),
        (BadCertificate::Expired.serve().await, "certificate expired"),
        (BadCertificate::SelfSigned.serve().await, "invalid peer certificate"),
    ] {
        assert_all_fail(&app, &origin, cause).await;
    }
    app.spawn_bot();
    app.wait_for_log("Discord gave no answer: it could not be reached").await;
    assert_says(app.log(), "invalid peer certificate");
}

#[tokio::test]
async fn a_proxy_that_fails_is_named_without_its_password() {
    let (app, origin) = (Setup::new().lodestone().build().await, closed_port());
    let use_proxy = |name, address: &str| {
        app.configure(|it| it.set_variable(name, format!("http://sample:hunter2@{address}")));
    };
    use_proxy("HTTPS_PROXY", &closed_port());
    assert_all_fail(&app, &format!("https://{origin}"), "through the proxy http://127.0.0.1").await;

    let proxy = Lodestone::start().await;
    use_proxy("HTTPS_PROXY", proxy.url().trim_start_matches("http://"));
    for (status, cause) in [(407, "proxy authorization required"), (403, "tunnel error")] {
        let refusal = proxy.traffic().inject(Match::any(), Reply::status(status));
        assert_all_fail(&app, &format!("https://{origin}"), cause).await;
        refusal.clear();
    }

    use_proxy("HTTP_PROXY", &closed_port());
    assert_all_fail(&app, &format!("http://{origin}"), "through the proxy http://127.0.0.1").await;
}

#[tokio::test]
async fn a_proxy_that_the_gateway_ignores_is_pointed_out() {
    let app = Setup::new().build().await;
    // Discord stands in for the proxy, which is then the only way to this `api_url`.
    let proxy = app.discord.url();
    app.configure(|it| {
        it.set("discord.api_url", format!("http://localhost:{}", free_port()))
            .set_variable("HTTP_PROXY", proxy.replace("//", "//sample:hunter2@"))
            .set_variable("NO_PROXY", "127.0.0.1")
    });
    let output = succeeds(&app, &["check"]).await;
    assert_says(&output, &format!("warn  proxy: requests to Discord go through {proxy}, but"));
    assert_omits(output, "hunter2");

    app.discord.refuse_connections(true);
    assert_says(only_failure(&app).await, "open websockets to it without the proxy");
}

#[tokio::test]
async fn what_keeps_the_bot_from_the_gateway_is_named() {
    let app = Setup::new().build().await;
    app.discord.refuse_connections(true);
    assert_says(only_failure(&app).await, "Let this machine open websockets to it,");

    app.discord.refuse_connections(false);
    app.configure(|it| it.set("discord.shards", "0-1"));
    assert_says(only_failure(&app).await, "names shard 1, but Discord recommends 1 shard");

    app.discord.set_identifies_left(3);
    assert_says(only_failure(&app).await, "almost no logins are left today");
}

#[tokio::test]
async fn a_port_must_be_free_or_held_by_this_bot() {
    let app = Setup::new().set("metrics.listen", closed_port()).build().await;
    let (own, stranger) = (app.deployment(), Lodestone::start().await);
    let taken = stranger.url().replace("http://", "");
    for key in ["web.listen", "metrics.listen"] {
        app.configure(|it| it.set(key, &taken));
        assert_says(
            only_failure(&app).await,
            &format!("{key}: cannot listen on {taken}: something"),
        );
        app.configure(|it| it.set(key, own.get(key)));
    }

    app.start_bot().await;
    assert_says(succeeds(&app, &["check"]).await, "in use, as it is while the bot runs");
}
