//! After a restore, nobody gets back what they have given up or lost since the backup.

use std::process::Command;

use super::support::*;
use crate::harness::*;

/// A server whose members have the role Balmung and their characters' names. The last of them has only a vouch.
async fn server_before_the_backup(app: &TestApp) -> [Member<'_>; 5] {
    let server = app.server().await.with_world_rules(["Balmung"]).await;
    server.run("settings nickname", &[("template", "{name}".into())]).await;
    let mut members = server.verified_members(4, "Balmung").await;
    let vouched = server.member();
    server.owner().vouch(vouched, vouched.add_character("Balmung").lodestone_id).await;
    vouched.wait_for_roles(&["Balmung"]).await;
    members.push(vouched);
    app.settle().await;
    members.try_into().ok().unwrap()
}

#[tokio::test]
async fn whoever_has_lost_their_roles_since_stays_without() {
    let app = Setup::new().lodestone().alone().start().await;
    let [stays, erased, hidden, blocked, vouched] = server_before_the_backup(&app).await;
    let server = stays.server;
    let log = server.log_channel().await;
    app.settle().await;
    let backup = tempfile::NamedTempFile::new().unwrap();
    postgres_client(&app, "pg_dump", &["--format=custom", "--file", text(backup.path())]);

    erased.press("privacy delete", "Delete everything").await;
    hidden.hide().await;
    server.run("block add", &[("member", Arg::User(blocked.user))]).await;
    server.run("vouch remove", &[("member", Arg::User(vouched.user))]).await;
    let gone = [erased, hidden, blocked, vouched];
    for member in gone {
        member.wait_for_roles(&[]).await;
    }
    app.settle().await;
    let dms = gone.map(|member| member.dms());
    assert_says(fails(&app, &["after-restore"]).await, "Stop every process");
    stop_bot(&app).await;
    app.sql("DROP SCHEMA public, graphile_worker CASCADE; CREATE SCHEMA public").await;
    postgres_client(&app, "pg_restore", &["--no-owner", text(backup.path())]);

    assert_says(succeeds(&app, &["after-restore"]).await, "1 server, 1 rule");
    app.start_bot().await;
    eventually("the count", async || log().contains("restored from a backup")).await;
    app.settle().await;

    assert_says(
        log(),
        "hidden here: 3. Those with a vouch, whose roles wait for you in `/status`: 1.",
    );
    assert_eq!(stays.roles(), ["Balmung"]);
    for member in gone {
        assert_eq!((member.roles(), member.nickname()), (vec![], None));
    }
    app.recheck_and_settle().await;
    assert_eq!(gone.map(|member| member.dms()), dms);

    // It happens once, and whoever was hidden by it can come back.
    hidden.use_linked().await;
    hidden.wait_for_roles(&["Balmung"]).await;
    app.restart().await;
    app.settle_events().await;
    assert_eq!(log().matches("restored from a backup").count(), 1);
}

#[tokio::test]
async fn a_vouch_that_waits_for_staff_opens_no_door_and_gives_no_nickname() {
    let app = Setup::new().lodestone().alone().start().await;
    let server = app.server().await.with_world_rules(["Balmung"]).await;
    server.run("settings nickname", &[("template", "{name}".into())]).await;
    server.map("unverified", "Unverified").await;
    let vouched = server.member();
    server.owner().vouch(vouched, vouched.add_character("Balmung").lodestone_id).await;
    let with_an_alt = server.verified_member("Balmung").await;
    server.owner().vouch(with_an_alt, with_an_alt.add_character("Omega").lodestone_id).await;
    vouched.wait_for_roles(&["Balmung"]).await;
    app.settle_events().await;
    let backup = tempfile::NamedTempFile::new().unwrap();
    postgres_client(&app, "pg_dump", &["--format=custom", "--file", text(backup.path())]);
    for member in [vouched, with_an_alt] {
        member.press("privacy delete", "Delete everything").await;
        member.wait_for_roles(&["Unverified"]).await;
    }
    app.settle().await;
    stop_bot(&app).await;
    app.sql("DROP SCHEMA public, graphile_worker CASCADE; CREATE SCHEMA public").await;
    postgres_client(&app, "pg_restore", &["--no-owner", text(backup.path())]);

    succeeds(&app, &["after-restore"]).await;
    app.start_bot().await;
    app.wait_for_count("servers WHERE restore_hid IS NOT NULL", 0).await;
    app.settle().await;

    for member in [vouched, with_an_alt] {
        assert_eq!((member.roles(), member.nickname()), (vec!["Unverified".to_owned()], None));
    }
    let status = server.command("status", &[]);
    status.reply().await;
    server
        .go_ahead(&status.press("Give all withheld roles back"), "released the withheld roles")
        .await;
    vouched.wait_for_roles(&["Balmung"]).await;
}

fn postgres_client(app: &TestApp, program: &str, args: &[&str]) {
    let mut command = Command::new(Postgres::programs().join(program));
    assert!(
        command
            .args(["--dbname", app.deployment().get("database.url")])
            .args(args)
            .status()
            .unwrap()
            .success()
    );
}
