//! Who waits under Discord's real buckets, and what they are told. The benchmark has the times.

use std::time::Duration;

use futures_util::future::join_all;
use insta::assert_snapshot;

use crate::harness::*;

const HOUR: Duration = Duration::from_secs(3600);

/// Makes role writes come ten an hour, so that whatever happens, happens within one window.
fn one_window(app: &TestApp) {
    app.discord.set_limit(Bucket::MemberRoles, Limit::new(10, HOUR));
}

/// Says yes if it is asked.
async fn start_backfill(server: Server<'_>, members: usize) -> String {
    server.app.discord.add_members_silently(server.id, members, &[]);
    let asked = server.command("roles unverified", &[("role", Arg::Role(server.role("Guest")))]);
    let reply = asked.wait_for(|reply| reply.contains("get ") || !reply.buttons.is_empty()).await;
    match reply.buttons.is_empty() {
        true => server.app.discord.render(reply),
        false => server.go_ahead(&asked, "get ").await,
    }
}

async fn writes_reach(server: Server<'_>, count: usize) {
    eventually("the writes", async || server.requests(Route::AddRole) >= count).await;
}

#[tokio::test]
async fn the_main_job_runs_under_the_real_buckets() {
    let app = Setup::new().providers([Kind::XivAuth]).for_a_crowd().start().await;
    let server = app.server().await.with_world_rules(["Balmung", "Omega"]).await;
    server.map("verified", "Verified").await;
    let applicants = server.applicants(8, "Balmung").await;

    join_all(applicants.iter().map(Applicant::confirm)).await;
    app.settle().await;
    assert!(applicants.iter().all(|one| one.member.roles() == ["Balmung", "Verified"]));

    let (traveller, leaver) = (applicants[0].member, applicants[1].member);
    traveller.transfer_to("Omega");
    leaver.revoke();
    app.make_due("true").await;
    traveller.wait_for_roles(&["Omega", "Verified"]).await;
    leaver.wait_for_roles(&[]).await;
    assert_eq!(app.discord.traffic().count_status(429), 0);
}

#[tokio::test]
async fn a_backfill_leaves_room_in_the_window_for_those_who_verify() {
    let app = TestApp::start().await;
    let server = app.server().await.with_world_rules(["Balmung"]).await;
    server.map("verified", "Verified").await;
    // Each needs two of the four writes, since the backfill gives them the unverified role.
    let applicants = server.applicants(2, "Balmung").await;
    one_window(&app);
    start_backfill(server, 30).await;
    writes_reach(server, 6).await;

    for applicant in &applicants {
        applicant.confirm().await;
        applicant.member.wait_for_roles(&["Verified"]).await;
    }

    assert_eq!(app.discord.traffic().count_status(429), 0);
}

#[tokio::test]
async fn an_empty_bucket_holds_up_neither_the_others_nor_other_servers() {
    let app = TestApp::start().await;
    let quiet = app.server().await.with_world_rules(["Balmung"]).await;
    let named = quiet.verified_members(2, "Balmung").await;
    one_window(&app);
    // More than there are workers.
    let busy = join_all((0..20).map(|_| app.server())).await;
    join_all(busy.iter().map(|server| start_backfill(*server, 10))).await;
    join_all(busy.iter().map(|server| writes_reach(*server, 6))).await;
    assert_eq!(quiet.verified_member("Balmung").await.roles(), ["Balmung"]);

    start_backfill(quiet, 10).await;
    writes_reach(quiet, 2 + 6).await;
    quiet.run("settings nickname", &[("template", "{name}".into())]).await;

    eventually("the nicknames", async || named.iter().all(|it| it.nickname().is_some())).await;
    assert_eq!(app.discord.traffic().count_status(429), 0);
}

