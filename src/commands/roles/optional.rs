//! `/roles optional`: lets members decline a role.

use serenity::all as raw;

use crate::{
    commands::{
        error::{CommandError, refusal},
        invocation::{Context, Invocation, answer},
        outlook::{self, Needs},
        settings::edit,
    },
    domain::{RoleId, authority::Act, plan::Policy},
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
        let language = invocation.language;
        let (mut change, server) = invocation.lock_server().await?;
        authorise(invocation, &server.policy, role, optional)?;
        let mut settings = server.policy.settings.clone();
        match optional {
            true => settings.optional_roles.insert(role),
            false => settings.optional_roles.remove(&role),
        };
        edit::store(invocation, &mut change, &server, settings).await?;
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
