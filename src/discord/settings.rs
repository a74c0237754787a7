//! How to reach Discord.

use std::ops::RangeInclusive;

use secrecy::SecretString;
use url::Url;

#[derive(Clone, Debug)]
pub struct Settings {
    /// Without the `Bot ` prefix.
    pub token: SecretString,
    /// An origin, with no path.
    pub api_url: Url,
    /// `None` follows Discord's recommendation.
    pub shard_count: Option<u32>,
    /// The shards that this process runs. `None` is all of them.
    pub shards: Option<RangeInclusive<u32>>,
    /// This process's share of Discord's global limit.
    pub requests_per_second: u16,
}
