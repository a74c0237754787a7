//! The characters and companies that the stand-in knows.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use crate::Character;

/// Why no page is served.
#[derive(Clone, Copy, Debug)]
pub enum Outage {
    /// The maintenance page, which the real site has sent under several statuses.
    Maintenance(u16),
    /// A bare 403, as for a host that the site refuses.
    Blocked,
    /// A 429 with no `Retry-After`.
    Throttled,
}

/// Who may see a profile.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Visibility {
    /// Everyone.
    Public,
    /// A 200 with only the name and world.
    Private,
    /// A 403 from the site itself.
    Hidden,
    /// A 403 with the character's ordinary frame, and no error page.
    Forbidden,
}

pub(super) struct Profile {
    pub character: Character,
    pub visibility: Visibility,
    pub company: Option<u64>,
    pub levels: BTreeMap<String, u8>,
    pub bio: String,
    pub title: Option<String>,
    pub achievements: BTreeSet<u32>,
    pub achievements_visibility: Visibility,
}

impl Profile {
    pub fn new(character: Character) -> Self {
        let levels =
            [("Gladiator", 1), ("Sage", 0), ("Miner", 0)].map(|(job, level)| (job.into(), level));
        Self {
            character,
            visibility: Visibility::Public,
            company: None,
            levels: levels.into(),
            bio: "-".into(),
            title: None,
            achievements: BTreeSet::new(),
            achievements_visibility: Visibility::Forbidden,
        }
    }
}

pub(super) struct Company {
    pub name: String,
    pub tag: String,
    /// Each with its rank.
    pub members: Vec<(u64, String)>,
}

#[derive(Default)]
pub(super) struct State {
    pub profiles: HashMap<u64, Profile>,
    pub companies: HashMap<u64, Company>,
    pub outage: Option<Outage>,
    pub rewrite: Option<fn(String) -> String>,
    numbers: u64,
}

impl State {
    pub fn next_number(&mut self) -> u64 {
        self.numbers += 1;
        self.numbers - 1
    }

    pub fn profile(&mut self, id: u64) -> &mut Profile {
        self.profiles.get_mut(&id).expect("a character on the Lodestone")
    }

    pub fn company(&mut self, id: u64) -> &mut Company {
        self.companies.get_mut(&id).expect("a company")
    }
}
