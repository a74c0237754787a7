//! Running bots, handed from one test to the next. Starting one, and having Postgres plan its statements on new
//! connections, costs more than most tests do.

use std::{
    collections::VecDeque,
    sync::{LazyLock, Mutex},
    time::Duration,
};

use sqlx::PgPool;
use tokio::runtime::{Builder, Runtime};

use super::*;

/// An idle bot still polls, so few are kept.
const MOST: usize = 8;

static SPARE: Mutex<VecDeque<(Bot, Surroundings)>> = Mutex::new(VecDeque::new());

/// A test's own runtime ends with it, so stand-ins that outlive it are served from here.
pub static RUNTIME: LazyLock<Runtime> =
    LazyLock::new(|| Builder::new_multi_thread().enable_all().build().unwrap());

/// What a bot talks to.
pub struct Surroundings {
    pub discord: Discord,
    pub providers: Vec<Provider>,
    pub lodestone: Option<Lodestone>,
    pub deployment: Deployment,
    pub data_dir: Option<tempfile::TempDir>,
}

const IS_BUSY: &str = "
    SELECT EXISTS (SELECT FROM graphile_worker.jobs WHERE run_at <= now())
        OR EXISTS (SELECT FROM pg_locks JOIN pg_database ON oid = database
                   WHERE datname = current_database() AND locktype = 'advisory')";

/// Leaves the database as a bot that has just started does.
const START_OVER: &str = "
    DO $$ DECLARE name text; provider_ids text[] := ARRAY(SELECT id FROM providers); BEGIN
        FOR name IN SELECT tablename FROM pg_tables
                    WHERE schemaname = 'public' AND tablename NOT IN ('_sqlx_migrations', 'key_check', 'installation', 'clock')
        LOOP EXECUTE format('DELETE FROM %I', name); END LOOP;
        INSERT INTO providers (id) SELECT unnest(provider_ids);
    END $$;
    DELETE FROM graphile_worker._private_jobs WHERE key !~ '^(upkeep|lodestone|recheck:[a-z_]+):later$';
    UPDATE graphile_worker._private_jobs SET run_at = now() + interval '1 minute'";

impl Surroundings {
    /// A bot that has met a fault may remember it, as a pause or a limit.
    pub fn are_undisturbed(&self) -> bool {
        let others = self.providers.iter().map(Provider::traffic);
        let mut all = others.chain(self.lodestone.iter().map(Lodestone::traffic));
        self.discord.traffic().is_undisturbed() && all.all(Traffic::is_undisturbed)
    }

    /// Forgets all that the last test did. False if the bot is still at work on it.
    pub async fn start_over(&self, db: &PgPool) -> bool {
        for _ in 0..10 {
            if !sqlx::query_scalar::<_, bool>(IS_BUSY).fetch_one(db).await.unwrap() {
                let emptied = sqlx::raw_sql(START_OVER).execute(db).await;
                self.discord.start_over();
                self.providers.iter().for_each(Provider::start_over);
                self.lodestone.iter().for_each(Lodestone::start_over);
                return emptied.is_ok();
            }
            tokio::time::sleep(Duration::from_millis(100)).await;
        }
        false
    }
}

pub fn take(kinds: &[Kind], has_lodestone: bool) -> Option<(Bot, Surroundings)> {
    let mut spare = SPARE.lock().unwrap();
    let at = spare.iter().position(|(_, around)| {
        around.providers.iter().map(Provider::kind).eq(kinds.iter().copied())
            && around.lodestone.is_some() == has_lodestone
    })?;
    spare.remove(at)
}

pub fn give_back(bot: Bot, surroundings: Surroundings) {
    let mut spare = SPARE.lock().unwrap();
    spare.push_back((bot, surroundings));
    if spare.len() > MOST {
        let (bot, surroundings) = spare.pop_front().unwrap();
        end(&bot, &surroundings);
    }
}

pub fn end(bot: &Bot, surroundings: &Surroundings) {
    bot.kill_now();
    databases::give_back(surroundings.deployment.get("database.url").to_owned());
}
