//! What only the Lodestone says of a character: its Free Company, rank and levels.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::{Company, CompanyId, Truth, game_jobs, worlds::same_name};

/// Each fact keeps its last value when it can no longer be read.
#[derive(Clone, Debug, Default, PartialEq, Eq, Deserialize)]
pub struct Details {
    /// `None` until it has been seen in public.
    pub profile: Option<Profile>,
    /// From member lists, the current one first. A character that is changing company has two.
    pub memberships: Vec<Membership>,
    /// Somebody is waiting for a read.
    pub being_read: bool,
    /// It is in the server on the word of its staff, and no proof.
    pub vouched: bool,
}

/// It is stored as JSON.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Profile {
    pub company: Option<Company>,
    /// By job. One that is locked has 0.
    pub levels: BTreeMap<String, u8>,
}

#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
pub struct Membership {
    pub company: Company,
    pub tag: Option<String>,
    pub rank: String,
    /// False for one that may have ended.
    pub current: bool,
    /// A rule of the server names the company. Any other's rank is a stranger's text, and is not shown.
    pub named: bool,
}

impl Details {
    /// For showing what a nickname template does.
    pub fn sample() -> Self {
        let company = Company { id: CompanyId::default(), name: "Sample Company".into() };
        let membership = Membership {
            company,
            tag: Some("SMPL".into()),
            rank: "Member".into(),
            current: true,
            named: true,
        };
        Self { memberships: vec![membership], ..Self::default() }
    }

    /// The membership whose rank and tag the server may use.
    pub fn membership(&self) -> Option<&Membership> {
        self.memberships.iter().find(|it| it.named)
    }

    /// The company to show, with the rank if there is one to show.
    pub fn company(&self) -> Option<(&Company, Option<&str>)> {
        match self.membership() {
            Some(listed) => Some((&listed.company, Some(&listed.rank))),
            None => Some((self.profile.as_ref()?.company.as_ref()?, None)),
        }
    }

    /// As they were before any membership came into doubt.
    pub fn as_last_seen(&self) -> Self {
        let memberships =
            self.memberships.iter().map(|it| Membership { current: true, ..it.clone() });
        Self { memberships: memberships.collect(), ..self.clone() }
    }

    /// Whether the character is in a company whose list is read, and holds the rank. The list decides
    /// who is. Who is not also takes a profile or another list, since a private character may be left off.
    pub fn is_in(&self, company: CompanyId, rank: Option<&str>) -> Truth {
        let fits =
            |it: &Membership| match (rank.is_none_or(|rank| same_name(rank, &it.rank)), it.current)
            {
                (true, false) => Truth::Unknown,
                (fits, _) => fits.into(),
            };
        let mut rows = self.memberships.iter().filter(|it| it.company.id == company).peekable();
        if rows.peek().is_some() {
            return Truth::any(rows.map(fits));
        }
        let is_elsewhere = match &self.profile {
            Some(profile) => profile.company.as_ref().is_none_or(|named| named.id != company),
            None => !self.being_read && self.memberships.iter().any(|it| it.current),
        };
        if is_elsewhere { Truth::NotMet } else { Truth::Unknown }
    }

    /// Whether the job, or with `None` any combat job, has at least this level.
    pub fn has_level(&self, job: Option<&str>, at_least: u8) -> Truth {
        let levels = self.profile.iter().flat_map(|profile| &profile.levels);
        let counts = |name: &str| job.map_or(game_jobs::is_combat(name), |job| job == name);
        let highest = levels.filter(|(name, _)| counts(name)).map(|(_, level)| *level).max();
        highest.map_or(Truth::Unknown, |level| (level >= at_least).into())
    }
}
