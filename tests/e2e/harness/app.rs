//! One bot with all that it talks to. Every test ends by checking what no test may see: a broken
//! Discord rule, a panic, or a secret in the log.

use std::{
    cell::{Cell, OnceCell, RefCell},
    process::{Command, Output},
    rc::Rc,
};

use chrono::{DateTime, Utc};
use futures_util::future::OptionFuture;
use sqlx::{AssertSqlSafe, PgPool, postgres::PgPoolOptions};

use super::{spare_bots::Surroundings, *};

pub const TOKEN_KEY: &str = "c2FtcGxlLWtleS1zYW1wbGUta2V5LXNhbXBsZS1rZXk=";

pub struct Setup {
    kinds: Vec<Kind>,
    discord: DiscordOptions,
    settings: Vec<(String, String)>,
    postgres: Option<Postgres>,
    lodestone: bool,
    /// Nothing is set that the bot of another test would lack.
    is_usual: bool,
}

impl Setup {
    /// Discord has its real limits and delays. No re-check comes due unless the test asks for it.
    pub fn new() -> Self {
        let discord = DiscordOptions::default();
        let setup = Self {
            is_usual: true,
            kinds: vec![Kind::CentralArchives],
            discord,
            settings: Vec::new(),
            postgres: None,
            lodestone: false,
        }
        .set("token_key", TOKEN_KEY)
        .set("log.level", "debug")
        .set("database.max_connections", 5)
        .set("recheck.interval", "3000d")
        .set("recheck.requests_per_second", 500)
        .set("lodestone.requests_per_second", 50);
        Self { is_usual: true, ..setup }
    }

    /// A bot that starts for this test, for one that reads how it started.
    pub fn alone(self) -> Self {
        Self { is_usual: false, ..self }
    }

    pub fn set(mut self, key: &str, value: impl ToString) -> Self {
        self.settings.push((key.to_owned(), value.to_string()));
        self.alone()
    }

    /// A connection for each of a dozen members who act at once. With the usual three they queue for
    /// the pool instead of racing, and on a busy machine the last are told to try again.
    pub fn for_a_crowd(self) -> Self {
        self.set("database.max_connections", 20)
    }

    pub fn providers(self, kinds: impl Into<Vec<Kind>>) -> Self {
        Self { kinds: kinds.into(), ..self }
    }

    pub fn discord(mut self, edit: impl FnOnce(&mut DiscordOptions)) -> Self {
        edit(&mut self.discord);
        self.alone()
    }

    /// Turns it on. No list or profile comes due unless the test asks for it.
    pub fn lodestone(self) -> Self {
        Self { lodestone: true, ..self }
    }

    pub fn postgres(self, postgres: &Postgres) -> Self {
        Self { postgres: Some(postgres.clone()), ..self }.alone()
    }

    /// Everything but the bot, on a database that has no schema yet.
    pub async fn build(self) -> TestApp {
        let url = match &self.postgres {
            Some(own) => own.create_database().await,
            None => Postgres::shared().await.create_database().await,
        };
        TestApp::new(self.surroundings(url).await)
    }

    async fn surroundings(self, url: String) -> Surroundings {
        let discord = Discord::start_with(self.discord).await;
        let mut providers = Vec::new();
        for kind in self.kinds {
            providers.push(Provider::start(kind).await);
        }
        let mut deployment = Deployment::new(&discord, &providers);
        let data_dir = tempfile::tempdir().unwrap();
        deployment.set("database.url", &url).set("data_dir", data_dir.path().display());
        let lodestone = if self.lodestone { Some(Lodestone::start().await) } else { None };
        if let Some(site) = &lodestone {
            deployment.with_lodestone(site);
        }
        for (key, value) in self.settings {
            deployment.set(&key, value);
        }
        Surroundings { discord, providers, lodestone, deployment, data_dir: Some(data_dir) }
    }

