//! Asks for one page. Keeping to the rate is the business of the one job that calls this.

use std::time::Duration;

use url::{Url, form_urlencoded};

use super::{
    company::{self, ListPage},
    markup::{self, Page},
    profile::{self, ProfileVerdict},
    search,
};
use crate::{
    domain::{
        CharacterQuery, CompanyId, LodestoneId,
        failures::{LodestoneTrouble, RequestFailure},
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

pub struct Lodestone {
    pub settings: Settings,
    http: reqwest::Client,
    metrics: Metrics,
}

impl Lodestone {
    pub fn new(settings: Settings, metrics: Metrics) -> reqwest::Result<Self> {
        Ok(Self { settings, http: http_client::new("text/html")?, metrics })
    }

    pub async fn profile(&self, id: LodestoneId) -> Result<ProfileVerdict, Failure> {
        self.read(format!("character/{id}/"), move |page| profile::read(page, id)).await
    }

    /// The character of exactly this name and world, if the search has it.
    pub async fn search(&self, name: &str, world: &str) -> Result<Option<LodestoneId>, Failure> {
        let query = form_urlencoded::Serializer::new(String::new())
            .append_pair("q", name)
            .append_pair("worldname", world)
            .finish();
        let wanted = CharacterQuery::Named { name: name.into(), world: world.into() };
        self.read(format!("character/?{query}"), move |page| search::read(page, &wanted)).await
    }

    pub async fn list_page(&self, id: CompanyId, number: usize) -> Result<ListPage, Failure> {
        let path = format!("freecompany/{id}/member/?page={number}");
        self.read(path, move |page| company::read_list_page(page, id, number)).await
    }

    pub async fn tag(&self, id: CompanyId) -> Result<String, Failure> {
        self.read(format!("freecompany/{id}/"), move |page| company::read_tag(page, id)).await
    }

    async fn read<T: Send + 'static>(
        &self,
        path: String,
        parse: impl FnOnce(Page) -> Result<T, LodestoneTrouble> + Send + 'static,
    ) -> Result<T, Failure> {
        let result = self.request(path, parse).await;
        self.metrics
            .lodestone_request(result.as_ref().map_or_else(|it| it.trouble.label(), |_| "ok"));
        result
    }

    async fn request<T: Send + 'static>(
        &self,
        path: String,
        parse: impl FnOnce(Page) -> Result<T, LodestoneTrouble> + Send + 'static,
    ) -> Result<T, Failure> {
        let failed = |error| LodestoneTrouble::Request(http_client::failure(&error));
        let url = format!("{}lodestone/{path}", self.settings.url);
        let response = self.http.get(url).send().await.map_err(failed)?;
        let (status, retry_after) =
            (response.status().as_u16(), http_client::retry_after(response.headers()));
        let body =
            http_client::body(response, http_client::MAX_BODY_BYTES).await.map_err(failed)?;
        let body = body.ok_or(LodestoneTrouble::Request(RequestFailure::TooLarge(status)))?;
        // A page takes milliseconds to parse, which commands must not wait for.
        let parsing = move || parse(markup::classify(status, &String::from_utf8_lossy(&body))?);
        let parsed = tokio::task::spawn_blocking(parsing).await;
        parsed
            .unwrap_or(Err(LodestoneTrouble::Unreadable))
            .map_err(|trouble| Failure { trouble, retry_after })
    }
}
