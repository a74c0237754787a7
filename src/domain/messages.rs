//! What members are told, as data. It is stored as JSON, and put into words when it is
//! sent. Each type's `Text` is a row from a release that stored the words.

use std::{
    collections::{BTreeMap, BTreeSet},
    time::Duration,
};

use chrono::{DateTime, Utc};
use serde::{Deserialize, Serialize};

use super::{
    Character, Doubt, LodestoneId, NotMetReason, ProviderId, Requirement, RoleId,
    lookup::Unfound,
    plan::{Hindrance, Member, MemberState, Plan, Policy, Step},
};
use crate::domain::plan::Departure;

/// As much of a character as a message shows.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct CharacterName {
    pub id: LodestoneId,
    pub name: String,
    pub world: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub picture: Option<String>,
}

impl From<&Character> for CharacterName {
    fn from(character: &Character) -> Self {
        Self {
            id: character.id,
            name: character.name.clone(),
            world: character.world.clone(),
            picture: character.picture().map(String::from),
        }
    }
}

/// With the datacenter that the table of worlds gives it.
impl From<CharacterName> for Character {
    fn from(CharacterName { id, name, world, picture }: CharacterName) -> Self {
        Self { id, name, avatar_url: picture, ..Self::sample(&world) }
    }
}

pub fn names<'a>(all: impl IntoIterator<Item = &'a Character>) -> Vec<CharacterName> {
    all.into_iter().map(CharacterName::from).collect()
}

/// What a member is told without having asked.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Notice {
    Unconfirmed {
        provider: ProviderId,
        characters: Vec<CharacterName>,
        lapses_in: Option<Duration>,
    },
    Loss {
        provider: ProviderId,
        characters: Vec<CharacterName>,
        cause: LossCause,
    },
    Moved {
        character: CharacterName,
        provider: ProviderId,
    },
    Outranked {
        character: CharacterName,
        ours: ProviderId,
        theirs: ProviderId,
    },
    MovedByCode {
        character: CharacterName,
    },
    /// The Lodestone does not have it. With no time left, its proof has ended.
    NotFound {
        character: CharacterName,
        lapses_in: Option<Duration>,
    },
    Vouched {
        character: CharacterName,
        server: String,
        /// What they would have been told before verifying there.
        history_days: u16,
        has_api_key: bool,
    },
    /// Staff of a server that they have left have vouched it for another member.
    HiddenWhileAway {
        character: CharacterName,
        server: String,
    },
    /// By staff, or because somebody has proved the character.
    VouchEnded {
        character: CharacterName,
        server: String,
        by_proof: bool,
    },
    /// They have deleted their data, and keep this many roles.
    RolesLeft {
        server: String,
        roles: usize,
    },
    Text(String),
}

/// Why a provider's proof has ended without the member asking the bot for that.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum LossCause {
    Revoked,
    NotListed,
    TokenRefused,
    Lapsed,
    ProviderRetired,
}

/// How a member holds a character now.
pub struct Holding {
    /// Other than by a vouch.
    pub proved: bool,
    /// No grant that proves it is failing.
    pub confirmed: bool,
    pub on_lodestone: bool,
    /// The names of the servers where they show it.
    pub shown_in: Vec<String>,
}

/// A button in a DM, for one character or for all. Its JSON is the button's id, and must never change.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct SignInButton {
    pub sign_in: (ProviderId, Option<LodestoneId>),
}

impl Notice {
    /// The button that mends it, if signing in again does.
    pub fn sign_in_button(&self) -> Option<SignInButton> {
        match self {
            Self::Loss { cause: LossCause::ProviderRetired, .. } => None,
            Self::Loss { provider, characters, .. }
            | Self::Unconfirmed { provider, characters, .. } => {
                let only = characters.first().filter(|_| characters.len() == 1);
                Some(SignInButton { sign_in: (*provider, only.map(|character| character.id)) })
            }
            _ => None,
        }
    }

    /// What is still true of it, if anything is. The member may have verified again since.
    pub fn still_true(mut self, held: &BTreeMap<LodestoneId, Holding>) -> Option<Self> {
        let is = |name: &CharacterName, test: &dyn Fn(&Holding) -> bool| {
            held.get(&name.id).is_some_and(test)
        };
        let is_proved = |name: &CharacterName| is(name, &|now| now.proved);
        let holds = match &mut self {
            Self::Unconfirmed { characters, .. } => {
                characters.retain(|character| is(character, &|now| !now.confirmed));
                !characters.is_empty()
            }
            Self::Loss { characters, .. } => {
                characters.retain(|character| !is_proved(character));
                !characters.is_empty()
            }
            Self::Moved { character, .. }
            | Self::Outranked { character, .. }
            | Self::MovedByCode { character } => !is_proved(character),
            Self::NotFound { character, lapses_in: Some(_) } => {
                is(character, &|now| !now.on_lodestone)
            }
            Self::NotFound { character, lapses_in: None } => {
                !is(character, &|now| now.on_lodestone)
            }
            Self::Vouched { character, .. } => is(character, &|_| true),
            Self::HiddenWhileAway { character, server }
            | Self::VouchEnded { character, server, .. } => {
                !is(character, &|now| now.shown_in.contains(server))
            }
            Self::RolesLeft { .. } | Self::Text(_) => true,
        };
        holds.then_some(self)
    }
}

