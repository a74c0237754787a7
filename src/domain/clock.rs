//! The time by the database's clock. Stored times are compared with it, so this machine's own clock may be wrong.

use std::sync::atomic::{AtomicI64, Ordering};

use chrono::{DateTime, TimeDelta, Utc};

static DATABASE_AHEAD_MICROS: AtomicI64 = AtomicI64::new(0);

pub fn now() -> DateTime<Utc> {
    Utc::now() + TimeDelta::microseconds(DATABASE_AHEAD_MICROS.load(Ordering::Relaxed))
}

pub fn set_database_ahead(by: TimeDelta) {
    DATABASE_AHEAD_MICROS.store(by.num_microseconds().unwrap_or_default(), Ordering::Relaxed);
}
