//! Takes in a character's profile and achievements.

use std::time::Duration;

use super::{Update, alerts, answers};
use crate::{
    domain::{
        LodestoneId,
        details::{Profile, ProfileState},
        facts::{Observation, Source},
        pages::{Need, Page, PageRequest},
    },
    lodestone::{Achievements, ProfileVerdict},
    store::{
        self, Pool,
        lodestone::{achievements, companies, company_members, page_reads, profiles, vouch_facts},
    },
};

/// If a profile and a list go on disagreeing, the list is read for a member no more often than this.
const REREAD_LIST: Duration = Duration::from_secs(60);

/// Stores what a profile says. If somebody is waiting for it and a list disagrees, they go on
/// waiting while that list is read.
pub async fn record(
    db: &Pool,
    id: LodestoneId,
    verdict: ProfileVerdict,
    requests: &[PageRequest],
) -> store::Result<()> {
    let answer = verdict.answer();
    let (mut tx, update) = Update::lock(db, vec![id]).await?;
    let earlier = profiles::load(tx.db(), id).await?;
    let missing_from = company_members::missing_twice_from(tx.db(), id).await?;
    let listed_in = company_members::listing(tx.db(), id).await?;
    let (state, character, profile) = match verdict {
        ProfileVerdict::Public(character, profile, _) => {
            (ProfileState::Public, Some(character), Some(profile))
        }
        ProfileVerdict::Private(character) => (ProfileState::Private, Some(character), None),
        ProfileVerdict::Hidden => (ProfileState::Hidden, None, None),
        // A new character can be missing for a day, so this means "in no company" only for one that
        // has gone from its list as well.
        ProfileVerdict::NotFound => {
            let deleted = Profile { company: None, ..earlier.clone().unwrap_or_default() };
            (ProfileState::NotFound, None, (!missing_from.is_empty()).then_some(deleted))
        }
    };
    let title = character.as_ref().and_then(|character| character.details.title.as_deref());
    let vouches = vouch_facts::readers(tx.db(), id, &Page::Profile(id), requests).await?;
    vouch_facts::store_profile(&mut tx, &vouches, state, profile.as_ref(), title).await?;
    profiles::store(&mut tx, id, state, profile.as_ref(), title).await?;
    if let Some(character) = character {
        update.observe(&mut tx, Observation::of_page(Source::Profile, character)).await?;
    }
    let named = |profile: &Profile| profile.company.as_ref().map(|company| company.id);
    let concerned = missing_from.iter().chain(&listed_in).copied();
    tx.lock_companies(concerned.chain(profile.as_ref().and_then(named))).await?;
    for company in missing_from {
        // Without a profile, only another company's list shows that the character has left.
        if profile.as_ref().map_or(!listed_in.is_empty(), |profile| named(profile) != Some(company))
        {
            company_members::delete(&mut tx, company, &[id]).await?;
            alerts::note_left(&mut tx, company, id).await?;
        }
    }

    let asker =
        requests.iter().find(|request| request.character.is_some()).map(|request| request.asker);
    if let (Some(asker), Some(now)) = (asker, profile.as_ref().map(named)) {
        let fresh =
            if earlier.as_ref().map(named) == Some(now) { REREAD_LIST } else { Duration::ZERO };
        let left = listed_in.iter().copied().filter(|company| now != Some(*company));
        for company in left.chain(now.filter(|company| !listed_in.contains(company))) {
            // Only a list that the bot reads at all.
            if companies::load(tx.db(), company)
                .await?
                .is_some_and(|stored| !stored.was_read_within(fresh))
            {
                page_reads::request(&mut tx, &Page::MemberList(company), asker, Need::Facts(id))
                    .await?;
            }
        }
    }
    // Only now, since the title may have proved all that is asked for.
    if let Some(asker) = asker {
        achievements::request(&mut tx, asker, id, Duration::ZERO).await?;
    }
    if !requests.is_empty() {
        answers::give_within(&mut tx, &update, requests, &answer).await?;
    }
    update.finish(&mut tx).await?;
    tx.commit().await
}

pub async fn record_achievements(
    db: &Pool,
    id: LodestoneId,
    read: &Achievements,
    requests: &[PageRequest],
) -> store::Result<()> {
    let (mut tx, update) = Update::lock(db, vec![id]).await?;
    let vouches = vouch_facts::readers(tx.db(), id, &Page::Achievements(id), requests).await?;
    vouch_facts::store_clears(&mut tx, &vouches, &read.earned, read.state).await?;
    achievements::store(&mut tx, id, &read.earned, Some(read.state)).await?;
    answers::give_within(&mut tx, &update, requests, &Ok(None)).await?;
    update.finish(&mut tx).await?;
    tx.commit().await
}
