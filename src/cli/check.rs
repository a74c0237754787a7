//! `aetherpass check`: tries the real things, a line each, and changes none of them.

use std::{
    io::{self, Write},
    path::Path,
    time::Duration,
};

use anyhow::ensure;
use tokio::net::TcpListener;
use tokio_util::sync::CancellationToken;
use url::Url;

use super::{maintenance::interruptible, plural::count, resume::describe_pause};
use crate::{
    config::{Config, Storage},
    discord::{self, RestClient, gateway::BAD_TOKEN},
    domain::{
        LodestoneId, ProviderId,
        failures::{LodestoneTrouble, RequestFailure},
    },
    lodestone::{self, Lodestone},
    metrics::Metrics,
    provider::{self, ClientAuth, Provider, TokenError},
    store::{self, Database, Pool, SchemaState, Secret, embedded::Embedded, keys, providers},
    text::{self, Language},
    web,
};

#[derive(Default)]
struct Report {
    problems: usize,
}

impl Report {
    fn line(&mut self, subject: &str, finding: Result<String, String>) {
        self.problems += usize::from(finding.is_err());
        match finding {
            Ok(text) => Self::print("ok", subject, &text),
            Err(text) => Self::print("FAIL", subject, &text),
        }
    }

    fn print(mark: &str, subject: &str, text: &str) {
        // A closed pipe is no reason to stop checking: the exit code still tells.
        _ = writeln!(io::stdout(), "{mark:<5} {subject}: {text}");
    }
}

pub async fn run(file: Option<&Path>) -> anyhow::Result<()> {
    interruptible(async {
        let mut report = Report::default();
        match Config::load(file) {
            Ok(config) => {
                report.line("config", Ok("complete".into()));
                check_storage(&mut report, &config.storage).await;
                check_discord(&mut report, &config).await?;
                if let Some(url) = &config.web.public_url {
                    report.line("public_url", public_url(&config, url).await);
                }
                for (settings, url) in config.providers_with_url() {
                    report.line(&settings.id.to_string(), credentials(settings, url).await);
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

async fn check_storage(report: &mut Report, storage: &Storage) {
    let describe = |error: anyhow::Error| format!("{error:#}");
    let kind = match (&storage.database_url, Embedded::exists(&storage.data_dir)) {
        (Some(_), _) => "connected".to_owned(),
        (None, Ok(true)) => format!("embedded, in {}", storage.data_dir.display()),
        // Made here, so that missing binaries or a bad folder show now and not at the first start.
        (None, _) => format!("embedded, new in {}", storage.data_dir.display()),
    };
    let database = match Database::visit(storage.database_url.as_ref(), &storage.data_dir).await {
        Ok(database) => database,
        Err(error) => {
            let fix = storage
                .database_url
                .as_ref()
                .map_or("", |_| ". Is Postgres running, and are the user and password right?");
            return report.line("database", Err(describe(error) + fix));
        }
    };
    report.line("database", Ok(kind));
    let schema = store::schema_state(&database.pool).await;
    let is_current = matches!(schema, Ok(SchemaState::Current));
    let schema = schema.map(|state| match state {
        SchemaState::Current => "up to date".into(),
        SchemaState::Empty | SchemaState::Behind => "to be applied at the next start".into(),
    });
    report.line("migrations", schema.map_err(describe));
    let cipher = keys::unlock(&database.pool, storage.token_key.as_ref(), &storage.data_dir).await;
    let key = cipher.map(|cipher| {
        cipher.map_or("no token is stored yet", |_| "opens the stored tokens").into()
    });
    report.line("token key", key.map_err(describe));
    if is_current && let Err(error) = warn_of_pauses_and_holds(&database.pool).await {
        report.line("re-checks", Err(describe(error.into())));
    }
    database.close().await;
}

/// Neither is a fault in the configuration, so neither fails the check.
async fn warn_of_pauses_and_holds(db: &Pool) -> store::Result<()> {
    for id in ProviderId::ALL {
        let health = providers::health(db, id).await?;
        let hold = "revocations are on hold. See `aetherpass revocations list`";
        let hold = health.held_since.map(|_| hold.to_owned());
        for warning in describe_pause(&health).into_iter().chain(hold) {
            Report::print("warn", &id.to_string(), &warning);
        }
    }
    Ok(())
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

/// Sends a made-up code. Only a client that the provider has recognised hears `invalid_grant`.
async fn credentials(settings: &provider::Settings, public_url: &Url) -> Result<String, String> {
    let attempt = async |client_auth| {
        let settings = provider::Settings { client_auth, ..settings.clone() };
        let provider = Provider::new(settings, public_url).map_err(|error| error.to_string())?;
        let (code, verifier) = (Secret::generate(), Secret::generate());
        Ok::<_, String>(match provider.exchange(code.expose(), &verifier.expose().into()).await {
            Err(TokenError::InvalidGrant) => None,
            Err(TokenError::Fault(fault)) => Some(fault),
            Ok(_) => Some(provider::Fault::new(RequestFailure::Text(
                "it accepted a made-up code".into(),
            ))),
        })
    };
    let section = format!("providers.{}", settings.id.key());
    let Some(fault) = attempt(settings.client_auth).await? else {
        let redirect = provider::redirect_uri(public_url, settings.id);
        return Ok(format!(
            "accepts the client id and secret. Its redirect URI must be {redirect}"
        ));
    };
    let (other, name) = match settings.client_auth {
        ClientAuth::Body => (ClientAuth::Basic, "basic"),
        ClientAuth::Basic => (ClientAuth::Body, "body"),
    };
    Err(match attempt(other).await? {
        None => format!(
            "the other style of sending the secret works. Set {section}.client_auth = \"{name}\""
        ),
        Some(_) if fault.operator => {
            format!("{fault}. Check {section}.client_id and .client_secret")
        }
        Some(_) => {
            format!("{fault}. Check {section}.token_url, or try again if the provider is down")
        }
    })
}
