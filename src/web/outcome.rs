//! The last page's words for each role, and when it reloads itself.

use askama::filters::Safe;

use crate::{
    domain::{Doubt, Language, Obstacle, plan::Hindrance},
    proofs::oauth::confirm::{Outcome, Standing},
    text::html,
};

/// Until so many seconds after the member confirmed, the page reloads after so many.
const RELOADS: [(u64, u64); 3] = [(10, 2), (60, 5), (300, 15)];

pub fn seconds_to_reload(outcome: &Outcome) -> Option<u64> {
    let (_, seconds) = RELOADS.into_iter().find(|(until, _)| outcome.age.as_secs() < *until)?;
    outcome.is_pending().then_some(seconds)
}

/// A role's class in the stylesheet, and what is said beside its name.
pub fn standing(language: Language, standing: &Standing) -> (&'static str, Safe<String>) {
    match *standing {
        Standing::Held => ("held", html!(language, "page-role", "held")),
        Standing::Coming => ("pending", html!(language, "page-role", "coming")),
        Standing::Unseen => ("pending", html!(language, "page-role", "unseen")),
        Standing::ReadingLodestone => ("pending", html!(language, "page-role", "reading")),
        Standing::Hindered(why) => ("stuck", hindrance(language, why)),
        Standing::Undecided(Doubt::ProfilePrivate) => {
            ("stuck", html!(language, "page-role", "private"))
        }
        Standing::Undecided(doubt) if doubt.is_private_clears() => {
            ("stuck", html!(language, "page-role", "private-clears"))
        }
        Standing::Undecided(Doubt::AlertWaits) => ("stuck", html!(language, "page-role", "alert")),
        Standing::Undecided(_) => ("stuck", html!(language, "page-role", "undecided")),
    }
}

fn hindrance(language: Language, hindrance: Hindrance) -> Safe<String> {
    match hindrance {
        Hindrance::Screening => html!(language, "page-role", "screening"),
        Hindrance::Exempt(_) => html!(language, "page-role", "exempt"),
        Hindrance::Contested => html!(language, "page-role", "contested"),
        Hindrance::Refused | Hindrance::Obstacle(Obstacle::Refused) => {
            html!(language, "page-role", "refused")
        }
        Hindrance::Obstacle(Obstacle::AboveBot) => html!(language, "page-role", "above-bot"),
        Hindrance::Obstacle(Obstacle::NoPermission) => {
            html!(language, "page-role", "no-permission")
        }
        Hindrance::Obstacle(
            Obstacle::Deleted | Obstacle::Everyone | Obstacle::Managed | Obstacle::Powerful(_),
        ) => html!(language, "page-role", "unfit"),
    }
}
