//! The backups that the bot makes by itself.

use std::{
    fs, io,
    path::{Path, PathBuf},
    process::Command,
};

use super::support::*;
use crate::harness::*;

#[tokio::test]
async fn they_come_on_schedule_are_thinned_and_survive_a_failure() {
    let app = EmbeddedApp::build().await;
    let [folder, aside] = ["backups", "aside"].map(|name| app.data_dir().join(name));
    app.configure(|deployment| deployment.set("backups.interval", "2s").set("backups.keep", "1s"));
    app.start_bot().await;
    let member = verified_member(&app).await;
    let operator = operator_in(member.server);
    let stray = folder.join(".aetherpass-sample");
    let of_another_database = folder.join("aetherpass-2020-01-01T000000.000Z-00000000.dump");
    eventually("a backup", async || !backups_in(&folder).is_empty()).await;
    let earlier = backups_in(&folder).pop().unwrap();
    for file in [&stray, &of_another_database] {
        fs::write(file, "sample").unwrap();
    }

    eventually("thinning", async || !earlier.exists() && !stray.exists()).await;
    assert!(of_another_database.exists());
    assert_eq!(mode(&folder), 0o700);

    // Nothing can be written where the folder was.
    eventually("the swap", async || {
        fs::rename(&folder, &aside).is_ok() && fs::write(&folder, "").is_ok()
    })
    .await;
    app.wait_for_count("problems WHERE problem = '\"backup\"'", 1).await;
    assert_says(fails(&app, &["status"]).await, "could not be backed up");
    app.sql("UPDATE problems SET since = since - interval '1 minute'").await;
    eventually("the DM", async || operator.dms().contains("could not be backed up")).await;
    fs::remove_file(&folder).unwrap();
    eventually("its end", async || operator.dms().contains("This has ended")).await;

    app.bot().stop().await;
    let last = backups_in(&folder).pop().unwrap();
    assert_eq!(mode(&last), 0o600);
    assert_says(
        succeeds(&app, &["restore", "--force", text(&last)]).await,
        "1 server, 2 rules and 1 linked member",
    );
}

#[tokio::test]
async fn one_is_made_before_the_data_is_upgraded_or_else_it_is_not() {
    let app = EmbeddedApp::build().await;
    let folder = app.data_dir().join("backups");
    app.configure(|deployment| deployment.set("backups.interval", "off"));
    app.start_bot().await;
    app.bot().freeze();
    app.sql("DROP SCHEMA public, graphile_worker CASCADE; CREATE SCHEMA public").await;
    sqlx::migrate!().run_to(11, &app.db).await.unwrap();
    app.bot().kill().await;
    fs::write(&folder, "").unwrap();

    for command in ["run", "after-restore"] {
        assert_says(fails(&app, &[command]).await, "the data is upgraded only after a backup");
    }
    fs::remove_file(&folder).unwrap();
    app.start_bot().await;
    assert_eq!(backups_in(&folder).len(), 1);
    app.restart().await;
    assert_eq!(backups_in(&folder).len(), 1);
}

#[tokio::test]
async fn members_are_told_how_long_they_last_and_no_other_databases_is_overwritten() {
    let app = EmbeddedApp::start().await;
    let member = verified_member(&app).await;
    assert_says(member.run("privacy delete", &[]).await, "for about 7 days");
    assert_says(app.browser.open(&app.url("/privacy")).await.text(), "for about 7 days");
    let file = app.folder.path().join("backup");
    succeeds(&app, &["backup", text(&file)]).await;
    succeeds(&app, &["backup", text(&file)]).await;
    let good = fs::read(&file).unwrap();
    app.bot().stop().await;

    fs::remove_dir_all(app.data_dir()).unwrap();
    fails(&app, &["backup", text(&file)]).await;
    app.start_bot().await;
    assert_says(fails(&app, &["backup", text(&file)]).await, "is of another database");

    assert_eq!(fs::read(&file).unwrap(), good);
}

struct SmallDisk(PathBuf);

impl SmallDisk {
    fn mount(folder: &Path) -> Self {
        let mut mount = Command::new("mount");
        mount.args(["-t", "tmpfs", "-o", "size=256m,mode=755", "tmpfs", text(folder)]);
        assert!(mount.status().unwrap().success());
        Self(folder.to_owned())
    }

    /// Leaves no byte free, until the file that it returns is deleted.
    fn fill(&self) -> PathBuf {
        let filler = self.0.join("filler");
        let written = io::copy(&mut io::repeat(1), &mut fs::File::create(&filler).unwrap());
        assert_eq!(written.unwrap_err().kind(), io::ErrorKind::StorageFull);
        filler
    }
}

impl Drop for SmallDisk {
    fn drop(&mut self) {
        _ = Command::new("umount").args(["--lazy", text(&self.0)]).status();
    }
}

#[tokio::test]
#[ignore = "needs root, to mount a small disk"]
async fn a_full_disk_is_told_and_loses_nothing() {
    let app = EmbeddedApp::build().await;
    let disk = SmallDisk::mount(app.folder.path());
    let folder = app.data_dir().join("backups");
    app.configure(|deployment| deployment.set("backups.interval", "2s").set("backups.keep", "1s"));
    app.start_bot().await;
    let member = verified_member(&app).await;
    let operator = operator_in(member.server);
    let before_the_member = backups_in(&folder).pop();
    eventually("a backup", async || backups_in(&folder).pop() != before_the_member).await;

    let filler = disk.fill();
    app.wait_for_log("cannot back up").await;
    let last = backups_in(&folder).pop().unwrap();
    let good = fs::read(&last).unwrap();
    // Postgres may have room in its pages to record the problem, and fail only when that is to be told.
    let is_told = || operator.dms().contains("has 0 MB left");
    eventually("a failure", async || is_told() || app.log().contains("cannot look for problems"))
        .await;
    eventually("the DM", async || is_told()).await;
    assert_eq!(fs::read(&last).unwrap(), good);

    fs::remove_file(filler).unwrap();
    eventually("its end", async || operator.dms().contains("This has ended")).await;
    eventually("a new backup", async || !last.exists()).await;
    assert_still_rechecked(&app, member).await;
    app.bot().stop().await;
}
