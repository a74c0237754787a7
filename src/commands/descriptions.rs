//! Gives each command, option and choice its words from the catalogue.

use poise::Command;

use crate::{
    domain::Language,
    text::{catalogue, say},
};
use std::borrow::Cow;

/// `/roles world` is the message `command-roles-world`, each option is an attribute of it, and the
/// choice `Europe` is `choice-europe`.
pub fn fill_in<Data, Error>(commands: &mut [Command<Data, Error>], prefix: &str) {
    for command in commands.iter_mut().filter(|command| command.slash_action.is_some()) {
        let id = format!("{prefix}-{}", command.name);
        let (english, others) = in_each_language(|language| catalogue(language).get(&id));
        (command.description, command.description_localizations) = (Some(english), others);
        for option in &mut command.parameters {
            let (english, others) =
                in_each_language(|language| catalogue(language).get_attr(&id, &option.name));
            (option.description, option.description_localizations) = (Some(english), others);
            for choice in option.choices.to_mut() {
                (choice.name, choice.localizations) =
                    in_each_language(|language| choice_name(language, &choice.name));
            }
        }
        fill_in(&mut command.subcommands, &id);
    }
}

type Text = Cow<'static, str>;

/// The words in English, and in each other language by its locale.
fn in_each_language(words: impl Fn(Language) -> String) -> (Text, Cow<'static, [(Text, Text)]>) {
    let others = Language::all().filter(|it| *it != Language::ENGLISH);
    (
        words(Language::ENGLISH).into(),
        others.map(|it| (it.tag().into(), words(it).into())).collect(),
    )
}

/// A choice that is a language goes by its own name, so that whoever reads it can find it.
fn choice_name(language: Language, choice: &str) -> String {
    match Language::find(choice) {
        Some(chosen) => say!(chosen, "language-name"),
        None => catalogue(language).get(&format!("choice-{}", choice.to_lowercase())),
    }
}
