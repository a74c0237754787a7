//! Hands out typed values, and gathers every problem so that one run reports them all.

use std::{
    collections::{BTreeMap, BTreeSet},
    ffi::OsString,
    path::{Path, PathBuf},
};

use anyhow::bail;

use super::{
    keys,
    parse::{self, Parsed},
    service,
    source::{self, Entry, Origin},
    text,
};

#[derive(Default)]
pub struct Reader {
    pub is_for_service: bool,
    entries: BTreeMap<String, Entry>,
    problems: Vec<String>,
    missing: Vec<String>,
    /// While listing the keys: those asked for so far.
    asked: Option<BTreeSet<String>>,
}

impl Reader {
    /// Every key that `section` can ask for.
    pub fn keys_of<T>(section: fn(&mut Self) -> T) -> BTreeSet<String> {
        let mut reader = Self { asked: Some(BTreeSet::new()), ..Self::default() };
        section(&mut reader);
        reader.asked.unwrap_or_default()
    }

    pub fn open(
        file: Option<&Path>,
        environment: impl IntoIterator<Item = (OsString, OsString)>,
        known: &BTreeSet<String>,
    ) -> anyhow::Result<Self> {
        let mut reader = Self { is_for_service: service::owns(file), ..Self::default() };
        reader.overlay(source::file(file)?, known);
        reader.overlay(source::environment(environment), known);
        Ok(reader)
    }

    fn overlay(&mut self, mut layer: Vec<Entry>, known: &BTreeSet<String>) {
        let unknown = layer.extract_if(.., |entry| !known.contains(&entry.key));
        self.problems.extend(unknown.map(|entry| describe_unknown(&entry, known)));
        // Compose passes a variable that nobody set as an empty one.
        layer.retain(|entry| entry.text.as_deref() != Ok(""));
        // A secret and its `_file` form are one setting, so either overrides both.
        for entry in &layer {
            let setting = entry.key.trim_end_matches("_file");
            self.entries.retain(|key, _| key.trim_end_matches("_file") != setting);
        }
        self.entries.extend(layer.into_iter().map(|entry| (entry.key.clone(), entry)));
    }

    /// Runs `section`, which returns `None` only after noting why.
    pub fn read<T>(mut self, section: fn(&mut Self) -> Option<T>) -> anyhow::Result<T> {
        let value = section(&mut self);
        if let Some(value) = value.filter(|_| self.problems.is_empty() && self.missing.is_empty()) {
            return Ok(value);
        }
        let mut report = String::from("the configuration cannot be used:");
        for problem in self.problems.iter().chain(&self.missing) {
            report.push_str("\n  - ");
            report.push_str(problem);
        }
        if !self.missing.is_empty() {
            report.push_str("\nRun `aetherpass init` to write a configuration file step by step.");
        }
        bail!(report)
    }

    pub fn has(&self, key: &str) -> bool {
        self.entries.contains_key(key) || self.entries.contains_key(&format!("{key}_file"))
    }

    /// Whether any key under this heading is set.
    pub fn has_section(&self, heading: &str) -> bool {
        let is_under =
            |key: &String| key.strip_prefix(heading).is_some_and(|it| it.starts_with('.'));
        self.asked.is_some() || self.entries.keys().any(is_under)
    }

    /// Reads a key whose value may also come from a file, named by the same key with `_file`.
    pub fn optional_secret<T>(
        &mut self,
        key: &str,
        parse: impl Fn(&str) -> Parsed<T>,
    ) -> Option<T> {
        self.note(&format!("{key}_file"));
        self.optional(key, parse)
    }

    pub fn required_secret<T>(
        &mut self,
        key: &str,
        hint: &str,
        parse: impl Fn(&str) -> Parsed<T>,
    ) -> Option<T> {
        self.note(&format!("{key}_file"));
        self.required(key, hint, parse)
    }

    fn note(&mut self, key: &str) {
        if let Some(asked) = &mut self.asked {
            asked.insert(key.to_owned());
        }
    }

    pub fn optional<T>(&mut self, key: &str, parse: impl Fn(&str) -> Parsed<T>) -> Option<T> {
        self.note(key);
        let file_key = format!("{key}_file");
        let (key, text) = match (self.entries.get(key), self.entries.contains_key(&file_key)) {
            (None, false) => return None,
            (Some(entry), false) => (key, entry.text.clone().map_err(String::from)),
            (None, true) => (file_key.as_str(), read_secret(&self.path(&file_key)?)),
            (Some(_), true) => (key, Err(format!("is set, and so is {file_key}: keep one"))),
        };
        text.and_then(|text| parse::edited(&text).and_then(&parse))
            .map_err(|problem| self.reject(key, &problem))
            .ok()
    }

    /// Reads a key that must be set. `hint` says where to get the value.
    pub fn required<T>(
        &mut self,
        key: &str,
        hint: &str,
        parse: impl Fn(&str) -> Parsed<T>,
    ) -> Option<T> {
        if !self.has(key) {
            self.lack(format!("{key} ({}) is missing: {hint}", keys::env_name(key)));
        }
        self.optional(key, parse)
    }

    pub fn path(&mut self, key: &str) -> Option<PathBuf> {
        self.note(key);
        let origin = self.entries.get(key)?.origin.clone();
        self.optional(key, |text| Ok(origin.resolve(text)))
    }

    pub fn reject(&mut self, key: &str, problem: &str) {
        self.problems.push(match self.entries.get(key) {
            Some(entry) => format!("{key} ({}) {problem}", entry.origin),
            None => format!("{key} {problem}"),
        });
    }

    pub fn lack(&mut self, message: String) {
        self.missing.push(message);
    }
}

/// Reads a secret from its file. Errors leave the path out, in case the secret itself was put there.
fn read_secret(path: &Path) -> Parsed<String> {
    let content =
        text::read(path).map_err(|error| format!("names a file that cannot be read: {error}"))?;
    match text::trim(&content) {
        "" => Err("names an empty file: put the secret in it".into()),
        secret => Ok(secret.to_owned()),
    }
}

fn describe_unknown(Entry { key, origin, .. }: &Entry, known: &BTreeSet<String>) -> String {
    let nearest = keys::nearest(key, known);
    match origin {
        Origin::Environment { name } => {
            format!("{name} is not a setting. Did you mean {}?", keys::env_name(nearest))
        }
        // No key is this long, but a secret pasted on the wrong side of `=` is.
        Origin::File { .. } if key.split('.').any(|part| part.len() > 26) => {
            format!("the key in {origin} is not a setting. A line is key = \"value\"")
        }
        Origin::File { .. } => {
            format!("{} ({origin}) is not a setting. Did you mean {nearest}?", key.escape_debug())
        }
    }
}
