//! The embedded database moves to a newer Postgres that is installed beside its own.

use std::{env, fs, os::unix::fs::PermissionsExt, path::Path};

use super::support::*;
use crate::harness::*;

#[tokio::test]
#[ignore = "needs POSTGRES_VERSIONS, a folder that holds 15/bin and 17/bin"]
async fn the_data_moves_from_15_to_17_and_stays_where_it_was_if_that_fails() {
    let versions = env::var("POSTGRES_VERSIONS").unwrap();
    let app = EmbeddedApp::build().await;
    let version = || fs::read_to_string(app.cluster().join("PG_VERSION")).unwrap();
    let install = |path: String| {
        app.configure(|deployment| deployment.set_variable("PATH", format!("{path}:/usr/bin:/bin")))
    };
    install(format!("{versions}/15/bin"));
    app.configure(|deployment| deployment.set("backups.interval", "off"));
    app.start_bot().await;
    let member = verified_member(&app).await;
    let rules = app.count("rules").await;
    install(format!("{versions}/15/bin:{versions}/17/bin"));

    let restorer = Path::new(&versions).join("17/bin/pg_restore");
    let permit = |mode| fs::set_permissions(&restorer, PermissionsExt::from_mode(mode)).unwrap();
    permit(0o644);
    app.restart().await;
    permit(0o755);
    assert_says(app.log(), "so it stays as it was");
    assert_eq!((version().trim(), app.count("rules").await), ("15", rules));

    app.restart().await;
    assert_eq!((version().trim(), app.count("rules").await), ("17", rules));
    assert_eq!(backups_in(&app.data_dir().join("backups")).len(), 2);
    assert_eq!(
        app.count("grants WHERE refresh_in_doubt").await
            + app.count("servers WHERE restore_hid IS NOT NULL").await,
        0
    );

    install(format!("{versions}/17/bin"));
    app.restart().await;
    assert_still_rechecked(&app, member).await;
    succeeds(&app, &["backup", text(&app.folder.path().join("backup"))]).await;
}
