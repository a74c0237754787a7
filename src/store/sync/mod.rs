//! What each server's sync owes, and what it answers for.

pub mod audit_log;
pub mod backlog;
pub mod backoffs;
pub mod buckets;
pub mod erasures;
pub mod ledger;
pub mod overwrites;
pub mod restored;
pub mod seen_roles;
pub mod withheld;
