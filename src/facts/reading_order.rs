//! Which page of the Lodestone is read next.

use std::time::Duration;

use chrono::{DateTime, Utc};

use crate::{
    domain::{CharacterQuery, CompanyId, LodestoneId, schedule},
    lodestone::Settings,
    store::{
        self, Pool,
        lodestone::{
            character_lookups::{self, LookupId},
            companies,
            profiles::{self, Due},
        },
    },
};

/// An idle job looks again this soon, for work that nothing has told it of.
const LOOK_AGAIN: Duration = Duration::from_secs(60);
/// After this many requests for people who wait, one goes to routine work, if any is due.
const MAX_JUMPS: u32 = 3;

pub enum Task {
    Profile {
        id: LodestoneId,
        wanted: bool,
    },
    Lookup(LookupId, CharacterQuery),
    ListPage(CompanyId),
    Tag(CompanyId),
    /// Nothing is due before this time.
    Idle(DateTime<Utc>),
}

pub struct Order<'a> {
    db: &'a Pool,
    settings: &'a Settings,
    /// Lists and profiles take turns in the background, so that neither can starve the other.
    profiles_turn: bool,
    /// The requests since the last routine one.
    jumps: u32,
}

impl<'a> Order<'a> {
    pub fn new(db: &'a Pool, settings: &'a Settings) -> Self {
        Self { db, settings, profiles_turn: false, jumps: 0 }
    }

    /// Picks the next request, and counts it as made.
    pub async fn take(&mut self, partly_read: &[CompanyId]) -> store::Result<Task> {
        let (task, is_routine) = self.pick(partly_read).await?;
        self.jumps = if is_routine { 0 } else { self.jumps.saturating_add(1) };
        match task {
            Task::Profile { wanted: false, .. } => self.profiles_turn = false,
            Task::ListPage(_) => self.profiles_turn = true,
            _ => {}
        }
        Ok(task)
    }

    /// The next request, and whether it is routine.
    pub async fn pick(&self, partly_read: &[CompanyId]) -> store::Result<(Task, bool)> {
        let (ahead, may_jump) = match self.waited_for().await? {
            Some(task) => (Some(task), MAX_JUMPS),
            None => (self.next_lookup(false).await?, 1),
        };
        Ok(match ahead {
            Some(task) if self.jumps < may_jump => (task, false),
            ahead => match (self.routine(partly_read).await?, ahead) {
                (Task::Idle(_), Some(task)) => (task, false),
                (routine, _) => (routine, true),
            },
        })
    }

    async fn next_lookup(&self, urgent: bool) -> store::Result<Option<Task>> {
        Ok(character_lookups::next(self.db, urgent)
            .await?
            .map(|(id, query)| Task::Lookup(id, query)))
    }

    async fn waited_for(&self) -> store::Result<Option<Task>> {
        if let Some(task) = self.next_lookup(true).await? {
            return Ok(Some(task));
        }
        if let Some(id) = profiles::first_wanted(self.db).await? {
            return Ok(Some(Task::Profile { id, wanted: true }));
        }
        Ok(companies::first_wanted(self.db).await?.map(Task::ListPage))
    }

    async fn routine(&self, partly_read: &[CompanyId]) -> store::Result<Task> {
        let (db, settings) = (self.db, self.settings);
        for id in partly_read {
            if companies::load(db, *id).await?.is_none_or(|company| !company.wanted) {
                return Ok(Task::ListPage(*id));
            }
        }
        if let Some(id) = companies::tag_due(db, settings.profile_interval).await? {
            return Ok(Task::Tag(id));
        }
        let list = companies::next_due(db).await?.map(|(id, at)| (Task::ListPage(id), at));
        let profile = loop {
            match profiles::next_due(db).await? {
                Due::Profile(id, checked_at) => {
                    let at = schedule::after(checked_at, settings.profile_interval);
                    break Some((Task::Profile { id, wanted: false }, at));
                }
                Due::AskAgain => {}
                Due::None => break None,
            }
        };
        let in_turn = if self.profiles_turn { [profile, list] } else { [list, profile] };
        let (now, mut next) = (Utc::now(), schedule::after(Utc::now(), LOOK_AGAIN));
        for (task, at) in in_turn.into_iter().flatten() {
            if at <= now {
                return Ok(task);
            }
            next = next.min(at);
        }
        Ok(Task::Idle(next))
    }
}
