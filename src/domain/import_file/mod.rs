//! Reads a list of Discord users and their characters, as another bot or a spreadsheet saved it. Which
//! column holds what is decided once for the file, so that no other cell can stand in for a missing one.

mod cells;
mod columns;
mod sheet;
#[cfg(test)]
mod tests;
mod titles;

use std::cmp::Reverse;

use self::titles::Title;
pub use self::{
    cells::{Person, looks_rounded},
    columns::{Columns, Part, Source},
    sheet::Sheet,
};
use super::{
    spreadsheet::{self, MAX_COLUMNS, Record},
    text_file,
};

pub const MAX_BYTES: usize = 2 << 20;
pub const MAX_ROWS: usize = 20_000;
/// How many rows decide the delimiter and the columns, or may be a title or header.
pub const SAMPLE: usize = 60;

#[derive(Debug, PartialEq, Eq)]
pub enum Unusable {
    TooLarge,
    TooManyRows,
    TooManyColumns,
    NotText,
    Json,
    NoRows,
    OneColumn,
}

pub fn read(bytes: &[u8]) -> Result<(Sheet, Vec<Record>), Unusable> {
    if bytes.len() > MAX_BYTES {
        return Err(Unusable::TooLarge);
    }
    let text = text_file::decode(bytes).ok_or(Unusable::NotText)?;
    if is_json(&text) {
        return Err(Unusable::Json);
    }
    let tries = b"|\t;,".map(|delimiter| Try::with(&text, delimiter));
    let is_too_wide = tries.iter().any(Option::is_none);
    let best = tries
        .into_iter()
        .flatten()
        .max_by_key(|attempt| attempt.score)
        .ok_or(Unusable::TooManyColumns)?;

    let mut rows = Vec::new();
    for (record, cells) in spreadsheet::records(&text, best.sheet.delimiter).skip(best.preamble) {
        match (cells.len(), rows.len()) {
            (..=MAX_COLUMNS, ..MAX_ROWS) => rows.push(record),
            (..=MAX_COLUMNS, _) => return Err(Unusable::TooManyRows),
            _ => return Err(Unusable::TooManyColumns),
        }
    }
    match best.sheet.titles.len() {
        ..=1 if is_too_wide => Err(Unusable::TooManyColumns),
        _ if rows.is_empty() => Err(Unusable::NoRows),
        ..=1 => Err(Unusable::OneColumn),
        _ => Ok((best.sheet, rows)),
    }
}

/// JSON Lines too.
fn is_json(text: &str) -> bool {
    let mut marks = text.chars().filter(|c| !c.is_whitespace());
    matches!((marks.next(), marks.next()), (Some('{' | '['), Some('"' | '{' | '[' | '}' | ']')))
}

/// The top of a file, read with one delimiter.
struct Try {
    sheet: Sheet,
    /// How many rows are the title and the header.
    preamble: usize,
    /// Rows that can be used, rows with a member, and rows that have as many cells as the widest.
    score: [usize; 3],
}

impl Try {
    /// `None` if a row has too many cells.
    fn with(text: &str, delimiter: u8) -> Option<Self> {
        let top: Vec<_> = spreadsheet::records(text, delimiter)
            .take(SAMPLE)
            .map(|(_, row)| (row.len() <= MAX_COLUMNS).then(|| cells::trimmed(&row)))
            .collect::<Option<_>>()?;
        let (header, preamble) = header(&top);
        let rows = &top[preamble..];
        let mut titles = header.map(|at| top[at].clone()).unwrap_or_default();
        let width = rows.iter().map(Vec::len).chain([titles.len()]).max().unwrap_or_default();
        titles.resize(width, String::new());

        let sheet = Sheet { delimiter, columns: Columns::guess(&titles, rows), titles };
        let count = |fits: &dyn Fn(&[String]) -> bool| rows.iter().filter(|row| fits(row)).count();
        let score = [
            count(&|row| sheet.member(row).is_ok() && sheet.character(row).is_some()),
            count(&|row| width > 1 && row.iter().any(|cell| cells::is_discord_id(cell))),
            count(&|row| width > 1 && row.len() == width),
        ];
        Some(Self { sheet, preamble, score })
    }
}

/// The row that has the columns' titles, and the first row that is neither that nor above it.
fn header(top: &[Vec<String>]) -> (Option<usize>, usize) {
    let data = top.iter().position(|row| cells::is_data(row));
    let above = &top[..data.unwrap_or(top.len())];
    let filled = |row: &[String]| row.iter().filter(|cell| !cell.is_empty()).count();
    let known = |row: &[String]| row.iter().filter(|cell| Title::read(cell).is_known()).count();
    let candidates = || (0..above.len()).filter(|at| filled(&above[*at]) > 1);
    let plainest =
        candidates().max_by_key(|at| (known(&above[*at]), filled(&above[*at]), Reverse(*at)));
    match (plainest.filter(|at| known(&above[*at]) > 0), data) {
        // What follows a header that is plainly one is a row, however bad.
        (Some(at), _) => (Some(at), at + 1),
        (None, Some(first)) => (candidates().next_back(), first),
        (None, None) => (None, 0),
    }
}
