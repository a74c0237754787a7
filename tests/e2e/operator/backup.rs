//! `backup` and `restore`, for the embedded database.

use std::fs;

use super::support::*;
use crate::harness::*;

#[tokio::test]
async fn a_backup_of_a_running_bot_and_its_key_replace_a_lost_disk() {
    let app = EmbeddedApp::start().await;
    let member = verified_member(&app).await;
    let (file, key) = (app.folder.path().join("backup"), fs::read(app.key_file()).unwrap());

    assert_says(succeeds(&app, &["backup", text(&file)]).await, "Keep a copy of the token key");
    assert_eq!(mode(&file), 0o600);
    assert_says(fails(&app, &["restore", "--force", text(&file)]).await, "Stop it first");
    assert_eq!(app.browser.open(&app.url("/readyz")).await.status, 200);

    app.bot().stop().await;
    fs::remove_dir_all(app.data_dir()).unwrap();
    succeeds(&app, &["restore", text(&file)]).await;
    assert_says(fails(&app, &["run"]).await, "token.key is missing");
    fs::write(app.key_file(), key).unwrap();

    app.start_bot().await;
    assert_still_rechecked(&app, member).await;
}

#[tokio::test]
async fn data_is_replaced_only_when_forced_and_only_by_a_whole_backup() {
    let app = EmbeddedApp::start().await;
    let server = app.server().await.with_world_rules(["Balmung"]).await;
    let [file, cut] = ["backup", "cut"].map(|name| app.folder.path().join(name));
    succeeds(&app, &["backup", text(&file)]).await;
    let whole = fs::read(&file).unwrap();
    fs::write(&cut, &whole[..whole.len() - 100]).unwrap();
    server.with_world_rules(["Omega"]).await;
    app.bot().stop().await;

    assert_says(fails(&app, &["restore", text(&file)]).await, "--force");
    assert_says(fails(&app, &["restore", "--force", text(&cut)]).await, "nothing was changed");
    assert_says(fails(&app, &["backup", text(&app.key_file())]).await, "is not a backup");
    let bot = app.start_bot().await;
    assert_eq!(app.count("rules").await, 2);
    bot.stop().await;

    succeeds(&app, &["restore", "--force", text(&file)]).await;
    app.start_bot().await;
    assert_eq!(app.count("rules").await, 1);
}

#[tokio::test]
async fn an_operators_own_database_is_left_to_pg_dump() {
    let app = Setup::new().build().await;
    let file = tempfile::NamedTempFile::new().unwrap();
    for command in ["backup", "restore"] {
        assert_says(fails(&app, &[command, text(file.path())]).await, "pg_dump");
    }
}
