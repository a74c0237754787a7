//! Carries out a proposal: first what can fail in Discord, and then all the rest in one transaction.

use super::{
    new_roles::{self, Made},
    preview::to_be_seen,
    review,
};
use crate::{
    commands::{
        error::{CommandError, not_now, refusal},
        invocation::Invocation,
        roles::{create_wording::interrupted, look_up},
        settings::log_channel,
    },
    domain::{
        Condition, Rule, UserId,
        log_line::LogLine,
        nickname::Template,
        plan::{Policy, Setting, Settings},
        proposal::{Effect, Proposal},
    },
    facts::Update,
    store::{
        Tx,
        db::queue::Job,
        lodestone::{companies, company_alerts, company_members},
        outbox,
        servers::{
            self, LockedServer, Server, history,
            proposals::{self, Origin, Pending},
            reach, role_choices,
            role_creation::Lease,
            rules,
        },
        sync::backlog::Urgency,
    },
    text::{say, sentences},
};

pub struct Applied {
    /// As it was under the lock.
    before: Policy,
    proposal: Proposal,
    pub made: Made,
}

impl Applied {
    pub fn effect(&self) -> Effect<'_> {
        self.proposal.effect_on(&self.before)
    }
}

/// `server` is as the admin's go-ahead found it, and `id` is that of the proposal, if it is stored.
pub async fn apply(
    invocation: &Invocation,
    id: Option<i64>,
    pending: &Pending,
    server: &Server,
) -> Result<Applied, CommandError> {
    let db = &invocation.services.db;
    let language = invocation.language;
    let origin = &pending.origin;
    let accepted = pending.proposal.effect_on(&server.policy);
    for company in &accepted.after.companies() - &accepted.before.companies() {
        // A list that has no rule is kept for an hour, and a proposal for longer.
        if companies::load(db, company).await?.is_none() {
            look_up(invocation, &company.to_string()).await?;
        }
    }
    let (proposal, made) = match accepted.roles_to_make().is_empty() {
        true => (pending.proposal.clone(), Made::default()),
        false => make_roles(invocation, id, pending).await?,
    };
    invocation.take_turn().await?;
    let is_set = |is_it: fn(&Setting) -> bool| accepted.settings_named().any(is_it);
    if is_set(|setting| matches!(setting, Setting::LogChannel(_))) {
        let log_channel = accepted.after.settings.log_channel;
        let moved = Settings { log_channel, ..server.policy.settings.clone() };
        log_channel::announce_change(invocation, server, &moved).await?;
    }
    let sets_history = is_set(|setting| matches!(setting, Setting::HistoryDays(_)));
    // Before as well, or more days would bring back what has expired and is still there.
    while sets_history && history::delete_expired(db, Some(server.id)).await? {}

    let leaving = accepted.departures().map_or(&[][..], |departures| &departures.characters);
    let mut tx = Tx::for_characters_in(db, leaving, None, &[server.id]).await?;
    let locked = servers::lock(&mut tx, server.id).await?;
    let locked = locked.ok_or_else(|| refusal(say!(language, "not-in-server")))?;
    let effect = review::allowed(invocation, &locked.policy, &proposal)?;
    if !effect.roles_to_make().is_empty()
        || !to_be_seen(origin, &effect).is_subset(&to_be_seen(origin, &accepted))
    {
        return Err(not_now(say!(language, "changed-meanwhile")));
    }
    tx.lock_companies(&effect.before.companies() | &effect.after.companies()).await?;
    if let Some(departures) = effect.departures() {
        let update = Update::begin(&mut tx, departures.characters.clone()).await?;
        if let Some(alert) = &departures.alert
            && !company_alerts::delete(tx.db(), alert).await?
        {
            return Err(refusal(say!(language, "alert-answered")));
        }
        company_members::end_in(&mut tx, server.id, departures.company.id, &departures.characters)
            .await?;
        update.finish(&mut tx).await?;
    }
    store_rules(invocation, &mut tx, &locked, &effect).await?;
    store_settings(&mut tx, &locked, &effect).await?;
    if effect.needs_a_sweep() {
        servers::start_sweep(&mut tx, server.id).await?;
    }
    log(&mut tx, &locked, invocation.user, origin, &effect).await?;
    tx.commit().await?;
    while sets_history && history::delete_expired(db, Some(server.id)).await? {}
    Ok(Applied { before: locked.policy.clone(), proposal, made })
}

