//! A stand-in for the Lodestone. Its pages are our own writing, with the real site's class names.

mod pages;
mod state;

use std::{
    sync::{Arc, Mutex, MutexGuard},
    time::Duration,
};

use state::{Company, Profile, State};
pub use state::{Outage, Visibility};

use crate::{
    Character, World,
    http::{Server, Traffic},
    provider::sample_name,
    sync::lock,
};

/// A handle to a running Lodestone, which stops with the last handle.
#[derive(Clone)]
pub struct Lodestone {
    state: Arc<Mutex<State>>,
    server: Arc<Server>,
}

impl Lodestone {
    /// Starts one on the current runtime. A page takes 300 ms to arrive.
    pub async fn start() -> Self {
        let (server, state) = Server::start(|_, _| (Arc::default(), axum::Router::new())).await;
        server.traffic.begin_with_round_trip(Duration::from_millis(300));
        Self { state, server: Arc::new(server) }
    }

    /// Forgets every character and company.
    pub fn start_over(&self) {
        *self.state() = State::default();
        self.traffic().clear();
    }

    fn state(&self) -> MutexGuard<'_, State> {
        lock(&self.state)
    }

    /// The origin, without a trailing slash.
    pub fn url(&self) -> String {
        format!("http://{}", self.server.address)
    }

    /// The request log, and faults.
    pub fn traffic(&self) -> &Traffic {
        &self.server.traffic
    }

    /// Has every page answered with this, or with `None` as usual again.
    pub fn set_outage(&self, outage: Option<Outage>) {
        self.state().outage = outage;
    }

    /// Passes each page through `edit` before it is sent.
    pub fn rewrite_pages(&self, edit: fn(String) -> String) {
        self.state().rewrite = Some(edit);
    }

    /// Gives a character a public profile, in no company and with Gladiator at level 1.
    pub fn add_character(&self, character: &Character) {
        self.state().profiles.insert(character.lodestone_id, Profile::new(character.clone()));
    }

    /// Removes a character from the game.
    pub fn delete_character(&self, id: u64) {
        self.leave(id);
        self.state().profiles.remove(&id);
    }

    /// Moves a character to another world. It stays in its company, which a test may want.
    pub fn transfer(&self, id: u64, world: impl Into<World>) {
        self.state().profile(id).character.world = world.into();
    }

    /// Gives a character another name.
    pub fn rename(&self, id: u64, name: &str) {
        self.state().profile(id).character.name = name.to_owned();
    }

    /// Saves a bio. Each line break becomes a `<br>`.
    pub fn set_bio(&self, id: u64, bio: &str) {
        self.state().profile(id).bio = bio.to_owned();
    }

    /// Sets who may see a profile.
    pub fn set_visibility(&self, id: u64, visibility: Visibility) {
        self.state().profile(id).visibility = visibility;
    }

    /// Who may see a profile.
    pub fn visibility(&self, id: u64) -> Visibility {
        self.state().profile(id).visibility
    }

    /// Sets a level, under the label that the site uses, such as `Paladin / Gladiator`.
    pub fn set_level(&self, id: u64, job: &str, level: u8) {
        self.state().profile(id).levels.insert(job.to_owned(), level);
    }

    /// Has a character wear a title, or none.
    pub fn set_title(&self, id: u64, title: Option<&str>) {
        self.state().profile(id).title = title.map(String::from);
    }

    /// Gives a character battle achievements.
    pub fn earn(&self, id: u64, achievements: &[u32]) {
        self.state().profile(id).achievements.extend(achievements);
    }

    /// Sets who may see a character's achievements. As on the real site, at first nobody may.
    pub fn set_achievements_visibility(&self, id: u64, visibility: Visibility) {
        self.state().profile(id).achievements_visibility = visibility;
    }

    /// Founds a company with no members, and returns its ID. Like the real ones, that is above 2^63.
    pub fn add_company(&self, name: &str, tag: &str) -> u64 {
        let mut state = self.state();
        let id = 9_231_112_598_700_000_001 + state.next_number();
        state
            .companies
            .insert(id, Company { name: name.into(), tag: tag.into(), members: Vec::new() });
        id
    }

    /// Gives a company another name.
    pub fn rename_company(&self, company: u64, name: &str) {
        self.state().company(company).name = name.to_owned();
    }

    /// Ends a company, so that its pages are gone.
    pub fn disband(&self, company: u64) {
        let mut state = self.state();
        for (id, _) in state.companies.remove(&company).expect("a company").members {
            state.profile(id).company = None;
        }
    }

    /// Puts a character in a company with this rank, and takes it out of any other.
    pub fn join(&self, id: u64, company: u64, rank: &str) {
        self.leave(id);
        let mut state = self.state();
        state.profile(id).company = Some(company);
        state.company(company).members.push((id, rank.to_owned()));
    }

    /// Takes a character out of its company.
    pub fn leave(&self, id: u64) {
        self.drop_from_list(id);
        self.state().profile(id).company = None;
    }

    /// Leaves a character off its company's list while its profile still names the company.
    pub fn drop_from_list(&self, id: u64) {
        let mut state = self.state();
        if let Some(company) = state.profile(id).company {
            state.company(company).members.retain(|(member, _)| *member != id);
        }
    }

    /// A character's rank, if it is on its company's list.
    pub fn rank(&self, id: u64) -> Option<String> {
        let mut state = self.state();
        let company = state.profile(id).company?;
        let members = &state.company(company).members;
        members.iter().find(|(member, _)| *member == id).map(|(_, rank)| rank.clone())
    }

    /// Puts a company's list in the order of these ranks, as the real one is in the order of its own.
    pub fn sort_list(&self, company: u64, ranks: &[&str]) {
        let place = |rank: &str| ranks.iter().position(|it| *it == rank).unwrap_or(ranks.len());
        self.state().company(company).members.sort_by_key(|(_, rank)| place(rank));
    }

    /// Gives everyone who holds a rank its new name.
    pub fn rename_rank(&self, company: u64, from: &str, to: &str) {
        let mut state = self.state();
        for (_, rank) in state.company(company).members.iter_mut().filter(|(_, it)| it == from) {
            *rank = to.to_owned();
        }
    }

    /// Fills a company with characters that nobody has verified.
    pub fn add_sample_members(&self, company: u64, count: usize, rank: &str) {
        for _ in 0..count {
            let number = self.state().next_number();
            let character = Character::new(50_000_000 + number, &sample_name(number), "Balmung");
            self.add_character(&character);
            self.join(character.lodestone_id, company, rank);
        }
    }
}
