//! A server's rules: who earns which role.

use std::collections::BTreeSet;

use chrono::{DateTime, Utc};
use serde::{Deserialize, Serialize};

use super::{
    Character, Company, CompanyId, Doubt, NotMetReason, Region, RoleId, Truth,
    clears::{self, ClearId, ClearKind},
    company::Sighting,
    details::Details,
    game_jobs,
    worlds::{self, same_name},
};
use crate::domain::clock;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rule {
    pub id: i64,
    pub requirement: Requirement,
    pub role: RoleId,
    /// The owner has let it give a role with Manage Roles or Manage Server.
    pub trusted: bool,
    pub made_at: DateTime<Utc>,
}

/// Which facts of a character a rule is tested on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Evidence {
    /// What is known now. A role is given only on this.
    Current,
    /// The same, but a fact that is unknown has the value that was last seen, and one that was never
    /// seen is lacking. The answer stays unknown only while a page that it needs is still to be read.
    LastSeen,
}

impl Rule {
    /// A rule that is not stored yet.
    pub fn new(requirement: impl Into<Requirement>, role: RoleId) -> Self {
        Self { id: 0, requirement: requirement.into(), role, trusted: false, made_at: clock::now() }
    }

    /// Whether it gives this role to the members who meet this, however that is written.
    pub fn is_same_as(&self, role: RoleId, requirement: &Requirement) -> bool {
        self.role == role && self.requirement.is_same_as(requirement)
    }

    /// As the log stores them.
    pub fn for_log(rules: &[Self]) -> Vec<(RoleId, Requirement)> {
        rules.iter().map(|rule| (rule.role, rule.requirement.clone())).collect()
    }

    /// Whether a member with these characters meets the rule, leaving aside its `unless`.
    pub fn test(&self, characters: &[Character], evidence: Evidence) -> Truth {
        let any_meets = |conditions: &[Condition]| {
            Truth::any(characters.iter().map(|character| {
                let test = |condition| self.test_condition(condition, character, evidence);
                Truth::all(conditions.iter().map(test))
            }))
        };
        match self.requirement.own() {
            Requirement::NoCharacter => {
                Truth::met_if(characters.is_empty(), NotMetReason::Verified)
            }
            _ if characters.is_empty() => Truth::NotMet(NotMetReason::NoCharacter),
            Requirement::Outside(conditions) => any_meets(conditions).negated(),
            Requirement::Guest(companies) => {
                let is_in = |&id| {
                    let company = Company { id, name: String::new() };
                    any_meets(&[Condition::Company { company, rank: None }])
                };
                Truth::any(companies.iter().map(is_in)).negated()
            }
            own => any_meets(own.conditions()),
        }
    }

    pub fn test_condition(
        &self,
        condition: &Condition,
        character: &Character,
        evidence: Evidence,
    ) -> Truth {
        let details = &character.details;
        // A character is read when it is shown. For a rule that came later, it waits for its turn.
        let is_read_coming = details.being_read || details.shown_at < self.made_at;
        match condition.test(character, self.made_at) {
            Truth::Unknown(doubt) if evidence == Evidence::LastSeen => {
                if condition.was_last_met(details) {
                    Truth::Met
                } else if doubt.is_unread_page() && is_read_coming {
                    Truth::Unknown(doubt)
                } else {
                    Truth::NotMet(NotMetReason::NotSeen)
                }
            }
            truth => truth,
        }
    }

    /// Whether it asks for a clear that the character is not known to have.
    pub fn awaits_clear(&self, character: &Character) -> bool {
        self.requirement.conditions().iter().any(|condition| {
            !condition.clears().is_empty() && !condition.test(character, self.made_at).is_met()
        })
    }

    /// Gives each guest rule the companies that the others name.
    pub fn resolve_guests(rules: &mut [Self]) {
        let named = rules.iter().filter_map(|rule| rule.requirement.company());
        let named: BTreeSet<_> = named.map(|(company, _)| company.id).collect();
        for rule in rules {
            if let Requirement::Guest(companies) = &mut rule.requirement {
                companies.clone_from(&named);
            }
        }
    }
}

/// What a rule asks of the characters that a member shows. It is stored as JSON.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Requirement {
    NoCharacter,
    /// One character meets all of these. With no conditions, any character does.
    Character(Vec<Condition>),
    /// The member shows a character, and none that meets all of these.
    Outside(Vec<Condition>),
    /// The member shows a character, and none in these companies: those that the server's rules name.
    Guest(#[serde(skip)] BTreeSet<CompanyId>),
    /// The member meets this, and none of that role's rules, each taken without its own `Unless`. Only a
    /// `Policy` can tell the second, so all here goes by the first.
    Unless(Box<Self>, RoleId),
}

/// One thing that a character must be.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Condition {
    Region(Region),
    Datacenter(String),
    World(String),
    Company {
        company: Company,
        rank: Option<String>,
    },
    /// At least this level in the job, or with `None` in any combat job.
    Level {
        job: Option<String>,
        at_least: u8,
    },
    Clear(ClearId),
    /// At least so many.
    Ultimates(u8),
}

