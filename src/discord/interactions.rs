//! Reads an interaction for poise, which takes only serenity's models.
//!
//! Those models reject values that Discord sends, such as a null `sku_id` in anyone's avatar
//! decoration. So the fields that commands use are read here, and serenity is given those alone,
//! with blanks for the others that it insists on. A command that needs another field adds it here.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize, de::IgnoredAny};
use serde_json::{Value, json};
use serenity::all::{self as raw, ChannelId, GuildId, Permissions, RoleId, UserId};

use super::{
    button_ids::{CommandCall, whole_id},
    dispatch::Dispatch,
    payloads,
};

const COMMAND: u8 = 2;
const COMPONENT: u8 = 3;
const AUTOCOMPLETE: u8 = 4;
const FORM: u8 = 5;
const TEXT_OPTION: u8 = 3;

#[derive(Deserialize)]
struct Interaction {
    id: String,
    application_id: String,
    #[serde(rename = "type")]
    kind: u8,
    token: String,
    locale: Option<String>,
    data: Data,
    guild_id: Option<GuildId>,
    channel_id: Option<ChannelId>,
    channel: Option<Channel>,
    member: Option<Member>,
    user: Option<User>,
}

#[derive(Deserialize, Serialize)]
struct User {
    id: UserId,
    username: String,
}

#[derive(Deserialize)]
struct Member {
    user: User,
    roles: Vec<RoleId>,
    nick: Option<String>,
    pending: Option<bool>,
    #[serde(deserialize_with = "payloads::permissions")]
    permissions: Permissions,
}

#[derive(Deserialize, Serialize)]
struct Channel {
    id: ChannelId,
    #[serde(rename = "type")]
    kind: u8,
    parent_id: Option<ChannelId>,
}

/// A command's, a component's or a form's.
#[derive(Deserialize)]
struct Data {
    id: Option<Value>,
    name: Option<String>,
    #[serde(rename = "type")]
    kind: Option<u8>,
    options: Option<Vec<CommandOption>>,
    target_id: Option<String>,
    resolved: Option<Resolved>,
    custom_id: Option<String>,
    component_type: Option<u8>,
    values: Option<Vec<String>>,
    components: Option<Vec<FormRow>>,
}

#[derive(Deserialize)]
struct FormRow {
    components: Option<Vec<FormField>>,
}

#[derive(Deserialize)]
struct FormField {
    custom_id: String,
    value: Option<String>,
}

#[derive(Deserialize)]
struct Attachment {
    size: u32,
    url: String,
}

#[derive(Deserialize, Serialize)]
struct CommandOption {
    name: String,
    #[serde(rename = "type")]
    kind: u8,
    value: Option<Value>,
    options: Option<Vec<CommandOption>>,
    focused: Option<bool>,
}

#[derive(Default, Deserialize)]
struct Resolved {
    users: Option<BTreeMap<UserId, User>>,
    roles: Option<BTreeMap<RoleId, IgnoredAny>>,
    channels: Option<BTreeMap<ChannelId, Channel>>,
    attachments: Option<BTreeMap<String, Attachment>>,
}

pub fn read(dispatch: &Dispatch) -> serde_json::Result<raw::Interaction> {
    let mut interaction: Interaction = dispatch.data()?;
    interaction.data.custom_id = interaction.data.custom_id.map(whole_id);
    if let Some(Ok(call)) =
        interaction.data.custom_id.as_deref().map(serde_json::from_str::<CommandCall>)
    {
        (interaction.kind, interaction.data) = (COMMAND, serde_json::from_value(call.into_data())?);
    }
    let mut json = json!({
        "id": interaction.id, "application_id": interaction.application_id, "type": interaction.kind, "token": interaction.token,
        "data": interaction.data.into_json(interaction.kind), "guild_id": interaction.guild_id, "channel": interaction.channel,
        "channel_id": interaction.channel.as_ref().map(|channel| channel.id).or(interaction.channel_id),
        "user": interaction.member.as_ref().map(|member| &member.user).or(interaction.user.as_ref()),
        "member": interaction.member.as_ref().map(Member::to_json),
        "version": 1, "locale": interaction.locale.unwrap_or_default(), "entitlements": [], "attachment_size_limit": 0,
    });
    if interaction.kind == COMPONENT {
        json["message"] = json!(raw::Message::default());
    }
    serde_json::from_value(json)
}

impl Member {
    fn to_json(&self) -> Value {
        json!({
            "user": self.user, "roles": self.roles, "nick": self.nick,
            "pending": self.pending.unwrap_or_default(), "permissions": self.permissions,
            "deaf": false, "mute": false, "flags": 0,
        })
    }
}

