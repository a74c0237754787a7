//! The loader, given files and variables as people write them.

use std::fs;

use secrecy::ExposeSecret;

use super::*;

const EXAMPLE: &str = include_str!("../../config.example.toml");
const KEY: &str = "AQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQE=";
const MINIMAL: &str = r#"data_dir = "/srv/café"
[discord]
token = "hunter2.token"
[web]
public_url = "https://verify.test"
[providers.xivauth]
client_id = "id"
client_secret = "hunter2"
"#;

fn load(file: impl AsRef<[u8]>, environment: &[(&str, &str)]) -> anyhow::Result<Config> {
    let folder = tempfile::tempdir()?;
    let path = folder.path().join("config.toml");
    fs::write(&path, file)?;
    fs::write(folder.path().join("secret.txt"), "\u{feff}from-file\r\n")?;
    let variables =
        environment.iter().map(|(key, value)| (keys::env_name(key).into(), value.into()));
    sections::config(&open(Some(&path), variables)?, false)
}

fn error(file: &str, environment: &[(&str, &str)]) -> String {
    let error = format!("{:#}", load(file, environment).unwrap_err());
    assert!(!error.contains("hunter2"), "{error}");
    error
}

#[test]
fn what_is_left_out_has_its_default() {
    let config = load(MINIMAL, &[]).unwrap();
    assert_eq!(config.web.listen.to_string(), "127.0.0.1:8080");
    assert_eq!(config.discord.api_url.as_str(), "https://discord.com/");
    assert_eq!(config.discord.requests_per_second, 45);
    assert_eq!(config.storage.max_connections, 10);
    assert_eq!(config.recheck.interval.as_secs(), 21_600);
    assert_eq!(config.recheck.max_unconfirmed.as_secs(), 604_800);
    assert_eq!(config.metrics_listen, None);
    assert_eq!(config.providers[0].token_url.as_str(), "https://xivauth.net/oauth/token");
}

