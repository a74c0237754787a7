//! The one job that reads the Lodestone. It never runs twice at once, which is what keeps one rate
//! for all processes. Before each request it picks again, and each page serves all who want it.

use std::{
    collections::BTreeMap,
    time::{Duration, Instant},
};

use chrono::{DateTime, Utc};

use super::{
    alerts, answers, member_lists,
    pauses::{self, FIRST_RETRY},
    reading_order::{MAX_JUMPS, Order, Routine},
};
use crate::{
    domain::{
        CompanyId, clock,
        company::ROWS_PER_PAGE,
        failures::LodestoneTrouble,
        lookup::Unfound,
        pages::{self, Asker, Page, PageRequest},
        schedule::{self, back_off},
    },
    lodestone::{Content, ListPage, ListRead, Lodestone, MemberList},
    pacer::Pacer,
    services::Services,
    store::{
        self, JobLock, Pool, Tx,
        db::queue::Next,
        lodestone::{achievements, companies, lodestone_health, page_reads, profiles},
    },
    worker_slot,
};

/// After this long the job ends between two lists, and is queued again.
const TURN: Duration = Duration::from_secs(60);
const PROFILE_RETRY: Duration = Duration::from_secs(3600);
/// A page that begins this many pauses may be their cause, and is given up.
const ATTEMPTS: i32 = 3;
/// About how long a page takes, however high the rate.
const ROUND_TRIP: Duration = Duration::from_millis(300);

/// The pages of a list so far, and when their read began.
type Progress = (ListRead, DateTime<Utc>);

struct Reader<'a> {
    db: &'a Pool,
    lodestone: &'a Lodestone,
    partly_read: BTreeMap<Page, Progress>,
}

pub async fn run(services: &Services, lock: &JobLock) -> anyhow::Result<Next> {
    let Some(lodestone) = &services.lodestone else { return Ok(Next::Never) };
    let db = &services.db;
    let began = Instant::now();
    let pacer = Pacer::evenly(lodestone.settings.requests_per_second).spent();
    let mut reader = Reader { db, lodestone, partly_read: BTreeMap::new() };
    let mut order = Order::new(db, &lodestone.settings);
    while began.elapsed() < TURN || !reader.partly_read.is_empty() {
        let health = lodestone_health::load(db).await?;
        let requests = page_reads::open(db).await?;
        if let Some(until) = health.paused_until {
            if let Some(trouble) =
                health.trouble.filter(|trouble| !pauses::is_short(trouble, until))
            {
                answers::turn_away(db, &requests, trouble.0).await?;
            }
            return Ok(Next::At(until));
        }
        let partly_read: Vec<_> = reader.partly_read.keys().cloned().collect();
        if requests.is_empty()
            && let Routine::NotBefore(time) = order.routine(&partly_read).await?
        {
            return Ok(Next::At(time));
        }
        worker_slot::give_back();
        if services.shutdown.run_until_cancelled(pacer.wait()).await.is_none() {
            break;
        }
        lock.confirm().await?;
        if let Some((page, is_routine)) = order.take(partly_read).await? {
            reader.read(&page, is_routine).await?;
        }
    }
    Ok(Next::soon())
}

/// When all that the asker waits for should have been read. `None` if they wait for nothing.
pub async fn expected(services: &Services, asker: Asker) -> store::Result<Option<DateTime<Utc>>> {
    let requests = pages::requests_until_served(&page_reads::open(&services.db).await?, asker);
    let (Some(requests), Some(lodestone)) = (requests, &services.lodestone) else {
        return Ok(None);
    };
    let each =
        Duration::from_secs_f64(1.0 / lodestone.settings.requests_per_second).max(ROUND_TRIP);
    let from = lodestone_health::load(&services.db).await?.paused_until.unwrap_or_else(clock::now);
    Ok(Some(schedule::after(from, each * (requests + requests / MAX_JUMPS))))
}

