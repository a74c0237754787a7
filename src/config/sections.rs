//! Each section's keys, defaults and the rules that tie them together.
//! A key is named here and nowhere else: the known keys are those that a section asks for.
//! A section reads all its keys before its first `?`, so that no problem hides another.

use std::{
    net::{Ipv4Addr, SocketAddr},
    path::PathBuf,
    time::Duration,
};

use secrecy::SecretString;
use url::Url;

use super::{
    parse::{self, LogFormat},
    reader::Reader,
    service,
};
use crate::{
    discord,
    domain::{Operator, ProviderId, schedule::Recheck},
    lodestone,
    provider::{self, ClientAuth},
    store::db::{cipher::TokenKey, embedded},
};

#[derive(Clone, Debug)]
pub struct Config {
    pub storage: Storage,
    pub discord: discord::Settings,
    pub web: Web,
    pub operator: Operator,
    /// At least one, unless the Lodestone is on.
    pub providers: Vec<provider::Settings>,
    pub recheck: Recheck,
    /// `None` if it is turned off.
    pub lodestone: Option<lodestone::Settings>,
    pub api_enabled: bool,
    pub metrics_listen: Option<SocketAddr>,
    pub log: Log,
}

impl Config {
    /// Each provider, with the address that it sends members back to.
    pub fn providers_with_url(&self) -> impl Iterator<Item = (&provider::Settings, &Url)> {
        self.providers.iter().filter_map(|settings| Some((settings, self.web.public_url.as_ref()?)))
    }
}

pub fn config(reader: &mut Reader) -> Option<Config> {
    let storage = storage(reader);
    let discord = discord(reader);
    let lodestone = lodestone(reader);
    let mut configured = ProviderId::ALL.to_vec();
    configured.retain(|id| reader.has_section(&format!("providers.{}", id.key())));
    let needs_provider = lodestone.is_none() || !configured.is_empty();
    let api_enabled = reader.optional("api.enabled", parse::switch).unwrap_or(false);
    let web = web(reader, needs_provider, api_enabled);
    let operator = Operator {
        name: reader.optional("operator.name", parse::line),
        contact: reader.optional("operator.contact", parse::line),
    };
    let providers = if needs_provider { providers(reader, configured) } else { Some(Vec::new()) };
    let recheck = recheck(reader);
    let metrics_listen = reader.optional("metrics.listen", parse::address);
    if web.as_ref().is_some_and(|web| Some(web.listen) == metrics_listen && web.listen.port() != 0)
    {
        reader.reject("metrics.listen", "is the same as web.listen: give it another port");
    }
    let log = log(reader);
    Some(Config {
        storage: storage?,
        discord: discord?,
        web: web?,
        operator,
        providers: providers?,
        recheck,
        lodestone,
        api_enabled,
        metrics_listen,
        log,
    })
}

#[derive(Clone, Debug)]
pub struct Storage {
    pub data_dir: PathBuf,
    /// `None` is the embedded cluster.
    pub database_url: Option<SecretString>,
    pub max_connections: u32,
    /// `None` is the key generated into `data_dir`. Always set with `database_url`.
    pub token_key: Option<TokenKey>,
}

pub fn storage(reader: &mut Reader) -> Option<Storage> {
    let data_dir = reader.path("data_dir").or_else(|| match reader.is_for_service {
        true => Some(service::DATA_DIR.into()),
        false => Some(dirs::data_dir()?.join("aetherpass")),
    });
    if data_dir.is_none() {
        reader.lack("data_dir is missing, and this user has no home folder to default to".into());
    }
    let database_url = reader.optional_secret("database.url", parse::database_url);
    let max_connections =
        reader.optional("database.max_connections", parse::at_least(4)).unwrap_or(10);
    let token_key = if reader.has("database.url") {
        let hint = "database.url needs one. Make it with `openssl rand -base64 32`, and keep it";
        reader.required_secret("token_key", hint, parse::token_key)
    } else {
        if max_connections > embedded::MAX_POOL_SIZE {
            let problem =
                format!("must be at most {} without database.url", embedded::MAX_POOL_SIZE);
            reader.reject("database.max_connections", &problem);
        }
        reader.optional_secret("token_key", parse::token_key)
    };
    Some(Storage { data_dir: data_dir?, database_url, max_connections, token_key })
}

fn discord(reader: &mut Reader) -> Option<discord::Settings> {
    let hint = "it is on the Bot page of Discord's developer portal";
    let token = reader.required_secret("discord.token", hint, parse::discord_token);
    let api_url = reader.optional("discord.api_url", parse::origin);
    let shard_count = reader.optional("discord.shard_count", parse::at_least(1));
    let shards = reader.optional("discord.shards", parse::shards);
    if shards.as_ref().zip(shard_count).is_some_and(|(shards, count)| *shards.end() >= count) {
        reader.reject("discord.shards", "must stay below discord.shard_count: shards count from 0");
    }
    let requests_per_second =
        reader.optional("discord.requests_per_second", parse::at_least(1)).unwrap_or(45);
    Some(discord::Settings {
        token: token?.into(),
        api_url: api_url.unwrap_or_else(|| built_in("https://discord.com")),
        shard_count,
        shards,
        requests_per_second,
    })
}

#[derive(Clone, Debug)]
pub struct Web {
    pub listen: SocketAddr,
    /// Nothing was set that needs the port, so the bot goes without it if it is taken.
    pub is_optional: bool,
    /// May have a path prefix, which never ends in a slash. A bare origin's path is `/`.
    /// Always set with a provider.
    pub public_url: Option<Url>,
}