#[tokio::test]
async fn what_a_backfill_kept_back_is_spent_before_the_window_closes() {
    let app = TestApp::start().await;
    let server = app.server().await;
    start_backfill(server, 12).await;
    app.settle().await;

    // A slow machine can only move writes into later windows, so the benchmark counts those.
    let writes = app.discord.traffic().requests(Route::AddRole);
    assert!(writes[6].at - writes[0].at > Duration::from_secs(8), "nothing was kept back");
    assert_eq!((writes.len(), app.discord.traffic().count_status(429)), (13, 0));
}

#[tokio::test]
async fn the_reply_says_how_long_then_that_access_is_given_then_the_outcome() {
    let app = TestApp::start().await;
    let server = app.server().await.with_world_rules(["Balmung"]).await;
    server.map("verified", "Verified").await;
    let applicants = server.applicants(12, "Balmung").await;
    let first = app.discord.traffic().hold_before(Route::AddRole);
    for applicant in &applicants {
        applicant.confirm().await;
    }
    first.release();
    app.settle().await;

    let without_figures = |text: &String| {
        let lines = text.lines().map(|line| line.split(" in a").next().unwrap());
        Vec::from_iter(lines).join("\n").replace(&applicants[11].member.character().name, "Sample")
    };
    let told: Vec<_> = applicants[11].told().iter().map(without_figures).collect();
    assert_snapshot!(told.join("\n---\n"), @r"
    ⏳ Your character is linked. Discord lets me give only a few roles at a time, so your turn comes
    ---
    ✅ Verified: Sample @ Balmung
    ⏳ Your other roles come
    So far you have: @Verified
    ---
    ✅ Verified: Sample @ Balmung
    Your roles: @Balmung, @Verified
    ");
    for applicant in &applicants {
        assert_says(applicant.told().concat(), "So far you have: @Verified");
    }
}

#[tokio::test]
async fn somebody_who_must_wait_is_told_for_how_long() {
    let app = TestApp::start().await;
    let server = app.server().await.with_world_rules(["Balmung"]).await;
    let applicants = server.applicants(3, "Balmung").await;
    app.discord.set_limit(Bucket::MemberRoles, Limit::new(1, HOUR));

    for (applicant, text) in applicants.iter().zip(["Your roles", "60 minutes", "about 2 hours"]) {
        applicant.confirm().await;
        applicant.asked.wait_for(|reply| reply.contains(text)).await;
    }
}

#[tokio::test]
async fn admins_are_told_how_long_the_work_will_take() {
    let app = TestApp::start().await;
    let server = app.server().await;

    let rule = start_backfill(server, 7199).await;
    let syncing = server.command("roles sync", &[]);

    assert_says(rule, "get @Guest");
    syncing.wait_for(|reply| reply.contains("done, and about 2 hours to go")).await;
    assert_says(server.run("status", &[]).await, "That takes about 2 hours.");
    let rule = server.command("roles unverified", &[("role", Arg::Role(server.role("New")))]);
    rule.wait_for(|reply| reply.contains("which takes **about 4 hours**")).await;
}

#[tokio::test]
async fn losing_the_unverified_role_is_not_called_access() {
    let app = TestApp::start().await;
    let server = app.server().await.with_world_rules(["Balmung"]).await;
    server.map("unverified", "Guest").await;
    let applicant = server.applicants(1, "Balmung").await.remove(0);
    applicant.member.wait_for_roles(&["Guest"]).await;

    applicant.confirm().await;
    app.settle().await;

    assert_omits(applicant.told().concat(), "Your other roles come");
    assert_eq!(applicant.member.roles(), ["Balmung"]);
}

#[tokio::test]
async fn a_list_of_members_that_fails_pauses_nobody_who_verifies() {
    let app = TestApp::start().await;
    let server = app.server().await.with_world_rules(["Balmung"]).await;
    let failure = app.discord.traffic().inject(Route::ListMembers, Reply::status(500));
    server.command("roles sync", &[]);
    failure.wait_for_hits(1).await;

    assert_eq!(server.verified_member("Balmung").await.roles(), ["Balmung"]);
    assert_omits(app.log(), "pausing this server's sync");
    failure.clear();
    app.settle().await;
}