impl Condition {
    fn test(&self, character: &Character, rule_made_at: DateTime<Utc>) -> Truth {
        let here = |is_here| Truth::met_if(is_here, NotMetReason::Elsewhere);
        match self {
            Self::Region(wanted) => match character.known_region() {
                Some(region) => here(region == *wanted),
                None => Truth::Unknown(Doubt::UnknownRegion),
            },
            Self::Datacenter(name) => here(same_name(&character.datacenter, name)),
            Self::World(name) => here(same_name(&character.world, name)),
            Self::Company { company, rank } => character.details.is_in(company.id, rank.as_deref()),
            Self::Level { job, at_least } => character.details.has_level(job.as_deref(), *at_least),
            Self::Clear(id) => character.details.has_clears(1, [*id], rule_made_at),
            Self::Ultimates(at_least) => {
                character.details.has_clears((*at_least).into(), self.clears(), rule_made_at)
            }
        }
    }

    /// For a condition whose answer is unknown now.
    fn was_last_met(&self, details: &Details) -> bool {
        match self {
            Self::Region(wanted) => details.last_region == Some(*wanted),
            Self::Company { company, rank } => details.was_last_in(company.id, rank.as_deref()),
            // A place is always known, and a level or a clear that was seen stays met.
            Self::Datacenter(_)
            | Self::World(_)
            | Self::Level { .. }
            | Self::Clear(_)
            | Self::Ultimates(_) => false,
        }
    }

    /// Whether every character that meets this meets the `wider` one too.
    fn implies(&self, wider: &Self) -> bool {
        match (self, wider) {
            (Self::World(own), Self::World(other))
            | (Self::Datacenter(own), Self::Datacenter(other)) => same_name(own, other),
            (Self::World(name), Self::Datacenter(other)) => {
                worlds::world(name).is_some_and(|world| same_name(world.datacenter, other))
            }
            (Self::World(name), Self::Region(other)) => {
                worlds::world(name).is_some_and(|world| world.region == *other)
            }
            (Self::Datacenter(name), Self::Region(other)) => {
                Region::of_datacenter(name) == Some(*other)
            }
            (
                Self::Company { company, rank },
                Self::Company { company: other, rank: other_rank },
            ) => {
                let has_rank =
                    |other: &str| rank.as_deref().is_some_and(|own| same_name(own, other));
                company.id == other.id && other_rank.as_deref().is_none_or(has_rank)
            }
            (Self::Level { job, at_least }, Self::Level { job: other_job, at_least: other }) => {
                let is_any_combat_job =
                    other_job.is_none() && job.as_deref().is_none_or(game_jobs::is_combat);
                at_least >= other && (job == other_job || is_any_combat_job)
            }
            (Self::Ultimates(own), Self::Ultimates(other)) => own >= other,
            (Self::Clear(id), Self::Ultimates(1)) => wider.clears().contains(id),
            _ => self == wider,
        }
    }

    /// The clears that it asks about.
    fn clears(&self) -> Vec<ClearId> {
        match self {
            Self::Clear(id) => vec![*id],
            Self::Ultimates(_) => clears::of_kind(ClearKind::Ultimate).collect(),
            _ => Vec::new(),
        }
    }

    fn order(&self) -> Order<'_> {
        match self {
            Self::Region(region) => {
                Order::Region(Region::ALL.iter().position(|known| known == region))
            }
            Self::Datacenter(name) => Order::Datacenter(name),
            Self::World(name) => Order::World(name),
            Self::Company { company, rank: None } => Order::Company(&company.name),
            Self::Company { rank: Some(rank), .. } => Order::Rank(rank),
            Self::Level { job, at_least } => Order::Level(*at_least, job.as_deref()),
            Self::Clear(id) => Order::Clear(*id),
            Self::Ultimates(at_least) => Order::Ultimates(*at_least),
        }
    }
}

