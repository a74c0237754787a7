//! `backup` and `restore`, for the embedded database.

use std::fs;

use super::support::*;
use crate::harness::*;

#[tokio::test]
async fn a_whole_backup_and_its_key_bring_the_bot_back() {
    let app = EmbeddedApp::start().await;
    let member = verified_member(&app).await;
    let [file, cut] = ["backup", "cut"].map(|name| app.folder.path().join(name));
    let key = fs::read(app.key_file()).unwrap();

    // Beside the running bot.
    assert_says(succeeds(&app, &["backup", text(&file)]).await, "Keep a copy of the token key");
    assert_eq!(mode(&file), 0o600);
    assert_says(fails(&app, &["backup", text(&app.key_file())]).await, "is not a backup");
    assert_says(fails(&app, &["restore", "--force", text(&file)]).await, "Stop it first");
    member.server.with_world_rules(["Odin"]).await;
    app.bot().stop().await;

    // Data is replaced only when forced, and only by a whole backup.
    let whole = fs::read(&file).unwrap();
    fs::write(&cut, &whole[..whole.len() - 100]).unwrap();
    assert_says(fails(&app, &["restore", text(&file)]).await, "--force");
    assert_says(fails(&app, &["restore", "--force", text(&cut)]).await, "nothing was changed");
    assert_eq!(rules_at_next_start(&app).await, 3);
    succeeds(&app, &["restore", "--force", text(&file)]).await;
    assert_eq!(rules_at_next_start(&app).await, 2);

    // After a lost disk.
    fs::remove_dir_all(app.data_dir()).unwrap();
    assert_says(fails(&app, &["restore", text(&file)]).await, "need a token key that is not here");
    succeeds(&app, &["restore", "--without-key", text(&file)]).await;
    assert_says(fails(&app, &["run"]).await, "token.key is missing");
    fs::write(app.key_file(), key).unwrap();
    app.start_bot().await;
    assert_still_rechecked(&app, member).await;
}

async fn rules_at_next_start(app: &TestApp) -> i64 {
    let bot = app.start_bot().await;
    let rules = app.count("rules").await;
    bot.stop().await;
    rules
}

#[tokio::test]
async fn an_operators_own_database_is_left_to_pg_dump() {
    let app = Setup::new().build().await;
    let file = tempfile::NamedTempFile::new().unwrap();
    for command in ["backup", "restore"] {
        assert_says(fails(&app, &[command, text(file.path())]).await, "pg_dump");
    }
}

#[tokio::test]
async fn a_token_that_was_replaced_after_the_backup_does_not_read_as_revoked() {
    let app = EmbeddedApp::start().await;
    let member = verified_member(&app).await;
    let (file, roles) = (app.folder.path().join("backup"), member.roles());
    succeeds(&app, &["backup", text(&file)]).await;
    app.age_access_tokens().await;
    app.recheck_and_settle().await;
    app.bot().stop().await;

    succeeds(&app, &["restore", "--force", text(&file)]).await;
    app.start_bot().await;
    // Nobody is asked to sign in until the first sweep has found that they are still there.
    app.settle().await;
    app.recheck_and_settle().await;

    assert_eq!(member.roles(), roles);
    assert_says(member.dms(), "[Sign in again]");
}

#[tokio::test]
async fn a_backup_from_before_a_rotation_opens_with_the_kept_key_and_not_without() {
    let app = EmbeddedApp::start().await;
    let member = verified_member(&app).await;
    let [file, aside] = ["backup", "aside"].map(|name| app.folder.path().join(name));
    succeeds(&app, &["backup", text(&file)]).await;
    member.server.with_world_rules(["Odin"]).await;
    app.bot().stop().await;
    assert_says(succeeds(&app, &["rotate-key"]).await, "replaced-keys");
    let (key, kept) = (fs::read(app.key_file()).unwrap(), app.data_dir().join("replaced-keys"));
    assert_eq!(mode(fs::read_dir(&kept).unwrap().next().unwrap().unwrap().path()), 0o600);

    fs::rename(&kept, &aside).unwrap();
    assert_says(fails(&app, &["restore", "--force", text(&file)]).await, "nothing was changed");
    assert_eq!(rules_at_next_start(&app).await, 3);

    fs::rename(&aside, &kept).unwrap();
    succeeds(&app, &["restore", "--force", text(&file)]).await;
    // That has moved the tokens to the present key.
    fs::remove_dir_all(kept).unwrap();
    app.start_bot().await;
    assert_eq!(app.count("rules").await, 2);
    assert_still_rechecked(&app, member).await;
    assert_eq!(fs::read(app.key_file()).unwrap(), key);
}
