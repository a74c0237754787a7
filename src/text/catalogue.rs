//! The Fluent catalogue in `locales/`. [`say!`] checks each message and its arguments at compile time.

use std::{borrow::Cow, sync::LazyLock};

use i18n_embed::{I18nAssets, LanguageLoader, fluent::FluentLanguageLoader};

const DOMAIN: &str = "aetherpass";
/// Each language's tag and catalogue.
const CATALOGUES: [(&str, &str); 1] = [("en", include_str!("../../locales/en/aetherpass.ftl"))];

/// The language that something is said in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Language(usize);

impl Language {
    pub const ENGLISH: Self = Self(0);

    /// As in HTML's `lang`.
    pub fn tag(self) -> &'static str {
        CATALOGUES[self.0].0
    }

    pub fn catalogue(self) -> &'static FluentLanguageLoader {
        static LOADED: LazyLock<[FluentLanguageLoader; CATALOGUES.len()]> =
            LazyLock::new(|| CATALOGUES.map(load));
        &LOADED[self.0]
    }
}

fn load((tag, source): (&str, &'static str)) -> FluentLanguageLoader {
    let loader = FluentLanguageLoader::new(DOMAIN, tag.parse().expect("a well-formed tag"));
    loader.load_fallback_language(&Embedded(source)).expect("the catalogue is in the binary");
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
        i18n_embed_fl::fl!($language.catalogue(), $($message)*)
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

pub(crate) use {html, say};

#[cfg(test)]
mod tests {
    use std::{fs, path::Path};

    use super::*;

    fn source_under(folder: &Path) -> String {
        let read = |entry: fs::DirEntry| match entry.path() {
            path if path.is_dir() => source_under(&path),
            path => fs::read_to_string(path).unwrap(),
        };
        fs::read_dir(folder).unwrap().map(|entry| read(entry.unwrap())).collect()
    }

    #[test]
    fn every_message_is_used() {
        let (source, english) = (source_under(Path::new("src")), CATALOGUES[0].1);
        let lines = english.lines().filter(|line| line.starts_with(char::is_lowercase));
        let mut unused: Vec<_> = lines.filter_map(|line| line.split(' ').next()).collect();
        unused.retain(|id| {
            // `commands::descriptions` looks these up by name.
            let by_name = id.starts_with("command-") || id.starts_with("choice-");
            !by_name
                && !source.contains(&format!("\"{id}\""))
                && !english.contains(&format!("{{ {id} }}"))
        });
        assert_eq!(unused, [""; 0]);
    }
}
