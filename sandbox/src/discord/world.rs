//! What people do in Discord. Each change sends the events that it would there.

use serde_json::json;

use super::{
    AuditOrder, Discord, Message,
    model::{BOT, BOT_ROLE_POSITION, Guild, MODERATOR, Member, Place, Role, shard_of},
    permissions::{BOT_DEFAULT, EVERYONE_DEFAULT},
    sessions::{GUILD_MEMBERS, GUILDS},
    state::State,
};

/// Users and guilds.
impl Discord {
    /// Creates a person, whose DMs are open.
    pub fn add_user(&self, name: &str) -> u64 {
        self.state().add_user(name.to_owned(), false)
    }

    /// Creates another bot.
    pub fn add_bot_user(&self, name: &str) -> u64 {
        self.state().add_user(name.to_owned(), true)
    }

    /// Opens or closes a user's DMs.
    pub fn set_dms_open(&self, user: u64, open: bool) {
        self.state().user(user).dms_open = open;
    }

    /// Sets the language of a user's client, such as `ja` or `en-GB`.
    pub fn set_locale(&self, user: u64, locale: &str) {
        self.state().user(user).locale = Some(locale.to_owned());
    }

    /// Sets a guild's primary language.
    pub fn set_guild_locale(&self, guild: u64, locale: &str) {
        self.state().update_guild(guild, |guild| guild.locale = locale.to_owned());
    }

    /// Gives a user an avatar decoration and a nameplate whose `sku_id` is null.
    pub fn decorate(&self, user: u64) {
        self.state().user(user).decorated = true;
    }

    /// Creates a guild with its owner, the bot, the bot's role and a channel named `general`.
    pub fn add_guild(&self, name: &str, owner: u64) -> u64 {
        self.add_guild_on_shard(name, owner, 0, 1)
    }

    /// Like [`add_guild`](Self::add_guild), with an id that falls on this shard.
    pub fn add_guild_on_shard(&self, name: &str, owner: u64, shard: u32, shard_count: u32) -> u64 {
        assert!(shard < shard_count, "there is no shard {shard} of {shard_count}");
        let mut state = self.state();
        state.user(owner);
        let mut ids = std::iter::repeat_with(|| state.ids.lasting());
        let id = ids.find(|id| shard_of(*id, shard_count) == shard).expect("an endless supply");
        let everyone = Role {
            id,
            name: "@everyone".into(),
            position: 0,
            permissions: EVERYONE_DEFAULT,
            managed: false,
        };
        let guild = Guild {
            id,
            name: name.to_owned(),
            owner,
            bot_role: 0,
            locale: "en-US".into(),
            available: true,
            roles: [(id, everyone)].into(),
            members: [(owner, Member::default())].into(),
            channels: [state.add_channel("general", Place::Guild(id))].into(),
            audit_log: Vec::new(),
            log_entries: Vec::new(),
            audit_order: AuditOrder::default(),
            blocked_words: Vec::new(),
            permits_role_lists: false,
            timeouts_take_permissions: true,
        };
        state.guilds.insert(id, guild);
        state.install_bot(id);
        id
    }

    /// Renames a guild.
    pub fn rename_guild(&self, guild: u64, name: &str) {
        self.state().update_guild(guild, |guild| guild.name = name.to_owned());
    }

    /// Hands a guild to another of its members.
    pub fn set_owner(&self, guild: u64, user: u64) {
        self.state().update_guild(guild, |guild| {
            guild.member(user);
            guild.owner = user;
        });
    }

    /// Has AutoMod refuse nicknames that contain this text.
    pub fn block_in_nicknames(&self, guild: u64, text: &str) {
        self.state().guild(guild).blocked_words.push(text.to_owned());
    }

    /// Says that the guild's admins have agreed to the bot replacing whole lists of roles. Anywhere else, doing so is
    /// a violation.
    pub fn permit_role_lists(&self, guild: u64) {
        self.state().guild(guild).permits_role_lists = true;
    }

    /// Has a moderator time the bot out, or with `None` lift that. No event tells of its running out.
    pub fn time_out_bot(&self, guild: u64, time: Option<std::time::Duration>) {
        let mut state = self.state();
        state.guild(guild).member(BOT).timeout_ends = time.map(|time| chrono::Utc::now() + time);
        state.emit_member("GUILD_MEMBER_UPDATE", guild, BOT);
    }

    /// Lets a bot that is timed out keep its permissions, as an older report has it.
    pub fn keep_permissions_in_timeouts(&self, guild: u64) {
        self.state().guild(guild).timeouts_take_permissions = false;
    }

    /// Starts an outage, during which the guild sends no events and its routes answer 503.
    pub fn start_outage(&self, guild: u64) {
        let mut state = self.state();
        state.emit(
            "GUILD_DELETE",
            guild,
            GUILDS,
            &json!({ "id": guild.to_string(), "unavailable": true }),
        );
        state.guild(guild).available = false;
    }

