//! The operator's settings, from a TOML file and the environment, which wins.
//! Errors name a key and where it was set but never its value, which may be a misplaced secret.

mod keys;
pub mod parse;
mod reader;
mod sections;
mod source;
#[cfg(test)]
mod tests;
mod text;

use std::{ffi::OsString, path::Path};

use self::reader::Reader;

pub use self::{
    parse::LogFormat,
    sections::{Config, Log, Storage},
    source::DEFAULT_FILE,
};

impl Config {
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
