//! `aetherpass init` writes a file that runs the bot, and says what to do next.

use std::{
    fs,
    io::{Seek, Write},
    path::Path,
    process::{Command, Output},
};

use super::support::*;
use crate::harness::*;

const XIVAUTH_ANSWERS: &str = "MTIz.sample.token\nhttps://verify.example.com\n2\nan-id\na-secret\n";

/// Runs `init` in a folder. It makes no request.
fn init(folder: &Path, flags: &[&str], answers: &str) -> (bool, String) {
    let mut input = tempfile::tempfile().unwrap();
    input.write_all(answers.as_bytes()).unwrap();
    input.rewind().unwrap();
    let mut command = Command::new(BINARY);
    command.arg("init").args(flags).env_clear().current_dir(folder).stdin(input);
    let Output { status, stdout, stderr } = command.output().unwrap();
    (status.success(), String::from_utf8([stdout, stderr].concat()).unwrap())
}

/// The keys that `init` asks for, in its order, with their flags.
const ASKED: [(&str, &str); 7] = [
    ("discord.token", "--discord-token"),
    ("web.public_url", "--public-url"),
    ("providers.central_archives.client_id", "--central-archives-client-id"),
    ("providers.central_archives.client_secret", "--central-archives-client-secret"),
    ("providers.central_archives.token_url", "--central-archives-token-url"),
    ("providers.xivauth.client_id", "--xivauth-client-id"),
    ("providers.xivauth.client_secret", "--xivauth-client-secret"),
];

async fn both_providers() -> TestApp {
    Setup::new().providers([Kind::CentralArchives, Kind::XivAuth]).build().await
}

async fn assert_sets_up(app: &TestApp, flags: &[&str], answers: &str) {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("config.toml");
    let (success, output) = init(folder.path(), flags, answers);

    assert!(success, "{output}");
    assert_eq!(mode(&file), 0o600);
    for provider in &app.providers {
        assert_says(&output, &app.url(&format!("/callback/{}\n", provider.kind().key())));
        provider.secrets().iter().for_each(|secret| assert_omits(&output, secret));
    }
    assert_omits(&output, &app.discord.token());
    // Manage Roles, Manage Nicknames, View Channels, Send Messages, Embed Links, Read Message History and View Audit Log.
    let permissions =
        (1 << 28) | (1 << 27) | (1 << 10) | (1 << 11) | (1 << 14) | (1 << 16) | (1 << 7);
    let id = app.discord.bot_id();
    assert_says(
        &output,
        &format!("client_id={id}&scope=bot%20applications.commands&permissions={permissions}\n"),
    );

    // URLs that have a default stay in the environment, so none of the real ones is used.
    app.configure(|it| ASKED.iter().fold(it, |it, (key, _)| it.unset(key)));
    app.spawn_command(Command::new(BINARY).args(["run", "--config", text(&file)])).ready().await;
    let member = verified_member(app).await.server.member().at(&app.providers[1]);
    member.add_character("Omega");
    member.verify().await;
    assert_eq!(member.roles(), ["Omega"]);
}

#[tokio::test]
async fn flags_make_a_file_that_runs_the_bot() {
    let app = both_providers().await;
    let settings = app.deployment();
    let flags = ASKED.map(|(key, flag)| [flag, settings.get(key)]);
    assert_sets_up(&app, flags.as_flattened(), "").await;
}

#[tokio::test]
async fn piped_answers_make_a_file_that_runs_the_bot() {
    let app = both_providers().await;
    let settings = app.deployment();
    let mut answers = ASKED.map(|(key, _)| settings.get(key)).to_vec();
    answers.insert(2, "both");
    assert_sets_up(&app, &[], &format!("Bot {}\r\n", answers.join(" \r\n"))).await;
}

#[test]
fn each_question_says_where_its_answer_is() {
    let folder = tempfile::tempdir().unwrap();
    let (success, output) = init(folder.path(), &[], XIVAUTH_ANSWERS);
    assert!(success, "{output}");
    assert_says(&output, "Reset Token");
    assert_says(&output, "Its redirect URI is https://verify.example.com/callback/xivauth");
    assert_omits(fs::read_to_string(folder.path().join("config.toml")).unwrap(), "central");
}

