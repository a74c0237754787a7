//! Discord failing, refusing or changing underneath a sync.

use std::time::Duration;

use crate::harness::{permissions::*, *};

async fn ready(app: &TestApp) -> Member<'_> {
    let server = app.server().await.with_world_rules(["Balmung"]).await;
    server.map("verified", "Verified").await;
    let member = server.member();
    member.add_character("Balmung");
    member
}

#[tokio::test]
async fn a_429_is_waited_out_and_costs_no_attempt() {
    let app = TestApp::start().await;
    let member = ready(&app).await;
    for scope in [RateLimitScope::User, RateLimitScope::Shared, RateLimitScope::Global] {
        let limited = Reply::discord_rate_limit(scope, Duration::from_millis(30));
        app.discord.traffic().inject_times(Route::AddRole, 10, limited);
    }
    let last = app
        .discord
        .traffic()
        .hold_after(Match::route(Route::AddRole).path(member.server.role("Balmung")));

    let verifying = member.verify();
    let watching = async {
        last.reached().await;
        assert_eq!(
            (app.count("backlog").await, app.count("backlog WHERE attempts = 0").await),
            (1, 1)
        );
        last.release();
    };
    tokio::join!(verifying, watching);

    assert_eq!(
        (member.roles(), app.discord.traffic().count_status(429)),
        (vec!["Balmung".into(), "Verified".into()], 30)
    );
}

#[tokio::test]
async fn server_errors_and_lost_answers_are_retried() {
    let app = TestApp::start().await;
    let member = ready(&app).await;
    let traffic = app.discord.traffic();
    traffic.inject_times(
        Match::route(Route::GetMember).path(member.user),
        1,
        Reply::html_page(404),
    );
    traffic.inject_times(Route::AddRole, 1, Fault::LoseResponse);
    member.verify().await;
    assert_eq!(member.roles(), ["Balmung", "Verified"]);

    traffic.inject_times(Route::RemoveRole, 1, Reply::status(500));
    member.unlink().await;
    assert_eq!(member.roles(), NO_ROLES, "a role whose answer was lost is still in the ledger");
}

#[tokio::test]
async fn a_write_that_hangs_is_retried() {
    let app = TestApp::start().await;
    let member = ready(&app).await;
    app.discord.traffic().inject_times(Route::AddRole, 1, Fault::Hang);
    member.verify().await;
    assert_eq!(member.roles(), ["Balmung", "Verified"]);
}

#[tokio::test]
async fn a_role_above_the_bot_blocks_nothing_else_and_follows_once_mended() {
    let app = TestApp::start().await;
    let member = ready(&app).await;
    let (server, log) = (member.server, member.server.log_channel().await);
    app.discord.move_role(server.id, server.role("Verified"), BOT_ROLE_POSITION + 1);
    app.settle_events().await;

    assert_says(member.verify().await, "drag **Aetherpass** above it");
    assert_eq!(member.roles(), ["Balmung"]);
    assert_says(log(), "@Verified: it is above my own role");
    assert_says(server.run("status", &[]).await, "@Verified: it is above my own role");

    app.discord.move_role(server.id, server.role("Verified"), 1);
    member.wait_for_roles(&["Balmung", "Verified"]).await;
    assert_eq!(app.discord.traffic().count_status(403), 0);
}

#[tokio::test]
async fn a_removal_that_is_owed_outlasts_a_lost_permission() {
    let app = TestApp::start().await;
    let member = ready(&app).await;
    member.verify().await;
    app.discord.set_bot_permissions(member.server.id, SEND_MESSAGES);
    app.settle_events().await;

    member.revoke();
    app.recheck_and_settle().await;
    assert_eq!(member.server.requests(Route::RemoveRole), 0);
    assert_says(member.server.run("status", &[]).await, "I lack **Manage Roles**");

    app.discord.set_bot_permissions(member.server.id, BOT_DEFAULT);
    member.wait_for_roles(&[]).await;
}

#[tokio::test]
async fn a_role_deleted_in_the_middle_of_a_sync_does_not_block_the_others() {
    let app = TestApp::start().await;
    let member = ready(&app).await;
    let write = app.discord.traffic().hold_before(Route::AddRole);

    tokio::join!(member.verify(), async {
        write.reached().await;
        app.discord.delete_role(member.server.id, member.server.role("Verified"));
        write.release();
    });

    assert_eq!(
        (member.roles(), member.server.requests(Route::AddRole)),
        (vec!["Balmung".into()], 2)
    );
}

#[tokio::test]
async fn an_unexplained_refusal_is_recorded_and_not_repeated() {
    let app = TestApp::start().await;
    let first = ready(&app).await;
    let server = first.server;
    let refusal = app
        .discord
        .traffic()
        .inject(Route::AddRole, Reply::discord_error(403, 60003, "2FA required"));

    assert_says(first.verify().await, "Discord refused");
    let others = server.verified_members(4, "Balmung").await;
    assert_eq!(refusal.hits(), 6, "for three members, once for each role");
    assert_says(server.run("status", &[]).await, "2FA");

    refusal.clear();
    app.sql("UPDATE servers SET sweep_started_at = now() - interval '61 minutes'").await;
    app.run_upkeep().await;
    for member in others.into_iter().chain([first]) {
        member.wait_for_roles(&["Balmung", "Verified"]).await;
    }
}

