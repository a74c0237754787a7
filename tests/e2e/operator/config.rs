//! The configuration works as people save it, and its mistakes are named.

use std::{fs, process::Command};

use super::support::*;
use crate::harness::*;

#[test]
fn with_no_configuration_the_token_and_init_are_named() {
    let folder = tempfile::tempdir().unwrap();
    for args in [&["run"][..], &[]] {
        let mut command = Command::new(BINARY);
        command.args(args).env_clear().env("HOME", folder.path()).current_dir(&folder);
        let output = command.output().unwrap();

        assert!(!output.status.success());
        for named in ["discord.token", "aetherpass init"] {
            assert_says(String::from_utf8_lossy(&output.stderr), named);
        }
        assert_eq!(fs::read_dir(&folder).unwrap().count(), 0);
    }
}

#[tokio::test]
async fn a_file_works_however_it_was_saved() {
    let app = Setup::new().providers([Kind::XivAuth]).build().await;
    app.provider.configure(|client| client.client_secret = "0012345678901".into());
    let source = format!(
        "# Réglages\r\n[discord]\r\ntoken = \" Bot {} \"\r\n[web]\r\npublic_url = \"{}\"\r\n\
         [providers.xivauth]\r\nclient_secret = 0012345678901\r\n",
        app.discord.token(),
        app.url("/"),
    );
    app.configure(|it| {
        it.unset("discord.token").unset("web.public_url").unset("providers.xivauth.client_secret")
    });
    let marked = format!("\u{feff}{source}");
    let utf16 = marked.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let windows_1252 = source.chars().map(|letter| letter as u8).collect();

    let file = tempfile::NamedTempFile::new().unwrap();
    for bytes in [marked.into_bytes(), utf16, windows_1252] {
        fs::write(&file, bytes).unwrap();
        succeeds(&app, &["check", "--config", text(file.path())]).await;
    }
}

#[tokio::test]
async fn each_secret_can_come_from_a_file() {
    let app = Setup::new().providers([Kind::XivAuth]).build().await;
    let folder = tempfile::tempdir().unwrap();
    for key in ["token_key", "database.url", "discord.token", "providers.xivauth.client_secret"] {
        let file = folder.path().join(key);
        fs::write(&file, format!("{}\n", app.deployment().get(key))).unwrap();
        app.configure(|it| it.unset(key).set(&format!("{key}_file"), text(&file)));
    }
    app.start_bot().await;
    verified_member(&app).await;
}