    /// With the usual settings, the bot may be one that earlier tests have used, each in servers of its own.
    pub async fn start(self) -> TestApp {
        if self.postgres.is_some() {
            let app = self.build().await;
            app.start_bot().await;
            return app;
        }
        let is_usual = self.is_usual;
        let spare = is_usual.then(|| spare_bots::take(&self.kinds, self.lodestone)).flatten();
        let taken_over = OptionFuture::from(spare.map(TestApp::take_over)).await.flatten();
        let mut app = match taken_over {
            Some(app) => app,
            None => self.start_new_bot().await,
        };
        app.reusable = Some(app.deployment().get("database.url").to_owned());
        app.is_usual.set(is_usual);
        app
    }

    async fn start_new_bot(self) -> TestApp {
        let used = databases::take();
        let url = match &used {
            Some(url) => url.clone(),
            None => Postgres::shared().await.create_database().await,
        };
        let app = TestApp::new(match self.is_usual {
            true => spare_bots::RUNTIME.spawn(self.surroundings(url)).await.unwrap(),
            false => self.surroundings(url).await,
        });
        if used.is_some() {
            databases::empty(&app.db).await;
        }
        app.start_bot().await;
        app
    }
}

pub struct TestApp {
    // First, so that the bots stop before what they talk to.
    bots: RefCell<Vec<Rc<Bot>>>,
    pub discord: Discord,
    /// The first of `providers`.
    pub provider: Provider,
    pub providers: Vec<Provider>,
    pub lodestone: Option<Lodestone>,
    pub browser: Browser,
    pub db: PgPool,
    deployment: RefCell<Deployment>,
    /// The database, if the next test may have it.
    reusable: Option<String>,
    sentinel: OnceCell<u64>,
    /// Its first bot runs as it began, so the next test may have that too.
    is_usual: Cell<bool>,
    /// How much the first bot had logged for earlier tests.
    earlier_log: usize,
    data_dir: Option<tempfile::TempDir>,
}

impl TestApp {
    fn new(surroundings: Surroundings) -> Self {
        let Surroundings { discord, providers, lodestone, deployment, data_dir } = surroundings;
        let url = deployment.get("database.url");
        Self {
            db: PgPoolOptions::new().max_connections(2).connect_lazy(url).unwrap(),
            provider: providers[0].clone(),
            providers,
            lodestone,
            discord,
            browser: Browser::new(),
            deployment: RefCell::new(deployment),
            bots: RefCell::default(),
            reusable: None,
            sentinel: OnceCell::new(),
            is_usual: false.into(),
            earlier_log: 0,
            data_dir,
        }
    }

    async fn take_over((bot, surroundings): (Bot, Surroundings)) -> Option<Self> {
        let db = PgPoolOptions::new().max_connections(2);
        let db = db.connect_lazy(surroundings.deployment.get("database.url")).unwrap();
        if !surroundings.start_over(&db).await {
            spare_bots::end(&bot, &surroundings);
            return None;
        }
        let mut app = Self::new(surroundings);
        app.db = db;
        app.earlier_log = bot.log().len();
        app.bots.get_mut().push(Rc::new(bot));
        Some(app)
    }

    pub async fn start() -> Self {
        Setup::new().start().await
    }

    /// Changes the settings of the bots and subcommands that start from now on.
    pub fn configure(&self, edit: impl FnOnce(&mut Deployment) -> &mut Deployment) {
        self.is_usual.set(false);
        edit(&mut self.deployment.borrow_mut());
    }

    pub fn deployment(&self) -> Deployment {
        self.deployment.borrow().clone()
    }

    pub fn url(&self, path: &str) -> String {
        format!("{}{path}", self.deployment().get("web.public_url"))
    }

    pub fn spawn_bot(&self) -> Rc<Bot> {
        self.spawn_command(&mut Command::new(BINARY))
    }

    pub fn spawn_command(&self, command: &mut Command) -> Rc<Bot> {
        self.is_usual.set(false);
        let bot = Rc::new(self.deployment().spawn(command));
        self.bots.borrow_mut().push(bot.clone());
        bot
    }

    pub async fn start_bot(&self) -> Rc<Bot> {
        let bot = self.spawn_bot();
        bot.ready().await;
        // Otherwise each new server would cost a DM, at a moment that no test expects.
        self.tell_the_operator_of_servers(false).await;
        bot
    }

    pub async fn tell_the_operator_of_servers(&self, tells: bool) {
        self.sql(&format!("ALTER TABLE admissions ALTER told SET DEFAULT {}", !tells)).await;
    }

