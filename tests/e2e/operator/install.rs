//! The binary needs no file beside it. `scripts/install-test.sh` runs this on installed copies.

use std::{env, process::Command};

use super::support::*;
use crate::harness::*;

#[tokio::test]
async fn the_binary_alone_completes_a_verification() {
    let binary = env::var_os("INSTALLED_BINARY").unwrap_or(BINARY.into());
    let app = Setup::new().build().await;
    app.spawn_command(&mut Command::new(binary)).ready().await;

    verified_member(&app).await;

    assert_eq!(app.browser.open(&app.url("/style.css")).await.status, 200);
}
