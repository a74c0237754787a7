//! What the last page shows: how the characters that were confirmed stand in the server now.
//!
//! Whoever has the page's URL can read it, so it tells nothing of the member's other characters, or
//! of a role that only those earn.

use std::time::Duration;

use chrono::{DateTime, Utc};
use serde::{Deserialize, Serialize};
use tokio::time::timeout;

use crate::{
    domain::{
        Character, Doubt, Requirement, RoleId, ServerId, Truth, UserId, clock,
        plan::{Hindrance, Member, MemberState, Plan, Policy},
    },
    proofs::oauth::DeadEnd,
    services::Services,
    store::{
        self,
        oauth::logins::{self, Invitation, Login},
        servers::{self, Server},
        sync::{
            backlog::{self, Waiting},
            ledger,
        },
    },
};

/// The sync needs the same bucket, so reloading one page can take only so many reads from it.
const MEMBER_READS: i32 = 40;
const PATIENCE: Duration = Duration::from_secs(3);

/// What the member confirmed. It is stored as JSON.
#[derive(Serialize, Deserialize)]
pub struct Receipt {
    pub linked: Vec<Character>,
    /// The names of the other servers that show them again.
    pub restored: Option<Vec<String>>,
    pub confirmed_at: DateTime<Utc>,
}

pub struct Outcome {
    pub server: ServerId,
    pub server_name: String,
    /// Those that the server still sees, each with whether it has blocked them.
    pub characters: Vec<(Character, bool)>,
    /// A block reaches the member, whatever the character.
    pub member_blocked: bool,
    pub outlook: Outlook,
    /// The name of the role that opens the server and what it asks for, if the member does not earn it.
    pub locked_out: Option<(String, Vec<Requirement>)>,
    pub restored: Vec<String>,
    /// How long ago the member confirmed.
    pub age: Duration,
}

/// What the characters come to in the server.
pub enum Outlook {
    /// By name, in the order in which they are given.
    Roles(Vec<(String, Standing)>),
    Blocked,
    /// Only the main counts, and that is another character.
    NotMain,
    NoRuleFits,
    NoRules,
    NotInServer,
    BotRemoved,
}

#[derive(Clone, Copy)]
pub enum Standing {
    Held,
    Coming,
    /// It is earned, and Discord has not shown whether the member has it or can get it.
    Unseen,
    Hindered(Hindrance),
    ReadingLodestone,
    Undecided(Doubt),
}

enum Sighting {
    Seen(Member),
    Unseen,
    Absent,
}

impl Outcome {
    pub(super) async fn of(
        services: &Services,
        login: &Login,
        invitation: &Invitation,
        server: ServerId,
        receipt: Receipt,
    ) -> Result<Self, DeadEnd> {
        let mut db = services.db.acquire().await?;
        let waiting = backlog::waiting(&mut *db, server, invitation.user).await?;
        let server_name = servers::name(&mut *db, server).await?;
        let server = servers::load(&mut db, server).await?.ok_or(DeadEnd::Closed)?;
        let state = ledger::member_state(&mut db, server.id, invitation.user).await?;
        drop(db);

        let Server { policy, .. } = &server;
        let was_confirmed =
            |character: &&Character| receipt.linked.iter().any(|own| own.id == character.id);
        let counted = policy.counted(&state).iter().filter(was_confirmed);
        let own = MemberState { characters: counted.cloned().collect(), ..MemberState::default() };
        let is_blocked =
            |character: &Character| state.blocked.iter().any(|blocked| blocked.id == character.id);
        let shown = receipt.linked.iter().filter(|character| state.shows(character.id));
        let characters: Vec<_> =
            shown.map(|character| (character.clone(), is_blocked(character))).collect();
        if characters.is_empty() {
            return Err(DeadEnd::Used);
        }

        let roles = Roles { policy, state: &state, own, reads: services.lodestone.is_some() };
        let outlook = match roles.list(None) {
            _ if characters.iter().all(|(_, blocked)| *blocked) => Outlook::Blocked,
            _ if server.removed => Outlook::BotRemoved,
            _ if invitation.member_left => Outlook::NotInServer,
            _ if policy.rules.is_empty() => Outlook::NoRules,
            _ if roles.own.characters.is_empty() => Outlook::NotMain,
            unseen if unseen.is_empty() => Outlook::NoRuleFits,
            unseen => match look_for_member(services, login, (server.id, invitation.user), waiting)
                .await?
            {
                Sighting::Seen(member) => Outlook::Roles(roles.list(Some(&member))),
                Sighting::Unseen => Outlook::Roles(unseen),
                Sighting::Absent => Outlook::NotInServer,
            },
        };
        let locked_out = policy
            .locked_out(&state)
            .filter(|_| matches!(outlook, Outlook::Roles(_) | Outlook::NoRuleFits));
        let age = (clock::now() - receipt.confirmed_at).to_std().unwrap_or_default();
        Ok(Self {
            server: server.id,
            server_name,
            locked_out: locked_out
                .map(|(access, asked)| (policy.layout.name_of(access).into(), asked)),
            restored: receipt.restored.unwrap_or_default(),
            characters,
            member_blocked: state.member_blocked,
            outlook,
            age,
        })
    }

