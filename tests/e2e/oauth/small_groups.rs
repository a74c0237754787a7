//! The guard in groups of under 20 members, where witnesses are few and a hold must end by itself.

use serde_json::json;

use crate::harness::*;

/// Only the first member is in a server with a rule, since each role costs a second.
async fn group(app: &TestApp, size: usize) -> Vec<Member<'_>> {
    let server = app.server().await.with_world_rules(["Balmung"]).await;
    let mut members = vec![server.verified_member("Balmung").await];
    members.extend(app.server().await.verified_members(size - 1, "Balmung").await);
    members
}

async fn is_held(app: &TestApp) -> bool {
    app.count("providers WHERE held_since IS NOT NULL").await == 1
}

async fn add_alts(member: Member<'_>, count: usize) {
    for _ in 0..count {
        let alt = member.add_character("Balmung").lodestone_id;
        member.verify_with(&[], member.consent().characters([alt])).await;
    }
}

#[tokio::test]
async fn a_blip_costs_nobody_anything_in_a_group_of_any_size() {
    let app = TestApp::start().await;
    let mut members = group(&app, 1).await;
    let others = app.server().await;
    for size in [1, 2, 3, 8, 19] {
        members.extend(others.verified_members(size - members.len(), "Balmung").await);
        for (route, reply) in [
            (Route::Characters, Reply::json(200, json!([]))),
            (Route::Characters, Reply::status(403)),
            (Route::Token, Reply::oauth_error(400, "invalid_grant")),
        ] {
            app.age_access_tokens().await;
            let blip = app.provider.traffic().inject(route, reply);
            // One member meets it first, as when checks are spread over the interval.
            app.recheck_where(&format!("user_id = {}", members[0].user)).await;
            assert_eq!(is_held(&app).await, size > 1, "{size}");
            app.age_losses(9 * MINUTE).await;
            app.recheck_where("true").await;
            assert_eq!(app.count("grants WHERE loss IS NOT NULL").await, size as i64);

            blip.clear();
            app.recheck_where("true").await;
            eventually("the end of the hold", async || !is_held(&app).await).await;
            assert_eq!(app.count("grants WHERE loss IS NULL").await, size as i64);
        }
    }
    app.settle().await;
    assert_eq!(members[0].server.requests(Route::RemoveRole), 0);
    assert!(members.iter().all(|member| member.dms().is_empty()));
}

#[tokio::test]
async fn the_only_members_revocation_is_believed_after_ten_minutes() {
    let app = TestApp::start().await;
    let member = group(&app, 1).await[0];
    member.revoke();
    // After so many failures, the back-off alone would put the next check years away.
    app.sql("UPDATE grants SET failures = 500").await;
    app.recheck_where("true").await;
    app.age_losses(9 * MINUTE).await;
    assert_says(member.run("refresh", &[]).await, "Your roles stay while I make sure");
    assert_eq!(app.count("grants WHERE next_check_at = loss_seen_at + '10 minutes'").await, 1);
    assert_eq!(member.roles(), ["Balmung"]);

    app.age_losses(MINUTE).await;

    member.wait_for_roles(&[]).await;
    assert_omits(app.log(), "on hold");
}

#[tokio::test]
async fn with_an_interval_of_seconds_the_second_look_comes_after_that_interval() {
    let app = Setup::new().set("recheck.interval", "3s").start().await;
    let member = group(&app, 1).await[0];
    member.revoke();
    app.wait_for_count("grants WHERE loss IS NOT NULL", 1).await;
    let seen = sqlx::query_scalar("SELECT loss_seen_at::text FROM grants").fetch_one(&app.db);
    let seen: String = seen.await.unwrap();

    member.wait_for_roles(&[]).await;

    let in_time = format!("notices WHERE created_at - '{seen}' BETWEEN '3s' AND '10s'");
    assert_eq!(app.count(&in_time).await, 1);
}

