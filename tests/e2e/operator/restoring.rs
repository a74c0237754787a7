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
    assert_eq!(gone.map(|member| member.dms()), dms);

    // It happens once, and whoever was hidden by it can come back.
    hidden.use_linked().await;
    hidden.wait_for_roles(&["Balmung"]).await;
    app.restart().await;
    app.settle_events().await;
    assert_eq!(log().matches("restored from a backup").count(), 1);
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