    /// The one started last.
    pub fn bot(&self) -> Rc<Bot> {
        self.is_usual.set(false);
        self.bots.borrow().last().unwrap().clone()
    }

    pub async fn restart(&self) {
        assert!(self.bot().stop().await.success());
        self.start_bot().await;
    }

    /// Runs a subcommand. Returns whether it succeeded, and all that it printed.
    pub async fn cli(&self, args: &[&str]) -> (bool, String) {
        let mut command = Command::new(BINARY);
        self.deployment().apply(command.args(args));
        let Output { status, stdout, stderr } =
            tokio::process::Command::from(command).output().await.unwrap();
        (status.success(), String::from_utf8([stdout, stderr].concat()).unwrap())
    }

    pub fn log(&self) -> String {
        self.bots
            .borrow()
            .iter()
            .map(|bot| bot.log())
            .collect::<String>()
            .split_off(self.earlier_log)
    }

    pub async fn wait_for_log(&self, text: &str) {
        eventually(text, async || self.log().contains(text)).await;
    }

    pub async fn sql(&self, statement: &str) {
        sqlx::raw_sql(AssertSqlSafe(statement)).execute(&self.db).await.unwrap();
    }

    /// `SELECT count(*) FROM <rest>`.
    pub async fn count(&self, rest: &str) -> i64 {
        let query = AssertSqlSafe(format!("SELECT count(*) FROM {rest}"));
        sqlx::query_scalar(query).fetch_one(&self.db).await.unwrap()
    }

    pub async fn wait_for_count(&self, rest: &str, expected: i64) {
        eventually(&format!("{expected} of {rest}"), async || self.count(rest).await == expected)
            .await;
    }

    /// Every row of every table, the job queue's included, with bytes shown as text.
    pub async fn all_rows(&self) -> String {
        let tables = "SELECT format('%I.%I', schemaname, tablename) FROM pg_tables
                      WHERE schemaname IN ('public', 'graphile_worker')";
        let mut transaction = self.db.begin().await.unwrap();
        sqlx::raw_sql("SET LOCAL bytea_output = 'escape'")
            .execute(&mut *transaction)
            .await
            .unwrap();
        let mut text = String::new();
        for table in
            sqlx::query_scalar::<_, String>(tables).fetch_all(&mut *transaction).await.unwrap()
        {
            let rows = sqlx::query_scalar::<_, String>(AssertSqlSafe(format!(
                "SELECT t::text FROM {table} t"
            )));
            for row in rows.fetch_all(&mut *transaction).await.unwrap() {
                text += &format!("{table} {row}\n");
            }
        }
        text
    }

