//! The pages: what they refuse, what they send, and how they treat names.

use futures_util::future::join_all;
use tokio::{
    io::{AsyncReadExt, AsyncWriteExt},
    net::TcpStream,
};

use crate::harness::*;

async fn ready(app: &TestApp) -> Member<'_> {
    let member = app.server().await.member();
    member.add_character("Balmung");
    member
}

async fn raw(app: &TestApp, request: &str) -> String {
    let mut stream = TcpStream::connect(app.deployment().get("web.listen")).await.unwrap();
    stream.write_all(request.as_bytes()).await.unwrap();
    let mut answer = Vec::new();
    _ = stream.read_to_end(&mut answer).await;
    String::from_utf8_lossy(&answer).into_owned()
}

#[tokio::test]
async fn replayed_guessed_and_expired_states_are_refused() {
    let app = TestApp::start().await;
    let member = ready(&app).await;
    let link = member.link().await;
    let used = app.browser.consent_until_callback(&link, &member.consent()).await;
    let late = app.browser.consent_until_callback(&link, &member.consent()).await;
    assert_eq!(app.browser.open(&used).await.status, 200);
    app.provider.traffic().clear();

    let base = app.url("/callback/central_archives");
    for url in
        [&used, &format!("{base}?code=x&state=guess"), &format!("{base}?code=x&state=%00"), &base]
    {
        assert_says(app.browser.open(url).await.text(), "can't be finished");
    }
    app.sql("UPDATE logins SET expires_at = now()").await;
    assert_says(app.browser.open(&late).await.text(), "expired");
    assert_eq!(app.provider.traffic().count(Match::any()), 0);
}

#[tokio::test]
async fn only_the_live_confirm_secret_confirms() {
    let app = TestApp::start().await;
    let member = ready(&app).await;
    let link = member.link().await;
    let form = app.browser.consent(&link, &member.consent()).await.form();

    for guess in ["guess", link.rsplit('/').next().unwrap()] {
        let action = app.url(&format!("/confirm/{guess}")).parse().unwrap();
        assert_eq!(app.browser.submit(&Form { action, ..form.clone() }).await.status, 404);
    }
    app.sql("UPDATE logins SET expires_at = now()").await;
    assert_says(app.browser.submit(&form).await.text(), "expired");
    assert_eq!(app.count("grants").await, 0);
}

#[tokio::test]
async fn one_invitation_links_once_however_many_browsers_opened_it() {
    let app = TestApp::start().await;
    let (member, stranger) = (ready(&app).await, ready(&app).await);
    let link = member.link().await;
    let theirs = app.browser.consent(&link, &stranger.consent()).await.form();
    app.browser.submit(&app.browser.consent(&link, &member.consent()).await.form()).await;

    assert_says(app.browser.submit(&theirs).await.text(), "This link has been used");
    assert_eq!(app.count("proofs").await, 1);
}

#[tokio::test]
async fn a_confirm_can_name_only_what_the_provider_returned() {
    let app = TestApp::start().await;
    let member = ready(&app).await;
    let withheld = member.add_character("Omega").lodestone_id;
    let form = member.confirm_page().await.form();

    for (field, value) in [
        ("character", withheld.to_string()),
        ("main", withheld.to_string()),
        ("character", "x".into()),
    ] {
        assert_says(
            app.browser.submit(&form.clone().append(field, value)).await.text(),
            "wasn't offered",
        );
    }
    assert_eq!(app.count("proofs").await, 0);
    assert_says(app.browser.submit(&form).await.text(), "You're verified");
}

#[tokio::test]
async fn every_response_keeps_its_url_private() {
    let app = TestApp::start().await;
    let member = ready(&app).await;
    let mut pages =
        vec![member.confirm_page().await, app.browser.open_once(&member.link().await).await];
    for path in ["/", "/privacy", "/style.css", "/healthz", "/nothing", "/callback/nobody"] {
        pages.push(app.browser.open(&app.url(path)).await);
    }
    for page in pages {
        let policy = page.header("content-security-policy").unwrap();
        assert!(
            policy.starts_with("default-src 'none'") && policy.contains("frame-ancestors 'none'")
        );
        assert_omits(policy, "unsafe");
        let others = ["x-frame-options", "referrer-policy", "cache-control", "set-cookie"]
            .map(|name| page.header(name));
        assert_eq!(
            others,
            [Some("DENY"), Some("no-referrer"), Some("no-store"), None],
            "{}",
            page.url
        );
    }
}

