//! Moves the data to a newer major version of Postgres, while the one that wrote it is still installed.

use std::{
    fs::{self, File},
    path::{Path, PathBuf},
    sync::Arc,
};

use super::{
    Embedded, backups, binaries,
    directories::{BEFORE_MOVE, DATA, DATABASE, Directories, MOVED},
    server::Server,
};

impl Embedded {
    /// Like [`Self::start`], but moves to a newer Postgres if there is one. If that fails, the old one goes on.
    pub async fn start_newest(
        data_dir: &Path,
        backups: &backups::Settings,
    ) -> anyhow::Result<Self> {
        let (directories, lock) = Self::lock(data_dir).await?;
        let old = Self::run(directories.clone(), lock.try_clone()?).await?;
        let Some((version, bin)) = binaries::successor(&directories).await? else { return Ok(old) };
        let backup = match old.back_up(backups).await {
            Ok(Some(backup)) => backup,
            Ok(None) => return Ok(old),
            Err(error) => {
                tracing::error!("not moving the database to Postgres {version}: {error:#}");
                return Ok(old);
            }
        };
        tracing::info!("moving the database to Postgres {version}");
        old.stop().await;
        match Self::move_to(directories.clone(), bin, &backup, lock.try_clone()?).await {
            Ok(new) => Ok(new),
            Err(error) => {
                tracing::error!(
                    "cannot move the database to Postgres {version}, so it stays as it was: {error:#}"
                );
                Self::run(directories, lock).await
            }
        }
    }

    /// For as long as [`BEFORE_MOVE`] exists, that is the database.
    async fn move_to(
        directories: Arc<Directories>,
        bin: PathBuf,
        backup: &Path,
        lock: File,
    ) -> anyhow::Result<Self> {
        let cluster = directories.cluster.clone();
        let server = Server::new(directories.clone(), bin);
        server.outlast_leftovers().await?;
        directories.rename(DATA, BEFORE_MOVE)?;
        let new = Self::run_server(directories.clone(), server, lock).await?;
        let finish = async {
            new.load(File::open(backup)?, DATABASE).await?;
            _ = fs::remove_dir_all(cluster.join(MOVED));
            anyhow::Ok(directories.rename(BEFORE_MOVE, MOVED)?)
        };
        if let Err(error) = finish.await {
            new.stop().await;
            return Err(error);
        }
        _ = fs::remove_dir_all(cluster.join(MOVED));
        Ok(new)
    }
}
