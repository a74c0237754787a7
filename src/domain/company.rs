//! Free Companies, their member lists, and what a change in a list may mean.

use std::{collections::BTreeMap, fmt, str::FromStr};

use serde::{Deserialize, Serialize};

use super::worlds::same_name;

pub const ROWS_PER_PAGE: usize = 50;

/// It is above 2^63, so rows and JSON hold it as text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(into = "String", try_from = "String")]
pub struct CompanyId(u64);

impl CompanyId {
    pub fn url(self) -> String {
        format!("https://na.finalfantasyxiv.com/lodestone/freecompany/{self}/")
    }
}

impl fmt::Display for CompanyId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl FromStr for CompanyId {
    type Err = std::num::ParseIntError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        text.parse().map(Self)
    }
}

impl From<CompanyId> for String {
    fn from(id: CompanyId) -> Self {
        id.to_string()
    }
}

impl TryFrom<String> for CompanyId {
    type Error = std::num::ParseIntError;

    fn try_from(text: String) -> Result<Self, Self::Error> {
        text.parse()
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Company {
    pub id: CompanyId,
    pub name: String,
}

/// Something seen in a list that takes no role by itself. It is stored as JSON.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Sighting {
    Gone,
    RankRenamed { from: String, to: String },
    ManyLeft,
}

/// What has become of one character in a company. It is stored as JSON.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum CompanyMove {
    Joined { rank: String },
    Left,
    Rank { from: String, to: String },
}

/// A sighting that one server's admins have yet to answer.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Alert {
    pub id: i64,
    pub company: Company,
    pub sighting: Sighting,
    /// How many characters keep their roles because of it.
    pub kept: usize,
}

/// An answer to the alert with this id. Its JSON is a button's id, and must never change.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Fix {
    RemoveCompanyRules(i64),
    RenameRank(i64),
    TakeKeptRoles(i64),
}

impl Fix {
    pub fn button_id(self) -> String {
        serde_json::json!(self).to_string()
    }
}

impl Alert {
    /// The likeliest first.
    pub fn fixes(&self) -> Vec<Fix> {
        match self.sighting {
            Sighting::Gone => vec![Fix::RemoveCompanyRules(self.id)],
            Sighting::RankRenamed { .. } => {
                vec![Fix::RenameRank(self.id), Fix::TakeKeptRoles(self.id)]
            }
            Sighting::ManyLeft => vec![Fix::TakeKeptRoles(self.id)],
        }
    }
}

/// Whether so many of a server's members in a company leaving at once is too many to believe. One
/// member alone never is.
pub fn is_mass_departure(leaving: usize, of: usize) -> bool {
    leaving > 1 && 4 * leaving >= of
}

/// The ranks that have vanished while their holders all got one new name, each with that name.
/// Both maps give each member's rank. A rank that takes another's old name within one read is missed.
pub fn renamed_ranks<Id: Ord>(
    before: &BTreeMap<Id, &str>,
    after: &BTreeMap<Id, &str>,
) -> BTreeMap<String, String> {
    let lacks = |list: &BTreeMap<Id, &str>, rank| !list.values().any(|name| same_name(name, rank));
    let mut successors = BTreeMap::<&str, Option<&str>>::new();
    for (old, new) in before.iter().filter_map(|(id, old)| Some((*old, *after.get(id)?))) {
        let successor = successors.entry(old).or_insert(Some(new));
        *successor = successor.filter(|earlier| *earlier == new);
    }
    let renamed = successors.into_iter().filter_map(|(old, new)| {
        let new = new.filter(|new| lacks(after, old) && lacks(before, new))?;
        Some((old.to_owned(), new.to_owned()))
    });
    renamed.collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_rank_is_renamed_only_if_all_its_holders_get_one_new_name() {
        let renamed = |after: &[&'static str]| {
            let before = (0..).zip(["Officer", "Officer", "Member"]).collect();
            renamed_ranks(&before, &(0..).zip(after.iter().copied()).collect())
                .into_iter()
                .collect::<Vec<_>>()
        };
        assert_eq!(renamed(&["Warden", "Warden", "Member"]), [("Officer".into(), "Warden".into())]);
        for after in [
            ["Warden", "Officer", "Member"],
            ["Warden", "Knight", "Member"],
            ["Member", "Member", "Member"],
            ["OFFICER", "OFFICER", "Member"],
        ] {
            assert_eq!(renamed(&after), [], "{after:?}");
        }
    }
}
