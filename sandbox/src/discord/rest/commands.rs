//! Registering commands, within Discord's limits.

use serde_json::{Value, json};

use super::{
    ok,
    refusal::{ENTRY_POINT_REMOVED, MISSING_ACCESS, Outcome, invalid, length, require, unique},
};
use crate::{
    discord::{
        model::BOT,
        payloads::{items, merged, number, text},
        state::State,
    },
    http::Request,
};

const SUBCOMMAND: u64 = 1;
const GROUP: u64 = 2;
const ENTRY_POINT: u64 = 4;
const LOCALES: &str = "bg cs da de el en-GB en-US es-419 es-ES fi fr hi hr hu id it ja ko lt nl no pl pt-BR ro ru \
                       sv-SE th tr uk vi zh-CN zh-TW";

impl State {
    /// Translations are left out unless they are asked for.
    pub(super) fn list_commands(&self, request: &Request) -> Outcome {
        if request.id(0) != BOT {
            return Err(MISSING_ACCESS.because("another application's commands were asked for"));
        }
        let at_first = || Vec::from_iter(self.options.activities.then(launch_command));
        let mut commands = self.commands.clone().unwrap_or_else(at_first);
        if request.query().get("with_localizations") != Some("true") {
            for command in commands.iter_mut().filter_map(Value::as_object_mut) {
                command.retain(|field, _| !field.ends_with("_localizations"));
            }
        }
        ok(commands.into())
    }

    pub(super) fn register_commands(&mut self, request: &Request, body: &Value) -> Outcome {
        if request.id(0) != BOT {
            return Err(MISSING_ACCESS.because("commands were registered for another application"));
        }
        let commands = body.as_array().ok_or_else(|| invalid("the commands are not a list"))?;
        commands.iter().try_for_each(check_command)?;
        for (kind, most) in
            [(1, 100), (2, 15), (3, 15), (ENTRY_POINT, usize::from(self.options.activities))]
        {
            let of_kind = || commands.iter().filter(|command| kind_of(command) == kind);
            require(of_kind().count() <= most, "too many commands of one type")?;
            unique(of_kind().map(|command| &command["name"]), "the command name")?;
        }
        if self.options.activities && !commands.iter().any(|it| kind_of(it) == ENTRY_POINT) {
            return Err(ENTRY_POINT_REMOVED.because("the Entry Point command was left out"));
        }

        let registered: Vec<_> =
            commands.iter().map(|command| self.registration(command)).collect();
        self.commands = Some(registered.clone());
        ok(registered.into())
    }

    /// A command keeps its id when it is registered again.
    fn registration(&mut self, command: &Value) -> Value {
        let same =
            |known: &&Value| known["name"] == command["name"] && kind_of(known) == kind_of(command);
        let known =
            self.commands.iter().flatten().find(same).and_then(|known| number(&known["id"]));
        let id = known.unwrap_or_else(|| self.ids.current()).to_string();
        let filled = json!({
            "id": id, "version": id, "application_id": BOT.to_string(),
            "type": kind_of(command), "description": text(&command["description"]),
            "default_member_permissions": number(&command["default_member_permissions"]).map(|bits| bits.to_string()),
        });
        merged(command.clone(), filled)
    }
}

/// What Discord creates when Activities are turned on, with a translation of the operator's.
fn launch_command() -> Value {
    let id = (BOT + 1).to_string();
    json!({
        "id": id, "version": id, "application_id": BOT.to_string(), "type": ENTRY_POINT,
        "name": "launch", "name_localizations": { "de": "starten" },
        "description": "Launch an activity", "default_member_permissions": null,
        "contexts": [0, 1, 2], "integration_types": [0, 1], "handler": 2,
    })
}

fn kind_of(command: &Value) -> u64 {
    command["type"].as_u64().unwrap_or(1)
}

fn check_command(command: &Value) -> Outcome<()> {
    let name = text(&command["name"]);
    if kind_of(command) == ENTRY_POINT {
        return require(command["handler"].is_u64(), "the Entry Point command has no handler");
    }
    // Left out, they follow the developer portal, where User Install is on for a new application.
    require(
        command["integration_types"] == json!([0]),
        &format!("{name} is not for guild installs alone"),
    )?;
    if kind_of(command) != 1 {
        length(&command["name"], "a menu command's name", 1, 32)?;
        length(
            &command["description"],
            &format!("the description of the menu command {name}"),
            0,
            0,
        )?;
        return length(
            &command["options"],
            &format!("the options of the menu command {name}"),
            0,
            0,
        )
        .map(drop);
    }
    require(check_level(command, None)? <= 8000, &format!("/{name} has more than 8,000 characters"))
}

/// Checks a command (which has no `kind`) or an option with all below it, and returns their characters.
fn check_level(level: &Value, kind: Option<u64>) -> Outcome<usize> {
    let name = text(&level["name"]);
    let rule = |holds, rule: &str| require(holds, &format!("{name}: {rule}"));
    let is_allowed = |c: char| (c.is_alphanumeric() && !c.is_uppercase()) || "-_'".contains(c);
    rule(name.chars().all(is_allowed), "a name is lower case, without spaces")?;
    let mut characters = length(&level["name"], "a name", 1, 32)?
        + localized(level, "description", &format!("the description of {name}"))?
        + check_choices(&level["choices"])?;
    rule(
        items(&level["choices"]).is_empty() || level["autocomplete"] != true,
        "choices exclude autocomplete",
    )?;

    length(&level["options"], &format!("the options of {name}"), 0, 25)?;
    let options = items(&level["options"]);
    unique(options.iter().map(|option| &option["name"]), "the option name")?;
    rule(
        options.is_sorted_by_key(|option| option["required"] != true),
        "required options come first",
    )?;
    let count = |wanted| options.iter().filter(|option| option["type"] == wanted).count();
    let nested = count(SUBCOMMAND) + count(GROUP);
    let well_nested = match kind {
        None => nested == 0 || nested == options.len(),
        Some(GROUP) => count(SUBCOMMAND) == options.len(),
        Some(SUBCOMMAND) => nested == 0,
        Some(_) => options.is_empty(),
    };
    rule(well_nested, "subcommands, groups and options are nested wrongly")?;
    for option in options {
        let kind = option["type"].as_u64().filter(|kind| (1..=11).contains(kind));
        rule(kind.is_some(), "an option has no valid type")?;
        characters += check_level(option, kind)?;
    }
    Ok(characters)
}

/// Checks a text of 1 to 100 characters and its translations. The longest counts towards the total.
fn localized(object: &Value, field: &str, what: &str) -> Outcome<usize> {
    let mut longest = length(&object[field], what, 1, 100)?;
    for (locale, text) in object[format!("{field}_localizations")].as_object().into_iter().flatten()
    {
        require(
            LOCALES.split(' ').any(|known| known == locale),
            &format!("{locale} is not a locale"),
        )?;
        longest = longest.max(length(text, &format!("{what} in {locale}"), 1, 100)?);
    }
    Ok(longest)
}

/// Checks fixed choices or autocomplete suggestions, and returns their characters.
pub(super) fn check_choices(choices: &Value) -> Outcome<usize> {
    length(choices, "the list of choices", 0, 25)?;
    let characters = |choice: &Value| {
        let value = if choice["value"].is_number() {
            0
        } else {
            length(&choice["value"], "a choice's value", 1, 100)?
        };
        Ok(value + localized(choice, "name", "a choice's name")?)
    };
    items(choices).iter().map(characters).sum()
}
