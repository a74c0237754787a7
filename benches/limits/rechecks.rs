//! Times the same number of due grants in a small table and a large one, with the provider limit
//! lifted, against a bare loop that makes the same HTTP calls and commits as the bot does.

use std::{
    collections::HashMap,
    sync::Arc,
    time::{Duration, Instant},
};

use aetherpass_sandbox::{Match, Route};
use futures_util::{StreamExt, future::join_all, stream};
use serde_json::Value;
use sqlx::{PgConnection, PgPool, postgres::PgPoolOptions};

use crate::{
    explain,
    report::{Report, Samples, thousands},
    rig::{POOL_SIZE, PROVIDER, Rig, Server, home},
    seed::{self, Holder, seal, unseal},
};

/// As many checks as the bot runs at once.
const AT_ONCE: usize = 32;
/// As many grants as the bot takes at a time, and as many as it records in one statement.
const BATCH: usize = 500;
const PER_UPDATE: usize = 125;
const ROUNDS: usize = 5;
const SERVERS: usize = 10;
const SEED_BATCH: usize = 10_000;
const FIRST_USER: u64 = 1 << 58;

#[derive(Clone, Copy, PartialEq)]
enum Tokens {
    Live,
    Expired,
}

impl Tokens {
    const BOTH: [Self; 2] = [Self::Live, Self::Expired];

    fn name(self) -> &'static str {
        match self {
            Self::Live => "live tokens",
            Self::Expired => "expired tokens",
        }
    }
}

pub async fn run(report: &mut Report, quick: bool) {
    let (sizes, due) = if quick { ([2_000, 20_000], 200) } else { ([100_000, 1_000_000], 10_000) };
    report.condition(format!(
        "Re-checks: the median of {ROUNDS} rounds over {} due grants spread through the table, \
         each just after a checkpoint. The two sizes take turns, as do the bot and the bare loop. \
         Both make {AT_ONCE} checks at once on {POOL_SIZE} connections. Both commit each new token \
         by itself, and record confirmations {PER_UPDATE} at a time without waiting for the disk. \
         The provider answers at once, and the loop has its tokens in memory before its clock starts.",
        thousands(due)
    ));
    let mut small = Table::fill(report, sizes[0], due).await;
    let mut large = Table::fill(report, sizes[1], due).await;
    for tokens in Tokens::BOTH {
        // In turns, so that a drift in the machine hits both sizes.
        let (mut of_small, mut of_large) = (Vec::new(), Vec::new());
        for _ in 0..ROUNDS {
            of_small.push(small.round(tokens).await);
            of_large.push(large.round(tokens).await);
        }
        let in_small = small.judge(report, tokens, &of_small);
        let in_large = large.judge(report, tokens, &of_large);
        let ratio = in_large.div_duration_f64(in_small);
        report.judge(
            format!("Re-checks, {}: time per grant by size", tokens.name()),
            format!(
                "{ratio:.2}x: {} µs with {} stored, {} µs with {}",
                in_large.as_micros(),
                thousands(large.stored),
                in_small.as_micros(),
                thousands(small.stored)
            ),
            "within 1.25x",
            ratio.max(ratio.recip()) <= 1.25,
        );
    }
    small.stop().await;
    large.stop().await;
    large.sample.make_due(&large.rig, Tokens::Live).await;
    explain::run(report, &large.rig, &large.servers[0], &large.sample.grants, large.stored).await;
}

/// A bot of its own, over a table of one size.
struct Table {
    stored: usize,
    servers: Vec<Server>,
    sample: Sample,
    bare_loop: Arc<BareLoop>,
    job: RecheckJob,
    rig: Rig,
}

struct Round {
    bot: Duration,
    bare: Duration,
}

impl Table {
    async fn fill(report: &mut Report, stored: usize, due: usize) -> Self {
        let mut rig = Rig::new(report).await;
        rig.deployment.set("recheck.requests_per_second", 1_000_000);
        rig.provider.traffic().set_counters_only(true);
        let servers = rig.open(SERVERS).await;
        let job = RecheckJob::held_back(&rig).await;
        let sample = Sample::seed(&rig, &servers, stored, due).await;
        rig.discord.traffic().clear();
        Self { stored, servers, sample, bare_loop: Arc::new(BareLoop::new(&rig).await), job, rig }
    }

    async fn round(&mut self, tokens: Tokens) -> Round {
        let Self { rig, sample, job, .. } = self;
        sample.make_due(rig, tokens).await;
        let bot = job.time(rig, sample.grants.len()).await;
        sample.assert_asked(rig, tokens);
        sample.make_due(rig, tokens).await;
        let bare = self.bare_loop.time(&sample.grants, tokens).await;
        sample.assert_asked(rig, tokens);
        Round { bot, bare }
    }

