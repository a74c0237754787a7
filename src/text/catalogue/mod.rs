//! The Fluent catalogues in `locales/`. [`say!`] checks each message and its arguments at compile time.

use std::{
    borrow::Cow,
    sync::{LazyLock, OnceLock},
};

use i18n_embed::{I18nAssets, LanguageLoader, fluent::FluentLanguageLoader};

use crate::domain::Language;

const DOMAIN: &str = "aetherpass";
/// Each is loaded at its first use, and kept.
pub fn catalogue(language: Language) -> &'static FluentLanguageLoader {
    static LOADED: LazyLock<Vec<OnceLock<FluentLanguageLoader>>> =
        LazyLock::new(|| Language::all().map(|_| OnceLock::new()).collect());
    LOADED[language.index()].get_or_init(|| load_catalogue(language))
}

/// A copy for one use, which gives its memory back.
pub fn load_catalogue(language: Language) -> FluentLanguageLoader {
    let loader =
        FluentLanguageLoader::new(DOMAIN, language.tag().parse().expect("a well-formed tag"));
    loader
        .load_fallback_language(&Embedded(language.source()))
        .expect("the catalogue is in the binary");
    // Discord would keep the invisible marks that Fluent puts around arguments, inside links too.
    loader.set_use_isolating(false);
    loader
}

struct Embedded(&'static str);

impl I18nAssets for Embedded {
    fn get_files(&self, _: &str) -> Vec<Cow<'_, [u8]>> {
        vec![self.0.as_bytes().into()]
    }

    fn filenames_iter(&self) -> Box<dyn Iterator<Item = String> + '_> {
        Box::new(std::iter::empty())
    }
}

/// A message in words: `say!(language, "id", name = value)`. Text from outside must be escaped first.
macro_rules! say {
    ($language:expr, $($message:tt)*) => {
        i18n_embed_fl::fl!($crate::text::catalogue($language), $($message)*)
    };
}

/// Like [`say!`], for a message that is HTML. It escapes the arguments itself.
macro_rules! html {
    ($language:expr, $($id:literal),+ $(, $name:ident = $value:expr)*) => {
        askama::filters::Safe($crate::text::say!(
            $language, $($id),+ $(, $name = $crate::text::escape_html(&$value))*
        ))
    };
}

pub(crate) use html;
pub(crate) use say;

#[cfg(test)]
mod tests;
