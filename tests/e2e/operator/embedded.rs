//! The embedded database starts and stops with the bot, whoever runs it and however it ended.

use std::{
    fs,
    os::unix::{
        fs::{MetadataExt, chown},
        process::CommandExt,
    },
    process::Command,
};

use nix::unistd::{Uid, User};

use super::support::*;
use crate::harness::*;

async fn assert_outlives_every_ending(app: &EmbeddedApp, command: impl Fn() -> Command) {
    let start = async || {
        let bot = app.spawn_command(&mut command());
        bot.ready().await;
        bot
    };
    let bot = start().await;
    let member = verified_member(app).await;
    assert!(app.postgres_is_running());
    assert_ne!(app.cluster().metadata().unwrap().uid(), 0);
    assert_eq!((mode(app.cluster()), mode(app.key_file())), (0o700, 0o600));
    assert_eq!(app.count("pg_settings WHERE name = 'listen_addresses' AND setting = ''").await, 1);

    assert!(bot.stop().await.success());
    assert!(!app.postgres_is_running());

    start().await.kill().await;

    let bot = start().await;
    assert_still_rechecked(app, member).await;
    assert!(bot.interrupt().await.success());
    assert!(!app.postgres_is_running());
}

#[tokio::test]
async fn root_keeps_its_data_over_a_stop_and_a_kill() {
    if !Uid::effective().is_root() {
        return eprintln!("skipped: the tests are not running as root");
    }
    assert_outlives_every_ending(&EmbeddedApp::build().await, || Command::new(BINARY)).await;
}

#[tokio::test]
async fn an_ordinary_user_keeps_their_data_over_a_stop_and_a_kill() {
    let app = EmbeddedApp::build().await;
    if !Uid::effective().is_root() {
        return assert_outlives_every_ending(&app, || Command::new(BINARY)).await;
    }
    let user = User::from_name("nobody").unwrap().unwrap();
    let (uid, gid) = (user.uid.as_raw(), user.gid.as_raw());
    chown(app.folder.path(), Some(uid), Some(gid)).unwrap();
    // The checkout may be closed to that user. A copy made by this process could be "text file
    // busy", since other tests fork while it is open.
    let binary = app.folder.path().join("aetherpass");
    let installed = Command::new("install").args(["-m", "755", BINARY]).arg(&binary).status();
    assert!(installed.unwrap().success());

    assert_outlives_every_ending(&app, || {
        let mut command = Command::new(&binary);
        command.uid(uid).gid(gid);
        command
    })
    .await;
}

#[tokio::test]
async fn data_of_another_major_version_is_left_untouched() {
    let app = EmbeddedApp::build().await;
    fs::create_dir_all(app.cluster()).unwrap();
    let files = [("PG_VERSION", "8.4\n"), ("postmaster.pid", "sample")];
    for (name, content) in files {
        fs::write(app.cluster().join(name), content).unwrap();
    }

    let backup = app.folder.path().join("backup");
    for args in [&["run"][..], &["check"], &["backup", text(&backup)]] {
        let output = fails(&app, args).await;
        assert_says(&output, "written by Postgres 8.4");
        assert_says(&output, "Install Postgres 8.4");
    }

    assert_eq!(fs::read_dir(app.cluster()).unwrap().count(), files.len());
    for (name, content) in files {
        assert_eq!(fs::read_to_string(app.cluster().join(name)).unwrap(), content);
    }
}

#[tokio::test]
async fn a_cluster_that_turns_the_bot_away_says_why() {
    let app = EmbeddedApp::build().await;
    succeeds(&app, &["check"]).await;
    fs::write(app.cluster().join("pg_hba.conf"), "local all all reject\n").unwrap();
    assert_says(
        fails(&app, &["run"]).await,
        "refuses connections: error returned from database: pg_hba.conf rejects",
    );
}
