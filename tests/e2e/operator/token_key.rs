//! A wrong token key touches nothing, and `rotate-key` is safe to interrupt.

use std::{fs, process::Command};

use super::support::*;
use crate::harness::*;

async fn sorted_rows(app: &TestApp) -> Vec<String> {
    let mut rows: Vec<_> = app.all_rows().await.lines().map(String::from).collect();
    rows.sort();
    rows
}

async fn restart_and_recheck(app: &TestApp, member: Member<'_>) {
    app.start_bot().await;
    assert_still_rechecked(app, member).await;
}

/// Waits until a subcommand is stuck at a lock or a trigger. Its Postgres may not be up yet.
async fn wait_until_stuck(app: &TestApp) {
    let stuck = "SELECT FROM pg_stat_activity WHERE datname = current_database()
                 AND (wait_event_type = 'Lock' OR wait_event = 'PgSleep')";
    let found = async || matches!(sqlx::query(stuck).fetch_optional(&app.db).await, Ok(Some(_)));
    eventually("a stuck rotation", found).await;
}

#[tokio::test]
async fn a_wrong_key_stops_start_up_and_changes_no_row() {
    let app = TestApp::start().await;
    let member = verified_member(&app).await;
    stop_bot(&app).await;
    let before = sorted_rows(&app).await;

    app.configure(|it| it.set("token_key", OTHER_KEY));
    assert_says(fails(&app, &["run"]).await, WRONG_KEY);
    assert_says(fails(&app, &["check"]).await, "FAIL  token key");
    assert_eq!(sorted_rows(&app).await, before);

    app.configure(|it| it.set("token_key", TOKEN_KEY));
    restart_and_recheck(&app, member).await;
}

#[tokio::test]
async fn a_configured_key_is_rotated_only_with_the_bot_stopped() {
    let app = TestApp::start().await;
    let member = verified_member(&app).await;
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("new.key");
    let rotate = ["rotate-key", "--new-key-file", text(&file)];
    assert_says(fails(&app, &rotate).await, "the bot is running");
    assert!(!file.exists());

    stop_bot(&app).await;
    assert_says(fails(&app, &["rotate-key"]).await, "--new-key-file");
    assert_says(succeeds(&app, &rotate).await, "Now set token_key");
    assert_eq!(mode(&file), 0o600);

    // As an operator would who did not see it finish.
    assert_says(succeeds(&app, &rotate).await, "with that key already");
    assert_says(fails(&app, &["run"]).await, WRONG_KEY);
    app.configure(|it| it.unset("token_key").set("token_key_file", text(&file)));
    restart_and_recheck(&app, member).await;

    // As after pg_restore of a backup from before a rotation.
    stop_bot(&app).await;
    let next = folder.path().join("next.key");
    let sample: String = sqlx::query_scalar("SELECT sample_token::text FROM key_check")
        .fetch_one(&app.db)
        .await
        .unwrap();
    assert_says(
        succeeds(&app, &["rotate-key", "--new-key-file", text(&next)]).await,
        "replaced-keys",
    );
    app.configure(|it| it.set("token_key_file", text(&next)));
    app.sql(&format!("UPDATE key_check SET sample_token = '{sample}'")).await;
    for command in [&["run"][..], &["reset-key", "--yes"]] {
        assert_says(fails(&app, command).await, "They need the one in");
    }
}

#[tokio::test]
async fn a_rotation_killed_before_its_commit_changes_nothing() {
    let app = TestApp::start().await;
    let member = verified_member(&app).await;
    stop_bot(&app).await;
    let before = sorted_rows(&app).await;
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("new.key");
    let rotate = ["rotate-key", "--new-key-file", text(&file)];

    // Invitations come after the grants, which are sealed anew by then.
    let mut lock = app.db.begin().await.unwrap();
    sqlx::query("SELECT FROM invitations FOR UPDATE").execute(&mut *lock).await.unwrap();
    let rotation = app.spawn_command(Command::new(BINARY).args(rotate));
    wait_until_stuck(&app).await;
    rotation.kill().await;
    lock.rollback().await.unwrap();
    wait_until_gone(&app, "aetherpass subcommand").await;
    assert_eq!(sorted_rows(&app).await, before);

    assert_says(succeeds(&app, &rotate).await, "Encrypted");
    app.configure(|it| it.unset("token_key").set("token_key_file", text(&file)));
    restart_and_recheck(&app, member).await;
}

#[tokio::test]
async fn a_generated_key_is_replaced_in_place_and_no_kill_loses_it() {
    let app = EmbeddedApp::start().await;
    let member = verified_member(&app).await;
    let key = || fs::read(app.key_file()).unwrap();
    let first = key();
    assert_says(fails(&app, &["rotate-key"]).await, "the bot is running");

    // At the last statement before the commit.
    kill_a_rotation(&app, "IMMEDIATE").await;
    restart_and_recheck(&app, member).await;
    assert_eq!(key(), first);

    // Inside a commit that then lands, so before the key file. The next start finishes the job.
    kill_a_rotation(&app, "DEFERRED").await;
    assert_eq!(key(), first);
    restart_and_recheck(&app, member).await;
    let second = key();
    assert_ne!(second, first);

    app.bot().stop().await;
    assert_says(succeeds(&app, &["rotate-key"]).await, "Keep a copy of");
    assert_ne!(key(), second);
    assert_eq!(mode(app.key_file()), 0o600);
    assert!(!app.postgres_is_running());
    restart_and_recheck(&app, member).await;
}

/// Stops the bot, and kills a rotation while a trigger that fires at `moment` holds it up. A lock
/// would not do, since Postgres is down until the rotation starts it.
async fn kill_a_rotation(app: &TestApp, moment: &str) {
    app.sql(&format!(
        "CREATE TABLE go ();
         CREATE FUNCTION stall() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
             WHILE NOT EXISTS (SELECT FROM go) LOOP PERFORM pg_sleep(0.05); END LOOP;
             RETURN NULL;
         END $$;
         CREATE CONSTRAINT TRIGGER stall AFTER INSERT ON key_check DEFERRABLE INITIALLY {moment}
         FOR EACH ROW EXECUTE FUNCTION stall()"
    ))
    .await;
    app.bot().stop().await;

    let rotation = app.spawn_command(Command::new(BINARY).arg("rotate-key"));
    wait_until_stuck(app).await;
    rotation.kill().await;
    app.sql("INSERT INTO go DEFAULT VALUES").await;
    wait_until_gone(app, "aetherpass subcommand").await;
    app.sql("DROP FUNCTION stall CASCADE; DROP TABLE go").await;
}
