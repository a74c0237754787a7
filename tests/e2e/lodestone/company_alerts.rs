//! A company that is gone, a renamed rank and a mass departure take no role until an admin says so.

use crate::harness::*;

#[tokio::test]
async fn a_company_that_is_gone_keeps_its_roles_until_its_rules_are_removed() {
    let app = TestApp::with_lodestone().await;
    let (server, company) = (app.server().await, app.company("Sample Company"));
    let channel = server.add_log_channel().await;
    company.map(server, None, "Member").await;
    let member = company.verified_member(server, "Member").await;
    app.lodestone().disband(company.id);
    app.read_lists_twice().await;
    app.read_profiles().await;
    assert_eq!(member.roles(), ["Member"]);
    assert_says(server.run("status", &[]).await, "no longer has **Sample Company**");

    let posts = app.discord.messages(channel);
    let [alert] = &Vec::from_iter(posts.iter().filter(|it| it.contains("may have disbanded")))[..]
    else {
        panic!("{posts:#?}");
    };
    let press = async |user| {
        server.read(&app.discord.press(user, alert, "Remove the rules for Sample Company")).await
    };
    assert_says(press(member.user).await, "**Manage Roles**");
    assert_says(press(server.staff(permissions::MANAGE_ROLES, 1).user).await, "@Member");
    assert_eq!(app.count("rules").await, 1);
    assert_says(press(server.owner).await, "Removed the rule");
    member.wait_for_roles(&NO_ROLES).await;
    assert_says(press(server.owner).await, "dealt with already");
}

#[tokio::test]
async fn a_renamed_rank_keeps_its_role_and_each_server_answers_for_itself() {
    let app = TestApp::with_lodestone().await;
    let (first, second, company) =
        (app.server().await, app.server().await, app.company("Sample Company"));
    for server in [first, second] {
        company.map(server, Some("Officer"), "Officer").await;
    }
    let log = first.log_channel().await;
    let here = company.verified_member(first, "Officer").await;
    let there = company.verified_member(second, "Officer").await;
    app.lodestone().rename_rank(company.id, "Officer", "Warden");
    app.lodestone().rename_company(company.id, "Sample Renamed");
    app.read_lists_twice().await;
    assert_eq!([here.roles(), there.roles()], [["Officer"], ["Officer"]]);
    assert_eq!(log().matches("all who held it are now **Warden**").count(), 1);

    for (server, label) in
        [(first, "Change Officer to Warden in the rules"), (second, "Take the roles of Officer")]
    {
        let status = server.command("status", &[]);
        assert_says(server.read(&status).await, "may have been renamed");
        status.press(label).reply().await;
    }
    app.settle().await;
    assert_eq!((here.roles().concat(), there.roles().len()), ("Officer".into(), 0));
    assert_eq!(first.requests(Route::RemoveRole), 0);
    assert_says(first.run("roles list", &[]).await, "rank Warden in Sample Renamed → @Officer");
}

#[tokio::test]
async fn a_quarter_leaving_at_once_waits_for_an_admin_and_those_who_return_lose_nothing() {
    let app = TestApp::with_lodestone().await;
    let (server, company, site) =
        (app.server().await, app.company("Sample Company"), app.lodestone());
    company.map(server, None, "Member").await;
    server.map("guest", "Guest").await;
    let mut members = Vec::new();
    for _ in 0..4 {
        members.push(company.verified_member(server, "Member").await);
    }
    members[..3].iter().for_each(|member| site.leave(member.lodestone_id()));
    app.read_lists_twice().await;
    app.read_profiles().await;
    assert!(members.iter().all(|member| member.roles() == ["Member"]));

    site.join(members[0].lodestone_id(), company.id, "Member");
    app.read_lists().await;
    let status = server.command("status", &[]);
    assert_says(server.read(&status).await, "2 characters of this server's members have left");
    status.press("They left Sample Company: take the roles").reply().await;
    app.settle().await;
    assert_eq!(
        Vec::from_iter(members.iter().map(|it| it.roles().concat())),
        ["Member", "Guest", "Guest", "Member"]
    );
}

#[tokio::test]
async fn a_rank_that_is_renamed_between_two_pages_is_still_seen_as_renamed() {
    let app = TestApp::with_lodestone().await;
    let (server, company, site) =
        (app.server().await, app.company("Sample Company"), app.lodestone());
    site.add_sample_members(company.id, 60, "Member");
    company.map(server, Some("Member"), "Member").await;
    let member = company.verified_member(server, "Member").await;
    let second_page = site.traffic().hold_after(Route::MemberList);
    let rename = async move {
        second_page.reached().await;
        site.rename_rank(company.id, "Member", "Friend");
    };
    tokio::join!(app.read_lists(), rename);
    app.read_lists_twice().await;
    assert_eq!(member.roles(), ["Member"]);
    assert_says(server.run("status", &[]).await, "are now **Friend**");
}
