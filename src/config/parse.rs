//! Turns one value's text into its type. An error completes a sentence that starts with the key.

use std::{fmt::Display, net::SocketAddr, ops::RangeInclusive, str::FromStr, time::Duration};

use secrecy::SecretString;
use tracing::Level;
use url::{Host, Url};

use super::text;
use crate::{domain::UserId, provider::ClientAuth, store::db::cipher::TokenKey};

pub type Parsed<T> = Result<T, String>;

/// Far beyond any use, and far below where date arithmetic overflows.
const LONGEST: Duration = Duration::from_secs(100 * 366 * 24 * 60 * 60);
const LONGEST_LINE: usize = 200;

/// Trims the text, and refuses a placeholder from the example file or a guide.
pub fn edited(text: &str) -> Parsed<&str> {
    let text = text::trim(text);
    let words = text.to_lowercase().replace(['-', ' '], "_");
    let is_placeholder = text.contains("YOUR_")
        || (text.starts_with('<') && text.ends_with('>'))
        || (words.starts_with("your_") && !text.contains(['.', '/']))
        || (words.starts_with("paste_") && words.ends_with("_here"))
        || matches!(words.as_str(), "changeme" | "change_me" | "replace_me" | "todo" | "...");
    if is_placeholder {
        return Err("is still a placeholder: replace it with your own value".into());
    }
    Ok(text)
}

pub fn credential(text: &str) -> Parsed<String> {
    if text.contains(char::is_control) {
        return Err("holds a line break or a control character: copy it again".into());
    }
    Ok(text.to_owned())
}

/// Text that members will read.
pub fn line(text: &str) -> Parsed<String> {
    if text.contains(char::is_control) || text.chars().count() > LONGEST_LINE {
        return Err(format!("must be one line of at most {LONGEST_LINE} characters"));
    }
    Ok(text.to_owned())
}

pub fn discord_token(text: &str) -> Parsed<String> {
    let token = match text.split_once(char::is_whitespace) {
        Some((prefix, token)) if prefix.eq_ignore_ascii_case("bot") => edited(token)?,
        _ => text,
    };
    if token.eq_ignore_ascii_case("bot") || !token.bytes().all(|byte| byte.is_ascii_graphic()) {
        return Err("is not a bot token, which is one word of ASCII: copy it again".into());
    }
    Ok(token.to_owned())
}

pub fn token_key(text: &str) -> Parsed<TokenKey> {
    TokenKey::from_str(text).map_err(|error| error.to_string())
}

pub fn database_url(text: &str) -> Parsed<SecretString> {
    match Url::parse(text) {
        Ok(url) if matches!(url.scheme(), "postgres" | "postgresql") => Ok(text.into()),
        _ => Err("must look like postgres://user:password@host/database, with any # / ? or @ in \
                  the password percent-encoded"
            .into()),
    }
}

/// A URL that secrets are sent to, less any trailing slash.
pub fn url(text: &str) -> Parsed<Url> {
    let mut url = Url::parse(text)
        .ok()
        .filter(|url| matches!(url.scheme(), "http" | "https"))
        .ok_or("must be a whole URL, starting with https://")?;
    if url.scheme() == "http" && !is_loopback(&url) {
        return Err("must start with https://; plain http is only for localhost".into());
    }
    if !url.username().is_empty() || url.password().is_some() || url.fragment().is_some() {
        return Err("must not hold a user name, a password or a #".into());
    }
    let path = url.path().trim_end_matches('/').to_owned();
    url.set_path(&path);
    Ok(url)
}

fn is_loopback(url: &Url) -> bool {
    match url.host() {
        Some(Host::Domain(name)) => name == "localhost",
        Some(Host::Ipv4(address)) => address.is_loopback(),
        Some(Host::Ipv6(address)) => address.is_loopback(),
        None => false,
    }
}

/// A URL that paths are appended to.
pub fn base_url(text: &str) -> Parsed<Url> {
    let url = url(text)?;
    match url.query() {
        Some(_) => Err("must not have a query: remove the ? and what follows".into()),
        None => Ok(url),
    }
}

pub fn origin(text: &str) -> Parsed<Url> {
    let url = base_url(text)?;
    match url.path() {
        "/" => Ok(url),
        _ => Err("must have no path, like https://example.org".into()),
    }
}

pub fn address(text: &str) -> Parsed<SocketAddr> {
    let address = text.replacen("localhost:", "127.0.0.1:", 1).parse();
    address.map_err(|_| "must be an IP address and a port, like 127.0.0.1:8080".into())
}

fn at_least<T: FromStr + PartialOrd + Display>(least: T, text: &str) -> Parsed<T> {
    match text.parse() {
        Ok(number) if number >= least => Ok(number),
        Err(_) if text.bytes().all(|byte| byte.is_ascii_digit()) => Err("is too large".into()),
        _ => Err(format!("must be a whole number, {least} or more")),
    }
}

