//! Counters that this process keeps. Gauges are read from Postgres at each scrape.

use prometheus_client::{
    metrics::{counter::Counter, family::Family},
    registry::Registry,
};

type Labelled<const N: usize> = Family<[(&'static str, &'static str); N], Counter>;

#[derive(Clone, Default)]
pub struct Metrics {
    verifications: Labelled<1>,
    verdicts: Labelled<2>,
    lodestone_requests: Labelled<1>,
    discord_requests: Counter,
    discord_rate_limited: Counter,
}

impl Metrics {
    pub fn verification(&self, provider: &'static str) {
        self.verifications.get_or_create(&[("provider", provider)]).inc();
    }

    pub fn verdict(&self, provider: &'static str, verdict: &'static str) {
        self.verdicts.get_or_create(&[("provider", provider), ("verdict", verdict)]).inc();
    }

    pub fn lodestone_request(&self, answer: &'static str) {
        self.lodestone_requests.get_or_create(&[("answer", answer)]).inc();
    }

    pub fn discord_request(&self) {
        self.discord_requests.inc();
    }

    pub fn discord_rate_limited(&self) {
        self.discord_rate_limited.inc();
    }

    pub fn registry(&self) -> Registry {
        let Self {
            verifications,
            verdicts,
            lodestone_requests,
            discord_requests,
            discord_rate_limited,
        } = self.clone();
        let mut registry = Registry::with_prefix("aetherpass");
        registry.register("verifications", "Confirmed link flows", verifications);
        registry.register("verdicts", "Re-checks by verdict", verdicts);
        registry.register("lodestone_requests", "Pages asked for, by answer", lodestone_requests);
        registry.register("discord_requests", "Rate-limited REST requests sent", discord_requests);
        registry.register("discord_rate_limited", "429s from Discord", discord_rate_limited);
        registry
    }
}
