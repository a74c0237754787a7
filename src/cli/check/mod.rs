//! `aetherpass check`: tries the real things, a line each, and changes none of them.

mod discord;
mod lodestone;
mod providers;
mod report;
mod storage;
mod web;

use std::path::Path;

use anyhow::ensure;

pub use self::lodestone::Pages;
use self::report::Report;
use super::{maintenance::interruptible, plural::count};
use crate::config::Config;

const NO_CONTACT: &str = "not set. Discord requires a way for members to report problems: give an \
                          email address, a Discord username or a link";

pub async fn run(file: Option<&Path>, pages: Pages) -> anyhow::Result<()> {
    interruptible(async {
        let mut report = Report::default();
        match Config::load(file) {
            Ok(config) if pages.any() => {
                pages.check(&mut report, config.lodestone.as_ref()).await?
            }
            Ok(config) => {
                report.line("config", privacy_of_config(file));
                if config.operator.contact.is_none() {
                    Report::print("warn", "operator.contact", NO_CONTACT);
                }
                storage::check(&mut report, &config.storage).await;
                discord::check(&mut report, &config.discord).await?;
                web::check(&mut report, &config).await;
                for (settings, url) in config.providers_with_url() {
                    report.line(&settings.id.to_string(), providers::check(settings, url).await);
                }
                if let Some(settings) = &config.lodestone {
                    lodestone::check(&mut report, settings).await?;
                }
            }
            Err(error) => report.line("config", Err(format!("{error:#}"))),
        }
        ensure!(report.problems == 0, "{} found", count(report.problems, "problem"));
        Ok(())
    })
    .await
}

fn privacy_of_config(file: Option<&Path>) -> Result<String, String> {
    match Config::exposed_file(file) {
        Some(path) => Err(format!(
            "{0} holds secrets, and every user of this machine can read it. Run `chmod 600 {0}`",
            path.display()
        )),
        None => Ok("complete".into()),
    }
}
