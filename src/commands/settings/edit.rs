//! Changing a server's settings: who may, storing it and logging it.

use crate::{
    commands::{
        error::{CommandError, refusal},
        invocation::Invocation,
    },
    domain::{
        authority::Act,
        log_line::LogLine,
        nickname::Template,
        plan::{Policy, Setting, Settings},
    },
    store::{
        Change,
        db::queue::Job,
        outbox, servers,
        servers::{LockedServer, blocks, history},
        sync::backlog::Urgency,
    },
    text::{self, say},
};

/// The server's settings with the edit made, if the caller may make it.
pub fn authorised(
    invocation: &Invocation,
    policy: &Policy,
    edit: impl FnOnce(&mut Settings),
) -> Result<Settings, CommandError> {
    let mut settings = policy.settings.clone();
    edit(&mut settings);
    invocation.authorise(policy, &Act::ChangeSettings(&settings))?;
    // Checked with the server locked, since a rule for the role may be on its way.
    let new_exempt = settings.exempt_role.filter(|role| policy.settings.exempt_role != Some(*role));
    if new_exempt
        .is_some_and(|role| role == policy.layout.everyone || policy.mapped_roles().contains(&role))
    {
        return Err(refusal(say!(invocation.language, "bad-exempt-role")));
    }
    let new_access = settings.access_role.filter(|role| policy.settings.access_role != Some(*role));
    if let Some(id) = new_access.filter(|role| !policy.mapped_roles().contains(role)) {
        return Err(refusal(say!(invocation.language, "access-needs-rule", role = text::role(id))));
    }
    if let Some(id) = new_access.filter(|role| policy.is_optional(*role)) {
        return Err(refusal(say!(
            invocation.language,
            "access-is-optional",
            role = text::role(id)
        )));
    }
    Ok(settings)
}

/// Authorises an edit against the roles as they are now, stores it and logs it. Returns the new policy.
pub async fn change(
    invocation: &Invocation,
    edit: impl FnOnce(&mut Settings),
) -> Result<Policy, CommandError> {
    invocation.fresh_server().await?;
    let (mut change, server) = invocation.lock_server().await?;
    let settings = authorised(invocation, &server.policy, edit)?;
    let after = store(invocation, &mut change, &server, settings).await?;
    change.commit().await?;
    Ok(after)
}

/// Stores and logs settings that have been authorised, and starts the work that they cause.
pub async fn store(
    invocation: &Invocation,
    change: &mut Change,
    server: &LockedServer,
    settings: Settings,
) -> Result<Policy, CommandError> {
    let (id, policy) = (server.id, &server.policy);
    servers::store_settings(change.db(), server, &settings).await?;
    let after = Policy { settings: settings.clone(), ..policy.clone() };
    // Work that is waiting may be able to go on sooner now.
    change.run(Job::Sync { server: id });
    if settings.nickname.as_ref().is_some_and(Template::needs_lodestone) {
        change.run(Job::Lodestone);
    }
    if after.language() != policy.language() {
        change.run(Job::Panels { server: id });
    }
    let changes_optional =
        policy.mapped_roles().iter().any(|it| after.is_optional(*it) != policy.is_optional(*it));
    if changes_optional || !settings.plans_like(&policy.settings) {
        servers::start_sweep(change, id).await?;
    }
    // A change of log channel has been posted to both channels by now.
    let (moved, others): (Vec<_>, Vec<_>) = policy
        .settings
        .changes(&settings)
        .into_iter()
        .partition(|(it, _)| matches!(it, Setting::LogChannel(_)));
    let line = |changes: Vec<_>| {
        (!changes.is_empty()).then_some(LogLine::SettingsChanged { by: invocation.user, changes })
    };
    if let Some(line) = line(moved) {
        history::add(change.db(), id, &line).await?;
    }
    if let Some(line) = line(others) {
        outbox::log_action(change, id, invocation.user, &line).await?;
    }
    for &role in settings.optional_roles.symmetric_difference(&policy.settings.optional_roles) {
        let line = LogLine::RoleOptional {
            by: invocation.user,
            role,
            optional: settings.optional_roles.contains(&role),
        };
        outbox::log_action(change, id, invocation.user, &line).await?;
    }
    if settings.block_reach != policy.settings.block_reach {
        // A sweep passes over whoever has no role to lose, and only a sync finds out whether they are spared.
        blocks::reachable(change.db(), id)
            .await?
            .into_iter()
            .for_each(|user| change.sync_as(id, user, Urgency::Repair));
    }
    Ok(after)
}
