//! Reading a server's audit log, which says who changed a member's roles, and who was banned.

use std::time::SystemTime;

use chrono::{DateTime, Utc};
use serde::Deserialize;
use serde_json::Value;
use serenity::all as raw;

use super::{
    payloads,
    rest_client::{Error, RestClient},
};
use crate::domain::{
    RoleId, ServerId, UserId,
    bucket::Bucket,
    plan::withholding::{Actor, RoleEdit},
};

const PAGE: usize = 100;
const MEMBER_BAN_ADD: u16 = 22;
const MEMBER_BAN_REMOVE: u16 = 23;
const MEMBER_ROLE_UPDATE: u16 = 25;

#[derive(Clone, Debug)]
pub struct BanChange {
    pub user: UserId,
    pub is_banned: bool,
    /// Its entry in the audit log, if it comes from there.
    pub entry: Option<i64>,
}

pub struct AuditPage {
    /// Oldest first.
    pub bans: Vec<BanChange>,
    /// Oldest first, each with the member whom it is about.
    pub role_edits: Vec<(UserId, RoleEdit)>,
    /// The ID of the newest entry of any kind.
    pub last_entry: i64,
    pub is_last: bool,
}

#[derive(Deserialize)]
struct Log {
    audit_log_entries: Vec<Entry>,
    users: Vec<payloads::User>,
}

#[derive(Deserialize)]
pub(super) struct Entry {
    id: raw::AuditLogEntryId,
    action_type: u16,
    user_id: Option<raw::UserId>,
    target_id: Option<String>,
    changes: Option<Vec<EntryChange>>,
}

#[derive(Deserialize)]
struct EntryChange {
    key: Option<String>,
    /// Each kind of entry has a shape of its own.
    #[serde(default)]
    new_value: Value,
}

impl Entry {
    pub fn id(&self) -> i64 {
        self.id.get().cast_signed()
    }

    pub fn author(&self) -> Option<UserId> {
        self.user_id.map(UserId::from)
    }

    /// The member whose roles were changed, if that is what it records.
    pub fn edited_member(&self) -> Option<UserId> {
        let target = self.target_id.as_ref().filter(|_| self.action_type == MEMBER_ROLE_UPDATE)?;
        target.parse().ok().map(UserId)
    }

    pub fn ban_change(&self) -> Option<BanChange> {
        let target = self
            .target_id
            .as_ref()
            .filter(|_| matches!(self.action_type, MEMBER_BAN_ADD | MEMBER_BAN_REMOVE))?;
        let is_banned = self.action_type == MEMBER_BAN_ADD;
        Some(BanChange { user: UserId(target.parse().ok()?), is_banned, entry: Some(self.id()) })
    }

    fn time(&self) -> DateTime<Utc> {
        SystemTime::from(*self.id.created_at()).into()
    }

    fn roles(&self, key: &str) -> Vec<RoleId> {
        let changes =
            self.changes.iter().flatten().filter(|change| change.key.as_deref() == Some(key));
        let roles = changes.filter_map(|change| change.new_value.as_array()).flatten();
        roles.filter_map(|role| role["id"].as_str()?.parse().ok().map(RoleId)).collect()
    }
}

impl RestClient {
    /// The entries that follow the one with the ID `after`.
    pub async fn audit_log(
        &self,
        server: ServerId,
        bot: UserId,
        after: i64,
    ) -> Result<AuditPage, Error> {
        let path = format!("guilds/{server}/audit-logs?limit={PAGE}&after={after}");
        let Log { audit_log_entries: mut entries, users } =
            self.get(path, (Bucket::AuditLog, server.0)).await?;
        entries.sort_by_key(Entry::id);
        let is_person = |id| users.iter().any(|user| UserId::from(user.id) == id && !user.is_bot());
        let role_edit = |entry: &Entry| {
            let member = entry.edited_member()?;
            let by = match entry.author() {
                Some(id) if id == bot => Actor::ThisBot,
                Some(id) if id == member => Actor::TheMember,
                Some(id) if is_person(id) => Actor::AnotherPerson(id),
                Some(_) | None => Actor::Unknown,
            };
            let added = entry.roles("$add");
            Some((
                member,
                RoleEdit { at: entry.time(), by, added, removed: entry.roles("$remove") },
            ))
        };
        Ok(AuditPage {
            bans: entries.iter().filter_map(Entry::ban_change).collect(),
            role_edits: entries.iter().filter_map(role_edit).collect(),
            last_entry: entries.last().map_or(after, Entry::id),
            is_last: entries.len() < PAGE,
        })
    }
}
