//! Plans for a whole server, a page of members at a time. Sweeps act on them, previews count them.

use std::collections::BTreeMap;

use crate::{
    discord::{MEMBER_PAGE, RestClient},
    domain::{
        RoleId, ServerId, UserId,
        plan::{Member, Plan, Policy, Step},
    },
    services::Services,
    store::ledger,
};

pub struct Page {
    /// Only members whose plan has something to do or to report.
    pub plans: Vec<(Member, Plan)>,
    /// Known here, but not in the list.
    pub departed: Vec<UserId>,
    pub next: Option<UserId>,
}

/// Needs the members intent.
pub async fn page(
    services: &Services,
    discord: &RestClient,
    server: ServerId,
    policy: &Policy,
    after: UserId,
) -> anyhow::Result<Page> {
    let members = discord.members(server, after).await?;
    let next = members.get(MEMBER_PAGE - 1..).and_then(<[_]>::last).map(|member| member.id);
    let range = UserId(after.0.saturating_add(1))..=next.unwrap_or(UserId(i64::MAX));
    let mut states =
        ledger::member_states(&mut *services.db.acquire().await?, server, range).await?;

    let planned = members.into_iter().map(|member| {
        let plan = policy.plan(&member, &states.remove(&member.id).unwrap_or_default());
        (member, plan)
    });
    let plans =
        planned.filter(|(_, plan)| !plan.is_settled() || !plan.hindered.is_empty()).collect();
    states.retain(|_, state| state.assumes_presence());
    Ok(Page { plans, departed: states.into_keys().collect(), next })
}

#[derive(Default)]
pub struct ChangeCounts {
    pub members: usize,
    pub roles: BTreeMap<RoleId, RoleCounts>,
    pub nicknames: usize,
}

#[derive(Default)]
pub struct RoleCounts {
    pub gain: usize,
    pub lose: usize,
    pub hindered: usize,
}

/// Counts the steps that a sync under this policy would take, of those that `counts` picks.
pub async fn count_changes(
    services: &Services,
    server: ServerId,
    policy: &Policy,
    counts: fn(&Step) -> bool,
) -> anyhow::Result<ChangeCounts> {
    let mut summary = ChangeCounts::default();
    let mut after = Some(UserId(0));
    while let Some(from) = after {
        let page = page(services, &services.discord, server, policy, from).await?;
        for (_, plan) in &page.plans {
            summary.members += usize::from(plan.steps.iter().any(counts));
            for step in plan.steps.iter().filter(|step| counts(step)) {
                match step.role() {
                    Some((role, true)) => summary.roles.entry(role).or_default().gain += 1,
                    Some((role, false)) => summary.roles.entry(role).or_default().lose += 1,
                    None => summary.nicknames += 1,
                }
            }
            for role in plan.hindered.keys() {
                summary.roles.entry(*role).or_default().hindered += 1;
            }
        }
        after = page.next;
    }
    Ok(summary)
}
