//! Creates, starts, restarts and stops Postgres, whatever the last run left behind.

use std::{
    fs::{self, File},
    io::{self, ErrorKind},
    path::PathBuf,
    sync::Arc,
    time::Duration,
};

use anyhow::{Context, anyhow, bail};
use nix::{
    sys::signal::{Signal, kill},
    unistd::Pid,
};
use sqlx::{ConnectOptions, Connection};
use tokio::{
    net::UnixStream,
    process::{Child, Command},
    sync::oneshot,
    time::{Instant, sleep, timeout},
};

use super::directories::{self, BEFORE_MOVE, DATA, Directories, MOVED, PORT, USER};
use crate::store::db::errors::is_transient;

/// The largest pool that leaves room for subcommands beside the bot.
pub const MAX_POOL_SIZE: u32 = 150;
pub const POLL: Duration = Duration::from_millis(20);
/// Recovery after a crash can take this long on a slow disk.
pub const PATIENCE: Duration = Duration::from_secs(120);

/// `initdb` works here, so that a folder named [`DATA`] is always a whole cluster.
const UNFINISHED: &str = "data.new";
const MAX_LOG_BYTES: u64 = 1 << 20;

const SETTINGS: [&str; 17] = [
    "listen_addresses=",
    // The data folder, by a name that has no length limit or quoting to get wrong.
    "unix_socket_directories=.",
    "unix_socket_permissions=0700",
    "shared_buffers=16MB",
    // Nothing replicates from this cluster.
    "wal_level=minimal",
    "max_wal_senders=0",
    "max_logical_replication_workers=0",
    // No transaction is serializable.
    "max_pred_locks_per_transaction=10",
    "maintenance_work_mem=16MB",
    "min_wal_size=32MB",
    "max_wal_size=256MB",
    "max_parallel_workers_per_gather=0",
    "jit=off",
    // systemd deletes a user's POSIX shared memory when that user logs out.
    "dynamic_shared_memory_type=mmap",
    "log_checkpoints=off",
    // Statements and error details would put members' data in the log.
    "log_min_error_statement=panic",
    "log_error_verbosity=terse",
];

pub struct Server {
    directories: Arc<Directories>,
    pub bin: PathBuf,
}

impl Server {
    pub fn new(directories: Arc<Directories>, bin: PathBuf) -> Self {
        Self { directories, bin }
    }

    /// Puts the data back where it was, after a move to a newer Postgres that failed or was killed.
    pub async fn undo_unfinished_move(&self) -> anyhow::Result<()> {
        let cluster = &self.directories.cluster;
        _ = fs::remove_dir_all(cluster.join(MOVED));
        if self.directories.is_moving() {
            self.outlast_leftovers().await?;
            unless_absent(fs::remove_dir_all(cluster.join(DATA)))?;
            self.directories.rename(BEFORE_MOVE, DATA)?;
        }
        Ok(())
    }

    /// Returns once Postgres accepts connections. The caller holds the owner's lock.
    pub async fn start(&self) -> anyhow::Result<Process> {
        let log = self.outlast_leftovers().await?;
        if log.metadata()?.len() > MAX_LOG_BYTES {
            log.set_len(0)?;
        }
        if !self.directories.cluster.join(DATA).exists() {
            self.initdb(&log).await?;
        }
        // Postgres would believe these if some other process had been given the old pid.
        for name in ["postmaster.pid".to_owned(), format!(".s.PGSQL.{PORT}.lock")] {
            let path = self.directories.cluster.join(DATA).join(name);
            unless_absent(fs::remove_file(&path))
                .with_context(|| format!("cannot remove {}", path.display()))?;
        }

        let mut command = self.directories.command(&self.bin.join("postgres"), DATA)?;
        command.args(SETTINGS.iter().flat_map(|setting| ["-c", setting]));
        command.args(["-p", &PORT.to_string(), "-N", &(MAX_POOL_SIZE + 50).to_string()]);
        let log_start = log.metadata()?.len();
        let mut postmaster = Process::spawn(command, &log)?;
        let deadline = Instant::now() + PATIENCE;
        while !is_ready(&self.directories).await? {
            if postmaster.0.try_wait()?.is_some() || Instant::now() > deadline {
                return Err(self.failure("did not start", log_start));
            }
            sleep(POLL).await;
        }
        Ok(postmaster)
    }

    /// Stops a Postgres that outlived its bot, and waits until all its processes are gone.
    pub async fn outlast_leftovers(&self) -> anyhow::Result<File> {
        let deadline = Instant::now() + PATIENCE;
        while Instant::now() < deadline {
            // Only a live postmaster listens, so only then can its pid file be trusted.
            if UnixStream::connect(self.directories.socket()).await.is_ok() {
                if let Some(orphan) = self.recorded_pid() {
                    let _ = kill(orphan, Signal::SIGINT);
                }
            } else if let Some(log) = self.directories.try_log()? {
                return Ok(log);
            }
            sleep(POLL * 5).await;
        }
        bail!(
            "Postgres processes from an earlier run are still using {}. End them, or restart the \
             machine",
            self.directories.cluster.display()
        )
    }

