//! Which part of a family of roles an admin means: all, those of one area, or one company's ranks.

use super::create_wording as wording;
use crate::{
    commands::{
        action::RoleFamily,
        error::{CommandError, refusal},
        input,
        invocation::Invocation,
    },
    domain::{
        CompanyId, Condition, Region, Requirement, Rule,
        clears::{self, ClearKind},
        reader::Place,
        worlds,
    },
    text::{quoted, say},
};

/// The one of `within:` and `company:` that goes with the kind.
pub fn scope_option(
    invocation: &Invocation,
    kind: RoleFamily,
    within: Option<String>,
    company: Option<String>,
) -> Result<Option<String>, CommandError> {
    if !of_clears(kind).is_empty() && (within.is_some() || company.is_some()) {
        return Err(refusal(say!(invocation.language, "create-clears-take-no-scope")));
    }
    match (kind == RoleFamily::Ranks, within, company) {
        (true, None, typed @ Some(_)) | (false, typed, None) => Ok(typed),
        _ => Err(refusal(say!(invocation.language, "create-ranks-need-company"))),
    }
}

/// The rule for each role of a family of clears, the newest or highest first.
pub fn of_clears(kind: RoleFamily) -> Vec<Condition> {
    let each = |kind| clears::of_kind(kind).rev().map(Condition::Clear).collect();
    match kind {
        RoleFamily::Ultimates => each(ClearKind::Ultimate),
        RoleFamily::SavageTiers => each(ClearKind::SavageTier),
        RoleFamily::UltimateCounts => (1..=clears::of_kind(ClearKind::Ultimate).count() as u8)
            .rev()
            .map(Condition::Ultimates)
            .collect(),
        RoleFamily::Regions | RoleFamily::Datacenters | RoleFamily::Worlds | RoleFamily::Ranks => {
            Vec::new()
        }
    }
}

pub enum Scope {
    All,
    /// A region or a datacenter.
    Area(&'static str),
    Company(CompanyId),
}

impl Scope {
    pub async fn read(
        invocation: &Invocation,
        kind: RoleFamily,
        typed: Option<&str>,
    ) -> Result<Self, CommandError> {
        let db = &invocation.services.db;
        let language = invocation.language;
        match typed {
            None => Ok(Self::All),
            Some(typed) if kind != RoleFamily::Ranks => area(invocation, typed).map(Self::Area),
            Some(typed) => {
                let id =
                    input::company(db, (invocation.server_id()?, invocation.user), typed).await?;
                id.map(Self::Company).ok_or_else(|| {
                    refusal(say!(language, "company-unreadable", typed = quoted(language, typed)))
                })
            }
        }
    }

    /// The rule for each region, datacenter or world in it.
    pub fn places(&self, kind: RoleFamily) -> Vec<Condition> {
        let is_inside = |world: &&worlds::World| match self {
            Self::All => true,
            Self::Area(area) => [world.datacenter, world.region.name()].contains(area),
            Self::Company(_) => false,
        };
        let condition = |world: &worlds::World| match kind {
            RoleFamily::Regions => Some(Condition::Region(world.region)),
            RoleFamily::Datacenters => Some(Condition::Datacenter(world.datacenter.into())),
            RoleFamily::Worlds => Some(Condition::World(world.name.into())),
            _ => None,
        };
        let mut all: Vec<_> =
            worlds::all().iter().filter(is_inside).filter_map(condition).collect();
        all.dedup();
        all
    }

    /// Whether the rule is one of this family. One with further conditions is not.
    pub fn has(&self, kind: RoleFamily, rule: &Rule) -> bool {
        let Requirement::Character(conditions) = rule.requirement.own() else { return false };
        match (self, kind, &conditions[..]) {
            _ if rule.requirement.superseded_by().is_some()
                && kind != RoleFamily::UltimateCounts =>
            {
                false
            }
            (Self::All, RoleFamily::Regions, [Condition::Region(_)])
            | (Self::All, RoleFamily::Datacenters, [Condition::Datacenter(_)])
            | (Self::All, RoleFamily::Worlds, [Condition::World(_)]) => true,
            (Self::Company(id), _, [Condition::Company { company, rank }]) => {
                company.id == *id && rank.is_some()
            }
            (Self::Area(_), _, [only]) => self.places(kind).contains(only),
            (Self::All, _, [only]) => of_clears(kind).contains(only),
            _ => false,
        }
    }
}

fn area(invocation: &Invocation, typed: &str) -> Result<&'static str, CommandError> {
    let areas = [&worlds::datacenter_names()[..], &Region::ALL.map(Region::name)].concat();
    match input::area(typed) {
        Some(Place::Known(area)) => Ok(area),
        unknown => {
            let nearest = unknown.and_then(|place| worlds::nearest(place.name(), &areas));
            Err(refusal(wording::unknown_area(invocation.language, typed, nearest)))
        }
    }
}
