//! Other bots and moderators, when they change what the rules decide.

use std::time::Duration;

use futures_util::future::join_all;

use crate::harness::*;

const BOTH: [&str; 2] = ["Balmung", "Verified"];

async fn verified(app: &TestApp) -> Member<'_> {
    let server = app.server().await.with_world_rules(["Balmung"]).await;
    server.map("verified", "Verified").await;
    server.run("settings exempt", &[("role", Arg::Role(server.role("Muted")))]).await;
    server.verified_member("Balmung").await
}

/// Returns how many writes of this kind it took until the bot gave way.
async fn fight(
    member: Member<'_>,
    route: Route,
    rival: impl FnOnce() -> Rival,
    report: &str,
) -> usize {
    let (server, app) = (member.server, member.server.app);
    let log = server.log_channel().await;
    app.settle_events().await;
    let before = server.requests(route);

    let _rival = rival();
    eventually("the report", async || log().contains(report)).await;
    app.settle_events().await;

    let status = server.run("status", &[]).await;
    assert_says(&status, &format!("⚠️ Another bot or a moderator keeps {report}"));
    assert_omits(status, "All is well");
    server.requests(route) - before
}

#[tokio::test]
async fn the_bot_gives_way_to_one_that_takes_an_earned_role_and_tries_less_and_less_often() {
    let app = TestApp::start().await;
    let member = verified(&app).await;
    let rival = || Rival::taking(member, "Balmung");
    assert_eq!(
        fight(member, Route::AddRole, rival, "taking @Balmung from @sample_member").await,
        3
    );
    let about = [("member", Arg::User(member.user))];
    assert_says(member.server.run("roles explain", &about).await, "keeps undoing my change");

    let (still_there, before) = (rival(), member.server.requests(Route::AddRole));
    app.end_pauses().await;
    app.wait_for_count("setbacks WHERE waiting AND retry_at > now() + '15 minutes'", 1).await;
    assert_eq!(member.server.requests(Route::AddRole), before + 1);

    drop(still_there);
    member.server.command("roles sync", &[]);
    member.wait_for_roles(&BOTH).await;
    app.settle_events().await;
    assert_omits(member.server.run("status", &[]).await, "⚠️");
}

#[tokio::test]
async fn the_bot_gives_way_to_one_that_adds_a_role_under_strict_mode() {
    let app = TestApp::start().await;
    let member = verified(&app).await;
    let server = member.server;
    server.map("world Omega", "Omega").await;
    server.go_ahead(&server.command("settings strict", &[("enabled", true.into())]), "is on").await;

    let rival = || Rival::giving(member, "Omega");
    assert_eq!(fight(member, Route::RemoveRole, rival, "giving @Omega to @sample_member").await, 3);

    member.unlink().await;
    assert_eq!(member.roles(), ["Omega"], "giving way over one role keeps no other");
}

#[tokio::test]
async fn the_bot_gives_way_to_one_that_clears_the_nickname() {
    let app = TestApp::start().await;
    let member = verified(&app).await;
    member.server.run("settings nickname", &[("template", "{name}".into())]).await;

    let rival = || Rival::clearing_the_nickname(member);
    let report = "clearing the nickname of @sample_member";
    assert_eq!(fight(member, Route::EditMember, rival, report).await, 3);
}

#[tokio::test]
async fn repairs_leave_room_for_a_newcomer_and_let_them_ahead() {
    let app = TestApp::start().await;
    let server = app.server().await.with_world_rules(["Balmung"]).await;
    let members = server.verified_members(10, "Balmung").await;
    let newcomer = server.applicants(1, "Balmung").await.remove(0);
    app.settle_events().await;
    app.sql("DELETE FROM buckets").await;
    app.discord.set_limit(Bucket::MemberRoles, Limit::new(9, Duration::from_secs(3600)));

    let _rivals: Vec<_> = members.iter().map(|member| Rival::taking(*member, "Balmung")).collect();
    eventually("the repairs", async || server.requests(Route::AddRole) >= 10 + 6).await;
    newcomer.confirm().await;

    newcomer.member.wait_for_roles(&["Balmung"]).await;
    assert_eq!(server.requests(Route::AddRole), 10 + 6 + 1);
}

#[tokio::test]
async fn a_mute_in_two_steps_ends_with_the_mute_alone() {
    let app = TestApp::start().await;
    let member = verified(&app).await;
    app.sql("UPDATE ledger SET new_until = 'epoch'").await;

    member.edited_by_a_bot(&[], &BOTH);
    member.wait_for_roles(&BOTH).await;
    member.give("Muted");

    member.wait_for_roles(&["Muted"]).await;
    let reason = app.discord.audit_log(member.server.id).pop().unwrap().reason;
    assert_eq!(reason.unwrap(), "Given just before the exempt role arrived");
    member.take("Muted");
    member.wait_for_roles(&BOTH).await;
}

#[tokio::test]
async fn a_mute_that_comes_back_after_a_rejoin_ends_with_the_mute_alone() {
    let app = TestApp::start().await;
    let member = verified(&app).await;
    app.discord.leave(member.server.id, member.user);
    app.wait_for_count("shares WHERE away", 1).await;
    let last = Match::route(Route::AddRole).path(member.server.role("Balmung"));
    let on_its_way = app.discord.traffic().hold_before(last);

    member.join(member.server);
    on_its_way.reached().await;
    member.give("Muted");
    on_its_way.release();
    eventually("both removals", async || member.server.requests(Route::RemoveRole) == 2).await;

    app.settle_events().await;
    assert_eq!(member.roles(), ["Muted"]);
}

