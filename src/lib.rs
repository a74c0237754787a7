//! Aetherpass: Discord roles for verified Final Fantasy XIV characters.
//!
//! The product is the `aetherpass` binary, and [`main`] is all of it. `docs/design.md` is the map.

mod app;
mod cli;
mod commands;
mod config;
mod discord;
mod domain;
mod facts;
mod heavy_work;
mod http_client;
mod jobs;
mod lodestone;
mod logging;
mod metrics;
mod pacer;
mod polling;
mod private_file;
mod proofs;
mod provider;
mod roles;
mod services;
mod store;
mod text;
mod web;
mod worker_slot;

pub use cli::main;
