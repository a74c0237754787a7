//! What only the Lodestone says of a character: its Free Company, rank, levels and clears.

use std::collections::BTreeMap;

use chrono::{DateTime, Utc};
use serde::{Deserialize, Serialize};

use super::{
    Company, CompanyId, Doubt, NotMetReason, Region, Truth,
    clears::{self, ClearId, Clears},
    company::CompanyMove,
    game_jobs,
    worlds::same_name,
};

/// Each fact keeps its last value when it can no longer be read.
#[derive(Clone, Debug, Default, PartialEq, Eq, Deserialize)]
pub struct Details {
    /// `None` until it has been seen in public.
    pub profile: Option<Profile>,
    /// How the latest read of it went.
    pub profile_state: Option<ProfileState>,
    /// From member lists, the current one first. A character that is changing company has two.
    pub memberships: Vec<Membership>,
    /// The one that it wears, which a private profile shows too.
    pub title: Option<String>,
    pub clears: Clears,
    /// Somebody is waiting for a read.
    pub being_read: bool,
    /// Its profile has never been read, and the Lodestone does not answer.
    pub lodestone_down: bool,
    /// It is in the server on the word of its staff, and no proof.
    pub vouched: bool,
    /// The region that it had, for when a transfer takes it to a place that the table of worlds lacks.
    pub last_region: Option<Region>,
    /// Since when the server has seen it.
    #[serde(skip)]
    pub shown_at: DateTime<Utc>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum ProfileState {
    Public,
    Private,
    Hidden,
    NotFound,
}

impl ProfileState {
    pub const ALL: [Self; 4] = [Self::Public, Self::Private, Self::Hidden, Self::NotFound];

    /// That of a page which was found, and had this profile.
    pub fn of(profile: Option<&Profile>) -> Self {
        if profile.is_some() { Self::Public } else { Self::Private }
    }

    /// The name in rows.
    pub fn key(self) -> &'static str {
        match self {
            Self::Public => "public",
            Self::Private => "private",
            Self::Hidden => "hidden",
            Self::NotFound => "not_found",
        }
    }
}

/// It is stored as JSON.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Profile {
    pub company: Option<Company>,
    pub levels: Levels,
}

/// By job. One that is locked has 0.
pub type Levels = BTreeMap<String, u8>;

/// The job's level, or with `None` the highest of any combat job.
fn level_of(levels: &Levels, job: Option<&str>) -> Option<u8> {
    let counts = |name: &str| job.map_or(game_jobs::is_combat(name), |job| job == name);
    levels.iter().filter(|(name, _)| counts(name)).map(|(_, level)| *level).max()
}

#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
pub struct Membership {
    pub company: Company,
    pub tag: Option<String>,
    pub rank: String,
    pub standing: Standing,
    /// A rule of the server names the company. Any other's rank is a stranger's text, and is not shown.
    pub named: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Standing {
    Listed,
    /// A public profile, read since the list, has another company or none.
    Contradicted,
    /// The latest list lacks it, or has a row for it that cannot be read.
    Missing,
    MissingTwice,
    /// It is missing, and the server's admins have said that it has left.
    Ended,
    /// It has ended or cannot be seen, and counts as unknown until an alert is answered.
    Kept,
}

impl Details {
    /// For showing what a nickname template does.
    pub fn sample() -> Self {
        let company = Company { id: CompanyId::default(), name: "Sample Company".into() };
        let membership = Membership {
            company,
            tag: Some("SMPL".into()),
            rank: "Member".into(),
            standing: Standing::Listed,
            named: true,
        };
        Self { memberships: vec![membership], ..Self::default() }
    }

    /// The membership whose rank and tag the server may use.
    pub fn membership(&self) -> Option<&Membership> {
        self.memberships
            .iter()
            .find(|membership| membership.named && membership.standing != Standing::Ended)
    }

    /// The company to show, with the rank if there is one to show.
    pub fn company(&self) -> Option<(&Company, Option<&str>)> {
        match self.membership() {
            Some(listed) => Some((&listed.company, Some(&listed.rank))),
            None => Some((self.profile.as_ref()?.company.as_ref()?, None)),
        }
    }

    /// Whether it had this membership before that came into doubt.
    pub fn was_last_in(&self, company: CompanyId, rank: Option<&str>) -> bool {
        self.memberships.iter().any(|row| {
            row.company.id == company
                && !matches!(row.standing, Standing::Listed | Standing::Ended)
                && rank.is_none_or(|rank| same_name(rank, &row.rank))
        })
    }

