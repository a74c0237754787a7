//! `docs/commands.md` and the registered commands say the same.

use std::collections::BTreeSet;

use serde_json::Value;

use crate::harness::*;

/// Such as "/roles world name: role:", with optional options in brackets.
fn usages(prefix: &str, command: &Value) -> Vec<String> {
    let name = command["name"].as_str().unwrap();
    if command["type"] == 2 {
        return vec![format!("Apps > {name}")];
    }
    let options = command["options"].as_array().cloned().unwrap_or_default();
    if options.iter().any(|option| option["type"] == 1) {
        return options.iter().flat_map(|sub| usages(&format!("{prefix}{name} "), sub)).collect();
    }
    let option =
        |option: &Value| match (option["name"].as_str().unwrap(), option["required"] == true) {
            (name, true) => format!(" {name}:"),
            (name, false) => format!(" [{name}:]"),
        };
    vec![format!("{prefix}{name}{}", options.iter().map(option).collect::<String>())]
}

#[tokio::test]
async fn the_reference_lists_every_command_under_its_permission() {
    let app = TestApp::start().await;
    let mut registered = BTreeSet::new();
    for command in app.discord.commands() {
        let bits =
            command["default_member_permissions"].as_str().map_or(0, |bits| bits.parse().unwrap());
        let heading = match bits {
            0 => "Everyone",
            permissions::MANAGE_ROLES => "Manage Roles",
            permissions::MANAGE_GUILD => "Manage Server",
            permissions::MODERATE_MEMBERS => "Moderate Members",
            both if both == permissions::MANAGE_GUILD | permissions::MANAGE_ROLES => {
                "Manage Server and Manage Roles"
            }
            both if both == permissions::MANAGE_GUILD | permissions::MODERATE_MEMBERS => {
                "Manage Server and Moderate Members"
            }
            other => panic!("no heading for permission {other}"),
        };
        registered.extend(usages("/", &command).into_iter().map(|usage| (heading, usage)));
    }

    let mut documented = BTreeSet::new();
    for section in include_str!("../../../docs/commands.md").split("\n## ") {
        let heading = section.lines().next().unwrap();
        let first_cells =
            section.lines().filter_map(|line| line.strip_prefix("| `")?.split('`').next());
        documented.extend(first_cells.map(|usage| (heading, usage.to_owned())));
    }
    assert_eq!(documented, registered);
}
