//! When nothing is asked of the Lodestone, and who sits that out.

use std::time::Duration;

use chrono::{DateTime, Utc};

use crate::{
    domain::{Language, clock, failures::LodestoneTrouble},
    lodestone::{Failure, Settings},
    store::{self, Pool, lodestone::lodestone_health},
    text,
};

pub const FIRST_RETRY: Duration = Duration::from_secs(15);
const SHORT: Duration = Duration::from_mins(1);

/// Whether it is worth waiting for the end of a pause. Maintenance and a block go on for hours.
pub fn is_short(trouble: &LodestoneTrouble, until: DateTime<Utc>) -> bool {
    matches!(trouble, LodestoneTrouble::Throttled | LodestoneTrouble::Request(_))
        && until <= clock::now() + SHORT
}

/// Records what a failure says of the Lodestone's health. True if it pauses all reads.
pub async fn note(db: &Pool, settings: &Settings, failure: &Failure) -> store::Result<bool> {
    if matches!(failure.trouble, LodestoneTrouble::NoSuchCompany) {
        return lodestone_health::note_answer(db).await.map(|()| false);
    }
    let pause = after(settings, failure, lodestone_health::load(db).await?.failures);
    let cause =
        failure.trouble.with_details(text::lodestone::trouble(Language::ENGLISH, &failure.trouble));
    tracing::warn!(?pause, "{cause} Nobody gains or loses a role for that");
    lodestone_health::note_trouble(db, &failure.trouble, pause).await?;
    Ok(pause.is_some())
}

/// How long to ask nothing, after this many pauses in a row. `None` if only one page is at fault.
fn after(settings: &Settings, failure: &Failure, pauses: i32) -> Option<Duration> {
    let minutes = Duration::from_mins;
    let interval = settings.roster_interval;
    let (first, longest) = match failure.trouble {
        LodestoneTrouble::Throttled => (FIRST_RETRY, minutes(5)),
        LodestoneTrouble::Request(_) => (FIRST_RETRY, minutes(5).min(interval)),
        LodestoneTrouble::Maintenance => (minutes(1), minutes(15).min(interval)),
        LodestoneTrouble::Blocked => (minutes(5), minutes(60).min(interval)),
        LodestoneTrouble::Unreadable
        | LodestoneTrouble::ListShifted
        | LodestoneTrouble::NoSuchCompany => {
            return None;
        }
    };
    let doubled = first.saturating_mul(1 << pauses.clamp(0, 16)).min(longest);
    Some(doubled.max(failure.retry_after.unwrap_or_default().min(minutes(60))))
}
