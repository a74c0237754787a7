//! Gives each command, option and choice its words from the catalogues.

use std::borrow::Cow;

use i18n_embed::fluent::FluentLanguageLoader as Catalogue;
use poise::Command;

use crate::{domain::Language, text::load_catalogue};

type Text = Cow<'static, str>;

/// `/roles world` is the message `command-roles-world`, each option is an attribute of it, and the
/// choice `Europe` is `choice-europe`.
pub fn fill_in<Data, Error>(commands: &mut [Command<Data, Error>]) {
    Catalogues(Language::all().map(load_catalogue).collect()).fill_in(commands, "command");
}

/// In the order of [`Language::all`].
struct Catalogues(Vec<Catalogue>);

impl Catalogues {
    fn fill_in<Data, Error>(&self, commands: &mut [Command<Data, Error>], prefix: &str) {
        for command in commands.iter_mut().filter(|command| command.slash_action.is_some()) {
            let id = format!("{prefix}-{}", command.name);
            let (english, others) = self.in_each(|catalogue| catalogue.get(&id));
            (command.description, command.description_localizations) = (Some(english), others);
            for option in &mut command.parameters {
                let (english, others) =
                    self.in_each(|catalogue| catalogue.get_attr(&id, &option.name));
                (option.description, option.description_localizations) = (Some(english), others);
                for choice in option.choices.to_mut() {
                    (choice.name, choice.localizations) =
                        self.in_each(|catalogue| self.choice_name(catalogue, &choice.name));
                }
            }
            self.fill_in(&mut command.subcommands, &id);
        }
    }

    /// The words in English, and in each other language by its locale.
    fn in_each(
        &self,
        words: impl Fn(&Catalogue) -> String,
    ) -> (Text, Cow<'static, [(Text, Text)]>) {
        let say = |language: Language| Text::from(words(&self.0[language.index()]));
        let others = Language::all().filter(|language| *language != Language::ENGLISH);
        (
            say(Language::ENGLISH),
            others.map(|language| (language.tag().into(), say(language))).collect(),
        )
    }

    /// A choice that is a language goes by its own name, so that whoever reads it can find it.
    fn choice_name(&self, catalogue: &Catalogue, choice: &str) -> String {
        match Language::find(choice) {
            Some(chosen) => self.0[chosen.index()].get("language-name"),
            None => catalogue.get(&format!("choice-{}", choice.to_lowercase())),
        }
    }
}
