//! `/roles remove`: one rule, or a whole family.

use super::family::{self, Scope};
use crate::{
    commands::{
        action::RoleFamily,
        complete,
        error::{Outcome, refusal},
        input,
        invocation::{Context, Invocation, answer},
        proposal::{propose, submit},
    },
    domain::proposal::{Edit, Proposal},
    store::servers::proposals::{Origin, Pending},
    text::say,
};

#[poise::command(slash_command)]
pub async fn remove(
    context: Context<'_>,
    #[autocomplete = "complete::rule"] rule: Option<String>,
    kind: Option<RoleFamily>,
    #[autocomplete = "complete::area"] within: Option<String>,
    #[autocomplete = "complete::company"]
    #[max_length = 200]
    company: Option<String>,
) -> anyhow::Result<()> {
    answer(context, async |invocation| match (rule, kind) {
        (Some(typed), None) if within.is_none() && company.is_none() => {
            let rule =
                input::rule(invocation.language, &invocation.fresh_server().await?.policy, &typed)?;
            propose(invocation, Edit::RemoveRule(rule.id)).await
        }
        (None, Some(kind)) => {
            let typed = family::scope_option(invocation, kind, within, company)?;
            remove_family(invocation, kind, typed.as_deref()).await
        }
        _ => Err(refusal(say!(invocation.language, "rules-rule-or-kind"))),
    })
    .await
}

async fn remove_family(invocation: &Invocation, kind: RoleFamily, typed: Option<&str>) -> Outcome {
    let scope = Scope::read(invocation, kind, typed).await?;
    let server = invocation.server().await?;
    let family = server.policy.rules.iter().filter(|rule| scope.has(kind, rule));
    let edits: Vec<_> = family.map(|rule| Edit::RemoveRule(rule.id)).collect();
    if edits.is_empty() {
        return Err(refusal(say!(invocation.language, "rules-no-such-family")));
    }
    submit(invocation, Pending::new(Proposal { edits }, Origin::FamilyRemoval)).await
}
