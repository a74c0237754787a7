//! Asks for one page. Keeping to the rate is the business of the one job that calls this.

use std::time::Duration;

use url::Url;

use super::{
    achievements::{self, Achievements},
    company::{self, ListPage},
    markup::{self, Served},
    profile::{self, ProfileVerdict},
    search,
};
use crate::{
    domain::{
        CompanyId, LodestoneId,
        clears::ClearsState,
        failures::{LodestoneTrouble, RequestFailure},
        pages::Page,
    },
    http_client,
    metrics::Metrics,
};

#[derive(Clone, Debug)]
pub struct Settings {
    pub url: Url,
    /// For all processes together.
    pub requests_per_second: f64,
    pub roster_interval: Duration,
    pub profile_interval: Duration,
    /// Whether a code in a bio is accepted as proof.
    pub codes: bool,
    /// The configuration does not say whether to read it.
    pub on_by_default: bool,
}

impl Settings {
    /// How far apart two reads must lack a character before it may have left.
    pub fn second_read(&self) -> Duration {
        self.roster_interval.min(Duration::from_secs(60))
    }
}

/// An answer that says nothing about the character or company.
#[derive(Debug)]
pub struct Failure {
    pub trouble: LodestoneTrouble,
    pub retry_after: Option<Duration>,
}

impl From<LodestoneTrouble> for Failure {
    fn from(trouble: LodestoneTrouble) -> Self {
        Self { trouble, retry_after: None }
    }
}

/// What a page says.
pub enum Content {
    Profile(LodestoneId, Box<ProfileVerdict>),
    Achievements(LodestoneId, Achievements),
    /// The page to read next: the character's profile, or more results. `None` if there is nobody.
    Search(Option<Page>),
    Tag(CompanyId, String),
    ListPage(CompanyId, ListPage),
}

fn path(page: &Page, list_page: usize) -> String {
    match page {
        Page::Profile(id) => format!("character/{id}/"),
        Page::Achievements(id) => format!("character/{id}/achievement/kind/1/"),
        Page::Search { name, world, number } => search::path(name, world, *number),
        Page::Company(id) => format!("freecompany/{id}/"),
        Page::MemberList(id) => format!("freecompany/{id}/member/?page={list_page}"),
    }
}

fn parse(page: Page, list_page: usize, served: Served) -> Result<Content, LodestoneTrouble> {
    Ok(match page {
        Page::Profile(id) => Content::Profile(id, profile::read(served, id)?.into()),
        Page::Achievements(id) => Content::Achievements(id, achievements::read(served, id)),
        Page::Search { name, world, number } => {
            Content::Search(search::read(served, name, world, number)?)
        }
        Page::Company(id) => Content::Tag(id, company::read_tag(served, id)?),
        Page::MemberList(id) => {
            Content::ListPage(id, company::read_list_page(served, id, list_page)?)
        }
    })
}

pub struct Lodestone {
    pub settings: Settings,
    http: reqwest::Client,
    metrics: Metrics,
}

impl Lodestone {
    pub fn new(settings: Settings, metrics: Metrics) -> reqwest::Result<Self> {
        Ok(Self { settings, http: http_client::new("text/html")?, metrics })
    }

    /// `list_page` says which page of a member list.
    pub async fn read(&self, page: &Page, list_page: usize) -> Result<Content, Failure> {
        let result = self.request(page.clone(), list_page).await;
        self.metrics.lodestone_request(
            result.as_ref().map_or_else(|failure| failure.trouble.label(), |_| "ok"),
        );
        result
    }

    async fn request(&self, page: Page, list_page: usize) -> Result<Content, Failure> {
        let url = format!("{}lodestone/{}", self.settings.url, path(&page, list_page));
        let response = self.http.get(url).send().await.map_err(failed)?;
        let status = response.status().as_u16();
        let retry_after = http_client::retry_after(response.headers());
        match (content(page.clone(), list_page, response).await, page) {
            // This page is large and its markup unconfirmed, so its faults say nothing of the site.
            (
                Err(LodestoneTrouble::Unreadable | LodestoneTrouble::Request(_)),
                Page::Achievements(id),
            ) if status < 500 => Ok(Content::Achievements(id, ClearsState::Unreadable.into())),
            (content, _) => content.map_err(|trouble| Failure { trouble, retry_after }),
        }
    }
}

fn failed(error: reqwest::Error) -> LodestoneTrouble {
    LodestoneTrouble::Request(http_client::failure(&error))
}

async fn content(
    page: Page,
    list_page: usize,
    response: reqwest::Response,
) -> Result<Content, LodestoneTrouble> {
    let limit = match page {
        Page::Achievements(_) => achievements::MAX_BYTES,
        _ => http_client::MAX_BODY_BYTES,
    };
    let status = response.status().as_u16();
    let body = http_client::body(response, limit).await.map_err(failed)?;
    let body = body.ok_or(LodestoneTrouble::Request(RequestFailure::TooLarge(status)))?;
    // A page takes milliseconds to parse, which commands must not wait for.
    let parsing =
        move || parse(page, list_page, markup::classify(status, &String::from_utf8_lossy(&body))?);
    tokio::task::spawn_blocking(parsing).await.unwrap_or(Err(LodestoneTrouble::Unreadable))
}
