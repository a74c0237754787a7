//! Where the cluster's files are, and how Postgres and its clients reach them.
//!
//! ```text
//! data_dir/postgres/        closed to everyone but the bot's user
//!     owner.lock            locked by the process that runs the cluster
//!     postgres.log          locked for as long as any Postgres process lives
//!     cluster/data/         Postgres's data and its socket
//! ```

use std::{
    fs::{self, File, Permissions, TryLockError},
    io::{self, ErrorKind},
    os::{
        fd::AsRawFd,
        unix::fs::{OpenOptionsExt, PermissionsExt, fchown, lchown},
    },
    path::{self, Path, PathBuf},
    process::Stdio,
};

use anyhow::{Context, bail};
use nix::fcntl::OFlag;
use sqlx::postgres::{PgConnectOptions, PgSslMode};
use tokio::process::Command;

use super::account::Account;
use crate::private_file;

pub const USER: &str = "postgres";
pub const DATABASE: &str = "postgres";
/// Only a part of the socket's name: nothing listens on TCP.
pub const PORT: u16 = 5432;
pub const DATA: &str = "data";
/// The data, while a copy of it is being loaded into a newer Postgres.
pub const BEFORE_MOVE: &str = "data.old";
/// The same once that has worked, while it is being deleted.
pub const MOVED: &str = "data.moved";

const TOP: &str = "postgres";
const CLUSTER: &str = "cluster";
/// A socket's whole path has to fit in 104 bytes on macOS, and 108 on Linux.
const LONGEST_SOCKET_FOLDER: usize = 88;

pub struct Directories {
    pub data_dir: PathBuf,
    pub cluster: PathBuf,
    pub account: Option<Account>,
    /// The data folder by a name that a client can connect to.
    pub socket_folder: PathBuf,
    /// The open cluster folder. Linux can name it through `/proc`, which is always short and does
    /// not pass through the folders above it.
    handle: File,
    /// Whether Postgres is given the handle instead of a path.
    lends_handle: bool,
}

impl Directories {
    pub fn prepare(data_dir: &Path) -> anyhow::Result<Self> {
        let unusable = || {
            format!(
                "cannot keep the database in {}; set data_dir to a folder that this user can write",
                data_dir.display()
            )
        };
        let data_dir = path::absolute(data_dir).with_context(unusable)?;
        let cluster = data_dir.join(TOP).join(CLUSTER);
        let account = Account::choose(&data_dir, &cluster)?;
        let proc = fs::read_link("/proc/self").ok().map(|pid| Path::new("/proc").join(pid));
        let lends_handle = account.is_some() && proc.is_some();
        create_folders(&data_dir, account, lends_handle).with_context(unusable)?;
        let handle = File::open(&cluster).with_context(unusable)?;

        let mut socket_folder = cluster.join(DATA);
        // To libpq, a comma separates hosts.
        let fits = |path: &str| path.len() <= LONGEST_SOCKET_FOLDER && !path.contains(',');
        if !socket_folder.to_str().is_some_and(fits) {
            let Some(proc) = proc else {
                bail!(
                    "{} cannot hold a Unix socket. Set data_dir to a shorter path with no comma",
                    data_dir.display()
                );
            };
            socket_folder = proc.join(format!("fd/{}/{DATA}", handle.as_raw_fd()));
        }
        Ok(Self { data_dir, cluster, account, socket_folder, handle, lends_handle })
    }

    pub fn connect_options(&self) -> PgConnectOptions {
        // Each is set because a PG* variable meant for another database would fill the gap.
        PgConnectOptions::new_without_pgpass()
            .socket(&self.socket_folder)
            .port(PORT)
            .username(USER)
            .database(DATABASE)
            .ssl_mode(PgSslMode::Disable)
    }

    pub fn is_moving(&self) -> bool {
        self.cluster.join(BEFORE_MOVE).exists()
    }

    /// Renames one of the cluster's folders, and waits for the disk.
    pub fn rename(&self, from: &str, to: &str) -> io::Result<()> {
        fs::rename(self.cluster.join(from), self.cluster.join(to))?;
        self.handle.sync_all()
    }

    pub fn socket(&self) -> PathBuf {
        self.socket_folder.join(format!(".s.PGSQL.{PORT}"))
    }

    pub fn log_path(&self) -> PathBuf {
        self.cluster.with_file_name("postgres.log")
    }

    /// The right to run the cluster, unless another process has it.
    pub fn try_lock(&self) -> anyhow::Result<Option<File>> {
        self.open_locked(&self.cluster.with_file_name("owner.lock"))
    }