#[tokio::test]
async fn two_blips_with_a_good_answer_between_them_are_not_one_loss() {
    let app = TestApp::start().await;
    let member = group(&app, 1).await[0];
    for _ in 0..2 {
        let blip = app.provider.traffic().inject(Route::Characters, Reply::status(403));
        app.recheck_where("true").await;
        blip.clear();
        app.age_losses(10 * MINUTE).await;
        app.recheck_where("true").await;
    }
    app.settle().await;
    assert_eq!(member.roles(), ["Balmung"]);
}

#[tokio::test]
async fn a_blip_at_an_alts_second_look_does_not_cost_the_main() {
    let app = TestApp::start().await;
    let member = app.server().await.with_world_rules(["Balmung", "Omega"]).await.member();
    let [_, alt] = ["Balmung", "Omega"].map(|world| member.add_character(world));
    member.verify_all().await;
    app.provider.remove_character(alt.lodestone_id);
    let reply = member.run("refresh", &[]).await;
    assert_says(&reply, "my access was withdrawn: **Sample Bravo** @ Omega.");
    assert_says(&reply, "Still yours: **Sample Alpha**\n");

    let blip = app.provider.traffic().inject(Route::Characters, Reply::json(200, json!([])));
    app.age_losses(10 * MINUTE).await;
    app.recheck_where("true").await;
    assert_eq!(app.count("proofs").await, 2);

    blip.clear();
    app.recheck_and_settle().await;
    assert_eq!(member.roles(), ["Balmung"]);
}

#[tokio::test]
async fn a_revocation_waits_for_a_second_look_only_with_fewer_than_three_witnesses() {
    let app = TestApp::start().await;
    let server = app.server().await;
    let mut witnesses = 0;
    for size in [2, 3, 4, 8, 19] {
        witnesses += server.verified_members(size - 1 - witnesses, "Balmung").await.len();
        server.verified_member("Balmung").await.revoke();

        app.recheck_where("true").await;
        assert_eq!(app.count("grants WHERE loss IS NOT NULL").await, i64::from(size < 4), "{size}");
        app.recheck_and_settle().await;
        assert_eq!(app.count("grants").await, witnesses as i64);
    }
    assert_omits(app.log(), "on hold");
}

#[tokio::test]
async fn a_witness_who_gets_no_answer_keeps_a_loss_waiting_until_it_is_no_witness() {
    let app = TestApp::start().await;
    let [member, witness] = group(&app, 2).await[..] else { panic!() };
    let own = format!("user_id = {}", member.user);
    member.revoke();
    app.provider.traffic().inject(Match::any().account(witness.account), Reply::status(503));
    app.recheck_where(&own).await;
    app.age_losses(10 * MINUTE).await;
    app.recheck_where(&own).await;
    assert_eq!(app.count("grants").await, 2);

    app.recheck_and_settle().await;
    app.recheck_and_settle().await;
    assert_eq!((member.roles(), app.count("grants").await), (vec![], 1));
}

#[tokio::test]
async fn a_member_with_many_grants_is_one_witness_and_one_loser() {
    let app = TestApp::start().await;
    let [member, player, _] = group(&app, 3).await[..] else { panic!() };
    add_alts(player, 6).await;

    member.revoke();
    app.recheck_where("true").await;
    assert_eq!(app.count("grants").await, 9, "two members passed for three witnesses");
    app.recheck_and_settle().await;
    assert_eq!(member.roles(), NO_ROLES);

    player.revoke();
    app.recheck_and_settle().await;
    assert_eq!(app.count("grants").await, 1);
    assert_omits(app.log(), "on hold");
}

#[tokio::test]
async fn a_members_other_grants_do_not_vouch_for_their_loss() {
    let app = TestApp::start().await;
    let player = group(&app, 1).await[0];
    add_alts(player, 3).await;
    app.provider.withdraw_character(player.character().lodestone_id);

    app.recheck_where("true").await;
    assert_eq!(app.count("proofs").await, 4);
    app.recheck_and_settle().await;
    assert_eq!(app.count("proofs").await, 3);
}

