//! Tables as spreadsheets save and open them.

use std::{borrow::Cow, cell::RefCell, iter, mem::take};

use csv_core::{ReadFieldResult, Reader, ReaderBuilder};
use encoding_rs::{SHIFT_JIS, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::Language;

pub const MAX_COLUMNS: usize = 100;

/// One row as the file has it, with the line that it begins on.
#[derive(Clone, Debug)]
pub struct Record {
    pub line: u32,
    pub text: String,
}

/// The text of a file in UTF-8, UTF-16, Shift JIS or Windows-1252. `None` if it is not text, as a
/// workbook is not.
pub fn decode(bytes: &[u8]) -> Option<String> {
    let zeros = |first| bytes.iter().skip(first).step_by(2).filter(|byte| **byte == 0).count();
    let is_japanese = || {
        let text = SHIFT_JIS.decode_without_bom_handling_and_without_replacement(bytes);
        // Accents and the letter after them can pass for a kanji, but hardly for kana.
        text.is_some_and(|text| text.chars().filter(|c| ('ぁ'..='ヺ').contains(c)).nth(1).is_some())
    };
    let unmarked = match str::from_utf8(bytes) {
        _ if 4 * zeros(1) > bytes.len() => UTF_16LE,
        _ if 4 * zeros(0) > bytes.len() => UTF_16BE,
        Ok(_) => encoding_rs::UTF_8,
        Err(_) if is_japanese() => SHIFT_JIS,
        Err(_) => WINDOWS_1252,
    };
    // A byte-order mark overrides the guess.
    let (text, ..) = unmarked.decode(bytes);
    (!text.contains('\0')).then(|| text.replace("\r\n", "\n").replace('\r', "\n"))
}

/// The rows that have a letter or a digit, or very many cells, each with its number of cells. No cell is copied, so a row
/// of millions costs nothing.
pub fn records(text: &str, delimiter: u8) -> impl Iterator<Item = (Record, usize)> {
    let (mut reader, mut rest) = (reader(delimiter), text);
    let rows = iter::from_fn(move || {
        let (mut length, mut cells) = (0, 0);
        loop {
            let (result, read, _) = reader.read_field(&rest.as_bytes()[length..], &mut [0; 256]);
            length += read;
            match result {
                ReadFieldResult::InputEmpty | ReadFieldResult::OutputFull => {}
                ReadFieldResult::Field { record_end: false } => cells += 1,
                ReadFieldResult::Field { record_end: true } => break,
                ReadFieldResult::End => return None,
            }
        }
        let row;
        (row, rest) = rest.split_at_checked(length)?;
        // The reader has passed any empty lines above the row, and the end of its own.
        let text = row.trim_start_matches('\n');
        let own = text.strip_suffix('\n').unwrap_or(text);
        let line = reader.line() as usize - text.matches('\n').count();
        Some((Record { line: line as u32, text: own.to_owned() }, cells + 1))
    });
    rows.filter(|(record, cells)| {
        *cells > MAX_COLUMNS || record.text.chars().any(char::is_alphanumeric)
    })
}

/// A row's cells, as they came.
pub fn cells(row: &str, delimiter: u8) -> Vec<String> {
    thread_local! {
        /// Making a reader takes longer than reading a hundred rows.
        static LAST: RefCell<Option<(u8, Reader)>> = const { RefCell::new(None) };
    }
    let last = LAST.take().filter(|(own, _)| *own == delimiter);
    let mut reader = last.map_or_else(|| reader(delimiter), |(_, reader)| reader);
    reader.reset();
    let (mut rest, mut cell, mut length, mut all) =
        (row.as_bytes(), vec![0; row.len() + 1], 0, Vec::new());
    loop {
        let (result, read, written) = reader.read_field(rest, &mut cell[length..]);
        (rest, length) = (&rest[read..], length + written);
        match result {
            ReadFieldResult::InputEmpty => {}
            ReadFieldResult::Field { .. } => {
                all.push(String::from_utf8_lossy(&cell[..take(&mut length)]).into_owned())
            }
            ReadFieldResult::OutputFull | ReadFieldResult::End => break,
        }
    }
    LAST.set(Some((delimiter, reader)));
    all
}

fn reader(delimiter: u8) -> Reader {
    ReaderBuilder::new().delimiter(delimiter).build()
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
