//! Background work: the job queue's worker, its smaller jobs, and the reactions to gateway events.

mod api_keys;
pub mod clock;
pub mod events;
mod messages;
pub mod oversight;
mod upkeep;
mod welcomes;
mod worker;

pub use upkeep::{review_lodestone_load, warn_of_slow_rechecks};
pub use worker::run;
