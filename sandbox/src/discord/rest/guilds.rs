//! The routes for a guild's members and roles.

use std::{collections::BTreeSet, ops::Bound};

use percent_encoding::percent_decode_str;
use serde_json::{Value, json};

use super::{
    ok,
    refusal::{
        INVALID_BODY, INVALID_ROLE, MISSING_ACCESS, MISSING_PERMISSIONS, Outcome, TOO_MANY_ROLES,
        UNAVAILABLE, UNKNOWN_GUILD, UNKNOWN_MEMBER, UNKNOWN_ROLE, invalid, length, require,
    },
};
use crate::{
    discord::{
        model::{AuditAction, AuditEntry, BOT, Guild},
        payloads::{items, number},
        permissions::{MANAGE_NICKNAMES, MANAGE_ROLES, VIEW_AUDIT_LOG},
        state::{MAX_ROLES, State},
    },
    http::{Reply, Request},
};

impl State {
    pub(super) fn visible_guild(&self, request: &Request) -> Outcome<&Guild> {
        let guild =
            self.guilds.get(&request.id(0)).filter(|guild| guild.has_bot()).ok_or(UNKNOWN_GUILD)?;
        if guild.available { Ok(guild) } else { Err(UNAVAILABLE) }
    }

    fn visible_member(&self, request: &Request) -> Outcome<(&Guild, u64)> {
        let (guild, user) = (self.visible_guild(request)?, request.id(1));
        if guild.members.contains_key(&user) { Ok((guild, user)) } else { Err(UNKNOWN_MEMBER) }
    }

    pub(super) fn get_member(&self, request: &Request) -> Outcome {
        let (guild, user) = self.visible_member(request)?;
        ok(self.member_json(guild, user))
    }

    pub(super) fn list_members(&self, request: &Request) -> Outcome {
        let guild = self.visible_guild(request)?;
        if !self.options.members_intent {
            return Err(MISSING_ACCESS.because("members were listed without the members intent"));
        }
        let query = request.query();
        let parse = |name, default| {
            query.get(name).map_or(Ok(default), str::parse::<u64>).map_err(|_| invalid(name))
        };
        let (limit, after) = (parse("limit", 1)?, parse("after", 0)?);
        require((1..=1000).contains(&limit), "limit is outside 1 to 1000")?;
        let page =
            guild.members.range((Bound::Excluded(after), Bound::Unbounded)).take(limit as usize);
        ok(page.map(|(user, _)| self.member_json(guild, *user)).collect())
    }

    /// Oldest first with `after`, and otherwise newest first.
    pub(super) fn list_audit_log(&self, request: &Request) -> Outcome {
        let guild = self.visible_guild(request)?;
        permitted(guild.permissions(BOT) & VIEW_AUDIT_LOG != 0)?;
        let query = request.query();
        let parse =
            |name| query.get(name).map(str::parse::<u64>).transpose().map_err(|_| invalid(name));
        let limit = parse("limit")?.unwrap_or(50);
        require((1..=100).contains(&limit), "limit is outside 1 to 100")?;
        let action = parse("action_type")?;
        let mut entries: Vec<_> = guild.log_entries.iter().collect();
        entries.retain(|entry| action.is_none_or(|action| action == entry.action));
        match parse("after")? {
            Some(after) => entries.retain(|entry| entry.id > after),
            None => entries.reverse(),
        }
        entries.truncate(limit as usize);
        let named: BTreeSet<_> =
            entries.iter().flat_map(|entry| [entry.by, entry.target]).collect();
        ok(json!({
            "audit_log_entries": entries.iter().map(|entry| entry.json()).collect::<Value>(),
            "users": named.into_iter().map(|user| self.user_json(user)).collect::<Value>(),
        }))
    }

    pub(super) fn write_role(&mut self, request: &Request, held: bool) -> Outcome {
        let reason = audit_reason(request)?;
        let (guild, user) = self.visible_member(request)?;
        let (role, guild) = (writable_role(guild, request.id(2))?, guild.id);
        let (give, take): (&[u64], &[u64]) = if held { (&[role], &[]) } else { (&[], &[role]) };
        if self.edit_roles(guild, BOT, user, give, take) {
            let action = AuditAction::of_role(user, role, held);
            self.guild(guild).audit_log.push(AuditEntry { action, reason });
        }
        Ok(Reply::status(204))
    }

