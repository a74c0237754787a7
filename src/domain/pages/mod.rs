//! The Lodestone's pages, who wants them read, and whose turn it is.

#[cfg(test)]
mod tests;

use std::collections::{BTreeMap, BTreeSet};

use chrono::{DateTime, Utc};
use serde::{Deserialize, Serialize};

use super::{CharacterQuery, CompanyId, LodestoneId, ServerId, UserId};

/// It is stored as JSON.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Page {
    Profile(LodestoneId),
    Achievements(LodestoneId),
    Search {
        name: String,
        world: String,
        number: usize,
    },
    Company(CompanyId),
    /// All its pages, one at each turn.
    MemberList(CompanyId),
}

impl From<&CharacterQuery> for Page {
    fn from(query: &CharacterQuery) -> Self {
        match query.clone() {
            CharacterQuery::Id(id) => Self::Profile(id),
            CharacterQuery::Named { name, world } => Self::Search { name, world, number: 1 },
        }
    }
}

/// Whose turn a read takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Asker {
    pub server: Option<ServerId>,
    pub user: Option<UserId>,
}

impl Asker {
    pub fn new(server: impl Into<Option<ServerId>>, user: UserId) -> Self {
        Self { server: server.into(), user: Some(user) }
    }
}

/// What a page is wanted for, which says how soon.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Need {
    /// Somebody waits for the answer.
    Reply,
    /// The same, and the request counts towards their limit.
    CountedReply,
    /// Somebody waits for this character's facts. It is being read meanwhile.
    Facts(LodestoneId),
    /// It takes turns with the routine reads.
    Job,
}

/// A page that is still to be read for somebody.
#[derive(Clone, Debug)]
pub struct PageRequest {
    pub id: i64,
    pub page: Page,
    pub asker: Asker,
    pub urgent: bool,
    /// The character whose facts wait for it.
    pub character: Option<LodestoneId>,
    pub failures: i32,
    pub created_at: DateTime<Utc>,
    /// When its server and its member last went to the back of the line.
    pub server_turn: DateTime<Utc>,
    pub member_turn: DateTime<Utc>,
}

impl PageRequest {
    /// A read that is under way will do, except for facts: they are wanted since something has changed.
    pub fn is_met_by(&self, page: &Page, began: DateTime<Utc>) -> bool {
        self.page == *page && (self.character.is_none() || self.created_at <= began)
    }
}

/// The order in which wants are served: servers take turns, and so do the members of each.
pub fn in_turn(requests: &[PageRequest], urgent: bool) -> Vec<&PageRequest> {
    let mut line: Vec<_> = requests.iter().filter(|request| request.urgent == urgent).collect();
    line.sort_by_key(|request| request.id);
    deal(deal(line, |request| (request.asker, request.member_turn)), |request| {
        (request.asker.server, request.server_turn)
    })
}

/// Takes one from each group, round after round. The group that has stood in line longest begins.
fn deal<G: Ord>(
    line: Vec<&PageRequest>,
    group: impl Fn(&PageRequest) -> (G, DateTime<Utc>),
) -> Vec<&PageRequest> {
    let mut groups = BTreeMap::new();
    let mut rounds = Vec::new();
    for request in line {
        let (key, turn) = group(request);
        let (count, since) = groups.entry(key).or_insert((0, turn));
        (*count, *since) = (*count + 1, turn.min(*since));
        rounds.push((*count, request));
    }
    rounds.sort_by_cached_key(|(round, request)| (*round, groups[&group(request).0].1));
    rounds.into_iter().map(|(_, request)| request).collect()
}

/// About how many requests it takes until all that the asker waits for is read.
pub fn requests_until_served(requests: &[PageRequest], asker: Asker) -> Option<u32> {
    let line = in_turn(requests, true);
    let last = line.iter().rposition(|request| request.asker == asker)?;
    let requests = |page: &Page| match page {
        Page::Profile(_) | Page::Achievements(_) | Page::Company(_) => 1,
        Page::Search { .. } => 2,
        Page::MemberList(_) => 3,
    };
    Some(
        line[..=last]
            .iter()
            .map(|request| &request.page)
            .collect::<BTreeSet<_>>()
            .into_iter()
            .map(requests)
            .sum(),
    )
}

/// What there is to say for reading a character's profile unasked.
pub struct ProfileUses {
    pub is_requested: bool,
    pub is_shown: bool,
    /// A member list has the character, and agrees with what is stored.
    pub is_listed: bool,
    /// A list has lacked it twice.
    pub is_leaving: bool,
    /// For a rule or a card.
    pub needs_levels: bool,
}

impl ProfileUses {
    pub fn any(&self) -> bool {
        self.is_requested
            || self.is_shown && (!self.is_listed || self.is_leaving || self.needs_levels)
    }
}
