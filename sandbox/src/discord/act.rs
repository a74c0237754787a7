//! Acting as a user: running commands, pressing buttons and choosing from menus.

use std::{
    sync::{Arc, Mutex, Weak},
    time::{Duration, Instant},
};

use serde_json::{Value, json};

use super::{
    Arg, Choice, Discord, Interaction, Message, Select,
    interaction::{Exchange, Trigger},
    invocation::Caller,
    model::{BOT, Place},
    payloads::merged,
    permissions::{ATTACH_FILES, EMBED_LINKS},
};

/// Names a button. A label or an index converts into one.
#[derive(Clone, Copy, Debug)]
pub enum Pick<'a> {
    /// The first button with exactly this label.
    Label(&'a str),
    /// Counted from 0 through all rows, link buttons included.
    Index(usize),
}

impl<'a> From<&'a str> for Pick<'a> {
    fn from(label: &'a str) -> Self {
        Self::Label(label)
    }
}

impl From<usize> for Pick<'_> {
    fn from(index: usize) -> Self {
        Self::Index(index)
    }
}

impl Discord {
    /// Runs a slash command such as `"roles world"` in the guild's default channel. It panics on what Discord's
    /// client would not send, but ignores `default_member_permissions`, which a guild can override.
    pub fn command(&self, guild: u64, user: u64, line: &str, args: &[(&str, Arg)]) -> Interaction {
        self.command_in(self.default_channel(guild), user, line, args)
    }

    /// Uploads a file, to be given to a command's option.
    pub fn upload(&self, bytes: impl Into<Vec<u8>>) -> Arg {
        let mut state = self.state();
        let id = state.ids.current();
        state.uploads.insert(id, bytes.into());
        Arg::File(id)
    }

    /// Runs a slash command in a DM with the bot.
    pub fn dm_command(&self, user: u64, line: &str, args: &[(&str, Arg)]) -> Interaction {
        let channel = self.state().dm_channel(user);
        self.command_in(channel, user, line, args)
    }

    /// Runs a slash command in a given channel.
    pub fn command_in(
        &self,
        channel: u64,
        user: u64,
        line: &str,
        args: &[(&str, Arg)],
    ) -> Interaction {
        let by = self.caller(channel, user);
        let data = self.state().command_data(by, line, args, None);
        self.interact(channel, by, Trigger::Command, format!("/{line}"), data)
    }

    /// Runs a command from a user's context menu.
    pub fn user_command(&self, guild: u64, user: u64, name: &str, target: u64) -> Interaction {
        let channel = self.default_channel(guild);
        let by = self.caller(channel, user);
        let data = self.state().user_command_data(by, name, target);
        self.interact(channel, by, Trigger::Command, format!("the menu item {name:?}"), data)
    }

    /// Types into an option and returns the suggestions.
    pub async fn autocomplete(
        &self,
        guild: u64,
        user: u64,
        line: &str,
        option: &str,
        typed: &str,
    ) -> Vec<Choice> {
        self.autocomplete_with(guild, user, line, &[], option, typed).await
    }

    /// Like [`autocomplete`](Self::autocomplete), with other options already filled in.
    pub async fn autocomplete_with(
        &self,
        guild: u64,
        user: u64,
        line: &str,
        args: &[(&str, Arg)],
        option: &str,
        typed: &str,
    ) -> Vec<Choice> {
        let channel = self.default_channel(guild);
        let by = self.caller(channel, user);
        let data = self.state().command_data(by, line, args, Some((option, typed)));
        self.interact(channel, by, Trigger::Autocomplete, format!("/{line} {option}:{typed}"), data)
            .choices()
            .await
    }

