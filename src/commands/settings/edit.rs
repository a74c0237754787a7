//! Changing a server's settings: who may, storing it and logging it.

use crate::{
    commands::{
        error::{CommandError, refusal},
        invocation::Invocation,
    },
    domain::{
        authority::Act,
        messages::LogLine,
        nickname::Template,
        plan::{Policy, Settings},
    },
    roles::removals,
    store::{db::queue::Job, outbox, servers},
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
    Ok(settings)
}

/// Authorises an edit against the roles as they are now, stores it and logs it. Returns the new policy.
pub async fn change(
    invocation: &Invocation,
    edit: impl FnOnce(&mut Settings),
) -> Result<Policy, CommandError> {
    invocation.fresh_server().await?;
    let (mut change, server) = invocation.lock_server().await?;
    let (id, policy) = (server.id, &server.policy);
    let settings = authorised(invocation, policy, edit)?;
    servers::store_settings(change.db(), &server, &settings).await?;
    let after = Policy { settings: settings.clone(), ..policy.clone() };
    removals::mark_uncounted(&mut change, id, policy, &after).await?;
    // Work that is waiting may be able to go on sooner now.
    change.run(Job::Sync { server: id });
    if settings.nickname.as_ref().is_some_and(Template::needs_lodestone) {
        change.run(Job::Lodestone);
    }
    if after.language() != policy.language() {
        change.run(Job::Panels { server: id });
    }
    if !settings.plans_like(&policy.settings) {
        servers::start_sweep(&mut change, id).await?;
    }
    // A change of log channel has been posted to both channels by now.
    let before = Settings { log_channel: settings.log_channel, ..policy.settings.clone() };
    let changes = before.changes(&settings);
    if !changes.is_empty() {
        let line = LogLine::SettingsChanged { by: invocation.user, changes };
        outbox::log_action(&mut change, id, invocation.user, &line).await?;
    }
    change.commit().await?;
    Ok(after)
}