    /// Whether the page will soon have more to say.
    pub fn is_pending(&self) -> bool {
        let Outlook::Roles(roles) = &self.outlook else { return false };
        roles.iter().any(|(_, standing)| standing.is_pending())
    }
}

impl Standing {
    fn is_pending(self) -> bool {
        match self {
            Self::Coming | Self::Unseen | Self::ReadingLodestone => true,
            Self::Held | Self::Hindered(_) | Self::Undecided(_) => false,
        }
    }
}

/// Discord is asked only once the sync is over, so that watching it slows nobody down in a rush.
async fn look_for_member(
    services: &Services,
    login: &Login,
    (server, user): (ServerId, UserId),
    waiting: Waiting,
) -> store::Result<Sighting> {
    if let Waiting::Yes { last_seen } = waiting {
        return Ok(last_seen.map_or(Sighting::Unseen, Sighting::Seen));
    }
    if !logins::count_member_read(&services.db, login, MEMBER_READS).await? {
        return Ok(Sighting::Unseen);
    }
    // A task of its own, so that the limiter hears Discord's answer even if the page has given up.
    let discord = services.discord.clone();
    let read = services.tasks.spawn(async move { discord.member(server, user).await });
    Ok(match timeout(PATIENCE, read).await {
        Ok(Ok(Ok(member))) => member.map_or(Sighting::Absent, Sighting::Seen),
        _ => Sighting::Unseen,
    })
}

/// The roles that the confirmed characters earn, or may.
struct Roles<'a> {
    policy: &'a Policy,
    state: &'a MemberState,
    /// With none but the confirmed characters that count.
    own: MemberState,
    /// Whether the bot reads the Lodestone.
    reads: bool,
}

impl Roles<'_> {
    fn list(&self, member: Option<&Member>) -> Vec<(String, Standing)> {
        let seen = member.map(|member| (member, self.policy.plan(member, self.state)));
        let mut unlisted = self.policy.mapped_roles();
        let roles =
            self.policy.rules.iter().map(|rule| rule.role).filter(|role| unlisted.remove(role));
        let line = |role| {
            let name = self.policy.layout.roles.get(&role)?.name.clone();
            Some((name, self.standing(role, seen.as_ref())?))
        };
        roles.filter_map(line).collect()
    }

    fn standing(&self, role: RoleId, seen: Option<&(&Member, Plan)>) -> Option<Standing> {
        let being_read =
            self.reads && self.own.characters.iter().any(|character| character.details.being_read);
        let truths = [&self.own, self.state].map(|state| self.policy.judge(state).test_role(role));
        Some(match (truths, seen) {
            (
                [Truth::NotMet(_), _]
                | [_, Truth::NotMet(_)]
                | [Truth::Met, Truth::Unknown(_)]
                | [Truth::Unknown(_), Truth::Met],
                _,
            ) => {
                return None;
            }
            ([Truth::Unknown(_), _], _) if being_read => Standing::ReadingLodestone,
            ([Truth::Unknown(doubt), _], _) => Standing::Undecided(doubt),
            ([Truth::Met, Truth::Met], None) => Standing::Unseen,
            ([Truth::Met, Truth::Met], Some((member, plan))) => match plan.hindered.get(&role) {
                _ if member.roles.contains(&role) => Standing::Held,
                Some(hindrance) => Standing::Hindered(*hindrance),
                None => Standing::Coming,
            },
        })
    }
}
