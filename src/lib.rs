//! Aetherpass: Discord roles for verified Final Fantasy XIV characters.

pub mod domain;
pub mod provider;
