//! Gateway events, reduced to what they mean for roles.

use serde::Deserialize;
use serenity::all::{self as raw, Context, RawEventHandler, UnknownEvent};
use tokio::sync::mpsc::UnboundedSender;

use super::payloads;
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
    MemberBanned(ServerId, UserId),
}

pub struct Forwarder {
    pub bot: UserId,
    pub events: UnboundedSender<Event>,
}

#[serenity::async_trait]
impl RawEventHandler for Forwarder {
    async fn raw_event(&self, _: Context, event: raw::Event) {
        if let Some(event) = self.reduce(event) {
            // The receiver is gone only while shutting down.
            _ = self.events.send(event);
        }
    }
}

impl Forwarder {
    fn reduce(&self, event: raw::Event) -> Option<Event> {
        Some(match event {
            raw::Event::Ready(raw::ReadyEvent { ready, .. }) => Event::Ready {
                shard: ready.shard?.id.0,
                shard_count: ready.shard?.total,
                servers: ready.guilds.iter().map(|guild| guild.id.into()).collect(),
            },
            raw::Event::GuildCreate(raw::GuildCreateEvent { guild, .. }) => {
                Event::ServerSeen { server: guild.id.into(), layout: self.layout(guild) }
            }
            // With `unavailable` it is an outage, which changes nothing.
            raw::Event::GuildDelete(e) if !e.guild.unavailable => {
                Event::ServerLeft(e.guild.id.into())
            }
            raw::Event::GuildUpdate(e) => Event::LayoutChanged(e.guild.id.into()),
            raw::Event::GuildRoleCreate(e) => Event::LayoutChanged(e.role.guild_id.into()),
            raw::Event::GuildRoleUpdate(e) => Event::LayoutChanged(e.role.guild_id.into()),
            raw::Event::GuildRoleDelete(e) => Event::LayoutChanged(e.guild_id.into()),
            raw::Event::GuildMemberAdd(e) => {
                Event::MemberJoined(e.member.guild_id.into(), Member::from(&e.member))
            }
            raw::Event::GuildMemberUpdate(e) => {
                let member = Member {
                    id: e.user.id.into(),
                    roles: e.roles.into_iter().map(Into::into).collect(),
                    nickname: e.nick,
                    pending: e.pending,
                    bot: e.user.bot,
                };
                self.member_changed(e.guild_id.into(), member)
            }
            raw::Event::GuildMemberRemove(e) => {
                Event::MemberLeft(e.guild_id.into(), e.user.id.into())
            }
            raw::Event::GuildBanAdd(e) => Event::MemberBanned(e.guild_id.into(), e.user.id.into()),
            raw::Event::Unknown(event) => return self.salvage(&event),
            _ => return None,
        })
    }

    fn member_changed(&self, server: ServerId, member: Member) -> Event {
        match member.id == self.bot {
            true => Event::LayoutChanged(server),
            false => Event::MemberChanged(server, member),
        }
    }

    fn layout(&self, guild: raw::Guild) -> Option<(String, Layout)> {
        let mut members = guild.members.values().map(Member::from);
        let bot = members.find(|member| member.id == self.bot)?;
        let role = |raw::Role { id, name, position, permissions, managed, .. }| payloads::Role {
            id,
            name,
            position,
            permissions,
            managed,
        };
        let roles = guild.roles.into_values().map(role).collect();
        let guild =
            payloads::Guild { id: guild.id, name: guild.name, owner_id: guild.owner_id, roles };
        Some(guild.into_layout(bot))
    }

    /// serenity turns what it cannot deserialise into `Unknown`, documented payloads among it.
    fn salvage(&self, UnknownEvent { kind, value, .. }: &UnknownEvent) -> Option<Event> {
        let server =
            |field: &str| raw::GuildId::deserialize(&value[field]).ok().map(ServerId::from);
        let member = || payloads::Member::deserialize(value).ok().map(Member::from);
        let event = match kind.as_str() {
            "GUILD_CREATE" if value["unavailable"] == true => return None,
            "GUILD_CREATE" => server("id").map(|server| Event::ServerSeen { server, layout: None }),
            "GUILD_UPDATE" => server("id").map(Event::LayoutChanged),
            "GUILD_ROLE_CREATE" | "GUILD_ROLE_UPDATE" => {
                server("guild_id").map(Event::LayoutChanged)
            }
            "GUILD_MEMBER_ADD" | "GUILD_MEMBER_UPDATE" => {
                server("guild_id").zip(member()).map(|(id, member)| self.member_changed(id, member))
            }
            "READY"
            | "INTERACTION_CREATE"
            | "GUILD_DELETE"
            | "GUILD_ROLE_DELETE"
            | "GUILD_MEMBER_REMOVE"
            | "GUILD_BAN_ADD" => None,
            _ => return None,
        };
        if event.is_none() {
            tracing::warn!(kind, "unreadable gateway event");
        }
        event
    }
}
