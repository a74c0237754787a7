//! The page after Confirm: the roles as they come, and what it says when it is opened again.

use crate::harness::*;

async fn applicant(app: &TestApp) -> Member<'_> {
    let member = app.server().await.with_world_rules(["Balmung", "Omega"]).await.member();
    member.add_character("Balmung");
    member
}

async fn confirm(member: Member<'_>) -> Page {
    member.server.app.browser.submit(&member.confirm_page().await.form()).await
}

async fn reload(app: &TestApp, page: &Page) -> Page {
    app.browser.open(page.url.as_str()).await
}

/// The page once the work is done, when it must have stopped reloading itself.
async fn settled(app: &TestApp, page: &Page) -> String {
    app.settle_events().await;
    let page = reload(app, page).await;
    assert_eq!(page.header("refresh"), None, "{page}");
    page.text()
}

#[tokio::test]
async fn roles_show_as_they_come_though_the_reply_can_no_longer_be_edited() {
    let app = TestApp::start().await;
    let member = applicant(&app).await;
    let server = member.server;
    server.map("verified", "<i>Verified").await;
    let form = member.confirm_page().await.form();
    app.sql(
        "UPDATE invitations SET created_at = now() - interval '20 minutes', expires_at = now()",
    )
    .await;
    app.discord.traffic().clear();
    let write = Match::route(Route::AddRole).path(server.role("Balmung"));
    let second_role = app.discord.traffic().hold_before(write);

    let page = app.browser.submit(&form).await;
    second_role.reached().await;
    let halfway = async || reload(&app, &page).await.text().contains("<i>Verified You have it");
    eventually("the first role shows", halfway).await;

    let waiting = reload(&app, &page).await;
    assert_says(waiting.text(), "Balmung On its way");
    assert!(waiting.header("refresh").is_some());
    assert_eq!(server.requests(Route::GetMember), 1);
    let back = format!("https://discord.com/channels/{}", server.id);
    assert_eq!(waiting.links()[0], ("Back to the server".into(), back));
    second_role.release();
    let done = settled(&app, &page).await;
    assert_says(&done, "Balmung You have it");
    assert_omits(&done, "Omega");
}

#[tokio::test]
async fn it_stops_reloading_after_five_minutes() {
    let app = TestApp::start().await;
    let member = applicant(&app).await;
    let _write = app.discord.traffic().hold_before(Route::AddRole);
    let page = confirm(member).await;
    assert!(page.header("refresh").is_some());

    let earlier = "jsonb_build_object('confirmed_at', now() - interval '301 seconds')";
    app.sql(&format!("UPDATE logins SET receipt = receipt || {earlier}")).await;

    let page = reload(&app, &page).await;
    assert_eq!(page.header("refresh"), None);
    assert_says(page.text(), "has stopped updating");
}

#[tokio::test]
async fn reloading_takes_only_so_many_reads_from_the_sync() {
    let app = TestApp::start().await;
    let member = applicant(&app).await;
    let page = confirm(member).await;
    app.settle().await;
    app.sql("UPDATE logins SET member_reads = 39").await;
    app.discord.traffic().clear();

    assert_says(reload(&app, &page).await.text(), "You have it");
    assert_omits(reload(&app, &page).await.text(), "You have it");
    assert_eq!(member.server.requests(Route::GetMember), 1);
}

#[tokio::test]
async fn it_says_what_hinders_a_role_until_that_is_mended() {
    let app = TestApp::start().await;
    let member = applicant(&app).await;
    let (server, role) = (member.server, member.server.role("Balmung"));
    app.discord.leave(server.id, member.user);
    app.discord.join_pending(server.id, member.user);
    app.settle_events().await;

    let page = confirm(member).await;
    assert_says(settled(&app, &page).await, "Balmung It comes once you have accepted");

    app.discord.move_role(server.id, role, 200);
    app.settle_events().await;
    app.discord.pass_screening(server.id, member.user);
    assert_says(settled(&app, &page).await, "Balmung I can't give it: it is above my own role");

    app.discord.move_role(server.id, role, 1);
    assert_says(settled(&app, &page).await, "Balmung You have it");
}

#[tokio::test]
async fn it_waits_for_the_lodestone_and_names_a_private_profile() {
    let app = TestApp::with_lodestone().await;
    let member = applicant(&app).await;
    let rule = [("level", Arg::Int(50)), ("role", Arg::Role(member.server.role("Veteran")))];
    member.server.run_to_end("roles rule", &rule).await;
    app.lodestone().set_visibility(member.lodestone_id(), Visibility::Private);
    let read = app.lodestone().traffic().hold_before(Match::any());

    let page = confirm(member).await;
    assert_says(page.text(), "Veteran Checking the Lodestone");
    read.release();

    app.wait_for_count("page_reads", 0).await;
    assert_says(settled(&app, &page).await, "your Lodestone profile isn't public");
}

#[tokio::test]
async fn a_reload_follows_a_mute_a_block_and_leaving() {
    let app = TestApp::start().await;
    let member = applicant(&app).await;
    let server = member.server;
    server.run("settings exempt", &[("role", Arg::Role(server.role("Muted")))]).await;
    let page = confirm(member).await;
    assert_says(settled(&app, &page).await, "You have it");

    member.give("Muted");
    member.edited_by_a_bot(&[], &["Balmung"]);
    let muted = settled(&app, &page).await;
    assert_says(&muted, "Balmung The server gives you no new roles");
    assert_omits(&muted, "Muted");

    app.discord.leave(server.id, member.user);
    assert_says(settled(&app, &page).await, "You have left Sample Server");

    app.discord.join(server.id, member.user);
    server.run("block add", &[("character", member.lodestone_id().to_string().into())]).await;
    assert_says(settled(&app, &page).await, "Blocked in this server");
}

#[tokio::test]
async fn it_tells_nothing_of_a_character_that_was_not_confirmed_on_it() {
    let app = TestApp::start().await;
    let member = applicant(&app).await;
    let page = confirm(member).await;
    let before = settled(&app, &page).await;

    let alt = member.add_character("Omega").lodestone_id;
    member.verify_with(&[], member.consent().characters([alt])).await;
    assert_eq!(settled(&app, &page).await, before);

    let (asked, all) = member.begin(&[("all", true.into())], member.consent()).await;
    member.confirm(&asked, &all.form().untick("character", member.lodestone_id())).await;
    let hidden = settled(&app, &page).await;
    assert_says(&hidden, "This link has been used");
    assert_omits(&hidden, "Sample");
}

#[tokio::test]
async fn an_alt_is_told_where_only_the_main_counts() {
    let app = TestApp::start().await;
    let member = applicant(&app).await;
    member.server.run("settings characters", &[("count", "The main only".into())]).await;
    member.verify().await;
    let alt = member.add_character("Omega").lodestone_id;

    let (_, page) = member.begin(&[], member.consent().characters([alt])).await;

    assert_says(app.browser.submit(&page.form()).await.text(), "only your main earns roles");
}

#[tokio::test]
async fn an_old_page_does_not_send_a_verified_member_to_verify_again() {
    let app = TestApp::start().await;
    let page = confirm(applicant(&app).await).await;

    app.sql("UPDATE logins SET expires_at = now()").await;
    assert_omits(reload(&app, &page).await.text(), "new link");

    app.run_upkeep().await;
    let closed = reload(&app, &page).await.text();
    assert_says(&closed, "Whatever you confirmed on it still counts");
    assert_says(&closed, "If you have verified already, there is nothing more to do");
}