    /// Whether the character is in a company whose list is read, and holds the rank. The list decides
    /// who is. Who is not also takes a profile or another list, since a private character may be left off.
    /// Where the two disagree, the later counts.
    pub fn is_in(&self, company: CompanyId, rank: Option<&str>) -> Truth {
        let is_listed =
            self.memberships.iter().any(|membership| membership.standing == Standing::Listed);
        let is_first_read =
            self.being_read && self.profile_state.is_none() && self.profile.is_none();
        let fits = |membership: &Membership| match membership.standing {
            Standing::Ended => Truth::NotMet(NotMetReason::NotInCompany),
            Standing::MissingTwice if is_listed => Truth::NotMet(NotMetReason::NotInCompany),
            _ if rank.is_some_and(|rank| !same_name(rank, &membership.rank)) => {
                Truth::NotMet(NotMetReason::OtherRank)
            }
            // The list may be stale, and the profile is about to say.
            Standing::Listed if is_first_read => {
                Truth::Unknown(self.why_unread().unwrap_or(Doubt::NotRead))
            }
            Standing::Listed => Truth::Met,
            Standing::Contradicted => Truth::Unknown(Doubt::ProfileDisagrees),
            Standing::Missing | Standing::MissingTwice => Truth::Unknown(match self.why_unread() {
                Some(Doubt::ProfilePrivate) => Doubt::PrivateAndOffList,
                why => why.unwrap_or(Doubt::MayHaveLeft),
            }),
            Standing::Kept => Truth::Unknown(Doubt::AlertWaits),
        };
        let mut rows = self
            .memberships
            .iter()
            .filter(|membership| membership.company.id == company)
            .peekable();
        if rows.peek().is_some() {
            return Truth::any(rows.map(fits));
        }
        match self.profile.as_ref().map(|profile| profile.company.as_ref().map(|named| named.id)) {
            Some(named) if named == Some(company) && !is_listed => {
                Truth::Unknown(Doubt::NotListedYet)
            }
            None if self.being_read || !is_listed => {
                Truth::Unknown(self.why_unread().unwrap_or(Doubt::NotRead))
            }
            Some(_) | None => Truth::NotMet(NotMetReason::NotInCompany),
        }
    }

    /// What has changed in a company since `before`. Nobody has left while that is in doubt, and a
    /// rank that may only have been renamed is no change.
    pub fn move_since(&self, before: &Self, company: CompanyId) -> Option<CompanyMove> {
        let rank = |details: &Self| {
            let row = details.memberships.iter().find(|membership| {
                membership.company.id == company && membership.standing != Standing::Ended
            })?;
            details.is_in(company, None).not_met_reason().is_none().then(|| row.rank.clone())
        };
        let is_kept = self.memberships.iter().any(|membership| {
            membership.company.id == company && membership.standing == Standing::Kept
        });
        match (rank(before), rank(self)) {
            (None, Some(rank)) => Some(CompanyMove::Joined { rank }),
            (Some(_), None) => Some(CompanyMove::Left),
            (Some(from), Some(to)) if !is_kept && !same_name(&from, &to) => {
                Some(CompanyMove::Rank { from, to })
            }
            (Some(_), Some(_)) | (None, None) => None,
        }
    }

    /// Whether the job, or with `None` any combat job, has at least this level.
    pub fn has_level(&self, job: Option<&str>, at_least: u8) -> Truth {
        let levels = self.profile.as_ref().map(|profile| &profile.levels);
        match levels.filter(|levels| !levels.is_empty()).map(|levels| level_of(levels, job)) {
            Some(Some(level)) => Truth::met_if(level >= at_least, NotMetReason::LevelTooLow),
            Some(None) => Truth::Unknown(Doubt::UnknownJob),
            None => Truth::Unknown(self.why_unread().unwrap_or(Doubt::NotRead)),
        }
    }

    /// Those of these clears that it is known to have.
    pub fn cleared(&self, among: impl IntoIterator<Item = ClearId>) -> Vec<ClearId> {
        let worn = self.title.as_deref().map(clears::proved_by).unwrap_or_default();
        among.into_iter().filter(|id| self.clears.seen.contains(id) || worn.contains(id)).collect()
    }

    /// Whether it has at least so many of these clears.
    pub fn has_clears(
        &self,
        at_least: usize,
        among: impl IntoIterator<Item = ClearId>,
        rule_made_at: DateTime<Utc>,
    ) -> Truth {
        match self.clears.of_unseen(rule_made_at) {
            _ if self.cleared(among).len() >= at_least => Truth::Met,
            Truth::Unknown(Doubt::ClearsNotRead) if self.lodestone_down => {
                Truth::Unknown(Doubt::LodestoneDown)
            }
            truth => truth,
        }
    }

    /// What keeps the bot from reading the profile, if anything does.
    fn why_unread(&self) -> Option<Doubt> {
        match self.profile_state {
            Some(ProfileState::Private | ProfileState::Hidden) => Some(Doubt::ProfilePrivate),
            Some(ProfileState::NotFound) => Some(Doubt::NotOnLodestone),
            Some(ProfileState::Public) | None => {
                self.lodestone_down.then_some(Doubt::LodestoneDown)
            }
        }
    }
}
