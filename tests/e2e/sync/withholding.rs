//! Staff have the last word: what they take stays off, and all else is repaired.

use std::time::Duration;

use aetherpass_sandbox::{
    AuditOrder,
    permissions::{BOT_DEFAULT, MANAGE_ROLES, VIEW_AUDIT_LOG},
};

use crate::harness::*;

const BOTH: [&str; 2] = ["Balmung", "Verified"];

async fn verified(server: Server<'_>) -> Member<'_> {
    server.with_world_rules(["Balmung"]).await.map("verified", "Verified").await;
    let member = server.verified_member("Balmung").await;
    server.app.settle_events().await;
    member
}

/// Another bot that acts within three seconds of a role being given is taken to have a stale list.
async fn verified_a_while_ago(server: Server<'_>) -> Member<'_> {
    let member = verified(server).await;
    tokio::time::sleep(Duration::from_millis(3100)).await;
    member
}

async fn without_audit_log(app: &TestApp) -> Server<'_> {
    let server = app.server().await;
    app.discord.set_bot_permissions(server.id, BOT_DEFAULT & !VIEW_AUDIT_LOG);
    app.settle_events().await;
    server
}

/// Tries all that makes the bot look at the member again, and returns their roles.
async fn after_every_nudge(member: Member<'_>) -> Vec<String> {
    let app = member.server.app;
    app.settle_events().await;
    member.refresh().await;
    member.verify().await;
    member.server.run("roles sync", &[]).await;
    app.settle_events().await;
    member.roles()
}

#[tokio::test]
async fn a_role_taken_by_hand_stays_off_until_staff_who_may_give_it_say_so() {
    let app = TestApp::start().await;
    for order in [AuditOrder::EntryFirst, AuditOrder::MemberFirst] {
        let server = app.server().await;
        app.discord.set_audit_order(server.id, order);
        let member = verified(server).await;
        let log = server.add_log_channel().await;

        member.take("Verified");

        assert_eq!(after_every_nudge(member).await, ["Balmung"], "{order:?}");
        assert_says(member.refresh().await, "@Verified was taken away");
        assert_says(server.run("roles explain", &[member.arg()]).await, "@Verified was taken away");
        let line =
            app.discord.messages(log).into_iter().find(|post| !post.buttons.is_empty()).unwrap();
        assert_says(
            app.discord.render(line.clone()),
            "@sample_moderator took @Verified from @sample_member",
        );

        app.discord.move_role(server.id, server.role("Verified"), 20);
        let press =
            async |user| server.read(&app.discord.press(user, &line, "Give Verified back")).await;
        assert_says(
            press(server.staff(MANAGE_ROLES, 10).user).await,
            "not below your own highest role",
        );
        assert_says(press(member.user).await, "Manage Roles");
        assert_says(press(server.owner).await, "released what was withheld");
        member.wait_for_roles(&BOTH).await;
        assert_says(press(server.owner).await, "isn't withheld any more");
    }
}

async fn a_jail_stands_until_its_role_is_taken(server: Server<'_>) {
    let (app, member) = (server.app, verified_a_while_ago(server).await);
    let log = server.log_channel().await;

    member.edited_by_a_bot(&[], &BOTH);
    app.wait_for_count("ledger WHERE repair_at > now()", 2).await;
    member.edited_by_a_bot(&["Jailed"], &[]);

    assert_eq!(after_every_nudge(member).await, ["Jailed"]);
    assert_says(log(), "@sample_member (sample\\_member) lost @Verified and gained @Jailed");
    assert_says(member.refresh().await, "Access was swapped for @Jailed");
    app.discord.leave(server.id, member.user);
    member.join(server);
    assert_eq!(after_every_nudge(member).await, NO_ROLES);
    assert_eq!(server.requests(Route::AddRole), 2);

    member.edited_by_a_bot(&["Jailed"], &[]);
    member.edited_by_a_bot(&[], &["Jailed"]);
    member.wait_for_roles(&BOTH).await;
}

#[tokio::test]
async fn a_mute_bots_jail_stands_with_no_setting() {
    let app = TestApp::start().await;
    a_jail_stands_until_its_role_is_taken(app.server().await).await;
    assert_eq!(app.count("seen_roles").await, 0);
}

#[tokio::test]
async fn so_it_does_without_view_audit_log() {
    let app = TestApp::start().await;
    let server = without_audit_log(&app).await;
    a_jail_stands_until_its_role_is_taken(server).await;
    assert_says(
        server.run("status", &[]).await,
        "Without **View Audit Log** I recognise only mutes",
    );
}

#[tokio::test]
async fn what_staff_did_while_the_bot_was_off_stands() {
    let app = TestApp::start().await;
    let jailed = verified_a_while_ago(app.server().await).await;
    let demoted = jailed.server.verified_member("Balmung").await;
    let unseen = verified_a_while_ago(without_audit_log(&app).await).await;
    app.bot().stop().await;

    let bystander = jailed.server.member();
    for _ in 0..60 {
        bystander.give("Friend");
        bystander.take("Friend");
    }
    jailed.edited_by_a_bot(&["Jailed"], &BOTH);
    unseen.edited_by_a_bot(&["Jailed"], &BOTH);
    demoted.take("Balmung");
    app.start_bot().await;
    app.wait_for_count("withheld_roles", 3).await;
    app.settle_events().await;

    assert_eq!(
        [jailed, unseen, demoted].map(|member| member.roles()),
        [["Jailed"], ["Jailed"], ["Verified"]]
    );
}

#[tokio::test]
async fn a_stale_list_is_repaired_at_once_and_any_other_removal_after_the_wait() {
    let app = TestApp::start().await;
    let member = verified_a_while_ago(app.server().await).await;

    app.discord.edit_roles(
        member.server.id,
        member.user,
        member.user,
        &[],
        &[member.server.role("Verified")],
    );
    app.wait_for_count("ledger WHERE repair_at > now() + interval '5 seconds'", 1).await;
    assert_says(member.refresh().await, "Somebody has just removed @Verified");
    member.wait_for_roles(&BOTH).await;

    member.edited_by_a_bot(&["Newcomer"], &["Verified"]);
    let mut waited = 0;
    eventually("the repair", async || {
        waited += app
            .count("backlog WHERE not_before > now() + interval '2 seconds' AND expected IS NULL")
            .await;
        member.roles() == ["Balmung", "Newcomer", "Verified"]
    })
    .await;
    assert_eq!((waited, app.count("withheld_roles").await), (0, 0));
}

#[tokio::test]
async fn a_repair_that_was_made_before_the_evidence_came_is_taken_back() {
    let app = TestApp::start().await;
    let member = verified(app.server().await).await;
    app.discord.refuse_connections(true);
    app.discord.drop_connections();

    member.take("Verified");
    app.sql(&format!("UPDATE servers SET sweep_after = 0 WHERE id = {}", member.server.id)).await;
    let job = format!(r#"{{"kind":"sync","server":{}}}"#, member.server.id);
    app.run_job(&format!("sync:{}", member.server.id), &job).await;
    member.wait_for_roles(&BOTH).await;
    app.discord.refuse_connections(false);

    member.wait_for_roles(&["Balmung"]).await;
}

#[tokio::test]
async fn a_withholding_ends_with_its_rule_the_jails_role_the_members_data_or_a_word_in_status() {
    let app = TestApp::start().await;
    let server = app.server().await;
    let member = verified(server).await;
    let log = server.add_log_channel().await;
    let jail = async || {
        member.give("Jailed");
        member.take("Verified");
        app.wait_for_count("withheld_roles WHERE jail_role IS NOT NULL", 1).await;
    };

    member.take("Balmung");
    app.wait_for_count("withheld_roles", 1).await;
    server.run("roles remove", &[("rule", "world Balmung".into())]).await;
    server.map("world Balmung", "Balmung").await;
    member.wait_for_roles(&BOTH).await;

    jail().await;
    app.discord.delete_role(server.id, server.role("Jailed"));
    member.wait_for_roles(&BOTH).await;

    jail().await;
    let status = server.command("status", &[]);
    assert_says(server.read(&status).await, "Roles withheld by staff:** 1 member (@sample_member)");
    server
        .go_ahead(&status.press("Give all withheld roles back"), "released the withheld roles of 1")
        .await;
    member.wait_for_roles(&["Balmung", "Jailed", "Verified"]).await;

    member.take("Jailed");
    jail().await;
    app.settle().await;
    let line = app.discord.messages(log).pop().unwrap();
    let pressed = app.discord.press(server.owner, &line, "Set the mute role as the exempt role");
    assert_says(server.read(&pressed).await, "Holders of @Jailed are given nothing new");
    let export = member.command("privacy export", &[]).reply().await;
    assert_says(String::from_utf8_lossy(&export.files[0].bytes), "jail_role");
    member.press("privacy delete", "Delete everything").await;
    assert_eq!(app.count("withheld_roles").await, 0);
    member.verify().await;
    assert_eq!(member.roles(), ["Jailed"]);
}