#[tokio::test]
async fn names_stay_text_in_pages_and_in_discord() {
    let app = TestApp::start().await;
    let server = app.server().await;
    let log = server.log_channel().await;
    app.discord.rename_guild(server.id, "<script>server</script>");
    app.settle_events().await;
    let member =
        Member { user: app.discord.add_member(server.id, "\"><i>user"), ..server.member() };
    let name = format!("<img src=x> @everyone <@{}> **b**\n# h'; --", server.owner);
    app.provider
        .add_character(member.account, Character::new(5, &name, World::new("<b>w", "`dc`", "na")));

    let (asked, page) = member.begin(&[], member.consent()).await;
    member.confirm(&asked, &page.form()).await;

    for page in [app.browser.open(page.url.as_str()).await, page] {
        assert_says(page.text(), "<script>server</script>");
        ["<script>", "<img src=x", "<i>", "<b>"]
            .iter()
            .for_each(|tag| assert_omits(&page.body, tag));
    }
    app.settle().await;
    let whois = server.run("whois", &[("member", Arg::User(member.user))]).await;
    for text in
        [asked.message().unwrap().to_string(), member.run("characters", &[]).await, whois, log()]
    {
        let text = text.split("\n[").next().unwrap();
        assert_says(text, "\\*\\*b\\*\\* \\# h");
        ["@everyone", "@sample_owner", &format!("<@{}", server.owner)]
            .iter()
            .for_each(|raw| assert_omits(text, raw));
    }
}

#[tokio::test]
async fn oversized_and_slow_requests_are_refused() {
    let app = TestApp::start().await;
    let post = |length: usize| {
        format!(
            "POST /confirm/x HTTP/1.1\r\nHost: h\r\nContent-Length: {length}\r\nConnection: close\r\n\r\n"
        )
    };
    let chunked = format!(
        "POST /confirm/x HTTP/1.1\r\nHost: h\r\nTransfer-Encoding: chunked\r\nConnection: close\r\n\r\n4001\r\n{}\r\n0\r\n\r\n",
        "a".repeat(0x4001)
    );
    let long_head = format!(
        "GET /link/{} HTTP/1.1\r\nHost: h\r\nConnection: close\r\n\r\n",
        "a".repeat(33_000)
    );
    let requests = [post(16 * 1024 + 1), chunked, long_head, post(10), "GET / HT".into()];

    let answers = join_all(requests.iter().map(|request| raw(&app, request))).await;

    let statuses: Vec<_> =
        answers.iter().map(|answer| answer.get(9..12).unwrap_or("closed")).collect();
    assert_eq!(statuses, ["413", "413", "431", "408", "closed"]);
    assert_says(&answers[0], "larger than 16 KB");
}

#[tokio::test]
async fn pending_links_are_limited_per_member_and_not_per_address() {
    let app = Setup::new().for_a_crowd().start().await;
    let member = ready(&app).await;
    let first = member.link().await;
    let replies = join_all((0..12).map(|_| member.run("verify", &[]))).await;
    assert_eq!(
        replies.iter().filter(|reply| reply.contains("You have 10 unused links")).count(),
        3
    );

    // Everyone here comes from one address, as they would through a reverse proxy.
    let opened = join_all((0..100).map(|_| app.browser.open_once(&first))).await;
    assert!(opened.iter().all(|page| page.status == 303));
    app.browser.open_once(&first).await;
    assert_eq!(app.count("logins").await, 20);
    member.server.verified_member("Omega").await;
}

#[tokio::test]
async fn an_abandoned_verification_is_cleaned_up() {
    let app = TestApp::start().await;
    let member = ready(&app).await;
    member.confirm_page().await;
    app.run_upkeep().await;
    assert_eq!(app.count("logins WHERE offer IS NOT NULL").await, 1);

    app.sql("UPDATE logins SET expires_at = now(); UPDATE invitations SET expires_at = now() - interval '1 hour'").await;
    app.run_upkeep().await;
    assert_eq!(app.count("logins").await + app.count("invitations").await, 0);
}

#[tokio::test]
async fn more_silent_connections_than_file_descriptors_keep_nobody_out() {
    let app = Setup::new().build().await;
    let mut limited = std::process::Command::new("/bin/sh");
    limited.args(["-c", "ulimit -n 128 && exec $0", BINARY]);
    app.spawn_command(&mut limited).ready().await;
    let server = app.server().await.with_world_rules(["Balmung"]).await;
    let mut silent = Vec::new();
    for _ in 0..200 {
        silent.push(
            tokio::net::TcpStream::connect(app.deployment().get("web.listen")).await.unwrap(),
        );
    }

    assert_eq!(server.verified_member("Balmung").await.roles(), ["Balmung"]);
    assert_omits(app.log(), "Too many open files");
}
