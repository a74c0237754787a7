//! A user agent with no cookies, no scripts and no reach beyond loopback.

mod consent;
mod form;
mod html;

use std::fmt;

pub use consent::Consent;
pub use form::{Control, Form};
use reqwest::{Client, RequestBuilder, header::HeaderMap};
use url::{Host, Url};

use crate::sync::PATIENCE;

const MAX_REDIRECTS: usize = 10;

/// Opens pages and submits forms. It panics where a person would see a connection error.
#[derive(Clone)]
pub struct Browser(Client);

/// One answer, read to its end.
#[derive(Clone, Debug)]
pub struct Page {
    /// Where the answer came from.
    pub url: Url,
    /// The HTTP status.
    pub status: u16,
    /// The response headers.
    pub headers: HeaderMap,
    /// The source.
    pub body: String,
}

impl Default for Browser {
    fn default() -> Self {
        Self::new()
    }
}

impl Browser {
    /// A browser that keeps no connection open, so that it outlives restarts of what it visits.
    pub fn new() -> Self {
        Self::build(Client::builder())
    }

    /// One that sends this `Accept-Language`.
    pub fn accepting(languages: &str) -> Self {
        let header =
            (reqwest::header::ACCEPT_LANGUAGE, languages.parse().expect("a header's value"));
        Self::build(Client::builder().default_headers(HeaderMap::from_iter([header])))
    }

    /// One that trusts this certificate, in PEM.
    pub fn trusting(certificate: &[u8]) -> Self {
        Self::build(Client::builder().add_root_certificate(
            reqwest::Certificate::from_pem(certificate).expect("a certificate"),
        ))
    }

    fn build(builder: reqwest::ClientBuilder) -> Self {
        let builder = builder.no_proxy().redirect(reqwest::redirect::Policy::none());
        Self(builder.pool_max_idle_per_host(0).timeout(PATIENCE).build().expect("an HTTP client"))
    }

    /// Opens a URL and follows its redirects.
    pub async fn open(&self, url: &str) -> Page {
        self.follow(self.open_once(url).await).await
    }

    /// Opens a URL and stops at its first answer.
    pub async fn open_once(&self, url: &str) -> Page {
        self.try_open_once(url)
            .await
            .unwrap_or_else(|error| panic!("could not open {url}: {error:?}"))
    }

    /// Like [`open_once`](Self::open_once), for a server that may die before it answers.
    pub async fn try_open_once(&self, url: &str) -> reqwest::Result<Page> {
        load(self.0.get(on_loopback(url))).await
    }

    /// Submits a form and follows the redirects.
    pub async fn submit(&self, form: &Form) -> Page {
        self.follow(self.submit_once(form).await).await
    }

    /// Submits a form and stops at the first answer.
    pub async fn submit_once(&self, form: &Form) -> Page {
        self.try_submit_once(form)
            .await
            .unwrap_or_else(|error| panic!("could not submit a form: {error:?}"))
    }

    /// Like [`submit_once`](Self::submit_once), for a server that may die before it answers.
    pub async fn try_submit_once(&self, form: &Form) -> reqwest::Result<Page> {
        let mut url = on_loopback(form.action.as_str());
        if form.method == "POST" {
            return load(self.0.post(url).form(&form.fields())).await;
        }
        url.query_pairs_mut().clear().extend_pairs(form.fields());
        load(self.0.get(url)).await
    }

    async fn follow(&self, mut page: Page) -> Page {
        for _ in 0..MAX_REDIRECTS {
            let Some(next) = page.location() else { return page };
            page = self.open_once(&next).await;
        }
        panic!("too many redirects, the last from {page}");
    }
}

fn on_loopback(url: &str) -> Url {
    let parsed = Url::parse(url).unwrap_or_else(|error| panic!("{url:?} is not a URL: {error}"));
    let local = match parsed.host() {
        Some(Host::Ipv4(address)) => address.is_loopback(),
        Some(Host::Ipv6(address)) => address.is_loopback(),
        Some(Host::Domain(name)) => name == "localhost",
        None => false,
    };
    assert!(local, "the sandbox's browser stays on loopback, and was sent to {url}");
    parsed
}

async fn load(request: RequestBuilder) -> reqwest::Result<Page> {
    let response = request.header("accept", "text/html,*/*").send().await?;
    let (url, status, headers) =
        (response.url().clone(), response.status().as_u16(), response.headers().clone());
    Ok(Page { url, status, headers, body: response.text().await? })
}

impl Page {
    /// What a person reads: no tags, entities decoded, on one line.
    pub fn text(&self) -> String {
        html::text(&html::tokenize(&self.body))
    }

    /// A response header.
    pub fn header(&self, name: &str) -> Option<&str> {
        self.headers.get(name)?.to_str().ok()
    }

    /// The absolute URL that this answer redirects to.
    pub fn location(&self) -> Option<String> {
        let target = self.header("location").filter(|_| (300..400).contains(&self.status))?;
        self.url.join(target).ok().map(String::from)
    }

    /// The text and absolute URL of each link.
    pub fn links(&self) -> Vec<(String, String)> {
        html::elements(&html::tokenize(&self.body), "a")
            .filter_map(|(tag, inside)| {
                Some((html::text(inside), self.url.join(tag.get("href")?).ok()?.into()))
            })
            .collect()
    }

    /// Every form on the page.
    pub fn forms(&self) -> Vec<Form> {
        let tokens = html::tokenize(&self.body);
        html::elements(&tokens, "form")
            .map(|(tag, inside)| Form::parse(&self.url, tag, inside))
            .collect()
    }

    /// The first form, which must exist.
    pub fn form(&self) -> Form {
        self.forms().into_iter().next().unwrap_or_else(|| panic!("no form on {self}"))
    }
}

impl fmt::Display for Page {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} ({}): {}", self.url, self.status, self.text())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_form_sends_what_a_browser_would() {
        let body = r#"<style>p > a {}</style><p>A &#38; <b>B</b>&lt;</p><form method=post action="/go?a=1&amp;b=2">
            <input type="hidden" name="h" value="x>y"><input name="off" value="1" disabled>
            <label><input type="checkbox" name="c" value="1" checked> One</label>
            <input type="checkbox" name="c" value="2" id="two"><label for="two">Two</label>
            <button name="do" value="yes">Confirm</button><button name="do" value="no">Cancel</button></form>"#;
        let url = "http://127.0.0.1/page".parse().unwrap();
        let page = Page { url, status: 200, headers: HeaderMap::new(), body: body.to_owned() };
        let sent = |form: Form| {
            form.fields().iter().map(|(name, value)| format!("{name}={value}")).collect::<Vec<_>>()
        };

        assert_eq!(page.text(), "A & B< One Two Confirm Cancel");
        assert_eq!(page.form().action.as_str(), "http://127.0.0.1/go?a=1&b=2");
        assert_eq!(sent(page.form()), ["h=x>y", "c=1", "do=yes"]);
        assert_eq!(
            sent(page.form().untick("c", 1).tick("c", "Two").button("Cancel")),
            ["h=x>y", "c=2", "do=no"]
        );
    }
}
