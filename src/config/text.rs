//! Reads a text file however an editor saved it.

use std::{
    borrow::Cow,
    fs::File,
    io::{self, Read},
    path::Path,
};

use encoding_rs::{UTF_16BE, UTF_16LE, WINDOWS_1252};

const MAX_BYTES: u64 = 1 << 20;

pub fn read(path: &Path) -> io::Result<String> {
    let mut bytes = Vec::new();
    File::open(path)?.take(MAX_BYTES + 1).read_to_end(&mut bytes)?;
    if bytes.len() as u64 > MAX_BYTES {
        return Err(io::Error::other("it is over 1 MB, so it is probably the wrong file"));
    }
    let text = decode(&bytes, path)
        .filter(|text| !text.contains('\0'))
        .ok_or_else(|| io::Error::other("it is not readable as text; save it as UTF-8"))?;
    Ok(text.trim_start_matches('\u{feff}').replace("\r\n", "\n").replace('\r', "\n"))
}

fn decode(bytes: &[u8], path: &Path) -> Option<String> {
    let utf16 = match bytes {
        [0xfe, 0xff, ..] | [0, _, ..] => UTF_16BE,
        [0xff, 0xfe, ..] | [_, 0, ..] => UTF_16LE,
        // Line by line, so that one stray byte in a comment does not garble every other accent.
        _ => {
            let lines = bytes.split_inclusive(|byte| *byte == b'\n').zip(1..);
            return Some(lines.map(|(line, number)| decode_line(line, number, path)).collect());
        }
    };
    utf16.decode_without_bom_handling_and_without_replacement(bytes).map(String::from)
}

fn decode_line<'a>(line: &'a [u8], number: usize, path: &Path) -> Cow<'a, str> {
    if let Ok(text) = str::from_utf8(line) {
        return text.into();
    }
    let (text, _) = WINDOWS_1252.decode_without_bom_handling(line);
    // The code page is a guess. This cannot go to the log, whose settings are still being read.
    if !text.trim_start().starts_with('#') {
        eprintln!(
            "warning: {}, line {number}, is not UTF-8 and was read as Windows-1252. If that is \
             wrong, save the file as UTF-8",
            path.display()
        );
    }
    text
}

/// Also removes the invisible characters that come along when copying from a web page.
pub fn trim(text: &str) -> &str {
    text.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\u{200b}' | '\u{feff}'))
}
