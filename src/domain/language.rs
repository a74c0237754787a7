//! The languages that the bot speaks, and which of them a locale or a browser asks for.

use serde::{Deserialize, Serialize};

/// Each language's tag, as Discord writes its locale, and its catalogue. A new one goes at the end:
/// `/settings language` sends the position.
const LANGUAGES: &[(&str, &str)] = &[
    ("en", include_str!("../../locales/en/aetherpass.ftl")),
    ("ja", include_str!("../../locales/ja/aetherpass.ftl")),
    ("de", include_str!("../../locales/de/aetherpass.ftl")),
    ("fr", include_str!("../../locales/fr/aetherpass.ftl")),
];

/// It is stored as its tag.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(from = "String", into = "&'static str")]
pub struct Language(usize);

impl Language {
    pub const ENGLISH: Self = Self(0);

    pub fn all() -> impl Iterator<Item = Self> {
        (0..LANGUAGES.len()).map(Self)
    }

    /// Its position in [`Self::all`].
    pub fn index(self) -> usize {
        self.0
    }

    /// As in HTML's `lang`.
    pub fn tag(self) -> &'static str {
        LANGUAGES[self.0].0
    }

    /// Its Fluent file.
    pub fn source(self) -> &'static str {
        LANGUAGES[self.0].1
    }

    /// The language of a locale such as `de` or `fr-CA`, if the bot speaks it.
    pub fn find(locale: &str) -> Option<Self> {
        let without_region =
            |tag: &str| tag.split('-').next().unwrap_or_default().to_ascii_lowercase();
        let exact = Self::all().find(|language| language.tag().eq_ignore_ascii_case(locale));
        exact.or_else(|| {
            Self::all().find(|language| without_region(language.tag()) == without_region(locale))
        })
    }

    /// Like [`Self::find`], with English for any other.
    pub fn of_locale(locale: &str) -> Self {
        Self::find(locale).unwrap_or(Self::ENGLISH)
    }

    /// The one that an `Accept-Language` header likes best, or English.
    pub fn of_browser(accepted: &str) -> Self {
        let weighed = accepted.split(',').filter_map(|range| {
            let (locale, weight) = range.split_once(';').unwrap_or((range, "q=1"));
            let weight: f32 =
                weight.trim().strip_prefix(['q', 'Q'])?.strip_prefix('=')?.parse().ok()?;
            (weight > 0.0).then_some((Self::find(locale.trim())?, weight))
        });
        let best = weighed.reduce(|best, next| if next.1 > best.1 { next } else { best });
        best.map_or(Self::ENGLISH, |(language, _)| language)
    }
}

impl From<String> for Language {
    fn from(locale: String) -> Self {
        Self::of_locale(&locale)
    }
}

impl From<Language> for &'static str {
    fn from(language: Language) -> Self {
        language.tag()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_browser_gets_the_language_that_it_weighs_highest() {
        for (header, tag) in [
            ("ja", "ja"),
            ("de-AT,de;q=0.9,en;q=0.8", "de"),
            ("en;q=0.5, FR-ca ; q=0.7", "fr"),
            ("es,pt;q=0.9,ja;q=0.1", "ja"),
            ("fr, de", "fr"),
            ("de;q=0, *", "en"),
            ("de;q=NaN,;;,ja;q=", "en"),
            ("", "en"),
        ] {
            assert_eq!(Language::of_browser(header).tag(), tag, "{header}");
        }
    }
}