fn web(reader: &mut Reader, needs_url: bool, api_enabled: bool) -> Option<Web> {
    let listen = reader.optional("web.listen", parse::address);
    let hint = "it is the https address at which members' browsers reach this bot";
    let public_url = match needs_url {
        true => Some(reader.required("web.public_url", hint, parse::base_url)?),
        false => reader.optional("web.public_url", parse::base_url),
    };
    Some(Web {
        listen: listen.unwrap_or((Ipv4Addr::LOCALHOST, 8080).into()),
        is_optional: listen.is_none() && public_url.is_none() && !api_enabled,
        public_url,
    })
}

fn providers(reader: &mut Reader, configured: Vec<ProviderId>) -> Option<Vec<provider::Settings>> {
    if configured.is_empty() {
        let choices = ProviderId::ALL.map(|id| {
            let mut names = vec!["client_id", "client_secret"];
            names.extend(provider::default_urls(id).token.is_none().then_some("token_url"));
            let keys: Vec<_> = names.iter().map(|name| key(id, name)).collect();
            format!("\n      {id}: {}", keys.join(", "))
        });
        reader.lack(format!("a provider is missing. Set up one or both, or turn lodestone.enabled on to verify by profile codes:{}", choices.concat()));
    }
    let providers: Vec<_> = configured.into_iter().map(|id| provider(reader, id)).collect();
    providers.into_iter().collect()
}

fn provider(reader: &mut Reader, id: ProviderId) -> Option<provider::Settings> {
    let defaults = provider::default_urls(id);
    let hint = format!("{id} gives it when you register an app");
    let client_id = reader.required(&key(id, "client_id"), &hint, parse::credential);
    let client_secret = reader.required_secret(&key(id, "client_secret"), &hint, parse::credential);
    let client_auth = reader.optional(&key(id, "client_auth"), parse::client_auth);
    let authorize_url = reader.optional(&key(id, "authorize_url"), parse::url);
    let api_url = reader.optional(&key(id, "api_url"), parse::base_url);
    let revoke_url = reader.optional(&key(id, "revoke_url"), parse::url);
    let token_url = match defaults.token {
        Some(default) => {
            reader.optional(&key(id, "token_url"), parse::url).unwrap_or_else(|| built_in(default))
        }
        None => {
            let hint = "copy it from https://docs.centralarchives.org/oauth/quick-version/";
            reader.required(&key(id, "token_url"), hint, parse::url)?
        }
    };
    // Tokens from another server, and its client secret, must not go to the default one.
    let default_revoke_url =
        defaults.revoke.map(built_in).filter(|url| url.origin() == token_url.origin());
    Some(provider::Settings {
        id,
        client_id: client_id?,
        client_secret: client_secret?.into(),
        client_auth: client_auth.unwrap_or(ClientAuth::Body),
        authorize_url: authorize_url.unwrap_or_else(|| built_in(defaults.authorize)),
        token_url,
        api_url: api_url.unwrap_or_else(|| built_in(defaults.api)),
        revoke_url: revoke_url.or(default_revoke_url),
    })
}

fn recheck(reader: &mut Reader) -> Recheck {
    let interval = reader.optional("recheck.interval", parse::duration);
    let requests_per_second = reader.optional("recheck.requests_per_second", parse::rate);
    let max_unconfirmed = reader.optional("recheck.max_unconfirmed", parse::duration);
    Recheck {
        interval: interval.unwrap_or(Duration::from_hours(6)),
        requests_per_second: requests_per_second.unwrap_or(2.0),
        max_unconfirmed: max_unconfirmed.unwrap_or(Duration::from_hours(7 * 24)),
    }
}

fn lodestone(reader: &mut Reader) -> Option<lodestone::Settings> {
    let url = reader.optional("lodestone.url", parse::origin);
    let requests_per_second = reader.optional("lodestone.requests_per_second", parse::rate);
    let roster_interval = reader.optional("lodestone.roster_interval", parse::duration);
    let profile_interval = reader.optional("lodestone.profile_interval", parse::duration);
    let codes = reader.optional("lodestone.codes", parse::switch).unwrap_or(true);
    let enabled = reader.optional("lodestone.enabled", parse::switch);
    enabled.unwrap_or(true).then(|| lodestone::Settings {
        on_by_default: enabled.is_none(),
        url: url.unwrap_or_else(|| built_in("https://na.finalfantasyxiv.com")),
        codes,
        requests_per_second: requests_per_second.unwrap_or(1.0),
        roster_interval: roster_interval.unwrap_or(Duration::from_hours(1)),
        profile_interval: profile_interval.unwrap_or(Duration::from_hours(24)),
    })
}

#[derive(Clone, Debug)]
pub struct Log {
    pub format: LogFormat,
    pub level: tracing::Level,
}

fn log(reader: &mut Reader) -> Log {
    Log {
        format: reader.optional("log.format", parse::log_format).unwrap_or(LogFormat::Text),
        level: reader.optional("log.level", parse::log_level).unwrap_or(tracing::Level::INFO),
    }
}

fn key(id: ProviderId, name: &str) -> String {
    format!("providers.{}.{name}", id.key())
}

fn built_in(url: &'static str) -> Url {
    Url::parse(url).expect("a default URL is well formed")
}
