//! A token that the bot lets go of is revoked, unless that could end a token that it keeps.

use crate::harness::*;

async fn at_xivauth() -> TestApp {
    Setup::new().providers([Kind::XivAuth]).start().await
}

/// The worst that Central Archives' revocation endpoint could do.
async fn where_revoking_ends_every_token() -> TestApp {
    let app = TestApp::start().await;
    app.provider.configure(|options| options.revocation_ends_consent = true);
    app
}

async fn newcomer(app: &TestApp) -> Member<'_> {
    let member = app.server().await.with_world_rules(["Balmung"]).await.member();
    member.add_character("Balmung");
    member
}

async fn wait_for_live_grants(member: Member<'_>, count: usize) {
    let live = async || member.provider.live_grants(member.account) == count;
    eventually(&format!("{count} live grants"), live).await;
}

/// Lets every revocation go out, and checks that the member's tokens still work.
async fn assert_still_proved(member: Member<'_>) {
    let app = member.server.app;
    app.run_upkeep().await;
    app.wait_for_count("discarded_tokens", 0).await;
    app.age_access_tokens().await;
    app.recheck_and_settle().await;
    assert_eq!(member.roles(), ["Balmung"]);
    assert_eq!(app.count("grants WHERE failures > 0").await, 0);
}

#[tokio::test]
async fn verifying_again_revokes_the_replaced_token() {
    let app = at_xivauth().await;
    let member = newcomer(&app).await;
    member.verify().await;
    member.verify().await;

    wait_for_live_grants(member, 1).await;
    assert_still_proved(member).await;
}

#[tokio::test]
async fn cancelling_revokes_the_token() {
    let app = at_xivauth().await;
    let member = newcomer(&app).await;
    app.browser.submit(&member.confirm_page().await.form().button("Cancel")).await;
    wait_for_live_grants(member, 0).await;
}

#[tokio::test]
async fn a_confirm_page_keeps_its_token_until_it_expires_or_is_deleted() {
    let app = at_xivauth().await;
    let member = newcomer(&app).await;
    for passing_of_time in [
        "UPDATE logins SET expires_at = now()",
        "UPDATE invitations SET expires_at = now() - interval '2 hours'",
        "UPDATE servers SET removed_at = now() - interval '31 days'",
    ] {
        let nothing_ticked = member.confirm_page().await.form().untick("character", "Sample");
        assert_says(app.browser.submit(&nothing_ticked).await.text(), "Tick at least one");
        app.run_upkeep().await;
        app.wait_for_count("discarded_tokens", 0).await;
        assert_eq!(app.provider.live_grants(member.account), 1);

        if passing_of_time.contains("removed_at") {
            app.discord.remove_bot(member.server.id);
        }
        app.sql(passing_of_time).await;
        app.run_upkeep().await;
        wait_for_live_grants(member, 0).await;
    }
}

#[tokio::test]
async fn displaced_and_unused_sign_ins_of_one_link_are_revoked() {
    let app = at_xivauth().await;
    let member = newcomer(&app).await;
    let asked = member.command("verify", &[]);
    let (link, consent) = (member.link_in(&asked).await, member.consent());
    app.browser.consent(&link, &consent).await;
    for _ in 0..20 {
        app.browser.open_once(&link).await;
    }
    app.run_upkeep().await;
    wait_for_live_grants(member, 0).await;

    app.browser.consent(&link, &consent).await;
    let kept = app.browser.consent(&link, &consent).await;
    let callback = app.browser.consent_until_callback(&link, &consent).await;
    let exchange = app.provider.traffic().hold_after(Route::Token);
    let (late, ()) = tokio::join!(app.browser.open(&callback), async {
        exchange.reached().await;
        member.confirm(&asked, &kept.form()).await;
        exchange.release();
    });

    wait_for_live_grants(member, 1).await;
    assert_says(late.text(), "This link has been used");
    assert_still_proved(member).await;
}

