//! Reads the configuration file, and the files that hold secrets.

use std::{
    fs::File,
    io::{self, Read},
    path::Path,
};

use crate::domain::text_file;

const MAX_BYTES: u64 = 1 << 20;

pub fn read(path: &Path) -> io::Result<String> {
    let mut bytes = Vec::new();
    File::open(path)?.take(MAX_BYTES + 1).read_to_end(&mut bytes)?;
    if bytes.len() as u64 > MAX_BYTES {
        return Err(io::Error::other("it is over 1 MB, so it is probably the wrong file"));
    }
    text_file::decode(&bytes)
        .ok_or_else(|| io::Error::other("it is not readable as text; save it as UTF-8"))
}

/// Also removes the invisible characters that come along when copying from a web page.
pub fn trim(text: &str) -> &str {
    text.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\u{200b}' | '\u{feff}'))
}
