//! The operator decides which servers may use the bot.

use super::support::*;
use crate::harness::*;

const NOT_ALLOWED: &str = "has not allowed this server";

/// A stranger's server, once the bot has noticed that it is there.
async fn invited_to<'a>(app: &'a TestApp, name: &str) -> Server<'a> {
    let owner = app.discord.add_user("sample_stranger");
    let id = app.discord.add_guild(name, owner);
    app.wait_for_count(&format!("admissions WHERE server_id = {id} AND joined_at IS NOT NULL"), 1)
        .await;
    Server { app, id, owner }
}

async fn dm_about(operator: Member<'_>, server: Server<'_>) -> Message {
    let find = || {
        server
            .app
            .discord
            .dms(operator.user)
            .into_iter()
            .find(|dm| dm.contains(&server.id.to_string()))
    };
    eventually("the DM", async || find().is_some()).await;
    find().unwrap()
}

async fn wait_until_left(server: Server<'_>) {
    server
        .app
        .discord
        .wait_until("leaving", |discord| !discord.is_member(server.id, discord.bot_id()))
        .await;
    server
        .app
        .wait_for_count(
            &format!("admissions WHERE server_id = {} AND joined_at IS NOT NULL", server.id),
            0,
        )
        .await;
}

async fn wait_until_served(server: Server<'_>) {
    server
        .app
        .wait_for_count(&format!("servers WHERE id = {} AND removed_at IS NULL", server.id), 1)
        .await;
    assert_omits(server.run("roles list", &[]).await, NOT_ALLOWED);
}

#[tokio::test]
async fn with_approval_a_stranger_gets_one_sentence_until_the_operator_allows_them() {
    let app = Setup::new().set("discord.servers", "approved").start().await;
    let first = app.server().await;
    let operator = operator_in(first);
    app.tell_the_operator_of_servers(true).await;

    let stranger = invited_to(&app, "Sample @everyone **Strangers**").await;
    insta::assert_snapshot!(stranger.run("verify", &[]).await, @"Whoever runs this bot has not allowed this server to use it.");
    assert_says(stranger.run("setup", &[]).await, NOT_ALLOWED);
    assert_eq!(app.count("servers").await, 1);
    assert_says(app.log(), "joined a server");
    assert_says(succeeds(&app, &["servers", "list"]).await, "waiting");

    let dm = dm_about(operator, stranger).await;
    assert_says(&dm, r"\*\*Strangers");
    // A stranger can come by such a button only by forging it.
    let mut forged = first.command("privacy delete", &[]).reply().await;
    forged.buttons[0].custom_id = dm.buttons[0].custom_id.clone();
    assert_says(
        first.read(&app.discord.press(first.owner, &forged, 0)).await,
        "Only whoever runs this bot",
    );
    assert_says(app.discord.press(operator.user, &dm, "Allow").reply().await, "may use the bot");
    wait_until_served(stranger).await;

    let own = Server {
        app: &app,
        id: app.discord.add_guild("Sample Own", operator.user),
        owner: operator.user,
    };
    wait_until_served(own).await;

    let unanswered = invited_to(&app, "Sample Unanswered").await;
    app.sql("UPDATE admissions SET joined_at = joined_at - interval '7 days 1 minute'").await;
    wait_until_left(unanswered).await;
    assert_eq!(app.discord.traffic().count(Route::LeaveGuild), 1);
}

#[tokio::test]
async fn the_servers_that_are_there_when_approval_is_turned_on_need_none() {
    let app = Setup::new().alone().start().await;
    let known = app.server().await;
    stop_bot(&app).await;
    let owner = app.discord.add_user("sample_owner");
    let joined_meanwhile =
        Server { app: &app, id: app.discord.add_guild("Sample Meanwhile", owner), owner };

    app.configure(|deployment| deployment.set("discord.servers", "approved"));
    app.start_bot().await;
    wait_until_served(known).await;
    wait_until_served(joined_meanwhile).await;

    stop_bot(&app).await;
    let later = Server { app: &app, id: app.discord.add_guild("Sample Later", owner), owner };
    app.start_bot().await;
    app.wait_for_count("admissions WHERE standing = 'waiting'", 1).await;
    assert_says(later.run("verify", &[]).await, NOT_ALLOWED);
}

#[tokio::test]
async fn a_server_that_was_left_is_kept_out_until_it_is_allowed() {
    let app = Setup::new().alone().start().await;
    let operator = operator_in(app.server().await);
    app.tell_the_operator_of_servers(true).await;
    let server = invited_to(&app, "Sample Unwanted").await;
    wait_until_served(server).await;
    server.with_world_rules(["Balmung"]).await;
    let id = server.id.to_string();

    app.discord.press(operator.user, &dm_about(operator, server).await, "Leave").reply().await;
    wait_until_left(server).await;
    app.discord.add_bot(server.id);
    wait_until_left(server).await;
    assert_says(succeeds(&app, &["servers", "list"]).await, "refused");

    succeeds(&app, &["servers", "allow", &id]).await;
    app.discord.add_bot(server.id);
    wait_until_served(server).await;
    assert_eq!(app.count("rules").await, 1);

    assert_says(succeeds(&app, &["servers", "leave", &id]).await, "Sample Unwanted");
    wait_until_left(server).await;
}
