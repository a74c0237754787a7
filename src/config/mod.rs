//! The operator's settings, from a TOML file and the environment, which wins.
//! Errors name a key and where it was set but never its value, which may be a misplaced secret.

mod keys;
pub mod parse;
mod reader;
mod sections;
pub mod service;
mod source;
#[cfg(test)]
mod tests;
mod text;

use std::{ffi::OsString, os::unix::fs::MetadataExt, path::Path};

use self::reader::Reader;
pub use self::{
    parse::LogFormat,
    sections::{Config, Log, Storage},
    source::DEFAULT_FILE,
};

impl Config {
    /// The configuration file, if it holds a secret and everyone may read it.
    pub fn exposed_file(file: Option<&Path>) -> Option<&Path> {
        let (path, known) =
            (file.unwrap_or(Path::new(DEFAULT_FILE)), Reader::keys_of(sections::config));
        // Only a secret can be given as a file.
        let is_secret = |entry: &source::Entry| {
            known.contains(&format!("{}_file", entry.key))
                && entry.text.as_ref().is_ok_and(|text| !text.is_empty())
        };
        let is_open = path.metadata().ok()?.mode() & 0o004 != 0;
        (is_open && source::file(file).ok()?.iter().any(is_secret)).then_some(path)
    }

    pub fn load(file: Option<&Path>) -> anyhow::Result<Self> {
        open(file, std::env::vars_os())?.read(sections::config)
    }
}

impl Storage {
    /// Loads only what a subcommand needs to reach the database.
    pub fn load(file: Option<&Path>) -> anyhow::Result<Self> {
        open(file, std::env::vars_os())?.read(sections::storage)
    }
}

fn open(
    file: Option<&Path>,
    environment: impl IntoIterator<Item = (OsString, OsString)>,
) -> anyhow::Result<Reader> {
    Reader::open(file, environment, &Reader::keys_of(sections::config))
}
