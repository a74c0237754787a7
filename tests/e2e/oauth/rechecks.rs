//! Roles follow the character: transfers, revocations, `/refresh` and `/unlink`.

use insta::assert_snapshot;

use crate::harness::*;

for_each_provider!(
    a_world_transfer_swaps_the_world_role,
    revoked_consent_takes_the_roles_everywhere_and_deletes_the_data,
    a_character_that_changed_hands_is_lost,
    tokens_are_refreshed_as_needed,
    unlinking_removes_the_character_and_revokes_its_token,
);

/// The member's next reply. The notices in it are then deleted.
async fn read_notices(member: Member<'_>) -> String {
    let (app, reply) = (member.server.app, member.run("help", &[]).await);
    app.wait_for_count("notices WHERE NOT shown", 0).await;
    app.run_upkeep().await;
    app.wait_for_count("notices", 0).await;
    reply
}

async fn a_world_transfer_swaps_the_world_role(app: TestApp) {
    let server = app.server().await.with_world_rules(["Balmung", "Omega"]).await;
    let member = server.verified_member("Balmung").await;

    member.transfer_to("Omega");
    app.recheck_and_settle().await;

    assert_eq!(member.roles(), ["Omega"]);
}

async fn revoked_consent_takes_the_roles_everywhere_and_deletes_the_data(app: TestApp) {
    let here =
        app.server().await.with_world_rules(["Balmung"]).await.verified_member("Balmung").await;
    let there = here.join(app.server().await.with_world_rules(["Balmung"]).await);
    there.use_linked().await;
    assert_eq!(there.roles(), ["Balmung"]);

    here.revoke();
    app.recheck_and_settle().await;

    assert_eq!((here.roles(), there.roles()), (vec![], vec![]));
    assert_eq!(app.count("grants").await + app.count("ledger").await, 0);
    let told = "says that my access to **Sample Alpha** @ Balmung was withdrawn";
    assert_eq!(app.discord.dms(here.user).len(), 1);
    assert_says(here.dms(), told);
    assert_says(here.dms(), "[Sign in again]");
    assert_says(read_notices(there).await, told);
    assert_omits(app.all_rows().await, "Sample Alpha");
}

#[tokio::test]
async fn a_lost_alt_costs_only_its_own_roles() {
    let app = TestApp::start().await;
    let member = app.server().await.with_world_rules(["Balmung", "Omega", "Odin"]).await.member();
    let [_, alt] = ["Balmung", "Omega"].map(|world| member.add_character(world));
    member.verify_all().await;

    app.provider.remove_character(alt.lodestone_id);
    member.transfer_to("Odin");
    app.recheck_and_settle().await;

    assert_eq!(member.roles(), ["Odin"]);
    let told = read_notices(member).await;
    assert_says(&told, "no longer shows me **Sample Bravo** @ Omega as yours");
    assert_omits(&told, "Sample Alpha");
    assert_omits(app.all_rows().await, &alt.name);
    assert_eq!(app.count("grants WHERE loss IS NULL").await, 1);
}

async fn a_character_that_changed_hands_is_lost(app: TestApp) {
    let server = app.server().await.with_world_rules(["Balmung"]).await;
    let member = server.verified_member("Balmung").await;
    app.provider.move_character(member.character().lodestone_id, server.member().account);
    app.recheck_and_settle().await;
    assert_eq!((member.roles(), app.count("grants").await), (vec![], 0));
}

#[tokio::test]
async fn an_outage_removes_nothing() {
    let app = TestApp::start().await;
    let member = app
        .server()
        .await
        .with_world_rules(["Balmung", "Omega"])
        .await
        .verified_member("Balmung")
        .await;
    let outage = app.provider.traffic().inject(Match::any(), Reply::html_page(503));
    app.recheck_and_settle().await;
    app.age_access_tokens().await;
    app.recheck_and_settle().await;
    assert_eq!(member.roles(), ["Balmung"]);
    assert_says(member.run("refresh", &[]).await, "Your roles stay as they are");

    outage.clear();
    member.transfer_to("Omega");
    app.recheck_and_settle().await;
    assert_eq!(member.roles(), ["Omega"]);
}

async fn tokens_are_refreshed_as_needed(app: TestApp) {
    let member =
        app.server().await.with_world_rules(["Balmung"]).await.verified_member("Balmung").await;
    let refreshes =
        || app.provider.traffic().count(Match::route(Route::Token).grant_type("refresh_token"));

    app.recheck_and_settle().await;
    assert_eq!(refreshes(), 0);
    app.age_access_tokens().await;
    app.recheck_and_settle().await;
    // Expired early, so that only a 401 tells.
    app.provider.expire_access_tokens();
    app.recheck_and_settle().await;
    app.provider.configure(|options| options.rotate_refresh_tokens = false);
    for _ in 0..2 {
        app.age_access_tokens().await;
        app.recheck_and_settle().await;
    }

    assert_eq!((refreshes(), app.count("grants WHERE failures = 0").await), (4, 1));
    assert_eq!(member.roles(), ["Balmung"]);
}

async fn unlinking_removes_the_character_and_revokes_its_token(app: TestApp) {
    let member = app.server().await.with_world_rules(["Balmung", "Omega"]).await.member();
    ["Balmung", "Omega"].iter().for_each(|world| drop(member.add_character(*world)));
    member.verify_all().await;

    assert_says(member.unlink().await, "Unlinked **Sample Alpha** @ Balmung");
    assert_eq!(
        (member.roles(), app.provider.live_grants(member.account)),
        (vec!["Omega".into()], 1)
    );

    member.press("unlink", "Unlink Sample Bravo @ Omega").await;
    app.wait_for_count("discarded_tokens", 0).await;
    assert_eq!((member.roles(), app.provider.live_grants(member.account)), (vec![], 0));
    assert_eq!(app.count("grants").await, 0);
}

