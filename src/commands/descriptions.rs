//! Gives each command, option and choice its words from the catalogues.

use std::{borrow::Cow, collections::HashMap};

use i18n_embed::LanguageLoader;
use poise::Command;

use crate::{domain::Language, text::load_catalogue};

type Text = Cow<'static, str>;

const PREFIXES: [&str; 3] = ["command-", "choice-", "language-name"];

/// `/roles world` is the message `command-roles-world`, each option is an attribute of it, and the
/// choice `Europe` is `choice-europe`.
pub fn fill_in<Data, Error>(commands: &mut [Command<Data, Error>]) {
    Catalogues(Language::all().map(Catalogue::load).collect()).fill_in(commands, "command");
}

/// The part of a catalogue that is needed here. Four whole ones at once would be most of the memory that the bot ever uses.
struct Catalogue(HashMap<String, String>);

impl Catalogue {
    fn load(language: Language) -> Self {
        let whole = load_catalogue(language);
        let mut words = HashMap::new();
        let ids: Vec<(String, Vec<String>)> =
            whole.with_message_iter(whole.fallback_language(), |messages| {
                messages
                    .filter(|message| {
                        PREFIXES.iter().any(|prefix| message.id.name.starts_with(prefix))
                    })
                    .map(|message| {
                        let attributes =
                            message.attributes.iter().map(|attribute| attribute.id.name.to_owned());
                        (message.id.name.to_owned(), attributes.collect())
                    })
                    .collect()
            });
        for (id, attributes) in ids {
            for attribute in attributes {
                words.insert(format!("{id}.{attribute}"), whole.get_attr(&id, &attribute));
            }
            words.insert(id.clone(), whole.get(&id));
        }
        Self(words)
    }

    fn get(&self, id: &str) -> String {
        self.0.get(id).cloned().unwrap_or_default()
    }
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
                    self.in_each(|catalogue| catalogue.get(&format!("{id}.{}", option.name)));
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
