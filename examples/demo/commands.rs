//! The bot's registered slash commands as forms. It checks input as Discord's client would, since
//! the sandbox panics on anything that the client would not send.

use std::collections::HashMap;

use aetherpass_sandbox::Arg;
use serde_json::Value;

use crate::stage::{Person, Stage};

/// Discord's limit for a text option that sets none.
const MAX_LENGTH: u64 = 6000;
/// Discord's integers are those that a double holds exactly.
const MAX_INTEGER: i64 = (1 << 53) - 1;

pub struct Command {
    /// Such as `roles world`.
    pub line: String,
    pub description: String,
    /// Whether Discord would hide it from ordinary members.
    pub for_staff: bool,
    pub fields: Vec<Field>,
}

pub struct Field {
    pub name: String,
    pub description: String,
    pub required: bool,
    pub input: Input,
}

pub enum Input {
    Text {
        min: u64,
        max: u64,
        suggests: bool,
    },
    Integer {
        min: i64,
        max: i64,
    },
    OneOf(Vec<Offer>),
    /// Typed into a box.
    File,
}

pub struct Offer {
    pub label: String,
    pub value: String,
    arg: Arg,
}

fn text(value: &Value) -> String {
    value.as_str().unwrap_or_default().to_owned()
}

fn items(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

fn localized(object: &Value, field: &str, locale: &str) -> String {
    text(object[format!("{field}_localizations")].get(locale).unwrap_or(&object[field]))
}

/// Discord's locale for each language that the bot has registered its commands in.
pub fn locales(stage: &Stage) -> Vec<String> {
    let commands = stage.discord.commands();
    let others = commands.first().and_then(|it| it["description_localizations"].as_object());
    ["en-US".into()]
        .into_iter()
        .chain(others.into_iter().flat_map(|it| it.keys().cloned()))
        .collect()
}

/// Every slash command that can be run, with subcommands spelled out.
pub fn all(stage: &Stage, person: &Person) -> Vec<Command> {
    let locale = stage.discord.locale(person.user);
    let mut found = Vec::new();
    for command in stage.discord.commands().iter().filter(|command| command["type"] == 1) {
        let for_staff = !command["default_member_permissions"].is_null();
        collect(stage, &locale, command, text(&command["name"]), for_staff, &mut found);
    }
    found
}

pub fn find(stage: &Stage, person: &Person, line: &str) -> Option<Command> {
    all(stage, person).into_iter().find(|command| command.line == line)
}

fn collect(
    stage: &Stage,
    locale: &str,
    node: &Value,
    line: String,
    for_staff: bool,
    found: &mut Vec<Command>,
) {
    let options = items(&node["options"]);
    if options.iter().any(|option| option["type"] == 1 || option["type"] == 2) {
        for sub in options {
            collect(stage, locale, sub, format!("{line} {}", text(&sub["name"])), for_staff, found);
        }
    } else {
        let fields = options.iter().map(|option| Field::new(stage, locale, option)).collect();
        found.push(Command {
            line,
            description: localized(node, "description", locale),
            for_staff,
            fields,
        });
    }
}

impl Command {
    /// Reads a submitted form, whose inputs are named `option.<name>`. An error is for the person.
    pub fn read(
        &self,
        stage: &Stage,
        form: &HashMap<String, String>,
    ) -> Result<Vec<(&str, Arg)>, String> {
        let mut args = Vec::new();
        for field in &self.fields {
            let name = field.name.as_str();
            match form.get(&format!("option.{name}")).map_or("", |typed| typed.trim()) {
                "" if field.required => return Err(format!("/{} needs “{name}”.", self.line)),
                "" => {}
                typed => {
                    let arg = field.input.read(stage, typed);
                    args.push((name, arg.map_err(|want| format!("“{name}” takes {want}."))?));
                }
            }
        }
        Ok(args)
    }

    pub fn suggests(&self, option: &str) -> bool {
        self.fields.iter().any(|field| {
            field.name == option && matches!(field.input, Input::Text { suggests: true, .. })
        })
    }
}

impl Field {
    fn new(stage: &Stage, locale: &str, option: &Value) -> Self {
        Self {
            name: text(&option["name"]),
            description: localized(option, "description", locale),
            required: option["required"] == true,
            input: Input::new(stage, locale, option),
        }
    }
}

impl Input {
    fn new(stage: &Stage, locale: &str, option: &Value) -> Self {
        let plain = |label: String, arg| Offer { value: label.clone(), label, arg };
        let mention = |sign: &str, id: u64, arg: fn(u64) -> Arg| Offer {
            label: stage.discord.render(format!("<{sign}{id}>")),
            value: id.to_string(),
            arg: arg(id),
        };
        let users = || stage.people().map(|person| mention("@", person.user, Arg::User));
        let roles = || {
            let roles = stage.discord.roles(stage.server().id).into_iter();
            roles.map(|role| mention("@&", role.id, Arg::Role))
        };
        let choices = items(&option["choices"]).iter().map(|choice| Offer {
            label: localized(choice, "name", locale),
            value: text(&choice["name"]),
            arg: text(&choice["name"]).into(),
        });
        Self::OneOf(match option["type"].as_u64() {
            _ if choices.len() > 0 => choices.collect(),
            Some(5) => [true, false].map(|flag| plain(flag.to_string(), flag.into())).into(),
            Some(6) => users().into(),
            Some(7) => [stage.server().general, stage.server().log]
                .map(|id| mention("#", id, Arg::Channel))
                .into(),
            Some(8) => roles().collect(),
            Some(9) => roles().chain(users()).collect(),
            Some(4 | 10) => {
                let bound = |key: &str, or| option[key].as_f64().map_or(or, |bound| bound as i64);
                let (min, max) =
                    (bound("min_value", -MAX_INTEGER), bound("max_value", MAX_INTEGER));
                return Self::Integer { min, max };
            }
            Some(11) => return Self::File,
            Some(3) => {
                return Self::Text {
                    min: option["min_length"].as_u64().unwrap_or(1),
                    max: option["max_length"].as_u64().unwrap_or(MAX_LENGTH),
                    suggests: option["autocomplete"] == true,
                };
            }
            _ => Vec::new(),
        })
    }

    /// An error says what would do.
    fn read(&self, stage: &Stage, typed: &str) -> Result<Arg, String> {
        match self {
            Self::File => Ok(stage.discord.upload(typed)),
            Self::Text { min, max, .. } => (*min..=*max)
                .contains(&(typed.chars().count() as u64))
                .then(|| typed.into())
                .ok_or_else(|| format!("{min} to {max} characters")),
            Self::Integer { min, max } => {
                let number = typed.parse().ok().filter(|number| (*min..=*max).contains(number));
                number.map(Arg::Int).ok_or_else(|| format!("a whole number from {min} to {max}"))
            }
            Self::OneOf(offers) => {
                let offer = offers.iter().find(|offer| offer.value == typed);
                offer.map(|offer| offer.arg.clone()).ok_or_else(|| "one of its choices".to_owned())
            }
        }
    }
}
