//! Reasons for Discord's audit log. They name no character, since Discord keeps them for 45 days.

use super::{causes, clip, roles::requirement, say};
use crate::domain::{
    Language,
    plan::{Departure, Removal, Step},
};

const MAX_REASON: usize = 512;

/// Why one request makes these steps.
pub fn reason<'a>(language: Language, steps: impl IntoIterator<Item = &'a Step>) -> String {
    let of_step = |step: &Step| match step {
        Step::PutBack { .. } => say!(language, "reason-put-back"),
        Step::Take { cause, .. } => removal(language, *cause),
        Step::Give { earned_by, .. } => {
            say!(language, "reason-rule", rule = requirement(language, earned_by))
        }
        Step::Rename { .. } => say!(language, "reason-nickname"),
        Step::RestoreNickname { .. } => say!(language, "reason-nickname-restored"),
    };
    let mut reasons: Vec<_> = steps.into_iter().map(of_step).collect();
    reasons.dedup();
    clip(&reasons.join("; "), MAX_REASON)
}

pub fn removal(language: Language, cause: Removal) -> String {
    match cause {
        Removal::Departed(Departure::Withdrawn) => say!(language, "reason-withdrawn"),
        Removal::Departed(Departure::Moved) => say!(language, "reason-moved"),
        Removal::Departed(Departure::Revoked) => say!(language, "reason-revoked"),
        Removal::Departed(Departure::Lapsed) => say!(language, "reason-lapsed"),
        Removal::Departed(Departure::Unvouched) => say!(language, "reason-unvouched"),
        Removal::Transferred => say!(language, "reason-transferred"),
        Removal::LeftCompany => say!(language, "reason-left-company"),
        Removal::RankChanged => say!(language, "reason-rank-changed"),
        Removal::RuleRemoved => say!(language, "reason-rule-removed"),
        Removal::Strict => say!(language, "reason-strict"),
        Removal::Exempt => say!(language, "reason-exempt"),
        Removal::Withheld => say!(language, "reason-withheld"),
        Removal::NotMet(cause) => causes::not_met(language, cause).what,
    }
}
