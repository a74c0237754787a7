//! All SQL, by subject.

pub mod db;
pub mod lodestone;
pub mod oauth;
pub mod outbox;
pub mod proofs;
pub mod servers;
pub mod sync;

pub use db::{
    change::{Change, UserChange},
    cipher::{Cipher, Sealed, TokenKey},
    database::{
        Database, MAY_NOT_CREATE_TABLES, SchemaState, bot_is_connected, may_create_tables, migrate,
        ping, schema_state,
    },
    errors::is_transient,
    job_locks::{JobLock, JobLocks},
    secret::Secret,
};
pub use sqlx::{PgExecutor as Db, PgPool as Pool, Result};