#[test]
fn a_file_reads_the_same_however_it_was_saved() {
    let marked = format!("\u{feff}{MINIMAL}");
    let utf16 =
        |text: &str, order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect();
    let files: [Vec<u8>; 7] = [
        MINIMAL.replace(" = ", "\u{a0}=\u{a0}").into(),
        marked.clone().into(),
        MINIMAL.replace('\n', "\r\n").into(),
        MINIMAL.replace('\n', "\r").into(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        encoding_rs::WINDOWS_1252.encode(MINIMAL).0.into(),
    ];
    for file in files {
        let config = load(file, &[]).unwrap();
        assert_eq!(config.storage.data_dir, Path::new("/srv/café"));
        assert_eq!(config.discord.token.expose_secret(), "hunter2.token");
    }
}

#[test]
fn pasted_values_are_tidied() {
    let file = MINIMAL.replace("hunter2.token", " Bot abc ").replace(".test", ".test/bot/ ");
    let config = load(file, &[("discord.shards", "\"0 - 3\"\r")]).unwrap();
    assert_eq!(config.discord.token.expose_secret(), "abc");
    assert_eq!(config.web.public_url.unwrap().as_str(), "https://verify.test/bot");
    assert_eq!(config.discord.shards, Some(0..=3));
}

#[test]
fn a_secret_that_looks_like_a_number_stays_as_typed() {
    for typed in ["007", "1e5", "0x1F", "1_000", "1.50", "true", "123456789012345678901234567890"] {
        let in_file = load(MINIMAL.replace("\"hunter2\"", typed), &[]);
        let in_environment = load(MINIMAL, &[("providers.xivauth.client_secret", typed)]);
        for config in [in_file, in_environment] {
            assert_eq!(config.unwrap().providers[0].client_secret.expose_secret(), typed);
        }
    }
}

#[test]
fn a_secret_can_come_from_a_file_and_the_environment_wins() {
    let file = MINIMAL.replace("token = \"hunter2.token\"", "token_file = \"secret.txt\"");
    let token = |environment| load(&file, environment).unwrap().discord.token;
    assert_eq!(token(&[]).expose_secret(), "from-file");
    assert_eq!(token(&[("discord.token", "")]).expose_secret(), "from-file");
    assert_eq!(token(&[("discord.token", "other")]).expose_secret(), "other");
    let both = error(MINIMAL, &[("token_key", KEY), ("token_key_file", "hunter2")]);
    assert!(both.contains("keep one"), "{both}");
}

#[test]
fn a_missing_key_is_named() {
    let mut given = vec![("database.url", "postgres://me:hunter2@db/bot")];
    for (key, value) in [
        ("token_key", KEY),
        ("discord.token", "hunter2.token"),
        ("providers.xivauth.client_id", "id"),
        ("providers.xivauth.client_secret", "hunter2"),
        ("web.public_url", "https://verify.test"),
    ] {
        let error = error("[lodestone]\nenabled = false", &given);
        assert!(error.contains(key), "{error}");
        given.push((key, value));
    }
    assert!(load("[lodestone]\nenabled = false", &given).is_ok());
}

#[test]
fn a_misspelt_key_is_named_with_its_nearest_match() {
    for (error, expected) in [
        (
            error(&MINIMAL.replace("token =", "tokne ="), &[]),
            "line 3) is not a setting. Did you mean discord.token?",
        ),
        (error(&format!("level = \"info\"\n{MINIMAL}"), &[]), "Did you mean log.level?"),
        (error(MINIMAL, &[("web_listen", "hunter2")]), "Did you mean AETHERPASS_WEB__LISTEN?"),
    ] {
        assert!(error.contains(expected), "{error}");
    }
    assert!(load(MINIMAL, &[("service_host", "set by Kubernetes")]).is_ok());
}

#[test]
fn a_syntax_error_gives_the_line_but_not_its_text() {
    for typed in ["hunter2", "\"hunter2", "“hunter2”", "\"a\\hunter2\"", "12 hunter2", ""] {
        let error = error(&MINIMAL.replace("\"hunter2\"", typed), &[]);
        assert!(error.contains("line 8"), "{error}");
    }
}

#[test]
fn a_bad_value_is_refused_by_name() {
    for (key, value) in [
        ("web.public_url", "http://verify.test"),
        ("web.public_url", "https://me:hunter2@verify.test"),
        ("web.listen", "8080"),
        ("discord.api_url", "https://discord.com/api/v10"),
        ("discord.shards", "4"),
        ("discord.token_file", "/hunter2"),
        ("database.url", "mysql://me:hunter2@db"),
        ("database.max_connections", "3"),
        ("token_key", "hunter2"),
        ("recheck.interval", "6"),
        ("recheck.interval", "30M"),
        ("recheck.interval", "500ms"),
        ("recheck.requests_per_second", "nan"),
        ("metrics.listen", "localhost:8080"),
        ("log.level", "loud"),
    ] {
        let error = error(MINIMAL, &[(key, value), ("discord.shard_count", "4")]);
        assert!(error.contains(&format!("{key} ({})", keys::env_name(key))), "{error}");
    }
}

#[test]
fn another_token_server_does_not_inherit_the_default_revoke_url() {
    assert!(load(MINIMAL, &[]).unwrap().providers[0].revoke_url.is_some());
    let moved = load(MINIMAL, &[("providers.xivauth.token_url", "http://[::1]:9/token")]);
    assert_eq!(moved.unwrap().providers[0].revoke_url, None);
}

#[test]
fn debug_output_holds_no_secret() {
    let config = load(MINIMAL, &[("database.url", "postgres://a:hunter2@db"), ("token_key", KEY)]);
    let debug = format!("{:?}", config.unwrap());
    assert!(!debug.contains("hunter2") && !debug.contains("1, 1"), "{debug}");
}

#[test]
fn a_named_file_must_exist() {
    assert!(open(Some(Path::new("absent.toml")), []).is_err());
}

#[test]
fn a_placeholder_of_the_example_is_refused() {
    let error = error(EXAMPLE, &[]);
    assert!(
        error.contains("discord.token (") && error.contains("is still a placeholder"),
        "{error}"
    );
}

#[test]
fn every_key_of_the_example_is_read() {
    for key in keys::KNOWN.iter().filter(|key| !entries::PATHS.contains(&key.as_str())) {
        let error = error(MINIMAL, &[(key, "hunter2\u{7}\u{7}hunter2")]);
        assert!(error.contains(&format!("{key} ({})", keys::env_name(key))), "{error}");
    }
}

#[test]
fn a_subcommand_reaches_the_database_despite_a_mistake_elsewhere() {
    let variables =
        [("data_dir", "/srv"), ("discord.token_file", "/absent"), ("log.level", "loud")];
    let variables = variables.map(|(key, value)| (keys::env_name(key).into(), value.into()));
    assert!(sections::storage(&open(None, variables).unwrap(), false).is_ok());
}
