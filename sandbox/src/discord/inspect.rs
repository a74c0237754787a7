//! What a test can see of Discord.

use std::fmt::Display;

use super::{AuditEntry, Discord, Message, Role, message::markup, state::State};
use crate::sync;

impl Discord {
    /// A guild's roles, highest first, `@everyone` included.
    pub fn roles(&self, guild: u64) -> Vec<Role> {
        let mut roles: Vec<_> = self.state().guild(guild).roles.values().cloned().collect();
        roles.sort_by_key(|role| std::cmp::Reverse(role.rank()));
        roles
    }

    /// The id of the oldest role with this name.
    pub fn role_named(&self, guild: u64, name: &str) -> Option<u64> {
        self.state().guild(guild).roles.values().find(|role| role.name == name).map(|role| role.id)
    }

    /// The bot's own managed role.
    pub fn bot_role(&self, guild: u64) -> u64 {
        self.state().guild(guild).bot_role
    }

    /// The guild's owner.
    pub fn owner(&self, guild: u64) -> u64 {
        self.state().guild(guild).owner
    }

    /// The guild's oldest channel, in which commands are run.
    pub fn default_channel(&self, guild: u64) -> u64 {
        *self.state().guild(guild).channels.first().expect("the guild to have a channel")
    }

    /// Whether the user is in the guild.
    pub fn is_member(&self, guild: u64, user: u64) -> bool {
        self.state().guild(guild).members.contains_key(&user)
    }

    /// A member's roles in ascending order of id, without `@everyone`.
    pub fn member_role_ids(&self, guild: u64, user: u64) -> Vec<u64> {
        let mut roles = self.state().guild(guild).member(user).roles.clone();
        roles.sort_unstable();
        roles
    }

    /// The names of a member's roles in alphabetical order, without `@everyone`.
    pub fn member_roles(&self, guild: u64, user: u64) -> Vec<String> {
        let mut state = self.state();
        let guild = state.guild(guild);
        let mut names: Vec<_> = guild
            .member(user)
            .roles
            .clone()
            .iter()
            .map(|id| guild.roles[id].name.clone())
            .collect();
        names.sort();
        names
    }

    /// How many members hold a role.
    pub fn count_holders(&self, guild: u64, role: u64) -> usize {
        self.state()
            .guild(guild)
            .members
            .values()
            .filter(|member| member.roles.contains(&role))
            .count()
    }

    /// The language of a user's client.
    pub fn locale(&self, user: u64) -> String {
        self.state().user(user).locale().to_owned()
    }

    /// A member's nickname.
    pub fn nick(&self, guild: u64, user: u64) -> Option<String> {
        self.state().guild(guild).member(user).nick.clone()
    }

    /// What the bot changed in a guild, oldest first.
    pub fn audit_log(&self, guild: u64) -> Vec<AuditEntry> {
        self.state().guild(guild).audit_log.clone()
    }

    /// What the bot posted to a channel, oldest first. Replies to interactions are on their own handles.
    pub fn messages(&self, channel: u64) -> Vec<Message> {
        self.state().channel(channel).posts.iter().map(|post| post.current()).collect()
    }

    /// The channel of the bot's DMs with a user.
    pub fn dm_channel(&self, user: u64) -> u64 {
        self.state().dm_channel(user)
    }

    /// The DMs that the bot sent to a user, oldest first.
    pub fn dms(&self, user: u64) -> Vec<Message> {
        let channel = self.state().user(user).dm_channel;
        channel.map(|channel| self.messages(channel)).unwrap_or_default()
    }

    /// The registered commands, as Discord returns them.
    pub fn commands(&self) -> Vec<serde_json::Value> {
        self.state().commands.clone().unwrap_or_default()
    }

    /// What the bot did that a correct one never would. A test should end with none.
    pub fn violations(&self) -> Vec<String> {
        self.state().violations.clone()
    }

    /// Returns the violations and forgets them.
    pub fn take_violations(&self) -> Vec<String> {
        std::mem::take(&mut self.state().violations)
    }

    /// Waits for a condition on this Discord, checking it after each request of the bot's. `what` ends the
    /// sentence "waited 60s for".
    pub async fn wait_until(&self, what: &str, mut holds: impl FnMut(&Self) -> bool) {
        let describe = || format!("{what}; violations: {:?}", self.violations());
        sync::until(&self.shared.changed, || holds(self).then_some(()), describe).await;
    }

    /// Waits until a member has exactly these roles, by name and in any order.
    pub async fn wait_for_roles(&self, guild: u64, user: u64, names: &[&str]) {
        let mut wanted = names.to_vec();
        wanted.sort_unstable();
        let describe =
            || format!("the roles {wanted:?}; the member has {:?}", self.member_roles(guild, user));
        sync::until(
            &self.shared.changed,
            || (self.member_roles(guild, user) == wanted).then_some(()),
            describe,
        )
        .await;
    }

    /// Shows text or a [`Message`] as a client would: `@role`, `@user`, `#channel`, and `<time>` for
    /// any timestamp.
    pub fn render(&self, text: impl Display) -> String {
        let text = text.to_string();
        let state = self.state();
        let (mut rendered, mut done) = (String::new(), 0);
        for (range, inside) in markup(&text) {
            if let Some(name) = state.name_of(inside) {
                rendered += &text[done..range.start];
                rendered += &name;
                done = range.end;
            }
        }
        rendered + &text[done..]
    }
}

impl State {
    fn name_of(&self, markup: &str) -> Option<String> {
        let id_after = |prefix| markup.strip_prefix(prefix)?.parse::<u64>().ok();
        if let Some(id) = id_after("@&") {
            let role = self.guilds.values().find_map(|guild| guild.roles.get(&id));
            Some(format!(
                "@{}",
                role.map_or("deleted-role", |role| role.name.trim_start_matches('@'))
            ))
        } else if let Some(id) = id_after("@").or(id_after("@!")) {
            Some(format!("@{}", self.users.get(&id).map_or("unknown-user", |user| &user.name)))
        } else if let Some(id) = id_after("#") {
            Some(format!("#{}", self.channels.get(&id).map_or("unknown", |channel| &channel.name)))
        } else {
            markup.starts_with("t:").then(|| "<time>".to_owned())
        }
    }
}
