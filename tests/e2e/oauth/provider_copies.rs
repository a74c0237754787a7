//! A provider serves a stored copy of a character. XIVAuth updates it when the bot asks, and Central
//! Archives only when the member does.

use std::time::Duration;

use insta::assert_snapshot;

use crate::harness::*;

async fn at_xivauth() -> TestApp {
    Setup::new().providers([Kind::XivAuth]).start().await
}

async fn on_balmung(app: &TestApp) -> Member<'_> {
    app.server().await.with_world_rules(["Balmung", "Omega"]).await.verified_member("Balmung").await
}

fn update_requests(app: &TestApp) -> usize {
    app.provider.traffic().count(Route::RefreshCharacter)
}

async fn refresh(member: Member<'_>) -> String {
    member.server.app.age_cooldowns().await;
    member.run("refresh", &[]).await.replace(&member.provider.url(), "site")
}

#[tokio::test]
async fn xivauth_is_asked_to_update_a_copy_once_it_is_a_day_old() {
    let app = at_xivauth().await;
    let member = on_balmung(&app).await;
    member.transfer_in_game("Omega");

    member.age_copy(23);
    app.recheck_and_settle().await;
    assert_eq!((member.roles(), update_requests(&app)), (vec!["Balmung".into()], 0));

    member.age_copy(25);
    app.provider.traffic().clear();
    app.make_due("true").await;
    member.wait_for_roles(&["Omega"]).await;
    assert_eq!((update_requests(&app), app.provider.traffic().count(Route::Characters)), (1, 2));
}

#[tokio::test]
async fn an_old_copy_is_updated_straight_after_verifying() {
    let app = at_xivauth().await;
    let member = app.server().await.with_world_rules(["Balmung", "Omega"]).await.member();
    member.add_character("Balmung");
    member.transfer_to("Omega");

    member.verify().await;

    member.wait_for_roles(&["Omega"]).await;
}

