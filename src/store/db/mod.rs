//! The database itself: connections, transactions, the job queue, the embedded cluster and token encryption.

pub mod cipher;
pub mod clock;
mod connection;
pub(super) mod database;
pub mod embedded;
pub(super) mod errors;
pub(super) mod job_locks;
pub mod keys;
pub mod queue;
pub(super) mod secret;
pub(super) mod tx;
mod types;
pub mod upkeep;
