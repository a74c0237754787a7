//! `/privacy export` and `/privacy delete`.

use insta::assert_snapshot;
use serde_json::Value;

use crate::harness::*;

#[tokio::test]
async fn the_export_has_every_table_about_a_member_and_nobody_elses_rows() {
    let app = TestApp::start().await;
    let server = app.server().await.with_world_rules(["Balmung"]).await;
    let (member, other) =
        (server.verified_member("Balmung").await, server.verified_member("Balmung").await);

    let reply = member.command("privacy export", &[]).reply().await;

    let text = String::from_utf8(reply.files[0].bytes.clone()).unwrap();
    let export: Value = serde_json::from_str(&text).unwrap();
    assert_eq!(export["user_id"], member.user.to_string());
    assert_eq!(export["links"][0]["name"], "Sample Alpha");
    assert_eq!(export["ledger"][0]["role_id"], server.role("Balmung").to_string());
    let tables = "SELECT table_name::text FROM information_schema.columns JOIN pg_tables ON tablename = table_name
                  WHERE table_schema = 'public' AND column_name = 'user_id'";
    for table in sqlx::query_scalar::<_, String>(tables).fetch_all(&app.db).await.unwrap() {
        let stored = app.count(&format!("{table} WHERE user_id = {}", member.user)).await;
        assert!(
            export[&table].as_array().is_some_and(|rows| rows.len() as i64 >= stored),
            "{table}"
        );
    }
    for unwanted in [&other.user.to_string(), "Sample Bravo", "_token", "_hash"] {
        assert_omits(&text, unwanted);
    }
}

#[tokio::test]
async fn who_made_a_block_is_the_moderators_data_and_not_the_members() {
    let app = TestApp::start().await;
    let server = app.server().await;
    let member = server.verified_member("Balmung").await;
    let moderator = server.staff(permissions::MODERATE_MEMBERS, 5);
    let block = [("member", Arg::User(member.user)), ("reason", "sample reason".into())];
    assert_says(moderator.run("block add", &block).await, "Blocked");
    let export = async |of: Member<'_>| {
        let reply = of.command("privacy export", &[]).reply().await;
        String::from_utf8(reply.files[0].bytes.clone()).unwrap()
    };

    assert_says(export(moderator).await, "sample reason");
    let of_member = export(member).await;
    assert_says(&of_member, "blocked_at");
    for staff_only in [&moderator.user.to_string(), "sample reason"] {
        assert_omits(&of_member, staff_only);
    }

    moderator.press("privacy delete", "Delete everything").await;
    assert_omits(app.all_rows().await, &moderator.user.to_string());
    assert_eq!(app.count("blocks").await, 1);
}

async fn assert_forgotten(member: Member<'_>) {
    let app = member.server.app;
    app.settle_events().await;
    app.wait_for_count("discarded_tokens", 0).await;
    let rows = app.all_rows().await;
    assert_omits(&rows, &member.user.to_string());
    assert_omits(&rows, &member.character().name);
    assert_eq!(app.provider.live_grants(member.account), 0);
}

