//! Aetherpass: Discord roles for verified Final Fantasy XIV characters.

pub mod cli;
pub mod config;
pub mod discord;
pub mod domain;
pub mod logging;
pub mod private_file;
pub mod provider;
pub mod store;
