//! Looks for the problems that nothing else reports, and keeps the stored list true.

use std::{
    path::PathBuf,
    sync::atomic::Ordering,
    time::{Duration, Instant},
};

use chrono::TimeDelta;
use url::Url;

use crate::{
    domain::{ProviderId, clock, failures::LodestoneTrouble, problem::Problem},
    http_client, private_file,
    services::Services,
    store::{
        self, Secret,
        installation::{self, problems},
        lodestone::lodestone_health,
        oauth::providers,
    },
};

const PROBE_EVERY: Duration = Duration::from_mins(5);
/// While a probe fails, so that a blip ends before anybody is told of it.
const PROBE_AGAIN: Duration = Duration::from_secs(30);
const HEARTBEAT_EVERY: Duration = Duration::from_mins(1);
/// A second copy shows only when somebody runs a command, so it counts as gone after this long without a sign.
const SECOND_COPY_LASTS: TimeDelta = TimeDelta::hours(1);

/// What is watched outside the database.
pub struct Surroundings {
    /// Those on whose disks the bot writes.
    pub folders: Vec<PathBuf>,
    /// What this bot's own answers carry in [`http_client::FINGERPRINT`].
    pub fingerprint: String,
    pub heartbeat_url: Option<Url>,
}

pub(super) struct Watch {
    surroundings: Surroundings,
    next_probe: Instant,
    next_heartbeat: Instant,
    is_connected: Option<bool>,
}

/// A problem with its details, or with `None` the finding that there is no such problem.
type Finding = (Problem, Option<String>);

impl Watch {
    pub fn new(surroundings: Surroundings) -> Self {
        Self {
            surroundings,
            next_probe: Instant::now(),
            next_heartbeat: Instant::now(),
            is_connected: None,
        }
    }

    pub async fn look(&mut self, services: &Services) -> store::Result<()> {
        let db = &services.queue_db;
        let is_connected = services.gateway_connected.load(Ordering::Relaxed);
        if self.is_connected != Some(is_connected) {
            installation::note_gateway(db, is_connected).await?;
            self.is_connected = Some(is_connected);
        }
        let lasting = problems::lasting(db).await?;
        let stored = |problem| lasting.iter().find(|stored| stored.problem == problem);
        let mut findings = vec![(Problem::Disk, self.full_disk())];
        if self.next_probe <= Instant::now() {
            let failure = self.probe_public_url(services).await?;
            self.next_probe =
                Instant::now() + if failure.is_some() { PROBE_AGAIN } else { PROBE_EVERY };
            findings.push((Problem::PublicUrl, failure));
            // Only an answer ends that problem, and nobody else may be asking. The code is made up.
            for provider in services
                .providers
                .iter()
                .filter(|provider| stored(Problem::RejectedApp(provider.id())).is_some())
            {
                _ = provider
                    .exchange(Secret::generate().expose(), &Secret::generate().expose().into())
                    .await;
            }
        }
        findings.extend(of_providers(services).await?);
        findings.extend(of_lodestone(services).await?);
        if stored(Problem::SecondCopy)
            .is_some_and(|stored| clock::now() - stored.seen_at > SECOND_COPY_LASTS)
        {
            findings.push((Problem::SecondCopy, None));
        }
        let is_well = is_connected
            && lasting.is_empty()
            && findings.iter().all(|(_, details)| details.is_none());
        for (problem, details) in findings {
            match (details, stored(problem)) {
                (Some(details), known) if known.is_none_or(|known| known.details != details) => {
                    problems::raise(db, problem, &details).await?;
                }
                (None, Some(_)) => problems::end(db, problem).await?,
                _ => {}
            }
        }
        if is_well {
            self.send_heartbeat().await;
        }
        Ok(())
    }

    pub fn full_disk(&self) -> Option<String> {
        self.surroundings.folders.iter().find_map(|folder| {
            let (free, size) = private_file::room(folder).ok()?;
            (free < (size / 10).min(1 << 30))
                .then(|| format!("{} has {} MB left.", folder.display(), free >> 20))
        })
    }

    /// Many home routers cannot reach their own address, so a failure counts only if this has worked before.
    async fn probe_public_url(&self, services: &Services) -> store::Result<Option<String>> {
        let Some(url) = &services.public_url else { return Ok(None) };
        let has_worked =
            installation::load(&services.queue_db).await?.reached_url.as_ref() == Some(url);
        let failure =
            http_client::reach_own_address(url, &self.surroundings.fingerprint).await.err();
        if failure.is_none() && !has_worked {
            installation::note_reached(&services.queue_db, url).await?;
        }
        Ok(failure.filter(|_| has_worked))
    }

    async fn send_heartbeat(&mut self) {
        let Some(url) = self
            .surroundings
            .heartbeat_url
            .as_ref()
            .filter(|_| self.next_heartbeat <= Instant::now())
        else {
            return;
        };
        self.next_heartbeat = Instant::now() + HEARTBEAT_EVERY;
        let answer = async { http_client::new("*/*")?.get(url.clone()).send().await };
        match answer.await {
            Ok(answer) if answer.status().is_success() => {}
            Ok(answer) => {
                tracing::warn!("operator.heartbeat_url answered {}", answer.status().as_u16())
            }
            Err(error) => {
                tracing::warn!("operator.heartbeat_url: {}", http_client::describe(&error))
            }
        }
    }
}

async fn of_providers(services: &Services) -> store::Result<Vec<Finding>> {
    let mut findings = Vec::new();
    for id in ProviderId::ALL {
        let (health, accepts_app) = match services.provider(id) {
            Some(provider) => {
                (providers::health(&services.queue_db, id).await?, provider.take_word_on_app())
            }
            None => (providers::Health::default(), Some(true)),
        };
        let pause = health
            .paused_until()
            .map(|until| format!("The pause ends at {}.", until.format("%Y-%m-%d %H:%M UTC")));
        findings.extend([
            (Problem::Hold(id), health.held_since.map(|_| String::new())),
            (Problem::Pause(id), pause),
        ]);
        findings.extend(
            accepts_app
                .map(|is_accepted| (Problem::RejectedApp(id), (!is_accepted).then(String::new))),
        );
    }
    Ok(findings)
}

async fn of_lodestone(services: &Services) -> store::Result<[Finding; 2]> {
    let trouble = match services.lodestone {
        Some(_) => lodestone_health::load(&services.queue_db).await?.trouble,
        None => None,
    };
    Ok([
        (
            Problem::LodestoneBlocked,
            matches!(trouble.as_deref(), Some(LodestoneTrouble::Blocked)).then(String::new),
        ),
        (
            Problem::LodestoneChanged,
            matches!(trouble.as_deref(), Some(LodestoneTrouble::Unreadable)).then(String::new),
        ),
    ])
}
