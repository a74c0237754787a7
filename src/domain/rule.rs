//! A server's rules: who earns which role.

use serde::{Deserialize, Serialize};

use super::{Character, Region, RoleId, worlds::same_name};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rule {
    pub id: i64,
    pub requirement: Requirement,
    pub role: RoleId,
}

/// What a rule asks of the characters that a member shows. It is stored as JSON.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Requirement {
    NoCharacter,
    /// One character meets all of these. With no conditions, any character does.
    Character(Vec<Condition>),
}

/// One thing that a character must be.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Condition {
    Region(Region),
    Datacenter(String),
    World(String),
}

/// Whether a condition holds. An unknown one gives nothing and takes nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Truth {
    Met,
    NotMet,
    Unknown,
}

impl Truth {
    pub fn all(truths: impl IntoIterator<Item = Self>) -> Self {
        Self::any(truths.into_iter().map(Self::reversed)).reversed()
    }

    pub fn any(truths: impl IntoIterator<Item = Self>) -> Self {
        truths.into_iter().fold(Self::NotMet, |so_far, next| match (so_far, next) {
            (Self::Met, _) | (_, Self::Met) => Self::Met,
            (Self::Unknown, _) | (_, Self::Unknown) => Self::Unknown,
            (Self::NotMet, Self::NotMet) => Self::NotMet,
        })
    }

    fn reversed(self) -> Self {
        match self {
            Self::Met => Self::NotMet,
            Self::NotMet => Self::Met,
            Self::Unknown => Self::Unknown,
        }
    }
}

impl From<bool> for Truth {
    fn from(met: bool) -> Self {
        if met { Self::Met } else { Self::NotMet }
    }
}

impl Condition {
    pub fn test(&self, character: &Character) -> Truth {
        match self {
            Self::Region(wanted) => {
                character.region.map_or(Truth::Unknown, |region| (region == *wanted).into())
            }
            Self::Datacenter(name) => same_name(&character.datacenter, name).into(),
            Self::World(name) => same_name(&character.world, name).into(),
        }
    }

    /// Its place among conditions: the wide before the narrow, and each kind in its usual order.
    fn order(&self) -> Order<'_> {
        match self {
            Self::Region(region) => (2, Region::ALL.iter().position(|it| it == region), ""),
            Self::Datacenter(name) => (3, None, name),
            Self::World(name) => (4, None, name),
        }
    }
}

type Order<'a> = (u8, Option<usize>, &'a str);

impl Requirement {
    pub const VERIFIED: Self = Self::Character(Vec::new());

    pub fn test(&self, characters: &[Character]) -> Truth {
        match self {
            Self::NoCharacter => characters.is_empty().into(),
            Self::Character(conditions) => Truth::any(characters.iter().map(|character| {
                Truth::all(conditions.iter().map(|condition| condition.test(character)))
            })),
        }
    }

    pub fn is_met_by(&self, characters: &[Character]) -> bool {
        self.test(characters) == Truth::Met
    }

    pub fn conditions(&self) -> &[Condition] {
        match self {
            Self::NoCharacter => &[],
            Self::Character(conditions) => conditions,
        }
    }

    /// The order in which roles are given and rules are listed: verified, unverified, and then by
    /// the narrowest condition.
    pub fn order(&self) -> Order<'_> {
        match self {
            Self::NoCharacter => (1, None, ""),
            Self::Character(conditions) => {
                conditions.iter().map(Condition::order).max().unwrap_or((0, None, ""))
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
            Condition::World("Omega".into()),
        ]);
        let (europe, japan) = (Some(Region::Europe), Some(Region::Japan));
        for (characters, expected) in [
            (vec![], Truth::NotMet),
            (vec![place("Omega", europe)], Truth::Met),
            (vec![place("Omega", japan), place("Odin", europe)], Truth::NotMet),
            (vec![place("Omega", None), place("Odin", europe)], Truth::Unknown),
            (vec![place("Odin", None)], Truth::NotMet),
            (vec![place("Omega", None), place("Omega", europe)], Truth::Met),
        ] {
            assert_eq!(requirement.test(&characters), expected, "{characters:?}");
        }
    }
}
