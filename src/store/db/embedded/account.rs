//! The user that Postgres runs as when the bot is root, which Postgres refuses to be.

use std::{
    fs, io,
    os::unix::fs::{MetadataExt, lchown},
    path::Path,
};

use anyhow::Context;
use nix::unistd::{Uid, User};

#[derive(Clone, Copy)]
pub struct Account {
    pub uid: u32,
    pub gid: u32,
}

impl Account {
    /// `None` when the bot is not root, and Postgres can simply run as the same user.
    pub fn choose(data_dir: &Path, cluster: &Path) -> anyhow::Result<Option<Self>> {
        if !Uid::effective().is_root() {
            return Ok(None);
        }
        // Owners come first, so that one `sudo aetherpass backup` does not lock a user out.
        let account = Self::owner_of(cluster)
            .or_else(|| Self::owner_of(data_dir).filter(Self::has_name))
            .or_else(|| Self::named("postgres"))
            .or_else(|| Self::named("nobody"))
            .context(
                "Postgres cannot run as root, and there is no `postgres` or `nobody` user. Run \
                 Aetherpass as an ordinary user, or set database.url",
            )?;
        Ok(Some(account))
    }

    /// The owner, unless that is root.
    pub fn owner_of(path: &Path) -> Option<Self> {
        let metadata = path.metadata().ok().filter(|metadata| metadata.uid() != 0)?;
        Some(Self { uid: metadata.uid(), gid: metadata.gid() })
    }

    fn named(name: &str) -> Option<Self> {
        let user = User::from_name(name).ok()??;
        Some(Self { uid: user.uid.as_raw(), gid: user.gid.as_raw() })
    }

    /// `initdb` fails for a uid that has none.
    fn has_name(&self) -> bool {
        matches!(User::from_uid(self.uid.into()), Ok(Some(_)))
    }

    /// Hands over a tree of root's: a new folder, or data that root copied into place.
    /// The top goes last, so that an interrupted run is taken up again.
    pub fn take_over(self, path: &Path) -> io::Result<()> {
        let metadata = path.symlink_metadata()?;
        if metadata.uid() != 0 {
            return Ok(());
        }
        if metadata.is_dir() {
            for entry in fs::read_dir(path)? {
                self.take_over(&entry?.path())?;
            }
        }
        lchown(path, Some(self.uid), Some(self.gid))
    }
}
