//! A provider that calls everyone revoked is not believed. One that calls a few revoked is.

use serde_json::json;

use crate::harness::*;

async fn crowd(app: &TestApp, size: usize) -> Vec<Member<'_>> {
    app.server().await.with_world_rules(["Balmung"]).await.verified_members(size, "Balmung").await
}

fn holders(members: &[Member<'_>]) -> usize {
    members.iter().filter(|member| member.roles() == ["Balmung"]).count()
}

async fn wait_for_hold(app: &TestApp, held: bool) {
    app.wait_for_count("providers WHERE held_since IS NOT NULL", held.into()).await;
}

#[tokio::test]
async fn a_provider_that_loses_everyone_costs_nobody_anything() {
    let app = TestApp::start().await;
    let members = crowd(&app, 20).await;
    let first = format!("user_id = {}", members[7].user);
    for (route, reply) in [
        (Route::Characters, Reply::status(403)),
        (Route::Characters, Reply::json(200, json!([]))),
        (Route::Token, Reply::oauth_error(400, "invalid_grant")),
    ] {
        let fault = app.provider.traffic().inject(route, reply);
        // Only this member's access token has run out: the others would still pass an ordinary check.
        app.sql(&format!("UPDATE grants SET access_expires_at = now() WHERE {first}")).await;
        app.recheck_where(&first).await;
        wait_for_hold(&app, true).await;
        app.age_access_tokens().await;
        app.recheck_and_settle().await;
        assert_eq!((holders(&members), app.count("grants").await), (20, 20));
        assert_says(members[0].server.run("status", &[]).await, "on hold");

        fault.clear();
        app.recheck_and_settle().await;
        wait_for_hold(&app, false).await;
        assert_eq!(app.count("grants WHERE loss IS NULL").await, 20);
    }
    assert_eq!(members[0].server.requests(Route::RemoveRole), 0);
    assert!(app.log().lines().any(|line| line.contains("ERROR") && line.contains("on hold")));
}

#[tokio::test]
async fn ordinary_revocations_pass_in_one_round() {
    let app = TestApp::start().await;
    let members = crowd(&app, 40).await;
    // The oldest, who would otherwise be the first witnesses.
    members[..3].iter().for_each(Member::revoke);

    app.recheck_where("true").await;
    app.settle().await;

    assert_eq!((holders(&members[..3]), holders(&members[3..])), (0, 37));
    assert_eq!(app.count("grants").await, 37);
    assert_omits(app.log(), "on hold");
}

#[tokio::test]
async fn a_fault_that_is_over_before_the_witnesses_are_asked_costs_nothing() {
    let app = TestApp::start().await;
    let members = crowd(&app, 20).await;
    app.provider.traffic().inject_times(Route::Characters, 1, Reply::status(403));

    app.recheck_where(&format!("user_id = {}", members[10].user)).await;
    app.settle().await;

    assert_eq!((holders(&members), app.count("grants WHERE loss IS NULL").await), (20, 20));
}

#[tokio::test]
async fn a_fault_in_the_by_id_endpoint_alone_is_caught() {
    let app = TestApp::start().await;
    let member = crowd(&app, 20).await[0].server.member();
    let id = member.add_character("Balmung").lodestone_id;
    member.verify_with(&[("character", id.to_string().into())], member.consent()).await;
    app.provider.traffic().inject(Route::Character, Reply::status(404));

    app.recheck_and_settle().await;

    assert_eq!((member.roles(), app.count("grants").await), (vec!["Balmung".into()], 21));
}

#[tokio::test]
async fn in_a_hold_members_can_unlink_and_the_operator_can_release() {
    let app = TestApp::start().await;
    let members = crowd(&app, 20).await;
    assert_says(app.cli(&["revocations", "list"]).await.1, "No revocation is waiting");
    // The provider has lost its records. New grants work, which must not vouch for the loss.
    members.iter().for_each(Member::revoke);
    let newcomers = members[0].server.verified_members(5, "Balmung").await;
    app.recheck_and_settle().await;
    wait_for_hold(&app, true).await;

    for member in &members[..7] {
        member.unlink().await;
    }
    app.recheck_and_settle().await;
    assert_eq!((holders(&members[..7]), holders(&members[7..])), (0, 13));
    assert_says(members[8].run("refresh", &[]).await, "Your roles stay while I make sure");

    let (ok, listed) = app.cli(&["revocations", "list"]).await;
    assert!(ok);
    for expected in
        ["Central Archives: on hold since", &members[8].user.to_string(), "13 revocations waiting"]
    {
        assert_says(&listed, expected);
    }
    assert_says(app.cli(&["revocations", "release"]).await.1, "Released 13");
    wait_for_hold(&app, false).await;
    app.settle().await;
    assert_eq!((holders(&members), holders(&newcomers), app.count("grants").await), (0, 5, 5));
    assert_says(members[8].dms(), "that link has ended");
    assert_says(members[8].run("help", &[]).await, "that link has ended");
    assert_eq!(members[0].dms(), "", "they unlinked by themselves");
}

#[tokio::test]
async fn a_fault_in_newly_issued_tokens_alone_is_caught() {
    let app = TestApp::start().await;
    let members = crowd(&app, 20).await;
    let first = format!("user_id = {}", members[10].user);
    app.sql(&format!("UPDATE grants SET access_expires_at = now() WHERE {first}")).await;
    app.provider
        .traffic()
        .inject(Match::route(Route::Characters).account(members[10].account), Reply::status(403));
    let useless = json!({ "access_token": "useless", "token_type": "Bearer" });
    for witness in &members[..10] {
        app.provider.traffic().inject(
            Match::route(Route::Token).account(witness.account),
            Reply::json(200, useless.clone()),
        );
    }

    app.recheck_where(&first).await;

    assert_eq!(app.count("grants").await, 20);
}

#[tokio::test]
async fn records_lost_during_an_outage_raise_a_hold() {
    let app = TestApp::start().await;
    let members = crowd(&app, 20).await;
    app.age_access_tokens().await;
    let outage = app.provider.traffic().inject(Route::Token, Reply::html_page(502));
    app.recheck_and_settle().await;
    members.iter().for_each(Member::revoke);
    outage.clear();

    app.recheck_where("true").await;

    wait_for_hold(&app, true).await;
    assert_eq!((holders(&members), app.count("grants WHERE loss IS NOT NULL").await), (20, 20));

    // The members are in doubt, so each is asked once to verify again. A large hold never runs out.
    for _ in 0..2 {
        app.age_losses(720 * HOUR).await;
        app.recheck_and_settle().await;
    }
    assert_eq!(holders(&members), 20);
    for member in &members {
        assert_eq!(app.discord.dms(member.user).len(), 1);
        assert_says(member.dms(), "[Sign in again]");
    }
}

#[tokio::test]
async fn one_player_with_many_grants_raises_no_hold() {
    let app = TestApp::start().await;
    let player = crowd(&app, 15).await[14];
    for _ in 0..7 {
        let alt = player.add_character("Balmung").lodestone_id;
        player.verify_with(&[], player.consent().characters([alt])).await;
    }

    player.revoke();
    app.recheck_and_settle().await;

    assert_eq!((player.roles(), app.count("grants").await), (vec![], 14));
}

#[tokio::test]
async fn one_member_who_revokes_again_and_again_raises_no_hold() {
    let app = TestApp::start().await;
    let members = app.server().await.verified_members(20, "Balmung").await;
    for _ in 0..10 {
        members[19].revoke();
        app.age_cooldowns().await;
        assert_says(members[19].run("refresh", &[]).await, "No longer confirmed as yours");
        members[19].verify().await;
    }

    members[0].revoke();
    app.recheck_where("true").await;

    assert_eq!(app.count("grants").await, 19);
    assert_omits(app.log(), "on hold");
}

#[tokio::test]
async fn losses_one_after_another_raise_a_hold_until_the_interval_has_passed() {
    let app = Setup::new().set("recheck.interval", "100d").start().await;
    let members = app.server().await.verified_members(20, "Balmung").await;
    for member in &members[..6] {
        member.revoke();
        app.recheck_where("true").await;
    }
    wait_for_hold(&app, true).await;
    assert_eq!(app.count("grants").await, 15);

    app.age_losses(2400 * HOUR).await;

    app.wait_for_count("grants", 14).await;
    wait_for_hold(&app, false).await;
}
