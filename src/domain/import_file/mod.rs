//! Reads a list of Discord users and their characters, as another bot or a spreadsheet saved it.

mod cells;
#[cfg(test)]
mod tests;

use self::cells::Header;
pub use self::cells::looks_rounded;
use super::{
    CharacterQuery, UserId,
    messages::VouchProblem,
    spreadsheet::{self, Record},
};

pub const MAX_BYTES: usize = 2 << 20;
pub const MAX_ROWS: usize = 20_000;
/// How many rows decide the delimiter, and may be a title or header.
const SAMPLE: usize = 30;

#[derive(Debug)]
pub struct Row {
    pub line: u32,
    pub entry: Result<(UserId, CharacterQuery), VouchProblem>,
}

#[derive(Debug, PartialEq, Eq)]
pub enum Unusable {
    TooLarge,
    TooManyRows,
    NotText,
    NoRows,
}

pub fn read(bytes: &[u8]) -> Result<Vec<Row>, Unusable> {
    if bytes.len() > MAX_BYTES {
        return Err(Unusable::TooLarge);
    }
    let text = spreadsheet::decode(bytes).ok_or(Unusable::NotText)?;
    let score = |delimiter: &u8| {
        let sample = rows(spreadsheet::records(&text, *delimiter).take(SAMPLE).collect());
        let has_member = |row: &&Row| !matches!(row.entry, Err(VouchProblem::NoMember));
        (
            sample.iter().filter(|row| row.entry.is_ok()).count(),
            sample.iter().filter(has_member).count(),
        )
    };
    let delimiter = b"\t;,".iter().copied().max_by_key(score).unwrap_or(b',');
    let records: Vec<_> = spreadsheet::records(&text, delimiter).take(MAX_ROWS + SAMPLE).collect();
    match records.len() - preamble(&records) {
        0 => Err(Unusable::NoRows),
        1..=MAX_ROWS => Ok(rows(records)),
        _ => Err(Unusable::TooManyRows),
    }
}

/// How many rows at the top are the title and the header.
fn preamble(records: &[Record]) -> usize {
    let above: Vec<_> =
        records.iter().take(SAMPLE - 1).take_while(|it| !cells::is_data(&it.cells)).collect();
    // What follows a header that is plainly one is a row, however bad.
    let is_header =
        |record: &&Record| record.cells.len() > 1 && Header::new(&record.cells).is_titled();
    above.iter().rposition(is_header).map_or(above.len(), |at| at + 1)
}

fn rows(records: Vec<Record>) -> Vec<Row> {
    let (above, data) = records.split_at(preamble(&records));
    let has_columns =
        |record: &&Record| record.cells.iter().filter(|cell| !cell.is_empty()).count() > 1;
    let header = above
        .iter()
        .rfind(has_columns)
        .map(|record| Header::new(&record.cells))
        .unwrap_or_default();
    let row = |Record { line, cells }: &Record| {
        let entry = header.member(cells).and_then(|member| Ok((member, header.character(cells)?)));
        Row { line: *line, entry }
    };
    data.iter().map(row).collect()
}