#[tokio::test]
async fn a_mute_takes_no_role_that_was_given_long_before() {
    let app = TestApp::start().await;
    let member = verified(&app).await;
    app.sql("UPDATE ledger SET new_until = new_until - interval '10 seconds'").await;

    member.give("Muted");
    app.settle_events().await;

    assert_eq!(member.roles(), ["Balmung", "Muted", "Verified"]);
}

#[tokio::test]
async fn the_unverified_role_comes_off_a_verified_member_whoever_gave_it() {
    let app = TestApp::start().await;
    let member = verified(&app).await;
    member.server.map("unverified", "Guest").await;

    member.give("Guest");
    member.wait_for_roles(&BOTH).await;

    app.bot().stop().await;
    member.give("Guest");
    app.start_bot().await;
    member.wait_for_roles(&BOTH).await;
}

fn refuse_for(member: Member<'_>) -> Injection {
    let writes = Match::routes([Route::AddRole, Route::RemoveRole]).path(member.user);
    let refusal = Reply::discord_error(403, 50013, "Missing Permissions");
    member.server.app.discord.traffic().inject(writes, refusal)
}

#[tokio::test]
async fn refusals_for_single_members_freeze_no_role_for_the_others() {
    let app = TestApp::start().await;
    let server = app.server().await.with_world_rules(["Balmung"]).await;
    let (mut refused, mut others) = (Vec::new(), Vec::new());
    for _ in 0..3 {
        let member = server.member();
        member.add_character("Balmung");
        let refusal = refuse_for(member);
        assert_says(member.verify().await, "Discord refused to change @Balmung for this member");
        refused.push((member, refusal));
        others.push(server.verified_member("Balmung").await);
    }
    assert_says(
        server.run("status", &[]).await,
        "refused to let me give @Balmung to @sample_member",
    );

    app.end_pauses().await;
    eventually("the retries", async || refused.iter().all(|(_, refusal)| refusal.hits() == 2))
        .await;
    others.push(server.verified_member("Balmung").await);
    assert!(others.iter().all(|member| member.roles() == ["Balmung"]));

    refused.iter().for_each(|(_, refusal)| refusal.clear());
    app.end_pauses().await;
    join_all(refused.iter().map(|(member, _)| member.wait_for_roles(&["Balmung"]))).await;
}

#[tokio::test]
async fn a_role_that_is_refused_for_several_is_still_taken_from_those_who_lose_it() {
    let app = TestApp::start().await;
    let server = app.server().await.with_world_rules(["Balmung"]).await;
    let leaver = server.verified_member("Balmung").await;
    let refusal = Reply::discord_error(403, 60003, "2FA required");
    app.discord.traffic().inject(Route::AddRole, refusal);
    server.verified_members(3, "Balmung").await;
    assert_eq!(app.count("servers WHERE refused_roles <> '{}'").await, 1);

    leaver.unlink().await;

    assert_eq!(leaver.roles(), NO_ROLES);
}

#[tokio::test]
async fn a_mute_whose_event_is_late_still_keeps_a_role_from_being_given() {
    let app = TestApp::start().await;
    let server = app.server().await;
    server.run("settings exempt", &[("role", Arg::Role(server.role("Muted")))]).await;
    let member = server.member();
    app.settle_events().await;
    let limited = Reply::discord_rate_limit(RateLimitScope::User, Duration::from_secs(6));
    let first_write = app.discord.traffic().inject_times(Route::AddRole, 1, limited);
    server.run("roles unverified", &[("role", Arg::Role(server.role("Guest")))]).await;
    first_write.wait_for_hits(1).await;

    app.discord.refuse_connections(true);
    app.discord.drop_connections();
    member.give("Muted");
    app.settle().await;

    assert_eq!(member.roles(), ["Muted"]);
    assert_eq!(app.discord.member_roles(server.id, server.owner), ["Guest"]);
}

#[tokio::test]
async fn what_was_given_before_a_mute_is_taken_back_however_long_discord_fails() {
    let app = TestApp::start().await;
    let member = verified(&app).await;
    let reads = Match::route(Route::GetMember).path(member.user);
    let outage = app.discord.traffic().inject(reads, Reply::status(500));
    app.sql("UPDATE ledger SET new_until = now() + interval '10 seconds'").await;

    member.give("Muted");
    outage.wait_for_hits(1).await;
    app.sql("UPDATE ledger SET new_until = new_until - interval '5 minutes'").await;
    outage.clear();

    member.wait_for_roles(&["Muted"]).await;
}

#[tokio::test]
async fn the_same_few_members_do_not_freeze_a_role_twice() {
    let app = TestApp::start().await;
    let server = app.server().await.with_world_rules(["Balmung"]).await;
    for _ in 0..3 {
        let member = server.member();
        member.add_character("Balmung");
        refuse_for(member);
        member.verify().await;
    }
    let newcomer = server.verified_member("Balmung").await;
    assert_eq!(newcomer.roles(), NO_ROLES);

    server.command("roles sync", &[]);

    newcomer.wait_for_roles(&["Balmung"]).await;
}

#[tokio::test]
async fn deleting_ones_data_during_a_fight_does_not_cost_the_unverified_role() {
    let app = TestApp::start().await;
    let server = app.server().await;
    server.map("unverified", "Guest").await;
    let member = server.member();
    member.wait_for_roles(&["Guest"]).await;
    fight(member, Route::AddRole, || Rival::taking(member, "Guest"), "taking @Guest").await;
    assert_eq!(member.roles(), NO_ROLES);

    member.press("privacy delete", "Delete everything").await;

    assert_eq!(member.roles(), ["Guest"]);
}
