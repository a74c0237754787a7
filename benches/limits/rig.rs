//! One bot with all that it talks to. Each case builds its own, Postgres cluster included.

use std::{
    collections::{BTreeMap, BTreeSet},
    process::Command,
    time::{Duration, Instant},
};

use aetherpass_sandbox::{
    Arg, Bot, Browser, Bucket, Consent, Deployment, Discord, DiscordOptions, Form, Interaction,
    Kind, Limit, Postgres, PostgresOptions, Provider, World,
};
use base64::prelude::*;
use serde_json::json;
use sqlx::{AssertSqlSafe, PgPool, postgres::PgPoolOptions};
use tokio::time::sleep;

use crate::report::Report;

pub const TOKEN_KEY: [u8; 32] = *b"sample-key-sample-key-sample-key";
pub const PROVIDER: Kind = Kind::CentralArchives;
pub const VERIFIED: &str = "Verified";
/// The bot's default `database.max_connections`.
pub const POOL_SIZE: u32 = 10;
/// Only keeps a broken run from hanging.
const PATIENCE: Duration = Duration::from_secs(900);

pub struct Rig {
    // First, so that the bot stops before what it talks to.
    bot: Option<Bot>,
    pub discord: Discord,
    pub provider: Provider,
    pub db: PgPool,
    pub deployment: Deployment,
    browser: Browser,
    postgres: Option<Postgres>,
}

/// A server with a verified rule and one for each world and datacenter: three roles per member.
pub struct Server {
    pub id: u64,
    pub owner: u64,
    roles: BTreeMap<String, u64>,
}

impl Server {
    pub fn role(&self, name: &str) -> u64 {
        self.roles[name]
    }

    /// In ascending order.
    pub fn roles_for(&self, world: &World) -> Vec<u64> {
        let mut roles = [VERIFIED, &world.name, &world.datacenter].map(|name| self.role(name));
        roles.sort_unstable();
        roles.into()
    }
}

/// A member who is looking at the confirm page.
pub struct Applicant {
    pub user: u64,
    /// Their `/verify`.
    pub asked: Interaction,
    form: Form,
}

#[derive(Clone, Copy)]
pub struct Confirmation {
    pub user: u64,
    pub sent: Instant,
}

/// Where members play unless a case says otherwise.
pub fn home() -> World {
    "Balmung".into()
}

