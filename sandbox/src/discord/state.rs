//! Everything the local Discord knows, and the changes that tests and the bot have in common.

use std::{
    collections::{BTreeMap, HashMap},
    net::SocketAddr,
    sync::{Arc, Weak},
};

use serde_json::{Value, json};

use super::{
    DiscordOptions,
    interaction::Exchange,
    limits::Limiter,
    message::{Post, ReplyPart},
    model::{BOT, Channel, Guild, Ids, MODERATOR, OPERATOR, Place, Role, User},
    sessions::{GUILD_MEMBERS, GUILDS, Sessions},
};

pub(super) const MAX_ROLES: usize = 250;

pub(super) struct State {
    pub address: SocketAddr,
    pub options: DiscordOptions,
    pub ids: Ids,
    pub users: BTreeMap<u64, User>,
    pub guilds: BTreeMap<u64, Guild>,
    pub channels: HashMap<u64, Channel>,
    /// `None` until the bot registers some.
    pub commands: Option<Vec<Value>>,
    /// By token.
    pub exchanges: HashMap<String, Arc<Exchange>>,
    /// Every message that a channel or an interaction still holds.
    pub posts: HashMap<u64, Weak<Post>>,
    /// Files that people have attached to commands.
    pub uploads: HashMap<u64, Vec<u8>>,
    pub sessions: Sessions,
    pub limiter: Limiter,
    /// What Discord will not take in a reply to an interaction.
    pub refused_in_replies: Vec<ReplyPart>,
    pub violations: Vec<String>,
}

impl State {
    pub fn new(address: SocketAddr, options: DiscordOptions) -> Self {
        let bot = User {
            name: options.bot_name.clone(),
            bot: true,
            dms_open: false,
            locale: None,
            decorated: false,
            dm_channel: None,
        };
        let moderator = User { name: "sample_moderator".into(), bot: false, locale: None, ..bot };
        let operator = User {
            name: "sample_operator".into(),
            bot: false,
            dms_open: true,
            locale: None,
            ..bot
        };
        Self {
            address,
            limiter: Limiter::new(),
            options,
            ids: Ids::new(),
            users: BTreeMap::from([(BOT, bot), (MODERATOR, moderator), (OPERATOR, operator)]),
            guilds: BTreeMap::new(),
            channels: HashMap::new(),
            commands: None,
            exchanges: HashMap::new(),
            uploads: HashMap::new(),
            posts: HashMap::new(),
            sessions: Sessions::new(),
            refused_in_replies: Vec::new(),
            violations: Vec::new(),
        }
    }

    pub fn gateway_url(&self) -> String {
        format!("ws://{}/ws", self.address)
    }

    pub fn user(&mut self, id: u64) -> &mut User {
        self.users.get_mut(&id).unwrap_or_else(|| panic!("no user {id}"))
    }

    pub fn guild(&mut self, id: u64) -> &mut Guild {
        self.guilds.get_mut(&id).unwrap_or_else(|| panic!("no guild {id}"))
    }

    pub fn channel(&mut self, id: u64) -> &mut Channel {
        self.channels.get_mut(&id).unwrap_or_else(|| panic!("no channel {id}"))
    }

    /// The channel whose overwrites count in this one: a thread has none of its own.
    pub fn overwrites_of(&self, channel: u64) -> &Channel {
        &self.channels[&self.channels[&channel].parent.unwrap_or(channel)]
    }

    pub fn add_user(&mut self, name: String, bot: bool) -> u64 {
        let id = self.ids.lasting();
        self.users.insert(
            id,
            User { name, bot, dms_open: !bot, locale: None, decorated: false, dm_channel: None },
        );
        id
    }

    pub fn add_channel(&mut self, name: &str, place: Place) -> u64 {
        let id = self.ids.lasting();
        self.channels.insert(
            id,
            Channel {
                id,
                name: name.to_owned(),
                place,
                parent: None,
                denied_to_bot: 0,
                allowed_to_members: 0,
                posts: Vec::new(),
            },
        );
        id
    }

    pub fn dm_channel(&mut self, user: u64) -> u64 {
        let channel =
            self.user(user).dm_channel.unwrap_or_else(|| self.add_channel("", Place::Dm { user }));
        *self.user(user).dm_channel.insert(channel)
    }

    pub fn add_role(
        &mut self,
        guild: u64,
        name: &str,
        position: u16,
        permissions: u64,
        managed: bool,
    ) -> u64 {
        let id = self.ids.lasting();
        let roles = &mut self.guild(guild).roles;
        assert!(roles.len() < MAX_ROLES, "a guild holds {MAX_ROLES} roles, @everyone included");
        let position = position.into();
        roles.insert(id, Role { id, name: name.to_owned(), position, permissions, managed });
        self.emit_role("GUILD_ROLE_CREATE", guild, id);
        id
    }

    /// Returns whether that changed anything.
    pub fn set_nick(&mut self, guild: u64, user: u64, nick: Option<&str>) -> bool {
        let before =
            std::mem::replace(&mut self.guild(guild).member(user).nick, nick.map(String::from));
        let changed = before.as_deref() != nick;
        if changed {
            self.emit_member("GUILD_MEMBER_UPDATE", guild, user);
        }
        changed
    }

    /// Sends an event, unless the bot cannot see the guild.
    pub fn emit(&mut self, name: &str, guild: u64, intent: u64, data: &Value) {
        if self.guild(guild).available && self.guild(guild).has_bot() {
            self.sessions.dispatch(name, Some(guild), intent, data);
        }
    }

    pub fn emit_role(&mut self, name: &str, guild: u64, role: u64) {
        let of = &self.guilds[&guild];
        let data = json!({ "guild_id": guild.to_string(), "role": of.role_json(&of.roles[&role]) });
        self.emit(name, guild, GUILDS, &data);
    }

    pub fn emit_member(&mut self, name: &str, guild: u64, user: u64) {
        let mut data = self.member_json(&self.guilds[&guild], user);
        data["guild_id"] = guild.to_string().into();
        // The bot hears about itself without the intent.
        self.emit(name, guild, if user == BOT { 0 } else { GUILD_MEMBERS }, &data);
    }

    pub fn remove_bot(&mut self, guild: u64) {
        self.emit("GUILD_DELETE", guild, GUILDS, &json!({ "id": guild.to_string() }));
        let guild = self.guild(guild);
        guild.members.remove(&BOT);
        guild.roles.remove(&guild.bot_role);
    }

    pub fn emit_guild_create(&mut self, guild: u64) {
        let data = self.guild_create_json(&self.guilds[&guild]);
        self.emit("GUILD_CREATE", guild, GUILDS, &data);
    }
}
