//! Every request counts, and the right one goes first. The benchmark has the times.

use std::time::Duration;

use futures_util::future::join_all;

use crate::harness::*;

fn roles_given(server: Server<'_>) -> Vec<(u64, u64)> {
    let given = server.app.discord.audit_log(server.id).into_iter().filter_map(|entry| match entry
        .action
    {
        AuditAction::RoleAdded { user, role } => Some((user, role)),
        _ => None,
    });
    given.collect()
}

#[tokio::test]
async fn one_verification_is_one_read_and_one_write_per_change() {
    let app = TestApp::start().await;
    let server = app.server().await.with_world_rules(["Balmung"]).await;
    server.map("verified", "Verified").await;
    server.run("settings nickname", &[("template", "{name}".into())]).await;
    let member = server.member();
    member.add_character("Balmung");
    app.settle_events().await;
    app.discord.traffic().clear();

    member.verify().await;
    app.settle_events().await;

    let made =
        [Route::GetMember, Route::AddRole, Route::EditMember].map(|route| server.requests(route));
    assert_eq!((made, app.discord.traffic().count(Match::any().path(server.id))), ([1, 2, 1], 4));
}

#[tokio::test]
async fn in_a_rush_everyone_gets_access_before_anyone_gets_the_rest() {
    let app = Setup::new().for_a_crowd().start().await;
    let server = app.server().await.with_world_rules(["Balmung"]).await;
    let verified = server.map("verified", "Verified").await;
    let mut forms = Vec::new();
    for _ in 0..12 {
        let member = server.member();
        member.add_character("Balmung");
        forms.push(member.confirm_page().await.form());
    }

    let first = app.discord.traffic().hold_before(Route::AddRole);
    join_all(forms.iter().map(|form| app.browser.submit(form))).await;
    first.release();
    app.settle().await;

    let order: Vec<_> = roles_given(server).iter().map(|(_, role)| *role == verified).collect();
    assert_eq!(order, [[true; 12], [false; 12]].concat());
    assert_eq!(app.discord.traffic().count_status(429), 0);
}

#[tokio::test]
async fn a_backfill_reads_by_pages_and_lets_fresh_work_ahead() {
    let app = TestApp::start().await;
    let server = app.server().await.with_world_rules(["Balmung"]).await;
    let (leaving, arriving) = (server.verified_member("Balmung").await, server.member());
    arriving.add_character("Balmung");
    let form = arriving.confirm_page().await.form();
    let crowd = app.discord.add_members_silently(server.id, 30, &[]);
    app.settle_events().await;
    app.discord.traffic().clear();
    let in_progress =
        app.discord.traffic().hold_before(Match::route(Route::AddRole).path(crowd[3]));
    server.run("roles unverified", &[("role", Arg::Role(server.role("Guest")))]).await;
    in_progress.reached().await;

    leaving.revoke();
    app.recheck_with_second_look().await;
    app.browser.submit(&form).await;
    in_progress.release();
    app.settle().await;

    let writes = app.discord.traffic().requests(Match::routes([Route::AddRole, Route::RemoveRole]));
    let mut users: Vec<u64> = writes
        .iter()
        .map(|write| write.path.rsplit('/').nth(2).unwrap().parse().unwrap())
        .collect();
    users.dedup();
    let later = users.iter().position(|user| *user == crowd[3]).unwrap() + 1;
    assert_eq!(users[later..later + 2], [arriving.user, leaving.user]);
    // The list is read once to count who would lose the role, and once by the sweep.
    let reads_of =
        |user: &u64| app.discord.traffic().count(Match::route(Route::GetMember).path(user));
    assert_eq!(
        (crowd.iter().map(reads_of).sum::<usize>(), server.requests(Route::ListMembers)),
        (0, 2)
    );
}

#[tokio::test]
async fn the_global_limit_holds_across_servers() {
    let app = TestApp::start().await;
    let servers = join_all((0..20).map(|_| app.server())).await;
    for server in &servers {
        app.discord.add_members_silently(server.id, 5, &[]);
    }

    join_all(servers.iter().map(|server| server.map("unverified", "Guest"))).await;

    assert!(servers.iter().all(|server| roles_given(*server).len() == 6));
    assert_eq!(app.discord.traffic().count_status(429), 0);
}

#[tokio::test]
async fn the_global_limit_holds_for_fresh_verifications() {
    let app = Setup::new().set("discord.requests_per_second", 9).start().await;
    let applicants = join_all((0..6).map(async |_| {
        app.server().await.with_world_rules(["Balmung"]).await.applicants(4, "Balmung").await
    }));
    let applicants: Vec<_> = applicants.await.into_iter().flatten().collect();
    app.settle_events().await;
    // The same tenth of headroom that the default has.
    app.discord.set_global_limit(Some(Limit::new(10, Duration::from_secs(1))));

    join_all(applicants.iter().map(Applicant::confirm)).await;
    app.settle().await;

    assert!(applicants.iter().all(|one| one.member.roles() == ["Balmung"]));
    assert_eq!(app.discord.traffic().count_status(429), 0);
}

#[tokio::test]
async fn bulk_writes_never_use_up_the_global_limit() {
    let limit = 10;
    let app = Setup::new().set("discord.requests_per_second", limit).start().await;
    let servers = join_all((0..5).map(|_| app.server())).await;
    for server in &servers {
        app.discord.add_members_silently(server.id, 4, &[]);
    }

    join_all(servers.iter().map(|server| server.map("unverified", "Guest"))).await;

    let writes = app.discord.traffic().requests(Route::AddRole);
    let spans = writes.windows(limit).map(|run| run[limit - 1].at - run[0].at);
    let full_seconds = spans.filter(|span| *span < Duration::from_secs(1)).count();
    assert_eq!((writes.len(), full_seconds), (25, 0));
}

#[tokio::test]
async fn one_request_a_second_is_slow_and_enough() {
    let app = Setup::new().set("discord.requests_per_second", 1).start().await;
    let server = app.server().await.with_world_rules(["Balmung"]).await;
    let holder = server.verified_member("Balmung").await;

    app.discord.rename_role(server.id, server.role("Balmung"), "Renamed");
    let taker = Member { user: server.member().user, ..holder };
    taker.verify().await;
    app.settle().await;

    assert_eq!((holder.roles(), taker.roles()), (vec![], vec!["Renamed".into()]));
    assert_says(holder.dms(), "Another Discord account");
}
