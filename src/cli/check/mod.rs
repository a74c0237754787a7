//! `aetherpass check`: tries the real things, a line each, and changes none of them.

mod providers;
mod report;
mod storage;

use std::{path::Path, time::Duration};

use anyhow::ensure;
use tokio::net::TcpListener;
use tokio_util::sync::CancellationToken;
use url::Url;

use self::report::Report;
use super::{maintenance::interruptible, plural::count};
use crate::{
    config::Config,
    discord::{self, RestClient, gateway::BAD_TOKEN},
    domain::{Language, LodestoneId, failures::LodestoneTrouble},
    lodestone::{self, Lodestone},
    metrics::Metrics,
    text, web,
};

pub async fn run(file: Option<&Path>) -> anyhow::Result<()> {
    interruptible(async {
        let mut report = Report::default();
        match Config::load(file) {
            Ok(config) => {
                report.line("config", privacy_of_config(file));
                storage::check(&mut report, &config.storage).await;
                check_discord(&mut report, &config).await?;
                if let Some(url) = &config.web.public_url {
                    report.line("public_url", public_url(&config, url).await);
                }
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

async fn check_discord(report: &mut Report, config: &Config) -> anyhow::Result<()> {
    let application =
        match RestClient::new(&config.discord, Metrics::default())?.application().await {
            Ok(application) => application,
            Err(error) => {
                let finding = match error {
                    discord::Error::BadToken => BAD_TOKEN.into(),
                    error => format!("{error}. Check this machine's network and discord.api_url"),
                };
                report.line("Discord token", Err(finding));
                return Ok(());
            }
        };
    report.line("Discord token", Ok(format!("signed in as {}", application.name.escape_debug())));
    if application.members_intent {
        report.line("members intent", Ok("on".into()));
    } else {
        // The bot works without it, so it does not fail the check.
        let fix = "off, so rejoins, the unverified role, strict mode and previews will not work. Turn on \
            Server Members Intent under Bot in Discord's developer portal";
        Report::print("warn", "members intent", fix);
    }
    application.faults().for_each(|fault| report.line("Discord application", Err(fault.into())));
    Report::print("", "invite URL", &discord::invite_url(application.id));
    Ok(())
}

/// Asks for one profile. Whether that character exists does not matter, only who answers.
async fn check_lodestone(
    report: &mut Report,
    settings: &lodestone::Settings,
) -> anyhow::Result<()> {
    let answer =
        Lodestone::new(settings.clone(), Metrics::default())?.profile(LodestoneId(1)).await;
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

/// If the bot is not running, this stands in for it on `web.listen`.
async fn public_url(config: &Config, url: &Url) -> Result<String, String> {
    let (listen, fingerprint) = (config.web.listen, web::fingerprint(&config.discord.token));
    let done = CancellationToken::new();
    let _stop_at_return = done.drop_guard_ref();
    if let Ok(listener) = TcpListener::bind(listen).await {
        tokio::spawn(web::serve(listener, web::health_router(fingerprint.clone()), done.clone()));
    }
    let base = url.as_str().trim_end_matches('/');
    let fix = format!("Point its DNS name and HTTPS proxy at {listen} (web.listen)");
    let request =
        reqwest::Client::new().get(format!("{base}/healthz")).timeout(Duration::from_secs(10));
    match request.send().await {
        Ok(reply)
            if reply
                .headers()
                .get(web::FINGERPRINT)
                .is_some_and(|theirs| *theirs == fingerprint) =>
        {
            Ok(format!("{base} reaches this bot"))
        }
        Ok(reply) => {
            Err(format!("{base} answers {}, but not from this bot. {fix}", reply.status().as_u16()))
        }
        Err(error) => Err(format!(
            "{base} cannot be reached ({}). {fix}",
            anyhow::Error::from(error).root_cause()
        )),
    }
}
