//! What staff can look up is whole, and holds nothing that a member was not told of.

use crate::harness::*;

const NAMED: &str = r"@sample_member (sample\_member)";

#[tokio::test]
async fn a_username_stands_beside_each_mention_and_goes_with_the_members_data() {
    let app = TestApp::start().await;
    let server = app.server().await;
    server.keep_history(30).await;
    let log = server.log_channel().await;
    let member = server.verified_member("Omega").await;
    assert_says(server.run("roster", &[]).await, NAMED);
    server.run("block add", &[member.arg()]).await;
    member.hide().await;

    for text in [server.history(&[]).await, server.run("block list", &[]).await, log()] {
        assert_says(text, NAMED);
    }
    member.press("privacy delete", "Delete everything").await;
    app.settle().await;
    assert_omits(app.all_rows().await, "sample_member");
}

#[tokio::test]
async fn a_member_from_before_the_history_is_told_once_and_until_then_not_remembered() {
    let app = TestApp::start().await;
    let server = app.server().await;
    let [told, untold] = server.verified_members(2, "Omega").await[..] else { panic!() };
    server.keep_history(30).await;
    untold.transfer_to("Odin");
    app.recheck_and_settle().await;

    assert_says(told.run("characters", &[]).await, "has begun to keep a history for 30 days");
    app.wait_for_count("shares WHERE told_of_history_at IS NOT NULL", 1).await;
    assert_omits(told.run("characters", &[]).await, "has begun");
    for member in [told, untold] {
        app.discord.leave(server.id, member.user);
    }
    app.wait_for_count("shares WHERE away", 2).await;

    assert_says(server.run("whois", &[told.arg()]).await, "last seen");
    assert_omits(server.run("whois", &[untold.arg()]).await, "last seen");
    assert_omits(server.history(&[]).await, "Odin");
}

#[tokio::test]
async fn a_change_of_main_is_logged_if_it_changes_roles() {
    let app = TestApp::start().await;
    let server = app.server().await.with_world_rules(["Omega"]).await;
    server.keep_history(30).await;
    let member = server.verified_member("Odin").await;
    member.verified_alt("Omega").await;
    member.press("characters", "Make Sample Bravo my main").await;
    assert_omits(server.history(&[]).await, "their main");

    server.run("settings characters", &[("count", "The main only".into())]).await;
    member.press("characters", "Make Sample Alpha my main").await;

    assert_says(server.history(&[]).await, "their main, which changes their roles");
}

#[tokio::test]
async fn a_block_by_id_shows_in_whois_and_among_the_unclaimed() {
    let app = TestApp::with_lodestone().await;
    let (server, company) = (app.server().await, app.company("Sample Company"));
    let id = server.member().add_character("Balmung").lodestone_id;
    app.lodestone().join(id, company.id, "Member");
    company.map(server, None, "Member").await;
    let character = ("character", Arg::from(id.to_string()));
    server.run("block add", &[character.clone(), ("reason", "Spam".into())]).await;

    assert_says(
        server.run("whois", &[character]).await,
        "⛔ blocked <time> by @sample_owner: Spam",
    );
    assert_eq!(
        server
            .run("roster", &[("show", "Unclaimed company characters".into())])
            .await
            .matches("⛔ blocked")
            .count(),
        1
    );
}

#[tokio::test]
async fn a_vouch_can_be_taken_back_while_its_member_is_away() {
    let app = TestApp::with_lodestone().await;
    let server = app.server().await.with_world_rules(["Omega"]).await;
    let member = server.member();
    server.owner().vouch(member, member.add_character("Omega").lodestone_id).await;
    app.discord.leave(server.id, member.user);
    app.wait_for_count("shares WHERE away", 1).await;

    server.run("vouch remove", &[member.arg()]).await;

    member.join(server);
    app.settle_events().await;
    assert_eq!((member.roles(), app.count("proofs").await), (vec![], 0));
}

#[tokio::test]
async fn stats_count_a_member_once_and_also_one_who_is_blocked() {
    let app = TestApp::start().await;
    let server = app.server().await;
    let member = server.verified_member("Omega").await;
    for _ in 0..3 {
        member.hide().await;
        member.use_linked().await;
    }
    server.run("block add", &[member.arg()]).await;

    let stats = server.run("stats", &[]).await;
    for part in
        ["1 member is verified", "1 of them has only blocked characters", "`████████` **1** ·"]
    {
        assert_says(&stats, part);
    }
}

#[tokio::test]
async fn a_companys_roster_has_no_outsiders() {
    let app = TestApp::with_lodestone().await;
    let (server, company) = (app.server().await, app.company("Sample Company"));
    let inside = company.verified_member(server, "Member").await;
    server.verified_member("Omega").await;

    let roster = server.run("roster", &[company.arg()]).await;

    assert_says(&roster, &inside.character().name);
    assert_omits(&roster, "Omega");
}
