//! The one job that reads the Lodestone. It never runs twice at once, which is what keeps one rate
//! for all processes. Before each request it picks again, so that somebody who waits goes first.

use std::{
    collections::BTreeMap,
    time::{Duration, Instant},
};

use chrono::{DateTime, Utc};

use super::{
    alerts, lookups, member_lists,
    profiles::{record as record_profile, release},
    reading_order::{Order, Task},
};
use crate::{
    domain::{
        CharacterQuery, CompanyId, Language, LodestoneId, company::ROWS_PER_PAGE,
        failures::LodestoneTrouble, lookup::Unfound, schedule::back_off,
    },
    lodestone::{Failure, ListRead, Lodestone, MemberList, ProfileVerdict},
    pacer::Pacer,
    services::Services,
    store::{
        self, Change, JobLock, Pool,
        db::queue::Next,
        lodestone::{
            character_lookups::{self, LookupId},
            companies, lodestone_health, profiles,
        },
        servers,
    },
    text, worker_slot,
};

/// After this long the job ends between two lists, and is queued again.
const TURN: Duration = Duration::from_secs(60);
const FIRST_RETRY: Duration = Duration::from_secs(15);
const PROFILE_RETRY: Duration = Duration::from_secs(3600);

struct Reader<'a> {
    db: &'a Pool,
    lodestone: &'a Lodestone,
    /// Lists that are partly read, each with when that began.
    lists: BTreeMap<CompanyId, (ListRead, DateTime<Utc>)>,
}

pub async fn run(services: &Services, lock: &JobLock) -> anyhow::Result<Next> {
    let Some(lodestone) = &services.lodestone else { return Ok(Next::Never) };
    let (db, began) = (&services.db, Instant::now());
    let pacer = Pacer::evenly(lodestone.settings.requests_per_second).spent();
    let mut reader = Reader { db, lodestone, lists: BTreeMap::new() };
    let mut order = Order::new(db, &lodestone.settings);
    while began.elapsed() < TURN || !reader.lists.is_empty() {
        let health = lodestone_health::load(db).await?;
        let pause = health.paused_until;
        if let (Some(_), Some(trouble)) = (pause, health.trouble) {
            character_lookups::answer(db, None, &Err(Unfound::Trouble(trouble.0))).await?;
            companies::turn_away_wanted(db).await?;
        }
        release(db, profiles::done_waiting(db, pause.is_some()).await?).await?;
        if let Some(until) = pause {
            return Ok(Next::At(until));
        }
        let partly_read: Vec<_> = reader.lists.keys().copied().collect();
        if let (Task::Idle(until), _) = order.pick(&partly_read).await? {
            return Ok(Next::At(until));
        }
        worker_slot::give_back();
        if services.shutdown.run_until_cancelled(pacer.wait()).await.is_none() {
            break;
        }
        lock.confirm().await?;
        // Somebody may have begun to wait meanwhile.
        match order.take(&partly_read).await? {
            Task::Profile { id, wanted } => reader.read_profile(id, wanted).await?,
            Task::ListPage(id) => reader.read_list_page(id).await?,
            Task::Lookup(id, query) => reader.look_up(id, &query).await?,
            Task::Tag(id) => reader.read_tag(id).await?,
            Task::Idle(_) => {}
        }
    }
    Ok(Next::soon())
}