impl From<LossCause> for Departure {
    fn from(cause: LossCause) -> Self {
        match cause {
            LossCause::Revoked | LossCause::NotListed => Self::Revoked,
            LossCause::TokenRefused | LossCause::Lapsed | LossCause::ProviderRetired => {
                Self::Lapsed
            }
        }
    }
}

/// What a `/verify` reply says as the member's sync goes on.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Progress {
    Waiting {
        wait: Duration,
    },
    /// A moderator has timed the bot out.
    TimedOut {
        until: DateTime<Utc>,
    },
    AccessGiven {
        so_far: RoleReport,
        wait: Duration,
    },
    ReadingLodestone(RoleReport),
    Finished(RoleReport),
    NotInServer,
    Text(String),
}

impl Progress {
    /// Whether this is the outcome, and not news on the way to it.
    pub fn is_final(&self) -> bool {
        matches!(self, Self::Finished(_) | Self::NotInServer | Self::Text(_))
    }
}

/// What a member shows in a server, and what that has earned them.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct RoleReport {
    pub characters: Vec<CharacterName>,
    pub blocked: Vec<CharacterName>,
    pub member_blocked: bool,
    pub earns_any: bool,
    /// The role that opens the server and what it asks for, if their characters do not earn it.
    pub locked_out: Option<(RoleId, Vec<Requirement>)>,
    pub held: Vec<RoleId>,
    pub hindered: Vec<(RoleId, Hindrance)>,
    /// Roles that they lack, and whose rule has no answer yet.
    pub undecided: Vec<RoleId>,
    /// Why they wait.
    pub doubts: BTreeSet<Doubt>,
    /// Roles that a block, another main, a vouch or their own choice keeps from them.
    #[serde(rename = "withheld")]
    pub near_misses: Vec<(RoleId, NotMetReason)>,
    pub coming: Vec<RoleId>,
    pub going: Vec<RoleId>,
}

impl RoleReport {
    pub fn planned(policy: &Policy, member: &Member, state: &MemberState) -> Self {
        Self::new(policy, member, state, &policy.plan(member, state))
    }

    pub fn new(policy: &Policy, member: &Member, state: &MemberState, plan: &Plan) -> Self {
        let lacking = plan.unknown.iter().filter(|(role, _)| !member.roles.contains(role));
        let (undecided, doubts) = lacking.map(|(role, doubt)| (*role, *doubt)).unzip();
        let is_kept = |id: &RoleId| {
            plan.earned.contains_key(id)
                || plan.unknown.contains_key(id) && !plan.removals.contains_key(id)
        };
        let written = |held| {
            let writes = plan.steps.iter().filter_map(Step::role);
            writes.filter(|write| write.1 == held).map(|(role, _)| role).collect()
        };
        Self {
            undecided,
            doubts,
            near_misses: plan.near_misses.iter().map(|(role, why)| (*role, *why)).collect(),
            coming: written(true),
            going: written(false),
            characters: names(&state.characters),
            blocked: names(&state.blocked),
            member_blocked: state.member_blocked,
            locked_out: policy
                .locked_out(state)
                .filter(|(access, _)| !member.roles.contains(access)),
            earns_any: !plan.earned.is_empty(),
            held: member.roles.iter().copied().filter(is_kept).collect(),
            hindered: plan.hindered.iter().map(|(role, why)| (*role, *why)).collect(),
        }
    }
}

/// Why a vouch was not made, by hand or from a row of a file.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum VouchProblem {
    /// A quote that is not closed has swallowed the lines after it.
    OpenQuote,
    NoMember,
    /// A spreadsheet has rounded the member's ID.
    RoundedId,
    /// No member of the server has the row's username.
    NoSuchUsername,
    /// The row has a username, and Discord does not show the bot the members.
    UsernameNeedsIntent,
    /// The file says that the claim was never proved.
    NotVerified,
    NoCharacter,
    /// These two are in rows that a release stored.
    SeveralMembers,
    SeveralCharacters,
    NotInServer,
    Bot,
    Unfound(Unfound),
    ShownByAnother,
    Own,
    OutOfReach,
    /// The import was stopped, or whoever started it may no longer vouch.
    Stopped,
}
