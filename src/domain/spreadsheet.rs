//! Tables as spreadsheets save and open them.

use std::borrow::Cow;

use encoding_rs::{UTF_16BE, UTF_16LE, WINDOWS_1252};

/// One row, with the line of the file that it begins on.
pub struct Record {
    pub line: u32,
    pub cells: Vec<String>,
}

/// The text of a file in UTF-8, UTF-16 or Windows-1252. `None` if it is not text, as a workbook is not.
pub fn decode(bytes: &[u8]) -> Option<String> {
    let zeros = |first| bytes.iter().skip(first).step_by(2).filter(|byte| **byte == 0).count();
    let unmarked = match str::from_utf8(bytes) {
        _ if 4 * zeros(1) > bytes.len() => UTF_16LE,
        _ if 4 * zeros(0) > bytes.len() => UTF_16BE,
        Ok(_) => encoding_rs::UTF_8,
        Err(_) => WINDOWS_1252,
    };
    // A byte-order mark overrides the guess.
    let (text, ..) = unmarked.decode(bytes);
    (!text.contains('\0')).then(|| text.replace("\r\n", "\n").replace('\r', "\n"))
}

/// The rows that are not empty, with their cells trimmed.
pub fn records(text: &str, delimiter: u8) -> impl Iterator<Item = Record> {
    let mut reader = csv::ReaderBuilder::new();
    let reader =
        reader.has_headers(false).flexible(true).delimiter(delimiter).from_reader(text.as_bytes());
    let rows = reader.into_records().map_while(Result::ok).map(|record| {
        let (line, byte) = record.position().map_or((0, 0), |at| (at.line(), at.byte()));
        // The position is from before the empty lines that the reader has skipped.
        let skipped = text.bytes().skip(byte as usize).take_while(|byte| *byte == b'\n').count();
        Record {
            line: line as u32 + skipped as u32,
            cells: record.iter().map(|cell| cell.trim().to_owned()).collect(),
        }
    });
    rows.filter(|record| record.cells.iter().any(|cell| !cell.is_empty()))
}

/// A CSV file that a spreadsheet opens as UTF-8, and in which no cell is a formula.
pub fn write(rows: impl IntoIterator<Item = Vec<String>>) -> csv::Result<String> {
    let mut bytes = Vec::from("\u{feff}");
    let mut writer =
        csv::WriterBuilder::new().terminator(csv::Terminator::CRLF).from_writer(&mut bytes);
    for row in rows {
        writer.write_record(row.iter().map(|cell| as_text(cell).into_owned()))?;
    }
    writer.flush()?;
    drop(writer);
    Ok(String::from_utf8_lossy(&bytes).into_owned())
}

fn as_text(cell: &str) -> Cow<'_, str> {
    // Where the separator is a semicolon, one in a cell would begin another.
    let is_formula = |part: &str| part.trim_start().starts_with(['=', '+', '-', '@']);
    match cell.split([';', '\t']).any(is_formula) {
        true => format!("'{}", cell.replace([';', '\t'], " ")).into(),
        false => cell.into(),
    }
}
