//! A server's rules: who earns which role.

use std::fmt;

use super::{Character, Region, RoleId, worlds::same_name};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rule {
    pub id: i64,
    pub condition: Condition,
    pub role: RoleId,
}

/// Ordered as roles are given: access first, then from wide to narrow.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Condition {
    Verified,
    Unverified,
    Region(Region),
    Datacenter(String),
    World(String),
}

impl Condition {
    pub fn is_met_by(&self, characters: &[Character]) -> bool {
        match self {
            Self::Verified => !characters.is_empty(),
            Self::Unverified => characters.is_empty(),
            Self::Region(region) => characters.iter().any(|c| c.region == Some(*region)),
            Self::Datacenter(name) => characters.iter().any(|c| same_name(&c.datacenter, name)),
            Self::World(name) => characters.iter().any(|c| same_name(&c.world, name)),
        }
    }

    /// The kind and value, as rows and buttons store them.
    pub fn parts(&self) -> (&'static str, &str) {
        match self {
            Self::Verified => ("verified", ""),
            Self::Unverified => ("unverified", ""),
            Self::Region(region) => ("region", region.code()),
            Self::Datacenter(name) => ("datacenter", name),
            Self::World(name) => ("world", name),
        }
    }

    pub fn from_parts(kind: &str, value: &str) -> Option<Self> {
        match kind {
            "verified" => Some(Self::Verified),
            "unverified" => Some(Self::Unverified),
            "region" => Region::find(value).map(Self::Region),
            "datacenter" => Some(Self::Datacenter(value.to_owned())),
            "world" => Some(Self::World(value.to_owned())),
            _ => None,
        }
    }
}

impl fmt::Display for Condition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Verified => f.write_str("any verified character"),
            Self::Unverified => f.write_str("no verified character"),
            Self::Region(region) => write!(f, "region {region}"),
            Self::Datacenter(name) => write!(f, "datacenter {name}"),
            Self::World(name) => write!(f, "world {name}"),
        }
    }
}