    /// Ends an outage.
    pub fn end_outage(&self, guild: u64) {
        let mut state = self.state();
        state.guild(guild).available = true;
        state.emit_guild_create(guild);
    }

    /// Kicks the bot, which deletes its role.
    pub fn remove_bot(&self, guild: u64) {
        self.state().remove_bot(guild);
    }

    /// Invites the bot again, under a new role with the default position and permissions.
    pub fn add_bot(&self, guild: u64) {
        self.state().install_bot(guild);
    }
}

/// Roles and channels.
impl Discord {
    /// Creates a role with no permissions at position 1: below the bot, and below older roles at that position.
    pub fn add_role(&self, guild: u64, name: &str) -> u64 {
        self.add_role_with(guild, name, 1, 0)
    }

    /// Creates a role. The bot's own is at [`BOT_ROLE_POSITION`].
    pub fn add_role_with(&self, guild: u64, name: &str, position: u16, permissions: u64) -> u64 {
        self.state().add_role(guild, name, position, permissions, false)
    }

    /// Creates a role that an integration owns, below the bot.
    pub fn add_managed_role(&self, guild: u64, name: &str) -> u64 {
        self.state().add_role(guild, name, 1, 0, true)
    }

    /// Moves one role. The others keep their positions. `@everyone` is at 0, or in some guilds at -1.
    pub fn move_role(&self, guild: u64, role: u64, position: impl Into<i32>) {
        self.state().update_role(guild, role, |role| role.position = position.into());
    }

    /// Renames a role.
    pub fn rename_role(&self, guild: u64, role: u64, name: &str) {
        self.state().update_role(guild, role, |role| role.name = name.to_owned());
    }

    /// Replaces a role's permissions. The id of `@everyone` is the guild's.
    pub fn set_role_permissions(&self, guild: u64, role: u64, permissions: u64) {
        self.state().update_role(guild, role, |role| role.permissions = permissions);
    }

    /// Replaces the permissions of the bot's own role.
    pub fn set_bot_permissions(&self, guild: u64, permissions: u64) {
        self.set_role_permissions(guild, self.bot_role(guild), permissions);
    }

    /// Deletes a role. Its holders lose it without an event each.
    pub fn delete_role(&self, guild: u64, role: u64) {
        let mut state = self.state();
        let of = state.guild(guild);
        assert!(role != guild && of.roles.remove(&role).is_some(), "role {role} cannot be deleted");
        of.members.values_mut().for_each(|member| member.roles.retain(|held| *held != role));
        let data = json!({ "guild_id": guild.to_string(), "role_id": role.to_string() });
        state.emit("GUILD_ROLE_DELETE", guild, GUILDS, &data);
    }

    /// Creates a text channel.
    pub fn add_channel(&self, guild: u64, name: &str) -> u64 {
        let mut state = self.state();
        let channel = state.add_channel(name, Place::Guild(guild));
        state.guild(guild).channels.insert(channel);
        state.emit_channel("CHANNEL_CREATE", channel);
        channel
    }

    /// Starts a public thread in a channel.
    pub fn add_thread(&self, parent: u64, name: &str) -> u64 {
        let mut state = self.state();
        let place = state.channel(parent).place;
        let thread = state.add_channel(name, place);
        state.channel(thread).parent = Some(parent);
        state.emit_channel("THREAD_CREATE", thread);
        thread
    }

    /// Sets the permissions that a channel's overwrite denies to the bot; 0 lifts it.
    pub fn deny_bot_in_channel(&self, channel: u64, permissions: u64) {
        let mut state = self.state();
        state.channel(channel).denied_to_bot = permissions;
        state.emit_channel("CHANNEL_UPDATE", channel);
    }

    /// Sets the permissions that a channel's overwrites allow to whoever uses a command there.
    pub fn allow_members_in_channel(&self, channel: u64, permissions: u64) {
        self.state().channel(channel).allowed_to_members = permissions;
    }

    /// Has a moderator delete a message of the bot's.
    pub fn delete_message(&self, message: &Message) {
        self.state().channel(message.channel).posts.retain(|post| post.current().id != message.id);
    }

    /// Deletes a channel.
    pub fn delete_channel(&self, channel: u64) {
        let mut state = self.state();
        let guild = state.emit_channel("CHANNEL_DELETE", channel);
        state.guild(guild).channels.remove(&channel);
        state.channels.remove(&channel);
    }
}

/// Members.
impl Discord {
    /// Creates a person and has them join.
    pub fn add_member(&self, guild: u64, name: &str) -> u64 {
        let user = self.add_user(name);
        self.join(guild, user);
        user
    }

