//! Wires the parts together, runs them, and stops them.

use std::{net::SocketAddr, sync::Arc, time::Duration};

use anyhow::{Context, bail};
use futures_util::{
    FutureExt,
    future::{BoxFuture, OptionFuture},
};
use tokio::{net::TcpListener, time::sleep};
use tokio_util::{sync::CancellationToken, task::TaskTracker};

use crate::{
    commands,
    config::{Config, Storage},
    discord::{self, EventQueue, RestClient, gateway::Gateway, retry::until_answered},
    domain::{ProviderId, problem::Problem},
    heavy_work::HeavyWork,
    jobs,
    jobs::oversight,
    lodestone::Lodestone,
    metrics::Metrics,
    provider::Provider,
    services::Services,
    store::{
        Database, JobLocks, Pool,
        db::keys,
        installation::{self, problems},
        lodestone::companies,
        oauth::{checks, oauth_proofs, providers},
    },
    web,
};

/// With the gateway's and the database's own stops, this keeps shutdown under five seconds. Whatever is cut short is
/// in Postgres, and goes on after the next start.
const GRACE: Duration = Duration::from_millis(2500);
const CAPACITY_CHECK: Duration = Duration::from_secs(6 * 3600);

pub async fn run(config: Config, shutdown: CancellationToken) -> anyhow::Result<()> {
    let storage = &config.storage;
    let opening = Database::open(
        storage.database_url.as_ref(),
        &storage.data_dir,
        &storage.backups,
        storage.max_connections,
    );
    let Some(database) = shutdown.run_until_cancelled(opening).await else { return Ok(()) };
    let database = database?;

    let result = match shutdown.run_until_cancelled(prepare(&config, &database, &shutdown)).await {
        Some(Ok(prepared)) => serve(&config, &database, prepared).await,
        Some(Err(error)) => Err(error),
        None => Ok(()),
    };
    database.close().await;
    result.inspect(|()| tracing::info!("stopped"))
}

struct Prepared {
    services: Arc<Services>,
    pages: Option<TcpListener>,
    https: Option<TcpListener>,
    metrics: Option<TcpListener>,
}

async fn prepare(
    config: &Config,
    database: &Database,
    shutdown: &CancellationToken,
) -> anyhow::Result<Prepared> {
    let db = &database.pool;
    let configured = config.storage.token_key.as_ref();
    let data_dir = &config.storage.data_dir;
    // Before the migrations, so that a wrong key changes nothing.
    keys::unlock(db, configured, data_dir).await?;
    database.upgrade(&config.storage.backups).await?;
    installation::note_start(db, config.oversight.needs_approval).await?;
    jobs::clock::set(db).await?;
    let cipher = keys::unlock_or_create(db, configured, data_dir).await?;

    let pages = match listen("web.listen", config.web.listen).await {
        Err(error) if config.web.is_optional => {
            tracing::info!("{error:#}. The bot needs no such port; set one to have /healthz there");
            None
        }
        listener => Some(listener?),
    };
    let https = match &config.https {
        Some(settings) => {
            let failed = || {
                format!(
                    "cannot listen on {} (https.listen). Is another web server there, and may this user?",
                    settings.address()
                )
            };
            Some(settings.bind().await.with_context(failed)?)
        }
        None => None,
    };
    let metrics_listener = match config.metrics_listen {
        Some(address) => Some(listen("metrics.listen", address).await?),
        None => None,
    };
    let providers = set_up_providers(config, db).await?;
    let metrics = Metrics::default();
    let lodestone = match &config.lodestone {
        Some(settings) => {
            if settings.on_by_default {
                tracing::info!(
                    "reading the Lodestone, which is on by default. Its terms on that are unconfirmed: \
                     lodestone.enabled = false turns it off"
                );
            }
            companies::fit_to_interval(db, settings.roster_interval).await?;
            Some(Lodestone::new(settings.clone(), metrics.clone())?)
        }
        None => None,
    };
    let discord = RestClient::new(&config.discord, metrics.clone())?;
    let starting = web::starting_router(web::fingerprint(&config.discord.token));
    let meanwhile = pages
        .as_ref()
        .map(|listener| web::serve(listener, None, starting, CancellationToken::new()));
    let application = tokio::select! {
        application = until_answered("reach Discord", || discord.application()) => application?,
        Some(()) = OptionFuture::from(meanwhile) => bail!("the web server stopped"),
    };
    if !application.members_intent {
        tracing::warn!(
            "the Server Members intent is off: rejoins, the unverified role, strict mode and previews \
             need it. Turn it on under Bot in Discord's developer portal"
        );
    }
    for fault in application.faults() {
        tracing::error!("{fault}");
    }
    tracing::info!("invite the bot with {}", discord::invite_url(application.id));
    let services = Arc::new(Services {
        operator_id: config.oversight.operator.or(application.owner),
        needs_approval: config.oversight.needs_approval,
        backups: config.storage.own_backups().cloned(),
        db: db.clone(),
        queue_db: database.queue_pool.clone(),
        job_locks: JobLocks::new(db.clone()),
        heavy_work: HeavyWork::new(config.storage.max_connections),
        cipher,
        discord,
        application,
        providers,
        lodestone,
        public_url: config
            .web
            .public_url
            .as_ref()
            .map(|url| url.as_str().trim_end_matches('/').to_owned()),
        operator: config.operator.clone(),
        api_enabled: config.api_enabled,
        recheck: config.recheck.clone(),
        metrics,
        gateway_connected: false.into(),
        shutdown: shutdown.clone(),
        tasks: TaskTracker::new(),
    });
    Ok(Prepared { services, pages, https, metrics: metrics_listener })
}

