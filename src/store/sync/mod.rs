//! What each server's sync owes, and what it answers for.

pub mod backlog;
pub mod buckets;
pub mod erasures;
pub mod ledger;
pub mod overwrites;
pub mod setbacks;
