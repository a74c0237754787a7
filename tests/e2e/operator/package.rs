//! The `.deb`, from installing it to purging it, on the Debian that `scripts/package-test.sh` has booted.

use std::{env, path::Path, process::Command};

use super::support::*;
use crate::harness::*;

/// Runs a line of shell there, as root in root's home.
fn in_debian(line: &str) -> Command {
    let mut command = Command::new("nsenter");
    command.args(["--all", "--target", &env::var("PACKAGE_TEST_INIT").unwrap()]);
    command.args(["env", "-i", "-C", "/root", "PATH=/usr/sbin:/usr/bin", "HOME=/root"]);
    command.args(["DEBIAN_FRONTEND=noninteractive", "sh", "-ec", line]);
    command
}

async fn attempt(line: &str) -> (bool, String) {
    let command = in_debian(&format!("exec 2>&1; {line}"));
    let output = tokio::process::Command::from(command).output().await.unwrap();
    (output.status.success(), String::from_utf8(output.stdout).unwrap())
}

async fn sh(line: &str) -> String {
    let (success, output) = attempt(line).await;
    assert!(success, "`{line}` failed:\n{output}");
    output
}

/// Follows the journal of the service's present run, as the harness does a bot's output.
async fn wait_for_service(app: &TestApp) {
    let run = "_SYSTEMD_INVOCATION_ID=$(systemctl show --value --property InvocationID aetherpass)";
    // Read afresh each time, so that this does not depend on a follower being woken.
    let read = format!("journalctl --output cat {run}");
    eventually("the commands", async || sh(&read).await.contains("commands registered")).await;
    let follow = format!("exec timeout 20m journalctl --follow --lines all --output cat {run} >&2");
    app.spawn_command(&mut in_debian(&follow)).ready().await;
}

async fn assert_all_is_the_services() {
    let strays = "find /etc/aetherpass /var/lib/aetherpass ! -user aetherpass -o -perm /077";
    assert_eq!(sh(strays).await, "");
}

#[tokio::test]
#[ignore = "needs scripts/package-test.sh"]
async fn the_package_installs_verifies_upgrades_and_keeps_its_data() {
    let mut app = Setup::new().build().await;
    let root = env::var("PACKAGE_TEST_ROOT").unwrap();
    app.db = embedded_database(&Path::new(&root).join("var/lib/aetherpass"));
    let mut authority = Authority::new(24 * HOUR, 443);
    app.browser = authority.start().await;
    std::fs::copy(authority.root_file(), Path::new(&root).join("srv/authority.pem")).unwrap();
    app.provider.register_redirect_uri("https://localhost/callback/central_archives");
    app.configure(|it| it.unset("database").unset("token_key").unset("data_dir"));
    let settings = app.deployment();

    assert!(!attempt("command -v cargo || command -v rustc").await.0);
    assert_says(sh("apt install --yes /srv/first.deb").await, "sudo aetherpass init");
    assert_eq!(attempt("systemctl is-active aetherpass").await.1, "inactive\n");
    assert_says(sh("man aetherpass").await, "rotate-key");
    assert_says(attempt("aetherpass check").await.1, "Create it with `sudo aetherpass init`");
    assert_says(attempt("runuser -u nobody aetherpass init").await.1, "Run the command with sudo");

    let provider = |key| settings.get(&format!("providers.central_archives.{key}"));
    let (token, url) = (settings.get("discord.token"), settings.get("web.public_url"));
    let app_keys = ["client_id", "client_secret", "token_url"].map(provider).join(" ");
    let init =
        format!("printf '%s\\n' {token} {url} 1 {app_keys} Sample @sample | aetherpass init");
    assert_says(sh(&init).await, "sudo systemctl enable --now aetherpass");
    // What `init` leaves at its default would be the real services.
    let (discord, api) = (settings.get("discord.api_url"), provider("api_url"));
    sh(&format!(
        r#"sed -i -e '/^.discord.$/a api_url = "{discord}"' -e '/^client_id/a api_url = "{api}"' \
            -e '/^client_id/a authorize_url = "{}"' /etc/aetherpass/config.toml"#,
        provider("authorize_url")
    ))
    .await;
    sh("sed -i 's/^enabled = true$/enabled = false/' /etc/aetherpass/config.toml").await;
    assert_omits(sh("aetherpass check").await, "warn");
    let https = format!(
        r#"[https]\nenabled = true\nacme_url = "{}"\nacme_root_file = "/srv/authority.pem"\n"#,
        authority.url()
    );
    sh(&format!(
        r#"sed -i 's|^public_url = .*|public_url = "https://localhost"|' /etc/aetherpass/config.toml
           printf '\n{https}[backups]\ninterval = "5s"\n' >> /etc/aetherpass/config.toml"#
    ))
    .await;
    sh("systemctl enable --now aetherpass").await;
    wait_for_service(&app).await;
    eventually("HTTPS", async || {
        app.browser.try_open_once("https://localhost/healthz").await.is_ok()
    })
    .await;
    let postgres = "grep CapEff /proc/$(pgrep --oldest --uid aetherpass postgres)/status";
    assert_eq!(sh(postgres).await, "CapEff:\t0000000000000000\n");
    assert_says(sh("apt-config dump APT::NeverAutoRemove").await, "postgresql-[0-9]+");
    assert_eq!(sh("ps -C aetherpass -o user:10=").await, "aetherpass\n");
    let member = verified_member(&app).await;

    assert_says(sh("aetherpass check").await, "token key: opens the stored tokens");
    sh("aetherpass revocations list; runuser -u aetherpass aetherpass resume").await;
    let own = "mkdir own; cd own; echo 'sample = 1' > config.toml; aetherpass check";
    assert_says(attempt(own).await.1, "sample (config.toml, line 1) is not a setting");

    let process = "systemctl show --value --property MainPID aetherpass";
    let before = sh(process).await;
    sh("apt install --yes /srv/later.deb").await;
    assert_ne!(sh(process).await, before);
    wait_for_service(&app).await;
    assert_still_rechecked(&app, member).await;

    // Only a backup that is made from now on has the member's present token.
    let newest = "ls /var/lib/aetherpass/backups/*.dump | tail -1";
    for _ in 0..2 {
        let before = sh(newest).await;
        eventually("a backup", async || sh(newest).await != before).await;
    }
    assert_says(attempt("aetherpass status").await.1, "good until");
    sh("aetherpass backup backup; systemctl stop aetherpass; aetherpass rotate-key").await;
    sh("aetherpass restore backup --force").await;
    let automatic = "aetherpass restore --force $(ls /var/lib/aetherpass/backups/*.dump | tail -1)";
    assert_says(sh(automatic).await, "2 rules and 1 linked member");
    assert_all_is_the_services().await;
    sh("systemctl start aetherpass").await;
    wait_for_service(&app).await;
    assert_still_rechecked(&app, member).await;

    sh("apt remove --yes aetherpass").await;
    assert!(!attempt("pgrep --uid aetherpass").await.0);
    assert_says(sh("apt purge --yes aetherpass").await, "Kept /var/lib/aetherpass");
    sh("apt install --yes /srv/later.deb; systemctl enable --now aetherpass").await;
    wait_for_service(&app).await;
    assert_still_rechecked(&app, member).await;
    assert_all_is_the_services().await;
}