    /// All of an edit takes effect, with one event, or none of it.
    pub(super) fn edit_member(&mut self, request: &Request, body: &Value) -> Outcome {
        let reason = audit_reason(request)?;
        let known = |field: &String| field == "nick" || field == "roles";
        let fields = body.as_object().filter(|fields| !fields.is_empty());
        require(
            fields.is_some_and(|fields| fields.keys().all(known)),
            "a member's nick and roles, and nothing else, may be edited",
        )?;
        let (guild, user) = self.visible_member(request)?;
        let member = &guild.members[&user];
        let held = BTreeSet::from_iter(member.roles.iter().copied());
        let roles = body.get("roles").map(|list| role_list(guild, &held, list)).transpose()?;
        let nick = body.get("nick").map(|nick| nickname(guild, user, nick)).transpose()?;
        let (roles, nick) = (roles.unwrap_or(held.clone()), nick.unwrap_or(member.nick.clone()));

        let changed = roles.symmetric_difference(&held);
        let mut actions: Vec<_> =
            changed.map(|role| AuditAction::of_role(user, *role, roles.contains(role))).collect();
        if nick != member.nick {
            actions.push(AuditAction::NickChanged { user, nick: nick.clone() });
        }
        if !actions.is_empty() {
            let guild = self.guild(request.id(0));
            let entry = |action| AuditEntry { action, reason: reason.clone() };
            guild.audit_log.extend(actions.into_iter().map(entry));
            guild.member(user).nick = nick;
            let give: Vec<_> = roles.difference(&held).copied().collect();
            let take: Vec<_> = held.difference(&roles).copied().collect();
            if !self.edit_roles(request.id(0), BOT, user, &give, &take) {
                self.emit_member("GUILD_MEMBER_UPDATE", request.id(0), user);
            }
        }
        self.get_member(request)
    }

    pub(super) fn create_role(&mut self, request: &Request, body: &Value) -> Outcome {
        let reason = audit_reason(request)?;
        length(&body["name"], "a role's name", 0, 100)?;
        let guild = self.visible_guild(request)?;
        let asked = number(&body["permissions"]);
        let needed = MANAGE_ROLES | asked.unwrap_or(0);
        permitted(guild.permissions(BOT) & needed == needed)?;
        if guild.roles.len() >= MAX_ROLES {
            return Err(TOO_MANY_ROLES);
        }

        let (guild, permissions) = (guild.id, asked.unwrap_or(guild.roles[&guild.id].permissions));
        let role = self.add_role(
            guild,
            body["name"].as_str().unwrap_or("new role"),
            1,
            permissions,
            false,
        );
        let guild = self.guild(guild);
        guild.audit_log.push(AuditEntry { action: AuditAction::RoleCreated { role }, reason });
        ok(guild.role_json(&guild.roles[&role]))
    }
}

impl AuditAction {
    fn of_role(user: u64, role: u64, held: bool) -> Self {
        if held { Self::RoleAdded { user, role } } else { Self::RoleRemoved { user, role } }
    }
}

fn writable_role(guild: &Guild, role: u64) -> Outcome<u64> {
    let role = guild.roles.get(&role).ok_or(UNKNOWN_ROLE)?;
    if role.id == guild.id {
        return Err(INVALID_ROLE.because("@everyone cannot be given or taken"));
    }
    permitted(
        guild.permissions(BOT) & MANAGE_ROLES != 0 && guild.bot_outranks(role) && !role.managed,
    )?;
    Ok(role.id)
}

/// A list must keep every role that the bot could not take by itself, and add none that it could not give.
fn role_list(guild: &Guild, held: &BTreeSet<u64>, list: &Value) -> Outcome<BTreeSet<u64>> {
    require(
        guild.permits_role_lists,
        "a member's whole role list was replaced, which undoes others' changes",
    )?;
    let roles: Option<BTreeSet<_>> = items(list).iter().map(number).collect();
    let roles = roles.ok_or_else(|| invalid("a role is not an id"))?;
    for role in roles.symmetric_difference(held) {
        writable_role(guild, *role)?;
    }
    Ok(roles)
}

fn nickname(guild: &Guild, user: u64, nick: &Value) -> Outcome<Option<String>> {
    length(nick, "nick", 0, 32)?;
    let outranked = user != guild.owner && guild.bot_outranks(guild.highest_role(user));
    permitted(guild.permissions(BOT) & MANAGE_NICKNAMES != 0 && outranked)?;
    match nick.as_str().map(str::trim).filter(|nick| !nick.is_empty()) {
        Some(nick) if guild.blocked_words.iter().any(|word| nick.contains(word)) => {
            Err(INVALID_BODY)
        }
        nick => Ok(nick.map(String::from)),
    }
}

fn permitted(allowed: bool) -> Outcome<()> {
    if allowed { Ok(()) } else { Err(MISSING_PERMISSIONS) }
}

fn audit_reason(request: &Request) -> Outcome<Option<String>> {
    let Some(header) = request.headers.get("x-audit-log-reason") else { return Ok(None) };
    let decoded =
        header.to_str().ok().and_then(|encoded| percent_decode_str(encoded).decode_utf8().ok());
    let reason = decoded.ok_or_else(|| invalid("the audit-log reason is not URL-encoded UTF-8"))?;
    length(&reason.as_ref().into(), "the audit-log reason", 1, 512)?;
    Ok(Some(reason.into_owned()))
}
