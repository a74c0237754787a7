//! Making a server agree with its rules. Only `sync` writes to Discord. The rest changes rows, and
//! queues the sync in the same transaction.

mod after_restore;
pub mod bans;
pub mod blocking;
pub mod erasure;
mod error;
pub mod forecast;
pub mod member_pages;
pub mod panels;
pub mod server_updates;
pub mod showing;
pub mod sync;
pub mod withholding;

pub use error::{Error, Result};
