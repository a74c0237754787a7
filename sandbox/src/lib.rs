//! Local stand-ins for all that Aetherpass talks to: Discord, the identity providers, a browser and Postgres.
//! They share no type with the bot, and their controls panic on misuse, since that is a mistake in a test.

#![warn(missing_docs)]

mod postgres;
mod sync;

pub use postgres::{Postgres, PostgresOptions};
