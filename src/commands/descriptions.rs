//! Gives each command, option and choice its words from the catalogue.

use poise::Command;

use crate::text::Language;

/// `/roles world` is the message `command-roles-world`, each option is an attribute of it, and the
/// choice `Europe` is `choice-europe`.
pub fn fill_in<Data, Error>(commands: &mut [Command<Data, Error>], prefix: &str) {
    let catalogue = Language::ENGLISH.catalogue();
    for command in commands.iter_mut().filter(|command| command.slash_action.is_some()) {
        let id = format!("{prefix}-{}", command.name);
        command.description = Some(catalogue.get(&id).into());
        for option in &mut command.parameters {
            option.description = Some(catalogue.get_attr(&id, &option.name).into());
            for choice in option.choices.to_mut() {
                choice.name =
                    catalogue.get(&format!("choice-{}", choice.name.to_lowercase())).into();
            }
        }
        fill_in(&mut command.subcommands, &id);
    }
}
