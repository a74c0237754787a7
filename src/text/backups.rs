//! What members are told of backups.

use std::time::Duration;

use super::say;
use crate::{domain::Language, store::db::embedded::backups::Settings};

/// How long deleted data stays in them. `None` are backups that the operator makes, if any.
pub fn how_long(language: Language, backups: Option<&Settings>) -> String {
    // Old ones are deleted when a new one is made.
    match backups.and_then(|backups| Some((backups.keep?, backups.interval?))) {
        Some((keep, interval)) => {
            let days = (keep + interval.saturating_sub(Duration::from_hours(1)))
                .as_secs()
                .div_ceil(86_400);
            say!(language, "backups-last", count = days)
        }
        None => say!(language, "backups-by-operator"),
    }
}
