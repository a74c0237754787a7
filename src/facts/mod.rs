//! What characters are like. Every change of a fact goes through an [`Update`].

mod alerts;
mod answers;
pub mod lookups;
mod member_lists;
mod pauses;
mod profiles;
pub mod reading;
mod reading_order;
mod update;

pub use reading_order::review_unused_profiles;
pub use update::{Update, record};
