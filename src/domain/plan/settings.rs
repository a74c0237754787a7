//! What a server has decided, apart from its rules.

use serde::{Deserialize, Serialize};

use crate::domain::{ChannelId, Language, RoleId, nickname::Template};

#[derive(Clone, Debug, Default)]
pub struct Settings {
    pub main_only: bool,
    pub strict: bool,
    pub block_on_ban: bool,
    /// The bot may write a member's whole list of roles at once.
    pub fast: bool,
    pub nickname: Option<Template>,
    pub exempt_role: Option<RoleId>,
    /// The role that opens the server, which is written first.
    pub access_role: Option<RoleId>,
    pub log_channel: Option<ChannelId>,
    /// `None` follows the server's locale in Discord.
    pub language: Option<Language>,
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
}

impl Settings {
    pub fn values(&self) -> [Setting; 9] {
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
        } = self;
        [
            Setting::Nickname(nickname.as_ref().map(Template::to_string)),
            Setting::MainOnly(*main_only),
            Setting::ExemptRole(*exempt_role),
            Setting::AccessRole(*access_role),
            Setting::LogChannel(*log_channel),
            Setting::Strict(*strict),
            Setting::BlockOnBan(*block_on_ban),
            Setting::Fast(*fast),
            Setting::Language(*language),
        ]
    }

    /// Each setting that differs in `after`, as it is here and there.
    pub fn changes(&self, after: &Self) -> Vec<(Setting, Setting)> {
        self.values().into_iter().zip(after.values()).filter(|(from, to)| from != to).collect()
    }

    /// Whether every member's plan is the same under both.
    pub fn plans_like(&self, other: &Self) -> bool {
        (self.main_only, self.strict, &self.nickname, self.exempt_role)
            == (other.main_only, other.strict, &other.nickname, other.exempt_role)
    }
}
