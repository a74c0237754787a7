//! Turns what keyboards and clipboards produce into plain words.

use unicode_normalization::UnicodeNormalization;

/// What Japanese keyboards put for the hyphen key. In a Japanese word it is a letter.
const LONG_VOWEL_MARK: char = 'ー';

/// The text with plain spaces, apostrophes and hyphens, without accents or invisible characters,
/// and with full-width and decorated letters as ASCII.
pub fn plain(typed: &str) -> String {
    // Before decomposing, which would split `´` into a space and an accent.
    let marks = typed.chars().map(|c| match c {
        '‘' | '’' | '‚' | '‛' | '`' | '｀' | '´' | 'ʼ' | 'ʻ' | 'ʹ' | '′' | 'ꞌ' => {
            '\''
        }
        '\u{2010}'..='\u{2015}' | '\u{2212}' | '\u{2043}' | '\u{fe58}' => '-',
        c if c.is_whitespace() || c.is_control() => ' ',
        c => c,
    });
    let mut text = String::new();
    for c in marks.nfkd().filter(|c| !is_invisible_or_accent(*c)).nfc() {
        match c {
            LONG_VOWEL_MARK if text.chars().last().is_some_and(|c| c.is_ascii()) => text.push('-'),
            'ß' => text.push_str("ss"),
            'æ' => text.push_str("ae"),
            'Æ' => text.push_str("Ae"),
            c => text.push(c),
        }
    }
    text.trim().to_owned()
}

fn is_invisible_or_accent(c: char) -> bool {
    matches!(
        c,
        '\u{ad}'
            | '\u{300}'..='\u{36f}'
            | '\u{61c}'
            | '\u{180e}'
            | '\u{200b}'..='\u{200f}'
            | '\u{202a}'..='\u{202e}'
            | '\u{2060}'..='\u{206f}'
            | '\u{fe00}'..='\u{fe0f}'
            | '\u{feff}'
    )
}

/// Only the letters and digits, in lower case.
pub fn search_key(typed: &str) -> String {
    plain(typed).chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

#[derive(Clone, Debug)]
pub struct Word {
    pub text: String,
    /// Words with only spaces between them are in the same phrase.
    pub phrase: usize,
}

/// Splits [`plain`] text into words. Whatever cannot be part of a name ends a phrase: brackets,
/// `@`, commas, quotes, a lone dash, the game's icons.
pub fn words(plain: &str) -> Vec<Word> {
    let mut words = Vec::new();
    let mut phrase = 0;
    let mut quoting = false;
    for part in plain.split(|c: char| !(c.is_alphanumeric() || " '-".contains(c))) {
        for word in part.split_whitespace() {
            let mut text = word.trim_start_matches(['\'', '-']);
            phrase += usize::from(text.len() < word.len());
            // A name can end with an apostrophe, so that is a quote only if one was opened.
            quoting |= word.starts_with('\'') && !text.is_empty();
            let closes = quoting && word.ends_with('\'');
            if closes {
                (text, quoting) = (text.trim_end_matches('\''), false);
            }
            words.extend((!text.is_empty()).then(|| Word { text: text.to_owned(), phrase }));
            phrase += usize::from(closes);
        }
        phrase += 1;
    }
    words
}
