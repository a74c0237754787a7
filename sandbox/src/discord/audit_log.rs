//! A guild's audit log as Discord serves it: changes of roles, bans and unbans, by REST and as events.

use serde_json::{Value, json};

use super::{
    Discord,
    model::{BOT, MODERATOR},
    permissions::{BAN_MEMBERS, VIEW_AUDIT_LOG},
    sessions::GUILD_MODERATION,
    state::State,
};

pub(super) const MEMBER_ROLE_UPDATE: u64 = 25;

/// Whether an entry's event comes before or after that of the change itself. Discord does not say.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum AuditOrder {
    /// The entry's event comes first.
    EntryFirst,
    /// The member's event comes first.
    MemberFirst,
    /// Each in turn.
    #[default]
    Alternating,
}

pub(super) struct LogEntry {
    pub id: u64,
    pub action: u64,
    pub by: u64,
    pub target: u64,
    pub changes: Vec<Value>,
}

impl LogEntry {
    pub fn json(&self) -> Value {
        json!({
            "id": self.id.to_string(), "action_type": self.action, "changes": self.changes,
            "user_id": self.by.to_string(), "target_id": self.target.to_string(),
        })
    }
}

impl Discord {
    /// Fixes the order of a guild's events.
    pub fn set_audit_order(&self, guild: u64, order: AuditOrder) {
        self.state().guild(guild).audit_order = order;
    }

    /// Has a person or another bot give and take roles, all in one request.
    pub fn edit_roles(&self, guild: u64, by: u64, user: u64, give: &[u64], take: &[u64]) {
        let mut state = self.state();
        give.iter().for_each(|role| _ = state.guild(guild).role(*role));
        state.edit_roles(guild, by, user, give, take);
    }
}

impl State {
    /// Returns whether that changed anything.
    pub fn edit_roles(
        &mut self,
        guild: u64,
        by: u64,
        user: u64,
        give: &[u64],
        take: &[u64],
    ) -> bool {
        let roles = &mut self.guild(guild).member(user).roles;
        let added: Vec<_> = give.iter().copied().filter(|role| !roles.contains(role)).collect();
        let removed: Vec<_> = roles.extract_if(.., |role| take.contains(role)).collect();
        roles.extend(&added);

        let of = self.guild(guild);
        let change = |(key, roles): (&str, Vec<u64>)| {
            let named = |id: &u64| json!({ "id": id.to_string(), "name": of.roles[id].name });
            let roles: Vec<_> = roles.iter().map(named).collect();
            (!roles.is_empty()).then(|| json!({ "key": key, "new_value": roles }))
        };
        let changes: Vec<_> =
            [("$add", added), ("$remove", removed)].into_iter().filter_map(change).collect();
        if changes.is_empty() {
            return false;
        }
        let entry = LogEntry {
            id: self.ids.current(),
            action: MEMBER_ROLE_UPDATE,
            by,
            target: user,
            changes,
        };
        self.log_with_event(guild, entry, |state| {
            state.emit_member("GUILD_MEMBER_UPDATE", guild, user)
        });
        true
    }

    pub fn change_ban(&mut self, guild: u64, user: u64, is_banned: bool) {
        let (action, event) =
            if is_banned { (22, "GUILD_BAN_ADD") } else { (23, "GUILD_BAN_REMOVE") };
        let entry = LogEntry {
            id: self.ids.current(),
            action,
            by: MODERATOR,
            target: user,
            changes: Vec::new(),
        };
        self.log_with_event(guild, entry, |state| {
            if state.guild(guild).permissions(BOT) & (BAN_MEMBERS | VIEW_AUDIT_LOG) != 0 {
                state.emit_about_user(event, guild, GUILD_MODERATION, user);
            }
        });
    }

    /// Adds an entry, and sends its event before or after that of the change itself.
    pub fn log_with_event(
        &mut self,
        guild: u64,
        entry: LogEntry,
        emit_change: impl FnOnce(&mut Self),
    ) {
        let mut data = entry.json();
        data["guild_id"] = guild.to_string().into();
        let of = self.guild(guild);
        of.log_entries.push(entry);
        let is_first = match of.audit_order {
            AuditOrder::EntryFirst => true,
            AuditOrder::MemberFirst => false,
            AuditOrder::Alternating => of.log_entries.len().is_multiple_of(2),
        };
        let is_visible = of.has_bot() && of.permissions(BOT) & VIEW_AUDIT_LOG != 0;
        let emit_entry = |state: &mut Self, now: bool| {
            if now && is_visible {
                state.emit("GUILD_AUDIT_LOG_ENTRY_CREATE", guild, GUILD_MODERATION, &data);
            }
        };
        emit_entry(self, is_first);
        emit_change(self);
        emit_entry(self, !is_first);
    }
}
