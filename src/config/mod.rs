//! The operator's settings, from a TOML file and the environment, which wins.
//! Errors name a key and where it was set but never its value, which may be a misplaced secret.

mod entries;
mod keys;
pub mod parse;
mod sections;
pub mod service;
mod source;
#[cfg(test)]
mod tests;
mod text;

use std::{env, ffi::OsString, os::unix::fs::MetadataExt, path::Path};

use anyhow::bail;

use self::entries::Entries;
pub use self::{
    parse::LogFormat,
    sections::{Config, Log, Storage},
    source::DEFAULT_FILE,
};

impl Config {
    /// The configuration file, if it holds a secret and everyone may read it.
    pub fn exposed_file(file: Option<&Path>) -> Option<&Path> {
        let path = file.unwrap_or(Path::new(DEFAULT_FILE));
        let is_secret = |entry: &source::Entry| {
            keys::is_secret(&entry.key) && entry.text.as_ref().is_ok_and(|text| !text.is_empty())
        };
        let is_open = path.metadata().ok()?.mode() & 0o004 != 0;
        (is_open && source::file(path).ok()?.iter().any(is_secret)).then_some(path)
    }

    pub fn load(file: Option<&Path>) -> anyhow::Result<Self> {
        sections::config(&open(file, env::vars_os())?, service::owns(file))
    }
}

impl Storage {
    /// Loads only what a subcommand needs to reach the database.
    pub fn load(file: Option<&Path>) -> anyhow::Result<Self> {
        sections::storage(&open(file, env::vars_os())?, service::owns(file))
    }
}

fn open(
    file: Option<&Path>,
    environment: impl IntoIterator<Item = (OsString, OsString)>,
) -> anyhow::Result<Entries> {
    let path = file.unwrap_or(Path::new(DEFAULT_FILE));
    let in_file = match (path.try_exists(), file) {
        (Ok(false), None) => Vec::new(),
        (Ok(false), Some(_)) if service::owns(file) => {
            bail!("{} does not exist. Create it with `sudo aetherpass init`", path.display())
        }
        (Ok(false), Some(_)) => bail!(
            "{0} does not exist. Check the path, or create it with `aetherpass init --config {0}`",
            path.display()
        ),
        _ => source::file(path)?,
    };
    Entries::new([in_file, source::environment(environment)])
}
