//! `/status`: what is wrong in this server, and how to mend it.

mod lodestone;
mod wording;

use std::collections::BTreeMap;

use self::{lodestone::LodestoneReport, wording::Report};
use super::{
    action::{Action, List},
    consequences,
    invocation::{Context, Invocation, answer},
    reply::{Reply, button},
    settings,
};
use crate::{
    commands::{consequences::Source, error::Outcome, panel},
    domain::worlds::Gaps,
    roles::forecast,
    store::{
        installation::problems,
        lodestone::{companies, company_alerts, company_members, lodestone_health},
        oauth::providers,
        outbox,
        proofs::imports,
        servers::shares,
        sync::{backoffs, ledger, withheld},
    },
    text::{self, say},
};

/// Each takes a row, and two rows are for turning the page and for an import.
const ALERTS_WITH_BUTTONS: usize = 3;
/// They share a row with the import and the withheld roles.
const COMPANIES_WITH_BUTTONS: usize = 3;

#[poise::command(slash_command, guild_only, default_member_permissions = "MANAGE_GUILD")]
pub async fn status(context: Context<'_>) -> anyhow::Result<()> {
    answer(context, async |invocation| page(invocation, 0).await).await
}

pub async fn page(invocation: &Invocation, page: usize) -> Outcome {
    invocation.take_turn().await?;
    let db = &invocation.services.db;
    let server = invocation.fresh_server().await?;
    let heavy = &invocation.services.heavy_work;
    let mut health = Vec::new();
    for provider in &invocation.services.providers {
        health.push((provider.id(), providers::health(db, provider.id()).await?));
    }
    let mut named = Vec::new();
    for id in server.policy.companies() {
        let unconfirmed = company_members::unconfirmed(db, id, server.id).await?;
        named.extend(companies::load(db, id).await?.map(|company| (company, unconfirmed)));
    }
    let lodestone = LodestoneReport {
        health: match invocation.services.lodestone {
            Some(_) => Some(lodestone_health::load(db).await?),
            None => None,
        },
        companies: named,
        alerts: company_alerts::of_server(db, server.id).await?,
    };
    let undecided = match server.policy.needs_lodestone() {
        true => {
            consequences::count(invocation, Source::Store, None, &server.policy).await?.undecided
        }
        false => BTreeMap::new(),
    };
    let import = imports::latest(db, server.id).await?;
    let report = Report {
        lodestone,
        invocation,
        undecided,
        import: import.as_ref(),
        panels: panel::checked(invocation, &server).await?,
        has_nicknames: ledger::has_nicknames(db, server.id).await?,
        leaving_roles: ledger::unmapped_roles(db, server.id).await?,
        policy: &server.policy,
        log_problem: settings::log_channel::problem(invocation, &server).await,
        forecast: forecast::of_backlog(&invocation.services, &server).await?,
        backoffs: backoffs::waiting(db, server.id).await?,
        withheld_from: withheld::members(db, server.id).await?,
        providers: health,
        datacenters: heavy.run(shares::by_datacenter(db, server.id)).await?,
        gaps: Gaps::among(&heavy.run(shares::places(db, server.id)).await?),
        unproved_power: consequences::unproved_power(invocation, &server.policy).await?,
        bots_problems: problems::lasting(db).await?.iter().map(|stored| stored.problem).collect(),
        past_problems: outbox::problems(db, server.id).await?,
    };

    let language = invocation.language;
    let card = report.render();
    let import = report.import.map(|import| {
        button(&say!(language, "button-import-progress"), &Action::Import(import.id))
    });
    let unconfirmed =
        report.lodestone.companies.iter().filter(|(_, all)| !all.is_empty()).map(|(company, _)| {
            let name = company.name.as_deref().unwrap_or_default();
            button(
                &say!(language, "button-take-private-roles", company = name),
                &Action::EndUnconfirmed(company.id),
            )
        });
    let release = (!report.withheld_from.is_empty())
        .then(|| button(&say!(language, "button-release-all"), &Action::AskToReleaseAll));
    let reply = Reply::paged(language, card, List::Status, page)
        .buttons(unconfirmed.take(COMPANIES_WITH_BUTTONS).chain(import).chain(release));
    Ok(report.lodestone.alerts.iter().take(ALERTS_WITH_BUTTONS).fold(reply, |reply, alert| {
        let fixes = text::lodestone::fixes(invocation.language, alert).into_iter();
        reply.buttons(fixes.map(|(fix, label)| button(&label, &Action::Fix(fix))))
    }))
}
