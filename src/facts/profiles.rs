//! Takes in a character's profile.

use std::time::Duration;

use super::{Update, alerts};
use crate::{
    domain::{
        CompanyId, LodestoneId,
        details::Profile,
        facts::{Observation, Source},
    },
    lodestone::ProfileVerdict,
    store::{
        self, Pool, UserChange,
        lodestone::{
            companies, company_members,
            profiles::{self, ProfileState},
        },
        outbox,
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
    wanted: bool,
) -> store::Result<()> {
    let (mut change, update) = Update::lock(db, vec![id]).await?;
    let earlier = profiles::load(change.db(), id).await?;
    let missing_from = company_members::missing_twice_from(change.db(), id).await?;
    let listed_in = company_members::listing(change.db(), id).await?;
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
    profiles::store(&mut change, id, state, profile.as_ref()).await?;
    if let Some(character) = character {
        update.observe(&mut change, Observation::of_page(Source::Profile, character)).await?;
    }
    let named = |profile: &Profile| profile.company.as_ref().map(|company| company.id);
    let concerned = missing_from.iter().chain(&listed_in).copied();
    change.lock_companies(concerned.chain(profile.as_ref().and_then(named))).await?;
    for company in missing_from {
        // Without a profile, only another company's list shows that the character has left.
        if profile.as_ref().map_or(!listed_in.is_empty(), |it| named(it) != Some(company)) {
            company_members::delete(&mut change, company, &[id]).await?;
            alerts::note_left(&mut change, company, id).await?;
        }
    }

    let mut awaited = None;
    if let Some(now) = profile.as_ref().filter(|_| wanted).map(named) {
        let fresh =
            if earlier.as_ref().map(named) == Some(now) { REREAD_LIST } else { Duration::ZERO };
        let left = listed_in.iter().copied().filter(|company| now != Some(*company));
        for company in left.chain(now.filter(|company| !listed_in.contains(company))) {
            awaited = want_if_read(&mut change, company, fresh).await?.or(awaited);
        }
    }
    match awaited {
        Some(company) => profiles::await_company(&mut change, id, company).await?,
        None if wanted => end_wait(&mut change, &update, &[id]).await?,
        None => {}
    }
    update.finish(&mut change).await?;
    change.commit().await
}

/// Asks for a company's list, if it is one that the bot reads at all.
async fn want_if_read(
    change: &mut UserChange,
    id: CompanyId,
    fresh: Duration,
) -> store::Result<Option<CompanyId>> {
    if !change.lock_companies([id]).await? {
        return Ok(None);
    }
    companies::want(change, id, fresh).await?;
    Ok(companies::load(change.db(), id).await?.filter(|company| company.wanted).map(|_| id))
}

/// Lets those who wait for these characters have their answer, whatever it is.
pub async fn release(db: &Pool, ids: Vec<LodestoneId>) -> store::Result<()> {
    if ids.is_empty() {
        return Ok(());
    }
    let (mut change, update) = Update::lock(db, ids.clone()).await?;
    end_wait(&mut change, &update, &ids).await?;
    update.finish(&mut change).await?;
    change.commit().await
}

/// Ends the wait, and has each `/verify` reply that is still open given its outcome.
async fn end_wait(
    change: &mut UserChange,
    update: &Update,
    ids: &[LodestoneId],
) -> store::Result<()> {
    profiles::end_wait(change, ids).await?;
    for share in update.shown() {
        if outbox::awaits_outcome(change.db(), share.server, share.user).await? {
            change.sync(share.server, share.user);
        }
    }
    Ok(())
}
