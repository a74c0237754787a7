//! Free Companies, and the Lodestone's troubles, in words.

use serenity::all::CreateButton;

use super::{escape, request_failure, say};
use crate::domain::{
    Language,
    company::{Alert, Fix, Sighting},
    details::Details,
    failures::LodestoneTrouble,
};

/// A whole sentence, as plain text.
pub fn trouble(language: Language, trouble: &LodestoneTrouble) -> String {
    match trouble {
        LodestoneTrouble::Throttled => say!(language, "lodestone-throttled"),
        LodestoneTrouble::Maintenance => say!(language, "lodestone-maintenance"),
        LodestoneTrouble::Blocked => say!(language, "lodestone-blocked"),
        LodestoneTrouble::Unreadable => say!(language, "lodestone-unreadable"),
        LodestoneTrouble::ListShifted => say!(language, "lodestone-list-shifted"),
        LodestoneTrouble::NoSuchCompany => say!(language, "lodestone-no-such-company"),
        LodestoneTrouble::Request(failure) => {
            say!(language, "lodestone-failed", cause = request_failure(language, failure))
        }
    }
}

/// A character's company, with its rank if that is known.
pub fn membership(language: Language, details: &Details) -> Option<String> {
    let (company, rank) = details.company()?;
    let company = escape(&company.name);
    Some(match rank.map(escape) {
        Some(rank) => say!(language, "company-with-rank", company = company, rank = rank),
        None => company,
    })
}

pub fn alert(language: Language, alert: &Alert) -> String {
    let company = escape(&alert.company.name);
    match &alert.sighting {
        Sighting::Gone => say!(language, "alert-gone", company = company),
        Sighting::RankRenamed { from, to } => {
            say!(
                language,
                "alert-rank-renamed",
                company = company,
                from = escape(from),
                to = escape(to)
            )
        }
        Sighting::ManyLeft => {
            say!(language, "alert-many-left", company = company, count = alert.kept)
        }
    }
}

/// The answers to an alert, the likeliest first, each with its button's label.
pub fn fixes(language: Language, alert: &Alert) -> Vec<(Fix, String)> {
    let company = &alert.company.name;
    let label = |fix| match (fix, &alert.sighting) {
        (Fix::RemoveCompanyRules(_), _) => {
            say!(language, "button-remove-company-rules", company = company)
        }
        (Fix::RenameRank(_), Sighting::RankRenamed { from, to }) => {
            say!(language, "button-rename-rank", from = from, to = to)
        }
        (_, Sighting::RankRenamed { from, .. }) => {
            say!(language, "button-take-rank-roles", rank = from)
        }
        _ => say!(language, "button-take-leavers-roles", company = company),
    };
    alert.fixes().into_iter().map(|fix| (fix, label(fix))).collect()
}

pub fn privacy_button(language: Language) -> CreateButton {
    CreateButton::new_link(format!("{}/account/", say!(language, "lodestone-settings-url")))
        .label(say!(language, "button-privacy-settings"))
}