impl Data {
    fn into_json(self, interaction_kind: u8) -> Value {
        let mut options = self.options.unwrap_or_default();
        if interaction_kind == AUTOCOMPLETE {
            keep_text(&mut options);
        }
        let field = |FormField { custom_id, value }| json!({ "type": 1, "components": [{ "type": 4, "custom_id": custom_id, "value": value }] });
        let rows = self.components.into_iter().flatten().filter(|_| interaction_kind == FORM);
        let fields: Vec<_> =
            rows.flat_map(|row| row.components.unwrap_or_default()).map(field).collect();
        let Resolved { users, roles, channels, attachments } = self.resolved.unwrap_or_default();
        let file = |(id, Attachment { size, url }): (String, _)| {
            (
                id.clone(),
                json!({ "id": id, "size": size, "url": url, "filename": "", "proxy_url": "" }),
            )
        };
        let attachments: BTreeMap<_, _> =
            attachments.unwrap_or_default().into_iter().map(file).collect();
        let blank_role = |id: RoleId| {
            let role = json!({
                "id": id, "name": "", "permissions": "0", "position": 0, "managed": false,
                "hoist": false, "color": 0, "colors": { "primary_color": 0 },
            });
            (id, role)
        };
        let roles: BTreeMap<_, _> = roles.unwrap_or_default().into_keys().map(blank_role).collect();
        json!({
            "id": self.id, "name": self.name, "type": self.kind, "options": options,
            "target_id": self.target_id, "components": fields,
            "resolved": {
                "users": users.unwrap_or_default(), "roles": roles,
                "channels": channels.unwrap_or_default(), "attachments": attachments,
            },
            "custom_id": self.custom_id, "component_type": self.component_type, "values": self.values,
        })
    }
}

/// Drops all options but text. Discord has not checked them yet, and no suggestion depends on the others.
fn keep_text(options: &mut Vec<CommandOption>) {
    options.retain(|option| option.kind == TEXT_OPTION || option.options.is_some());
    options.iter_mut().filter_map(|option| option.options.as_mut()).for_each(keep_text);
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Every field that the bot does not use holds something that serenity would reject.
    fn interaction(kind: u8, data: Value) -> raw::Interaction {
        let user = json!({ "id": "7", "username": "sample", "avatar": "?", "primary_guild": 5 });
        let payload = json!({
            "id": "1", "application_id": "2", "type": kind, "token": "sample", "data": data,
            "guild_id": "9", "channel": { "id": "4", "type": 11, "thread_metadata": [] },
            "member": { "user": user, "roles": ["3"], "permissions": "8", "joined_at": 5 },
            "message": { "components": 5 }, "entitlements": null, "attachment_size_limit": -1,
            "authorizing_integration_owners": { "7": [] }, "locale": null, "app_permissions": "?",
        });
        let frame = json!({ "d": payload }).to_string();
        read(&Dispatch { name: "INTERACTION_CREATE".into(), frame }).unwrap()
    }

    #[test]
    fn unused_fields_cost_no_command() {
        let data = json!({
            "id": "5", "name": "sample", "type": 1,
            "options": [{ "name": "role", "type": 8, "value": "3" }],
            "resolved": { "roles": { "3": { "position": -5, "colors": null } }, "members": { "7": 5 } },
        });
        let command = interaction(2, data).command().unwrap();
        assert_eq!((command.user.id.get(), command.channel_id.get()), (7, 4));
        let value = command.data.options().remove(0).value;
        assert!(matches!(value, raw::ResolvedValue::Role(role) if role.id == 3));
    }

    #[test]
    fn unused_fields_cost_no_button_press() {
        let data = json!({ "id": 2, "component_type": 2, "custom_id": "sample" });
        let press = interaction(COMPONENT, data).message_component().unwrap();
        assert_eq!(press.data.custom_id, "sample");
        assert_eq!(press.member.unwrap().permissions, Some(Permissions::ADMINISTRATOR));
    }

    #[test]
    fn a_half_typed_option_costs_no_suggestion_for_another() {
        let options = json!([
            { "name": "role", "type": 8, "value": "" },
            { "name": "name", "type": 3, "value": "Bal", "focused": true },
        ]);
        let world = json!({ "name": "world", "type": 1, "options": options });
        let data = json!({ "id": "5", "name": "roles", "type": 1, "options": [world] });
        let request = interaction(AUTOCOMPLETE, data).autocomplete().unwrap();
        assert_eq!(request.data.autocomplete().unwrap().value, "Bal");
    }
}
