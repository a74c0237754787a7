//! What a change of rules or settings would do to a server's members, before it is made.

use std::collections::{BTreeMap, BTreeSet};

use crate::{
    discord::MEMBER_PAGE,
    domain::{
        RoleId, ServerId, UserId,
        plan::{Member, MemberState, Policy, Step},
    },
    services::Services,
    store::ledger,
};

/// Members by role. Work that is owed already does not count.
#[derive(Default)]
pub struct Impact {
    pub gains: BTreeMap<RoleId, usize>,
    pub losses: BTreeMap<RoleId, usize>,
    /// Losses that only strict mode causes. They are not among the others.
    pub strict_losses: BTreeMap<RoleId, usize>,
    /// How many members have any of `losses`.
    pub losers: usize,
}

pub async fn of(
    services: &Services,
    server: ServerId,
    before: &Policy,
    after: &Policy,
) -> anyhow::Result<Impact> {
    // Otherwise only roles in the ledger can go, and Discord need not be asked.
    let takes_from_anyone = after.settings.strict
        || after
            .mapped_roles()
            .iter()
            .any(|id| after.is_for_unverified(*id) && !before.is_for_unverified(*id));
    let asks_discord = takes_from_anyone && services.application.members_intent;

    let (mut impact, mut from) = (Impact::default(), UserId(0));
    loop {
        let page = members(services, server, from, asks_discord).await?;
        page.iter().for_each(|(member, state)| impact.count(member, state, before, after));
        match page.get(MEMBER_PAGE - 1..).and_then(<[_]>::last) {
            Some((last, _)) => from = last.id,
            None => return Ok(impact),
        }
    }
}

/// One page of the members that Discord lists, or else of those that the database knows, with the
/// roles of their ledger.
async fn members(
    services: &Services,
    server: ServerId,
    after: UserId,
    asks_discord: bool,
) -> anyhow::Result<Vec<(Member, MemberState)>> {
    let listed = match asks_discord {
        true => services.discord.members(server, after).await?,
        false => ledger::known_members(&services.db, server, after, MEMBER_PAGE)
            .await?
            .into_iter()
            .map(without_roles)
            .collect(),
    };
    let Some((first, last)) = listed.first().zip(listed.last()) else { return Ok(Vec::new()) };
    let mut states =
        ledger::member_states(&mut *services.db.acquire().await?, server, first.id..=last.id)
            .await?;
    let with_state = |mut member: Member| {
        let state = states.remove(&member.id).unwrap_or_default();
        if !asks_discord {
            member.roles.clone_from(&state.ledger);
        }
        (member, state)
    };
    Ok(listed.into_iter().map(with_state).collect())
}

fn without_roles(id: UserId) -> Member {
    Member { id, roles: BTreeSet::new(), nickname: None, pending: false, bot: false }
}

impl Impact {
    fn count(&mut self, member: &Member, state: &MemberState, before: &Policy, after: &Policy) {
        let owed: Vec<_> = before.plan(member, state).steps.iter().map(Step::role).collect();
        let mut loses = false;
        for step in
            after.plan(member, state).steps.iter().filter(|step| !owed.contains(&step.role()))
        {
            let Some((role, gains)) = step.role() else { continue };
            let counts = match (gains, step.is_strict()) {
                (true, _) => &mut self.gains,
                (false, true) => &mut self.strict_losses,
                (false, false) => {
                    loses = true;
                    &mut self.losses
                }
            };
            *counts.entry(role).or_default() += 1;
        }
        self.losers += usize::from(loses);
    }
}
