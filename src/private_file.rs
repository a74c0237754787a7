//! Files that only their owner can read, and that appear whole or not at all.

use std::{
    fs::{
        DirBuilder, File, {self},
    },
    io::{
        ErrorKind, Write, {self},
    },
    os::unix::fs::{DirBuilderExt, OpenOptionsExt},
    path::{
        Path, PathBuf, {self},
    },
};

/// Creates a folder with mode 0700. One that exists keeps its mode.
pub fn create_folder(path: &Path) -> io::Result<()> {
    if let Some(parent) = path.parent() {
        fs::create_dir_all(parent)?;
    }
    DirBuilder::new().recursive(true).mode(0o700).create(path)
}

/// A file with mode 0600, written beside its destination and deleted unless published.
pub struct Draft {
    file: File,
    path: PathBuf,
    destination: PathBuf,
}

impl Draft {
    pub fn new(destination: &Path) -> io::Result<Self> {
        let destination = path::absolute(destination)?;
        let path = destination.with_file_name(format!(".aetherpass-{:08x}", rand::random::<u32>()));
        let file = File::options().write(true).create_new(true).mode(0o600).open(&path)?;
        Ok(Self { file, path, destination })
    }

    pub fn with_text(destination: &Path, text: &str) -> io::Result<Self> {
        let mut draft = Self::new(destination)?;
        draft.file.write_all(text.as_bytes())?;
        Ok(draft)
    }

    pub fn file(&self) -> &File {
        &self.file
    }

    /// Replaces whatever is at the destination.
    pub fn publish(self) -> io::Result<()> {
        self.file.sync_all()?;
        fs::rename(&self.path, &self.destination)?;
        self.sync_folder();
        Ok(())
    }

    /// Fails with [`ErrorKind::AlreadyExists`] if the destination is taken.
    pub fn publish_new(self) -> io::Result<()> {
        self.file.sync_all()?;
        match fs::hard_link(&self.path, &self.destination) {
            Ok(()) => {
                self.sync_folder();
                Ok(())
            }
            Err(_) if self.destination.symlink_metadata().is_ok() => {
                Err(ErrorKind::AlreadyExists.into())
            }
            // Some shared and removable drives have no hard links.
            Err(_) => self.publish(),
        }
    }

    /// Best effort: not every file system can sync a folder, and the file is already in place.
    fn sync_folder(&self) {
        if let Some(folder) = self.destination.parent() {
            let _ = File::open(folder).and_then(|folder| folder.sync_all());
        }
    }
}

impl Drop for Draft {
    fn drop(&mut self) {
        let _ = fs::remove_file(&self.path);
    }
}