impl Reader<'_> {
    /// Makes one request, and takes in what comes back.
    async fn read(&mut self, page: &Page, is_routine: bool) -> store::Result<()> {
        let db = self.db;
        let settings = &self.lodestone.settings;
        let progress = match self.partly_read.remove(page) {
            Some(progress) => progress,
            None => (ListRead::default(), store::db::clock::read(db).await?),
        };
        let answer = self.lodestone.read(page, progress.0.next_page()).await;
        let mut requests = page_reads::open(db).await?;
        requests.retain(|request| request.is_met_by(page, progress.1));
        // A stranger's lookup stores nothing about a character.
        let is_for_facts = is_routine || requests.iter().any(|request| request.character.is_some());
        let failure = match answer {
            Ok(content) => return self.take_in(content, progress, &requests, is_for_facts).await,
            Err(failure) => failure,
        };
        let is_pause = pauses::note(db, settings, &failure).await?;
        // A page keeps its place through a pause, unless it may be the cause of it.
        let may_be_at_fault = !is_pause || matches!(failure.trouble, LodestoneTrouble::Request(_));
        let ago = settings.profile_interval.saturating_sub(PROFILE_RETRY);
        match *page {
            Page::Profile(id) if may_be_at_fault && is_for_facts => {
                profiles::note_failure(db, id, &requests, Some(ago)).await?
            }
            Page::Achievements(id) if may_be_at_fault => {
                achievements::note_failure(db, id, ago).await?
            }
            Page::Company(id) if may_be_at_fault => member_lists::record_tag(db, id, None).await?,
            Page::MemberList(id) => self.list_failed(id, &failure.trouble).await?,
            _ => {}
        }
        page_reads::go_on(db, &requests, page).await?;
        requests.retain(|request| !is_pause || may_be_at_fault && request.failures + 1 >= ATTEMPTS);
        answers::give(db, &requests, &Err(Unfound::Trouble(failure.trouble))).await
    }

    async fn take_in(
        &mut self,
        content: Content,
        progress: Progress,
        requests: &[PageRequest],
        is_for_facts: bool,
    ) -> store::Result<()> {
        let db = self.db;
        lodestone_health::note_answer(db).await?;
        match content {
            Content::Profile(id, verdict) => {
                let answer = verdict.answer();
                if answer.is_ok() {
                    lodestone_health::note_found(db).await?;
                }
                match is_for_facts {
                    true => super::profiles::record(db, id, *verdict, requests).await,
                    false => answers::give(db, requests, &answer).await,
                }
            }
            Content::Achievements(id, read) => {
                super::profiles::record_achievements(db, id, &read, requests).await
            }
            Content::Search(Some(next)) => page_reads::go_on(db, requests, &next).await,
            Content::Search(None) => answers::give(db, requests, &Err(Unfound::NoSuchName)).await,
            Content::Tag(id, tag) => {
                member_lists::record_tag(db, id, Some(&tag)).await?;
                answers::give(db, requests, &Ok(None)).await
            }
            Content::ListPage(id, page) => self.take_list_page(id, page, progress, requests).await,
        }
    }

    async fn take_list_page(
        &mut self,
        id: CompanyId,
        page: ListPage,
        (mut read, began): Progress,
        requests: &[PageRequest],
    ) -> store::Result<()> {
        let trouble = match read.add(page) {
            Ok(None) => {
                self.partly_read.insert(Page::MemberList(id), (read, began));
                return Ok(());
            }
            Ok(Some(list)) if self.may_be_torn(&list).await? => LodestoneTrouble::ListShifted,
            Ok(Some(list)) => {
                let Err(error) =
                    member_lists::record(self.db, &self.lodestone.settings, &list, began).await
                else {
                    return answers::give(self.db, requests, &Ok(None)).await;
                };
                // It backs off like any other, or it would be picked first again and again.
                tracing::warn!(company = %id, %error, "a member list could not be stored");
                LodestoneTrouble::Unreadable
            }
            Err(trouble) => trouble,
        };
        self.list_failed(id, &trouble).await?;
        answers::give(self.db, requests, &Err(Unfound::Trouble(trouble))).await
    }

    /// Whether a rank may have been renamed between two pages. A list with a new rank is read once more.
    async fn may_be_torn(&self, list: &MemberList) -> store::Result<bool> {
        let stored = companies::load(self.db, list.company.id).await?;
        let Some(stored) = stored.filter(|stored| stored.read_at.is_some() && stored.failures == 0)
        else {
            return Ok(false);
        };
        Ok(list.members.len() > ROWS_PER_PAGE
            && list.members.iter().any(|(_, rank)| !stored.ranks.contains(rank)))
    }

    async fn list_failed(&self, id: CompanyId, trouble: &LodestoneTrouble) -> store::Result<()> {
        tracing::info!(company = %id, cause = trouble.label(), "a member list was not read; nothing changes");
        let mut tx = Tx::begin(self.db).await?;
        if !tx.lock_companies([id]).await? {
            return Ok(());
        }
        let failures = companies::load(tx.db(), id).await?.map_or(0, |stored| stored.failures);
        let retry_in = back_off(FIRST_RETRY, failures, self.lodestone.settings.roster_interval);
        companies::note_failure(tx.db(), id, trouble, retry_in).await?;
        if matches!(trouble, LodestoneTrouble::NoSuchCompany) {
            alerts::raise_gone(&mut tx, id).await?;
        }
        tx.commit().await
    }
}
