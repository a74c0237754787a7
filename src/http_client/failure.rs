//! Names the cause of a failed request. The error's own text is never passed on: it holds the URL.

use std::{error::Error, io, iter::successors};

use hyper_util::client::proxy::matcher::Matcher;
use url::Url;

use crate::{
    domain::{
        Language,
        failures::{ConnectFailure, RequestFailure},
    },
    text,
};

/// The libraries give these causes no public type. The first that fits counts.
const WORDS: [(&str, ConnectFailure); 12] = [
    ("proxy authorization required", ConnectFailure::ProxyWantsPassword),
    ("tunnel error: failed to create", ConnectFailure::ProxyUnreachable),
    ("tunnel error", ConnectFailure::ProxyRefused),
    ("dns error", ConnectFailure::Dns),
    ("certificate expired", ConnectFailure::CertificateOutOfDate),
    ("certificate not valid yet", ConnectFailure::CertificateOutOfDate),
    ("certificate not valid for name", ConnectFailure::CertificateForOtherName),
    ("invalid peer certificate", ConnectFailure::CertificateUntrusted),
    ("received corrupt message", ConnectFailure::Tls),
    ("received fatal alert", ConnectFailure::Tls),
    ("peer is incompatible", ConnectFailure::Tls),
    ("tls handshake eof", ConnectFailure::Tls),
];

/// The proxy that the environment sets for requests to this address, without its password.
pub fn proxy_for(url: &Url) -> Option<String> {
    let proxy = Matcher::from_system().intercept(&url.as_str().parse().ok()?)?;
    Some(proxy.uri().to_string().trim_end_matches('/').to_owned())
}

pub fn failure(error: &reqwest::Error) -> RequestFailure {
    if error.is_connect() {
        let is_proxied = error.url().and_then(proxy_for).is_some();
        cause(error, is_proxied).map_or(RequestFailure::Unreachable, RequestFailure::NoConnection)
    } else if error.is_timeout() {
        RequestFailure::TimedOut
    } else {
        RequestFailure::ConnectionBroke
    }
}

/// The failure in words, for the operator.
pub fn describe(error: &reqwest::Error) -> String {
    text::request_failure(Language::ENGLISH, &failure(error))
}

fn cause(error: &reqwest::Error, is_proxied: bool) -> Option<ConnectFailure> {
    use ConnectFailure::{Dns, NoRoute, ProxyUnreachable, Refused, TimedOut};
    let sources = || successors(error.source(), |&it| it.source());
    let said: String = sources().map(ToString::to_string).collect();
    let by_kind = |source: &(dyn Error + 'static)| match source.downcast_ref::<io::Error>()?.kind()
    {
        io::ErrorKind::ConnectionRefused => Some(Refused),
        io::ErrorKind::HostUnreachable
        | io::ErrorKind::NetworkUnreachable
        | io::ErrorKind::NetworkDown
        | io::ErrorKind::AddrNotAvailable => Some(NoRoute),
        _ => None,
    };
    let cause = (WORDS.iter().find_map(|(words, cause)| said.contains(words).then_some(*cause)))
        .or_else(|| sources().find_map(by_kind))
        .or_else(|| error.is_timeout().then_some(TimedOut))?;
    Some(match cause {
        // The proxy is the only host that this machine has tried.
        Dns | Refused | NoRoute if is_proxied => ProxyUnreachable,
        cause => cause,
    })
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use reqwest::dns::{Name, Resolve, Resolving};

    use super::*;

    struct NoNames;

    impl Resolve for NoNames {
        fn resolve(&self, _: Name) -> Resolving {
            Box::pin(async { Err("no such name".into()) })
        }
    }

    #[tokio::test]
    async fn a_name_that_is_not_found_is_the_hosts_or_the_proxys() {
        let client = reqwest::Client::builder().no_proxy().dns_resolver(Arc::new(NoNames));
        let request = client.build().unwrap().get("https://sample.invalid/");
        let error = request.send().await.unwrap_err();
        assert_eq!(cause(&error, false), Some(ConnectFailure::Dns));
        assert_eq!(cause(&error, true), Some(ConnectFailure::ProxyUnreachable));
    }
}
