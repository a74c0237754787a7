//! Fetches a file that somebody attached to a command.

use anyhow::{anyhow, ensure};
use url::Url;

use super::RestClient;
use crate::http_client;

const HOSTS: [&str; 2] = ["cdn.discordapp.com", "media.discordapp.net"];

/// The file, or `None` if it is over the limit. It comes from Discord or from `discord.api_url`, and
/// the bot's token is not sent. No error has the address, which is a secret.
pub async fn download(
    discord: &RestClient,
    address: &str,
    limit: usize,
) -> anyhow::Result<Option<Vec<u8>>> {
    let url = Url::parse(address)?;
    let is_discords =
        url.scheme() == "https" && url.domain().is_some_and(|host| HOSTS.contains(&host));
    ensure!(is_discords || discord.is_at(&url), "an attachment is not at one of Discord's hosts");
    let failed = |error: reqwest::Error| {
        anyhow!("an attachment could not be fetched: {}", http_client::describe(&error))
    };
    let response = http_client::new("*/*")?.get(url).send().await.map_err(failed)?;
    ensure!(
        response.status().is_success(),
        "an attachment could not be fetched: {}",
        response.status()
    );
    http_client::body(response, limit).await.map_err(failed)
}
