//! Servers and members coming and going.

use crate::harness::*;

async fn verified(app: &TestApp) -> Member<'_> {
    app.server().await.with_world_rules(["Balmung"]).await.verified_member("Balmung").await
}

#[tokio::test]
async fn rejoining_restores_roles_once_screening_is_passed() {
    let app = TestApp::start().await;
    let member = verified(&app).await;
    let (server, user) = (member.server.id, member.user);

    app.discord.leave(server, user);
    app.wait_for_count("ledger", 0).await;
    app.discord.join_pending(server, user);
    app.settle_events().await;
    assert_eq!(member.roles(), NO_ROLES);

    app.discord.pass_screening(server, user);
    member.wait_for_roles(&["Balmung"]).await;
    app.discord.leave(server, user);
    app.discord.join(server, user);
    member.wait_for_roles(&["Balmung"]).await;
}

#[tokio::test]
async fn an_outage_is_not_a_removal() {
    let app = TestApp::start().await;
    let member = verified(&app).await;
    app.discord.start_outage(member.server.id);
    app.restart().await;
    member.revoke();
    app.recheck_with_second_look().await;
    assert_eq!(app.count("servers WHERE removed_at IS NULL").await, 1);

    app.discord.end_outage(member.server.id);
    member.wait_for_roles(&[]).await;
    assert_eq!(app.count("rules").await, 1);
}

#[tokio::test]
async fn a_removal_keeps_the_settings_for_thirty_days() {
    let app = TestApp::start().await;
    let member = verified(&app).await;
    let id = member.server.id;
    let remove_for = async |time: &str| {
        app.discord.remove_bot(id);
        app.wait_for_count("servers WHERE removed_at IS NOT NULL", 1).await;
        app.sql(&format!("UPDATE servers SET removed_at = now() - interval '{time}'")).await;
        app.run_upkeep().await;
    };

    remove_for("29 days").await;
    member.transfer_to("Omega");
    app.recheck_and_settle().await;
    app.discord.add_bot(id);
    member.wait_for_roles(&[]).await;
    assert_eq!(app.count("rules").await, 1);

    remove_for("30 days 1 minute").await;
    assert_eq!(
        app.count("servers").await + app.count("rules").await + app.count("shares").await,
        0
    );
    assert_eq!(app.count("proofs").await, 1);
}

#[tokio::test]
async fn what_happened_while_offline_is_caught_up_at_start_up() {
    let app = TestApp::start().await;
    let member = verified(&app).await;
    let server = member.server.with_world_rules(["Omega"]).await;
    let (leaver, abandoned) = (server.verified_member("Balmung").await, app.server().await);
    server.map("unverified", "Guest").await;
    app.bot().stop().await;

    member.edited_by_a_bot(&[], &["Balmung"]);
    let newcomer = server.member();
    app.discord.leave(server.id, leaver.user);
    app.discord.delete_role(server.id, server.role("Omega"));
    app.discord.remove_bot(abandoned.id);
    app.start_bot().await;

    member.wait_for_roles(&["Balmung"]).await;
    newcomer.wait_for_roles(&["Guest"]).await;
    app.wait_for_count(
        &format!("servers WHERE id = {} AND removed_at IS NOT NULL", abandoned.id),
        1,
    )
    .await;
    app.settle().await;
    assert_eq!(app.count(&format!("ledger WHERE user_id = {}", leaver.user)).await, 0);
    assert_eq!(app.count("rules").await, 2);
}

#[tokio::test]
async fn the_daily_sweep_catches_what_no_event_told() {
    let app = TestApp::start().await;
    let server = app.server().await;
    let guest = server.map("unverified", "Guest").await;
    app.discord.add_members_silently(server.id, 3, &[]);

    app.sql("UPDATE servers SET sweep_started_at = now() - interval '25 hours'").await;
    app.run_upkeep().await;
    app.settle().await;

    assert_eq!(app.discord.count_holders(server.id, guest), 4);
}

#[tokio::test]
async fn without_the_members_intent_all_that_can_work_does() {
    let app = Setup::new().discord(|options| options.members_intent = false).start().await;
    let server = app.server().await;
    let member = server.verified_member("Balmung").await;
    server.map("world Balmung", "Balmung").await;
    assert_eq!(member.roles(), ["Balmung"]);

    let unverified = [("role", Arg::Role(server.role("Guest")))];
    for (line, args) in [
        ("status", &[][..]),
        ("roles preview", &[]),
        ("settings strict", &[("enabled", true.into())]),
        ("roles unverified", &unverified),
    ] {
        assert_says(server.run(line, args).await, "**Server Members Intent**");
    }
    member.edited_by_a_bot(&[], &["Balmung"]);
    let synced =
        server.command("roles sync", &[]).wait_for(|reply| reply.contains("finished")).await;
    assert_says(synced, "only members who have verified");
    assert_eq!(member.roles(), ["Balmung"]);

    member.revoke();
    app.recheck_and_settle().await;
    assert_eq!(member.roles(), ["Guest"]);
}

#[tokio::test]
async fn a_quick_kick_and_invite_is_not_left_as_a_removal() {
    let app = TestApp::start().await;
    let member = verified(&app).await;
    let slow = app.discord.traffic().hold_after(Route::GetGuild);
    app.discord.remove_bot(member.server.id);
    slow.reached().await;
    app.discord.add_bot(member.server.id);
    app.settle_events().await;

    slow.release();
    app.wait_for_log("removed from a server").await;

    assert_eq!(app.count("servers WHERE removed_at IS NOT NULL").await, 0);
}

#[tokio::test]
async fn a_server_that_invited_the_bot_back_while_it_was_off_loses_nothing() {
    let app = TestApp::start().await;
    let id = verified(&app).await.server.id;
    app.discord.remove_bot(id);
    app.wait_for_count("servers WHERE removed_at IS NOT NULL", 1).await;
    app.bot().stop().await;
    app.discord.add_bot(id);
    app.sql("UPDATE servers SET removed_at = now() - interval '31 days'").await;

    // Upkeep comes before the gateway has said anything.
    app.discord.refuse_connections(true);
    app.spawn_bot();

    app.wait_for_count("servers WHERE removed_at IS NOT NULL", 0).await;
    assert_eq!(app.count("rules").await, 1);
}

#[tokio::test]
async fn a_refusal_that_does_not_speak_of_the_server_deletes_nothing() {
    let app = TestApp::start().await;
    let member = verified(&app).await;
    app.discord.remove_bot(member.server.id);
    app.wait_for_count("servers WHERE removed_at IS NOT NULL", 1).await;
    let blocked = Reply::discord_error(403, 40333, "internal network error");
    let fault = app.discord.traffic().inject(Match::any(), blocked);
    app.sql("UPDATE servers SET removed_at = now() - interval '31 days'").await;

    app.run_upkeep().await;
    assert_eq!(app.count("rules").await, 1);

    fault.clear();
    eventually("the deletion", async || {
        app.run_upkeep().await;
        app.count("rules").await == 0
    })
    .await;
}