    /// Returns the bot's time per grant.
    fn judge(&self, report: &mut Report, tokens: Tokens, rounds: &[Round]) -> Duration {
        let due = self.sample.grants.len();
        let bot = Samples::new(rounds.iter().map(|round| round.bot));
        let bare = Samples::new(rounds.iter().map(|round| round.bare));
        let rates = |rounds: &Samples| {
            let [fastest, median, slowest] =
                [1, 50, 100].map(|p| due as f64 / rounds.percentile(p).as_secs_f64());
            format!("{median:.0}/s ({slowest:.0} to {fastest:.0})")
        };
        let ratio = bare.percentile(50).div_duration_f64(bot.percentile(50));
        report.judge(
            format!("Re-checks, {}, {} stored", tokens.name(), thousands(self.stored)),
            format!("{}, {ratio:.2}x the bare loop's {}", rates(&bot), rates(&bare)),
            "at least 0.7x",
            ratio >= 0.7,
        );
        bot.percentile(50) / due as u32
    }

    async fn stop(&mut self) {
        let rig = &mut self.rig;
        self.bare_loop.db.close().await;
        assert_eq!(rig.count("grants WHERE failures = 0 AND loss IS NULL").await, self.stored);
        assert_eq!(rig.count("proofs").await, self.stored);
        assert_eq!(rig.discord.traffic().count(Match::any()), 0, "a re-check found a change");
        rig.stop().await;
    }
}

/// The bot's job, which runs only while it is timed. Otherwise this holds its lock, as another process
/// would: a run goes on outside the queue, and would spend the tokens that the bare loop has read.
struct RecheckJob(PgConnection);

impl RecheckJob {
    async fn held_back(rig: &Rig) -> Self {
        let mut job = Self(rig.db.acquire().await.unwrap().detach());
        job.hold_back().await;
        job
    }

    /// From queueing the job until the last result is committed.
    async fn time(&mut self, rig: &Rig, due: usize) -> Duration {
        assert_eq!(rig.provider.traffic().count(Match::any()), 0, "the bot began before the clock");
        let began = Instant::now();
        self.run("SELECT pg_advisory_unlock(3, hashtext($1))").await;
        rig.wake_rechecks().await;
        // The sandbox's counter first, since asking Postgres all along would slow the bot down.
        let asked = async || rig.provider.traffic().count(Route::Characters) >= due;
        rig.until("the provider to be asked", asked).await;
        rig.until_rechecked().await;
        let took = began.elapsed();
        self.hold_back().await;
        took
    }

    /// Waits for the run to end, and calls off the next.
    async fn hold_back(&mut self) {
        self.run("SELECT pg_advisory_lock(3, hashtext($1))").await;
        let queued = "SELECT graphile_worker.remove_job(key) FROM graphile_worker.jobs
                      WHERE starts_with(key, $1)";
        self.run(queued).await;
    }

    async fn run(&mut self, statement: &'static str) {
        let key = format!("recheck:{}", PROVIDER.key());
        sqlx::query(statement).bind(key).execute(&mut self.0).await.unwrap();
    }
}

/// The grants that the provider knows.
struct Sample {
    grants: Vec<i64>,
}

impl Sample {
    /// The members are in Postgres only: a check that finds no change never asks Discord.
    async fn seed(rig: &Rig, servers: &[Server], stored: usize, size: usize) -> Self {
        let (stride, world) = (stored / size, home());
        let user = |number: usize| FIRST_USER + number as u64;
        for first in (0..stored).step_by(SEED_BATCH) {
            let holder = |number: usize| {
                let server = &servers[number / stride % servers.len()];
                match number % stride {
                    0 => Holder::real(rig, server, user(number), &world),
                    _ => Holder::filler(number, server, user(number), &world),
                }
            };
            let batch: Vec<_> = (first..stored.min(first + SEED_BATCH)).map(holder).collect();
            seed::store(rig, &batch).await;
        }
        seed::tidy(rig).await;
        let users: Vec<_> = (0..stored).step_by(stride).map(|n| user(n).cast_signed()).collect();
        let ids = sqlx::query_scalar(
            "SELECT id FROM grants WHERE user_id = ANY($1) ORDER BY md5(id::text)",
        );
        Self { grants: ids.bind(users).fetch_all(&rig.db).await.unwrap() }
    }

