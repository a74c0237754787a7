//! Keeps a server's stored layout true, and acts on what a new one breaks or mends.

use std::collections::BTreeMap;

use crate::{
    discord,
    discord::RestClient,
    domain::{
        Layout, Obstacle, RoleId, Rule, ServerId, admission::Standing, clock, log_line::LogLine,
    },
    roles::Result,
    services::Services,
    store::{
        self, Tx,
        db::queue::{self, Job, Occasion},
        installation::admissions,
        outbox,
        servers::{self, Tick, rules},
        sync::{audit_log, withheld},
    },
};

const MISSING_ACCESS: u32 = 50001;

/// Reads the layout from Discord.
pub async fn read_layout(services: &Services, discord: &RestClient, id: ServerId) -> Result<()> {
    let began = servers::tick(&services.db).await?;
    let (name, layout) = discord.layout(id, services.application.bot).await?;
    let mut tx = Tx::begin(&services.db).await?;
    store_and_react(&mut tx, id, &name, &layout, Some(began)).await?;
    Ok(tx.commit().await?)
}

/// Stores a server that the gateway has announced, if it may use the bot. Events may have been missed, so its audit log is read
/// and it is swept.
pub async fn announced(
    services: &Services,
    id: ServerId,
    name: &str,
    layout: &Layout,
) -> store::Result<()> {
    let needs_approval = services.needs_approval && Some(layout.owner) != services.operator_id;
    let (standing, has_joined) =
        admissions::note_present(&services.db, id, name, layout.owner, needs_approval).await?;
    if has_joined {
        tracing::info!(server = %id, ?name, owner = %layout.owner, standing = standing.key(), "joined a server");
    }
    if standing != Standing::Allowed {
        return Ok(());
    }
    let mut tx = Tx::begin(&services.db).await?;
    store_and_react(&mut tx, id, name, layout, None).await?;
    servers::reset_sweep(tx.db(), id).await?;
    audit_log::request_read(tx.db(), id).await?;
    let at = clock::now() + services.discord.sweep_delay();
    queue::add(tx.db(), Job::Sync { server: id }, Occasion::Idle, Some(at)).await?;
    tx.commit().await
}

/// Asks Discord whether the bot is in the server. Only its own "no" starts the 30 days after which
/// the server's settings are deleted.
pub async fn check_presence(services: &Services, id: ServerId) -> Result<Presence> {
    let began = servers::tick(&services.db).await?;
    match services.discord.layout(id, services.application.bot).await {
        Ok((name, layout)) => {
            announced(services, id, &name, &layout).await?;
            Ok(Presence::There)
        }
        Err(discord::Error::UnknownServer | discord::Error::Refused(MISSING_ACCESS)) => {
            servers::mark_removed(&services.db, id, began).await?;
            admissions::note_absent(&services.db, id).await?;
            Ok(Presence::Gone)
        }
        Err(error) => Err(error.into()),
    }
}

#[derive(PartialEq)]
pub enum Presence {
    There,
    Gone,
}

/// Stores a layout, drops the rules of deleted roles, and reports or retries what it changes.
async fn store_and_react(
    tx: &mut Tx,
    id: ServerId,
    name: &str,
    layout: &Layout,
    read_at: Option<Tick>,
) -> store::Result<()> {
    let before = servers::lock(tx, id).await?;
    let stored = servers::store_layout(tx.db(), id, name, layout, read_at).await?;
    let Some(before) = before.filter(|_| stored) else { return Ok(()) };
    let old = &before.policy.layout;

    if old.timeout_ends != layout.timeout_ends && !before.wait.is_zero() {
        servers::note_layout_change(tx, id).await?;
    }
    if before.has_api_key {
        tx.run(Job::ApiKeys { server: id });
    }
    if old.locale != layout.locale {
        tx.run(Job::Panels { server: id });
    }
    let worth_a_retry = before.stale && !before.policy.refused.is_empty();
    let mut sweep = before.removed || worth_a_retry || layout.removes_an_obstacle_of(old);
    if old.bot_sees_audit_log() != layout.bot_sees_audit_log() {
        // Members were compared with their last seen roles until now, or are from now on.
        audit_log::skip(tx.db(), id).await?;
        sweep = true;
    }
    if read_at.is_some() {
        sweep |= withheld::end_deleted_jails(tx.db(), id, layout.roles.keys()).await?;
    }
    let mut deleted = BTreeMap::<RoleId, Vec<Rule>>::new();
    let mut new_obstacles = BTreeMap::new();
    for rule in &before.policy.rules {
        // Those who have it by a vouch lose or gain it.
        sweep |= old.is_staff_role(rule.role) != layout.is_staff_role(rule.role);
        match layout.obstacle_to_rule(rule) {
            Some(Obstacle::Deleted) => deleted.entry(rule.role).or_default().push(rule.clone()),
            Some(obstacle) if old.obstacle_to_rule(rule) != Some(obstacle) => {
                new_obstacles.insert(rule.role, obstacle);
            }
            Some(_) | None => {}
        }
    }
    for (role, obstacle) in new_obstacles {
        tracing::warn!(server = %id, %role, ?obstacle, "a rule cannot be followed");
        outbox::report_problem(tx, id, &LogLine::Obstacle { role, obstacle }).await?;
    }
    // A gateway payload may be older than a rule. Only a read made since can drop it.
    if !deleted.is_empty() && read_at.is_none() {
        servers::note_layout_change(tx, id).await?;
        deleted.clear();
    }
    for (role, dropped) in deleted {
        rules::remove(tx, &before, &dropped).await?;
        let role_name = old.roles.get(&role).map(|role| role.name.clone());
        let line = match &dropped[..] {
            [only] => LogLine::RuleDropped { role_name, requirement: only.requirement.clone() },
            all => LogLine::RulesDropped { role_name, count: all.len() },
        };
        outbox::report_problem(tx, id, &line).await?;
        sweep = true;
    }
    if sweep {
        servers::start_sweep(tx, id).await?;
    }
    Ok(())
}
