//! `/roles optional`: lets members decline a role.

use serenity::all as raw;

use crate::{
    commands::{
        error::{CommandError, refusal},
        invocation::{Context, Invocation, answer},
        outlook::{self, Needs},
    },
    domain::{RoleId, authority::Act, log_line::LogLine, plan::Policy},
    store::{outbox, servers},
    text::{self, say},
};

#[poise::command(slash_command)]
pub async fn optional(
    context: Context<'_>,
    role: raw::RoleId,
    enabled: Option<bool>,
) -> anyhow::Result<()> {
    let (role, optional) = (RoleId::from(role), enabled.unwrap_or(true));
    answer(context, async |invocation| {
        invocation.fresh_server().await?;
        let (language, by) = (invocation.language, invocation.user);
        let (mut change, server) = invocation.lock_server().await?;
        authorise(invocation, &server.policy, role, optional)?;
        let mut settings = server.policy.settings.clone();
        let is_changed = match optional {
            true => settings.optional_roles.insert(role),
            false => settings.optional_roles.remove(&role),
        };
        if is_changed {
            servers::store_settings(change.db(), &server, &settings).await?;
            servers::start_sweep(&mut change, server.id).await?;
            outbox::log_action(
                &mut change,
                server.id,
                by,
                &LogLine::RoleOptional { by, role, optional },
            )
            .await?;
        }
        change.commit().await?;
        let (done, promise) = match optional {
            true => (
                say!(language, "optional-on", role = text::role(role)),
                say!(language, "optional-on-effect"),
            ),
            false => (
                say!(language, "optional-off", role = text::role(role)),
                say!(language, "optional-off-effect"),
            ),
        };
        Ok(outlook::of_server(
            invocation,
            &server.policy,
            Needs::Roles([role].into()),
            done,
            promise,
        )
        .into())
    })
    .await
}

pub fn authorise(
    invocation: &Invocation,
    policy: &Policy,
    id: RoleId,
    optional: bool,
) -> Result<(), CommandError> {
    invocation.authorise(policy, &Act::ChangeRule(id))?;
    let (language, role) = (invocation.language, text::role(id));
    if optional && !policy.mapped_roles().contains(&id) {
        Err(refusal(say!(language, "optional-needs-rule", role = role)))
    } else if optional && !policy.can_be_optional(id) {
        Err(refusal(say!(language, "optional-is-door", role = role)))
    } else {
        Ok(())
    }
}
