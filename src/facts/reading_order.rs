//! Which page of the Lodestone is read next: one that somebody waits for, a job's, or a routine one.

use std::time::Duration;

use chrono::{DateTime, Utc};

use crate::{
    domain::{
        LodestoneId, clock,
        pages::{Page, in_turn},
        schedule,
    },
    lodestone::Settings,
    store::{
        self, Pool, Tx,
        lodestone::{achievements, companies, page_reads, profiles},
    },
};

/// An idle job looks again this soon, for work that nothing has told it of.
const LOOK_AGAIN: Duration = Duration::from_secs(60);
/// After this many requests for people who wait, one goes to other work, if there is any.
pub const MAX_JUMPS: u32 = 3;
/// How many profiles are weighed at once. Nobody waits for more than one such batch.
const BATCH: i64 = 500;

pub enum Routine {
    Due(Page),
    NotBefore(DateTime<Utc>),
}

pub struct Order<'a> {
    db: &'a Pool,
    settings: &'a Settings,
    /// The requests in a row for people who wait.
    jumps: u32,
    /// Jobs and routine reads take turns for the rest, and among those lists, profiles and achievements do.
    jobs_turn: bool,
    routine_turn: usize,
}

impl<'a> Order<'a> {
    pub fn new(db: &'a Pool, settings: &'a Settings) -> Self {
        Self { db, settings, jumps: 0, jobs_turn: true, routine_turn: 0 }
    }

    /// Picks the next request and counts it as made. Says too whether it is routine.
    pub async fn take(
        &mut self,
        mut partly_read: Vec<Page>,
    ) -> store::Result<Option<(Page, bool)>> {
        let requests = page_reads::open(self.db).await?;
        let [awaited, of_job] =
            [true, false].map(|urgent| in_turn(&requests, urgent).first().copied());
        let ahead =
            awaited.filter(|_| self.jumps < MAX_JUMPS).or(of_job.filter(|_| self.jobs_turn));
        partly_read.retain(|page| requests.iter().all(|request| request.page != *page));
        if ahead.is_none()
            && let Routine::Due(page) = self.routine(&partly_read).await?
        {
            (self.jumps, self.jobs_turn) = (0, true);
            self.routine_turn = match page {
                Page::Profile(_) => 2,
                Page::Achievements(_) => 0,
                _ => 1,
            };
            return Ok(Some((page, true)));
        }
        let Some(request) = ahead.or(of_job).or(awaited) else { return Ok(None) };
        self.jumps = if request.urgent { self.jumps.saturating_add(1) } else { 0 };
        self.jobs_turn &= request.urgent;
        // A search and the profile that it leads to are one turn of a member's.
        page_reads::note_sent(self.db, request, !matches!(request.page, Page::Search { .. }))
            .await?;
        Ok(Some((request.page.clone(), false)))
    }

    pub async fn routine(&self, partly_read: &[Page]) -> store::Result<Routine> {
        if let Some(page) = partly_read.first() {
            return Ok(Routine::Due(page.clone()));
        }
        if let Some(id) = companies::tag_due(self.db, self.settings.profile_interval).await? {
            return Ok(Routine::Due(Page::Company(id)));
        }
        let list = match companies::next_due(self.db).await? {
            Some((id, at)) => Routine::at(at, Page::MemberList(id)),
            None => Routine::idle(),
        };
        let mut all = [list, self.next_profile().await?, self.next_achievements().await?];
        all.rotate_left(self.routine_turn);
        let time = |routine: &Routine| {
            if let Routine::NotBefore(time) = routine { Some(*time) } else { None }
        };
        Ok(all.into_iter().min_by_key(time).unwrap_or_else(Routine::idle))
    }

    /// Sets aside those ahead of it that no rule awaits.
    async fn next_achievements(&self) -> store::Result<Routine> {
        for limit in [1, BATCH] {
            let mut oldest = achievements::longest_unread(self.db, limit).await?;
            if oldest.is_empty() {
                return Ok(Routine::idle());
            }
            let ids: Vec<_> = oldest.iter().map(|candidate| candidate.id).collect();
            let awaited = achievements::awaited(&mut *self.db.acquire().await?, &ids).await?;
            let next = oldest
                .extract_if(.., |profile| awaited.contains(&profile.id))
                .min_by_key(|profile| profile.checked_at);
            if !oldest.is_empty() {
                let unused: Vec<_> = oldest.iter().map(|candidate| candidate.id).collect();
                achievements::set_aside(self.db, &unused).await?;
            }
            if let Some(next) = next {
                let at = schedule::after(next.checked_at, self.settings.profile_interval);
                return Ok(Routine::at(at, Page::Achievements(next.id)));
            }
        }
        Ok(Routine::NotBefore(clock::now()))
    }

    /// Sets aside the unused profiles ahead of it. Their levels go, since they would grow old.
    async fn next_profile(&self) -> store::Result<Routine> {
        for limit in [1, BATCH] {
            let mut oldest = profiles::longest_unread(self.db, limit).await?;
            let rest = oldest
                .split_off(oldest.iter().take_while(|candidate| !candidate.uses.any()).count());
            if !oldest.is_empty() {
                let unused: Vec<_> = oldest.iter().map(|candidate| candidate.id).collect();
                profiles::set_aside(self.db, &unused).await?;
            }
            if let Some(next) = rest.first() {
                let at = schedule::after(next.checked_at, self.settings.profile_interval);
                return Ok(Routine::at(at, Page::Profile(next.id)));
            } else if oldest.is_empty() {
                return Ok(Routine::idle());
            }
        }
        Ok(Routine::NotBefore(clock::now()))
    }
}

impl Routine {
    fn at(time: DateTime<Utc>, page: Page) -> Self {
        let now = clock::now();
        if time <= now { Self::Due(page) } else { Self::NotBefore(time.min(now + LOOK_AGAIN)) }
    }

    fn idle() -> Self {
        Self::NotBefore(clock::now() + LOOK_AGAIN)
    }
}

/// Takes back up the profiles and achievements that were set aside and have a use, in case it has been missed.
pub async fn review_unused_profiles(db: &Pool) -> store::Result<()> {
    achievements::review(&mut *db.acquire().await?).await?;
    let mut batch = profiles::aside(db, LodestoneId(0), BATCH).await?;
    while let Some(last) = batch.last().map(|profile| profile.id) {
        for used in batch.iter().filter(|profile| profile.uses.any()) {
            let mut tx = Tx::for_characters(db, &[used.id], None).await?;
            profiles::reconsider(&mut tx, &[used.id], false).await?;
            tx.commit().await?;
        }
        batch = profiles::aside(db, last, BATCH).await?;
    }
    Ok(())
}
