//! Takes in a whole member list.

use std::collections::{BTreeMap, BTreeSet};

use chrono::{DateTime, Utc};

use super::{Update, alerts};
use crate::{
    domain::{
        Character, CompanyId, LodestoneId, company,
        facts::{Observation, Source},
    },
    lodestone::{MemberList, Settings},
    store::{
        self, Pool, UserTx,
        lodestone::{
            companies::{self, WholeRead},
            company_members::{self, Row},
            lodestone_health, profiles,
        },
        servers::rules,
    },
};

/// Stores what has changed since the last whole read, which began at `began`.
pub async fn record(
    db: &Pool,
    settings: &Settings,
    list: &MemberList,
    began: DateTime<Utc>,
) -> store::Result<()> {
    let id = list.company.id;
    // Only this job writes these rows, so they need no lock to be read.
    let rows = company_members::of(db, id).await?;
    // This read is later than their profiles, so it decides.
    let contradicted = company_members::contradicted(db, id).await?;
    let is_news = |(member, rank): &&(Character, String)| {
        rows.get(&member.id).is_none_or(|row| {
            (&row.name, &row.world, &row.rank) != (&member.name, &member.world, rank)
                || row.missing_for.is_some()
                || contradicted.contains(&member.id)
        })
    };
    let news: Vec<_> = list.members.iter().filter(is_news).collect();
    let ranks: BTreeMap<_, _> =
        list.members.iter().map(|(character, rank)| (character.id, rank.as_str())).collect();
    let unread = || rows.keys().copied().filter(|id| !ranks.contains_key(id));
    let (odd, absent): (Vec<_>, Vec<_>) = unread().partition(|id| list.odd.contains(&Some(*id)));
    let ids = news.iter().map(|(member, _)| member.id).chain(unread()).collect();

    let (mut tx, update) = Update::lock(db, ids).await?;
    if !tx.lock_companies([id]).await? {
        return Ok(());
    }
    let stored = companies::load(tx.db(), id).await?.and_then(|stored| stored.company());
    // Before its rows, since a membership is read with its company's name.
    if stored.as_ref() != Some(&list.company) {
        companies::set_name(tx.db(), &list.company).await?;
        rules::rename_company(tx.db(), &list.company).await?;
    }
    company_members::store(&mut tx, id, &news).await?;
    company_members::mark_missing(&mut tx, id, &odd, &[]).await?;
    observe_names(&mut tx, &update, &news, &rows, began).await?;

    let listed = rows.iter().filter(|(_, row)| row.missing_for.is_none());
    let renamed =
        company::renamed_ranks(&listed.map(|(id, row)| (*id, &*row.rank)).collect(), &ranks);
    alerts::update_for_ranks(&mut tx, id, update.shown(), (&rows, &ranks), &renamed).await?;
    let awaits_second_read = note_absent(&mut tx, &update, (id, settings), &absent, &rows).await?;

    let mut seen = BTreeSet::new();
    let in_order: Vec<_> = list
        .members
        .iter()
        .map(|(_, rank)| rank.clone())
        .filter(|rank| seen.insert(rank.clone()))
        .collect();
    let next_in =
        if awaits_second_read { settings.second_read() } else { settings.roster_interval };
    let read = WholeRead { id, ranks: &in_order, size: ranks.len() + list.odd.len(), next_in };
    lodestone_health::note_found(tx.db()).await?;
    companies::note_read(tx.db(), read).await?;
    update.finish(&mut tx).await?;
    tx.commit().await
}

/// Records the names and worlds that the list has not given before. A row that has not changed says
/// nothing new, and may be older than a profile.
async fn observe_names(
    tx: &mut UserTx,
    update: &Update,
    news: &[&(Character, String)],
    rows: &BTreeMap<LodestoneId, Row>,
    began: DateTime<Utc>,
) -> store::Result<()> {
    for (member, _) in news {
        let is_same = |row: &Row| (&row.name, &row.world) == (&member.name, &member.world);
        let is_shown = update.shown().iter().any(|share| share.character.id == member.id);
        if is_shown && !rows.get(&member.id).is_some_and(is_same) {
            let observation = Observation::of_page(Source::MemberList, member.clone());
            update.observe(tx, Observation { at: Some(began), ..observation }).await?;
        }
    }
    Ok(())
}

/// Drops the absent characters that nobody shows. One that is shown stays until a second read lacks
/// it, and then its profile decides. Returns whether any awaits that second read.
async fn note_absent(
    tx: &mut UserTx,
    update: &Update,
    (company, settings): (CompanyId, &Settings),
    absent: &[LodestoneId],
    rows: &BTreeMap<LodestoneId, Row>,
) -> store::Result<bool> {
    let is_shown = |id: &LodestoneId| update.shown().iter().any(|share| share.character.id == *id);
    let (missing, unshown): (Vec<_>, Vec<_>) = absent.iter().copied().partition(is_shown);
    let has_lasted =
        |id: &LodestoneId| rows[id].missing_for.is_some_and(|time| time >= settings.second_read());
    let twice: Vec<_> = missing.iter().copied().filter(has_lasted).collect();
    company_members::delete(tx, company, &unshown).await?;
    company_members::mark_missing(tx, company, &missing, &twice).await?;
    profiles::reconsider(tx, &twice, true).await?;
    if twice.iter().any(|id| !rows[id].missing_twice) {
        let leaving: Vec<_> =
            missing.iter().copied().filter(|id| !rows[id].missing_twice).collect();
        alerts::raise_if_many_left(tx, company, &leaving, rows).await?;
    }
    Ok(twice.len() < missing.len())
}

/// Stores a company's tag, or that it could not be read.
pub async fn record_tag(db: &Pool, id: CompanyId, tag: Option<&str>) -> store::Result<()> {
    let members = company_members::of(db, id).await?.into_keys().collect();
    let (mut tx, update) = Update::lock(db, members).await?;
    companies::store_tag(tx.db(), id, tag).await?;
    update.finish(&mut tx).await?;
    tx.commit().await
}
