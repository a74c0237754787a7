//! Reads the answers that are easily mixed up with something else from the same portal.

use std::net::{IpAddr, Ipv4Addr, SocketAddr};

use base64::prelude::{BASE64_STANDARD_NO_PAD, Engine};
use url::{Host, Url};

use crate::{
    config::parse::{self, Parsed},
    domain::ProviderId,
};

const PUBLIC_KEY_LENGTH: usize = 64;

pub fn token(text: &str) -> Parsed<String> {
    let token = parse::discord_token(text)?;
    let mistaken_for = if token.bytes().all(|byte| byte.is_ascii_digit()) {
        "an Application ID"
    } else if token.len() == PUBLIC_KEY_LENGTH && token.bytes().all(|byte| byte.is_ascii_hexdigit())
    {
        "a Public Key"
    } else {
        return Ok(token);
    };
    Err(format!("is {mistaken_for}, not a token. The token comes from Reset Token on the Bot page"))
}

pub fn public_url(text: &str) -> Parsed<Url> {
    let url = parse::base_url(text)?;
    let before_provider = ProviderId::ALL.iter().find_map(|id| url.path().strip_suffix(id.key()));
    match before_provider.unwrap_or(url.path()).trim_end_matches('/').ends_with("/callback") {
        true => Err("is a redirect URI. Leave out /callback and what follows it".into()),
        false => Ok(url),
    }
}

/// The name that the bot could get a certificate for and serve on port 443, if the public URL has one.
pub fn domain_to_serve(url: &Url) -> Option<&str> {
    url.domain().filter(|name| {
        name.contains('.') && url.scheme() == "https" && url.port().is_none() && url.path() == "/"
    })
}

/// Where the bot has to listen, if the public URL leads straight to it with no proxy.
pub fn address_of(url: &Url) -> Option<SocketAddr> {
    // Plain http is allowed only on loopback.
    let host: IpAddr = match url.host().filter(|_| url.scheme() == "http" && url.path() == "/")? {
        Host::Domain(_) => Ipv4Addr::LOCALHOST.into(),
        Host::Ipv4(address) => address.into(),
        Host::Ipv6(address) => address.into(),
    };
    Some((host, url.port()?).into())
}

/// A token starts with the bot's user id in base64, which is also its application's id.
pub fn application_id(token: &str) -> Option<u64> {
    let (first, _) = token.split_once('.')?;
    let digits = BASE64_STANDARD_NO_PAD.decode(first.trim_end_matches('=')).ok()?;
    str::from_utf8(&digits).ok()?.parse().ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_application_id_is_read_from_the_token() {
        assert_eq!(application_id("MTIzNDU2Nzg5MDEyMzQ1Njc4OQ.a.b"), Some(1234567890123456789));
        assert_eq!(application_id("bm90IGFuIGlk.a.b"), None);
        assert_eq!(application_id("token"), None);
    }
}