    /// They come due in an order that has nothing to do with their ids, as they do in service.
    async fn make_due(&self, rig: &Rig, tokens: Tokens) {
        sqlx::query(
            "UPDATE grants SET next_check_at = now() - interval '30 seconds' * random(),
                 access_expires_at = CASE WHEN $2 THEN now() ELSE access_expires_at END
             WHERE id = ANY($1)",
        )
        .bind(&self.grants)
        .bind(tokens == Tokens::Expired)
        .execute(&rig.db)
        .await
        .unwrap();
        rig.sql("CHECKPOINT").await;
    }

    /// Also clears the counters for the next round.
    fn assert_asked(&self, rig: &Rig, tokens: Tokens) {
        let (traffic, size) = (rig.provider.traffic(), self.grants.len());
        let refreshes = if tokens == Tokens::Expired { size } else { 0 };
        assert_eq!(
            (traffic.count(Route::Characters), traffic.count(Route::Token)),
            (size, refreshes)
        );
        assert_eq!(traffic.count_status(200), size + refreshes);
        traffic.clear();
    }
}

struct BareLoop {
    http: reqwest::Client,
    db: PgPool,
    settings: HashMap<&'static str, String>,
    characters_url: String,
}

impl BareLoop {
    async fn new(rig: &Rig) -> Self {
        let pool = PgPoolOptions::new().max_connections(POOL_SIZE).min_connections(POOL_SIZE);
        Self {
            http: reqwest::Client::builder()
                .no_proxy()
                .timeout(Duration::from_secs(30))
                .build()
                .unwrap(),
            db: pool.connect(rig.deployment.get("database.url")).await.unwrap(),
            settings: rig.provider.settings().into_iter().collect(),
            characters_url: rig.provider.endpoint(Route::Characters),
        }
    }

    async fn time(self: &Arc<Self>, grants: &[i64], tokens: Tokens) -> Duration {
        let rows = sqlx::query_as::<_, (i64, Vec<u8>)>(
            "SELECT id, CASE WHEN $2 THEN refresh_token ELSE access_token END
             FROM grants WHERE id = ANY($1) ORDER BY next_check_at",
        );
        let rows = rows.bind(grants).bind(tokens == Tokens::Expired).fetch_all(&self.db).await;
        let work: Vec<_> = rows.unwrap().iter().map(|(id, token)| (*id, unseal(token))).collect();

        let began = Instant::now();
        for batch in work.chunks(BATCH) {
            let ids: Vec<_> = batch.iter().map(|(id, _)| *id).collect();
            if tokens == Tokens::Expired {
                let claim = "UPDATE grants SET refresh_in_doubt = true WHERE id = ANY($1)";
                sqlx::query(claim).bind(&ids).execute(&self.db).await.unwrap();
            }
            let checks = stream::iter(batch.to_vec()).map(|(id, token)| {
                let this = self.clone();
                tokio::spawn(async move {
                    match tokens {
                        Tokens::Live => this.characters(&token).await,
                        Tokens::Expired => this.refresh_and_check(id, &token).await,
                    }
                })
            });
            checks.buffer_unordered(AT_ONCE).for_each(async |done| done.unwrap()).await;
            join_all(ids.chunks(PER_UPDATE).map(|ids| self.record(ids))).await;
        }
        began.elapsed()
    }

    async fn record(&self, ids: &[i64]) {
        let mut transaction = self.db.begin().await.unwrap();
        let unsynced = sqlx::raw_sql("SET LOCAL synchronous_commit = off");
        unsynced.execute(&mut *transaction).await.unwrap();
        let update =
            "UPDATE grants SET next_check_at = now() + interval '9 days' WHERE id = ANY($1)";
        sqlx::query(update).bind(ids).execute(&mut *transaction).await.unwrap();
        transaction.commit().await.unwrap();
    }

    async fn refresh_and_check(&self, id: i64, refresh: &str) {
        let form = [
            ("grant_type", "refresh_token"),
            ("refresh_token", refresh),
            ("client_id", &self.settings["client_id"]),
            ("client_secret", &self.settings["client_secret"]),
        ];
        let issued = json(self.http.post(&self.settings["token_url"]).form(&form)).await;
        let [access, refresh] =
            ["access_token", "refresh_token"].map(|name| issued[name].as_str().unwrap());
        sqlx::query(
            "UPDATE grants SET refresh_in_doubt = false, access_token = $2,
                 refresh_token = $3, access_expires_at = now() + interval '2 hours'
             WHERE id = $1",
        )
        .bind(id)
        .bind(seal(access))
        .bind(seal(refresh))
        .execute(&self.db)
        .await
        .unwrap();
        self.characters(access).await;
    }

    async fn characters(&self, access: &str) {
        json(self.http.get(&self.characters_url).bearer_auth(access)).await;
    }
}

async fn json(request: reqwest::RequestBuilder) -> Value {
    request.send().await.unwrap().error_for_status().unwrap().json().await.unwrap()
}
