//! Changes in a company that take no role by themselves. Each server that they bear on is told, and
//! the memberships go on counting there until its admins answer.

use std::collections::{BTreeMap, BTreeSet};

use crate::{
    domain::{
        CompanyId, LodestoneId, ServerId,
        company::{Sighting, is_mass_departure},
        log_line::LogLine,
        worlds::same_name,
    },
    store::{
        self, Tx,
        lodestone::{company_alerts, company_members::Row},
        outbox,
        servers::{
            rules,
            shares::{self, Share},
        },
    },
};

type Rows = BTreeMap<LodestoneId, Row>;

/// The servers with a rule that the sighting bears on.
async fn servers(
    tx: &mut Tx,
    company: CompanyId,
    sighting: &Sighting,
) -> store::Result<BTreeSet<ServerId>> {
    let mut rules = rules::naming(tx.db(), company).await?;
    rules.retain(|(_, rule)| rule.requirement.is_touched_by(company, sighting));
    Ok(rules.into_iter().map(|(server, _)| server).collect())
}

async fn raise(
    tx: &mut Tx,
    (server, company): (ServerId, CompanyId),
    sighting: &Sighting,
    kept: &[(LodestoneId, &str)],
) -> store::Result<()> {
    if let Some(alert) = company_alerts::raise(tx.db(), server, company, sighting, kept).await? {
        tracing::warn!(%server, %company, ?sighting, "a company waits for the server's admins");
        outbox::log(tx, server, None, &LogLine::CompanyAlert(alert)).await?;
    }
    Ok(())
}

/// The company's page is gone. Its list stays as it was.
pub async fn raise_gone(tx: &mut Tx, company: CompanyId) -> store::Result<()> {
    for server in servers(tx, company, &Sighting::Gone).await? {
        raise(tx, (server, company), &Sighting::Gone, &[]).await?;
    }
    Ok(())
}

/// Keeps the leavers' memberships in each server where they are a quarter of the members in the company.
pub async fn raise_if_many_left(
    tx: &mut Tx,
    company: CompanyId,
    leaving: &[LodestoneId],
    rows: &Rows,
) -> store::Result<()> {
    let shown = shares::of_characters(tx.db(), &rows.keys().copied().collect::<Vec<_>>()).await?;
    for server in servers(tx, company, &Sighting::ManyLeft).await? {
        let here: Vec<_> =
            shown.iter().filter(|share| share.server == server && !share.away).collect();
        let leavers: Vec<_> =
            here.iter().copied().filter(|share| leaving.contains(&share.character.id)).collect();
        let members = |shares: &[&Share]| {
            shares.iter().map(|share| share.user).collect::<BTreeSet<_>>().len()
        };
        if is_mass_departure(members(&leavers), members(&here)) {
            let kept: Vec<_> = leavers
                .iter()
                .map(|share| (share.character.id, &*rows[&share.character.id].rank))
                .collect();
            raise(tx, (server, company), &Sighting::ManyLeft, &kept).await?;
        }
    }
    Ok(())
}

/// Brings the open alerts in line with a new list, and raises one for each rank that looks renamed.
/// `shown` has the characters whose rows have changed.
pub async fn update_for_ranks(
    tx: &mut Tx,
    company: CompanyId,
    shown: &[Share],
    (rows, ranks): (&Rows, &BTreeMap<LodestoneId, &str>),
    renamed: &BTreeMap<String, String>,
) -> store::Result<()> {
    for alert in company_alerts::of_company(tx.db(), company).await? {
        let mut settled = company_alerts::kept_by(tx.db(), &alert).await?;
        let is_over = match &alert.sighting {
            Sighting::Gone => true,
            Sighting::ManyLeft => {
                settled.retain(|id| ranks.contains_key(id));
                settled.len() == alert.kept
            }
            Sighting::RankRenamed { from, to } => {
                let now = renamed.get(to).unwrap_or(to);
                let sighting = Sighting::RankRenamed { from: from.clone(), to: now.clone() };
                company_alerts::amend(tx.db(), &alert, &sighting).await?;
                // Somebody who has been given yet another rank has really lost the old one.
                settled.retain(|id| ranks.get(id).is_some_and(|rank| !same_name(rank, now)));
                same_name(from, now)
            }
        };
        match is_over {
            true => _ = company_alerts::delete(tx.db(), &alert).await?,
            false => company_alerts::stop_keeping(tx.db(), &alert, &settled).await?,
        }
    }
    for (from, to) in renamed {
        let sighting = Sighting::RankRenamed { from: from.clone(), to: to.clone() };
        let held_it =
            |id| ranks.contains_key(id) && rows.get(id).is_some_and(|row| row.rank == *from);
        // A server with a rule for the new rank knows it as one of its own.
        let onwards = Sighting::RankRenamed { from: to.clone(), to: from.clone() };
        let knowing = servers(tx, company, &onwards).await?;
        for server in &servers(tx, company, &sighting).await? - &knowing {
            let holders =
                shown.iter().filter(|share| share.server == server && held_it(&share.character.id));
            let kept: Vec<_> = holders.map(|share| (share.character.id, from.as_str())).collect();
            raise(tx, (server, company), &sighting, &kept).await?;
        }
    }
    Ok(())
}

/// Stops keeping the old rank of a character that has left the company.
pub async fn note_left(tx: &mut Tx, company: CompanyId, id: LodestoneId) -> store::Result<()> {
    for alert in company_alerts::of_company(tx.db(), company).await? {
        if matches!(alert.sighting, Sighting::RankRenamed { .. }) {
            company_alerts::stop_keeping(tx.db(), &alert, &[id]).await?;
        }
    }
    Ok(())
}
