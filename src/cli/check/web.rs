//! Checks the addresses that the bot listens on, and that the public URL leads there.

use std::{
    io::{self, ErrorKind},
    net::{Ipv4Addr, Ipv6Addr, SocketAddr},
    time::Duration,
};

use tokio::net::{TcpListener, TcpStream};
use tokio_util::sync::CancellationToken;
use url::Url;

use super::report::Report;
use crate::{config::Config, http_client, web, web::https};

const LOCAL_TIMEOUT: Duration = Duration::from_secs(3);

/// If the bot is not running, this stands in for it on `web.listen`.
pub async fn check(report: &mut Report, config: &Config) {
    let listen = config.web.listen;
    let fingerprint = web::fingerprint(&config.discord.token);
    let done = CancellationToken::new();
    let _stop_at_return = done.drop_guard_ref();
    let bound = TcpListener::bind(listen).await.map(|listener| {
        tokio::spawn(web::serve(
            listener,
            None,
            web::health_router(fingerprint.clone()),
            done.clone(),
        ));
    });
    let is_running = bound.is_err() && is_served_by(listen, &fingerprint).await;
    // A bot that went without its port cannot be asked.
    let may_be_running = is_running || (bound.is_err() && config.web.is_optional);
    let finding = match bound {
        Ok(()) => Ok(format!("{listen} is free")),
        Err(_) if is_running => Ok(format!("this bot is running on {listen}")),
        Err(_) if config.web.is_optional => {
            let reason = if config.https.is_some() {
                "the bot serves HTTPS itself"
            } else {
                "profile codes need no port"
            };
            Ok(format!("{listen} is taken, and {reason}"))
        }
        Err(error) => Err(cannot_listen(listen, &error)),
    };
    let can_listen = finding.is_ok();
    report.line("web.listen", finding);

    if let Some(address) = config.metrics_listen {
        let finding = match TcpListener::bind(address).await {
            Ok(_) => Ok(format!("{address} is free")),
            Err(error) if may_be_running && error.kind() == ErrorKind::AddrInUse => {
                Ok(format!("{address} is in use, as it is while the bot runs"))
            }
            Err(error) => Err(cannot_listen(address, &error)),
        };
        report.line("metrics.listen", finding);
    }
    if let Some((settings, url)) = config.https.as_ref().zip(config.web.public_url.as_ref()) {
        return own_https(report, settings, url, &fingerprint).await;
    }
    match &config.web.public_url {
        Some(url) if can_listen => {
            report.line("public_url", public_url(url, listen, &fingerprint).await);
        }
        Some(_) => Report::print("warn", "public_url", "cannot be tried until web.listen works"),
        None => {}
    }
}

fn cannot_listen(address: SocketAddr, error: &io::Error) -> String {
    let (cause, fix) = match error.kind() {
        ErrorKind::AddrInUse => {
            ("something other than this bot holds it".into(), "Stop that, or choose another port")
        }
        ErrorKind::PermissionDenied => ("this user may not".into(), "Choose a port from 1024 up"),
        _ => (error.to_string(), "Choose an address that this machine has"),
    };
    format!("cannot listen on {address}: {cause}. {fix}")
}

fn on_this_machine(mut address: SocketAddr) -> SocketAddr {
    if address.ip().is_unspecified() {
        let v4 = address.is_ipv4();
        address.set_ip(if v4 { Ipv4Addr::LOCALHOST.into() } else { Ipv6Addr::LOCALHOST.into() });
    }
    address
}

async fn is_served_by(address: SocketAddr, fingerprint: &str) -> bool {
    let address = on_this_machine(address);
    let client = reqwest::Client::builder().no_proxy().redirect(reqwest::redirect::Policy::none());
    let Ok(client) = client.timeout(LOCAL_TIMEOUT).build() else { return false };
    let reply = client.get(format!("http://{address}/healthz")).send().await;
    reply.is_ok_and(|reply| is_from(&reply, fingerprint))
}

fn is_from(reply: &reqwest::Response, fingerprint: &str) -> bool {
    reply.headers().get(http_client::FINGERPRINT).is_some_and(|theirs| theirs == fingerprint)
}

async fn public_url(url: &Url, listen: SocketAddr, fingerprint: &str) -> Result<String, String> {
    let base = url.as_str().trim_end_matches('/');
    let fix = format!("Point its DNS name and HTTPS proxy at {listen} (web.listen)");
    match http_client::reach_own_address(base, fingerprint).await {
        Ok(()) => Ok(format!("{base} reaches this bot")),
        Err(failure) => Err(format!("{failure}. {fix}")),
    }
}

/// The bot's own HTTPS can be tried only while it runs, since only it may ask for a certificate.
async fn own_https(report: &mut Report, settings: &https::Settings, url: &Url, fingerprint: &str) {
    let address = settings.address();
    let is_stopped = match settings.bind().await {
        Ok(_) => {
            report.line("https.listen", Ok(format!("{address} is free")));
            true
        }
        Err(error) if error.kind() == ErrorKind::PermissionDenied => {
            Report::print(
                "",
                "https.listen",
                &format!("this user may not listen on {address}. The packaged service may"),
            );
            TcpStream::connect(on_this_machine(address)).await.is_err()
        }
        Err(error) if error.kind() == ErrorKind::AddrInUse => {
            Report::print(
                "",
                "https.listen",
                &format!("{address} is in use, as it is while the bot runs"),
            );
            false
        }
        Err(error) => return report.line("https.listen", Err(cannot_listen(address, &error))),
    };
    let state = settings.describe_certificate().await;
    let is_in_order = state.is_ok();
    report.line("certificate", state);
    let base = url.as_str().trim_end_matches('/');
    if is_stopped {
        let is_known = tokio::net::lookup_host((settings.host.as_str(), 443)).await.is_ok();
        let host = &settings.host;
        let finding =
            is_known.then(|| format!("{host} is in DNS. The rest can be tried while the bot runs"));
        report.line(
            "public_url",
            finding.ok_or(format!(
                "{host} is not in DNS. Add a record with this machine's public address"
            )),
        );
    } else if is_in_order {
        match http_client::reach_own_address(base, fingerprint).await {
            Ok(()) => report.line("public_url", Ok(format!("{base} reaches this bot"))),
            Err(failure) => {
                let fix = "Many home routers cannot reach their own address, so try it from a phone with Wi-Fi off";
                Report::print("warn", "public_url", &format!("{failure}. {fix}"));
            }
        }
    }
}
