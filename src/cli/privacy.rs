//! `aetherpass privacy`: prints the privacy page, for a bot that has no address to serve it at.

use std::{
    io::{self, Write},
    path::Path,
};

use clap::builder::{PossibleValuesParser, TypedValueParser};

use crate::{config::Config, domain::Language, provider::Provider, web::PrivacyPage};

#[derive(clap::Args)]
pub struct Args {
    /// The language to print it in
    #[arg(long, default_value = Language::ENGLISH.tag(), value_parser = languages())]
    language: Language,
}

fn languages() -> impl TypedValueParser<Value = Language> {
    PossibleValuesParser::new(Language::all().map(Language::tag))
        .map(|tag| Language::of_locale(&tag))
}

pub fn run(file: Option<&Path>, Args { language }: Args) -> anyhow::Result<()> {
    let config = Config::load(file)?;
    let providers =
        config.providers_with_url().map(|(settings, url)| Provider::new(settings.clone(), url));
    let page = PrivacyPage {
        root: "",
        language,
        operator: &config.operator,
        providers: &providers.collect::<Result<Vec<_>, _>>()?,
        reads_lodestone: config.lodestone.is_some(),
        backups: config.storage.own_backups(),
    };
    Ok(write!(io::stdout(), "{}", page.to_text()?)?)
}
