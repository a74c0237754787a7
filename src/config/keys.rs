//! Which keys there are, a key's name in the environment, and the nearest key to a misspelling.

use std::{collections::BTreeSet, sync::LazyLock};

pub const ENV_PREFIX: &str = "AETHERPASS_";

/// The keys are those of the example file, so that none goes without an explanation.
pub static KNOWN: LazyLock<BTreeSet<String>> = LazyLock::new(|| {
    let mut heading = String::new();
    let mut keys = BTreeSet::new();
    // A setting that is commented out has no space after its `#`; prose has.
    for line in
        include_str!("../../config.example.toml").lines().filter(|line| !line.starts_with("# "))
    {
        let line = line.trim_start_matches('#');
        if let Some(name) = line.strip_prefix('[') {
            heading = name.replace(']', ".");
        } else if let Some((name, _)) = line.split_once(" = ") {
            keys.insert(format!("{heading}{name}"));
        }
    }
    keys
});

/// A secret can also come from a file, which the same key with `_file` names.
pub fn is_secret(key: &str) -> bool {
    KNOWN.contains(&format!("{key}_file"))
}

/// The key that is set by this one, which differs for a secret's file.
pub fn setting_of(key: &str) -> &str {
    key.strip_suffix("_file").filter(|secret| KNOWN.contains(*secret)).unwrap_or(key)
}

pub fn env_name(key: &str) -> String {
    format!("{ENV_PREFIX}{}", key.replace('.', "__").to_uppercase())
}

pub fn nearest(unknown: &str) -> &'static str {
    let unknown = unknown.to_lowercase();
    let name = |key: &str| key.rsplit('.').next().unwrap_or_default().to_owned();
    KNOWN
        .iter()
        .min_by_key(|known| {
            let distance = strsim::damerau_levenshtein(known, &unknown);
            // Past a few slips of the finger, the right name under the wrong heading is likelier.
            (distance > 3, distance > 3 && name(known) != name(&unknown), distance)
        })
        .map_or("", String::as_str)
}
