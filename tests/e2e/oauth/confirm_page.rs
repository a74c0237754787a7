//! What the ticks on the confirm page mean, and what a mistake in them does.

use crate::harness::*;

async fn with_an_alt(app: &TestApp) -> (Member<'_>, [Character; 2]) {
    let member = app.server().await.with_world_rules(["Balmung", "Omega"]).await.member();
    (member, ["Balmung", "Omega"].map(|world| member.add_character(world)))
}

async fn ask_for_all(member: Member<'_>) -> (Interaction, Page) {
    member.begin(&[("all", true.into())], member.consent()).await
}

fn ticked(form: &Form) -> Vec<u64> {
    let characters = form.fields().into_iter().filter(|(name, _)| name == "character");
    characters.map(|(_, id)| id.parse().unwrap()).collect()
}

#[tokio::test]
async fn unticking_hides_and_what_is_hidden_starts_unticked() {
    let app = TestApp::start().await;
    let (member, [main, alt]) = with_an_alt(&app).await;
    member.verify_all().await;

    let (asked, page) = ask_for_all(member).await;
    let reply = member.confirm(&asked, &page.form().untick("character", alt.lodestone_id)).await;

    assert_omits(reply, &alt.name);
    assert_eq!((member.roles(), app.count("proofs").await), (vec!["Balmung".into()], 2));
    assert_omits(
        member.server.run("whois", &[("member", Arg::User(member.user))]).await,
        &alt.name,
    );

    let (asked, page) = ask_for_all(member).await;
    assert_eq!(ticked(&page.form()), [main.lodestone_id]);
    member.confirm(&asked, &page.form().tick("character", alt.lodestone_id)).await;
    assert_eq!(member.roles(), ["Balmung", "Omega"]);
}

#[tokio::test]
async fn cancelling_hides_nothing() {
    let app = TestApp::start().await;
    let (member, [_, alt]) = with_an_alt(&app).await;
    member.verify_all().await;

    let form = ask_for_all(member).await.1.form().untick("character", alt.lodestone_id);
    app.browser.submit(&form.button("Cancel")).await;

    assert_eq!(app.count("shares").await, 2);
}

#[tokio::test]
async fn unticking_the_first_character_makes_the_next_the_main() {
    let app = TestApp::start().await;
    let (member, [first, _]) = with_an_alt(&app).await;
    let (asked, page) = ask_for_all(member).await;

    member.confirm(&asked, &page.form().untick("character", first.lodestone_id)).await;

    assert_eq!(member.roles(), ["Omega"]);
}

#[tokio::test]
async fn choosing_a_main_that_is_not_ticked_is_an_error_and_the_form_stays_as_it_was_left() {
    let app = TestApp::start().await;
    let (member, [_, alt]) = with_an_alt(&app).await;
    let (asked, page) = ask_for_all(member).await;
    let form = page.form().untick("character", alt.lodestone_id).choose("main", alt.lodestone_id);

    let posted = app.browser.submit_once(&form).await;

    assert_eq!((posted.status, posted.location()), (303, Some(page.url.to_string())));
    let again = app.browser.open(page.url.as_str()).await;
    assert_says(again.text(), "Your main must be a character that you have ticked");
    assert_eq!((again.form().fields(), app.count("proofs").await), (form.fields(), 0));
    let reply = member.confirm(&asked, &again.form().tick("character", alt.lodestone_id)).await;
    assert_says(reply, "Verified: Sample Bravo @ Omega\nAlso here: **Sample Alpha**");
}

#[tokio::test]
async fn every_post_is_answered_with_a_redirect() {
    let app = TestApp::start().await;
    let (member, _) = with_an_alt(&app).await;
    let form = member.confirm_page().await.form();
    let at = |path| Form { action: app.url(path).parse().unwrap(), ..form.clone() };

    for form in [
        form.clone().untick("character", "Sample"),
        form.clone().append("character", "x"),
        form.clone().button("Cancel"),
        form.clone(),
        at("/confirm/guess"),
        at("/confirm/%0D%0A%FF"),
    ] {
        assert_eq!(app.browser.submit_once(&form).await.location(), Some(form.action.to_string()));
    }
}

#[tokio::test]
async fn what_cannot_be_linked_cannot_be_ticked_and_a_stale_tick_changes_nothing() {
    let app = Setup::new().providers([Kind::CentralArchives, Kind::XivAuth]).start().await;
    let member = app.server().await.with_world_rules(["Balmung"]).await.member();
    let own = member.add_character("Balmung").lodestone_id;
    member.verify().await;
    let taken = member.add_character("Omega");
    let (asked, stale) = ask_for_all(member).await;
    let rival = member.server.member().at(&app.providers[1]);
    let verified_at = taken.verified_at + chrono::TimeDelta::days(1);
    rival.provider.add_character(rival.account, Character { verified_at, ..taken.clone() });
    rival.verify().await;

    let again = app.browser.submit(&stale.form().untick("character", own)).await;
    app.settle().await;

    assert_says(again.text(), "can't be linked, so nothing has changed");
    assert_eq!(member.roles(), ["Balmung"]);
    let taken = taken.lodestone_id.to_string();
    assert!(again.form().controls.iter().all(|control| control.value != taken));
    assert_eq!(ticked(&ask_for_all(member).await.1.form()), [own]);
    member.confirm(&asked, &again.form().tick("character", own)).await;
}

#[tokio::test]
async fn a_blocked_character_is_called_blocked_on_the_page_and_in_the_log() {
    let app = TestApp::start().await;
    let (member, [blocked, _]) = with_an_alt(&app).await;
    let id = blocked.lodestone_id.to_string();
    member.server.run("block add", &[("character", id.clone().into())]).await;
    app.settle().await;
    let log = member.server.log_channel().await;

    let (_, page) = member.begin(&[("character", id.into())], member.consent()).await;
    let done = app.browser.submit(&page.form()).await.text();
    app.settle().await;

    assert_says(&done, "Blocked in this server");
    for untrue in ["You're verified", "Roles in"] {
        assert_omits(&done, untrue);
    }
    let line = log().lines().find(|line| line.contains(&blocked.name)).unwrap().to_owned();
    assert_says(line, "blocked");

    let done = app.browser.submit(&ask_for_all(member).await.1.form()).await.text();
    assert_says(&done, "You're verified");
    assert_eq!(done.matches("has blocked it").count(), 1);
}