    fn recorded_pid(&self) -> Option<Pid> {
        let file =
            fs::read_to_string(self.directories.cluster.join(DATA).join("postmaster.pid")).ok()?;
        file.lines().next()?.parse().ok().filter(|pid| *pid > 1).map(Pid::from_raw)
    }

    async fn initdb(&self, log: &File) -> anyhow::Result<()> {
        let cluster = &self.directories.cluster;
        tracing::info!(folder = %cluster.display(), "creating the embedded database");
        unless_absent(fs::remove_dir_all(cluster.join(UNFINISHED)))
            .with_context(|| format!("cannot clear {UNFINISHED} in {}", cluster.display()))?;
        let mut command = self.directories.command(&self.bin.join("initdb"), UNFINISHED)?;
        // The C locale sorts the same after any upgrade of the system, so indexes stay valid.
        command.args(["--username", USER, "--encoding=UTF8", "--locale=C"]);
        command.args(["--auth-local=trust", "--auth-host=reject"]);
        let log_start = log.metadata()?.len();
        if !Process::spawn(command, log)?.0.wait().await?.success() {
            return Err(self.failure("could not be created", log_start));
        }
        self.directories
            .rename(UNFINISHED, DATA)
            .with_context(|| format!("cannot finish the database in {}", cluster.display()))
    }

    fn failure(&self, what: &str, log_start: u64) -> anyhow::Error {
        let path = self.directories.log_path();
        let log = fs::read(&path).unwrap_or_default();
        let log = String::from_utf8_lossy(log.get(log_start as usize..).unwrap_or_default());
        let lines: Vec<_> = log.lines().filter(|line| !line.is_empty()).collect();
        let tail = lines[lines.len().saturating_sub(6)..].join("\n  ");
        let fix = if self.directories.needs_open_path() && log.contains("Permission denied") {
            "\nPostgres does not run as root, and its user cannot reach data_dir. Run Aetherpass \
             as an ordinary user, or set data_dir to a new folder such as /var/lib/aetherpass."
        } else {
            ""
        };
        anyhow!("the embedded database {what}. {} ends:\n  {tail}{fix}", path.display())
    }

    /// Restarts Postgres whenever it dies, and stops it when the sender of `stop` is dropped.
    pub async fn supervise(&self, mut postmaster: Process, mut stop: oneshot::Receiver<()>) {
        loop {
            tokio::select! {
                _ = &mut stop => return postmaster.stop().await,
                _ = postmaster.0.wait() => {}
            }
            let log = self.directories.log_path();
            tracing::error!(log = %log.display(), "the embedded database died; starting it again");
            tokio::select! {
                _ = &mut stop => return,
                restarted = self.restart() => postmaster = restarted,
            }
            tracing::info!("the embedded database is back");
        }
    }

    async fn restart(&self) -> Process {
        let mut pause = Duration::from_millis(250);
        loop {
            sleep(pause).await;
            // Carrying on with an empty database would hide the loss.
            let started = match directories::data_version(&self.directories.data_dir) {
                Ok(None) => Err(anyhow!("the database's folder is gone; restore a backup")),
                _ => self.start().await,
            };
            match started {
                Ok(postmaster) => return postmaster,
                Err(error) => tracing::error!("{error:#}"),
            }
            pause = (pause * 2).min(Duration::from_secs(30));
        }
    }
}

/// Fails if Postgres is up and turns the bot away, which waiting would not mend.
pub async fn is_ready(directories: &Directories) -> anyhow::Result<bool> {
    match timeout(Duration::from_secs(5), directories.connect_options().connect()).await {
        Ok(Ok(connection)) => Ok(connection.close().await.is_ok()),
        Ok(Err(error @ sqlx::Error::Database(_))) if !is_transient(&error) => {
            let lacks_zones = error.to_string().contains("TimeZone");
            let fix =
                if lacks_zones { ". Install the time zones (apt install tzdata)" } else { "" };
            bail!("the embedded database refuses connections: {error}{fix}")
        }
        Ok(Err(_)) | Err(_) => Ok(false),
    }
}

fn unless_absent(result: io::Result<()>) -> io::Result<()> {
    match result {
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(()),
        other => other,
    }
}

/// `postgres` or `initdb`, told to stop when dropped so that a cancelled start leaves nothing.
pub struct Process(Child);

impl Process {
    fn spawn(mut command: Command, log: &File) -> anyhow::Result<Self> {
        command.stdout(log.try_clone()?).stderr(log.try_clone()?);
        command.spawn().map(Self).context("cannot run Postgres")
    }

    /// A fast shutdown, then an immediate one. Neither loses a committed transaction.
    async fn stop(mut self) {
        for (signal, milliseconds) in [(Signal::SIGINT, 1100), (Signal::SIGQUIT, 400)] {
            self.signal(signal);
            if timeout(Duration::from_millis(milliseconds), self.0.wait()).await.is_ok() {
                return;
            }
        }
        self.signal(Signal::SIGKILL);
    }

    fn signal(&self, signal: Signal) {
        // There is no id once the child has been reaped, so this never reaches a reused pid.
        if let Some(pid) = self.0.id() {
            let _ = kill(Pid::from_raw(pid.cast_signed()), signal);
        }
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        self.signal(Signal::SIGINT);
    }
}
