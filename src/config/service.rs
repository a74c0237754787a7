//! The system service that the package sets up: where its files are, and whose they are.

use std::{
    env,
    path::{self, Path, PathBuf},
};

use anyhow::{Context, ensure};
use nix::unistd::{self, Uid, User};

use super::source::{self, DEFAULT_FILE};

pub const DATA_DIR: &str = "/var/lib/aetherpass";
const FILE: &str = "/etc/aetherpass/config.toml";
const USER: &str = "aetherpass";
/// No other copy belongs to the service, so that a build from source never touches its data unasked.
const PROGRAM: &str = "/usr/bin/aetherpass";

fn user() -> Option<User> {
    let is_packaged = env::current_exe().is_ok_and(|program| program == Path::new(PROGRAM));
    is_packaged.then(|| User::from_name(USER).ok()?)?
}

/// The service's configuration, unless there is no service or the caller has one of their own.
pub fn file_by_default() -> anyhow::Result<Option<PathBuf>> {
    let has_own_file = Path::new(DEFAULT_FILE).symlink_metadata().is_ok();
    let Some(user) = user().filter(|_| !has_own_file) else { return Ok(None) };
    if Uid::effective().is_root() || Uid::effective() == user.uid {
        return Ok(Some(FILE.into()));
    }
    ensure!(
        !source::environment(env::vars_os()).is_empty(),
        "the service's configuration is {FILE}, which this user may not open. Run the command with \
         sudo, or name a file of your own with --config"
    );
    Ok(None)
}

/// Whether this is the service's configuration. `None` is the file in the current folder.
pub fn owns(file: Option<&Path>) -> bool {
    let path = path::absolute(file.unwrap_or(Path::new(DEFAULT_FILE)));
    path.is_ok_and(|path| path == Path::new(FILE)) && user().is_some()
}

/// Has root go on as the service's user, and so meet the limits that the service will.
pub fn become_user() -> anyhow::Result<()> {
    let Some(user) = user().filter(|_| Uid::effective().is_root()) else { return Ok(()) };
    let switch = || {
        #[cfg(target_os = "linux")]
        unistd::initgroups(&std::ffi::CString::new(USER)?, user.gid)?;
        unistd::setgid(user.gid)?;
        anyhow::Ok(unistd::setuid(user.uid)?)
    };
    switch().with_context(|| format!("cannot go on as the user {USER}"))
}
