//! `aetherpass check`: tries the real things, a line each, and changes none of them.

mod discord;
mod providers;
mod report;
mod storage;
mod web;

use std::path::Path;

use anyhow::ensure;

use self::report::Report;
use super::{maintenance::interruptible, plural::count};
use crate::{
    config::Config,
    domain::{Language, LodestoneId, failures::LodestoneTrouble, pages::Page},
    lodestone::{self, Lodestone},
    metrics::Metrics,
    text,
};

pub async fn run(file: Option<&Path>) -> anyhow::Result<()> {
    interruptible(async {
        let mut report = Report::default();
        match Config::load(file) {
            Ok(config) => {
                report.line("config", privacy_of_config(file));
                storage::check(&mut report, &config.storage).await;
                discord::check(&mut report, &config.discord).await?;
                web::check(&mut report, &config).await;
                for (settings, url) in config.providers_with_url() {
                    report.line(&settings.id.to_string(), providers::check(settings, url).await);
                }
                if let Some(settings) = &config.lodestone {
                    check_lodestone(&mut report, settings).await?;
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

/// Asks for one profile. Whether that character exists does not matter, only who answers.
async fn check_lodestone(
    report: &mut Report,
    settings: &lodestone::Settings,
) -> anyhow::Result<()> {
    let answer = Lodestone::new(settings.clone(), Metrics::default())?
        .read(&Page::Profile(LodestoneId(1)), 1)
        .await;
    let Err(failure) = answer else {
        report.line("Lodestone", Ok(format!("{} serves its pages to this machine", settings.url)));
        return Ok(());
    };
    let cause = text::lodestone::trouble(Language::ENGLISH, &failure.trouble);
    match failure.trouble {
        LodestoneTrouble::Maintenance | LodestoneTrouble::Throttled => {
            Report::print("warn", "Lodestone", &format!("{cause} Check again later"));
        }
        LodestoneTrouble::Blocked => {
            let fix = "Run the bot at another host, or turn lodestone.enabled off";
            report.line("Lodestone", Err(format!("{cause} {fix}")));
        }
        _ => report.line(
            "Lodestone",
            Err(format!("{cause} Check this machine's network and lodestone.url")),
        ),
    }
    Ok(())
}
