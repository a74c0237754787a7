//! `/roles create`: makes and maps a whole family of roles.

use super::{
    company::look_up,
    creation::{self, Wanted},
    family::{self, Scope},
};
use crate::{
    commands::{
        action::RoleFamily,
        complete,
        error::{CommandError, Outcome},
        invocation::{Context, Invocation, answer},
        proposal::submit,
    },
    domain::Condition,
    store::servers::proposals::{Origin, Pending},
    text::say,
};

#[poise::command(slash_command)]
pub async fn create(
    context: Context<'_>,
    kind: RoleFamily,
    #[autocomplete = "complete::area"] within: Option<String>,
    #[autocomplete = "complete::company"]
    #[max_length = 200]
    company: Option<String>,
) -> anyhow::Result<()> {
    answer(context, async |invocation| {
        let typed = family::scope_option(invocation, kind, within, company)?;
        propose_family(invocation, kind, typed.as_deref()).await
    })
    .await
}

async fn propose_family(
    invocation: &Invocation,
    kind: RoleFamily,
    within: Option<&str>,
) -> Outcome {
    let conditions = conditions(invocation, kind, within).await?;
    let language = invocation.language;
    let policy = invocation.fresh_server().await?.policy;
    let is_rung = kind == RoleFamily::UltimateCounts;
    let wanted =
        |condition| Wanted { is_rung, ..Wanted::for_condition(policy.language(), condition) };
    let plan = creation::plan(invocation, &policy, conditions.into_iter().map(wanted).collect())?;

    let mut notes = plan.cautions;
    if let count @ 1.. = plan.already_mapped.len() {
        notes.push(say!(language, "create-already-mapped", count = count));
    }
    notes.extend(plan.unmappable.iter().map(|why| say!(language, "create-skipped", why = why)));
    submit(invocation, Pending::new(plan.proposal, Origin::FamilyCreation { notes })).await
}

async fn conditions(
    invocation: &Invocation,
    kind: RoleFamily,
    within: Option<&str>,
) -> Result<Vec<Condition>, CommandError> {
    if kind == RoleFamily::Ranks
        && let Some(typed) = within
    {
        let (company, ranks) = look_up(invocation, typed).await?;
        let condition = |rank| Condition::Company { company: company.clone(), rank: Some(rank) };
        return Ok(ranks.into_iter().map(condition).collect());
    }
    let scope = Scope::read(invocation, kind, within).await?;
    Ok([scope.places(kind), family::of_clears(kind)].concat())
}
