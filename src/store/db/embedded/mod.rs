//! A private Postgres cluster in `data_dir`, for operators who have no database of their own.
//! It listens only on a Unix socket in a folder that nobody else can enter, so it needs no password.

mod account;
pub mod backups;
mod binaries;
mod directories;
mod download;
mod dump;
mod server;
mod upgrade;

use std::{
    fs::File,
    path::{Path, PathBuf},
    sync::Arc,
    time::Duration,
};

use anyhow::bail;
use sqlx::postgres::PgConnectOptions;
use tokio::{
    sync::oneshot,
    task::JoinHandle,
    time::{Instant, sleep},
};

use self::{
    directories::Directories,
    server::{PATIENCE, POLL, Server},
};
pub use self::{dump::DatabaseId, server::MAX_POOL_SIZE};

/// A bot that was just killed takes a moment to let go of its lock.
const LOCK_GRACE: Duration = Duration::from_millis(500);

/// A running cluster. Dropping this also stops it, but does not wait.
pub struct Embedded {
    directories: Arc<Directories>,
    /// The programs that run it, if this process does.
    bin: Option<PathBuf>,
    /// `None` when another process runs the cluster.
    supervisor: Option<(oneshot::Sender<()>, JoinHandle<()>)>,
}

impl Embedded {
    /// Whether `data_dir` holds a cluster. Creates nothing.
    pub fn exists(data_dir: &Path) -> anyhow::Result<bool> {
        Ok(directories::data_version(data_dir)?.is_some())
    }

    /// Starts the cluster, creating it if need be, and keeps it running until [`Self::stop`].
    pub async fn start(data_dir: &Path) -> anyhow::Result<Self> {
        let (directories, lock) = Self::lock(data_dir).await?;
        Self::run(directories, lock).await
    }

    async fn lock(data_dir: &Path) -> anyhow::Result<(Arc<Directories>, File)> {
        let directories = Arc::new(Directories::prepare(data_dir)?);
        let deadline = Instant::now() + LOCK_GRACE;
        while Instant::now() < deadline {
            if let Some(lock) = directories.try_lock()? {
                return Ok((directories, lock));
            }
            sleep(POLL).await;
        }
        bail!(
            "another Aetherpass is already running on the database in {}. Stop it first, or use \
             another data_dir",
            data_dir.display()
        )
    }

    /// Joins the cluster of a running bot, or else starts it.
    pub async fn attach_or_start(data_dir: &Path) -> anyhow::Result<Self> {
        let directories = Arc::new(Directories::prepare(data_dir)?);
        let deadline = Instant::now() + PATIENCE;
        while Instant::now() < deadline {
            if let Some(lock) = directories.try_lock()? {
                return Self::run(directories, lock).await;
            }
            if !directories.is_moving() && server::is_ready(&directories).await? {
                return Ok(Self { directories, bin: None, supervisor: None });
            }
            sleep(POLL).await;
        }
        bail!(
            "another Aetherpass is running on {}, but its database does not answer. See {}",
            data_dir.display(),
            directories.log_path().display()
        )
    }

    async fn run(directories: Arc<Directories>, lock: File) -> anyhow::Result<Self> {
        let server = Server::new(directories.clone(), binaries::find(&directories).await?);
        server.undo_unfinished_move().await?;
        Self::run_server(directories, server, lock).await
    }

    async fn run_server(
        directories: Arc<Directories>,
        server: Server,
        lock: File,
    ) -> anyhow::Result<Self> {
        let bin = Some(server.bin.clone());
        let postmaster = server.start().await?;
        let (stop, stopped) = oneshot::channel();
        let task = tokio::spawn(async move {
            server.supervise(postmaster, stopped).await;
            drop(lock);
        });
        Ok(Self { directories, bin, supervisor: Some((stop, task)) })
    }

    /// The same cluster, without the power to stop it.
    pub fn visitor(&self) -> Self {
        Self { directories: self.directories.clone(), bin: self.bin.clone(), supervisor: None }
    }

    /// Good for as long as `self` lives, restarts of Postgres included.
    pub fn connect_options(&self) -> PgConnectOptions {
        self.directories.connect_options()
    }

    pub async fn stop(self) {
        if let Some((stop, task)) = self.supervisor {
            drop(stop);
            let _ = task.await;
        }
    }
}