pub fn rate(text: &str) -> Parsed<f64> {
    let rate = text.parse().ok().filter(|rate: &f64| rate.is_finite() && *rate >= 0.1);
    rate.ok_or_else(|| "must be a number like 2 or 0.5, and at least 0.1".into())
}

pub fn duration(text: &str) -> Parsed<Duration> {
    // To humantime, `30M` is thirty months; to most people it is not.
    if text.ends_with('M') {
        return Err("ends in M, which is ambiguous: write `min` or `months`".into());
    }
    match humantime::parse_duration(&text.to_lowercase()) {
        Ok(duration) if duration < Duration::from_secs(1) => Err("must be at least 1s".into()),
        Ok(duration) if duration > LONGEST => Err("must be at most 100 years".into()),
        Ok(duration) => Ok(duration),
        Err(_) => Err("must be a time with its unit, like 30s, 15m, 6h or 7d".into()),
    }
}

fn duration_or_off(text: &str) -> Parsed<Option<Duration>> {
    match text.eq_ignore_ascii_case("off") {
        true => Ok(None),
        false => duration(text).map(Some).map_err(|problem| format!("{problem}, or \"off\"")),
    }
}

fn user_id(text: &str) -> Parsed<UserId> {
    let id = text.parse().ok().filter(|id| *id > 0 && text.len() >= 17);
    id.map(UserId)
        .ok_or_else(|| "must be the number from Copy User ID, in Discord's Developer Mode".into())
}

pub fn shards(text: &str) -> Parsed<RangeInclusive<u32>> {
    let (first, last) = text.split_once('-').unwrap_or((text, text));
    match (first.trim().parse(), last.trim().parse()) {
        (Ok(first), Ok(last)) if first <= last => Ok(first..=last),
        _ => Err("must be one shard, like 3, or a range, like \"0-3\"".into()),
    }
}

pub fn switch(text: &str) -> Parsed<bool> {
    match text.to_lowercase().as_str() {
        "true" | "yes" | "on" | "1" => Ok(true),
        "false" | "no" | "off" | "0" => Ok(false),
        _ => Err("must be true or false".into()),
    }
}

pub fn client_auth(text: &str) -> Parsed<ClientAuth> {
    one_of(text, &[("body", ClientAuth::Body), ("basic", ClientAuth::Basic)])
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LogFormat {
    Text,
    Json,
}

pub fn log_format(text: &str) -> Parsed<LogFormat> {
    one_of(text, &[("text", LogFormat::Text), ("json", LogFormat::Json)])
}

pub fn log_level(text: &str) -> Parsed<Level> {
    let levels = [Level::ERROR, Level::WARN, Level::INFO, Level::DEBUG, Level::TRACE];
    one_of(text, &levels.map(|level| (level.as_str(), level)))
}

fn one_of<T: Copy>(text: &str, choices: &[(&str, T)]) -> Parsed<T> {
    let found = choices.iter().find(|(name, _)| name.eq_ignore_ascii_case(text));
    found.map(|(_, value)| *value).ok_or_else(|| {
        let names: Vec<_> = choices.iter().map(|(name, _)| name.to_lowercase()).collect();
        format!("must be one of: {}", names.join(", "))
    })
}

/// The same functions for `#[serde(deserialize_with)]`, on a field of their type or an `Option` of it.
pub(super) mod field {
    use serde::{Deserialize, Deserializer, de::Error};

    use super::*;

    macro_rules! fields {
        ($($name:ident: $type:ty = $parse:expr;)*) => {$(
            pub fn $name<'de, D: Deserializer<'de>, T: From<$type>>(value: D) -> Result<T, D::Error> {
                let parse: fn(&str) -> Parsed<$type> = $parse;
                parse(&String::deserialize(value)?).map(T::from).map_err(D::Error::custom)
            }
        )*};
    }

    fields! {
        address: SocketAddr = super::address;
        base_url: Url = super::base_url;
        client_auth: ClientAuth = super::client_auth;
        credential: String = super::credential;
        database_url: SecretString = super::database_url;
        discord_token: String = super::discord_token;
        duration: Duration = super::duration;
        duration_or_off: Option<Duration> = super::duration_or_off;
        line: String = super::line;
        log_format: LogFormat = super::log_format;
        log_level: Level = super::log_level;
        origin: Url = super::origin;
        pool_size: u32 = |text| at_least(4, text);
        rate: f64 = super::rate;
        servers: bool = |text| one_of(text, &[("any", false), ("approved", true)]);
        shard_count: u32 = |text| at_least(1, text);
        shards: RangeInclusive<u32> = super::shards;
        switch: bool = super::switch;
        token_key: TokenKey = super::token_key;
        url: Url = super::url;
        user_id: UserId = super::user_id;
        whole_rate: u16 = |text| at_least(1, text);
    }
}
