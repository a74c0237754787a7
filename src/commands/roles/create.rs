//! `/roles create`: makes and maps a whole family of roles.

use super::{
    company::look_up,
    create_wording as wording,
    creation::{self, Wanted},
    family::{self, Scope},
    sync::with_forecast,
};
use crate::{
    commands::{
        action::{Action, List, RoleFamily},
        complete,
        error::{CommandError, Outcome},
        invocation::{Context, Invocation, answer},
        reply::{Reply, digest},
    },
    domain::Condition,
    store::servers::role_creation::Lease,
    text::{Tone, say},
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
        create_page(invocation, kind, typed.as_deref(), 0).await
    })
    .await
}

pub async fn create_page(
    invocation: &Invocation,
    kind: RoleFamily,
    within: Option<&str>,
    page: usize,
) -> Outcome {
    let (language, Family { within, roles }) =
        (invocation.language, family(invocation, kind, within).await?);
    let server = invocation.fresh_server().await?;
    let plan = creation::plan(invocation, &server.policy, roles)?;
    let listing =
        wording::preview(language, &plan, creation::warnings(invocation, &server, &plan).await?);
    let reply = Reply::paged(language, listing, List::Create(kind, within.clone()), page);
    Ok(match plan.new.is_empty() && plan.reused.is_empty() {
        true => reply,
        false => {
            reply.asking(language, &say!(language, "button-create"), &Action::Create(kind, within))
        }
    })
}

struct Family {
    /// As a button holds it: the area, or the company's ID with a hash of the ranks that were previewed.
    within: Option<String>,
    roles: Vec<Wanted>,
}

async fn family(
    invocation: &Invocation,
    kind: RoleFamily,
    within: Option<&str>,
) -> Result<Family, CommandError> {
    let (within, conditions) = match (kind, within) {
        (RoleFamily::Ranks, Some(company)) => ranks(invocation, company).await?,
        _ => {
            let scope = Scope::read(invocation, kind, within).await?;
            (scope.as_text(), [scope.places(kind), family::of_clears(kind)].concat())
        }
    };
    let language = invocation.server().await?.policy.language();
    let mut roles =
        Vec::from_iter(conditions.into_iter().map(|it| Wanted::for_condition(language, it)));
    if kind == RoleFamily::UltimateCounts {
        roles.iter_mut().fold(None, |higher, it| {
            it.superseded_by = higher;
            Some(it.requirement.clone())
        });
    }
    Ok(Family { within, roles })
}

async fn ranks(
    invocation: &Invocation,
    typed: &str,
) -> Result<(Option<String>, Vec<Condition>), CommandError> {
    let (company, ranks) =
        look_up(invocation, typed.split_once(" #").map_or(typed, |(id, _)| id)).await?;
    let within = format!("{} #{}", company.id, digest(&ranks.join("\n")));
    let condition = |rank| Condition::Company { company: company.clone(), rank: Some(rank) };
    Ok((Some(within), ranks.into_iter().map(condition).collect()))
}

pub async fn create_now(
    invocation: &Invocation,
    kind: RoleFamily,
    within: Option<&str>,
) -> Outcome {
    let family = family(invocation, kind, within).await?;
    if family.within.as_deref() != within {
        return create_page(invocation, kind, within, 0).await;
    }
    let create = async |lease: &Lease| {
        creation::carry_out(invocation, lease, family.roles, "/roles create").await
    };
    let created = creation::with_lease(invocation, create).await?;
    let (is_whole, text) =
        (created.interruption.is_none(), wording::created(invocation.language, &created));
    let reply =
        with_forecast(invocation, if is_whole { Tone::Done } else { Tone::Warning }.card(text))
            .await?;
    Ok(if is_whole { reply } else { reply.with_retry() })
}
