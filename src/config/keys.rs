//! The known keys, their names in the environment, and the nearest one to a misspelling.

use crate::domain::ProviderId;

pub const ENV_PREFIX: &str = "AETHERPASS_";

const GENERAL: [&str; 20] = [
    "data_dir",
    "token_key",
    "token_key_file",
    "database.url",
    "database.url_file",
    "database.max_connections",
    "discord.token",
    "discord.token_file",
    "discord.api_url",
    "discord.shard_count",
    "discord.shards",
    "discord.requests_per_second",
    "web.listen",
    "web.public_url",
    "recheck.interval",
    "recheck.requests_per_second",
    "recheck.max_unconfirmed",
    "metrics.listen",
    "log.format",
    "log.level",
];

const PER_PROVIDER: [&str; 8] = [
    "client_id",
    "client_secret",
    "client_secret_file",
    "client_auth",
    "authorize_url",
    "token_url",
    "api_url",
    "revoke_url",
];

pub fn all() -> impl Iterator<Item = String> {
    GENERAL.into_iter().map(String::from).chain(ProviderId::ALL.into_iter().flat_map(of_provider))
}

pub fn of_provider(id: ProviderId) -> impl Iterator<Item = String> {
    PER_PROVIDER.into_iter().map(move |name| format!("providers.{}.{name}", id.key()))
}

pub fn is_known(key: &str) -> bool {
    all().any(|known| known == key)
}

pub fn env_name(key: &str) -> String {
    format!("{ENV_PREFIX}{}", key.replace('.', "__").to_uppercase())
}

pub fn nearest(unknown: &str) -> String {
    let unknown = unknown.to_lowercase();
    let name = |key: &str| key.rsplit('.').next().unwrap_or_default().to_owned();
    all()
        .min_by_key(|known| {
            let distance = strsim::damerau_levenshtein(known, &unknown);
            // Past a few slips of the finger, the right name under the wrong heading is likelier.
            (distance > 3, distance > 3 && name(known) != name(&unknown), distance)
        })
        .unwrap_or_default()
}