#[test]
fn an_existing_file_is_replaced_only_when_asked() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("config.toml");
    fs::write(&file, "# mine").unwrap();

    let (success, output) = init(folder.path(), &[], &format!("y\n{XIVAUTH_ANSWERS}"));
    assert!(!success);
    assert_says(output, "Add --force");
    assert_eq!(fs::read_to_string(&file).unwrap(), "# mine");

    assert!(init(folder.path(), &["--force"], XIVAUTH_ANSWERS).0);
    assert_says(fs::read_to_string(&file).unwrap(), "a-secret");
    assert_eq!(mode(&file), 0o600);
}

#[test]
fn a_missing_or_bad_answer_writes_nothing() {
    let folder = tempfile::tempdir().unwrap();
    for (flags, answers, complaint) in [
        (&[][..], "a.token\n", "pass --public-url"),
        (&[], "a.token\nhttp://verify.example.com\n", "must start with https://"),
        (&[], "1234567890123456789\n", "is an Application ID, not a token"),
        (&[], "a.token\nhttps://verify.example.com/callback/xivauth\n", "is a redirect URI"),
        (&[], "a.token\nhttps://example.com/verify/callback/\n", "is a redirect URI"),
        (&["--discord-token", "YOUR_BOT_TOKEN"], "", "is still a placeholder"),
        (&["--discord-token", "Bot", "a.token"], "", "put quotes around"),
    ] {
        let (success, output) = init(folder.path(), flags, answers);
        assert!(!success);
        assert_says(&output, complaint);
        assert_omits(&output, "a.token");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 0);
    }
}

#[test]
fn the_bot_listens_where_a_public_url_with_no_proxy_leads() {
    for (url, flags, listen) in [
        ("http://localhost:9000", &[][..], Some("127.0.0.1:9000")),
        ("http://[::1]:9000/", &[], Some("[::1]:9000")),
        ("http://localhost:9000", &["--listen", "127.0.0.1:81"], Some("127.0.0.1:81")),
        ("https://localhost:8443", &[], None),
        ("http://localhost:9000/verify", &[], None),
    ] {
        let folder = tempfile::tempdir().unwrap();
        assert!(
            init(folder.path(), flags, &XIVAUTH_ANSWERS.replace("https://verify.example.com", url))
                .0
        );
        let config: toml::Table =
            fs::read_to_string(folder.path().join("config.toml")).unwrap().parse().unwrap();
        assert_eq!(config["web"].get("listen").and_then(toml::Value::as_str), listen, "{url}");
    }
}

#[test]
fn it_asks_who_runs_the_bot_and_takes_no_for_an_answer() {
    let operator = |flags: &[&str], answers: &str| {
        let folder = tempfile::tempdir().unwrap();
        let (success, output) = init(folder.path(), flags, answers);
        assert!(success, "{output}");
        assert_says(output, "Publish what `aetherpass privacy` prints");
        let config: toml::Table =
            fs::read_to_string(folder.path().join("config.toml")).unwrap().parse().unwrap();
        config.get("operator").map(ToString::to_string)
    };
    let token = "MTIz.sample.token";
    assert_eq!(
        operator(&[], &format!("{token}\nnone\nSample Company\nbot@example.com\n")).unwrap(),
        r#"{ contact = "bot@example.com", name = "Sample Company" }"#
    );
    assert_eq!(operator(&[], &format!("{token}\nnone\n\n")), None);
    let flags = ["--discord-token", token, "--public-url", "none", "--operator-contact", "@sample"];
    assert_eq!(operator(&flags, "never read\n").unwrap(), r#"{ contact = "@sample" }"#);
}

#[test]
fn it_says_how_members_reach_the_bot_with_its_own_https_or_a_proxy() {
    let flags = [
        "--discord-token",
        "MTIz.sample.token",
        "--xivauth-client-id",
        "an-id",
        "--xivauth-client-secret",
        "a-secret",
    ];
    let run = |more: &[&str]| {
        let folder = tempfile::tempdir().unwrap();
        let (_, output) = init(folder.path(), &[&flags, more].concat(), "");
        (output, fs::read_to_string(folder.path().join("config.toml")).unwrap_or_default())
    };

    let (output, file) = run(&["--public-url", "https://verify.example.com", "--https"]);
    assert_says(&output, "Add a DNS record that points verify.example.com at");
    assert_says(&output, "Open port 443");
    assert_says(&output, "token.key");
    assert_says(&file, "[https]\nenabled = true");
    assert_says(&file, r#"servers = "approved""#);

    let (output, file) = run(&["--public-url", "https://example.com/verify"]);
    assert_says(&output, "handle_path /verify/*");
    assert_omits(&file, "[https]");

    assert_says(
        run(&["--public-url", "https://example.com/verify", "--https"]).0,
        "with no port or path",
    );
}
