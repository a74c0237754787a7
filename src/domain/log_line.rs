//! What a server's staff are told, as data. It is stored as JSON, and put into words when it is read.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::{
    ChannelId, Company, LodestoneId, Obstacle, Requirement, RoleId, UserId,
    company::{Alert, CompanyMove},
    messages::CharacterName,
    overwrite::PutBack,
    plan::{ByDefault, Departure, Setting, Write},
};

/// Stands in the history for a member of staff who has deleted their data.
pub const FORGOTTEN: UserId = UserId(0);

/// Those of the members whom a line names, as they were when it was logged.
pub type Usernames = BTreeMap<UserId, String>;

/// A button of the log that blocks a character. Its JSON is the button's id, and must never change.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct BlockButton {
    pub block_anyway: LodestoneId,
}

/// A character that staff have acted on. It has a name only if their server knows that.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Subject {
    Named(CharacterName),
    Id(LodestoneId),
}

impl Subject {
    pub fn name(&self) -> Option<&CharacterName> {
        match self {
            Self::Named(name) => Some(name),
            Self::Id(_) => None,
        }
    }

    pub fn id(&self) -> LodestoneId {
        match self {
            Self::Named(name) => name.id,
            Self::Id(id) => *id,
        }
    }
}

/// A line for a server's log channel, or a problem for `/status`.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum LogLine {
    Shown {
        member: UserId,
        earning: Vec<CharacterName>,
        blocked: Vec<CharacterName>,
        /// A block reaches the member, and so all their characters.
        member_blocked: bool,
    },
    /// Another account has shown it within the history.
    ShownBefore {
        member: UserId,
        character: CharacterName,
        earlier: UserId,
    },
    CompanyMove {
        member: UserId,
        character: CharacterName,
        company: Company,
        change: CompanyMove,
    },
    Departed {
        member: UserId,
        character: CharacterName,
        cause: Departure,
    },
    Changed {
        member: UserId,
        before: CharacterName,
        after: CharacterName,
    },
    Blocked {
        by: UserId,
        characters: Vec<Subject>,
        reason: Option<String>,
        /// The accounts under which the server knows them.
        holders: Vec<UserId>,
    },
    Unblocked {
        by: UserId,
        characters: Vec<Subject>,
        holders: Vec<UserId>,
    },
    BlockedByBan {
        member: UserId,
        characters: Vec<Subject>,
    },
    /// The `member` has proved it since the `earlier` one, who is now banned.
    SparedByBan {
        member: UserId,
        character: CharacterName,
        earlier: UserId,
    },
    Unbanned {
        member: UserId,
        lifted: Vec<Subject>,
        /// A moderator or another ban has blocked these too.
        staying: Vec<Subject>,
    },
    MainChanged {
        member: UserId,
        character: CharacterName,
    },
    NoRoomForBan {
        limit: usize,
        /// `None` in lines that were stored without it.
        member: Option<UserId>,
        characters: Vec<Subject>,
    },
    BlockFell {
        holder: UserId,
        character: LodestoneId,
    },
    RulesAdded {
        by: UserId,
        rules: Vec<(RoleId, Requirement)>,
    },
    RuleReplaced {
        by: UserId,
        from: (RoleId, Requirement),
        to: (RoleId, Requirement),
    },
    ApiKeyMade {
        by: UserId,
        name: String,
    },
    ApiKeyRevoked {
        by: UserId,
        name: String,
    },
    /// Its maker has left, lost the permission or deleted their data.
    ApiKeyEnded {
        name: String,
    },
    RoleOptional {
        by: UserId,
        role: RoleId,
        optional: bool,
        by_default: Option<ByDefault>,
    },
    RulesRemoved {
        by: UserId,
        rules: Vec<(RoleId, Requirement)>,
    },
    /// Its role was deleted.
    RuleDropped {
        role_name: Option<String>,
        requirement: Requirement,
    },
    RulesDropped {
        role_name: Option<String>,
        count: usize,
    },
    /// Each as it was and as it is.
    SettingsChanged {
        by: UserId,
        changes: Vec<(Setting, Setting)>,
    },
    Vouched {
        by: UserId,
        member: UserId,
        character: CharacterName,
    },
    VouchRemoved {
        by: UserId,
        member: UserId,
        character: CharacterName,
    },
    ImportStarted {
        by: UserId,
        rows: i64,
    },
    ImportEnded {
        added: i64,
        failed: i64,
    },
    CompanyAlert(Alert),
    RankRenamed {
        by: UserId,
        company: Company,
        from: String,
        to: String,
    },
    KeptRolesTaken {
        by: UserId,
        company: Company,
    },
    /// How many members had lost all their roles since the backup: with proofs, and with vouches.
    Restored {
        hidden: i32,
        waiting: i32,
    },
    SyncFinished {
        changes: i64,
    },
    Obstacle {
        role: RoleId,
        obstacle: Obstacle,
    },
    WriteBackoff {
        member: UserId,
        write: Write,
        refused: bool,
    },
    TakenByHand {
        by: UserId,
        member: UserId,
        role: RoleId,
    },
    /// The member lost `role` as they gained `jail`.
    Jailed {
        member: UserId,
        role: RoleId,
        jail: RoleId,
    },
    Released {
        by: UserId,
        member: UserId,
    },
    ReleasedAll {
        by: UserId,
        members: usize,
    },
    RolesLeft {
        roles: Vec<RoleId>,
    },
    NicknameRefused {
        member: UserId,
        code: u32,
    },
    PutBack {
        member: UserId,
        undone: PutBack,
    },
    WelcomeChannelClosed {
        channel: ChannelId,
    },
    LogChannelClosed {
        channel: ChannelId,
    },
    LogChannelDeleted,
    /// From a release that stored the words.
    Text(String),
}

