//! Files that only their owner can read, and that appear whole or not at all.

use std::{
    fs::{self, DirBuilder, File},
    io::{self, Write},
    os::unix::fs::{DirBuilderExt, MetadataExt, fchown, lchown},
    path::{self, Path, PathBuf},
};

use nix::unistd::Uid;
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

/// Writes a file that the bot will read. Root's goes to the folder's owner, or one `sudo` would lock the bot out.
pub fn write(destination: &Path, text: &str, if_exists: IfExists) -> io::Result<()> {
    let mut file = beside(destination)?;
    if let Some((user, group)) = heir_of(destination)? {
        fchown(&file, Some(user), Some(group))?;
    }
    file.write_all(text.as_bytes())?;
    publish(file, destination, if_exists)
}

/// Creates a folder for such files, which is handed over as they are.
pub fn create_folder_to_write(path: &Path) -> io::Result<()> {
    if !path.exists() {
        create_folder(path)?;
        if let Some((user, group)) = heir_of(path)? {
            lchown(path, Some(user), Some(group))?;
        }
    }
    Ok(())
}

/// The user and group of the folder, when root works in somebody else's.
fn heir_of(path: &Path) -> io::Result<Option<(u32, u32)>> {
    let folder = folder_of(path)?.metadata()?;
    Ok((Uid::effective().is_root() && folder.uid() != 0).then(|| (folder.uid(), folder.gid())))
}

fn folder_of(file: &Path) -> io::Result<PathBuf> {
    let mut path = path::absolute(file)?;
    path.pop();
    Ok(path)
}
