//! The JSON of users, members, roles, channels, guilds and the application.

use serde_json::{Value, json};

use super::{
    model::{BOT, Channel, Guild, Place, Role},
    state::State,
};

const JOINED_AT: &str = "2025-01-01T00:00:00.000000+00:00";
const GATEWAY_GUILD_MEMBERS_LIMITED: u64 = 1 << 15;

pub(super) fn id_list(ids: &[u64]) -> Value {
    ids.iter().map(u64::to_string).collect()
}

/// Adds the keys of one object to another.
pub(super) fn merged(mut base: Value, extra: Value) -> Value {
    if let (Some(base), Value::Object(extra)) = (base.as_object_mut(), extra) {
        base.extend(extra);
    }
    base
}

/// An array's items; nothing for an absent or null one.
pub(super) fn items(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

/// A string; empty for an absent or null one.
pub(super) fn text(value: &Value) -> &str {
    value.as_str().unwrap_or_default()
}

/// An id or a bit set, which Discord takes as a string or as a number.
pub(super) fn number(value: &Value) -> Option<u64> {
    value.as_u64().or_else(|| value.as_str()?.parse().ok())
}

impl Guild {
    pub fn role_json(&self, role: &Role) -> Value {
        let json = json!({
            "id": role.id.to_string(), "name": role.name, "position": role.position,
            "permissions": role.permissions.to_string(), "managed": role.managed,
            "color": 0, "colors": { "primary_color": 0, "secondary_color": null, "tertiary_color": null },
            "hoist": false, "mentionable": false, "icon": null, "unicode_emoji": null, "flags": 0,
        });
        match role.managed {
            true if role.id == self.bot_role => {
                merged(json, json!({ "tags": { "bot_id": BOT.to_string() } }))
            }
            true => merged(json, json!({ "tags": { "premium_subscriber": null } })),
            false => json,
        }
    }

    pub fn roles_json(&self) -> Value {
        self.roles.values().map(|role| self.role_json(role)).collect()
    }

    pub fn json(&self) -> Value {
        json!({
            "id": self.id.to_string(), "name": self.name, "owner_id": self.owner.to_string(),
            "roles": self.roles_json(), "icon": null, "preferred_locale": self.locale,
            "verification_level": 0, "default_message_notifications": 0, "explicit_content_filter": 0,
            "mfa_level": 0, "system_channel_flags": 0, "premium_tier": 0, "nsfw_level": 0,
            "premium_progress_bar_enabled": false, "emojis": [], "stickers": [], "features": [],
        })
    }
}

impl State {
    pub fn user_json(&self, id: u64) -> Value {
        let user = &self.users[&id];
        let json = json!({
            "id": id.to_string(), "username": user.name, "bot": user.bot,
            "discriminator": "0", "global_name": null, "avatar": null,
        });
        self.with_decorations(id, json)
    }

    /// Adds what a user wears to their user or member object.
    fn with_decorations(&self, user: u64, json: Value) -> Value {
        if !self.users[&user].decorated {
            return json;
        }
        let nameplate =
            json!({ "sku_id": null, "asset": "nameplates/sample/", "label": "", "palette": "sky" });
        let worn = json!({
            "avatar_decoration_data": { "sku_id": null, "asset": format!("a_{}", "0".repeat(32)) },
            "collectibles": { "nameplate": nameplate },
        });
        merged(json, worn)
    }

    pub fn member_json(&self, guild: &Guild, user: u64) -> Value {
        let member = &guild.members[&user];
        let joined_at = member.joined_at.map_or(JOINED_AT.to_owned(), |at| at.to_rfc3339());
        let json = json!({
            "user": self.user_json(user), "roles": id_list(&member.roles), "nick": member.nick,
            "pending": member.pending, "joined_at": joined_at, "deaf": false, "mute": false, "flags": 0,
            "communication_disabled_until": member.timeout_ends.map(|end| end.to_rfc3339()),
        });
        self.with_decorations(user, json)
    }

    pub fn channel_json(&self, channel: &Channel) -> Value {
        let id = channel.id.to_string();
        match channel.place {
            Place::Dm { user } => {
                json!({ "id": id, "type": 1, "recipients": [self.user_json(user)] })
            }
            Place::Guild(guild) if let Some(parent) = channel.parent => json!({
                "id": id, "type": 11, "guild_id": guild.to_string(), "name": channel.name, "flags": 0,
                "parent_id": parent.to_string(), "owner_id": self.guilds[&guild].owner.to_string(),
                "message_count": 0, "member_count": 1, "total_message_sent": 0,
                "thread_metadata": {
                    "archived": false, "archive_timestamp": null, "auto_archive_duration": 1440, "locked": false,
                },
            }),
            Place::Guild(guild) => {
                let deny = channel.denied_to_bot;
                let overwrite = json!({ "id": BOT.to_string(), "type": 1, "allow": "0", "deny": deny.to_string() });
                json!({
                    "id": id, "type": 0, "guild_id": guild.to_string(), "name": channel.name, "position": 0,
                    "permission_overwrites": Vec::from_iter((deny != 0).then_some(overwrite)),
                })
            }
        }
    }

    pub fn guild_create_json(&self, guild: &Guild) -> Value {
        let channels: Value =
            guild.channels.iter().map(|id| self.channel_json(&self.channels[id])).collect();
        let extra = json!({
            "joined_at": JOINED_AT, "unavailable": false,
            "large": guild.members.len() > 250, "member_count": guild.members.len(),
            "members": Vec::from_iter(guild.has_bot().then(|| self.member_json(guild, BOT))), "channels": channels,
            "voice_states": [], "threads": [], "presences": [], "stage_instances": [], "guild_scheduled_events": [],
        });
        merged(guild.json(), extra)
    }

    pub fn application_flags(&self) -> u64 {
        if self.options.members_intent { GATEWAY_GUILD_MEMBERS_LIMITED } else { 0 }
    }

    pub fn application_json(&self) -> Value {
        let application = json!({
            "id": BOT.to_string(), "name": self.options.bot_name, "description": "", "icon": null,
            "bot_public": true, "bot_require_code_grant": self.options.requires_code_grant,
            "interactions_endpoint_url": self.options.interactions_endpoint_url, "verify_key": "0".repeat(64),
            "flags": self.application_flags(), "bot": self.user_json(BOT), "team": null,
            "owner": { "id": super::model::OPERATOR.to_string(), "username": "sample-operator", "discriminator": "0" },
            "approximate_guild_count": self.guilds.values().filter(|guild| guild.has_bot()).count(),
        });
        match &self.options.privacy_policy_url {
            Some(url) => merged(application, json!({ "privacy_policy_url": url })),
            None => application,
        }
    }
}
