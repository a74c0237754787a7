//! Central Archives and XIVAuth side by side.

use chrono::{TimeDelta, Utc};
use insta::assert_snapshot;

use crate::harness::*;

async fn start() -> TestApp {
    Setup::new().providers([Kind::CentralArchives, Kind::XivAuth]).start().await
}

/// Registers the member's character at XIVAuth too, for `holder`.
fn at_xivauth<'a>(member: Member<'a>, holder: Member<'a>, days_later: i64) -> Member<'a> {
    let holder = holder.at(&member.server.app.providers[1]);
    let character = member.character();
    let verified_at = character.verified_at + TimeDelta::days(days_later);
    holder.provider.add_character(holder.account, Character { verified_at, ..character });
    holder
}

#[tokio::test]
async fn verify_has_a_button_for_each() {
    let app = start().await;
    assert_snapshot!(app.server().await.run("verify", &[]).await, @r"
    ⚠️ This server isn't set up yet, so verifying gives no role for now. An admin can run `/setup`.
    Sign in at Central Archives to prove that a character is yours. It's a fan-run site, where you can make an account.
    -# The link is yours alone, for 15 minutes.
    [Verify with Central Archives ->] [Other ways]
    ");
}

#[tokio::test]
async fn the_region_comes_from_the_datacenter() {
    let app = Setup::new().providers([Kind::XivAuth]).start().await;
    let server = app.server().await;
    server.map("verified", "Verified").await;
    server.map("region Europe", "Europe").await;
    let member = server.verified_member("Omega").await;
    assert_eq!(app.provider.last_scopes(), ["character", "refresh"]);
    assert_eq!(member.roles(), ["Europe", "Verified"]);

    member.transfer_to("Balmung");
    app.recheck_and_settle().await;
    assert_eq!(member.roles(), ["Verified"]);
}

#[tokio::test]
async fn a_different_pick_is_pointed_out() {
    let app = Setup::new().providers([Kind::XivAuth]).start().await;
    let member = app.server().await.member();
    let [wanted, other] =
        ["Balmung", "Omega"].map(|world| member.add_character(world).lodestone_id);
    let args = [("character", "Sample Alpha @ Balmung".into())];

    let (_, page) = member.begin(&args, member.consent().characters([other])).await;
    assert_says(
        page.text(),
        "You asked for Sample Alpha @ Balmung, but picked a different character",
    );
    let (_, page) = member.begin(&args, member.consent().characters([wanted])).await;
    assert_omits(page.text(), "You asked for");
}

#[tokio::test]
async fn a_character_proved_twice_shows_once_and_stands_on_either_proof() {
    let app = start().await;
    let server = app.server().await.with_world_rules(["Balmung", "Omega"]).await;
    let member = server.verified_member("Balmung").await;
    let twin = at_xivauth(member, member, 0);
    twin.verify().await;
    assert_snapshot!(member.run("characters", &[]).await, @r"
    You have 1 character. This server sees only those that you show here, and only they get you roles.
    Sample Alpha
    Balmung · Crystal
    ⭐ Your main here
    No other server sees it
    Confirmed by Central Archives <time>
    Confirmed by XIVAuth <time>
    [Hide Sample Alpha] [Add another]
    ");

    // Only one provider has heard of the transfer. The roles must not swing between the two.
    twin.transfer_to("Omega");
    for _ in 0..2 {
        app.recheck_and_settle().await;
        assert_eq!(member.roles(), ["Omega"]);
    }
    member.transfer_to("Omega");
    member.revoke();
    app.recheck_and_settle().await;
    assert_eq!((member.roles(), app.count("proofs").await), (vec!["Omega".into()], 1));

    twin.revoke();
    app.recheck_and_settle().await;
    assert_eq!(member.roles(), NO_ROLES);
}

#[tokio::test]
async fn the_later_copy_describes_a_character_whichever_is_read_last() {
    let app = start().await;
    let server = app.server().await.with_world_rules(["Balmung", "Omega", "Odin"]).await;
    let member = server.verified_member("Balmung").await;
    let twin = at_xivauth(member, member, 0);
    twin.verify().await;

    // Central Archives copied the first of two transfers, and the bot has yet to read that.
    member.transfer_to("Omega");
    member.age_copy(2);
    twin.transfer_to("Odin");
    app.recheck_where("provider = 'xivauth'").await;
    let log = server.log_channel().await;
    app.recheck_and_settle().await;
    member.verify().await;
    assert_eq!(member.roles(), ["Odin"]);
    assert_omits(log(), "Omega");

    // Back on Omega, which changes only the date of Central Archives' copy.
    member.transfer_to("Omega");
    app.recheck_and_settle().await;
    assert_eq!(member.roles(), ["Omega"]);
}

#[tokio::test]
async fn tidying_a_stale_copy_does_not_make_it_the_later_one() {
    let app = start().await;
    let server = app.server().await.with_world_rules(["Balmung", "Omega"]).await;
    let member = server.verified_member("Balmung").await;
    let twin = at_xivauth(member, member, 0);
    twin.verify().await;
    twin.transfer_to("Omega");
    app.recheck_and_settle().await;

    let stale = "provider_copy ->> 'world' = 'Balmung'";
    let untidy = r#"provider_copy = provider_copy || '{"world": "Balmung (Crystal)"}'"#;
    app.sql(&format!("UPDATE proofs SET {untidy} WHERE {stale}")).await;
    app.recheck_and_settle().await;

    assert_eq!(app.count(&format!("proofs WHERE {stale}")).await, 1);
    assert_eq!(member.roles(), ["Omega"]);
}

#[tokio::test]
async fn unlinking_ends_both_proofs_and_revokes_where_it_can() {
    let setup = Setup::new().providers([Kind::CentralArchives, Kind::XivAuth]);
    let app = setup.set("providers.central_archives.revoke_url", "").start().await;
    let member = app.server().await.verified_member("Balmung").await;
    let twin = at_xivauth(member, member, 0);
    twin.verify().await;

    member.unlink().await;
    app.wait_for_count("discarded_tokens", 0).await;

    assert_eq!(app.count("grants").await, 0);
    assert_eq!(
        (member.provider.revocations().len(), twin.provider.live_grants(twin.account)),
        (0, 0)
    );
}

#[tokio::test]
async fn between_two_members_the_later_verification_wins() {
    let app = start().await;
    let server = app.server().await.with_world_rules(["Balmung"]).await;
    let holder = server.verified_member("Balmung").await;
    let rival = at_xivauth(holder, server.member(), -1);

    let page = rival.confirm_page().await;
    assert_says(page.text(), "has a later verification of it at Central Archives");
    assert_says(page.text(), "Nothing here can be linked");
    let forced = page.form().set("action", "confirm").append("character", holder.lodestone_id());
    assert_says(app.browser.submit(&forced).await.text(), "nothing has changed");
    assert_eq!((holder.roles(), app.count("grants").await), (vec!["Balmung".into()], 1));

    rival
        .provider
        .set_verified_at(holder.character().lodestone_id, Utc::now() + TimeDelta::days(1));
    rival.verify().await;
    app.settle().await;
    assert_eq!((holder.roles(), rival.roles()), (vec![], vec!["Balmung".into()]));
    assert_says(
        holder.dms(),
        "through XIVAuth, with a later verification than yours at Central Archives",
    );
}

#[tokio::test]
async fn one_provider_hanging_does_not_hold_up_the_other() {
    let app = start().await;
    let server = app.server().await.with_world_rules(["Balmung", "Omega"]).await;
    server.verified_member("Balmung").await;
    let member = server.member().at(&app.providers[1]);
    member.provider.add_character(member.account, Character::new(77, "Sample Other", "Balmung"));
    member.verify().await;
    let stuck = app.provider.traffic().hold_before(Route::Characters);
    app.make_due("provider = 'central_archives'").await;
    stuck.reached().await;

    member.transfer_to("Omega");
    app.recheck_where("provider = 'xivauth'").await;
    member.wait_for_roles(&["Omega"]).await;

    assert_eq!(
        app.count("grants WHERE provider = 'central_archives' AND next_check_at < now()").await,
        1
    );
}

#[tokio::test]
async fn a_state_works_only_at_its_own_provider() {
    let app = start().await;
    let member = app.server().await.member();
    member.add_character("Balmung");
    let callback =
        app.browser.consent_until_callback(&member.link().await, &member.consent()).await;

    let crossed = app.browser.open(&callback.replace("/central_archives", "/xivauth")).await;

    assert_says(crossed.text(), "can't be finished");
    assert_eq!(app.providers[1].traffic().count(Match::any()), 0);
    assert_says(app.browser.open(&callback).await.text(), "Link this character?");
}

#[tokio::test]
async fn a_provider_is_retired_on_purpose_and_not_by_a_change_of_configuration() {
    let app = start().await;
    let server = app.server().await.with_world_rules(["Balmung"]).await;
    let (only, both) =
        (server.verified_member("Balmung").await, server.verified_member("Balmung").await);
    at_xivauth(both, both, 0).verify().await;
    let (ok, refusal) = app.cli(&["retire", "central_archives", "--yes"]).await;
    assert!(!ok && refusal.contains("still configured"), "{refusal}");

    app.configure(|settings| settings.unset("providers.central_archives"));
    app.restart().await;
    app.make_due("true").await;
    app.settle_events().await;
    assert_says(app.bot().log(), "Central Archives is not configured, and 2 link(s) depend on it");
    assert_says(app.cli(&["retire", "central_archives"]).await.1, "would end 2 links");
    assert_eq!(only.roles(), ["Balmung"]);

    assert_says(app.cli(&["retire", "central_archives", "--yes"]).await.1, "Ended 2 links");
    app.settle().await;
    assert_eq!((only.roles(), both.roles()), (vec![], vec!["Balmung".into()]));
    assert_says(only.dms(), "stopped using Central Archives");
    assert_eq!(both.dms(), "");
}
