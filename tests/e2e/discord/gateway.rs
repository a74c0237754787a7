//! The gateway dropping, going quiet and refusing. There is one session for each shard afterwards.

use std::time::{Duration, Instant};

use crate::harness::*;

async fn verified(app: &TestApp) -> Member<'_> {
    app.server().await.with_world_rules(["Balmung"]).await.verified_member("Balmung").await
}

/// Takes the member's role, which comes back only if the bot hears of it or starts a new session.
async fn assert_hears(member: Member<'_>) {
    member.edited_by_a_bot(&[], &["Balmung"]);
    let discord = &member.server.app.discord;
    discord.wait_for_roles(member.server.id, member.user, &["Balmung"]).await;
}

fn sessions_and_identifies(app: &TestApp) -> (usize, usize) {
    let stats = app.discord.gateway_stats();
    (stats.connected, stats.identifies)
}

/// The bot acts on the last of a member's updates. Here only that one shows a role missing.
#[tokio::test]
async fn a_burst_of_updates_is_heard_in_order() {
    let app = TestApp::start().await;
    let server = app.server().await;
    app.discord.set_limit(Bucket::MemberRoles, Limit::new(100, Duration::from_secs(1)));
    let guest = server.map("unverified", "Guest").await;
    app.settle_events().await;

    for user in app.discord.add_members_silently(server.id, 20, &[guest]) {
        (0..100).for_each(|n| app.discord.set_nick(server.id, user, Some(&n.to_string())));
        app.discord.take_role(server.id, user, guest);
    }

    app.discord.wait_until("every role back", |it| it.count_holders(server.id, guest) == 21).await;
}

#[tokio::test]
async fn a_dropped_connection_is_resumed() {
    let app = TestApp::start().await;
    let member = verified(&app).await;
    for (resumes, code) in (1..).zip([4000, 1001, 4008]) {
        app.discord.close_connections(code);
        assert_hears(member).await;
        assert_eq!(app.discord.gateway_stats().resumes, resumes);
    }
    assert_eq!(sessions_and_identifies(&app), (1, 1));
}

#[tokio::test]
async fn requests_for_a_heartbeat_and_to_reconnect_are_followed() {
    let app = TestApp::start().await;
    let member = verified(&app).await;
    let before = app.discord.gateway_stats().heartbeats;
    (0..3).for_each(|_| app.discord.request_heartbeats());
    app.discord.wait_for_gateway(|stats| stats.heartbeats >= before + 3).await;

    app.discord.request_reconnects();
    app.discord.wait_for_gateway(|stats| stats.resumes == 1).await;
    assert_hears(member).await;
    assert_eq!(sessions_and_identifies(&app), (1, 1));
}

#[tokio::test]
async fn a_connection_that_goes_quiet_is_replaced() {
    let app =
        Setup::new().discord(|it| it.heartbeat_interval = Duration::from_secs(1)).start().await;
    let member = verified(&app).await;
    app.discord.wait_for_gateway(|stats| stats.heartbeats >= 2).await;
    app.discord.silence_connections();
    assert_hears(member).await;
    assert_eq!(sessions_and_identifies(&app), (1, 1));
}

#[tokio::test]
async fn a_session_that_discord_ends_is_replaced() {
    let app = TestApp::start().await;
    let member = verified(&app).await;
    app.discord.close_connections(4003);
    assert_hears(member).await;
    assert_eq!(sessions_and_identifies(&app), (1, 2));

    app.discord.invalidate_sessions();
    assert_hears(member).await;
    assert_eq!(sessions_and_identifies(&app), (1, 3));
}

#[tokio::test]
async fn when_discord_wants_more_shards_they_replace_the_old_one() {
    let app = TestApp::start().await;
    let member = verified(&app).await;
    app.discord.recommend_shards(2);
    app.discord.close_connections(4011);
    app.discord.wait_for_gateway(|stats| stats.connected == 2).await;
    assert_hears(member).await;
    assert_eq!(sessions_and_identifies(&app), (2, 3));
}

#[tokio::test]
async fn a_close_that_only_the_operator_can_mend_stops_the_bot_with_the_fix() {
    for (code, fix) in [
        (4004, "Reset it under Bot"),
        (4011, "Raise discord.shard_count"),
        (4014, "Start again to run without it"),
    ] {
        let app = Setup::new().set("discord.shard_count", 1).start().await;
        app.discord.close_connections(code);
        app.wait_for_log(fix).await;
        assert_eq!(sessions_and_identifies(&app), (0, 1));
    }
}

