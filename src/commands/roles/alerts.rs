//! The buttons that answer an alert about a company, or say that private characters have left it.

use std::collections::BTreeSet;

use crate::{
    commands::{
        error::{Outcome, refusal},
        invocation::Invocation,
        proposal::submit,
    },
    domain::{
        CompanyId, Condition, Requirement,
        company::{Fix, Sighting},
        proposal::{Departures, Edit, Proposal},
    },
    store::{
        lodestone::{company_alerts, company_members},
        servers::proposals::{Origin, Pending},
    },
    text::say,
};

pub async fn answer_alert(invocation: &Invocation, fix: Fix) -> Outcome {
    let db = &invocation.services.db;
    let server = invocation.server().await?;
    let mut open = company_alerts::of_server(db, server.id).await?.into_iter();
    let alert = open.find(|alert| alert.fixes().contains(&fix));
    let alert = alert.ok_or_else(|| refusal(say!(invocation.language, "alert-answered")))?;
    let company = alert.company.clone();
    let sighting = alert.sighting.clone();
    let touched = server
        .policy
        .rules
        .iter()
        .filter(|rule| rule.requirement.is_touched_by(company.id, &sighting));

    let mut proposal = Proposal::default();
    let mut origin = Origin::Command;
    match (fix, &sighting) {
        (Fix::RemoveCompanyRules(_), _) => {
            proposal.edits.extend(touched.map(|rule| Edit::RemoveRule(rule.id)))
        }
        (Fix::RenameRank(_), Sighting::RankRenamed { from, to }) => {
            touched.for_each(|rule| {
                proposal.replace_rule(rule, rule.role, with_rank(&rule.requirement, to))
            });
            origin = Origin::RankRenamed { company, from: from.clone(), to: to.clone() };
        }
        _ => {
            let characters = company_alerts::kept_by(db, &alert).await?;
            proposal.edits.push(Edit::EndMemberships(Departures {
                company,
                characters,
                alert: Some(alert),
            }));
        }
    }
    answer(invocation, proposal, origin).await
}

/// Takes the roles that are kept only because a profile is not public.
pub async fn end_unconfirmed(invocation: &Invocation, id: CompanyId) -> Outcome {
    let db = &invocation.services.db;
    let server = invocation.server().await?;
    let unconfirmed = company_members::unconfirmed(db, id, server.id).await?;
    let characters: Vec<_> = unconfirmed.iter().map(|character| character.id).collect();
    let mut named = server.policy.rules.iter().filter_map(|rule| rule.requirement.company());
    let Some((company, _)) = named.find(|(company, _)| company.id == id && !characters.is_empty())
    else {
        return Err(refusal(say!(invocation.language, "alert-answered")));
    };
    let departures = Departures { company: company.clone(), characters, alert: None };
    answer(invocation, Edit::EndMemberships(departures).into(), Origin::Command).await
}

/// The message with the button has said whom this concerns, so only what it could not say is asked about.
async fn answer(invocation: &Invocation, proposal: Proposal, origin: Origin) -> Outcome {
    submit(invocation, Pending { proposal, origin, previewed: Some(BTreeSet::new()) }).await
}

fn with_rank(requirement: &Requirement, name: &str) -> Requirement {
    let mut renamed = requirement.clone();
    for condition in renamed.conditions_mut() {
        if let Condition::Company { rank, .. } = condition {
            *rank = Some(name.to_owned());
        }
    }
    renamed
}
