//! The buttons that answer an alert about a company, or say that private characters have left it.

use super::{add, sync::with_forecast};
use crate::{
    commands::{
        error::{Outcome, refusal},
        invocation::Invocation,
        outlook::{self, Needs},
    },
    domain::{
        CompanyId, Condition, Rule,
        authority::Act,
        company::{Fix, Sighting},
        log_line::LogLine,
        plan::Policy,
    },
    facts::Update,
    store::{
        Change,
        lodestone::{company_alerts, company_members},
        outbox,
        servers::{self, rules},
    },
    text::{Card, log, say},
};

pub async fn answer_alert(invocation: &Invocation, fix: Fix) -> Outcome {
    let (db, language, by) = (&invocation.services.db, invocation.language, invocation.user);
    let (id, answered) =
        (invocation.fresh_server().await?.id, || refusal(say!(language, "alert-answered")));
    let mut open = company_alerts::of_server(db, id).await?.into_iter();
    let alert = open.find(|alert| alert.fixes().contains(&fix)).ok_or_else(answered)?;
    let kept = company_alerts::kept_by(db, &alert).await?;
    let mut change = Change::for_characters_in(db, &kept, None, &[id]).await?;
    let server = servers::lock(&mut change, id).await?.ok_or_else(answered)?;
    rules::lock_companies(&mut change, &server).await?;
    let update = Update::begin(&mut change, kept.clone()).await?;
    let (policy, company) = (&server.policy, alert.company.clone());

    let is_touched = |rule: &&Rule| rule.requirement.is_touched_by(company.id, &alert.sighting);
    let touched: Vec<_> = policy.rules.iter().filter(is_touched).cloned().collect();
    let mut acts: Vec<_> = touched.iter().map(|rule| Act::ChangeRule(rule.role)).collect();
    let renames_trusted =
        matches!(fix, Fix::RenameRank(_)) && touched.iter().any(|rule| rule.trusted);
    acts.extend(renames_trusted.then_some(Act::TrustRule));
    acts.extend(
        matches!(alert.sighting, Sighting::Gone | Sighting::ManyLeft).then_some(Act::NameCompany),
    );
    acts.iter().try_for_each(|act| invocation.authorise(policy, act))?;
    if !company_alerts::delete(change.db(), &alert).await? {
        return Err(answered());
    }

    let line = match (fix, alert.sighting.clone()) {
        (Fix::RemoveCompanyRules(_), _) => {
            rules::remove(&mut change, &server, &touched).await?;
            LogLine::RulesRemoved { by, rules: super::remove::for_log(&touched) }
        }
        (Fix::RenameRank(_), Sighting::RankRenamed { from, to }) => {
            for rule in &touched {
                add::store(invocation, &mut change, &server, &with_rank(rule, &to)).await?;
            }
            rules::remove(&mut change, &server, &touched).await?;
            LogLine::RankRenamed { by, company, from, to }
        }
        _ => {
            company_members::end_in(&mut change, id, company.id, &kept).await?;
            LogLine::KeptRolesTaken { by, company }
        }
    };
    update.finish(&mut change).await?;
    servers::start_sweep(&mut change, id).await?;
    outbox::log_action(&mut change, id, by, &line).await?;
    change.commit().await?;
    with_forecast(invocation, answered_card(invocation, &server.policy, &touched, &line)).await
}

/// Takes the roles that are kept only because a profile is not public.
pub async fn end_unconfirmed(invocation: &Invocation, company: CompanyId) -> Outcome {
    let (db, language, by) = (&invocation.services.db, invocation.language, invocation.user);
    let (id, answered) =
        (invocation.fresh_server().await?.id, || refusal(say!(language, "alert-answered")));
    let left: Vec<_> =
        company_members::unconfirmed(db, company, id).await?.iter().map(|it| it.id).collect();
    let mut change = Change::for_characters_in(db, &left, None, &[id]).await?;
    let server =
        servers::lock(&mut change, id).await?.filter(|_| !left.is_empty()).ok_or_else(answered)?;
    change.lock_companies([company]).await?;

    let named = |rule: &Rule| {
        Some(rule.requirement.company().filter(|(it, _)| it.id == company)?.0.clone())
    };
    let touched =
        Vec::from_iter(server.policy.rules.iter().filter(|rule| named(rule).is_some()).cloned());
    let mut acts = touched.iter().map(|rule| Act::ChangeRule(rule.role)).chain([Act::NameCompany]);
    acts.try_for_each(|act| invocation.authorise(&server.policy, &act))?;
    let line = LogLine::KeptRolesTaken {
        by,
        company: server.policy.rules.iter().find_map(named).ok_or_else(answered)?,
    };

    let update = Update::begin(&mut change, left.clone()).await?;
    company_members::end_in(&mut change, id, company, &left).await?;
    update.finish(&mut change).await?;
    outbox::log_action(&mut change, id, by, &line).await?;
    change.commit().await?;
    Ok(answered_card(invocation, &server.policy, &touched, &line).into())
}

fn answered_card(
    invocation: &Invocation,
    policy: &Policy,
    touched: &[Rule],
    line: &LogLine,
) -> Card {
    let (language, needs) =
        (invocation.language, Needs::Roles(touched.iter().map(|rule| rule.role).collect()));
    let done = log::line(language, line, invocation.bot_name());
    outlook::of_server(invocation, policy, needs, done, say!(language, "outlook-updating"))
}

fn with_rank(rule: &Rule, name: &str) -> Rule {
    let mut renamed = rule.clone();
    for condition in renamed.requirement.conditions_mut() {
        if let Condition::Company { rank, .. } = condition {
            *rank = Some(name.to_owned());
        }
    }
    renamed
}