#[tokio::test]
async fn the_last_identifies_of_the_day_are_not_spent() {
    let app = Setup::new().build().await;
    app.discord.set_identifies_left(3);
    app.spawn_bot();
    app.wait_for_log("almost no gateway logins are left").await;
    assert_eq!(sessions_and_identifies(&app), (0, 0));
}

#[tokio::test]
async fn a_session_that_outlasts_an_outage_is_resumed() {
    let app = TestApp::start().await;
    let member = verified(&app).await;
    let before = app.discord.gateway_stats().connection_attempts;
    app.discord.refuse_connections(true);
    app.discord.drop_connections();
    app.discord.wait_for_gateway(|stats| stats.connection_attempts >= before + 3).await;
    app.wait_for_log("the connection failed: ").await;
    assert_says(app.log(), "503");

    app.discord.refuse_connections(false);
    assert_hears(member).await;
    assert_eq!(sessions_and_identifies(&app), (1, 1));
}

async fn assert_a_new_session_follows(cut: ResumeCut) {
    let app = TestApp::start().await;
    let member = verified(&app).await;
    app.discord.cut_resumes(cut);
    app.discord.drop_connections();

    app.discord.wait_for_gateway(|stats| stats.identifies == 2).await;

    assert_hears(member).await;
    assert_eq!(app.discord.gateway_stats().resume_attempts, 3);
    assert_eq!(sessions_and_identifies(&app), (1, 2));
}

#[tokio::test]
async fn resumes_that_are_cut_off_give_way_to_a_new_session() {
    tokio::join!(
        assert_a_new_session_follows(ResumeCut::BeforeReplay),
        assert_a_new_session_follows(ResumeCut::AfterReplay),
    );
}

#[tokio::test]
async fn an_event_of_19_megabytes_is_read() {
    let app = TestApp::start().await;
    let (large, member) = (app.server().await, verified(&app).await);
    let guest = large.map("unverified", "Guest").await;
    app.discord.add_members_silently(large.id, 1, &[]);

    app.discord.enlarge_guild(large.id, 19_000_000);

    app.discord.wait_until("its sweep", |it| it.count_holders(large.id, guest) == 2).await;
    assert_says(member.run("help", &[]).await, "/verify");
    assert_eq!((sessions_and_identifies(&app), app.discord.gateway_stats().resumes), ((1, 1), 0));
}

/// Ends the session, and refuses connections for three attempts and at least this long.
async fn assert_one_session_after_an_outage(length: Duration) {
    let app =
        Setup::new().discord(|it| it.heartbeat_interval = Duration::from_secs(4)).start().await;
    let member = verified(&app).await;
    let (began, before) = (Instant::now(), app.discord.gateway_stats().connection_attempts);
    let attempts = || app.discord.gateway_stats().connection_attempts - before;
    app.discord.refuse_connections(true);
    app.discord.drop_sessions();
    member.edited_by_a_bot(&[], &["Balmung"]);
    eventually("unready", async || app.browser.open(&app.url("/readyz")).await.status == 503).await;
    while attempts() < 3 || began.elapsed() < length {
        let so_far = attempts();
        eventually("another attempt", async || attempts() > so_far).await;
    }

    app.discord.refuse_connections(false);
    member.wait_for_roles(&["Balmung"]).await;
    // Two heartbeats give any other attempt that was under way the time to connect too.
    let beats = app.discord.gateway_stats().heartbeats;
    app.discord.wait_for_gateway(|stats| stats.heartbeats >= beats + 2).await;

    assert_eq!(sessions_and_identifies(&app), (1, 2));
    assert!(attempts() as u64 <= 6 + began.elapsed().as_secs() / 5, "{} attempts", attempts());
    assert_says(member.run("help", &[]).await, "/verify");
}

#[tokio::test]
async fn an_outage_is_retried_without_hammering_and_leaves_one_session() {
    assert_one_session_after_an_outage(Duration::ZERO).await;
}

#[tokio::test]
#[ignore = "takes three minutes"]
async fn an_outage_of_145_seconds_leaves_one_session() {
    assert_one_session_after_an_outage(Duration::from_secs(145)).await;
}
