//! Values that Discord's schema allows and that libraries choke on.

use crate::harness::*;

#[tokio::test]
async fn everyone_at_position_minus_one_stops_nothing() {
    let app = TestApp::start().await;
    let server = app.server().await;
    app.discord.move_role(server.id, server.id, -1);
    server.map("world Balmung", "Balmung").await;
    assert_eq!(server.verified_member("Balmung").await.roles(), ["Balmung"]);
}

#[tokio::test]
async fn a_decoration_without_a_sku_costs_no_answer() {
    let app = TestApp::start().await;
    let server = app.server().await.with_world_rules(["Balmung"]).await;
    let member = server.member();
    member.add_character("Balmung");
    app.discord.decorate(member.user);

    member.verify().await;
    member.wait_for_roles(&["Balmung"]).await;
    let suggested = app.discord.autocomplete(server.id, member.user, "unlink", "character", "");
    assert_eq!(suggested.await.len(), 1);
    assert_says(server.run("whois", &[("member", Arg::User(member.user))]).await, "Sample Alpha");
    let menu = app.discord.user_command(server.id, server.owner, "Whois", member.user);
    assert_says(server.read(&menu).await, "Sample Alpha");
    assert_says(app.discord.dm_command(member.user, "help", &[]).reply().await, "/verify");
    assert_says(member.press("characters", "Hide Sample Alpha").await, "Show Sample Alpha");
}

#[tokio::test]
async fn a_decoration_without_a_sku_costs_no_event() {
    let app = TestApp::start().await;
    let server = app.server().await.with_world_rules(["Balmung"]).await;
    server.run("settings bans", &[("block", true.into())]).await;
    let member = server.verified_member("Balmung").await;
    app.discord.decorate(member.user);

    member.edited_by_a_bot(&[], &["Balmung"]);
    member.wait_for_roles(&["Balmung"]).await;
    app.discord.leave(server.id, member.user);
    app.wait_for_count("ledger", 0).await;
    app.discord.join(server.id, member.user);
    member.wait_for_roles(&["Balmung"]).await;
    app.discord.ban(server.id, member.user);
    app.wait_for_count("blocks", 1).await;
}

/// The bot's user is in READY, in each server's announcement, and in every message of its own.
#[tokio::test]
async fn the_bots_own_decoration_costs_no_session_and_repeats_no_reply() {
    let app = Setup::new().build().await;
    app.discord.decorate(app.discord.bot_id());
    app.start_bot().await;
    let server = app.server().await;

    let asked = server.command("privacy delete", &[]);
    server.go_ahead(&asked, "").await;
    assert!(app.bot().stop().await.success());

    assert_eq!(app.discord.traffic().count(Route::EditOriginal), 2);
}