impl Rig {
    /// Everything but the bot, which keeps its defaults except that no re-check comes due unasked.
    pub async fn new(report: &mut Report) -> Self {
        let postgres =
            Postgres::start(PostgresOptions { durable: true, ..Default::default() }).await;
        let url = postgres.create_database().await;
        let (discord, provider) = (Discord::start().await, Provider::start(PROVIDER).await);
        let mut deployment = Deployment::new(&discord, std::slice::from_ref(&provider));
        deployment.set("database.url", &url).set("token_key", BASE64_STANDARD.encode(TOKEN_KEY));
        deployment.set("recheck.interval", "3000d");
        let db = PgPoolOptions::new().max_connections(2).connect(&url).await.unwrap();

        let about = "SELECT format('Postgres %s, with fsync %s and shared_buffers %s.',
                         current_setting('server_version'), current_setting('fsync'),
                         current_setting('shared_buffers'))";
        report.condition(sqlx::query_scalar(about).fetch_one(&db).await.unwrap());
        report.condition(format!(
            "Discord: a round trip of {:?}, and fixed windows that open with their first request. \
             Each server has {} role writes, {} member edits, {} member reads and {} pages of \
             members. The global limit is {}, and the bot has its default share of it.",
            DiscordOptions::default().round_trip,
            describe(Bucket::MemberRoles.observed()),
            describe(Bucket::MemberEdit.observed()),
            describe(Bucket::MemberRead.observed()),
            describe(Bucket::MemberList.observed()),
            describe(Limit::GLOBAL),
        ));
        let browser = Browser::new();
        Self { bot: None, discord, provider, db, deployment, browser, postgres: Some(postgres) }
    }

    /// For a bot that brings its own database. `db` is of no use after this.
    pub fn without_postgres(mut self) -> Self {
        self.postgres.take();
        self.deployment.unset("database.url");
        self
    }

    /// Runs a command as the server's owner.
    pub fn command(&self, server: &Server, line: &str, args: &[(&str, Arg)]) -> Interaction {
        self.discord.command(server.id, server.owner, line, args)
    }

    /// Runs a command, and says yes if it asks.
    pub async fn go_ahead(&self, server: &Server, line: &str, args: &[(&str, Arg)]) {
        let asked = self.command(server, line, args);
        let reply = asked.wait_for(|reply| !reply.contains("going through the members")).await;
        if !reply.buttons.is_empty() {
            asked.press(0).reply().await;
        }
    }

    /// Starts the bot in `count` new servers, which have rules and no members yet.
    pub async fn open(&mut self, count: usize) -> Vec<Server> {
        let mut rules = BTreeSet::from([("verified", String::new())]);
        for world in World::well_known() {
            rules.extend([("world", world.name), ("datacenter", world.datacenter)]);
        }
        let (mut servers, mut rows) = (Vec::new(), Vec::new());
        for _ in 0..count {
            let Server { id, owner, mut roles } = self.add_server();
            for (kind, value) in &rules {
                let name = if value.is_empty() { VERIFIED } else { value };
                let role = self.discord.add_role(id, name);
                roles.insert(name.to_owned(), role);
                let conditions =
                    if value.is_empty() { json!([]) } else { json!([{ *kind: value }]) };
                rows.push(format!("({id}, '{}', {role})", json!({ "character": conditions })));
            }
            servers.push(Server { id, owner, roles });
        }
        self.start().await;
        self.until("the servers", async || self.count("servers").await == count).await;
        self.settle().await;
        let rows = rows.join(",");
        self.sql(&format!("INSERT INTO rules (server_id, requirement, role_id) VALUES {rows}"))
            .await;
        servers
    }

    /// A server with no roles and no rules.
    pub fn add_server(&self) -> Server {
        let owner = self.discord.add_user("sample_owner");
        Server { id: self.discord.add_guild("Sample Server", owner), owner, roles: BTreeMap::new() }
    }

    pub async fn start(&mut self) {
        let bot = self.deployment.spawn(&mut Command::new(env!("CARGO_BIN_EXE_aetherpass")));
        self.bot.insert(bot).ready().await;
    }

    /// Stops the bot, and checks that it broke none of Discord's rules.
    pub async fn stop(&mut self) {
        assert!(self.bot().stop().await.success(), "the bot did not stop cleanly");
        assert!(!self.bot().log().contains("panicked"), "the bot panicked");
        // A late acknowledgement is a time, and so is reported instead.
        let mut violations = self.discord.violations();
        violations.retain(|violation| !violation.contains("was acknowledged after"));
        assert_eq!(violations, Vec::<String>::new());
        assert_eq!(self.provider.refresh_tokens_reused(), 0, "a refresh token was spent twice");
        for line in self.bot().log().lines().filter(|line| is_trouble(line)).take(5) {
            eprintln!("  the bot logged: {line}");
        }
    }

    pub fn url(&self, path: &str) -> String {
        format!("{}{path}", self.bot().url())
    }

    pub fn bot(&self) -> &Bot {
        self.bot.as_ref().expect("a bot that was started")
    }

    pub async fn sql(&self, statement: &str) {
        sqlx::raw_sql(AssertSqlSafe(statement)).execute(&self.db).await.unwrap();
    }

    /// `SELECT count(*) FROM <rest>`.
    pub async fn count(&self, rest: &str) -> usize {
        let query = sqlx::query_scalar(AssertSqlSafe(format!("SELECT count(*) FROM {rest}")));
        let count: i64 = query.fetch_one(&self.db).await.unwrap();
        count as usize
    }

    pub async fn until(&self, what: &str, mut holds: impl AsyncFnMut() -> bool) {
        let began = Instant::now();
        while !holds().await {
            assert!(self.bot().status().is_none(), "the bot exited before {what}");
            assert!(began.elapsed() < PATIENCE, "waited {PATIENCE:?} for {what}");
            sleep(Duration::from_millis(10)).await;
        }
    }

    /// Waits until no work is owed, twice over: the bot looks at the echoes of its own writes
    /// after a pause, and any request that they cause must be counted too.
    pub async fn settle(&self) {
        let owed = "(SELECT FROM servers WHERE sweep_after IS NOT NULL
                         OR layout_changed_tick > layout_read_tick OR bulk_changes > 0
                     UNION ALL SELECT FROM backlog
                     UNION ALL SELECT FROM replies WHERE content IS NOT NULL AND NOT sent
                     UNION ALL SELECT FROM notices WHERE NOT dm_tried LIMIT 1) owed";
        for _ in 0..2 {
            let idle = async || {
                sleep(Duration::from_millis(600)).await;
                self.count(owed).await == 0
            };
            self.until("the work that is owed", idle).await;
        }
    }

    /// Runs the re-check job now, as the passing of time would.
    pub async fn wake_rechecks(&self) {
        let name = PROVIDER.key();
        self.sql(&format!(
            r#"SELECT FROM graphile_worker.add_job('aetherpass',
                   '{{"kind":"recheck","provider":"{name}"}}', job_key => 'recheck:{name}')"#
        ))
        .await;
    }

    pub async fn until_rechecked(&self) {
        let due = format!(
            "(SELECT min(next_check_at) FROM grants WHERE provider = '{}') g WHERE min <= now()",
            PROVIDER.key()
        );
        self.until("the re-checks", async || self.count(&due).await == 0).await;
    }

    /// Takes a new member through `/verify` and the provider, up to the confirm page.
    pub async fn applicant(&self, server: &Server) -> Applicant {
        let user = self.discord.add_members_silently(server.id, 1, &[])[0];
        let account = self.provider.add_account("sample_account");
        self.provider.add_sample_character(account, home());
        let asked = self.discord.command(server.id, user, "verify", &[]);
        let link = asked.reply().await.links().first().expect("a link in the reply").to_string();
        let form = self.browser.consent(&link, &Consent::account(account)).await.form();
        Applicant { user, asked, form }
    }

    pub async fn confirm(&self, applicant: &Applicant) -> Confirmation {
        let sent = Instant::now();
        let answer = self.browser.submit_once(&applicant.form).await;
        let page = match answer.location() {
            Some(next) => self.browser.open(&next).await,
            None => answer,
        };
        assert!(page.text().contains("You're verified"), "not verified: {page}");
        Confirmation { user: applicant.user, sent }
    }

    #[track_caller]
    pub fn assert_roles(&self, server: &Server, user: u64, roles: &[u64]) {
        let mut roles = roles.to_vec();
        roles.sort_unstable();
        assert_eq!(self.discord.member_role_ids(server.id, user), roles, "the roles of {user}");
    }
}

impl Drop for Rig {
    fn drop(&mut self) {
        if let Some(bot) = self.bot.as_ref().filter(|_| std::thread::panicking()) {
            let log = bot.log();
            let lines: Vec<_> = log.lines().collect();
            eprintln!("--- the bot's log\n{}", lines[lines.len().saturating_sub(30)..].join("\n"));
        }
    }
}

fn is_trouble(line: &str) -> bool {
    line.contains("WARN") || line.contains("ERROR")
}

fn describe(limit: Limit) -> String {
    format!("{} per {:?}", limit.requests, limit.window)
}
