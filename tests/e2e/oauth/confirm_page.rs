//! What the ticks on the confirm page mean, and what the last page says.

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
async fn a_main_that_is_not_ticked_is_an_error_and_the_ticks_stay() {
    let app = TestApp::start().await;
    let (member, [main, alt]) = with_an_alt(&app).await;
    let (asked, page) = ask_for_all(member).await;

    let again = app.browser.submit(&page.form().untick("character", main.lodestone_id)).await;

    assert_says(again.text(), "Your main must be a character that you have ticked");
    assert_eq!((again.status, app.count("proofs").await), (422, 0));
    assert_eq!(ticked(&again.form()), [alt.lodestone_id]);
    member.confirm(&asked, &again.form().choose("main", alt.lodestone_id)).await;
    assert_eq!(member.roles(), ["Omega"]);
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
    for untrue in ["You're verified", "earns you roles"] {
        assert_omits(&done, untrue);
    }
    let line = log().lines().find(|line| line.contains(&blocked.name)).unwrap().to_owned();
    assert_says(line, "blocked");

    let done = app.browser.submit(&ask_for_all(member).await.1.form()).await.text();
    assert_says(&done, "You're verified");
    assert_eq!(done.matches("has blocked it").count(), 1);
}