impl LogLine {
    /// Everyone whom it names.
    pub fn users(&self) -> Vec<UserId> {
        let mut users = match self {
            Self::Shown { member, .. }
            | Self::CompanyMove { member, .. }
            | Self::Departed { member, .. }
            | Self::Changed { member, .. }
            | Self::BlockedByBan { member, .. }
            | Self::Unbanned { member, .. }
            | Self::MainChanged { member, .. }
            | Self::BlockFell { holder: member, .. }
            | Self::WriteBackoff { member, .. }
            | Self::Jailed { member, .. }
            | Self::NicknameRefused { member, .. }
            | Self::PutBack { member, .. } => vec![*member],
            Self::ShownBefore { member, earlier: other, .. }
            | Self::SparedByBan { member, earlier: other, .. }
            | Self::TakenByHand { member, by: other, .. }
            | Self::Released { member, by: other }
            | Self::Vouched { member, by: other, .. }
            | Self::VouchRemoved { member, by: other, .. } => vec![*member, *other],
            Self::Blocked { by, holders, .. } | Self::Unblocked { by, holders, .. } => {
                [&[*by], &holders[..]].concat()
            }
            Self::RulesAdded { by, .. }
            | Self::RulesRemoved { by, .. }
            | Self::RuleReplaced { by, .. }
            | Self::RoleOptional { by, .. }
            | Self::ApiKeyMade { by, .. }
            | Self::ApiKeyRevoked { by, .. }
            | Self::SettingsChanged { by, .. }
            | Self::ImportStarted { by, .. }
            | Self::ReleasedAll { by, .. }
            | Self::RankRenamed { by, .. }
            | Self::KeptRolesTaken { by, .. } => vec![*by],
            Self::NoRoomForBan { member, .. } => member.iter().copied().collect(),
            Self::RuleDropped { .. }
            | Self::RulesDropped { .. }
            | Self::ImportEnded { .. }
            | Self::CompanyAlert(_)
            | Self::SyncFinished { .. }
            | Self::Restored { .. }
            | Self::Obstacle { .. }
            | Self::RolesLeft { .. }
            | Self::LogChannelClosed { .. }
            | Self::WelcomeChannelClosed { .. }
            | Self::ApiKeyEnded { .. }
            | Self::LogChannelDeleted
            | Self::Text(_) => Vec::new(),
        };
        users.retain(|user| *user != FORGOTTEN);
        users
    }

    /// The characters that it is about. One with a new name comes with that first, and then with the old.
    pub fn characters(&self) -> Vec<Subject> {
        let named = |all: &[&CharacterName]| {
            all.iter().map(|name| Subject::Named((*name).clone())).collect()
        };
        match self {
            Self::Shown { earning, blocked, .. } => {
                named(&earning.iter().chain(blocked).collect::<Vec<_>>())
            }
            Self::Changed { before, after, .. } => named(&[after, before]),
            Self::Departed { character, .. }
            | Self::ShownBefore { character, .. }
            | Self::SparedByBan { character, .. }
            | Self::MainChanged { character, .. }
            | Self::CompanyMove { character, .. }
            | Self::Vouched { character, .. }
            | Self::VouchRemoved { character, .. } => named(&[character]),
            Self::Blocked { characters, .. }
            | Self::Unblocked { characters, .. }
            | Self::NoRoomForBan { characters, .. }
            | Self::BlockedByBan { characters, .. } => characters.clone(),
            Self::Unbanned { lifted, staying, .. } => [&lifted[..], staying].concat(),
            Self::BlockFell { character, .. } => vec![Subject::Id(*character)],
            _ => Vec::new(),
        }
    }
}