async fn listen(key: &str, address: SocketAddr) -> anyhow::Result<TcpListener> {
    let listener = TcpListener::bind(address).await;
    let listener = listener.with_context(|| format!("cannot listen on {address} ({key})"))?;
    tracing::info!(address = %listener.local_addr()?, key, "listening");
    Ok(listener)
}

async fn set_up_providers(config: &Config, db: &Pool) -> anyhow::Result<Vec<Provider>> {
    let mut all = Vec::new();
    for id in ProviderId::ALL {
        if let Some((settings, url)) =
            config.providers_with_url().find(|(settings, _)| settings.id == id)
        {
            providers::register(db, id).await?;
            checks::fit_to_interval(db, id, config.recheck.interval).await?;
            all.push(Provider::new(settings.clone(), url)?);
        } else if let links @ 1.. = oauth_proofs::count(db, id).await? {
            tracing::warn!(
                "{id} is not configured, and {links} link(s) depend on it. They keep their roles and \
                 are not re-checked. Configure it again, or end them with `aetherpass retire {}`",
                id.key(),
            );
        }
    }
    Ok(all)
}

async fn serve(
    config: &Config,
    database: &Database,
    Prepared { services, pages, https, metrics }: Prepared,
) -> anyhow::Result<()> {
    let tasks = &services.tasks;
    let shutdown = &services.shutdown;
    let events = Arc::new(EventQueue::default());
    let until_shutdown = |work: BoxFuture<'static, ()>| {
        tasks.spawn(shutdown.clone().run_until_cancelled_owned(work))
    };
    let fingerprint = web::fingerprint(&config.discord.token);
    let router = web::router(services.clone(), fingerprint.clone());
    if let Some(listener) = pages {
        tasks.spawn(web::serve(listener, None, router.clone(), shutdown.clone()));
    }
    match https.zip(config.https.as_ref()) {
        Some((listener, settings)) => {
            let (acceptor, keeping_a_certificate) = settings.start(services.queue_db.clone())?;
            tasks.spawn(web::serve(listener, Some(acceptor), router, shutdown.clone()));
            until_shutdown(keeping_a_certificate.boxed());
        }
        None => problems::end(&services.db, Problem::Certificate).await?,
    }
    if let Some(listener) = metrics {
        tasks.spawn(web::serve(
            listener,
            None,
            web::metrics_router(services.clone()),
            shutdown.clone(),
        ));
    }
    let Storage { data_dir, backups, .. } = &config.storage;
    match database.embedded.as_ref().zip(backups.interval) {
        Some((cluster, interval)) => {
            let db = services.queue_db.clone();
            until_shutdown(
                oversight::backups::run(db, cluster.visitor(), backups.clone(), interval).boxed(),
            );
        }
        None => problems::end(&services.db, Problem::Backup).await?,
    }
    let surroundings = oversight::Surroundings {
        folders: database
            .embedded
            .iter()
            .flat_map(|_| [data_dir.clone(), backups.dir.clone()])
            .collect(),
        fingerprint,
        heartbeat_url: config.oversight.heartbeat_url.clone(),
    };
    tasks.spawn(jobs::run(services.clone()));
    until_shutdown(oversight::run(services.clone(), surroundings).boxed());
    until_shutdown(jobs::clock::keep_setting(services.queue_db.clone()).boxed());
    until_shutdown(jobs::events::run(services.clone(), events.clone()).boxed());
    until_shutdown(register_commands(services.clone()).boxed());
    until_shutdown(watch_capacity(services.clone()).boxed());

    let gateway = Gateway {
        settings: &config.discord,
        rest: &services.discord,
        application: &services.application,
        events: &events,
        connected: &services.gateway_connected,
        shutdown,
    };
    let result = gateway.run(&commands::dispatcher(services.clone())).await;
    shutdown.cancel();
    tasks.close();
    _ = tokio::time::timeout(GRACE, tasks.wait()).await;
    result
}

async fn register_commands(services: Arc<Services>) {
    let definitions = commands::definitions();
    let register = || services.discord.register(&services.application, &definitions);
    match until_answered("register the commands", register).await {
        Ok(()) => tracing::info!("commands registered"),
        Err(error) => tracing::error!("{error}"),
    }
}

async fn watch_capacity(services: Arc<Services>) {
    loop {
        if let Err(error) = jobs::warn_of_slow_rechecks(&services).await {
            tracing::debug!(%error, "cannot count the grants");
        }
        if let Err(error) = jobs::review_lodestone_load(&services).await {
            tracing::debug!(%error, "cannot count the Lodestone's pages");
        }
        sleep(CAPACITY_CHECK).await;
    }
}
