//! Servers: their layout, settings and sweep.

pub mod api_keys;
pub mod blocks;
pub mod cards;
pub mod history;
pub mod lookup;
pub mod lost_shares;
pub mod panels;
pub mod proposals;
pub mod reach;
pub mod remembered;
pub mod role_choices;
pub mod role_creation;
pub mod roster;
pub mod rules;
pub mod shares;
pub mod stats;

use std::{ops::Deref, time::Duration};

use chrono::{DateTime, Utc};
use sqlx::{PgConnection, types::Json};

use super::{
    Db, Pool, Result, Tx,
    db::queue::Job,
    sync::{audit_log::Unread, backoffs},
};
use crate::domain::{
    Layout, Requirement, RoleId, Rule, ServerId, UserId,
    plan::{Policy, Settings},
    terms::Terms,
    welcome::WelcomeText,
};

pub struct Server {
    pub id: ServerId,
    pub policy: Policy,
    pub removed: bool,
    /// Other apps can read it through the API.
    pub has_api_key: bool,
    /// The layout has changed since it was read.
    pub stale: bool,
    /// How long its sync stays paused, after Discord failed for the whole server.
    pub wait: Duration,
    /// A sweep, or the work that one found, is under way.
    pub backfilling: bool,
    pub sweep: Option<Sweep>,
    /// Its log is yet to be told what came of a restore.
    pub restored: bool,
    /// Its audit log may have entries that matter, from here on.
    pub unread_audit_log: Option<Unread>,
    /// When this was loaded, by Postgres's clock.
    pub loaded_at: DateTime<Utc>,
}

#[derive(Clone, Copy)]
pub struct Sweep {
    pub after: UserId,
    started_at: DateTime<Utc>,
}

pub async fn load(db: &mut PgConnection, id: ServerId) -> Result<Option<Server>> {
    let row = sqlx::query!(
        r#"SELECT layout AS "layout: Json<Layout>", refused_roles, sweep_after, sweep_started_at,
                  removed_at IS NOT NULL AS "removed!", layout_changed_tick > layout_read_tick AS "stale!",
                  restore_hid IS NOT NULL AS "restored!", resume_at, clock_timestamp() AS "now!", bulk_changes, settings AS "settings: Json<Settings>",
               EXISTS (SELECT FROM api_keys WHERE server_id = $1) AS "has_api_key!",
                  read_to AS "read_to?", requests AS "requests?"
           FROM servers LEFT JOIN audit_logs ON server_id = id AND requests > 0 WHERE id = $1"#,
        id.0
    );
    let Some(row) = row.fetch_optional(&mut *db).await? else { return Ok(None) };
    let policy = Policy {
        rules: rules(db, id).await?,
        settings: row.settings.0,
        layout: row.layout.0,
        refused: row.refused_roles.into_iter().map(RoleId).collect(),
    };
    Ok(Some(Server {
        id,
        policy,
        removed: row.removed,
        restored: row.restored,
        has_api_key: row.has_api_key,
        stale: row.stale,
        wait: (row.resume_at - row.now).to_std().unwrap_or_default(),
        loaded_at: row.now,
        unread_audit_log: row
            .read_to
            .zip(row.requests)
            .map(|(after, requests)| Unread { after, requests }),
        backfilling: row.sweep_after.is_some() || row.bulk_changes > 0,
        sweep: row
            .sweep_after
            .map(|id| Sweep { after: id.into(), started_at: row.sweep_started_at }),
    }))
}

/// The server's rules, in the order in which their roles are given. One that cannot be read is an
/// error, since skipping it would take its role from everyone.
pub async fn rules(db: impl Db<'_>, server: ServerId) -> Result<Vec<Rule>> {
    let mut rules = sqlx::query!(
        r#"SELECT id, requirement AS "requirement: Json<Requirement>", role_id, trusted, made_at
           FROM rules WHERE server_id = $1"#,
        server.0
    )
    .map(|row| Rule {
        id: row.id,
        requirement: row.requirement.0,
        role: row.role_id.into(),
        trusted: row.trusted,
        made_at: row.made_at,
    })
    .fetch_all(db)
    .await?;
    rules.sort_by(|a, b| (a.requirement.order(), a.id).cmp(&(b.requirement.order(), b.id)));
    Rule::resolve_guests(&mut rules);
    Ok(rules)
}

