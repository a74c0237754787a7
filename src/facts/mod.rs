//! What characters are like. Every change of a fact goes through an [`Update`].

mod alerts;
pub mod lookups;
mod member_lists;
mod profiles;
pub mod reading;
mod reading_order;
mod update;

pub use update::{Update, record, record_found};
