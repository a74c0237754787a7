//! What commands, pages and jobs have in common. Nothing here touches a role: it changes rows, and
//! queues the sync in the same transaction.

pub mod begin;
pub mod blocking;
pub mod confirm;
mod dead_end;
pub mod ending;
pub mod erasure;
pub mod forecast;
pub mod layout;
mod offer;
pub mod sharing;
pub mod survey;
pub mod tokens;

use std::time::Duration;

pub use dead_end::DeadEnd;

/// For each step of the link flow. An interaction's token lives as long.
pub const LIFETIME: Duration = Duration::from_secs(15 * 60);