#[tokio::test]
async fn a_dead_end_after_the_code_exchange_revokes_the_token() {
    let app = at_xivauth().await;
    let member = newcomer(&app).await;
    app.provider.traffic().inject_times(Route::Characters, 1, Reply::html_page(503));
    for (consent, page_says) in [
        (member.consent(), "isn't answering"),
        (member.consent().leave_picker_untouched(), "No verified character"),
        (member.consent().withhold("character"), "No character was shared"),
        (member.consent().withhold("refresh"), "Ongoing access is needed"),
    ] {
        assert_says(member.begin(&[("all", true.into())], consent).await.1.text(), page_says);
        wait_for_live_grants(member, 0).await;
    }
    assert_eq!(app.provider.revocations().len(), 4);
}

#[tokio::test]
async fn a_moved_lost_or_lapsed_link_has_its_token_revoked() {
    let app = at_xivauth().await;
    let first = newcomer(&app).await;
    first.verify().await;
    let second = Member { account: first.account, ..first.server.member() };
    second.verify().await;
    wait_for_live_grants(first, 1).await;
    assert_still_proved(second).await;

    app.provider.withdraw_character(second.character().lodestone_id);
    app.recheck_and_settle().await;
    wait_for_live_grants(second, 0).await;

    second.verify().await;
    app.provider.traffic().inject(Route::Characters, Reply::status(500));
    app.sql("UPDATE grants SET warned = true, unconfirmed_seconds = 1e6").await;
    app.recheck_and_settle().await;
    assert_says(second.dms(), "has lapsed");
    wait_for_live_grants(second, 0).await;
}

#[tokio::test]
async fn deleting_everything_revokes_each_token_once() {
    let app = at_xivauth().await;
    let member = newcomer(&app).await;
    member.verify().await;
    member.confirm_page().await;

    member.press("privacy delete", "Delete everything").await;

    wait_for_live_grants(member, 0).await;
    app.wait_for_count("discarded_tokens", 0).await;
    assert_eq!(app.provider.revocations().len(), 2);
}

for_each_provider!(a_grant_replaced_during_its_refresh_does_not_take_its_successor_along);

async fn a_grant_replaced_during_its_refresh_does_not_take_its_successor_along(app: TestApp) {
    app.provider.configure(|options| options.revocation_ends_consent = true);
    let member = newcomer(&app).await;
    member.verify().await;
    app.age_access_tokens().await;
    let refresh =
        app.provider.traffic().hold_after(Match::route(Route::Token).grant_type("refresh_token"));
    app.make_due("true").await;
    refresh.reached().await;

    member.verify().await;
    refresh.release();
    app.recheck_and_settle().await;

    assert_still_proved(member).await;
    let expected = if app.provider.kind() == Kind::XivAuth { 1 } else { 2 };
    assert_eq!(app.provider.live_grants(member.account), expected);
}

#[tokio::test]
async fn central_archives_is_asked_to_revoke_nothing_while_the_member_has_a_token_there() {
    let app = where_revoking_ends_every_token().await;
    let member = newcomer(&app).await;
    member.verify().await;
    member.verify().await;
    app.browser.submit(&member.confirm_page().await.form().button("Cancel")).await;
    member.confirm_page().await;
    app.sql("UPDATE logins SET expires_at = now()").await;
    let alt = member.add_character("Omega").lodestone_id;
    member.verify_with(&[], member.consent().characters([alt])).await;
    member.unlink_named(alt).await;
    assert_still_proved(member).await;

    let (asked, page) = member.begin(&[], member.consent()).await;
    member.unlink().await;
    member.confirm(&asked, &page.form()).await;
    assert_still_proved(member).await;

    member.unlink().await;
    wait_for_live_grants(member, 0).await;
}

#[tokio::test]
async fn a_late_revocation_at_central_archives_does_not_end_a_new_link() {
    let app = where_revoking_ends_every_token().await;
    let member = newcomer(&app).await;
    member.verify().await;
    let outage = app.provider.traffic().inject(Route::Revoke, Reply::status(500));
    member.unlink().await;
    outage.wait_for_hits(1).await;

    member.verify().await;
    outage.clear();
    app.run_job("revoke:central_archives", r#"{"kind":"revoke","provider":"central_archives"}"#)
        .await;

    assert_still_proved(member).await;
}
