//! Flattens the file and the environment into entries of key and text.

use std::{
    ffi::OsString,
    fmt,
    ops::Range,
    path::{Path, PathBuf},
};

use anyhow::{Context, anyhow};
use toml::de::{DeTable, DeValue};

use super::{keys, text};

/// Read when no file is named. Unlike a named file, it may be absent.
pub const DEFAULT_FILE: &str = "config.toml";

pub struct Entry {
    pub key: String,
    /// Trimmed, or the reason why the value is not text.
    pub text: Result<String, &'static str>,
    pub origin: Origin,
}

#[derive(Clone)]
pub enum Origin {
    File { path: PathBuf, line: usize },
    Environment { name: String },
}

impl Origin {
    /// A path in the file is relative to the file, so that it means the same from any folder.
    pub fn resolve(&self, text: &str) -> PathBuf {
        if let (Ok(rest), Some(home)) = (Path::new(text).strip_prefix("~"), dirs::home_dir()) {
            return home.join(rest);
        }
        match self {
            Self::File { path, .. } => path.parent().unwrap_or(path).join(text),
            Self::Environment { .. } => text.into(),
        }
    }
}

impl fmt::Display for Origin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::File { path, line } => write!(f, "{}, line {line}", path.display()),
            Self::Environment { name } => f.write_str(name),
        }
    }
}

pub fn file(path: &Path) -> anyhow::Result<Vec<Entry>> {
    let source = text::read(path).with_context(|| format!("cannot read {}", path.display()))?;
    let source: String = source.split_inclusive('\n').map(with_plain_spaces).collect();
    let (table, errors) = DeTable::parse_recoverable(&source);
    let mut document = Document { path, source: &source, entries: Vec::new(), digits: Vec::new() };
    document.flatten("", table.get_ref());
    let first_error = errors
        .iter()
        .filter(|error| !document.forgives(error))
        .min_by_key(|error| error.span().map_or(usize::MAX, |span| span.start));
    match first_error {
        Some(error) => Err(document.explain(error)),
        None => Ok(document.entries),
    }
}

/// Text copied from a web page has no-break spaces around `=`. Those inside a value stay.
fn with_plain_spaces(line: &str) -> String {
    let (before, value) = line.split_at(line.find(['"', '\'']).unwrap_or(line.len()));
    before.replace('\u{a0}', " ") + value
}

struct Document<'a> {
    path: &'a Path,
    source: &'a str,
    entries: Vec<Entry>,
    /// Where the values made only of digits are.
    digits: Vec<Range<usize>>,
}

impl Document<'_> {
    fn flatten(&mut self, prefix: &str, table: &DeTable<'_>) {
        for (name, value) in table {
            let key = format!("{prefix}{}", name.get_ref());
            let text = match value.get_ref() {
                DeValue::Table(inner) => {
                    self.flatten(&format!("{key}."), inner);
                    continue;
                }
                DeValue::Array(_) => Err("must be one value, not a list"),
                DeValue::String(string) => Ok(text::trim(string).to_owned()),
                // As typed, because a secret such as 1e5 or 0x10 is not the number it looks like.
                DeValue::Integer(_)
                | DeValue::Float(_)
                | DeValue::Boolean(_)
                | DeValue::Datetime(_) => {
                    let typed = self.source.get(value.span()).unwrap_or_default();
                    if !typed.is_empty() && typed.bytes().all(|byte| byte.is_ascii_digit()) {
                        self.digits.push(value.span());
                    }
                    Ok(typed.to_owned())
                }
            };
            let origin = Origin::File { path: self.path.into(), line: self.line(name.span()) };
            self.entries.push(Entry { key, text, origin });
        }
    }

    fn line(&self, span: Range<usize>) -> usize {
        self.source.bytes().take(span.start).filter(|byte| *byte == b'\n').count() + 1
    }

    /// TOML forbids `007` as a number, but as text it is clear enough.
    fn forgives(&self, error: &toml::de::Error) -> bool {
        error.span().is_some_and(|span| self.digits.iter().any(|value| value.contains(&span.start)))
    }

    /// The error's own `Display` quotes the line, secret and all.
    fn explain(&self, error: &toml::de::Error) -> anyhow::Error {
        let line = self.line(error.span().unwrap_or_default());
        let typed = self.source.lines().nth(line - 1).unwrap_or_default();
        let fix = if error.message().contains("duplicate") {
            "Keep one of the two"
        } else if typed.contains(['“', '”', '‘', '’', '„']) {
            "Replace the curly quotes with straight ones (\")"
        } else if typed.contains(['\u{a0}', '\u{200b}', '\u{3000}', '\u{feff}']) {
            "The line holds an invisible character or a special space: type it again"
        } else if typed.starts_with("```") {
            "Delete the ``` lines, which came along with the copied text"
        } else if typed.contains('\\') {
            "Put a value that holds a backslash in single quotes"
        } else {
            "A line is a [heading], or key = \"value\" with the quotes"
        };
        anyhow!(
            "{}, line {line}, is not valid TOML: {}. {fix}",
            self.path.display(),
            error.message()
        )
    }
}

pub fn environment(variables: impl IntoIterator<Item = (OsString, OsString)>) -> Vec<Entry> {
    let entry = |(name, value): (OsString, OsString)| {
        let name = name.into_string().ok()?;
        let rest = name.strip_prefix(keys::ENV_PREFIX).filter(|rest| !is_service_link(rest))?;
        let key = rest.to_lowercase().replace("__", ".");
        let text = value.to_str().map(|value| unquote(value).to_owned()).ok_or("is not UTF-8 text");
        Some(Entry { key, text, origin: Origin::Environment { name } })
    };
    variables.into_iter().filter_map(entry).collect()
}

/// Kubernetes sets these for every service whose name starts with `aetherpass`.
fn is_service_link(name: &str) -> bool {
    !name.contains("__") && name.split('_').any(|word| matches!(word, "SERVICE" | "PORT"))
}

/// `docker run --env-file` passes quotes on as part of the value.
fn unquote(value: &str) -> &str {
    let value = text::trim(value);
    let inner = |quote| value.strip_prefix(quote)?.strip_suffix(quote);
    inner('"').or_else(|| inner('\'')).map_or(value, text::trim)
}
