//! A throw-away Postgres cluster on a private socket, which vanishes however its process ends.

mod binaries;

use std::{
    io::{BufRead, BufReader, Write},
    os::unix::process::CommandExt,
    path::{Path, PathBuf},
    process::{Child, Command, Stdio},
    sync::{
        Arc, Mutex, OnceLock,
        atomic::{AtomicU64, Ordering},
    },
};

use binaries::output_of;

use crate::sync::lock;

/// How a cluster is tuned.
#[derive(Clone, Debug)]
pub struct PostgresOptions {
    /// Whether commits reach the disk, as in production. Off by default.
    pub durable: bool,
    /// 400 by default.
    pub max_connections: u32,
    /// Further lines for `postgresql.conf`, such as `shared_buffers = 512MB`.
    pub settings: Vec<String>,
}

impl Default for PostgresOptions {
    fn default() -> Self {
        Self { durable: false, max_connections: 400, settings: Vec::new() }
    }
}

/// A handle to a cluster, which is stopped and deleted with the last handle or with the process.
#[derive(Clone)]
pub struct Postgres(Arc<Cluster>);

struct Cluster {
    folder: PathBuf,
    supervisor: Mutex<Child>,
    databases: AtomicU64,
}

impl Postgres {
    /// The one cluster that a process's tests share. A test that stops Postgres starts its own.
    pub async fn shared() -> Self {
        static SHARED: OnceLock<Postgres> = OnceLock::new();
        // Otherwise a connection plans each statement anew for its first five runs, and in a test
        // few statements have more.
        let settings = vec!["plan_cache_mode = force_generic_plan".to_owned()];
        let options = PostgresOptions { settings, ..PostgresOptions::default() };
        blocking(move || SHARED.get_or_init(|| Self::launch(&options)).clone()).await
    }

    /// Starts a cluster of the caller's own.
    pub async fn start(options: PostgresOptions) -> Self {
        blocking(move || Self::launch(&options)).await
    }

    /// The folder with `pg_dump` and its kin. A cluster must have been started.
    pub fn programs() -> PathBuf {
        binaries::locate(unprivileged_user().is_some())
    }

    /// Creates an empty database and returns its URL.
    pub async fn create_database(&self) -> String {
        let name = format!("sandbox_{}", self.0.databases.fetch_add(1, Ordering::Relaxed));
        self.order(format!("create {name}")).await;
        format!("postgres://postgres@localhost:5432/{name}?host={}", self.0.folder.display())
    }

    /// Shuts the server down, cutting its connections and keeping its data.
    pub async fn stop(&self) {
        self.order("stop".to_owned()).await;
    }

    /// Starts the server after [`stop`](Self::stop), under the same URLs.
    pub async fn start_again(&self) {
        self.order("start".to_owned()).await;
    }

    /// The folder with the socket, `data` and `log`.
    pub fn folder(&self) -> &Path {
        &self.0.folder
    }

    async fn order(&self, order: String) {
        let cluster = self.0.clone();
        blocking(move || cluster.order(&order)).await;
    }

    fn launch(options: &PostgresOptions) -> Self {
        let user = unprivileged_user();
        // Root's own temporary folder may be closed to the unprivileged user.
        let parent = if user.is_some() { PathBuf::from("/tmp") } else { std::env::temp_dir() };
        let folder = parent.join(format!("aetherpass-pg-{:012x}", rand::random::<u64>() >> 16));

        let mut command = Command::new("/bin/sh");
        command
            .args(["-c", include_str!("supervisor.sh"), "aetherpass-pg"])
            .arg(binaries::locate(user.is_some()))
            .arg(&folder)
            .arg(configuration(options, &folder))
            .env_clear()
            .envs(
                ["PATH", "LD_LIBRARY_PATH"]
                    .into_iter()
                    .filter_map(|name| Some((name, std::env::var_os(name)?))),
            )
            .env("LC_ALL", "C")
            .current_dir("/")
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            // Out of reach of a signal sent to the test's whole group, so that it lives to clean up.
            .process_group(0);
        if let Some((uid, gid)) = user {
            command.uid(uid).gid(gid);
        }
        let supervisor = Mutex::new(command.spawn().expect("/bin/sh to start"));
        let cluster = Cluster { folder, supervisor, databases: AtomicU64::new(0) };
        cluster.order("init");
        cluster.order("start");
        Self(Arc::new(cluster))
    }
}

impl Cluster {
    fn order(&self, order: &str) {
        let mut supervisor = lock(&self.supervisor);
        let mut status = String::new();
        let _ = writeln!(supervisor.stdin.as_mut().expect("piped"), "{order}");
        let _ = BufReader::new(supervisor.stdout.as_mut().expect("piped")).read_line(&mut status);
        if status.trim() != "0" {
            let log = std::fs::read_to_string(self.folder.join("log")).unwrap_or_default();
            panic!("Postgres failed to {order} in {}:\n{log}", self.folder.display());
        }
    }
}

impl Drop for Cluster {
    fn drop(&mut self) {
        // Waiting closes the supervisor's input, which is its cue to clean up.
        let _ = lock(&self.supervisor).wait();
    }
}

fn configuration(options: &PostgresOptions, folder: &Path) -> String {
    let mut lines = vec![
        "listen_addresses = ''".to_owned(),
        "port = 5432".to_owned(),
        format!("unix_socket_directories = '{}'", folder.display()),
        format!("max_connections = {}", options.max_connections),
    ];
    if !options.durable {
        lines.extend(
            ["fsync = off", "synchronous_commit = off", "full_page_writes = off"].map(String::from),
        );
    }
    lines.extend_from_slice(&options.settings);
    lines.join("\n")
}

/// The user and group to run as under root, which Postgres refuses to be.
fn unprivileged_user() -> Option<(u32, u32)> {
    if output_of("id", &["-u"]).as_deref() != Some("0") {
        return None;
    }
    let id = |flag, name| output_of("id", &[flag, name])?.parse().ok();
    let user = ["postgres", "nobody"]
        .into_iter()
        .find_map(|name| Some((id("-u", name)?, id("-g", name)?)));
    Some(user.expect("a user named postgres or nobody"))
}

async fn blocking<T: Send + 'static>(work: impl FnOnce() -> T + Send + 'static) -> T {
    tokio::task::spawn_blocking(work)
        .await
        .unwrap_or_else(|error| std::panic::resume_unwind(error.into_panic()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[tokio::test]
    async fn a_cluster_survives_a_restart_and_leaves_nothing_behind() {
        let postgres = Postgres::start(PostgresOptions::default()).await;
        let folder = postgres.folder().to_owned();
        let first = postgres.create_database().await;

        postgres.stop().await;
        assert!(!folder.join(".s.PGSQL.5432").exists());
        postgres.start_again().await;
        assert_ne!(postgres.create_database().await, first);

        drop(postgres);
        assert!(!folder.exists());
    }
}