/// Until the upgrade it uses none of the harness's queries, which are for today's tables.
#[tokio::test]
#[ignore = "needs scripts/package-test.sh, with the package of an earlier release"]
async fn an_earlier_releases_package_upgrades_with_its_data() {
    let mut app = Setup::new().build().await;
    let root = env::var("PACKAGE_TEST_ROOT").unwrap();
    app.db = embedded_database(&Path::new(&root).join("var/lib/aetherpass"));
    app.configure(|deployment| {
        deployment.unset("database").unset("token_key").unset("data_dir").unset("log")
    });
    let settings: String = app
        .deployment()
        .settings()
        .iter()
        .map(|(key, value)| format!("{key} = {value:?}\n"))
        .collect();
    let owner = app.discord.add_user("sample_owner");
    let server = Server { app: &app, id: app.discord.add_guild("Sample Server", owner), owner };
    sh("apt purge --yes aetherpass; rm -rf /etc/aetherpass /var/lib/aetherpass; apt install --yes /srv/earlier.deb").await;
    sh(&format!("install -o aetherpass -g aetherpass -m 600 /dev/stdin /etc/aetherpass/config.toml <<'END'\n{settings}END")).await;
    sh("systemctl enable --now aetherpass").await;
    wait_for_service(&app).await;
    for world in ["Balmung", "Omega"] {
        server
            .command("roles world", &[("name", world.into()), server.role_as("role", world)])
            .reply()
            .await;
    }
    server.command("panel", &[]).reply().await;
    let member = server.member();
    member.add_character("Balmung");
    member.verify().await;
    let panel = || app.discord.messages(app.discord.default_channel(server.id)).remove(0);
    assert_eq!((member.roles(), panel().content), (vec!["Balmung".into()], String::new()));

    sh("apt install --yes /srv/first.deb").await;
    wait_for_service(&app).await;

    assert_says(sh("journalctl --unit aetherpass").await, "backed up before upgrading the data");
    eventually("the panel as text", async || panel().content.contains("Press **Verify**")).await;
    assert_still_rechecked(&app, member).await;
    assert_all_is_the_services().await;
}