    /// Creates many people who hold `roles`, without any event. Returns their ids in ascending order.
    pub fn add_members_silently(&self, guild: u64, count: usize, roles: &[u64]) -> Vec<u64> {
        let mut state = self.state();
        assert!(
            roles.iter().all(|role| state.guild(guild).roles.contains_key(role)),
            "unknown role in {roles:?}"
        );
        let add = |_| {
            let name = format!("sample{}", state.users.len());
            let user = state.add_user(name, false);
            state
                .guild(guild)
                .members
                .insert(user, Member { roles: roles.to_vec(), ..Member::default() });
            user
        };
        (0..count).map(add).collect()
    }

    /// Has a user join. For one who is a member already it repeats the event, as Discord may.
    pub fn join(&self, guild: u64, user: u64) {
        self.state().join(guild, user, false);
    }

    /// Has a user join who has yet to pass membership screening.
    pub fn join_pending(&self, guild: u64, user: u64) {
        self.state().join(guild, user, true);
    }

    /// Makes a member one who joined long ago, as the passing of time would.
    pub fn backdate_joining(&self, guild: u64, user: u64) {
        self.state().guild(guild).member(user).joined_at = None;
    }

    /// Has a pending member accept the rules.
    pub fn pass_screening(&self, guild: u64, user: u64) {
        let mut state = self.state();
        state.guild(guild).member(user).pending = false;
        state.emit_member("GUILD_MEMBER_UPDATE", guild, user);
    }

    /// Has a member leave, which loses their roles and nickname.
    pub fn leave(&self, guild: u64, user: u64) {
        let mut state = self.state();
        assert!(state.guild(guild).members.remove(&user).is_some(), "user {user} is not a member");
        state.emit_about_user("GUILD_MEMBER_REMOVE", guild, GUILD_MEMBERS, user);
    }

    /// Bans a user. The bot learns that it was a ban only with Ban Members or View Audit Log.
    pub fn ban(&self, guild: u64, user: u64) {
        let mut state = self.state();
        state.change_ban(guild, user, true);
        if state.guild(guild).members.remove(&user).is_some() {
            state.emit_about_user("GUILD_MEMBER_REMOVE", guild, GUILD_MEMBERS, user);
        }
    }

    /// Has a moderator lift a ban.
    pub fn unban(&self, guild: u64, user: u64) {
        self.state().change_ban(guild, user, false);
    }

    /// Has a moderator give a role.
    pub fn give_role(&self, guild: u64, user: u64, role: u64) {
        self.edit_roles(guild, MODERATOR, user, &[role], &[]);
    }

    /// Has a moderator take a role away.
    pub fn take_role(&self, guild: u64, user: u64, role: u64) {
        self.edit_roles(guild, MODERATOR, user, &[], &[role]);
    }

    /// Has a moderator, or the member, set or clear a nickname.
    pub fn set_nick(&self, guild: u64, user: u64, nick: Option<&str>) {
        self.state().set_nick(guild, user, nick);
    }
}

impl State {
    fn install_bot(&mut self, id: u64) {
        assert!(!self.guild(id).has_bot(), "the bot is already in guild {id}");
        let role =
            self.add_role(id, &self.options.bot_name.clone(), BOT_ROLE_POSITION, BOT_DEFAULT, true);
        let guild = self.guild(id);
        guild.bot_role = role;
        guild.members.insert(BOT, Member { roles: vec![role], ..Member::default() });
        self.emit_guild_create(id);
    }

    fn update_guild(&mut self, guild: u64, change: impl FnOnce(&mut Guild)) {
        change(self.guild(guild));
        let data = self.guild(guild).json();
        self.emit("GUILD_UPDATE", guild, GUILDS, &data);
    }

    fn update_role(&mut self, guild: u64, role: u64, change: impl FnOnce(&mut Role)) {
        change(self.guild(guild).role(role));
        self.emit_role("GUILD_ROLE_UPDATE", guild, role);
    }

    fn join(&mut self, guild: u64, user: u64, pending: bool) {
        self.user(user);
        let newcomer = Member { pending, joined_at: Some(chrono::Utc::now()), ..Member::default() };
        self.guild(guild).members.entry(user).or_insert(newcomer);
        self.emit_member("GUILD_MEMBER_ADD", guild, user);
    }

    pub(super) fn emit_about_user(&mut self, name: &str, guild: u64, intent: u64, user: u64) {
        let data = json!({ "guild_id": guild.to_string(), "user": self.user_json(user) });
        self.emit(name, guild, intent, &data);
    }

    /// Returns the channel's guild.
    fn emit_channel(&mut self, name: &str, channel: u64) -> u64 {
        let Place::Guild(guild) = self.channel(channel).place else {
            panic!("channel {channel} is a DM")
        };
        let data = self.channel_json(&self.channels[&channel]);
        self.emit(name, guild, GUILDS, &data);
        guild
    }
}
