//! Lays the environment over the file, and has figment turn the text of each key into a struct.

use std::collections::BTreeMap;

use anyhow::{anyhow, bail};
use figment::Figment;
use serde::de::DeserializeOwned;

use super::{
    keys,
    parse::{self, Parsed},
    source::{Entry, Origin},
    text,
};

/// Keys whose value is a path, which starts at the file that names it.
pub const PATHS: [&str; 3] = ["data_dir", "backups.dir", "https.acme_root_file"];

/// By the setting that each gives.
pub struct Entries(BTreeMap<String, Entry>);

impl Entries {
    /// A later layer wins.
    pub fn new(layers: [Vec<Entry>; 2]) -> anyhow::Result<Self> {
        let mut all = BTreeMap::new();
        for layer in layers {
            if let Some(unknown) = layer.iter().find(|entry| !keys::KNOWN.contains(&entry.key)) {
                bail!(describe_unknown(unknown));
            }
            let mut settings = BTreeMap::new();
            // Compose passes a variable that nobody set as an empty one.
            for entry in layer.into_iter().filter(|entry| entry.text.as_deref() != Ok("")) {
                let setting = keys::setting_of(&entry.key).to_owned();
                if let Some(other) = settings.insert(setting.clone(), entry) {
                    bail!(
                        "{setting} ({}) is set, and so is {setting}_file: keep one",
                        other.origin
                    );
                }
            }
            all.extend(settings);
        }
        Ok(Self(all))
    }

    /// Reads the settings under these headings, so that a mistake in any other does not matter.
    pub fn extract<T: DeserializeOwned>(&self, headings: &[&str]) -> anyhow::Result<T> {
        let mut figment = Figment::new();
        for (setting, entry) in &self.0 {
            if headings.iter().any(|heading| setting.starts_with(heading)) {
                let text = value_of(entry).map_err(|problem| self.reject(setting, &problem))?;
                figment = figment.merge((setting, text));
            }
        }
        // Every value is text, so the only errors are those of `parse`, which never quote it.
        figment
            .extract()
            .map_err(|error| self.reject(&error.path.join("."), &error.kind.to_string()))
    }

    /// `problem` completes a sentence that starts with the key.
    pub fn reject(&self, setting: &str, problem: &str) -> anyhow::Error {
        match self.0.get(setting) {
            Some(Entry { key, origin, .. }) => anyhow!("{key} ({origin}) {problem}"),
            None => anyhow!("{setting} {problem}"),
        }
    }
}

/// `hint` says where to get the value.
pub fn required<T>(value: Option<T>, key: &str, hint: &str) -> anyhow::Result<T> {
    value.ok_or_else(|| {
        anyhow!(
            "{key} ({}) is missing: {hint}.\nRun `aetherpass init` to write a configuration file step by step",
            keys::env_name(key)
        )
    })
}

fn value_of(Entry { key, text, origin }: &Entry) -> Parsed<String> {
    let text = parse::edited(text.as_deref().map_err(|problem| *problem)?)?;
    if keys::setting_of(key) != key {
        // The path is left out of errors, in case the secret itself was put there.
        let content = text::read(&origin.resolve(text))
            .map_err(|error| format!("names a file that cannot be read: {error}"))?;
        return match parse::edited(&content)? {
            "" => Err("names an empty file: put the secret in it".into()),
            secret => Ok(secret.to_owned()),
        };
    }
    if PATHS.contains(&key.as_str()) {
        let path = origin.resolve(text).into_os_string();
        return path.into_string().map_err(|_| "is in a folder whose name is not UTF-8".into());
    }
    Ok(text.to_owned())
}

fn describe_unknown(Entry { key, origin, .. }: &Entry) -> String {
    let nearest = keys::nearest(key);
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