/// A server whose rules and settings nobody else can change until the change ends.
pub struct LockedServer(Server);

impl Deref for LockedServer {
    type Target = Server;

    fn deref(&self) -> &Server {
        &self.0
    }
}

/// Loads the server, and keeps other changes to it waiting.
pub async fn lock(tx: &mut Tx, id: ServerId) -> Result<Option<LockedServer>> {
    sqlx::query!("SELECT FROM servers WHERE id = $1 FOR NO KEY UPDATE", id.0)
        .execute(tx.db())
        .await?;
    Ok(load(tx.db(), id).await?.map(LockedServer))
}

pub async fn name(db: impl Db<'_>, id: ServerId) -> Result<String> {
    sqlx::query_scalar!("SELECT name FROM servers WHERE id = $1", id.0).fetch_one(db).await
}

/// A place in the order of events, which every process shares.
#[derive(Clone, Copy)]
pub struct Tick(i64);

pub async fn tick(db: impl Db<'_>) -> Result<Tick> {
    sqlx::query_scalar!(r#"SELECT nextval('ticks') AS "tick!""#).fetch_one(db).await.map(Tick)
}

/// Stores a layout. `read_at` is when its REST read began. A layout from the gateway has none: it cannot vouch for
/// changes that were noted just before it. Returns false if a later read is already stored.
pub async fn store_layout(
    db: impl Db<'_>,
    id: ServerId,
    name: &str,
    layout: &Layout,
    read_at: Option<Tick>,
) -> Result<bool> {
    let stored = sqlx::query!(
        "INSERT INTO servers AS s (id, name, layout) VALUES ($1, $2, $3)
         ON CONFLICT (id) DO UPDATE
         SET name = $2, layout = $3, removed_at = NULL, seen_tick = coalesce($4, nextval('ticks')),
             layout_read_tick = coalesce($4, s.layout_read_tick)
         WHERE $4 IS NULL OR s.layout_read_tick <= $4",
        id.0,
        name,
        Json(layout) as _,
        read_at.map(|tick| tick.0),
    );
    Ok(stored.execute(db).await?.rows_affected() > 0)
}

/// Has the layout read again. That ends any pause, whose cause the change may have mended.
pub async fn note_layout_change(tx: &mut Tx, server: ServerId) -> Result<()> {
    sqlx::query!(
        "UPDATE servers SET layout_changed_tick = nextval('ticks'), resume_at = 'epoch' WHERE id = $1",
        server.0
    )
    .execute(tx.db())
    .await?;
    tx.run(Job::Sync { server });
    Ok(())
}

pub async fn store_settings(
    db: impl Db<'_>,
    server: &LockedServer,
    settings: &Settings,
) -> Result<()> {
    sqlx::query!(
        "UPDATE servers SET settings = $2, history_since = CASE WHEN history_days = 0 THEN clock_timestamp() ELSE history_since END
         WHERE id = $1",
        server.id.0,
        Json(settings) as _,
    )
    .execute(db)
    .await?;
    Ok(())
}

/// Records that the bot has left the server and ends its API keys, unless it has been invited back since `as_of`.
pub async fn mark_removed(db: impl Db<'_>, id: ServerId, as_of: Tick) -> Result<()> {
    sqlx::query!(
        "WITH removed AS (UPDATE servers SET removed_at = coalesce(removed_at, now()) WHERE id = $1 AND seen_tick < $2 RETURNING id)
         DELETE FROM api_keys WHERE server_id IN (SELECT id FROM removed)",
        id.0,
        as_of.0,
    )
    .execute(db)
    .await?;
    Ok(())
}

/// The servers of a shard that the bot believes it is in, other than those listed.
pub async fn missing_from(
    db: impl Db<'_>,
    shard: u32,
    shard_count: u32,
    listed: &[ServerId],
) -> Result<Vec<ServerId>> {
    let listed: Vec<i64> = listed.iter().map(|id| id.0).collect();
    let ids = sqlx::query_scalar!(
        r#"SELECT id AS "id!" FROM (
               SELECT id FROM servers WHERE removed_at IS NULL UNION SELECT server_id FROM admissions WHERE joined_at IS NOT NULL
           ) known WHERE (id >> 22) % $2 = $1 AND id <> ALL($3)"#,
        i64::from(shard),
        i64::from(shard_count.max(1)),
        &listed,
    );
    Ok(ids.fetch_all(db).await?.into_iter().map(ServerId).collect())
}

