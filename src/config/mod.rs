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

use std::{
    net::SocketAddr,
    path::{Path, PathBuf},
};

use secrecy::SecretString;
use url::Url;

use self::reader::Reader;
use crate::{discord, domain::schedule::Recheck, provider, store::cipher::TokenKey};

/// Read when no file is named. Unlike a named file, it may be absent.
pub const DEFAULT_FILE: &str = "config.toml";

#[derive(Clone, Debug)]
pub struct Config {
    pub storage: Storage,
    pub discord: discord::Settings,
    pub web: Web,
    /// At least one.
    pub providers: Vec<provider::Settings>,
    pub recheck: Recheck,
    pub metrics_listen: Option<SocketAddr>,
    pub log: Log,
}

impl Config {
    pub fn load(file: Option<&Path>) -> anyhow::Result<Self> {
        Reader::open(file, std::env::vars_os())?.read(sections::config)
    }
}

#[derive(Clone, Debug)]
pub struct Storage {
    pub data_dir: PathBuf,
    /// `None` is the embedded cluster.
    pub database_url: Option<SecretString>,
    pub max_connections: u32,
    /// `None` is the key generated into `data_dir`. Always set with `database_url`.
    pub token_key: Option<TokenKey>,
}

impl Storage {
    /// For subcommands that need only the database.
    pub fn load(file: Option<&Path>) -> anyhow::Result<Self> {
        Reader::open(file, std::env::vars_os())?.read(sections::storage)
    }
}

#[derive(Clone, Debug)]
pub struct Web {
    pub listen: SocketAddr,
    /// May have a path prefix, which never ends in a slash. A bare origin's path is `/`.
    pub public_url: Url,
}

#[derive(Clone, Debug)]
pub struct Log {
    pub format: LogFormat,
    pub level: tracing::Level,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LogFormat {
    Text,
    Json,
}
