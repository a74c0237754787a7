//! All SQL, by subject.

pub mod db;
pub mod installation;
pub mod lodestone;
pub mod oauth;
pub mod outbox;
pub mod proofs;
pub mod servers;
pub mod sync;

pub use db::{
    cipher::{Cipher, Sealed, TokenKey},
    database::{
        Database, MAY_NOT_CREATE_TABLES, SchemaState, bot_is_connected, may_create_tables, migrate,
        ping, schema_state,
    },
    errors::until_available,
    job_locks::{JobLock, JobLocks},
    secret::Secret,
    tx::{Tx, UserTx},
};
pub use sqlx::{PgExecutor as Db, PgPool as Pool, Result};
