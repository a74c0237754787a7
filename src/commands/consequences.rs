//! Counts what a policy, or a change to it, does to a server's members.

use std::time::{Duration, Instant};

use super::{error::CommandError, invocation::Invocation};
use crate::{
    domain::{
        Language, RoleId, UserId,
        plan::{Impact, Policy, Step},
    },
    roles::{forecast, member_pages},
    store::servers::Server,
    text::{about, role, say, some, user},
};

const MAX_ROLES_NAMED: usize = 10;
/// A change may start this much work without a question.
const LONG: Duration = Duration::from_secs(600);
const PROGRESS_EVERY: Duration = Duration::from_secs(3);

/// Where the members come from. Only Discord knows those who never used the bot, and roles that
/// others gave.
#[derive(Clone, Copy, PartialEq)]
pub enum Source {
    Discord,
    Store,
}

/// What a sync under `after` would do, less what it would do under `before`. In a large server the
/// reply shows how far the count is.
pub async fn count(
    invocation: &Invocation,
    source: Source,
    before: Option<&Policy>,
    after: &Policy,
) -> Result<Impact, CommandError> {
    invocation.take_turn().await?;
    let services = &invocation.services;
    let server = invocation.server_id()?;
    let mut impact = Impact::default();
    let mut from = UserId(0);
    let mut read = 0;
    let staff_roles = after.staff_roles();
    let asks_about_new_clears =
        before.is_some_and(|before| !after.clears().is_subset(&before.clears()));
    let mut shown_at: Option<Instant> = None;
    loop {
        let mut page = match source {
            Source::Discord => {
                member_pages::from_discord(services, &services.discord, server, from).await?
            }
            Source::Store => member_pages::from_store(services, server, from).await?,
        };
        for (member, state) in &mut page.members {
            let owed = before.map(|policy| policy.plan(member, state)).unwrap_or_default();
            if asks_about_new_clears {
                // The server is shown a clear only once it has a rule for it, so until then each is as good as unread.
                for character in state.characters.iter_mut().chain(&mut state.blocked) {
                    character.details.clears.state = None;
                }
            }
            let plan = after.plan(member, state);
            impact.add(&plan, &owed);
            let renames = plan
                .steps
                .iter()
                .any(|step| matches!(step, Step::Rename { .. }) && !owed.steps.contains(step));
            impact.chosen_nicknames += usize::from(renames && state.has_chosen_nickname(member));
            let lacking = plan.unknown.iter().filter(|(role, _)| !member.roles.contains(role));
            if let Some(doubt) =
                lacking.map(|(_, doubt)| *doubt).filter(|doubt| !doubt.is_private_clears()).max()
            {
                impact.undecided.entry(doubt).or_default().push(member.id);
            }
            for role in staff_roles
                .intersection(&member.roles)
                .filter(|role| !member.bot && after.judge(state).lacks_proof(**role))
            {
                impact.unproved.entry(*role).or_default().push(member.id);
            }
        }
        let Some(next) = page.next else { return Ok(impact) };
        from = next;
        read += page.members.len();
        drop(page);
        if shown_at.is_none_or(|at| at.elapsed() >= PROGRESS_EVERY) {
            invocation
                .show(say!(invocation.language, "counting-members", count = read).into())
                .await;
            shown_at = Some(Instant::now());
        }
    }
}

/// What changing the server's policy to this one would do.
pub async fn of_change(
    invocation: &Invocation,
    server: &Server,
    after: &Policy,
) -> Result<Impact, CommandError> {
    let before = &server.policy;
    let sees_members = invocation.services.application.members_intent;
    let is_new_for_unverified =
        |id: &RoleId| after.is_for_unverified(*id) && !before.is_for_unverified(*id);
    let concerns_anyone =
        after.settings.strict || after.mapped_roles().iter().any(is_new_for_unverified);
    // Only Discord knows the nicknames that members have chosen.
    if !((concerns_anyone || after.settings.may_replace_nicknames_of(&before.settings))
        && sees_members)
    {
        let impact = count(invocation, Source::Store, Some(before), after).await?;
        // Many may hold a new role already, which only Discord knows.
        if !(sees_members && is_long(invocation, server, &impact)) {
            return Ok(impact);
        }
    }
    count(invocation, Source::Discord, Some(before), after).await
}

fn is_long(invocation: &Invocation, server: &Server, impact: &Impact) -> bool {
    let services = &invocation.services;
    services.discord.windows(server.id).time_for(impact.work, forecast::is_fast(services, server))
        > LONG
}

/// Says how long the work takes, if that is long.
pub async fn long_work(
    invocation: &Invocation,
    server: &Server,
    impact: &Impact,
) -> Result<Option<String>, CommandError> {
    if !is_long(invocation, server, impact) {
        return Ok(None);
    }
    let language = invocation.language;
    let time = forecast::with_more(&invocation.services, server, impact.work).await?.time;
    Ok(Some(say!(
        language,
        "ask-long-work",
        count = impact.work.members,
        time = about(language, time)
    )))
}

/// Names those who hold a mapped staff role with no proof. Only Discord's list of members shows them.
pub async fn unproved_power(
    invocation: &Invocation,
    policy: &Policy,
) -> Result<Vec<String>, CommandError> {
    if policy.staff_roles().is_empty() || !invocation.services.application.members_intent {
        return Ok(Vec::new());
    }
    Ok(unproved(invocation.language, &count(invocation, Source::Discord, None, policy).await?))
}

pub fn unproved(language: Language, impact: &Impact) -> Vec<String> {
    let line = |(id, holders): (&RoleId, &Vec<UserId>)| {
        let members = some(language, holders.iter().copied().map(user), MAX_ROLES_NAMED);
        say!(language, "unproved-power", role = role(*id), members = members)
    };
    impact.unproved.iter().take(3).map(line).collect()
}

/// How many members would lose which roles.
pub fn losses(language: Language, impact: &Impact) -> String {
    let each = impact
        .by_role(|change| change.lose)
        .map(|(id, count)| say!(language, "ask-losses-role", role = role(id), count = count));
    say!(
        language,
        "ask-losses",
        count = impact.losers,
        roles = some(language, each, MAX_ROLES_NAMED)
    )
}
