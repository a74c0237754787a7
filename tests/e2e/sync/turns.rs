//! Whose role is written first, when many are owed one. The benchmark has the times.

use futures_util::future::join_all;

use crate::harness::*;

/// The role writes since the log was cleared, each as its user and role.
fn writes(server: Server<'_>) -> Vec<(u64, u64)> {
    let filter = Match::routes([Route::AddRole, Route::RemoveRole]).path(server.id);
    let ids = |request: Logged| {
        let id = |index| request.path.rsplit('/').nth(index).unwrap().parse().unwrap();
        (id(2), id(0))
    };
    server.app.discord.traffic().requests(filter).into_iter().map(ids).collect()
}

/// Has all of them confirm before the first role is written, and returns the roles in order.
async fn rush(server: Server<'_>, applicants: &[Applicant<'_>]) -> Vec<u64> {
    server.app.settle_events().await;
    server.app.discord.traffic().clear();
    let first = server.app.discord.traffic().hold_before(Route::GetMember);
    join_all(applicants.iter().map(Applicant::confirm)).await;
    first.release();
    server.app.settle().await;
    writes(server).into_iter().map(|(_, role)| role).collect()
}

#[tokio::test]
async fn whoever_verifies_goes_ahead_of_those_who_left_and_of_joiners() {
    let app = TestApp::start().await;
    let server = app.server().await;
    let verified = server.map("verified", "Verified").await;
    let leavers = server.verified_members(3, "Balmung").await;
    let guest = server.map("unverified", "Guest").await;
    let applicant = server.applicants(1, "Balmung").await.remove(0);
    app.settle_events().await;
    app.discord.traffic().clear();

    let first = app.discord.traffic().hold_before(Route::GetMember);
    leavers.iter().for_each(|it| app.discord.leave(server.id, it.user));
    let joiners = [(); 3].map(|()| server.member());
    app.wait_for_count("backlog", 6).await;
    first.reached().await;
    applicant.confirm().await;
    first.release();
    app.settle().await;

    let (user, reads) = (applicant.member.user, app.discord.traffic().requests(Route::GetMember));
    assert_says(&reads[1].path, &user.to_string());
    assert_eq!(writes(server)[..2], [(user, verified), (user, guest)]);
    assert!(joiners.iter().all(|it| it.roles() == ["Guest"]));
}

#[tokio::test]
async fn a_block_goes_behind_whoever_verifies_and_ahead_of_joiners() {
    let app = TestApp::start().await;
    let server = app.server().await.with_world_rules(["Balmung"]).await;
    let (blocked, applicant) =
        (server.verified_member("Balmung").await, server.applicants(1, "Balmung").await.remove(0));
    server.map("unverified", "Guest").await;
    app.discord.traffic().clear();

    let first = app.discord.traffic().hold_before(Route::GetMember);
    let joiner = server.member();
    first.reached().await;
    server.run("block add", &[("member", Arg::User(blocked.user))]).await;
    applicant.confirm().await;
    first.release();
    app.settle().await;

    let mut order: Vec<_> = writes(server).into_iter().map(|(user, _)| user).collect();
    order.dedup();
    assert_eq!(order, [applicant.member.user, blocked.user, joiner.user]);
}

#[tokio::test]
async fn a_joiner_who_has_waited_long_gets_the_first_write_of_a_window() {
    let app = TestApp::start().await;
    let server = app.server().await;
    server.map("verified", "Verified").await;
    server.map("unverified", "Guest").await;
    let applicants = server.applicants(2, "Balmung").await;
    app.settle_events().await;
    app.wait_for_count(
        &format!("buckets WHERE server_id = {} AND closes_at > now()", server.id),
        0,
    )
    .await;
    app.discord.traffic().clear();

    let first = app.discord.traffic().hold_before(Route::GetMember);
    let joiner = server.member();
    first.reached().await;
    join_all(applicants.iter().map(Applicant::confirm)).await;
    app.sql("UPDATE backlog SET queued_at = queued_at - interval '1 minute'").await;
    first.release();
    app.settle().await;

    assert_eq!(writes(server)[0], (joiner.user, server.role("Guest")));
}

#[tokio::test]
async fn the_unverified_role_comes_off_everyone_before_other_roles_are_given() {
    let app = TestApp::start().await;
    let server = app.server().await.with_world_rules(["Balmung"]).await;
    let (verified, guest) =
        (server.map("verified", "Verified").await, server.map("unverified", "Guest").await);
    let applicants = server.applicants(3, "Balmung").await;

    let order = rush(server, &applicants).await;

    assert_eq!(order, [[verified, guest].repeat(3), vec![server.role("Balmung"); 3]].concat());
}

#[tokio::test]
async fn the_access_role_goes_first_for_as_long_as_a_rule_gives_it() {
    let app = TestApp::start().await;
    let server = app.server().await;
    let verified = server.map("verified", "Verified").await;
    let crystal = [("role", Arg::Role(server.role("Crystal")))];
    assert_says(server.run("settings access", &crystal).await, "No rule gives @Crystal.");
    server.map("datacenter Crystal", "Crystal").await;
    let manager = server.staff(permissions::MANAGE_GUILD, 50);
    assert_says(manager.run("settings access", &crystal).await, "Manage Roles");
    assert_says(server.run("settings access", &crystal).await, "@Crystal opens this server.");
    assert_says(server.run("settings show", &[]).await, "`/settings access`: @Crystal");

    let order = rush(server, &server.applicants(3, "Balmung").await).await;
    assert_eq!(order, [[server.role("Crystal"); 3], [verified; 3]].concat());

    server
        .go_ahead(
            &server.command("roles remove", &[("rule", "datacenter Crystal".into())]),
            "Removed",
        )
        .await;
    assert_says(server.run("status", &[]).await, "@Crystal is the access role, and with no rule");
    assert_says(server.run("settings access", &[]).await, "the verified role goes first");
}
