//! Finds the member and the character among a row's cells. If two could be meant and the header does
//! not say which, the row fails.

use unicode_normalization::UnicodeNormalization;

use crate::domain::{
    CharacterQuery, UserId,
    messages::VouchProblem,
    reader::{self, Home, Place, Reading, TypedCharacter, search_key},
    worlds,
};

/// The digits that a spreadsheet keeps of a number.
const KEPT_DIGITS: usize = 15;
const MEMBER: [&str; 3] = ["user", "member", "discord"];

/// Each column's title, as letters and digits in lower case.
#[derive(Default)]
pub struct Header(Vec<String>);

impl Header {
    pub fn new(cells: &[String]) -> Self {
        Self(cells.iter().map(|cell| search_key(cell)).collect())
    }

    fn says(&self, column: usize, words: &[&str]) -> bool {
        self.0.get(column).is_some_and(|title| words.iter().any(|word| title.contains(word)))
    }

    /// The one value that the cells give, or else that the columns with one of these words do.
    fn choose<T: Clone + PartialEq>(&self, found: &[(usize, T)], words: &[&str]) -> Option<T> {
        let only = |values: Vec<&T>| {
            values
                .first()
                .filter(|first| values.iter().all(|it| it == *first))
                .map(|it| (*it).clone())
        };
        let titled = found.iter().filter(|(column, _)| self.says(*column, words));
        only(found.iter().map(|(_, it)| it).collect())
            .or_else(|| only(titled.map(|(_, it)| it).collect()))
    }

    /// Whether these cells are titles, as their words show.
    pub fn is_titled(&self) -> bool {
        (0..self.0.len()).any(|column| self.is_for_member(column))
    }

    fn is_for_member(&self, column: usize) -> bool {
        let is_named =
            self.says(column, &MEMBER) || self.0.get(column).is_some_and(|title| title == "id");
        is_named && !self.says(column, &["name", "tag"]) && !self.is_for_other(column)
    }

    fn is_for_other(&self, column: usize) -> bool {
        self.says(column, &["guild", "server", "role", "channel", "company"])
            || self.0.get(column).is_some_and(|title| title.ends_with("by"))
    }

    /// If the header has a column for the member, no other is read.
    pub fn member(&self, cells: &[String]) -> Result<UserId, VouchProblem> {
        let swallows = |cell: &String| {
            cell.lines()
                .skip(1)
                .any(|line| line.split([',', ';', '\t']).any(|it| user(it).is_some()))
        };
        let counts = |column| {
            if self.is_titled() { self.is_for_member(column) } else { !self.is_for_other(column) }
        };
        let columns = || cells.iter().enumerate().filter(|(column, _)| counts(*column));
        let found: Vec<_> =
            columns().filter_map(|(column, cell)| Some((column, user(cell)?))).collect();
        match self.choose(&found, &MEMBER) {
            _ if cells.iter().any(swallows) => Err(VouchProblem::OpenQuote),
            _ if columns().any(|(_, cell)| user(cell).is_none() && is_scientific(cell)) => {
                Err(VouchProblem::RoundedId)
            }
            Some(member) => Ok(member),
            None if found.is_empty() => Err(VouchProblem::NoMember),
            None => Err(VouchProblem::SeveralMembers),
        }
    }

    /// The names in the column for the character, or else in any that is not about the member.
    fn names(&self, cells: &[String]) -> Vec<(usize, CharacterQuery)> {
        let has_own = (0..self.0.len()).any(|column| self.says(column, &["chara"]));
        let counts = |column| match has_own {
            true => self.says(column, &["chara"]),
            false => {
                !self.says(column, &MEMBER)
                    && !self.says(column, &["nick"])
                    && !self.is_for_other(column)
            }
        };
        names(cells).into_iter().filter(|(column, _)| counts(*column)).collect()
    }

