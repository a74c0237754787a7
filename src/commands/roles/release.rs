//! The buttons that give back roles which staff had taken.

use std::collections::BTreeSet;

use crate::{
    commands::{
        action::Action,
        error::{CommandError, Outcome, refusal},
        invocation::Invocation,
        outlook::{self, Needs},
        reply::Reply,
    },
    domain::{
        RoleId, UserId,
        authority::Act,
        log_line::LogLine,
        plan::{MemberState, Policy},
    },
    roles::withholding,
    store::{
        Tx, UserTx, outbox,
        servers::Server,
        sync::{ledger, withheld},
    },
    text::{self, log, say, some},
};

pub async fn release(invocation: &Invocation, member: UserId, role: RoleId) -> Outcome {
    let server = invocation.fresh_server().await?;
    let mut tx = Tx::for_user(&invocation.services.db, member).await?;
    let roles = end_withholding(invocation, &mut tx, &server, member, Some(role)).await?;
    if roles.is_empty() {
        return Err(refusal(say!(invocation.language, "release-nothing")));
    }
    let line = LogLine::Released { by: invocation.user, member };
    outbox::log_action(&mut tx, server.id, member, &line).await?;
    tx.commit().await?;
    Ok(released(invocation, &server.policy, roles, &line))
}

pub async fn ask_to_release_all(invocation: &Invocation) -> Outcome {
    let language = invocation.language;
    let members = members_with_withheld_roles(invocation).await?;
    let names = some(language, members.iter().copied().map(text::user), 20);
    let question = say!(language, "release-ask-all", count = members.len(), members = names);
    Ok(Reply::from(question).asking(
        language,
        &say!(language, "button-release-all"),
        &Action::ReleaseAll,
    ))
}

pub async fn release_all(invocation: &Invocation) -> Outcome {
    let db = &invocation.services.db;
    let server = invocation.fresh_server().await?;
    let members = members_with_withheld_roles(invocation).await?;
    // Judged for everybody first, so that a refusal has changed nothing.
    for member in &members {
        let state = ledger::member_state(&mut *db.acquire().await?, server.id, *member).await?;
        let roles = roles_given_back(&server.policy, &state, None);
        invocation.authorise(&server.policy, &Act::Release(&roles))?;
    }
    let mut roles = BTreeSet::new();
    for member in &members {
        let mut tx = Tx::for_user(db, *member).await?;
        roles.extend(end_withholding(invocation, &mut tx, &server, *member, None).await?);
        tx.commit().await?;
    }
    let line = LogLine::ReleasedAll { by: invocation.user, members: members.len() };
    let mut tx = Tx::begin(db).await?;
    outbox::log_action(&mut tx, server.id, invocation.user, &line).await?;
    tx.commit().await?;
    Ok(released(invocation, &server.policy, roles, &line))
}

async fn members_with_withheld_roles(
    invocation: &Invocation,
) -> Result<BTreeSet<UserId>, CommandError> {
    let all = withheld::members(&invocation.services.db, invocation.server_id()?).await?;
    match all.is_empty() {
        true => Err(refusal(say!(invocation.language, "release-nothing"))),
        false => Ok(all),
    }
}

/// Ends the withholding of one role, or with `None` of all, if the caller may give what that releases.
/// Returns those roles.
async fn end_withholding(
    invocation: &Invocation,
    tx: &mut UserTx,
    server: &Server,
    member: UserId,
    only: Option<RoleId>,
) -> Result<BTreeSet<RoleId>, CommandError> {
    let state = ledger::member_state(tx.db(), server.id, member).await?;
    let roles = roles_given_back(&server.policy, &state, only);
    invocation.authorise(&server.policy, &Act::Release(&roles))?;
    let mut left = state.withheld.clone();
    left.retain(|role, _| only.is_some_and(|only| only != *role));
    withheld::store(tx, (server.id, member), &state.withheld, &left).await?;
    withholding::give_back(tx, server.id, member).await?;
    Ok(roles)
}

/// The end of a jail gives back every role that the member earns.
fn roles_given_back(
    policy: &Policy,
    state: &MemberState,
    only: Option<RoleId>,
) -> BTreeSet<RoleId> {
    let judge = policy.judge(state);
    let mut roles = BTreeSet::new();
    for (role, withheld) in &state.withheld {
        if only.is_some_and(|only| only != *role) {
            continue;
        }
        roles.insert(*role);
        if withheld.jail.is_some() {
            let earned = policy.rules.iter().filter(|rule| judge.test(rule).is_met());
            roles.extend(
                earned.map(|rule| rule.role).filter(|role| !state.withheld.contains_key(role)),
            );
        }
    }
    roles
}

fn released(
    invocation: &Invocation,
    policy: &Policy,
    roles: BTreeSet<RoleId>,
    line: &LogLine,
) -> Reply {
    let done = log::line(invocation.language, line, invocation.bot_name());
    let promise = say!(invocation.language, "outlook-updating");
    outlook::of_server(invocation, policy, Needs::Roles(roles), done, promise).into()
}
