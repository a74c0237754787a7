//! Builds a command's interaction data, refusing what Discord's client would not let a person send.

use serde_json::{Value, json};

use super::{
    model::Place,
    payloads::{items, merged, text},
    state::State,
};

/// The value of a command's option. Text, integers and booleans convert into one.
#[derive(Clone, Debug, PartialEq)]
pub enum Arg {
    /// Text, or the name or value of one of the option's choices.
    Str(String),
    /// A whole number.
    Int(i64),
    /// True or false.
    Bool(bool),
    /// A user, who need not be a member.
    User(u64),
    /// A role of the guild.
    Role(u64),
    /// A channel of the guild.
    Channel(u64),
    /// A file from [`Discord::upload`](crate::Discord::upload).
    File(u64),
}

impl From<&str> for Arg {
    fn from(text: &str) -> Self {
        Self::Str(text.to_owned())
    }
}

impl From<String> for Arg {
    fn from(text: String) -> Self {
        Self::Str(text)
    }
}

impl From<i64> for Arg {
    fn from(number: i64) -> Self {
        Self::Int(number)
    }
}

impl From<bool> for Arg {
    fn from(flag: bool) -> Self {
        Self::Bool(flag)
    }
}

const CHAT_INPUT: u64 = 1;
const USER_COMMAND: u64 = 2;

fn named<'a>(list: &'a Value, name: &str) -> Option<&'a Value> {
    items(list).iter().find(|item| item["name"] == name)
}

fn is_subcommand(option: &Value) -> bool {
    option["type"] == 1 || option["type"] == 2
}

/// Who runs a command, and where.
#[derive(Clone, Copy)]
pub(super) struct Caller {
    pub guild: Option<u64>,
    pub user: u64,
}

impl State {
    /// With `focused`, the data of an autocomplete request, in which required options may still be missing.
    pub fn command_data(
        &self,
        by: Caller,
        line: &str,
        args: &[(&str, Arg)],
        focused: Option<(&str, &str)>,
    ) -> Value {
        let mut words = line.trim_start_matches('/').split_whitespace();
        let command = self.registered(by, words.next().unwrap_or_default(), CHAT_INPUT);
        let mut path = vec![command];
        for word in words {
            let next = named(&path[path.len() - 1]["options"], word)
                .filter(|option| is_subcommand(option));
            path.push(next.unwrap_or_else(|| panic!("/{line}: there is no subcommand {word}")));
        }
        let declared = &path[path.len() - 1]["options"];
        assert!(!items(declared).iter().any(is_subcommand), "/{line} needs a subcommand");
        let find =
            |name| named(declared, name).unwrap_or_else(|| panic!("/{line} has no option {name}"));

        let mut resolved = json!({});
        let mut options = Vec::new();
        for (name, arg) in args {
            assert!(
                options.iter().all(|given: &Value| given["name"] != *name),
                "/{line}: {name} is given twice"
            );
            let value = option_value(find(name), arg)
                .unwrap_or_else(|why| panic!("/{line}: {name} {why}: {arg:?}"));
            self.resolve(by, arg, &mut resolved);
            if let (Arg::Channel(id), Some(offered)) = (arg, find(name)["channel_types"].as_array())
            {
                let kind = &resolved["channels"][id.to_string()]["type"];
                assert!(
                    offered.is_empty() || offered.contains(kind),
                    "/{line}: {name} offers no channel of type {kind}"
                );
            }
            options.push(json!({ "name": name, "type": find(name)["type"], "value": value }));
        }
        if let Some((name, typed)) = focused {
            assert!(find(name)["autocomplete"] == true, "/{line}: {name} does not autocomplete");
            options.push(json!({ "name": name, "type": find(name)["type"], "value": typed, "focused": true }));
        } else {
            for name in
                items(declared).iter().filter(|o| o["required"] == true).map(|o| text(&o["name"]))
            {
                assert!(
                    args.iter().any(|(given, _)| *given == name),
                    "/{line} requires the option {name}"
                );
            }
        }
        for step in path[1..].iter().rev() {
            options =
                vec![json!({ "name": step["name"], "type": step["type"], "options": options })];
        }
        json!({ "id": command["id"], "name": command["name"], "type": 1, "options": options, "resolved": resolved })
    }

