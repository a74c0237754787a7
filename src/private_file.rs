//! Files that only their owner can read, and that appear whole or not at all.

use std::{
    fs::{self, DirBuilder, File},
    io::{self, Write},
    os::unix::fs::{DirBuilderExt, MetadataExt, fchown, lchown},
    path::{self, Path, PathBuf},
};

use nix::{sys::statvfs::statvfs, unistd::Uid};
use tempfile::NamedTempFile;

const UNFINISHED: &str = ".aetherpass-";

/// Creates a folder with mode 0700. One that exists keeps its mode.
pub fn create_folder(path: &Path) -> io::Result<()> {
    if let Some(parent) = path.parent() {
        fs::create_dir_all(parent)?;
    }
    DirBuilder::new().recursive(true).mode(0o700).create(path)
}

/// A temporary file with mode 0600, beside its destination. It is deleted unless it is published, and those that a
/// killed process left there go now. Its lock shows that it is no such stray.
pub fn beside(destination: &Path) -> io::Result<NamedTempFile> {
    let folder = folder_of(destination)?;
    for entry in fs::read_dir(&folder).into_iter().flatten().flatten() {
        let is_ours = entry
            .file_name()
            .to_str()
            .is_some_and(|name| name.starts_with(UNFINISHED) && name.len() == UNFINISHED.len() + 6);
        if is_ours
            && entry.file_type()?.is_file()
            && File::open(entry.path()).is_ok_and(|stray| stray.try_lock().is_ok())
        {
            _ = fs::remove_file(entry.path());
        }
    }
    let file = tempfile::Builder::new().prefix(UNFINISHED).rand_bytes(6).tempfile_in(folder)?;
    // Not every file system has locks. There, nothing is taken for a stray either.
    _ = file.as_file().lock();
    Ok(file)
}

/// How many bytes can still be written where this folder is, and how many fit there in all.
pub fn room(folder: &Path) -> io::Result<(u64, u64)> {
    let disk = statvfs(folder)?;
    #[allow(clippy::useless_conversion, reason = "the count is narrower on macOS")]
    let bytes = |blocks| u64::from(blocks).saturating_mul(disk.fragment_size());
    Ok((bytes(disk.blocks_available()), bytes(disk.blocks())))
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