impl Reader<'_> {
    async fn read_profile(&self, id: LodestoneId, wanted: bool) -> store::Result<()> {
        match self.profile(id).await? {
            Ok(verdict) => record_profile(self.db, id, verdict, wanted).await,
            Err(trouble) => {
                // It keeps its place through a pause, unless it may be the cause of it.
                if matches!(trouble, LodestoneTrouble::Unreadable | LodestoneTrouble::Request(_)) {
                    let interval = self.lodestone.settings.profile_interval;
                    profiles::note_failure(self.db, id, interval.saturating_sub(PROFILE_RETRY))
                        .await?;
                }
                release(self.db, Vec::from_iter(wanted.then_some(id))).await
            }
        }
    }

    /// Makes a lookup's next request: the search for a name, or the profile.
    async fn look_up(&self, lookup: LookupId, query: &CharacterQuery) -> store::Result<()> {
        let answer = match query {
            CharacterQuery::Named { name, world } => {
                match self.note(self.lodestone.search(name, world).await).await? {
                    Ok(Some(id)) => {
                        return character_lookups::narrow(self.db, lookup, &CharacterQuery::Id(id))
                            .await;
                    }
                    Ok(None) => Err(Unfound::NoSuchName),
                    Err(trouble) => Err(Unfound::Trouble(trouble)),
                }
            }
            CharacterQuery::Id(id) => {
                self.profile(*id).await?.map_err(Unfound::Trouble).and_then(lookups::answer)
            }
        };
        character_lookups::answer(self.db, Some(lookup), &answer).await
    }

    async fn profile(
        &self,
        id: LodestoneId,
    ) -> store::Result<Result<ProfileVerdict, LodestoneTrouble>> {
        let verdict = self.note(self.lodestone.profile(id).await).await?;
        if matches!(verdict, Ok(ProfileVerdict::Public(..) | ProfileVerdict::Private(_))) {
            lodestone_health::note_found(self.db).await?;
        }
        Ok(verdict)
    }

    async fn read_list_page(&mut self, id: CompanyId) -> store::Result<()> {
        let (mut read, began) = match self.lists.remove(&id) {
            Some(partly_read) => partly_read,
            None => (ListRead::default(), servers::clock(self.db).await?),
        };
        let page = self.note(self.lodestone.list_page(id, read.next_page()).await).await?;

        match page.and_then(|page| read.add(page)) {
            Ok(None) => {
                self.lists.insert(id, (read, began));
                Ok(())
            }
            Ok(Some(list)) if self.may_be_torn(&list).await? => {
                self.list_failed(id, &LodestoneTrouble::ListShifted).await
            }
            Ok(Some(list)) => {
                let Err(error) =
                    member_lists::record(self.db, &self.lodestone.settings, &list, began).await
                else {
                    return Ok(());
                };
                // It backs off like any other, or it would be picked first again and again.
                tracing::warn!(company = %id, %error, "a member list could not be stored");
                self.list_failed(id, &LodestoneTrouble::Unreadable).await
            }
            Err(trouble) => self.list_failed(id, &trouble).await,
        }
    }

    /// Whether a rank may have been renamed between two pages. A list with a new rank is read once more.
    async fn may_be_torn(&self, list: &MemberList) -> store::Result<bool> {
        let stored = companies::load(self.db, list.company.id).await?;
        let Some(stored) = stored.filter(|it| it.read_at.is_some() && it.failures == 0) else {
            return Ok(false);
        };
        Ok(list.members.len() > ROWS_PER_PAGE
            && list.members.iter().any(|(_, rank)| !stored.ranks.contains(rank)))
    }

    async fn list_failed(&self, id: CompanyId, trouble: &LodestoneTrouble) -> store::Result<()> {
        tracing::info!(company = %id, cause = trouble.label(), "a member list was not read; nothing changes");
        let mut change = Change::begin(self.db).await?;
        if !change.lock_companies([id]).await? {
            return Ok(());
        }
        let failures = companies::load(change.db(), id).await?.map_or(0, |it| it.failures);
        let retry_in = back_off(FIRST_RETRY, failures, self.lodestone.settings.roster_interval);
        companies::note_failure(change.db(), id, trouble, retry_in).await?;
        if matches!(trouble, LodestoneTrouble::NoSuchCompany) {
            alerts::raise_gone(&mut change, id).await?;
        }
        change.commit().await
    }

    async fn read_tag(&self, id: CompanyId) -> store::Result<()> {
        match self.note(self.lodestone.tag(id).await).await? {
            Err(
                LodestoneTrouble::Throttled
                | LodestoneTrouble::Maintenance
                | LodestoneTrouble::Blocked,
            ) => Ok(()),
            tag => member_lists::record_tag(self.db, id, tag.ok().as_deref()).await,
        }
    }

    /// Records what an answer says of the Lodestone's health, and pauses all reads if it calls for that.
    async fn note<T>(
        &self,
        answer: Result<T, Failure>,
    ) -> store::Result<Result<T, LodestoneTrouble>> {
        match &answer {
            Ok(_) | Err(Failure { trouble: LodestoneTrouble::NoSuchCompany, .. }) => {
                lodestone_health::note_answer(self.db).await?;
            }
            Err(failure) => {
                let pause =
                    self.pause_after(failure, lodestone_health::load(self.db).await?.failures);
                let cause = text::lodestone::trouble(Language::ENGLISH, &failure.trouble);
                tracing::warn!(?pause, "{cause} Nobody gains or loses a role for that");
                lodestone_health::note_trouble(self.db, &failure.trouble, pause).await?;
            }
        }
        Ok(answer.map_err(|failure| failure.trouble))
    }

    /// How long to ask nothing, after this many pauses in a row. `None` if only one page is at fault.
    fn pause_after(&self, failure: &Failure, pauses: i32) -> Option<Duration> {
        let (minutes, interval) = (Duration::from_mins, self.lodestone.settings.roster_interval);
        let (first, longest) = match failure.trouble {
            LodestoneTrouble::Throttled => (FIRST_RETRY, minutes(5)),
            LodestoneTrouble::Request(_) => (FIRST_RETRY, minutes(5).min(interval)),
            LodestoneTrouble::Maintenance => (minutes(1), minutes(15).min(interval)),
            LodestoneTrouble::Blocked => (minutes(5), minutes(60).min(interval)),
            LodestoneTrouble::Unreadable
            | LodestoneTrouble::ListShifted
            | LodestoneTrouble::NoSuchCompany => {
                return None;
            }
        };
        let doubled = first.saturating_mul(1 << pauses.clamp(0, 16)).min(longest);
        Some(doubled.max(failure.retry_after.unwrap_or_default().min(minutes(60))))
    }
}