#[tokio::test]
async fn a_moderators_changes_in_the_middle_of_a_sync_stay() {
    let app = TestApp::start().await;
    let member = ready(&app).await;
    member.give("Helper");
    let write = app.discord.traffic().hold_before(Route::AddRole);

    tokio::join!(member.verify(), async {
        write.reached().await;
        member.give("Muted");
        member.take("Helper");
        write.release();
    });
    app.settle_events().await;

    assert_eq!(member.roles(), ["Balmung", "Muted", "Verified"]);
}

#[tokio::test]
async fn an_unlink_in_the_middle_of_a_sync_is_not_lost() {
    let app = TestApp::start().await;
    let member = ready(&app).await;
    let write = app
        .discord
        .traffic()
        .hold_before(Match::route(Route::AddRole).path(member.server.role("Balmung")));
    app.browser.submit(&member.confirm_page().await.form()).await;
    write.reached().await;

    member.unlink_named("Sample Alpha").await;
    write.release();
    app.settle().await;

    assert_eq!((member.roles(), app.count("ledger").await), (vec![], 0));
}

#[tokio::test]
async fn an_earned_role_that_somebody_removes_comes_back() {
    let app = TestApp::start().await;
    let member = ready(&app).await;
    member.verify().await;
    member.edited_by_a_bot(&[], &["Balmung"]);
    member.wait_for_roles(&["Balmung", "Verified"]).await;
}

#[tokio::test]
async fn a_reply_that_cannot_be_edited_costs_no_role_and_is_dropped() {
    let app = TestApp::start().await;
    let member = ready(&app).await;
    let (_, page) = member.begin(&[], member.consent()).await;
    let gone = app
        .discord
        .traffic()
        .inject(Route::EditOriginal, Reply::discord_error(404, 10015, "Unknown Webhook"));

    app.browser.submit(&page.form()).await;
    app.settle().await;

    assert_eq!((member.roles().len(), gone.hits(), app.count("replies").await), (2, 1, 0));
}

#[tokio::test]
async fn start_up_waits_out_a_discord_outage() {
    let app = Setup::new().build().await;
    for route in [Route::Application, Route::GatewayBot, Route::Gateway, Route::RegisterCommands] {
        app.discord.traffic().inject_times(route, 1, Reply::html_page(502));
    }
    let outage = app.discord.traffic().inject(Route::CurrentUser, Reply::html_page(502));
    let bot = app.spawn_bot();
    outage.wait_for_hits(1).await;
    for (path, status) in [("/healthz", 200), ("/readyz", 503)] {
        assert_eq!(app.browser.open(&app.url(path)).await.status, status);
    }
    outage.clear();
    bot.ready().await;
    assert_says(app.server().await.run("help", &[]).await, "/verify");
}

#[tokio::test]
async fn a_ban_by_cloudflare_pauses_everything_and_for_longer_each_time() {
    let app = TestApp::start().await;
    let server = app.server().await;
    app.discord.add_members_silently(server.id, 3, &[]);
    let traffic = app.discord.traffic();
    for status in [403, 429] {
        traffic.inject_times(Route::AddRole, 1, Reply::html_page(status));
    }

    let guest = server.map("unverified", "Guest").await;

    let writes = traffic.requests(Route::AddRole);
    let (first, second) = (writes[1].at - writes[0].at, writes[2].at - writes[1].at);
    assert!(first >= Duration::from_secs(4) && second >= Duration::from_secs(8), "{writes:?}");
    let limited = traffic.requests(Match::any().path(server.id));
    assert_eq!(limited.iter().filter(|it| it.at > writes[0].at && it.at < writes[2].at).count(), 1);
    assert_eq!(app.discord.count_holders(server.id, guest), 4);
}

#[tokio::test]
async fn a_nickname_that_automod_refuses_names_the_member_and_stops_no_other() {
    let app = TestApp::start().await;
    let server = app.server().await.with_world_rules(["Balmung"]).await;
    server.run("settings nickname", &[("template", "{name}".into())]).await;
    let refused = server.member();
    app.discord.block_in_nicknames(server.id, &refused.add_character("Balmung").name);

    refused.verify().await;
    let other = server.verified_member("Balmung").await;

    assert_eq!((refused.roles(), refused.nickname()), (vec!["Balmung".into()], None));
    assert_eq!(other.nickname(), Some(other.character().name));
    let status = server.command("status", &[]).reply().await;
    assert_says(
        &status,
        &format!("the nickname of <@{}> (sample\\_member). Usually AutoMod", refused.user),
    );
    assert_omits(status, "Manage Nicknames");
}
