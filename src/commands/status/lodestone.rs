//! What `/status` says of the Lodestone and of a server's companies.

use crate::{
    domain::{
        Language, company::Alert, failures::LodestoneTrouble, nickname::Template, plan::Policy,
    },
    store::lodestone::{
        companies::StoredCompany, company_members::Unconfirmed, lodestone_health::Health,
    },
    text::{
        escape,
        lodestone::{alert, trouble},
        named, relative, say, sentences, some, user,
    },
};

const MAX_NAMED: usize = 10;

pub struct LodestoneReport {
    /// `None` if the bot does not read it.
    pub health: Option<Health>,
    /// Each with the characters that keep their roles only because their profile is not public.
    pub companies: Vec<(StoredCompany, Vec<Unconfirmed>)>,
    pub alerts: Vec<Alert>,
}

impl LodestoneReport {
    pub fn problems(&self, language: Language, policy: &Policy) -> Vec<String> {
        let is_needed = policy.needs_lodestone()
            || policy.settings.nickname.as_ref().is_some_and(Template::needs_lodestone);
        let mut problems: Vec<_> =
            self.alerts.iter().map(|waiting| alert(language, waiting)).collect();
        let site = match &self.health {
            Some(health) => site_problem(language, health),
            None => is_needed.then(|| say!(language, "status-lodestone-off")),
        };
        for (company, unconfirmed) in &self.companies {
            let name = escape(company.name.as_deref().unwrap_or_default());
            // A company that is gone has its alert.
            let own = company
                .trouble
                .as_deref()
                .filter(|trouble| !matches!(trouble, LodestoneTrouble::NoSuchCompany));
            if let (Some(cause), None) = (own, &site) {
                let unread = say!(language, "status-company-unread", company = name.as_str());
                problems.push(sentences([
                    unread,
                    trouble(language, cause),
                    say!(language, "status-lodestone-kept"),
                ]));
            }
            if let count @ 1.. = unconfirmed.len() {
                let each = unconfirmed.iter().map(|vouch| {
                    format!("{} ({})", user(vouch.user), named(&vouch.name, &vouch.world))
                });
                problems.push(say!(
                    language,
                    "status-company-unconfirmed",
                    company = name,
                    count = count,
                    members = some(language, each, MAX_NAMED)
                ));
            }
        }
        problems.extend(site);
        problems
    }

    pub fn facts(&self, language: Language) -> Vec<String> {
        let site = self.health.as_ref().map(|health| match health.answered_at {
            Some(at) => say!(language, "status-lodestone", when = relative(at)),
            None => say!(language, "status-lodestone-unasked"),
        });
        let companies = self.companies.iter().filter_map(|(company, _)| {
            let name = escape(company.name.as_deref()?);
            let when = relative(company.read_at?);
            Some(say!(
                language,
                "status-company",
                company = name,
                count = company.size,
                when = when
            ))
        });
        site.into_iter().chain(companies).collect()
    }
}

fn site_problem(language: Language, health: &Health) -> Option<String> {
    let cause = health.trouble.as_deref()?;
    let resumes = health
        .paused_until
        .map(|at| say!(language, "status-lodestone-resumes", when = relative(at)));
    let fix =
        matches!(cause, LodestoneTrouble::Blocked).then(|| say!(language, "status-lodestone-move"));
    let first = [trouble(language, cause), say!(language, "status-lodestone-kept")];
    Some(sentences(first.into_iter().chain(resumes).chain(fix)))
}
