//! A server's rules and settings as a TOML file. Its keys are the options of `/settings` and `/roles rule`.

pub mod namesakes;
mod read;
mod write;

pub use self::{
    read::{
        Fault, FileRule, FileSetting, MAX_ENTRIES, Problem, RuleOptions, SettingsFile, Who, read,
    },
    write::{is_exported, write},
};

pub const MAX_BYTES: usize = 1_000_000;
