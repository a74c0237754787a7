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

pub struct Row<'a> {
    pub names: Vec<&'a str>,
    /// In the stylesheet.
    pub class: &'static str,
    pub words: Safe<String>,
}

/// One for each role, except that those which are stuck for the same reason share one.
pub fn rows<'a>(language: Language, roles: &'a [(String, Standing)]) -> Vec<Row<'a>> {
    let mut rows = Vec::<Row>::new();
    for (name, role) in roles {
        let (class, words) = standing(language, role);
        match rows.iter_mut().find(|row| class == "stuck" && row.words.0 == words.0) {
            Some(row) => row.names.push(name),
            None => rows.push(Row { names: vec![name], class, words }),
        }
    }
    rows
}

fn standing(language: Language, standing: &Standing) -> (&'static str, Safe<String>) {
    match *standing {
        Standing::Held => ("held", html!(language, "page-role", "held")),
        Standing::Coming => ("pending", html!(language, "page-role", "coming")),
        Standing::Unseen => ("pending", html!(language, "page-role", "unseen")),
        Standing::ReadingLodestone => ("pending", html!(language, "page-role", "reading")),
        Standing::Hindered(why) => ("stuck", hindrance(language, why)),
        Standing::Undecided(Doubt::ProfilePrivate | Doubt::PrivateAndOffList) => {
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
        Hindrance::TakenByHand | Hindrance::Jailed(_) => html!(language, "page-role", "withheld"),
        Hindrance::JustRemoved => html!(language, "page-role", "just-removed"),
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
