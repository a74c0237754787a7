//! All SQL, the embedded cluster and token encryption.

pub mod backlog;
pub mod blocks;
pub mod buckets;
mod change;
pub mod character_lookups;
pub mod characters;
pub mod checks;
pub mod cipher;
pub mod companies;
pub mod company_alerts;
pub mod company_members;
mod connection;
pub mod cooldowns;
mod database;
pub mod embedded;
pub mod erasures;
mod errors;
pub mod grants;
pub mod imports;
mod job_locks;
pub mod keys;
pub mod ledger;
pub mod lodestone_health;
pub mod logins;
pub mod lookup;
pub mod losses;
pub mod member_languages;
pub mod oauth_proofs;
pub mod outbox;
pub mod overwrites;
pub mod panels;
pub mod privacy;
pub mod profile_codes;
pub mod profiles;
pub mod proofs;
pub mod proposed_templates;
pub mod providers;
pub mod queue;
pub mod role_creation;
pub mod roster;
pub mod rules;
mod secret;
pub mod servers;
pub mod setbacks;
pub mod setups;
pub mod shares;
mod types;
pub mod upkeep;

pub use change::{Change, UserChange};
pub use cipher::{Cipher, Sealed, TokenKey};
pub use database::{
    Database, MAY_NOT_CREATE_TABLES, SchemaState, bot_is_connected, may_create_tables, migrate,
    ping, schema_state,
};
pub use errors::is_transient;
pub use job_locks::{JobLock, JobLocks};
pub use secret::Secret;
pub use sqlx::{PgExecutor as Db, PgPool as Pool, Result};