#[tokio::test]
async fn a_check_that_finds_no_change_costs_discord_nothing() {
    let app = TestApp::start().await;
    let member =
        app.server().await.with_world_rules(["Balmung"]).await.verified_member("Balmung").await;
    member.join(app.server().await.with_world_rules(["Balmung"]).await).use_linked().await;
    app.settle_events().await;
    app.age_access_tokens().await;
    app.discord.traffic().clear();
    app.provider.traffic().clear();

    app.recheck_and_settle().await;

    assert_eq!(
        (app.discord.traffic().count(Match::any()), app.provider.traffic().count(Match::any())),
        (0, 2)
    );
}

#[tokio::test]
async fn rechecks_come_by_themselves_every_interval() {
    let app = Setup::new().set("recheck.interval", "1s").start().await;
    let member = app
        .server()
        .await
        .with_world_rules(["Balmung", "Omega"])
        .await
        .verified_member("Balmung")
        .await;
    member.transfer_to("Omega");
    member.wait_for_roles(&["Omega"]).await;
    member.revoke();
    member.wait_for_roles(&[]).await;
}

#[tokio::test]
async fn a_shorter_interval_applies_to_grants_that_exist() {
    let app = TestApp::start().await;
    let member =
        app.server().await.with_world_rules(["Balmung"]).await.verified_member("Balmung").await;
    member.revoke();
    app.configure(|settings| settings.set("recheck.interval", "1s"));
    app.restart().await;
    member.wait_for_roles(&[]).await;
}

#[tokio::test]
async fn refresh_checks_now_and_then_cools_down() {
    let app = TestApp::start().await;
    let server = app.server().await.with_world_rules(["Balmung", "Omega"]).await;
    assert_says(server.member().run("refresh", &[]).await, "no linked character");
    let member = server.verified_member("Balmung").await;

    member.transfer_to("Omega");
    assert_says(member.run("refresh", &[]).await, "**Sample Alpha** @ Omega");
    member.wait_for_roles(&["Omega"]).await;

    app.provider.traffic().clear();
    assert_snapshot!(member.run("refresh", &[]).await, @r"
    I've only just checked. You can run `/refresh` again from <time>.
    [Try again]
    ");
    assert_eq!(app.provider.traffic().count(Match::any()), 0);

    app.age_cooldowns().await;
    let _witnesses = app.server().await.verified_members(3, "Balmung").await;
    member.revoke();
    assert_snapshot!(server.read(&app.discord.dm_command(member.user, "refresh", &[])).await, @r"
    Checked just now
    🚫 No longer confirmed as yours by the site where you verified: **Sample Alpha** @ Omega. You lose the roles that this earned, and `/verify` brings them back.
    ");
    member.wait_for_roles(&[]).await;
}

#[tokio::test]
async fn the_cooldown_outlives_the_grant_and_is_the_members_data() {
    let app = TestApp::start().await;
    let member = app.server().await.verified_members(4, "Balmung").await[3];
    member.revoke();
    assert_says(member.run("refresh", &[]).await, "No longer confirmed as yours");
    member.verify().await;
    assert_says(member.run("refresh", &[]).await, "I've only just checked");

    let file = member.command("privacy export", &[]).reply().await.files[0].bytes.clone();
    let export: serde_json::Value = serde_json::from_slice(&file).unwrap();
    for table in ["refresh_cooldowns", "recent_losses"] {
        assert_eq!(export[table][0]["user_id"], member.user.to_string());
    }
    member.press("privacy delete", "Delete everything").await;
    assert_eq!((app.count("refresh_cooldowns").await, app.count("recent_losses").await), (0, 0));

    member.verify().await;
    member.revoke();
    assert_says(member.run("refresh", &[]).await, "No longer confirmed as yours");
    app.age_cooldowns().await;
    app.age_losses(3000 * 24 * HOUR).await;
    app.run_upkeep().await;
    app.wait_for_count("refresh_cooldowns", 0).await;
    app.wait_for_count("recent_losses", 0).await;
}

#[tokio::test]
async fn nobody_unlinks_another_members_character() {
    let app = TestApp::start().await;
    let server = app.server().await;
    let (mine, theirs) =
        (server.verified_member("Balmung").await, server.verified_member("Omega").await);
    let id = theirs.character().lodestone_id.to_string();

    assert_says(mine.unlink_named(id).await, "isn't linked to you");
    let suggested = app.discord.autocomplete(server.id, mine.user, "unlink", "character", "").await;
    assert_eq!(
        suggested.iter().map(|choice| &choice.name).collect::<Vec<_>>(),
        ["Sample Alpha @ Balmung"]
    );
    assert_says(mine.unlink_named("sample alpha").await, "Unlinked");
    assert_eq!(app.count("proofs").await, 1);
}

#[tokio::test]
async fn a_failed_revocation_does_not_block_the_unlink() {
    let app = TestApp::start().await;
    let member =
        app.server().await.with_world_rules(["Balmung"]).await.verified_member("Balmung").await;
    let outage = app.provider.traffic().inject(Route::Revoke, Reply::status(500));

    member.unlink().await;
    outage.wait_for_hits(1).await;
    assert_eq!((member.roles(), app.count("grants").await), (vec![], 0));

    outage.clear();
    app.run_job("revoke:central_archives", r#"{"kind":"revoke","provider":"central_archives"}"#)
        .await;
    eventually("the retry", async || app.provider.live_grants(member.account) == 0).await;
}