    /// The log, unless a Postgres process still has it. Each of them inherits it, lock included, as
    /// standard error. Unlike a pid file, that cannot go stale or point at a stranger.
    pub fn try_log(&self) -> anyhow::Result<Option<File>> {
        self.open_locked(&self.log_path())
    }

    fn open_locked(&self, path: &Path) -> anyhow::Result<Option<File>> {
        let open = || -> io::Result<_> {
            let mut options = File::options();
            options.create(true).append(true).mode(0o600).custom_flags(OFlag::O_NOFOLLOW.bits());
            let file = options.open(path)?;
            if let Some(owner) = self.account.and(Account::owner_of(&self.data_dir)) {
                fchown(&file, Some(owner.uid), Some(owner.gid))?;
            }
            match file.try_lock() {
                Ok(()) => Ok(Some(file)),
                Err(TryLockError::WouldBlock) => Ok(None),
                Err(TryLockError::Error(error)) => Err(error),
            }
        };
        open().with_context(|| format!("cannot lock {}", path.display()))
    }

    /// A command that runs `program` as Postgres's user, on the named folder of the cluster.
    pub fn command(&self, program: &Path, folder: &str) -> io::Result<Command> {
        let mut command;
        if self.lends_handle {
            // A shell moves the handle off standard input, which would take `unsafe` code here.
            command = bare_command(Path::new("/bin/sh"), self.account);
            command.args(["-c", r#"exec "$0" "$@" 9<&0 </dev/null"#]).arg(program);
            command.stdin(self.handle.try_clone()?);
            command.arg("-D").arg(format!("/proc/self/fd/9/{folder}"));
        } else {
            command = bare_command(program, self.account);
            command.arg("-D").arg(self.cluster.join(folder));
        }
        // Ctrl-C must reach only the bot, which stops Postgres once it has finished with it.
        command.process_group(0);
        Ok(command)
    }

    /// Whether Postgres's user depends on the permissions of the folders above the cluster.
    pub fn needs_open_path(&self) -> bool {
        self.account.is_some() && !self.lends_handle
    }
}

/// A command that inherits neither the bot's secrets nor any PG* variable.
pub fn bare_command(program: &Path, account: Option<Account>) -> Command {
    let mut command = Command::new(program);
    let kept = ["PATH", "LD_LIBRARY_PATH"].map(|name| Some((name, std::env::var_os(name)?)));
    command.env_clear().envs(kept.into_iter().flatten()).env("LC_ALL", "C");
    command.current_dir("/").stdin(Stdio::null());
    if let Some(account) = account {
        command.uid(account.uid).gid(account.gid);
    }
    command
}

fn create_folders(data_dir: &Path, account: Option<Account>, lends_handle: bool) -> io::Result<()> {
    let top = data_dir.join(TOP);
    let cluster = top.join(CLUSTER);
    let is_new = !data_dir.exists();
    for folder in [data_dir, &top, &cluster] {
        private_file::create_folder(folder)?;
    }
    // Without the handle, Postgres's user has to pass through. Only folders of ours are opened.
    let mode = if account.is_some() && !lends_handle { 0o711 } else { 0o700 };
    if is_new {
        set_mode(data_dir, mode)?;
    }
    set_mode(&top, mode)?;
    set_mode(&cluster, 0o700)?;
    // A plain `cp -r` leaves a mode that Postgres refuses.
    if cluster.join(DATA).exists() {
        set_mode(&cluster.join(DATA), 0o700)?;
    }
    if let Some(account) = account {
        account.take_over(&cluster)?;
        if let Some(owner) = Account::owner_of(data_dir) {
            lchown(&top, Some(owner.uid), Some(owner.gid))?;
        }
    }
    Ok(())
}

/// Skips a link, which a less trusted user may have pointed anywhere.
fn set_mode(folder: &Path, mode: u32) -> io::Result<()> {
    if folder.symlink_metadata()?.is_dir() {
        fs::set_permissions(folder, Permissions::from_mode(mode))?;
    }
    Ok(())
}

/// The major version of Postgres that wrote the data, if there is any data.
pub fn data_version(data_dir: &Path) -> anyhow::Result<Option<String>> {
    let cluster = data_dir.join(TOP).join(CLUSTER);
    let data =
        Some(cluster.join(BEFORE_MOVE)).filter(|old| old.exists()).unwrap_or(cluster.join(DATA));
    match fs::read_to_string(data.join("PG_VERSION")) {
        Ok(version) => Ok(Some(version.trim().to_owned())),
        Err(error) if error.kind() == ErrorKind::NotFound && !data.exists() => Ok(None),
        Err(error) => Err(error).with_context(|| {
            format!(
                "cannot read the database in {}. Run as the user who owns it or, if it is damaged, \
                 move it away and restore a backup",
                data.display()
            )
        }),
    }
}
