//! Each section's keys, defaults and the rules that tie them together. `config.example.toml` must show each key too.

use std::{
    collections::BTreeMap,
    net::{Ipv4Addr, SocketAddr},
    ops::RangeInclusive,
    path::PathBuf,
    time::Duration,
};

use anyhow::{Context, bail};
use secrecy::SecretString;
use serde::Deserialize;
use url::{Host, Url};

use super::{
    entries::{Entries, required},
    parse::{LogFormat, field},
    service,
};
use crate::{
    discord,
    domain::{Operator, ProviderId, UserId, schedule::Recheck},
    jobs::oversight,
    lodestone,
    provider::{self, ClientAuth},
    store::db::{cipher::TokenKey, embedded, embedded::backups},
    web::https,
};

#[derive(Clone, Debug)]
pub struct Config {
    pub storage: Storage,
    pub discord: discord::Settings,
    pub web: Web,
    /// `None` unless the bot serves HTTPS itself.
    pub https: Option<https::Settings>,
    pub operator: Operator,
    pub oversight: oversight::Settings,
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

#[derive(Default, Deserialize)]
#[serde(default)]
struct Keys {
    discord: DiscordKeys,
    operator: OperatorKeys,
    web: WebKeys,
    https: HttpsKeys,
    providers: BTreeMap<String, ProviderKeys>,
    recheck: RecheckKeys,
    lodestone: LodestoneKeys,
    api: ApiKeys,
    metrics: MetricsKeys,
    log: Log,
}

pub fn config(entries: &Entries, is_for_service: bool) -> anyhow::Result<Config> {
    let mut keys: Keys = entries.extract(&[""])?;
    let storage = storage(entries, is_for_service)?;
    let needs_approval = keys.discord.servers;
    let discord = discord(entries, keys.discord)?;
    let lodestone = lodestone(keys.lodestone);
    let mut providers = Vec::new();
    for id in ProviderId::ALL {
        providers
            .extend(keys.providers.remove(id.key()).map(|keys| provider(id, keys)).transpose()?);
    }
    if providers.is_empty() && lodestone.is_none() {
        bail!(
            "a provider is missing. Set providers.xivauth.client_id and client_secret, or those of \
             providers.central_archives, or turn lodestone.enabled on to verify by profile codes"
        );
    }
    let mut web = web(keys.web, !providers.is_empty(), keys.api.enabled)?;
    let https =
        keys.https.enabled.then(|| https(entries, keys.https, &web, &storage)).transpose()?;
    web.is_optional |= https.is_some() && !web.has_own_listen;
    if keys.metrics.listen == Some(web.listen) && web.listen.port() != 0 {
        return Err(
            entries.reject("metrics.listen", "is the same as web.listen: give it another port")
        );
    }
    Ok(Config {
        storage,
        discord,
        web,
        https,
        oversight: oversight::Settings {
            operator: keys.operator.discord_id,
            heartbeat_url: keys.operator.heartbeat_url,
            needs_approval,
        },
        operator: Operator { name: keys.operator.name, contact: keys.operator.contact },
        providers,
        recheck: Recheck {
            interval: keys.recheck.interval.unwrap_or(Duration::from_hours(6)),
            requests_per_second: keys.recheck.requests_per_second.unwrap_or(2.0),
            max_unconfirmed: keys.recheck.max_unconfirmed.unwrap_or(Duration::from_hours(7 * 24)),
        },
        lodestone,
        api_enabled: keys.api.enabled,
        metrics_listen: keys.metrics.listen,
        log: keys.log,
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
    /// They are made only of the embedded cluster.
    pub backups: backups::Settings,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct StorageKeys {
    data_dir: Option<PathBuf>,
    #[serde(deserialize_with = "field::token_key")]
    token_key: Option<TokenKey>,
    database: DatabaseKeys,
    backups: BackupKeys,
}

#[derive(Deserialize)]
#[serde(default)]
struct BackupKeys {
    dir: Option<PathBuf>,
    #[serde(deserialize_with = "field::duration_or_off")]
    interval: Option<Duration>,
    #[serde(deserialize_with = "field::duration_or_off")]
    keep: Option<Duration>,
}

impl Default for BackupKeys {
    fn default() -> Self {
        Self {
            dir: None,
            interval: Some(Duration::from_hours(1)),
            keep: Some(Duration::from_hours(7 * 24)),
        }
    }
}

impl Storage {
    /// `None` if the bot makes none, as of a database that is not its own.
    pub fn own_backups(&self) -> Option<&backups::Settings> {
        self.database_url.is_none().then_some(&self.backups)
    }
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct DatabaseKeys {
    #[serde(deserialize_with = "field::database_url")]
    url: Option<SecretString>,
    #[serde(deserialize_with = "field::pool_size")]
    max_connections: Option<u32>,
}

pub fn storage(entries: &Entries, is_for_service: bool) -> anyhow::Result<Storage> {
    let StorageKeys { data_dir, token_key, database, backups } =
        entries.extract(&["data_dir", "token_key", "database", "backups"])?;
    let default_dir = || match is_for_service {
        true => Some(service::DATA_DIR.into()),
        false => Some(dirs::data_dir()?.join("aetherpass")),
    };
    let data_dir = data_dir
        .or_else(default_dir)
        .context("data_dir is missing, and this user has no home folder to default to")?;
    let max_connections = database.max_connections.unwrap_or(10);
    if database.url.is_some() {
        let hint = "database.url needs one. Make it with `openssl rand -base64 32`, and keep it";
        required(token_key.as_ref(), "token_key", hint)?;
    } else if max_connections > embedded::MAX_POOL_SIZE {
        let problem = format!("must be at most {} without database.url", embedded::MAX_POOL_SIZE);
        return Err(entries.reject("database.max_connections", &problem));
    }
    let dir = backups.dir.unwrap_or_else(|| data_dir.join("backups"));
    let backups = backups::Settings { dir, interval: backups.interval, keep: backups.keep };
    Ok(Storage { data_dir, database_url: database.url, max_connections, token_key, backups })
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct DiscordKeys {
    #[serde(deserialize_with = "field::discord_token")]
    token: Option<String>,
    #[serde(deserialize_with = "field::origin")]
    api_url: Option<Url>,
    #[serde(deserialize_with = "field::shard_count")]
    shard_count: Option<u32>,
    #[serde(deserialize_with = "field::shards")]
    shards: Option<RangeInclusive<u32>>,
    #[serde(deserialize_with = "field::whole_rate")]
    requests_per_second: Option<u16>,
    /// Whether they need approval.
    #[serde(deserialize_with = "field::servers")]
    servers: bool,
}

fn discord(entries: &Entries, keys: DiscordKeys) -> anyhow::Result<discord::Settings> {
    let DiscordKeys { token, api_url, shard_count, shards, requests_per_second, .. } = keys;
    if shards.as_ref().zip(shard_count).is_some_and(|(shards, count)| *shards.end() >= count) {
        let problem = "must stay below discord.shard_count: shards count from 0";
        return Err(entries.reject("discord.shards", problem));
    }
    let hint = "it is on the Bot page of Discord's developer portal";
    Ok(discord::Settings {
        token: required(token, "discord.token", hint)?.into(),
        api_url: api_url.unwrap_or_else(|| built_in("https://discord.com")),
        shard_count,
        shards,
        requests_per_second: requests_per_second.unwrap_or(45),
    })
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct OperatorKeys {
    #[serde(deserialize_with = "field::line")]
    name: Option<String>,
    #[serde(deserialize_with = "field::line")]
    contact: Option<String>,
    #[serde(deserialize_with = "field::user_id")]
    discord_id: Option<UserId>,
    #[serde(deserialize_with = "field::url")]
    heartbeat_url: Option<Url>,
}

#[derive(Clone, Debug)]
pub struct Web {
    pub listen: SocketAddr,
    /// Nothing was set that needs the port, so the bot goes without it if it is taken.
    pub is_optional: bool,
    has_own_listen: bool,
    /// May have a path prefix, which never ends in a slash. A bare origin's path is `/`.
    /// Always set with a provider.
    pub public_url: Option<Url>,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct WebKeys {
    #[serde(deserialize_with = "field::address")]
    listen: Option<SocketAddr>,
    #[serde(deserialize_with = "field::base_url")]
    public_url: Option<Url>,
}

fn web(keys: WebKeys, needs_url: bool, api_enabled: bool) -> anyhow::Result<Web> {
    let WebKeys { listen, public_url } = keys;
    if needs_url {
        let hint = "it is the https address at which members' browsers reach this bot";
        required(public_url.as_ref(), "web.public_url", hint)?;
    }
    Ok(Web {
        listen: listen.unwrap_or((Ipv4Addr::LOCALHOST, 8080).into()),
        has_own_listen: listen.is_some(),
        is_optional: listen.is_none() && public_url.is_none() && !api_enabled,
        public_url,
    })
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct HttpsKeys {
    #[serde(deserialize_with = "field::switch")]
    enabled: bool,
    #[serde(deserialize_with = "field::address")]
    listen: Option<SocketAddr>,
    #[serde(deserialize_with = "field::url")]
    acme_url: Option<Url>,
    acme_root_file: Option<PathBuf>,
}

fn https(
    entries: &Entries,
    keys: HttpsKeys,
    web: &Web,
    storage: &Storage,
) -> anyhow::Result<https::Settings> {
    let url = required(
        web.public_url.as_ref(),
        "web.public_url",
        "https.enabled gets a certificate for its host",
    )?;
    let (Some(Host::Domain(host)), "https", "/") = (url.host(), url.scheme(), url.path()) else {
        let problem = "must be like https://verify.example.com, with a name and no path, while https.enabled is on";
        return Err(entries.reject("web.public_url", problem));
    };
    Ok(https::Settings {
        host: host.to_owned(),
        listen: keys.listen,
        acme_url: keys.acme_url.unwrap_or_else(|| built_in(https::LETS_ENCRYPT)),
        acme_root_file: keys.acme_root_file,
        folder: storage.data_dir.join("https"),
    })
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct ProviderKeys {
    #[serde(deserialize_with = "field::credential")]
    client_id: Option<String>,
    #[serde(deserialize_with = "field::credential")]
    client_secret: Option<String>,
    #[serde(deserialize_with = "field::client_auth")]
    client_auth: Option<ClientAuth>,
    #[serde(deserialize_with = "field::url")]
    authorize_url: Option<Url>,
    #[serde(deserialize_with = "field::url")]
    token_url: Option<Url>,
    #[serde(deserialize_with = "field::base_url")]
    api_url: Option<Url>,
    #[serde(deserialize_with = "field::url")]
    revoke_url: Option<Url>,
}

fn provider(id: ProviderId, keys: ProviderKeys) -> anyhow::Result<provider::Settings> {
    let key = |name| format!("providers.{}.{name}", id.key());
    let defaults = provider::default_urls(id);
    let hint = format!("{id} gives it when you register an app");
    let client_id = required(keys.client_id, &key("client_id"), &hint)?;
    let client_secret = required(keys.client_secret, &key("client_secret"), &hint)?;
    let hint = "copy it from https://docs.centralarchives.org/oauth/quick-version/";
    let token_url =
        required(keys.token_url.or(defaults.token.map(built_in)), &key("token_url"), hint)?;
    // Tokens from another server, and its client secret, must not go to the default one.
    let default_revoke_url =
        defaults.revoke.map(built_in).filter(|url| url.origin() == token_url.origin());
    Ok(provider::Settings {
        id,
        client_id,
        client_secret: client_secret.into(),
        client_auth: keys.client_auth.unwrap_or(ClientAuth::Body),
        authorize_url: keys.authorize_url.unwrap_or_else(|| built_in(defaults.authorize)),
        token_url,
        api_url: keys.api_url.unwrap_or_else(|| built_in(defaults.api)),
        revoke_url: keys.revoke_url.or(default_revoke_url),
    })
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct RecheckKeys {
    #[serde(deserialize_with = "field::duration")]
    interval: Option<Duration>,
    #[serde(deserialize_with = "field::rate")]
    requests_per_second: Option<f64>,
    #[serde(deserialize_with = "field::duration")]
    max_unconfirmed: Option<Duration>,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct LodestoneKeys {
    #[serde(deserialize_with = "field::switch")]
    enabled: Option<bool>,
    #[serde(deserialize_with = "field::switch")]
    codes: Option<bool>,
    #[serde(deserialize_with = "field::origin")]
    url: Option<Url>,
    #[serde(deserialize_with = "field::rate")]
    requests_per_second: Option<f64>,
    #[serde(deserialize_with = "field::duration")]
    roster_interval: Option<Duration>,
    #[serde(deserialize_with = "field::duration")]
    profile_interval: Option<Duration>,
}

fn lodestone(keys: LodestoneKeys) -> Option<lodestone::Settings> {
    keys.enabled.unwrap_or(true).then(|| lodestone::Settings {
        on_by_default: keys.enabled.is_none(),
        url: keys.url.unwrap_or_else(|| built_in("https://na.finalfantasyxiv.com")),
        codes: keys.codes.unwrap_or(true),
        requests_per_second: keys.requests_per_second.unwrap_or(1.0),
        roster_interval: keys.roster_interval.unwrap_or(Duration::from_hours(1)),
        profile_interval: keys.profile_interval.unwrap_or(Duration::from_hours(24)),
    })
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct ApiKeys {
    #[serde(deserialize_with = "field::switch")]
    enabled: bool,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct MetricsKeys {
    #[serde(deserialize_with = "field::address")]
    listen: Option<SocketAddr>,
}

#[derive(Clone, Debug, Deserialize)]
#[serde(default)]
pub struct Log {
    #[serde(deserialize_with = "field::log_format")]
    pub format: LogFormat,
    #[serde(deserialize_with = "field::log_level")]
    pub level: tracing::Level,
}

impl Default for Log {
    fn default() -> Self {
        Self { format: LogFormat::Text, level: tracing::Level::INFO }
    }
}

fn built_in(url: &'static str) -> Url {
    Url::parse(url).expect("a default URL is well formed")
}
