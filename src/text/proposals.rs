//! Why a change of rules or settings is impossible, and what is amiss in a server's rules.

use super::{role, roles, say, some};
use crate::domain::{
    Language, Layout,
    game_jobs::MAX_LEVEL,
    proposal::{Flaw, MAX_COMPANIES, MAX_RULES, Objection},
};

pub fn objection(language: Language, objection: Objection, bot: &str) -> String {
    match objection {
        Objection::Obstacle(id, cause) => roles::obstacle(language, id, cause, bot),
        Objection::RuleForExemptRole(id) => say!(language, "map-exempt-role", role = role(id)),
        Objection::UnlessNeedsRule(id) => {
            say!(language, "rule-unless-needs-rule", other = role(id))
        }
        Objection::ExemptRoleIsGiven => say!(language, "bad-exempt-role"),
        Objection::AccessNeedsRule(id) => say!(language, "access-needs-rule", role = role(id)),
        Objection::AccessIsOptional(id) => say!(language, "access-is-optional", role = role(id)),
        Objection::OptionalNeedsRule(id) => say!(language, "optional-needs-rule", role = role(id)),
        Objection::OptionalIsDoor(id) => say!(language, "optional-is-door", role = role(id)),
        Objection::TooManyRules => say!(language, "map-too-many", limit = MAX_RULES),
        Objection::TooManyCompanies => say!(language, "company-too-many", limit = MAX_COMPANIES),
        Objection::NoRoomForRoles { needed, room } => {
            let excess = needed - room;
            say!(
                language,
                "create-no-room",
                needed = needed,
                limit = Layout::MAX_ROLES,
                room = room,
                excess = excess
            )
        }
    }
}

/// The same sentence serves a preview and `/status`.
pub fn flaw(language: Language, flaw: &Flaw) -> String {
    match flaw {
        Flaw::Covered { role: id, wider, narrower } => {
            let [wider, narrower] = [wider, narrower]
                .map(|required| roles::requirement_with_unless(language, required));
            say!(language, "flaw-covered", role = role(*id), wider = wider, narrower = narrower)
        }
        Flaw::Circle(ids) => {
            say!(language, "flaw-circle", roles = some(language, ids.iter().copied().map(role), 5))
        }
        Flaw::UnlessWithoutRule { role: id, other } => {
            say!(language, "flaw-unless-without-rule", role = role(*id), other = role(*other))
        }
        Flaw::AccessWithoutRule(id) => say!(language, "flaw-access-without-rule", role = role(*id)),
        Flaw::AccessForUnverified(id) => {
            say!(language, "flaw-access-for-unverified", role = role(*id))
        }
        Flaw::ForBoth(id) => say!(language, "flaw-for-both", role = role(*id)),
        Flaw::LevelTooHigh { role: id, level } => {
            say!(
                language,
                "flaw-level-too-high",
                role = role(*id),
                level = level,
                highest = MAX_LEVEL
            )
        }
    }
}