/// Returns what can be carried out with the roles that were made.
async fn make_roles(
    invocation: &Invocation,
    id: Option<i64>,
    pending: &Pending,
) -> Result<(Proposal, Made), CommandError> {
    let language = invocation.language;
    invocation.end_turn();
    let mut proposal = pending.proposal.clone();
    let command = match pending.origin {
        Origin::File { .. } => "/settings import",
        Origin::Setup(_) => "/setup",
        _ => "/roles create",
    };
    let make =
        async |lease: &Lease| new_roles::make(invocation, lease, &mut proposal, command).await;
    let made = new_roles::with_lease(invocation, make).await?;
    if let Some(id) = id {
        let keep_ids = |stored: &mut Pending| stored.proposal.clone_from(&proposal);
        proposals::update(&invocation.services.db, invocation.server_id()?, id, keep_ids).await?;
    }
    match (&made.interruption, &pending.origin) {
        // A file's rules may depend on each other in any way, so it is all or nothing.
        (Some(cause), Origin::File { .. }) => Err(not_now(sentences([
            say!(language, "settings-import-stopped"),
            interrupted(language, cause, made.left.len()),
        ]))),
        _ => Ok((proposal.without_roles(&made.left), made)),
    }
}

/// New rules go in before old ones go, or a company's list would be forgotten in between.
async fn store_rules(
    invocation: &Invocation,
    tx: &mut Tx,
    server: &LockedServer,
    effect: &Effect<'_>,
) -> Result<(), CommandError> {
    for mut rule in effect.added.iter().cloned() {
        for condition in rule.requirement.conditions_mut() {
            if let Condition::Company { company, .. } = condition {
                // It may have been renamed or forgotten since the rule was proposed.
                let stored =
                    companies::load(tx.db(), company.id).await?.and_then(|stored| stored.company());
                *company =
                    stored.ok_or_else(|| refusal(say!(invocation.language, "map-expired")))?;
            }
        }
        rules::add(tx, server, &rule).await?;
    }
    if !effect.removed.is_empty() {
        rules::remove(tx, server, &effect.removed).await?;
    }
    let begun_or_ended = &effect.before.mapped_roles() ^ &effect.after.mapped_roles();
    Ok(role_choices::forget(tx.db(), server.id, &begun_or_ended).await?)
}

/// Also starts the work that they cause.
async fn store_settings(
    tx: &mut Tx,
    server: &LockedServer,
    effect: &Effect<'_>,
) -> Result<(), CommandError> {
    let id = server.id;
    let settings = &effect.after.settings;
    servers::store_settings(tx.db(), server, settings).await?;
    // Work that is waiting may be able to go on sooner now.
    tx.run(Job::Sync { server: id });
    if settings.nickname.as_ref().is_some_and(Template::needs_lodestone) {
        tx.run(Job::Lodestone);
    }
    if effect.after.language() != effect.before.language() {
        tx.run(Job::Panels { server: id });
    }
    if settings.block_reach != effect.before.settings.block_reach {
        // A sweep passes over whoever has no role to lose, and only a sync finds out whether they are spared.
        for user in reach::reachable(tx.db(), id).await? {
            tx.sync_as(id, user, Urgency::Repair);
        }
    }
    Ok(())
}

async fn log(
    tx: &mut Tx,
    server: &LockedServer,
    by: UserId,
    origin: &Origin,
    effect: &Effect<'_>,
) -> Result<(), CommandError> {
    let mut changes = effect.changed_settings();
    // A change of log channel has been posted to both channels by now.
    let moved: Vec<_> =
        changes.extract_if(.., |(from, _)| matches!(from, Setting::LogChannel(_))).collect();
    if !moved.is_empty() {
        history::add(tx.db(), server.id, &LogLine::SettingsChanged { by, changes: moved }).await?;
    }
    let mut lines = rule_lines(by, origin, effect);
    lines.extend((!changes.is_empty()).then_some(LogLine::SettingsChanged { by, changes }));
    let optional = effect.changed_optional_roles().into_iter();
    lines.extend(optional.map(|(role, by_default)| LogLine::RoleOptional {
        by,
        role,
        optional: by_default.is_some(),
        by_default,
    }));
    for line in lines {
        outbox::log_action(tx, server.id, by, &line).await?;
    }
    Ok(())
}

/// What the log says of the rules that changed, or of the memberships that ended.
pub fn rule_lines(by: UserId, origin: &Origin, effect: &Effect) -> Vec<LogLine> {
    if let Some(departures) = effect.departures() {
        return vec![LogLine::KeptRolesTaken { by, company: departures.company.clone() }];
    }
    let [added, removed] = [&effect.added, &effect.removed].map(|rules| Rule::for_log(rules));
    match (origin.clone(), &added[..], &removed[..]) {
        (_, [], []) => Vec::new(),
        (Origin::RankRenamed { company, from, to }, ..) => {
            vec![LogLine::RankRenamed { by, company, from, to }]
        }
        (_, [to], [from]) => vec![LogLine::RuleReplaced { by, from: from.clone(), to: to.clone() }],
        (_, _, []) => vec![LogLine::RulesAdded { by, rules: added }],
        (_, [], _) => vec![LogLine::RulesRemoved { by, rules: removed }],
        _ => vec![
            LogLine::RulesRemoved { by, rules: removed },
            LogLine::RulesAdded { by, rules: added },
        ],
    }
}