    /// A link is surest, then an ID in a column that says so, then a name and world, then any ID.
    pub fn character(&self, cells: &[String]) -> Result<CharacterQuery, VouchProblem> {
        const TITLES: [&str; 3] = ["lodestone", "chara", "ffxiv"];
        let ids = |keep: &dyn Fn(usize, &str) -> bool| {
            let kept = cells
                .iter()
                .enumerate()
                .filter(|(column, cell)| user(cell).is_none() && keep(*column, cell));
            Vec::from_iter(kept.filter_map(|(column, cell)| Some((column, id(cell)?))))
        };
        let is_untitled = self.0.iter().filter(|title| !title.is_empty()).count() <= 2;
        let kinds: [&dyn Fn() -> Vec<(usize, CharacterQuery)>; 4] = [
            &|| ids(&|_, cell| cell.contains("/character/")),
            &|| ids(&|column, _| self.says(column, &TITLES) && !self.says(column, &["level"])),
            &|| self.names(cells),
            // Beside other columns, a short number may be the number of the row.
            &|| ids(&|_, cell| is_untitled && (cells.len() == 2 || is_long(cell))),
        ];
        let found = kinds.iter().map(|kind| kind()).find(|found| !found.is_empty());
        self.choose(&found.ok_or(VouchProblem::NoCharacter)?, &TITLES)
            .ok_or(VouchProblem::SeveralCharacters)
    }
}

/// Whether a row tries to name a member or a character, as a title or header does not.
pub fn is_data(cells: &[String]) -> bool {
    let is_id = |cell: &String| id(cell).is_some() && is_long(cell);
    let has_columns = cells.iter().filter(|cell| !cell.is_empty()).count() > 1;
    cells.iter().any(|cell| user(cell).is_some() || is_scientific(cell))
        || (has_columns && (cells.iter().any(is_id) || !names(cells).is_empty()))
}

fn is_long(cell: &str) -> bool {
    cell.bytes().filter(u8::is_ascii_digit).count() > 5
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
fn user(cell: &str) -> Option<UserId> {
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
fn is_scientific(cell: &str) -> bool {
    let (cell, separators) = (bare(cell), [',', '.', ' ', '\u{a0}', '\u{202f}']);
    let is_large = |text: String| text.parse::<f64>().is_ok_and(|it| (1e16..1e19).contains(&it));
    !cell.bytes().all(|byte| byte.is_ascii_digit())
        && (is_large(cell.replace(',', ".")) || is_large(cell.replace(separators, "")))
}

fn id(cell: &str) -> Option<CharacterQuery> {
    let cell = bare(cell);
    let has_digit = cell.chars().any(char::is_numeric) && cell.len() < 300;
    let whole = cell.strip_suffix(".0").unwrap_or(cell);
    has_digit.then(|| reader::character(whole).ok()?.id().map(CharacterQuery::Id)).flatten()
}

/// The cells with a name and a known world, or with a name if the world has a cell of its own.
fn names(cells: &[String]) -> Vec<(usize, CharacterQuery)> {
    let words = || {
        cells
            .iter()
            .enumerate()
            .filter(|(_, cell)| cell.len() < 100 && cell.starts_with(|c: char| !c.is_ascii_digit()))
    };
    let known = worlds::world_names();
    let world = words().find_map(|(_, cell)| match reader::place(cell, &known) {
        Some(Place::Known(world))
            if reader::character(cell).is_err() || cell.contains(['[', '(']) =>
        {
            Some(world)
        }
        _ => None,
    });
    let mut found = Vec::new();
    for (column, cell) in words() {
        let Ok(TypedCharacter::Named(readings)) = reader::character(cell) else { continue };
        let has_world = readings.iter().any(|it| matches!(it.home, Home::World(_)));
        for Reading { name, home } in readings {
            let world = match home {
                Home::World(own) => Some(own),
                Home::Unsaid if !has_world => world,
                _ => None,
            };
            found.extend(
                world.map(|world| (column, CharacterQuery::Named { name, world: world.into() })),
            );
        }
    }
    found
}
