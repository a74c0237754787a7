//! What a server has decided, apart from its rules.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};
use serenity::all::Permissions;

use crate::domain::{
    ChannelId, Language, Requirement, RoleId, nickname::Template, welcome::WelcomeText,
};

/// It is stored as JSON, in which a new field has its default.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Settings {
    pub main_only: bool,
    pub strict: bool,
    pub block_on_ban: bool,
    /// The bot may write a member's whole list of roles at once.
    pub fast: bool,
    pub nickname: Option<Template>,
    /// The template leaves alone a nickname that the bot did not set.
    pub keep_chosen_nicknames: bool,
    pub welcome_channel: Option<ChannelId>,
    /// `None` is the bot's own.
    pub welcome_text: Option<WelcomeText>,
    pub exempt_role: Option<RoleId>,
    /// The role that opens the server, which is written first.
    pub access_role: Option<RoleId>,
    pub log_channel: Option<ChannelId>,
    /// `None` follows the server's locale in Discord.
    pub language: Option<Language>,
    /// For how long its log lines are kept. 0 keeps none.
    pub history_days: u16,
    pub block_reach: BlockReach,
    /// Members can see each other's open cards.
    pub profiles: bool,
    /// Those that members may decline. They are changed as rules are, so they are no [`Setting`].
    pub optional_roles: BTreeSet<RoleId>,
    /// Those of them that members have only once they take them.
    pub off_by_default: BTreeSet<RoleId>,
}

/// Whether members who earn an optional role have it until they say otherwise.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum ByDefault {
    On,
    Off,
}

/// What a block keeps from earning roles.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum BlockReach {
    #[default]
    Character,
    /// Every character of a member who shows the blocked one, or has within the history.
    Member,
}

/// One setting with its value, as the log stores it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Setting {
    Nickname(Option<String>),
    MainOnly(bool),
    ExemptRole(Option<RoleId>),
    AccessRole(Option<RoleId>),
    LogChannel(Option<ChannelId>),
    Strict(bool),
    BlockOnBan(bool),
    Fast(bool),
    Language(Option<Language>),
    HistoryDays(u16),
    BlockReach(BlockReach),
    Profiles(bool),
    KeepChosenNicknames(bool),
    WelcomeChannel(Option<ChannelId>),
    WelcomeText(Option<WelcomeText>),
}

impl Settings {
    pub fn values(&self) -> [Setting; 15] {
        let Self {
            main_only,
            strict,
            block_on_ban,
            fast,
            nickname,
            exempt_role,
            access_role,
            log_channel,
            language,
            history_days,
            block_reach,
            profiles,
            keep_chosen_nicknames,
            welcome_channel,
            welcome_text,
            optional_roles: _,
            off_by_default: _,
        } = self;
        [
            Setting::Nickname(nickname.as_ref().map(Template::to_string)),
            Setting::KeepChosenNicknames(*keep_chosen_nicknames),
            Setting::MainOnly(*main_only),
            Setting::ExemptRole(*exempt_role),
            Setting::AccessRole(*access_role),
            Setting::LogChannel(*log_channel),
            Setting::WelcomeChannel(*welcome_channel),
            Setting::WelcomeText(welcome_text.clone()),
            Setting::HistoryDays(*history_days),
            Setting::Strict(*strict),
            Setting::BlockOnBan(*block_on_ban),
            Setting::BlockReach(*block_reach),
            Setting::Profiles(*profiles),
            Setting::Fast(*fast),
            Setting::Language(*language),
        ]
    }

    pub fn set(&mut self, setting: &Setting) {
        match *setting {
            Setting::Nickname(ref template) => {
                self.nickname = template.as_ref().and_then(|text| text.parse().ok())
            }
            Setting::MainOnly(on) => self.main_only = on,
            Setting::ExemptRole(role) => self.exempt_role = role,
            Setting::AccessRole(role) => self.access_role = role,
            Setting::LogChannel(channel) => self.log_channel = channel,
            Setting::Strict(on) => self.strict = on,
            Setting::BlockOnBan(on) => self.block_on_ban = on,
            Setting::Fast(on) => self.fast = on,
            Setting::Language(language) => self.language = language,
            Setting::HistoryDays(days) => self.history_days = days,
            Setting::BlockReach(reach) => self.block_reach = reach,
            Setting::Profiles(on) => self.profiles = on,
            Setting::KeepChosenNicknames(on) => self.keep_chosen_nicknames = on,
            Setting::WelcomeChannel(channel) => self.welcome_channel = channel,
            Setting::WelcomeText(ref text) => self.welcome_text.clone_from(text),
        }
    }

    /// Each setting that differs in `after`, as it is here and there.
    pub fn changes(&self, after: &Self) -> Vec<(Setting, Setting)> {
        self.values().into_iter().zip(after.values()).filter(|(from, to)| from != to).collect()
    }

    /// Whether going from `before` to these can replace a nickname that a member has chosen.
    pub fn may_replace_nicknames_of(&self, before: &Self) -> bool {
        self.nickname.is_some()
            && !self.keep_chosen_nicknames
            && (self.nickname != before.nickname || before.keep_chosen_nicknames)
    }

    /// Whether every member's plan has the same steps under both.
    pub fn plans_like(&self, other: &Self) -> bool {
        self.changes(other).iter().all(|(setting, _)| !setting.decides_steps())
    }
}

impl Setting {
    fn decides_steps(&self) -> bool {
        match self {
            Self::Nickname(_)
            | Self::KeepChosenNicknames(_)
            | Self::MainOnly(_)
            | Self::ExemptRole(_)
            | Self::Strict(_)
            | Self::BlockReach(_) => true,
            Self::HistoryDays(_)
            | Self::AccessRole(_)
            | Self::LogChannel(_)
            | Self::BlockOnBan(_)
            | Self::Fast(_)
            | Self::Profiles(_)
            | Self::WelcomeChannel(_)
            | Self::WelcomeText(_)
            | Self::Language(_) => false,
        }
    }

    /// What it takes to change it, besides Manage Server.
    pub fn permission(&self) -> Permissions {
        match self {
            Self::MainOnly(_)
            | Self::ExemptRole(_)
            | Self::AccessRole(_)
            | Self::Strict(_)
            | Self::Fast(_) => Permissions::MANAGE_ROLES,
            Self::Nickname(_) | Self::KeepChosenNicknames(_) => Permissions::MANAGE_NICKNAMES,
            Self::BlockOnBan(_) | Self::BlockReach(_) => Permissions::MODERATE_MEMBERS,
            Self::HistoryDays(_)
            | Self::LogChannel(_)
            | Self::Profiles(_)
            | Self::WelcomeChannel(_)
            | Self::WelcomeText(_)
            | Self::Language(_) => Permissions::empty(),
        }
    }

    /// Whether changing it to this value can give, take or keep back the role of such a rule.
    pub fn decides(&self, requirement: &Requirement, others: &Settings) -> bool {
        match self {
            Self::HistoryDays(_) => others.block_reach == BlockReach::Member,
            Self::BlockReach(_) | Self::Strict(_) | Self::ExemptRole(_) | Self::Fast(true) => true,
            Self::MainOnly(_) => !requirement.is_door(),
            Self::Nickname(_)
            | Self::KeepChosenNicknames(_)
            | Self::AccessRole(_)
            | Self::LogChannel(_)
            | Self::BlockOnBan(_)
            | Self::Fast(false)
            | Self::Profiles(_)
            | Self::WelcomeChannel(_)
            | Self::WelcomeText(_)
            | Self::Language(_) => false,
        }
    }
}
