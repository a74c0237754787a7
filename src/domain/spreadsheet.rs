//! Tables as spreadsheets save and open them.

use std::{borrow::Cow, iter};

use csv::{Reader, ReaderBuilder, StringRecord};

use super::Language;

pub const MAX_COLUMNS: usize = 100;

/// One row as the file has it, with the line that it begins on.
#[derive(Clone, Debug)]
pub struct Record {
    pub line: u32,
    pub text: String,
}

/// The rows that have a letter or a digit, or very many cells, each with its cells.
pub fn records(text: &str, delimiter: u8) -> impl Iterator<Item = (Record, StringRecord)> {
    let mut reader = reader(text, delimiter);
    let rows = iter::from_fn(move || {
        let start = reader.position().clone();
        let mut cells = StringRecord::new();
        reader.read_record(&mut cells).ok().filter(|has_row| *has_row)?;
        // This has any empty lines above the row, and the end of its own.
        let passed = text.get(start.byte() as usize..reader.position().byte() as usize)?;
        let own = passed.trim_start_matches('\n');
        let line = start.line() as usize + passed.len() - own.len();
        let text = own.strip_suffix('\n').unwrap_or(own).to_owned();
        Some((Record { line: line as u32, text }, cells))
    });
    rows.filter(|(record, cells)| {
        cells.len() > MAX_COLUMNS || record.text.chars().any(char::is_alphanumeric)
    })
}

/// The cells of each of a file's rows, as they came.
pub fn cells<'a>(rows: impl IntoIterator<Item = &'a Record>, delimiter: u8) -> Vec<StringRecord> {
    let lines: Vec<_> = rows.into_iter().map(|row| row.text.as_str()).collect();
    reader(&lines.join("\n"), delimiter).into_records().flatten().collect()
}

fn reader(text: &str, delimiter: u8) -> Reader<&[u8]> {
    let mut builder = ReaderBuilder::new();
    builder.delimiter(delimiter).has_headers(false).flexible(true).from_reader(text.as_bytes())
}

/// A CSV file that a spreadsheet in this language opens in columns and as UTF-8, and in which no cell is a formula.
pub fn write(
    language: Language,
    rows: impl IntoIterator<Item = Vec<String>>,
) -> csv::Result<String> {
    let mut file = String::from("\u{feff}");
    append(language, &mut file, rows).map(|()| file)
}

/// Adds rows to a file that [`write`] has begun.
pub fn append(
    language: Language,
    file: &mut String,
    rows: impl IntoIterator<Item = Vec<String>>,
) -> csv::Result<()> {
    // Where the comma is the decimal mark, Excel expects semicolons.
    let (own, other) =
        if matches!(language.tag(), "de" | "fr") { (b';', ',') } else { (b',', ';') };
    let mut bytes = Vec::new();
    let mut writer = csv::WriterBuilder::new()
        .delimiter(own)
        .flexible(true)
        .terminator(csv::Terminator::CRLF)
        .from_writer(&mut bytes);
    for row in rows {
        writer.write_record(row.iter().map(|cell| as_text(cell, other).into_owned()))?;
    }
    writer.flush()?;
    drop(writer);
    *file += &String::from_utf8_lossy(&bytes);
    Ok(())
}

fn as_text(cell: &str, other_separator: char) -> Cow<'_, str> {
    // Where a spreadsheet expects the other separator, one in a cell would begin another.
    let is_formula = |part: &str| part.trim_start().starts_with(['=', '+', '-', '@']);
    match cell.split([other_separator, '\t']).any(is_formula) {
        true => format!("'{}", cell.replace([other_separator, '\t'], " ")).into(),
        false => cell.into(),
    }
}