    /// Waits until the work that is owed has been done.
    pub async fn settle(&self) {
        let owed = "(SELECT FROM servers s WHERE removed_at IS NULL AND (
                         sweep_after IS NOT NULL OR layout_changed_tick > layout_read_tick OR bulk_changes > 0
                         OR EXISTS (SELECT FROM backlog WHERE server_id = s.id)
                         OR EXISTS (SELECT FROM audit_logs WHERE server_id = s.id AND requests > 0))
                     UNION ALL SELECT FROM replies WHERE content IS NOT NULL AND NOT sent AND expires_at > now()
                     UNION ALL SELECT FROM log_entries WHERE NOT posted
                     UNION ALL SELECT FROM notices WHERE NOT dm_tried) owed";
        self.wait_for_count(owed, 0).await;
    }

    /// Settles after every gateway event so far has been handled. Events arrive in order, so it sends one more,
    /// in a server of its own, and waits for that one's effect. Then it waits for the other servers' lanes.
    pub async fn settle_events(&self) {
        if self.sentinel.get().is_none() {
            let server = self.server().await;
            server.map("unverified", "Sentinel").await;
            self.sentinel.set(server.id).unwrap();
        }
        let server = *self.sentinel.get().unwrap();
        let user = self.discord.add_member(server, "sample_sentinel");
        self.discord.wait_for_roles(server, user, &["Sentinel"]).await;
        eventually("the other events", async || {
            let log = self.log();
            log.rfind("handling events") <= log.rfind("all events are handled")
        })
        .await;
        self.settle().await;
    }

    /// Brings a job forward, as the passing of time would.
    pub async fn run_job(&self, key: &str, payload: &str) {
        let add = format!("graphile_worker.add_job('aetherpass', '{payload}', job_key => '{key}')");
        self.sql(&format!("SELECT FROM {add}")).await;
    }

    pub async fn run_upkeep(&self) {
        self.run_job("upkeep", r#"{"kind":"upkeep"}"#).await;
        self.wait_for_count("graphile_worker.jobs WHERE key = 'upkeep'", 0).await;
    }

    /// Makes the grants that match a SQL condition due.
    pub async fn make_due(&self, condition: &str) {
        self.sql(&format!("UPDATE grants SET next_check_at = now() WHERE {condition}")).await;
        for name in self.providers.iter().map(|provider| provider.kind().key()) {
            let payload = format!(r#"{{"kind":"recheck","provider":"{name}"}}"#);
            self.run_job(&format!("recheck:{name}"), &payload).await;
        }
    }

    /// Has each grant that matches a SQL condition checked once. No time passes.
    pub async fn recheck_where(&self, condition: &str) {
        let now = sqlx::query_scalar("SELECT clock_timestamp()").fetch_one(&self.db);
        let began: DateTime<Utc> = now.await.unwrap();
        let unchecked = format!("({condition}) AND checked_at < '{began}'");
        // A check that was under way already puts its grant off again, so ask until none is left.
        eventually("the re-check", async || {
            if self.count(&format!("grants WHERE {unchecked} AND next_check_at > now()")).await > 0
            {
                self.make_due(&format!("{unchecked} AND next_check_at > now()")).await;
            }
            self.count(&format!("grants WHERE {unchecked}")).await == 0
        })
        .await;
    }

    /// Re-checks, with the second look that a loss in a small group needs, and settles.
    pub async fn recheck_and_settle(&self) {
        self.recheck_with_second_look().await;
        self.settle().await;
    }

    /// Has the next re-check refresh, as two hours would.
    pub async fn age_access_tokens(&self) {
        self.providers.iter().for_each(Provider::expire_access_tokens);
        self.sql("UPDATE grants SET access_expires_at = now()").await;
    }

    pub async fn server(&self) -> Server<'_> {
        self.server_on_shard(0, 1).await
    }

    pub async fn server_on_shard(&self, shard: u32, of: u32) -> Server<'_> {
        Server::create(self, shard, of).await
    }
}

impl Drop for TestApp {
    fn drop(&mut self) {
        let log = self.log();
        if std::thread::panicking() {
            let lines: Vec<_> = log.lines().filter(|line| !line.contains("event_queue")).collect();
            eprintln!("--- the bot's log\n{}", lines[lines.len().saturating_sub(40)..].join("\n"));
            return eprintln!("--- violations: {:#?}", self.discord.violations());
        }
        assert_eq!(self.discord.violations(), Vec::<String>::new());
        for sign in ["panicked", "unreadable gateway event"] {
            assert_omits(&log, sign);
        }
        let of_providers = self.providers.iter().flat_map(Provider::secrets);
        let others = [self.discord.token(), TOKEN_KEY.into(), "/link/".into(), "/confirm/".into()];
        for secret in of_providers.chain(self.discord.interaction_tokens()).chain(others) {
            assert_omits(&log, &secret);
        }
        let surroundings = Surroundings {
            discord: self.discord.clone(),
            providers: self.providers.clone(),
            lodestone: self.lodestone.clone(),
            deployment: self.deployment(),
            data_dir: self.data_dir.take(),
        };
        if self.is_usual.get() && surroundings.are_undisturbed() {
            let bot = Rc::into_inner(self.bots.get_mut().remove(0)).unwrap();
            return spare_bots::give_back(bot, surroundings);
        }
        self.data_dir = surroundings.data_dir;
        if let Some(url) = self.reusable.take() {
            // A graceful stop would wait for the sandbox, which may run on this very thread.
            self.bots.borrow().iter().for_each(|bot| bot.kill_now());
            databases::give_back(url);
        }
    }
}
