//! Checks the token, the portal's settings, and both ways to Discord: REST and the gateway.

use super::report::Report;
use crate::{
    cli::plural::count,
    discord::{self, GatewayProbe, RestClient, Settings, retry::BadToken},
    http_client,
    metrics::Metrics,
};

pub async fn check(report: &mut Report, settings: &Settings) -> anyhow::Result<()> {
    let proxy = http_client::proxy_for(&settings.api_url);
    if let Some(proxy) = &proxy {
        let finding = format!(
            "requests to Discord go through {proxy}, but the gateway ignores HTTPS_PROXY and the \
             like, and connects directly"
        );
        Report::print("warn", "proxy", &finding);
    }
    let explain = |error| match error {
        discord::Error::BadToken => BadToken.to_string(),
        error => format!("{error}. Check this machine's network and discord.api_url"),
    };
    let rest = RestClient::new(settings, Metrics::default())?;
    let application = match rest.application().await {
        Ok(application) => application,
        Err(error) => {
            report.line("Discord token", Err(explain(error)));
            return Ok(());
        }
    };
    report.line("Discord token", Ok(format!("signed in as {}", application.name.escape_debug())));
    if let Ok(Some(ahead)) = rest.clock_ahead().await {
        Report::compare_clock("Discord", ahead);
    }
    let probe = rest.probe_gateway().await.map_err(explain);
    report.line("gateway", probe.and_then(|probe| gateway(&probe, settings, proxy.is_some())));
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

fn gateway(probe: &GatewayProbe, settings: &Settings, has_proxy: bool) -> Result<String, String> {
    let url = probe.url.escape_debug();
    let shards = settings.shard_count.unwrap_or(probe.recommended_shards).max(1);
    let last_shard = settings.shards.as_ref().map_or(0, |shards| *shards.end());
    if let Some(failure) = &probe.failure {
        let how = if has_proxy { " without the proxy" } else { "" };
        Err(format!(
            "{url}: {failure}. Let this machine open websockets to it{how}, or try again if \
             Discord is down"
        ))
    } else if let Some(wait) = probe.login_wait {
        Err(format!(
            "almost no logins are left today, so a bot that starts now waits {} for more. Look \
             for a process that keeps restarting",
            count(wait.as_secs().div_ceil(60), "minute"),
        ))
    } else if last_shard >= shards {
        Err(format!(
            "discord.shards names shard {last_shard}, but Discord recommends {}. Set \
             discord.shard_count",
            count(shards, "shard"),
        ))
    } else {
        Ok(format!("{url} takes a connection"))
    }
}
