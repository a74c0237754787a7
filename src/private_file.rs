//! Files that only their owner can read, and that appear whole or not at all.

use std::{
    fs::{self, DirBuilder, File},
    io::{self, Write},
    os::unix::fs::DirBuilderExt,
    path::{self, Path, PathBuf},
};

use tempfile::NamedTempFile;

/// Creates a folder with mode 0700. One that exists keeps its mode.
pub fn create_folder(path: &Path) -> io::Result<()> {
    if let Some(parent) = path.parent() {
        fs::create_dir_all(parent)?;
    }
    DirBuilder::new().recursive(true).mode(0o700).create(path)
}

/// A temporary file with mode 0600, beside its destination. It is deleted unless it is published.
pub fn beside(destination: &Path) -> io::Result<NamedTempFile> {
    tempfile::Builder::new().prefix(".aetherpass-").tempfile_in(folder_of(destination)?)
}

#[derive(Clone, Copy)]
pub enum IfExists {
    Replace,
    /// With [`io::ErrorKind::AlreadyExists`].
    Fail,
}

/// Moves a finished file into place, and waits for the disk.
pub fn publish(file: NamedTempFile, destination: &Path, if_exists: IfExists) -> io::Result<()> {
    file.as_file().sync_all()?;
    match if_exists {
        IfExists::Replace => file.persist(destination)?,
        IfExists::Fail => file.persist_noclobber(destination)?,
    };
    // Not every file system can sync a folder, and the file is already in place.
    _ = File::open(folder_of(destination)?).and_then(|folder| folder.sync_all());
    Ok(())
}

pub fn write(destination: &Path, text: &str, if_exists: IfExists) -> io::Result<()> {
    let mut file = beside(destination)?;
    file.write_all(text.as_bytes())?;
    publish(file, destination, if_exists)
}

fn folder_of(file: &Path) -> io::Result<PathBuf> {
    let mut path = path::absolute(file)?;
    path.pop();
    Ok(path)
}