/// Pauses the server's sync, after Discord failed for all of it.
pub async fn pause(db: &Pool, id: ServerId, wait: Duration) -> Result<()> {
    let seconds = wait.as_secs_f64();
    sqlx::query!(
        "UPDATE servers SET resume_at = clock_timestamp() + make_interval(secs => $2) WHERE id = $1",
        id.0,
        seconds,
    )
    .execute(db)
    .await?;
    sqlx::query!(
        "UPDATE backlog SET failed_seconds = failed_seconds + $2 WHERE server_id = $1 AND erase",
        id.0,
        seconds,
    )
    .execute(db)
    .await?;
    Ok(())
}

pub async fn refuse_role(db: impl Db<'_>, id: ServerId, role: RoleId) -> Result<()> {
    sqlx::query!(
        "UPDATE servers SET refused_roles = array_append(refused_roles, $2) WHERE id = $1",
        id.0,
        role.0
    )
    .execute(db)
    .await?;
    Ok(())
}

/// Starts a sweep, or starts it over. Whatever was refused or undone gets another try, unless another change has its row
/// just now: waiting for that would break the order of locks.
pub async fn reset_sweep(db: &mut PgConnection, id: ServerId) -> Result<()> {
    sqlx::query!(
        "WITH forgiven AS (
             UPDATE nicknames SET refused = false WHERE server_id = $1 AND user_id IN (
                 SELECT user_id FROM nicknames WHERE server_id = $1 AND refused FOR NO KEY UPDATE SKIP LOCKED)
         )
         UPDATE servers SET sweep_after = 0, sweep_started_at = clock_timestamp(), refused_roles = '{}'
         WHERE id = $1",
        id.0
    )
    .execute(&mut *db)
    .await?;
    backoffs::end_pauses(db, id).await
}

pub async fn start_sweep(tx: &mut Tx, server: ServerId) -> Result<()> {
    tx.run(Job::Sync { server });
    reset_sweep(tx.db(), server).await
}

/// Moves the sweep on, or with `None` ends it. Does nothing if the sweep has been started over meanwhile.
pub async fn advance_sweep(
    db: impl Db<'_>,
    id: ServerId,
    sweep: Sweep,
    to: Option<UserId>,
) -> Result<()> {
    sqlx::query!(
        "UPDATE servers SET sweep_after = $3 WHERE id = $1 AND sweep_started_at = $2",
        id.0,
        sweep.started_at,
        to.map(|user| user.0),
    )
    .execute(db)
    .await?;
    Ok(())
}

/// How many servers are making bulk writes, and so share the global limit.
pub async fn count_backfilling(db: impl Db<'_>) -> Result<i64> {
    sqlx::query_scalar!(
        r#"SELECT count(*) AS "n!" FROM servers WHERE bulk_changes > 0 AND removed_at IS NULL"#
    )
    .fetch_one(db)
    .await
}

pub async fn count_bulk_changes(db: impl Db<'_>, id: ServerId, changes: usize) -> Result<()> {
    sqlx::query!(
        "UPDATE servers SET bulk_changes = bulk_changes + $2 WHERE id = $1",
        id.0,
        changes as i64
    )
    .execute(db)
    .await?;
    Ok(())
}

/// The bulk writes since the last call. An import's are counted together, when it has ended.
pub async fn take_bulk_changes(db: impl Db<'_>, id: ServerId) -> Result<Option<i64>> {
    sqlx::query_scalar!(
        "UPDATE servers new SET bulk_changes = 0 FROM servers old
         WHERE new.id = $1 AND old.id = $1 AND old.bulk_changes > 0
           AND NOT EXISTS (SELECT FROM imports WHERE server_id = $1 AND state = 'running')
         RETURNING old.bulk_changes",
        id.0
    )
    .fetch_optional(db)
    .await
}

impl Server {
    pub fn terms(&self) -> Terms {
        let settings = &self.policy.settings;
        let welcome = settings.welcome_channel.and(settings.welcome_text.as_ref());
        Terms {
            history_days: settings.history_days,
            has_api_key: self.has_api_key,
            nickname: settings.nickname.clone(),
            keeps_chosen_nicknames: settings.keep_chosen_nicknames,
            announces_character: welcome.is_some_and(WelcomeText::names_character),
        }
    }
}
