//! The database itself: connections, transactions, the job queue, the embedded cluster and token encryption.

pub(super) mod change;
pub mod cipher;
mod connection;
pub(super) mod database;
pub mod embedded;
pub(super) mod errors;
pub(super) mod job_locks;
pub mod keys;
pub mod queue;
pub mod queue_driver;
pub(super) mod secret;
mod types;
pub mod upkeep;
