//! A provider serves a stored copy of each character, which falls behind the game until it is refreshed.

use std::time::{Duration, Instant};

use chrono::{DateTime, TimeDelta, Utc};

use super::{Character, Kind, Provider, World, state::State};
use crate::http::Reply;

/// XIVAuth refuses to refresh a younger copy, through its API and on its site.
const XIVAUTH_MIN_AGE: TimeDelta = TimeDelta::hours(24);

#[derive(Clone, Copy)]
pub(super) struct CopyDates {
    /// When the Lodestone was last read.
    pub refreshed_at: DateTime<Utc>,
    /// What the API reports.
    pub updated_at: DateTime<Utc>,
}

impl CopyDates {
    pub fn both(date: DateTime<Utc>) -> Self {
        Self { refreshed_at: date, updated_at: date }
    }
}

impl Provider {
    /// Moves a character to another world in the game alone. The provider's copy stays as it is.
    pub fn transfer_in_game(&self, lodestone_id: u64, world: impl Into<World>) {
        self.state().in_game_mut(lodestone_id).world = world.into();
    }

    /// Moves a character to another world, and lets the copy follow by this provider's usual route: at
    /// Central Archives its holder refreshes it, and at XIVAuth it is old enough for a client to ask.
    pub fn transfer(&self, lodestone_id: u64, world: impl Into<World>) {
        self.transfer_in_game(lodestone_id, world);
        self.let_copy_follow(lodestone_id);
    }

    /// Gives a character another name, and lets the copy follow as [`transfer`](Self::transfer) does.
    pub fn rename(&self, lodestone_id: u64, name: &str) {
        self.state().in_game_mut(lodestone_id).name = name.to_owned();
        self.let_copy_follow(lodestone_id);
    }

    fn let_copy_follow(&self, lodestone_id: u64) {
        match self.kind() {
            Kind::CentralArchives => self.refresh_on_site(lodestone_id),
            Kind::XivAuth => self.age_copy(lodestone_id, Duration::from_hours(25)),
        }
    }

    /// The holder presses the refresh button on the provider's site.
    pub fn refresh_on_site(&self, lodestone_id: u64) {
        let mut state = self.state();
        if state.may_refresh(lodestone_id) {
            state.refresh_copy(lodestone_id);
        }
    }

    /// Makes a character's copy this old.
    pub fn age_copy(&self, lodestone_id: u64, age: Duration) {
        self.state().copy_dates.insert(lodestone_id, CopyDates::both(Utc::now() - age));
    }
}

impl State {
    /// A character as the game has it, given its copy.
    pub(super) fn in_game(&self, copy: &Character) -> Character {
        let latest = self.ahead_of_copy.get(&copy.lodestone_id).unwrap_or(copy);
        Character { verified_at: copy.verified_at, ..latest.clone() }
    }

    fn in_game_mut(&mut self, lodestone_id: u64) -> &mut Character {
        self.finish_queued_refreshes();
        let copy = self.held(lodestone_id).1.clone();
        self.ahead_of_copy.entry(lodestone_id).or_insert(copy)
    }

    fn may_refresh(&self, lodestone_id: u64) -> bool {
        let age = Utc::now() - self.copy_dates[&lodestone_id].refreshed_at;
        self.kind == Kind::CentralArchives || age >= XIVAUTH_MIN_AGE
    }

    /// Answers `POST /characters/<id>/refresh` for a character that the token may read.
    pub(super) fn queue_refresh(&mut self, lodestone_id: u64) -> Reply {
        if !self.may_refresh(lodestone_id) {
            return Reply::status(204);
        }
        self.queued_refreshes.push((Instant::now() + self.options.refresh_delay, lodestone_id));
        Reply::status(202)
    }

    /// Carries out the queued refreshes whose time has come.
    pub(super) fn finish_queued_refreshes(&mut self) {
        let due = self.queued_refreshes.extract_if(.., |(at, _)| *at <= Instant::now());
        for (_, lodestone_id) in due.collect::<Vec<_>>() {
            self.refresh_copy(lodestone_id);
        }
    }

    fn refresh_copy(&mut self, lodestone_id: u64) {
        let Some((_, copy)) = self.characters.get(&lodestone_id) else { return };
        self.held(lodestone_id).1 = self.in_game(copy);
        self.ahead_of_copy.remove(&lodestone_id);
        let mut dates = CopyDates::both(Utc::now());
        if !self.options.refresh_moves_date {
            dates.updated_at = self.copy_dates[&lodestone_id].updated_at;
        }
        self.copy_dates.insert(lodestone_id, dates);
    }
}
