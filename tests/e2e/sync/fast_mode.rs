//! `/settings speed`: whole members in one request, and what that can undo.

use std::time::Duration;

use crate::harness::{permissions::*, *};

const ALL_ROLES: [&str; 3] = ["Balmung", "Crystal", "Verified"];

async fn turn_on(server: Server<'_>) {
    server.app.discord.permit_role_lists(server.id);
    server.go_ahead(&server.command("settings speed", &[("mode", "fast".into())]), "is on").await;
}

async fn fast_server(app: &TestApp) -> Server<'_> {
    let server = app.server().await.with_world_rules(["Balmung"]).await;
    server.map("verified", "Verified").await;
    server.map("datacenter Crystal", "Crystal").await;
    turn_on(server).await;
    server
}

/// Somebody who is still owed roles after the role bucket has run empty for this long.
async fn held_up(server: Server<'_>, seconds: u64) -> Applicant<'_> {
    let applicant = server.applicants(1, "Balmung").await.remove(0);
    let limited = Reply::discord_rate_limit(RateLimitScope::User, Duration::from_secs(seconds));
    let first_write = Match::route(Route::AddRole).path(applicant.member.user);
    server.app.discord.traffic().inject_times(first_write, 1, limited);
    applicant
}

#[tokio::test]
async fn it_is_explained_first_and_needs_both_permissions_and_the_intent() {
    let app = TestApp::start().await;
    let server = app.server().await;
    let fast = [("mode", "fast".into())];
    for held in [MANAGE_GUILD, MANAGE_ROLES] {
        let refusal = server.staff(held, 5).run("settings speed", &fast).await;
        assert_says(refusal, "**Manage Server** and **Manage Roles**");
    }

    assert_says(server.run("settings speed", &fast).await, "it stays undone");
    assert_says(server.run("settings show", &[]).await, "`/settings speed`: safe");
    turn_on(server).await;
    assert_says(server.run("settings show", &[]).await, "`/settings speed`: fast");
    assert_says(server.run("settings speed", &[("mode", "safe".into())]).await, "Safe mode is on");
    assert_eq!(app.count("servers WHERE settings -> 'fast' = 'true'").await, 0);

    app.discord.set_members_intent(false);
    app.restart().await;
    assert_says(server.run("settings speed", &fast).await, "Fast mode needs the list of members");
}

#[tokio::test]
async fn a_member_is_written_whole_only_while_the_role_bucket_is_empty() {
    let app = TestApp::start().await;
    let server = fast_server(&app).await;
    let unhurried = server.applicants(1, "Balmung").await.remove(0);
    unhurried.confirm().await;
    app.settle().await;
    assert_eq!((server.requests(Route::AddRole), server.requests(Route::EditMember)), (3, 0));

    server.run("settings nickname", &[("template", "{name}".into())]).await;
    let applicant = held_up(server, 3600).await;
    let member = applicant.member;
    member.give("Helper");
    app.settle_events().await;
    applicant.confirm().await;
    app.settle().await;

    assert_eq!(member.roles(), ["Balmung", "Crystal", "Helper", "Verified"]);
    assert_eq!(member.nickname(), Some(member.character().name));
    let requests = app.discord.traffic().requests(Match::any().path(member.user));
    let routes: Vec<_> = requests.iter().map(|request| request.route).collect();
    assert_eq!(routes, [Route::GetMember, Route::AddRole, Route::GetMember, Route::EditMember]);
    app.wait_for_count("overwrites", 0).await;
    assert_eq!(app.count(&format!("ledger WHERE user_id = {}", member.user)).await, 3);
}

#[tokio::test]
async fn somebody_who_has_just_joined_is_never_written_whole() {
    let app = TestApp::start().await;
    let server = fast_server(&app).await;
    let applicant = held_up(server, 4).await;
    app.discord.leave(server.id, applicant.member.user);
    applicant.member.join(server);

    applicant.confirm().await;
    applicant.member.wait_for_roles(&ALL_ROLES).await;

    assert_eq!(server.requests(Route::EditMember), 0);
}

#[tokio::test]
async fn without_the_members_intent_it_stays_safe() {
    let app = TestApp::start().await;
    let server = fast_server(&app).await;
    app.discord.set_members_intent(false);
    app.restart().await;
    let applicant = held_up(server, 4).await;

    applicant.confirm().await;
    applicant.member.wait_for_roles(&ALL_ROLES).await;

    assert_eq!(server.requests(Route::EditMember), 0);
}

#[tokio::test]
async fn a_change_that_the_write_undid_is_put_back_and_logged() {
    let app = TestApp::start().await;
    let server = fast_server(&app).await;
    let log = server.log_channel().await;
    let applicant = held_up(server, 15).await;
    let member = applicant.member;
    member.give("Helper");
    server.role("Muted");
    app.settle_events().await;
    let write = app.discord.traffic().hold_before(Route::EditMember);

    applicant.confirm().await;
    write.reached().await;
    member.take("Helper");
    member.give("Muted");
    write.release();

    eventually("the log line", async || log().contains("taking @Helper, giving @Muted")).await;
    member.wait_for_roles(&["Balmung", "Crystal", "Muted", "Verified"]).await;
    app.settle_events().await;
    assert_eq!((app.count("put_backs").await, app.count("overwrites").await), (0, 0));
}

#[tokio::test]
async fn a_change_just_after_the_write_is_not_mistaken_for_one_it_undid() {
    let app = TestApp::start().await;
    let server = fast_server(&app).await;
    let applicant = held_up(server, 3600).await;
    let member = applicant.member;
    server.role("Muted");
    app.settle_events().await;
    let write = app.discord.traffic().hold_after(Route::EditMember);

    applicant.confirm().await;
    write.reached().await;
    member.give("Muted");
    member.take("Muted");
    write.release();
    app.settle_events().await;

    assert_eq!(member.roles(), ALL_ROLES);
    assert_eq!((server.requests(Route::EditMember), app.count("log_entries").await), (1, 0));
}

#[tokio::test]
async fn a_whole_write_that_is_refused_is_made_one_by_one() {
    let app = TestApp::start().await;
    let server = fast_server(&app).await;
    server.run("settings nickname", &[("template", "{name}".into())]).await;
    app.discord.block_in_nicknames(server.id, "Sample");
    let applicant = held_up(server, 4).await;

    applicant.confirm().await;
    app.settle().await;

    assert_eq!(applicant.member.roles(), ALL_ROLES);
    assert_eq!(server.requests(Route::EditMember), 2, "the whole member, then the nickname");
    assert_says(server.run("status", &[]).await, "AutoMod");
}

#[tokio::test]
async fn removals_alone_are_never_written_whole() {
    let app = TestApp::start().await;
    let server = fast_server(&app).await;
    let applicant = server.applicants(1, "Balmung").await.remove(0);
    applicant.confirm().await;
    app.settle().await;
    let limited = Reply::discord_rate_limit(RateLimitScope::User, Duration::from_secs(4));
    app.discord.traffic().inject_times(Route::RemoveRole, 1, limited);

    applicant.member.unlink().await;

    assert_eq!((applicant.member.roles(), server.requests(Route::EditMember)), (vec![], 0));
}
