//! A Discord that is slow, that accepts a write and does not make it, or that has timed the bot out.

use std::time::Duration;

use futures_util::future::join_all;

use crate::harness::*;

#[tokio::test]
async fn a_write_whose_answer_comes_long_after_its_event_is_known_as_the_bots_own() {
    let app = TestApp::start().await;
    let (server, other) =
        (app.server().await.with_world_rules(["Balmung"]).await, app.server().await);
    server.map("verified", "Verified").await;
    other.map("unverified", "Guest").await;
    let applicant = server.applicants(1, "Balmung").await.remove(0);
    app.settle_events().await;
    app.discord.traffic().clear();

    let answer = app.discord.traffic().hold_after(Route::AddRole);
    applicant.confirm().await;
    answer.reached().await;
    // Events are handled in order, so the write's own has been looked at by then.
    other.member().wait_for_roles(&["Guest"]).await;
    answer.release();
    app.settle_events().await;

    assert_eq!([Route::GetMember, Route::AddRole].map(|it| server.requests(it)), [1, 2]);
}

#[tokio::test]
async fn a_role_that_is_taken_again_before_its_answer_comes_is_not_mistaken_for_given() {
    let app = TestApp::start().await;
    let server = app.server().await.with_world_rules(["Balmung"]).await;
    let applicant = server.applicants(1, "Balmung").await.remove(0);
    let answer = app.discord.traffic().hold_after(Route::AddRole);
    applicant.confirm().await;
    answer.reached().await;

    applicant.member.edited_by_a_bot(&[], &["Balmung"]);
    app.wait_for_count("backlog WHERE member IS NULL", 1).await;
    answer.release();

    applicant.member.wait_for_roles(&["Balmung"]).await;
}

#[tokio::test]
async fn requests_that_hang_hold_up_no_other_server() {
    let app = TestApp::start().await;
    let quiet = app.server().await.with_world_rules(["Balmung"]).await;
    // More than there are workers.
    let busy = join_all((0..12).map(|_| app.server())).await;
    let applicant = quiet.applicants(1, "Balmung").await.remove(0);
    let hold = |server: &Server| {
        app.discord.traffic().hold_before(Match::route(Route::AddRole).path(server.id))
    };
    let gates: Vec<_> = busy.iter().map(hold).collect();
    for server in &busy {
        server.command("roles unverified", &[("role", Arg::Role(server.role("Guest")))]);
    }
    join_all(gates.iter().map(Gate::reached)).await;

    applicant.confirm().await;

    applicant.member.wait_for_roles(&["Balmung"]).await;
    assert_omits(app.log(), "will be retried");
}

#[tokio::test]
async fn a_write_that_is_accepted_and_not_made_is_made_again() {
    let check = async |members_intent| {
        let app = Setup::new().discord(|it| it.members_intent = members_intent).start().await;
        let server = app.server().await.with_world_rules(["Balmung"]).await;
        app.discord.traffic().inject_times(Route::AddRole, 1, Reply::status(204));
        app.discord.traffic().inject_times(Route::RemoveRole, 1, Reply::status(204));

        let member = server.verified_member("Balmung").await;
        app.settle().await;
        assert_eq!(member.roles(), ["Balmung"]);
        member.unlink().await;

        assert_eq!((member.roles(), app.count("ledger").await), (vec![], 0));
        assert_eq!([Route::AddRole, Route::RemoveRole].map(|it| server.requests(it)), [2, 2]);
    };
    tokio::join!(check(true), check(false));
}

#[tokio::test]
async fn a_member_is_forgotten_only_once_their_roles_are_seen_gone() {
    let app = TestApp::start().await;
    let member =
        app.server().await.with_world_rules(["Balmung"]).await.verified_member("Balmung").await;
    app.discord.traffic().inject_times(Route::RemoveRole, 1, Reply::status(204));

    member.press("privacy delete", "Delete everything").await;

    assert_eq!(member.roles(), NO_ROLES);
    assert_omits(app.all_rows().await, &member.user.to_string());
}

#[tokio::test]
async fn a_timeout_is_named_and_the_work_goes_on_when_it_is_lifted() {
    let app = TestApp::start().await;
    let server = app.server().await.with_world_rules(["Balmung"]).await;
    let applicants = server.applicants(4, "Balmung").await;
    app.discord.time_out_bot(server.id, Some(HOUR));

    for applicant in &applicants {
        applicant.confirm().await;
        applicant.asked.wait_for(|reply| reply.contains("A moderator has timed me out")).await;
    }
    let status = server.run("status", &[]).await;
    assert_says(&status, "A moderator has timed me out");
    assert_omits(status, "2FA");
    app.discord.time_out_bot(server.id, None);
    app.settle().await;

    assert!(applicants.iter().all(|one| one.member.roles() == ["Balmung"]));
    assert_says(server.run("status", &[]).await, "All is well");
}

#[tokio::test]
async fn roles_and_nicknames_come_when_a_timeout_runs_out() {
    let app = TestApp::start().await;
    let (by_role, by_name) =
        (app.server().await.with_world_rules(["Balmung"]).await, app.server().await);
    by_name.run("settings nickname", &[("template", "{name}".into())]).await;
    let (earner, named) = (
        by_role.applicants(1, "Balmung").await.remove(0),
        by_name.applicants(1, "Balmung").await.remove(0),
    );

    for applicant in [&earner, &named] {
        app.discord.time_out_bot(applicant.member.server.id, Some(Duration::from_secs(5)));
        applicant.confirm().await;
    }
    app.settle().await;

    assert_eq!(earner.member.roles(), ["Balmung"]);
    assert_eq!(named.member.nickname(), Some(named.member.character().name));
}

#[tokio::test]
async fn a_timeout_that_leaves_the_bot_its_permissions_stops_nothing() {
    let app = TestApp::start().await;
    let server = app.server().await.with_world_rules(["Balmung"]).await;
    app.discord.keep_permissions_in_timeouts(server.id);
    app.discord.time_out_bot(server.id, Some(HOUR));

    assert_eq!(server.verified_member("Balmung").await.roles(), ["Balmung"]);
}
