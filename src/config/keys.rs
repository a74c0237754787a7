//! A key's name in the environment, and the nearest key to a misspelling.

use std::collections::BTreeSet;

pub const ENV_PREFIX: &str = "AETHERPASS_";

pub fn env_name(key: &str) -> String {
    format!("{ENV_PREFIX}{}", key.replace('.', "__").to_uppercase())
}

pub fn nearest<'a>(unknown: &str, known: &'a BTreeSet<String>) -> &'a str {
    let unknown = unknown.to_lowercase();
    let name = |key: &str| key.rsplit('.').next().unwrap_or_default().to_owned();
    known
        .iter()
        .min_by_key(|known| {
            let distance = strsim::damerau_levenshtein(known, &unknown);
            // Past a few slips of the finger, the right name under the wrong heading is likelier.
            (distance > 3, distance > 3 && name(known) != name(&unknown), distance)
        })
        .map_or("", String::as_str)
}