    /// Presses a button on any message. An outdated `message` stands for a client that has yet to see an edit.
    pub fn press<'a>(
        &self,
        user: u64,
        message: &Message,
        button: impl Into<Pick<'a>>,
    ) -> Interaction {
        let pick = button.into();
        let found = match pick {
            Pick::Label(label) => message.buttons.iter().find(|button| button.label == label),
            Pick::Index(index) => message.buttons.get(index),
        };
        let button = found.filter(|button| !button.disabled && button.custom_id.is_some());
        let button = button
            .unwrap_or_else(|| panic!("{pick:?} is missing, disabled or a link on:\n{message}"));
        let data = json!({ "component_type": 2, "custom_id": button.custom_id });
        self.use_component(user, message, format!("the button {:?}", button.label), data)
    }

    /// Chooses options, by label or value, in the first of a message's menus that offers them all.
    pub fn select(&self, user: u64, message: &Message, options: &[&str]) -> Interaction {
        let menu = message.selects.iter().position(|menu| menu.values(options).is_some());
        self.select_in(
            user,
            message,
            menu.unwrap_or_else(|| panic!("no menu takes {options:?} on:\n{message}")),
            options,
        )
    }

    /// Like [`select`](Self::select), in the menu at this index.
    pub fn select_in(
        &self,
        user: u64,
        message: &Message,
        menu: usize,
        options: &[&str],
    ) -> Interaction {
        let found = message.selects.get(menu).and_then(|menu| Some((menu, menu.values(options)?)));
        let (found, values) =
            found.unwrap_or_else(|| panic!("menu {menu} does not take {options:?} on:\n{message}"));
        let data =
            json!({ "component_type": found.kind, "custom_id": found.custom_id, "values": values });
        self.use_component(user, message, format!("the choice of {options:?}"), data)
    }

    /// Frees interactions older than `age`, whose tokens then count as unknown.
    pub fn forget_interactions(&self, age: Duration) {
        let mut state = self.state();
        state.exchanges.retain(|_, exchange| exchange.sent.elapsed() < age);
        state.posts.retain(|_, post| post.strong_count() > 0);
    }

    /// The tokens of all interactions not forgotten, which must stay out of logs.
    pub fn interaction_tokens(&self) -> Vec<String> {
        self.state().exchanges.keys().cloned().collect()
    }

    fn use_component(
        &self,
        user: u64,
        message: &Message,
        description: String,
        data: Value,
    ) -> Interaction {
        let post = self
            .state()
            .posts
            .get(&message.id)
            .and_then(Weak::upgrade)
            .expect("a message not forgotten");
        self.interact(
            message.channel,
            self.caller(message.channel, user),
            Trigger::Component(post),
            description,
            data,
        )
    }

    pub(super) fn caller(&self, channel: u64, user: u64) -> Caller {
        let mut state = self.state();
        let Place::Guild(id) = state.channel(channel).place else {
            return Caller { guild: None, user };
        };
        let guild = state.guild(id);
        guild.member(user);
        assert!(
            guild.available && guild.has_bot(),
            "{} is down, or the bot is not in it",
            guild.name
        );
        Caller { guild: Some(id), user }
    }

    pub(super) fn interact(
        &self,
        channel: u64,
        by: Caller,
        trigger: Trigger,
        description: String,
        data: Value,
    ) -> Interaction {
        let mut state = self.state();
        let (id, token) =
            (state.ids.current(), format!("aW50ZXJhY3Rpb24{:032x}", rand::random::<u128>()));
        let (kind, changed) = match &trigger {
            Trigger::Command => (2, Arc::default()),
            Trigger::Component(post) => (3, post.changed.clone()),
            Trigger::Autocomplete => (4, Arc::default()),
            Trigger::Form(post) => {
                (5, post.as_ref().map(|it| it.changed.clone()).unwrap_or_default())
            }
        };
        let mut payload = json!({
            "id": id.to_string(), "application_id": BOT.to_string(), "type": kind, "data": data, "token": token,
            "channel_id": channel.to_string(), "channel": state.channel_json(&state.channels[&channel]),
            "version": 1, "locale": state.users[&by.user].locale(), "entitlements": [], "attachment_size_limit": 10 << 20,
            "authorizing_integration_owners": { "0": by.guild.unwrap_or(0).to_string() },
        });
        if let Trigger::Component(post) | Trigger::Form(Some(post)) = &trigger {
            payload["message"] = state.message_json(&post.current());
        }
        let setting = match by.guild.map(|guild| &state.guilds[&guild]) {
            Some(guild) => {
                let bits =
                    guild.permissions(by.user) | state.overwrites_of(channel).allowed_to_members;
                let permissions = json!({ "permissions": bits.to_string() });
                json!({
                    "context": 0, "guild_id": guild.id.to_string(), "guild_locale": guild.locale,
                    "member": merged(state.member_json(guild, by.user), permissions),
                    "app_permissions": guild.bot_permissions_in(state.overwrites_of(channel)).to_string(),
                })
            }
            None => json!({
                "context": 1, "user": state.user_json(by.user),
                "app_permissions": (EMBED_LINKS | ATTACH_FILES).to_string(),
            }),
        };

        let exchange = Arc::new(Exchange {
            id,
            token: token.clone(),
            description,
            trigger,
            user: by.user,
            channel,
            sent: Instant::now(),
            was_delivered: state.sessions.connected().any(|session| session.serves(by.guild)),
            progress: Mutex::default(),
            changed,
        });
        state.exchanges.insert(token, exchange.clone());
        state.sessions.dispatch("INTERACTION_CREATE", by.guild, 0, merged(payload, setting));
        Interaction { discord: self.clone(), exchange }
    }
}

impl Select {
    fn values(&self, wanted: &[&str]) -> Option<Vec<&str>> {
        if self.disabled || !(self.min_values..=self.max_values).contains(&wanted.len()) {
            return None;
        }
        let find = |wanted: &&str| {
            self.options.iter().find(|option| option.label == *wanted || option.value == *wanted)
        };
        wanted.iter().map(|wanted| Some(find(wanted)?.value.as_str())).collect()
    }
}
