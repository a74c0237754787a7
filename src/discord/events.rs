//! Gateway events, reduced to what they mean for roles.

use serde::Deserialize;
use serenity::all::GuildId;
use twilight_gateway::ShardId;

use super::{
    audit_log::{self, BanChange},
    dispatch::Dispatch,
    payloads,
};
use crate::domain::{Layout, ServerId, UserId, plan::Member};

#[derive(Clone, Debug)]
pub enum Event {
    /// A new session, with every server that this shard has.
    Ready {
        shard: u32,
        shard_count: u32,
        servers: Vec<ServerId>,
    },
    /// At start-up, after an outage or on a real join. The layout is missing if it was unreadable.
    ServerSeen {
        server: ServerId,
        layout: Option<(String, Layout)>,
    },
    ServerLeft(ServerId),
    LayoutChanged(ServerId),
    MemberJoined(ServerId, Member),
    MemberChanged(ServerId, Member),
    MemberLeft(ServerId, UserId),
    BanChanged(ServerId, BanChange),
    /// The audit log has a new entry about a ban or an unban.
    BanLogged(ServerId),
    /// The audit log has a new entry about a member's roles.
    RoleEditLogged {
        server: ServerId,
        member: UserId,
        entry: i64,
        by_this_bot: bool,
    },
    /// Some of the server's events were dropped, because too many were waiting.
    Missed(ServerId),
}

#[derive(Deserialize)]
struct Ready {
    guilds: Vec<GuildState>,
}

#[derive(Deserialize)]
struct GuildState {
    id: GuildId,
    unavailable: Option<bool>,
}

#[derive(Deserialize)]
struct GuildMembers {
    members: Vec<payloads::Member>,
}

#[derive(Deserialize)]
struct InGuild {
    guild_id: GuildId,
}

#[derive(Deserialize)]
struct AboutUser {
    user: payloads::User,
}

/// Reads an event. `None` if it means nothing for roles.
pub fn read(dispatch: &Dispatch, shard: ShardId, bot: UserId) -> serde_json::Result<Option<Event>> {
    let server = || dispatch.data::<InGuild>().map(|data| ServerId::from(data.guild_id));
    let user = || dispatch.data::<AboutUser>().map(|data| UserId::from(data.user.id));
    let member = || dispatch.data::<payloads::Member>().map(Member::from);
    Ok(Some(match dispatch.name.as_str() {
        "READY" => Event::Ready {
            shard: shard.number(),
            shard_count: shard.total(),
            servers: dispatch.data::<Ready>()?.guilds.iter().map(|guild| guild.id.into()).collect(),
        },
        name @ ("GUILD_CREATE" | "GUILD_DELETE") => match dispatch.data()? {
            // An outage, which changes nothing.
            GuildState { unavailable: Some(true), .. } => return Ok(None),
            GuildState { id, .. } if name == "GUILD_DELETE" => Event::ServerLeft(id.into()),
            GuildState { id, .. } => {
                Event::ServerSeen { server: id.into(), layout: layout(dispatch, bot) }
            }
        },
        "GUILD_UPDATE" => Event::LayoutChanged(dispatch.data::<GuildState>()?.id.into()),
        "GUILD_ROLE_CREATE" | "GUILD_ROLE_UPDATE" | "GUILD_ROLE_DELETE" => {
            Event::LayoutChanged(server()?)
        }
        "GUILD_MEMBER_ADD" => Event::MemberJoined(server()?, member()?),
        "GUILD_MEMBER_UPDATE" => match member()? {
            member if member.id == bot => Event::LayoutChanged(server()?),
            member => Event::MemberChanged(server()?, member),
        },
        "GUILD_MEMBER_REMOVE" => Event::MemberLeft(server()?, user()?),
        name @ ("GUILD_BAN_ADD" | "GUILD_BAN_REMOVE") => Event::BanChanged(
            server()?,
            BanChange { user: user()?, is_banned: name == "GUILD_BAN_ADD", entry: None },
        ),
        "GUILD_AUDIT_LOG_ENTRY_CREATE" => {
            let entry: audit_log::Entry = dispatch.data()?;
            if entry.ban_change().is_some() {
                return Ok(Some(Event::BanLogged(server()?)));
            }
            let Some(member) = entry.edited_member() else { return Ok(None) };
            let by_this_bot = entry.author() == Some(bot);
            Event::RoleEditLogged { server: server()?, member, entry: entry.id(), by_this_bot }
        }
        _ => return Ok(None),
    }))
}

fn layout(guild_create: &Dispatch, bot: UserId) -> Option<(String, Layout)> {
    let members = guild_create.data::<GuildMembers>().ok()?.members;
    let bot = members.into_iter().find(|member| member.id() == bot)?;
    Some(guild_create.data::<payloads::Guild>().ok()?.into_layout(bot))
}

#[cfg(test)]
mod tests {
    use serde_json::{Value, json};

    use super::*;
    use crate::domain::RoleId;

    fn event(name: &str, data: Value) -> Option<Event> {
        let dispatch = Dispatch { name: name.into(), frame: json!({ "d": data }).to_string() };
        read(&dispatch, ShardId::ONE, UserId(1)).unwrap()
    }

    #[test]
    fn a_member_update_needs_only_ids() {
        let user = json!({ "id": "7", "avatar": 5, "collectibles": [] });
        let data = json!({ "guild_id": "9", "user": user, "roles": ["3"], "joined_at": null });
        let Some(Event::MemberChanged(ServerId(9), member)) = event("GUILD_MEMBER_UPDATE", data)
        else {
            panic!("not a member's change");
        };
        assert_eq!((member.id, member.roles), (UserId(7), [RoleId(3)].into()));
    }

    #[test]
    fn a_layout_takes_any_position_and_permissions_of_any_width() {
        let wide = ((1_u128 << 70) + (1 << 28)).to_string();
        let role = |id: &str, position: i32| json!({ "id": id, "name": "", "position": position, "permissions": wide, "managed": false });
        let data = json!({
            "id": "9", "name": "Sample", "owner_id": "2", "roles": [role("9", -1), role("3", 70_000)],
            "members": [{ "user": { "id": "1" }, "roles": ["3"] }], "channels": null, "stickers": 5,
        });
        let Some(Event::ServerSeen { layout: Some((_, layout)), .. }) = event("GUILD_CREATE", data)
        else {
            panic!("no layout");
        };
        let everyone = &layout.roles[&RoleId(9)];
        assert_eq!((everyone.position, everyone.permissions.bits()), (-1, 1 << 28));
    }

    #[test]
    fn a_server_whose_layout_is_unreadable_is_still_seen() {
        let seen = event("GUILD_CREATE", json!({ "id": "9", "roles": null }));
        assert!(matches!(seen, Some(Event::ServerSeen { server: ServerId(9), layout: None })));
        assert!(event("GUILD_CREATE", json!({ "id": "9", "unavailable": true })).is_none());
    }
}