#[tokio::test]
async fn deletion_takes_the_roles_everywhere_and_then_every_row() {
    let app = TestApp::start().await;
    let server = app.server().await.with_world_rules(["Balmung"]).await;
    server.map("unverified", "Guest").await;
    server.run("settings nickname", &[("template", "{name}".into())]).await;
    let _log = server.log_channel().await;
    let here = server.verified_member("Balmung").await;
    let there = here.join(app.server().await.with_world_rules(["Balmung"]).await);
    there.use_linked().await;
    let banned = here.join(app.server().await);
    let id = here.character().lodestone_id;
    banned.server.run("block add", &[("character", id.to_string().into())]).await;
    let unfinished = here.confirm_page().await.form();

    assert_snapshot!(here.run("privacy delete", &[]).await, @r"
    Delete everything?
    I'll take back your roles and nickname in every server, and delete your characters, your tokens and all else I store about you. A server's block on a character stays, without your Discord ID. Any backups keep a copy of deleted data until whoever runs the bot deletes them.
    [Delete everything] [Cancel]
    ");
    assert_says(here.press("privacy delete", "Cancel").await, "Nothing has changed");
    assert_eq!(there.roles(), ["Balmung"]);
    here.press("privacy delete", "Delete everything").await;

    assert_eq!(
        (here.roles(), here.nickname(), there.roles()),
        (vec!["Guest".into()], None, vec![])
    );
    assert_eq!(app.browser.submit(&unfinished).await.status, 404);
    server.command("roles sync", &[]).wait_for(|reply| reply.contains("finished")).await;
    assert_forgotten(here).await;
    assert_eq!(app.count(&format!("blocks WHERE lodestone_id = {id}")).await, 1);
}

#[tokio::test]
async fn deletion_finishes_even_if_discord_refuses_or_the_bot_has_left() {
    let app = TestApp::start().await;
    let member =
        app.server().await.with_world_rules(["Balmung"]).await.verified_member("Balmung").await;
    let left = member.join(app.server().await.with_world_rules(["Balmung"]).await);
    left.use_linked().await;
    app.discord.remove_bot(left.server.id);
    app.wait_for_count("servers WHERE removed_at IS NOT NULL", 1).await;
    let refusal = Reply::discord_error(403, 50013, "Missing Permissions");
    app.discord.traffic().inject(Route::RemoveRole, refusal);

    member.press("privacy delete", "Delete everything").await;

    assert_eq!(member.roles(), ["Balmung"]);
    assert_says(member.server.run("status", &[]).await, "could not take @Balmung from them");
    app.run_upkeep().await;
    assert_forgotten(member).await;
    assert_eq!(member.dms().matches("I couldn't take back 1 role in **Sample Server**").count(), 2);
}

#[tokio::test]
async fn deletion_gives_up_after_an_hour_of_trying_and_tells_both_sides() {
    let app = TestApp::start().await;
    let member =
        app.server().await.with_world_rules(["Balmung"]).await.verified_member("Balmung").await;
    app.discord.traffic().inject(Route::RemoveRole, Reply::status(500));
    member.server.go_ahead(&member.command("privacy delete", &[]), "deleted").await;
    app.wait_for_count("backlog WHERE failed_seconds > 0", 1).await;

    app.sql("UPDATE backlog SET queued_at = now() - interval '1 day'").await;
    app.run_upkeep().await;
    assert_eq!(app.count("ledger").await, 1, "time in line does not count");

    app.sql("UPDATE backlog SET failed_seconds = 3600, not_before = now() + '1 hour'").await;
    app.run_upkeep().await;
    assert_forgotten(member).await;
    assert_says(member.dms(), "ask its staff to remove them");
    assert_says(member.server.run("status", &[]).await, "could not take @Balmung from them");
}

#[tokio::test]
async fn a_deletion_that_waited_through_downtime_still_takes_the_roles() {
    let app = TestApp::start().await;
    let member =
        app.server().await.with_world_rules(["Balmung"]).await.verified_member("Balmung").await;
    let outage = app.discord.traffic().inject(Route::RemoveRole, Reply::status(500));
    member.server.go_ahead(&member.command("privacy delete", &[]), "deleted").await;
    app.bot().stop().await;
    app.sql("UPDATE backlog SET queued_at = now() - interval '1 day'").await;

    app.start_bot().await;
    app.run_upkeep().await;
    outage.clear();

    member.wait_for_roles(&[]).await;
    assert_forgotten(member).await;
}

#[tokio::test]
async fn the_privacy_page_says_how_consent_is_withdrawn_at_xivauth() {
    let app = Setup::new().providers([Kind::XivAuth]).start().await;
    let page = app.browser.open(&app.url("/privacy")).await;

    let address = format!("{}/profile/authorizations", app.provider.url());
    assert!(page.links().iter().any(|(_, url)| *url == address), "{page}");
    assert_says(page.text(), "Run /refresh first");
    assert_omits(page.text(), "Central Archives");
}
