//! What the operator's tests share: subcommands with an expected outcome, and the embedded database.

use std::{
    fs::{self, File},
    ops::Deref,
    os::unix::fs::PermissionsExt,
    path::{Path, PathBuf},
};

use sqlx::postgres::{PgConnectOptions, PgPool, PgPoolOptions, PgSslMode};
use tempfile::TempDir;

use crate::harness::*;

pub const OTHER_KEY: &str = "b3RoZXIta2V5LW90aGVyLWtleS1vdGhlci1rZXktMDA=";
pub const WRONG_KEY: &str = "not the key that this database's tokens are encrypted with";

/// Runs a subcommand that must succeed, and returns what it printed.
pub async fn succeeds(app: &TestApp, args: &[&str]) -> String {
    let (success, output) = cli(app, args).await;
    assert!(success, "{args:?} failed:\n{output}");
    output
}

/// Runs a subcommand that must exit non-zero, and returns what it printed.
pub async fn fails(app: &TestApp, args: &[&str]) -> String {
    let (success, output) = cli(app, args).await;
    assert!(!success, "{args:?} succeeded:\n{output}");
    output
}

/// The line of the one check that fails.
pub async fn only_failure(app: &TestApp) -> String {
    let output = fails(app, &["check"]).await;
    assert_says(&output, "1 problem found");
    output.lines().find(|line| line.starts_with("FAIL")).unwrap().to_owned()
}

async fn cli(app: &TestApp, args: &[&str]) -> (bool, String) {
    let (success, output) = app.cli(args).await;
    let deployment = app.deployment();
    let configured = deployment.settings().iter().filter(|(key, _)| {
        ["token", "token_key", "secret", "database.url"].iter().any(|end| key.ends_with(end))
    });
    let issued = app.providers.iter().flat_map(Provider::secrets).chain([app.discord.token()]);
    for secret in issued.chain(configured.map(|(_, value)| value.clone())) {
        assert_omits(&output, &secret);
    }
    (success, output)
}

/// A member with the role Balmung, in a server that also has a rule for Omega.
pub async fn verified_member(app: &TestApp) -> Member<'_> {
    let server = app.server().await.with_world_rules(["Balmung", "Omega"]).await;
    let member = server.verified_member("Balmung").await;
    assert_eq!(member.roles(), ["Balmung"]);
    member
}

/// Only a bot that can read the member's stored refresh token can follow a transfer.
pub async fn assert_still_rechecked(app: &TestApp, member: Member<'_>) {
    let world = if member.roles() == ["Omega"] { "Balmung" } else { "Omega" };
    member.transfer_to(world);
    app.age_access_tokens().await;
    app.recheck_and_settle().await;
    assert_eq!(member.roles(), [world]);
}

/// Stops the bot, and waits until Postgres has noticed.
pub async fn stop_bot(app: &TestApp) {
    assert!(app.bot().stop().await.success());
    wait_until_gone(app, "aetherpass").await;
}

pub async fn wait_until_gone(app: &TestApp, application: &str) {
    let sessions = format!(
        "pg_stat_activity WHERE datname = current_database() AND application_name = '{application}'"
    );
    app.wait_for_count(&sessions, 0).await;
}

pub fn mode(path: impl AsRef<Path>) -> u32 {
    fs::metadata(path).unwrap().permissions().mode() & 0o777
}

pub fn text(path: &Path) -> &str {
    path.to_str().unwrap()
}

/// It answers while the cluster runs.
pub fn embedded_database(data_dir: &Path) -> PgPool {
    let options = PgConnectOptions::new_without_pgpass()
        .socket(data_dir.join("postgres/cluster/data"))
        .port(5432)
        .username("postgres")
        .database("postgres")
        .ssl_mode(PgSslMode::Disable);
    PgPoolOptions::new().max_connections(2).connect_lazy_with(options)
}

/// A bot with no `database.url` and no `token_key`.
/// Creating a cluster takes seconds, so a test that has one does several things with it.
pub struct EmbeddedApp {
    // First, so that the bot stops before its folder goes.
    app: TestApp,
    pub folder: TempDir,
}

impl EmbeddedApp {
    pub async fn build() -> Self {
        // Short enough for a socket, and open to every user.
        let folder = tempfile::tempdir_in("/tmp").unwrap();
        let mut this = Self { app: Setup::new().build().await, folder };
        let data_dir = this.data_dir();
        this.configure(|it| {
            it.unset("database.url").unset("token_key").set("data_dir", text(&data_dir))
        });
        this.app.db = embedded_database(&data_dir);
        this
    }

    pub async fn start() -> Self {
        let this = Self::build().await;
        this.start_bot().await;
        this
    }

    pub fn data_dir(&self) -> PathBuf {
        self.folder.path().join("data")
    }

    pub fn cluster(&self) -> PathBuf {
        self.data_dir().join("postgres/cluster/data")
    }

    pub fn key_file(&self) -> PathBuf {
        self.data_dir().join("token.key")
    }

    /// Every Postgres process inherits the lock on the log.
    pub fn postgres_is_running(&self) -> bool {
        File::open(self.data_dir().join("postgres/postgres.log"))
            .unwrap()
            .try_lock_shared()
            .is_err()
    }
}

impl Deref for EmbeddedApp {
    type Target = TestApp;

    fn deref(&self) -> &TestApp {
        &self.app
    }
}

/// The application's owner, who gets DMs once they share this server with the bot.
pub fn operator_in(server: Server<'_>) -> Member<'_> {
    let user = server.app.discord.operator();
    server.app.discord.join(server.id, user);
    Member { user, ..server.member() }
}

/// The bot's own backups, the oldest first.
pub fn backups_in(folder: &Path) -> Vec<PathBuf> {
    let all = fs::read_dir(folder).into_iter().flatten().map(|entry| entry.unwrap().path());
    let mut backups: Vec<_> =
        all.filter(|path| path.extension().is_some_and(|ending| ending == "dump")).collect();
    backups.sort();
    backups
}