/// The order in which roles are given and rules are listed. Conditions go from wide to narrow.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub enum Order<'a> {
    Verified,
    Unverified,
    Guest,
    Outside,
    Region(Option<usize>),
    Datacenter(&'a str),
    World(&'a str),
    Company(&'a str),
    Rank(&'a str),
    Level(u8, Option<&'a str>),
    Clear(ClearId),
    Ultimates(u8),
}

impl Requirement {
    pub const VERIFIED: Self = Self::Character(Vec::new());

    /// Whether every member who meets the `narrower` one meets this too.
    pub fn covers(&self, narrower: &Self) -> bool {
        let implies = |narrow: &[Condition], wide: &[Condition]| {
            wide.iter().all(|wide| narrow.iter().any(|narrow| narrow.implies(wide)))
        };
        let covers_own = match (self.own(), narrower.own()) {
            (Self::Character(wide), Self::Character(narrow)) => implies(narrow, wide),
            (Self::Outside(wide), Self::Outside(narrow)) => implies(wide, narrow),
            (Self::Character(wide), Self::Outside(_) | Self::Guest(_)) => wide.is_empty(),
            (Self::Guest(_), Self::Guest(_)) | (Self::NoCharacter, Self::NoCharacter) => true,
            _ => false,
        };
        covers_own && self.superseded_by().is_none_or(|role| narrower.superseded_by() == Some(role))
    }

    /// Whether the same members meet both, however they are written.
    pub fn is_same_as(&self, other: &Self) -> bool {
        self.covers(other) && other.covers(self)
    }

    pub fn unless(self, role: Option<RoleId>) -> Self {
        role.into_iter().fold(self, |own, role| Self::Unless(own.into(), role))
    }

    /// Without its `Unless`.
    pub fn own(&self) -> &Self {
        if let Self::Unless(own, _) = self { own } else { self }
    }

    pub fn superseded_by(&self) -> Option<RoleId> {
        if let Self::Unless(_, role) = self { Some(*role) } else { None }
    }

    pub fn conditions(&self) -> &[Condition] {
        match self {
            Self::Unless(own, _) => own.conditions(),
            Self::NoCharacter | Self::Guest(_) => &[],
            Self::Character(conditions) | Self::Outside(conditions) => conditions,
        }
    }

    pub fn conditions_mut(&mut self) -> &mut [Condition] {
        match self {
            Self::Unless(own, _) => own.conditions_mut(),
            Self::NoCharacter | Self::Guest(_) => &mut [],
            Self::Character(conditions) | Self::Outside(conditions) => conditions,
        }
    }

    /// The company that it names, and the rank.
    pub fn company(&self) -> Option<(&Company, Option<&str>)> {
        self.conditions().iter().find_map(|condition| match condition {
            Condition::Company { company, rank } => Some((company, rank.as_deref())),
            _ => None,
        })
    }

    /// Whether what was seen in a company's list bears on it.
    pub fn is_touched_by(&self, id: CompanyId, sighting: &Sighting) -> bool {
        self.company().is_some_and(|(company, rank)| match sighting {
            _ if company.id != id => false,
            Sighting::RankRenamed { from, .. } => rank.is_some_and(|rank| same_name(rank, from)),
            Sighting::Gone | Sighting::ManyLeft => true,
        })
    }

    /// Whether it asks only if a member is verified. Any character answers that, whichever count.
    pub fn is_door(&self) -> bool {
        [Self::VERIFIED, Self::NoCharacter].contains(self)
    }

    /// Whether it is met by the lack of some character.
    pub fn is_negated(&self) -> bool {
        matches!(self.own(), Self::Outside(_) | Self::Guest(_))
    }

    /// Whether only the holders of one rank in one company can meet it.
    pub fn is_for_a_rank(&self) -> bool {
        !self.is_negated() && self.company().is_some_and(|(_, rank)| rank.is_some())
    }

    pub fn needs_levels(&self) -> bool {
        self.conditions().iter().any(|condition| matches!(condition, Condition::Level { .. }))
    }

    /// The clears that it asks about.
    pub fn clears(&self) -> BTreeSet<ClearId> {
        self.conditions().iter().flat_map(Condition::clears).collect()
    }

    pub fn needs_lodestone(&self) -> bool {
        matches!(self, Self::Guest(_))
            || self.company().is_some()
            || self.needs_levels()
            || !self.clears().is_empty()
    }

    /// That of its narrowest condition.
    pub fn order(&self) -> Order<'_> {
        match self {
            Self::Unless(own, _) => own.order(),
            Self::NoCharacter => Order::Unverified,
            Self::Guest(_) => Order::Guest,
            Self::Outside(_) => Order::Outside,
            Self::Character(conditions) => {
                conditions.iter().map(Condition::order).max().unwrap_or(Order::Verified)
            }
        }
    }
}

impl From<Condition> for Requirement {
    fn from(condition: Condition) -> Self {
        Self::Character(vec![condition])
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn all_conditions_must_hold_for_one_character() {
        let place = |world: &str, region| Character { region, ..Character::sample(world) };
        let requirement = Requirement::Character(vec![
            Condition::Region(Region::Europe),
            Condition::World("Innocence".into()),
        ]);
        let rule = Rule::new(requirement, RoleId(1));
        let europe = Some(Region::Europe);
        let japan = Some(Region::Japan);
        for (characters, expected) in [
            (vec![], Truth::NotMet(NotMetReason::NoCharacter)),
            (vec![place("Innocence", europe)], Truth::Met),
            (
                vec![place("Innocence", japan), place("Odin", europe)],
                Truth::NotMet(NotMetReason::Elsewhere),
            ),
            (
                vec![place("Innocence", None), place("Odin", europe)],
                Truth::Unknown(Doubt::UnknownRegion),
            ),
            (vec![place("Odin", None)], Truth::NotMet(NotMetReason::Elsewhere)),
            (vec![place("Innocence", None), place("Innocence", europe)], Truth::Met),
        ] {
            assert_eq!(rule.test(&characters, Evidence::Current), expected, "{characters:?}");
        }
    }
}
