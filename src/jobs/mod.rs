//! Background work: the job queue's worker, and the reactions to gateway events.

pub mod events;
mod messages;
mod recheck;
mod revoke;
mod sync;
mod upkeep;
mod worker;

use std::time::Duration;

use chrono::{DateTime, Utc};
pub use upkeep::warn_of_slow_rechecks;
pub use worker::run;

use crate::domain::schedule;

/// When a job that has returned wants to run again, unasked.
enum Next {
    Never,
    At(DateTime<Utc>),
}

impl Next {
    fn after(wait: Duration) -> Self {
        Self::At(schedule::after(Utc::now(), wait))
    }

    fn soon() -> Self {
        Self::after(Duration::ZERO)
    }
}

impl From<Option<DateTime<Utc>>> for Next {
    fn from(due: Option<DateTime<Utc>>) -> Self {
        due.map_or(Self::Never, Self::At)
    }
}
