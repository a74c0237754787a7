//! `/settings language`, whose choices are the languages that have a catalogue.

use std::borrow::Cow;

use poise::{ChoiceParameter, CommandParameterChoice};

use super::set;
use crate::{
    commands::invocation::Context,
    domain::{Language, plan::Setting},
};

#[poise::command(slash_command)]
pub async fn language(context: Context<'_>, language: Option<Language>) -> anyhow::Result<()> {
    set(context, Setting::Language(language)).await
}

impl ChoiceParameter for Language {
    fn list() -> Cow<'static, [CommandParameterChoice]> {
        let choice = |language: Self| CommandParameterChoice {
            name: language.tag().into(),
            localizations: Cow::default(),
            __non_exhaustive: (),
        };
        Self::all().map(choice).collect()
    }

    fn from_index(index: usize) -> Option<Self> {
        Self::all().nth(index)
    }

    fn from_name(name: &str) -> Option<Self> {
        Self::find(name)
    }

    fn name(&self) -> &'static str {
        self.tag()
    }

    fn localized_name(&self, _: &str) -> Option<&'static str> {
        None
    }
}