#[tokio::test]
async fn refresh_has_xivauth_update_its_copy_or_says_when_it_will() {
    let app = at_xivauth().await;
    let member = on_balmung(&app).await;
    member.transfer_in_game("Omega");

    assert_snapshot!(refresh(member).await, @r"
    Checked just now
    ✅ Still yours: **Sample Alpha**
    XIVAuth has you as **Sample Alpha** @ Balmung, and last updated that <time>.
    -# Transferred or renamed since? XIVAuth updates a character once a day at most. I'll ask it again by myself, or you can run `/refresh` from <time>.
    Your roles: @Balmung
    ");
    assert_eq!(update_requests(&app), 1);

    member.age_copy(25);
    assert_says(refresh(member).await, "has you as **Sample Alpha** @ Omega");
    member.wait_for_roles(&["Omega"]).await;
    assert_eq!(update_requests(&app), 2);
}

#[tokio::test]
async fn an_update_that_never_lands_is_read_for_three_times_and_asked_for_daily() {
    let app = at_xivauth().await;
    app.provider.configure(|options| options.refresh_delay = Duration::from_hours(48));
    let member = on_balmung(&app).await;
    member.transfer_to("Omega");
    app.provider.traffic().clear();

    assert_says(refresh(member).await, "I've asked XIVAuth to update your character");
    app.sql("UPDATE proofs SET update_asked_at = update_asked_at - interval '2 minutes'").await;
    app.recheck_and_settle().await;
    assert_eq!((update_requests(&app), app.provider.traffic().count(Route::Characters)), (1, 4));
    assert_eq!(app.count("grants WHERE next_check_at > now() + interval '1 hour'").await, 1);

    app.sql("UPDATE proofs SET update_asked_at = update_asked_at - interval '1 day'").await;
    app.make_due("true").await;
    app.provider.traffic().wait_for(Route::RefreshCharacter, 2).await;
}

#[tokio::test]
async fn an_update_that_keeps_the_old_date_is_followed_and_not_asked_for_again() {
    let app = Setup::new().providers([Kind::XivAuth]).set("recheck.interval", "1s").start().await;
    app.provider.configure(|options| options.refresh_moves_date = false);
    let member = on_balmung(&app).await;

    member.transfer_to("Omega");
    member.wait_for_roles(&["Omega"]).await;
    let reads = app.provider.traffic().count(Route::Characters);
    app.provider.traffic().wait_for(Route::Characters, reads + 3).await;

    assert_eq!(update_requests(&app), 1);
}

#[tokio::test]
async fn without_the_route_checks_carry_on_and_the_member_is_sent_to_the_site() {
    let app = at_xivauth().await;
    app.provider.configure(|options| options.refresh_route = false);
    let member = on_balmung(&app).await;
    member.transfer_to("Omega");

    for _ in 0..3 {
        app.recheck_and_settle().await;
    }
    assert_eq!((member.roles(), update_requests(&app)), (vec!["Balmung".into()], 1));
    assert_snapshot!(refresh(member).await, @r"
    Checked just now
    ✅ Still yours: **Sample Alpha**
    XIVAuth has you as **Sample Alpha** @ Balmung, and last updated that <time>.
    -# Transferred or renamed since? I couldn't get XIVAuth to update your character. Refresh the character [on its site](<site>), then run `/refresh` again.
    Your roles: @Balmung
    ");

    app.provider.refresh_on_site(member.character().lodestone_id);
    app.recheck_and_settle().await;
    assert_eq!(member.roles(), ["Omega"]);
}

#[tokio::test]
async fn a_failed_update_request_changes_no_verdict_and_is_made_again() {
    let app = at_xivauth().await;
    let member = on_balmung(&app).await;

    for reply in [403, 401, 500].map(Reply::status).into_iter().chain([Reply::html_page(503)]) {
        member.transfer_to("Omega");
        let fault = app.provider.traffic().inject_times(Route::RefreshCharacter, 1, reply);
        app.recheck_and_settle().await;
        let healthy = app.count("grants WHERE failures = 0 AND loss IS NULL").await;
        assert_eq!((fault.hits(), healthy, member.roles()), (1, 1, vec!["Balmung".into()]));
    }

    app.recheck_and_settle().await;
    assert_eq!(member.roles(), ["Omega"]);
}

#[tokio::test]
async fn retry_after_on_an_update_request_pauses_those_requests_alone() {
    let app = at_xivauth().await;
    let member = on_balmung(&app).await;
    member.transfer_to("Omega");
    let hour = Reply::too_many_requests(Duration::from_hours(1));
    app.provider.traffic().inject_times(Route::RefreshCharacter, 1, hour);

    app.recheck_and_settle().await;
    assert_says(refresh(member).await, "I couldn't get XIVAuth to update your character");
    assert_eq!(update_requests(&app), 1);

    member.revoke();
    app.recheck_and_settle().await;
    assert_eq!(member.roles(), NO_ROLES);
}

#[tokio::test]
async fn update_requests_keep_to_the_providers_rate() {
    let setup = Setup::new().providers([Kind::XivAuth]).set("recheck.requests_per_second", 4);
    let app = setup.start().await;
    let member = app.server().await.member();
    let ids = [(); 5].map(|()| member.add_character("Balmung").lodestone_id);
    member.verify_all().await;
    ids.iter().for_each(|id| app.provider.transfer(*id, "Omega"));

    let began = std::time::Instant::now();
    app.make_due("true").await;
    app.wait_for_count("characters WHERE world = 'Omega'", 5).await;

    let asked = app.provider.traffic().requests(Route::RefreshCharacter);
    assert_eq!(asked.len(), 5);
    assert!(asked[4].at - began >= Duration::from_millis(5 * 250));
}

#[tokio::test]
async fn at_central_archives_only_the_member_can_update_the_copy() {
    let app = TestApp::start().await;
    let member = on_balmung(&app).await;
    member.transfer_in_game("Omega");
    app.provider.traffic().clear();

    assert_snapshot!(refresh(member).await, @r"
    Checked just now
    ✅ Still yours: **Sample Alpha**
    Central Archives has you as **Sample Alpha** @ Balmung, and last updated that <time>.
    -# Transferred or renamed since? Only you can update your character at Central Archives. Refresh the character [on its site](<site>), then run `/refresh` again.
    Your roles: @Balmung
    ");
    assert_eq!(app.provider.traffic().count(Match::any()), 1);

    app.provider.refresh_on_site(member.character().lodestone_id);
    assert_says(refresh(member).await, "has you as **Sample Alpha** @ Omega");
    member.wait_for_roles(&["Omega"]).await;
}