#[tokio::test]
async fn two_friends_who_both_revoke_are_warned_and_then_let_go() {
    let app = TestApp::start().await;
    let friends = group(&app, 2).await;
    let pass = async |hours: u32| {
        app.age_losses(hours * HOUR).await;
        app.recheck_and_settle().await;
    };
    friends.iter().for_each(Member::revoke);
    pass(0).await;
    assert_says(friends[0].server.run("status", &[]).await, "each member is warned");
    assert_says(app.cli(&["revocations", "list"]).await.1, "after recheck.max_unconfirmed");
    assert_says(app.cli(&["check"]).await.1, "warn  Central Archives: revocations are on hold");

    pass(83).await;
    assert!(friends.iter().all(|friend| friend.dms().is_empty()));
    pass(1).await;
    friends.iter().for_each(|friend| assert_says(friend.dms(), "its roles in about 4 days"));
    pass(83).await;
    assert_eq!((friends[0].roles(), app.count("grants").await), (vec!["Balmung".into()], 2));
    pass(1).await;

    assert_eq!((friends[0].roles(), app.count("grants").await), (vec![], 0));
    for friend in &friends {
        assert_eq!(app.discord.dms(friend.user).len(), 2);
        assert_says(friend.dms(), "that link has ended");
    }
    eventually("the end of the hold", async || !is_held(&app).await).await;
}

#[tokio::test]
async fn a_small_hold_runs_out_by_itself() {
    let setup = Setup::new().set("recheck.interval", "2s").set("recheck.max_unconfirmed", "4s");
    let app = setup.start().await;
    let members = group(&app, 3).await;

    members[..2].iter().for_each(Member::revoke);

    app.wait_for_count("grants", 1).await;
    app.settle().await;
    for member in &members[..2] {
        let dms = app.discord.dms(member.user);
        assert_says(&dms[0], "[Sign in again]");
        assert_says(&dms[1], "that link has ended");
    }
    assert_eq!((members[0].roles(), members[2].dms()), (vec![], String::new()));
}

#[tokio::test]
async fn a_warning_that_comes_late_still_leaves_time_and_good_answers_end_the_hold() {
    let app = TestApp::start().await;
    let members = group(&app, 3).await;
    let fault = app.provider.traffic().inject(Route::Characters, Reply::status(403));
    app.recheck_and_settle().await;

    // As if the bot had been off for a month.
    app.age_losses(720 * HOUR).await;
    app.recheck_and_settle().await;
    app.recheck_and_settle().await;
    assert_says(members[0].dms(), "its roles in about 4 days");

    fault.clear();
    app.recheck_and_settle().await;
    eventually("the end of the hold", async || !is_held(&app).await).await;
    assert_eq!(app.count("grants WHERE hold_warned_at IS NULL AND NOT warned").await, 3);
    assert_eq!(members[0].roles(), ["Balmung"]);
}

#[tokio::test]
async fn members_in_doubt_are_warned_at_once_and_a_small_hold_ends_for_each() {
    let app = TestApp::start().await;
    let members = group(&app, 2).await;
    app.sql("UPDATE grants SET refresh_in_doubt = true").await;
    app.age_access_tokens().await;
    app.provider.traffic().inject(Route::Token, Reply::oauth_error(400, "invalid_grant"));
    app.recheck_and_settle().await;
    app.age_losses(84 * HOUR).await;
    app.recheck_and_settle().await;
    assert!(is_held(&app).await);
    members.iter().for_each(|member| assert_says(member.dms(), "its roles in about 7 days"));

    // The hold ends with the first of them, and must not leave the other in doubt for ever.
    members[1].unlink().await;
    app.age_losses(85 * HOUR).await;
    app.recheck_and_settle().await;

    assert_eq!(members[0].roles(), NO_ROLES);
    assert_says(members[0].dms(), "no longer accepts the sign-in that proved **Sample Alpha**");
}
