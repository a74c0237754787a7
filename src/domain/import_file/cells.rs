//! What one cell can be.

use csv::StringRecord;
use unicode_normalization::UnicodeNormalization;

use crate::domain::{
    CharacterQuery, LodestoneId, UserId,
    reader::{self, Home, Place, search_key},
    worlds,
};

/// The digits that a spreadsheet keeps of a number.
const KEPT_DIGITS: usize = 15;
const YES: &[&str] = &[
    "1",
    "true",
    "t",
    "yes",
    "y",
    "x",
    "ok",
    "verified",
    "confirmed",
    "approved",
    "active",
    "linked",
    "ja",
    "wahr",
    "verifiziert",
    "bestatigt",
    "aktiv",
    "oui",
    "vrai",
    "verifie",
    "confirme",
    "actif",
    "はい",
    "済",
    "済み",
    "認証済",
    "認証済み",
];
const NO: &[&str] =
    &["0", "false", "f", "no", "n", "null", "nein", "falsch", "non", "faux", "いいえ"];

/// Whom a row is about.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Person {
    Id(UserId),
    Username(String),
}

pub fn trimmed(row: &StringRecord) -> Vec<String> {
    row.iter().map(|cell| cell.trim().to_owned()).collect()
}

/// Whether a row tries to name a member or a character, as a title or header does not.
pub fn is_data(cells: &[String]) -> bool {
    let has_columns = cells.iter().filter(|cell| !cell.is_empty()).count() > 1;
    let is_character =
        |cell: &String| is_long_id(cell) || world(cell).is_some() || named(cell, None).is_some();
    cells.iter().any(|cell| is_discord_id(cell) || (has_columns && is_character(cell)))
}

/// Also one that a spreadsheet has spoilt.
pub fn is_discord_id(cell: &str) -> bool {
    user(cell).is_some() || is_scientific(cell)
}

/// Shorter numbers are usually levels, or the number of the row.
pub fn is_long_id(cell: &str) -> bool {
    is_link(cell) || (cell.chars().filter(|c| c.is_numeric()).count() > 5 && id(cell).is_some())
}

pub fn is_link(cell: &str) -> bool {
    cell.contains("/character/")
}

/// Whether a quote that is not closed has made later rows part of this cell.
pub fn swallows_rows(cell: &str) -> bool {
    let is_row = |line: &str| {
        line.split([',', ';', '\t', '|']).any(|cell| user(cell).is_some() || is_link(cell))
    };
    cell.lines().skip(1).any(is_row)
}

/// What a cell says to a yes-or-no question. A date, as in "verified at", is a yes. `None` if it is neither.
pub fn yes_or_no(cell: &str) -> Option<bool> {
    let key = search_key(cell);
    let cell = bare(cell);
    let is_date = key.chars().filter(char::is_ascii_digit).count() >= 6
        && key.starts_with(|c: char| c.is_ascii_digit());
    if cell.starts_with(['-', '−'])
        || cell.is_empty()
        || NO.contains(&key.as_str())
        || key.chars().all(|c| c == '0') && !key.is_empty()
    {
        Some(false)
    } else {
        (YES.contains(&key.as_str())
            || is_date
            || cell.starts_with(['✓', '✔', '✅', '☑', '○', '〇']))
        .then_some(true)
    }
}

/// Whether an ID ends in zeros where a spreadsheet stops keeping digits. A few real ones do too.
pub fn looks_rounded(user: UserId) -> bool {
    user.0.to_string().bytes().skip(KEPT_DIGITS).all(|digit| digit == b'0')
}

/// Without the marks by which a spreadsheet is told that a number is text.
fn bare(cell: &str) -> &str {
    cell.trim_matches(|c: char| c.is_whitespace() || "'\"=`".contains(c))
}

/// An ID, a mention or a link to a Discord profile.
pub fn user(cell: &str) -> Option<UserId> {
    let cell = bare(cell);
    let digits = match (cell.strip_prefix("<@"), cell.split_once("/users/")) {
        (Some(mention), _) => mention.trim_start_matches('!').strip_suffix('>')?,
        (_, Some((_, rest))) => rest.trim_end_matches(['/', '>']),
        _ => cell,
    };
    let digits: String = digits.nfkc().collect();
    let is_id =
        (17..=19).contains(&digits.len()) && digits.bytes().all(|byte| byte.is_ascii_digit());
    digits.parse().ok().filter(|id| is_id && *id > 0).map(UserId)
}

/// Such as `1.23457E+17`, or an ID that has been given decimals or thousands separators.
pub fn is_scientific(cell: &str) -> bool {
    let cell = bare(cell);
    let separators = [',', '.', ' ', '\u{a0}', '\u{202f}'];
    let is_large =
        |text: String| text.parse::<f64>().is_ok_and(|number| (1e16..1e19).contains(&number));
    !cell.bytes().all(|byte| byte.is_ascii_digit())
        && (is_large(cell.replace(',', ".")) || is_large(cell.replace(separators, "")))
}

/// A Discord username, with or without its `@`. It keeps its case: one in capitals is a display name.
pub fn username(cell: &str) -> Option<&str> {
    let name = bare(cell).trim_start_matches('@').trim_end_matches("#0");
    let is_allowed = |c: char| c.is_ascii_alphanumeric() || "_.".contains(c);
    // Programs write these for no value, and somebody may have one as their username.
    let is_nothing =
        ["nan", "inf", "null", "nil", "none", "undefined"].contains(&&*cell.to_lowercase());
    ((2..=32).contains(&name.len()) && name.chars().all(is_allowed) && !is_nothing).then_some(name)
}

pub fn id(cell: &str) -> Option<LodestoneId> {
    let cell = bare(cell);
    let has_digit = cell.len() < 300 && cell.chars().any(char::is_numeric) && !is_discord_id(cell);
    let whole = cell.strip_suffix(".0").unwrap_or(cell);
    has_digit.then(|| reader::character(whole).ok()?.id()).flatten()
}

fn is_words(cell: &str) -> bool {
    (1..100).contains(&cell.len()) && !cell.starts_with(|c: char| c.is_ascii_digit())
}

/// A known world that has the cell to itself.
pub fn world(cell: &str) -> Option<&'static str> {
    match reader::place(Some(cell).filter(|text| is_words(text))?, &worlds::world_names())? {
        Place::Known(world) if reader::character(cell).is_err() || cell.contains(['[', '(']) => {
            Some(world)
        }
        Place::Known(_) | Place::Unknown(_) => None,
    }
}

pub fn is_name(cell: &str) -> bool {
    is_words(cell)
        && world(cell).is_none()
        && reader::character(cell).is_ok_and(|query| !query.readings().is_empty())
}

/// The one character that a name can mean, on its own world or else on the row's.
pub fn named(cell: &str, world_of_row: Option<&'static str>) -> Option<CharacterQuery> {
    let typed = reader::character(Some(cell).filter(|text| is_words(text))?).ok()?;
    typed.exact().filter(|_| typed.id().is_none()).or_else(|| {
        let reading = typed.readings().first().filter(|reading| reading.home == Home::Unsaid)?;
        Some(CharacterQuery::Named { name: reading.name.clone(), world: world_of_row?.into() })
    })
}
