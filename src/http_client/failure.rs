//! Says why a request failed. The error's own text is never passed on, since it holds the URL. Its sources do not.

use std::{error::Error, iter::successors};

use hyper_util::client::proxy::matcher::Matcher;
use url::Url;

use crate::{
    domain::{Language, failures::RequestFailure},
    text,
};

/// The proxy that the environment sets for requests to this address, without its password.
pub fn proxy_for(url: &Url) -> Option<String> {
    let proxy = Matcher::from_system().intercept(&url.as_str().parse().ok()?)?;
    Some(proxy.uri().to_string().trim_end_matches('/').to_owned())
}

pub fn failure(error: &reqwest::Error) -> RequestFailure {
    if error.is_connect() {
        let proxy =
            error.url().and_then(proxy_for).map(|proxy| format!("through the proxy {proxy}"));
        let sources = successors(error.source(), |&source| source.source());
        let causes: Vec<_> = proxy.into_iter().chain(sources.map(ToString::to_string)).collect();
        RequestFailure::NoConnection(causes.join(": "))
    } else if error.is_timeout() {
        RequestFailure::TimedOut
    } else {
        RequestFailure::ConnectionBroke
    }
}

/// The failure in words, for the operator.
pub fn describe(error: &reqwest::Error) -> String {
    let failure = failure(error);
    failure.with_details(text::request_failure(Language::ENGLISH, &failure))
}