    pub fn user_command_data(&self, by: Caller, name: &str, target: u64) -> Value {
        let id = &self.registered(by, name, USER_COMMAND)["id"];
        let mut resolved = json!({});
        self.resolve(by, &Arg::User(target), &mut resolved);
        json!({ "id": id, "name": name, "type": 2, "target_id": target.to_string(), "resolved": resolved })
    }

    fn registered(&self, by: Caller, name: &str, kind: u64) -> &Value {
        let commands = self
            .commands
            .as_deref()
            .expect("no commands are registered yet: await wait_until_ready()");
        let Some(command) =
            commands.iter().find(|command| command["name"] == name && command["type"] == kind)
        else {
            let known: Vec<_> = commands.iter().map(|command| text(&command["name"])).collect();
            panic!("no command {name:?} of type {kind} among {known:?}");
        };
        let offered = match command["contexts"].as_array() {
            Some(contexts) => contexts.contains(&json!(u8::from(by.guild.is_none()))),
            None => by.guild.is_some() || command["dm_permission"] != false,
        };
        assert!(
            offered,
            "{name} is not offered in {}",
            if by.guild.is_some() { "guilds" } else { "DMs" }
        );
        command
    }

    fn resolve(&self, by: Caller, arg: &Arg, resolved: &mut Value) {
        let guild = by.guild.map(|guild| &self.guilds[&guild]);
        match *arg {
            Arg::User(id) => {
                assert!(self.users.contains_key(&id), "no user {id}");
                resolved["users"][id.to_string()] = self.user_json(id);
                if let Some(guild) = guild.filter(|guild| guild.members.contains_key(&id)) {
                    let mut member = self.member_json(guild, id);
                    member["permissions"] = guild.permissions(id).to_string().into();
                    member
                        .as_object_mut()
                        .expect("an object")
                        .retain(|key, _| !["user", "deaf", "mute"].contains(&&**key));
                    resolved["members"][id.to_string()] = member;
                }
            }
            Arg::Role(id) => {
                let role = guild.and_then(|guild| Some(guild.role_json(guild.roles.get(&id)?)));
                resolved["roles"][id.to_string()] =
                    role.unwrap_or_else(|| panic!("no role {id} here"));
            }
            Arg::Channel(id) => {
                let found = guild
                    .zip(self.channels.get(&id))
                    .filter(|(g, c)| c.place == Place::Guild(g.id));
                let (guild, channel) = found.unwrap_or_else(|| panic!("no channel {id} here"));
                let permissions = json!({ "permissions": guild.permissions(by.user).to_string() });
                resolved["channels"][id.to_string()] =
                    merged(self.channel_json(channel), permissions);
            }
            Arg::File(id) => {
                let url = format!("http://{}/attachments/{id}?hm=sample", self.address);
                resolved["attachments"][id.to_string()] = json!({
                    "id": id.to_string(), "filename": "list.csv", "size": self.uploads[&id].len(),
                    "url": url, "proxy_url": url, "ephemeral": true,
                });
            }
            Arg::Str(_) | Arg::Int(_) | Arg::Bool(_) => {}
        }
    }
}

fn option_value(option: &Value, arg: &Arg) -> Result<Value, String> {
    let (types, value, size): (&[u64], Value, _) = match arg {
        Arg::Str(text) => (&[3], json!(text), Some(("length", text.chars().count() as f64))),
        Arg::Int(number) => (&[4, 10], json!(number), Some(("value", *number as f64))),
        Arg::Bool(flag) => (&[5], json!(flag), None),
        Arg::User(id) => (&[6, 9], id.to_string().into(), None),
        Arg::Channel(id) => (&[7], id.to_string().into(), None),
        Arg::File(id) => (&[11], id.to_string().into(), None),
        Arg::Role(id) => (&[8, 9], id.to_string().into(), None),
    };
    let choices = items(&option["choices"]);
    if !choices.is_empty() {
        let choice =
            choices.iter().find(|choice| choice["name"] == value || choice["value"] == value);
        return choice
            .map(|choice| choice["value"].clone())
            .ok_or(format!("must be one of {}", option["choices"]));
    }
    if !types.iter().any(|kind| option["type"] == *kind) {
        return Err(format!("has type {}", option["type"]));
    }
    if let Some((measure, size)) = size {
        let bound = |end| option[format!("{end}_{measure}")].as_f64();
        if value == ""
            || bound("min").is_some_and(|min| size < min)
            || bound("max").is_some_and(|max| size > max)
        {
            return Err(format!("is out of range in {measure}"));
        }
    }
    Ok(value)
}
