//! What a reply says will follow a change. It promises only what nothing stands in the way of.

use std::collections::BTreeSet;

use serenity::all::Permissions;

use super::{error::CommandError, invocation::Invocation};
use crate::{
    domain::{
        Character, Obstacle, RoleId, clock,
        messages::RoleReport,
        plan::{Member, Policy},
    },
    store::{servers, sync::ledger},
    text::{Audience, Card, Tone, escape, relative, role_report, roles::obstacle, say, sentences},
};

/// What the bot has to be able to do for a change to take effect.
pub enum Needs {
    Roles(BTreeSet<RoleId>),
    Nicknames,
    Bans,
}

/// What is in the way, each with its fix, and whether that leaves nothing that can be done.
pub fn hindrances(invocation: &Invocation, policy: &Policy, needs: &Needs) -> (Vec<String>, bool) {
    let language = invocation.language;
    let bot = invocation.bot_name();
    let layout = &policy.layout;
    let unless = |able: bool, why| ((!able).then_some(why).into_iter().collect::<Vec<_>>(), !able);
    match needs {
        Needs::Roles(roles) => {
            let found = roles.iter().filter_map(|id| {
                let cause = policy.obstacle_to_giving(*id).or(layout.obstacle_to_taking(*id));
                Some(obstacle(
                    language,
                    *id,
                    cause.filter(|cause| *cause != Obstacle::Deleted)?,
                    bot,
                ))
            });
            let mut all: Vec<_> = found.into_iter().collect();
            let is_total = all.len() == roles.len();
            all.dedup();
            (all, is_total)
        }
        Needs::Nicknames => unless(
            layout.bot_can(Permissions::MANAGE_NICKNAMES),
            say!(language, "cannot-rename", bot = escape(bot)),
        ),
        Needs::Bans => {
            unless(layout.bot_sees_bans(), say!(language, "cannot-see-bans", bot = escape(bot)))
        }
    }
}

pub fn timeout(invocation: &Invocation, policy: &Policy) -> Option<String> {
    let end = policy.layout.timeout_at(clock::now())?;
    let bot = escape(invocation.bot_name());
    Some(say!(invocation.language, "status-timed-out", when = relative(end), bot = bot))
}

/// For a change to the whole server: what was `done`, and the `promise` unless none of it can be kept.
pub fn of_server(
    invocation: &Invocation,
    policy: &Policy,
    needs: Needs,
    done: String,
    promise: String,
) -> Card {
    let (hindrances, is_total) = hindrances(invocation, policy, &needs);
    let goes_on =
        (!hindrances.is_empty()).then(|| say!(invocation.language, "outlook-once-mended"));
    Tone::Done
        .card(sentences([done].into_iter().chain((!is_total).then_some(promise))))
        .warnings(hindrances.into_iter().take(5))
        .lines(goes_on)
        .warnings(timeout(invocation, policy))
}

/// For a change that can give or take any mapped role.
pub fn of_all_roles(invocation: &Invocation, policy: &Policy, done: String) -> Card {
    let promise = say!(invocation.language, "outlook-updating");
    of_server(invocation, policy, Needs::Roles(policy.mapped_roles()), done, promise)
}

/// For a change to one member, with their plan as it was made before the change was committed.
pub fn of_member(
    invocation: &Invocation,
    policy: &Policy,
    card: Card,
    report: &RoleReport,
) -> Card {
    role_report::changes(card, invocation.language, report, Audience::Staff, invocation.bot_name())
        .warnings(timeout(invocation, policy))
}

/// A line for each server where the user would keep roles that the bot cannot take, if only the
/// characters stayed that `stays` picks.
pub async fn stuck_roles(
    invocation: &Invocation,
    stays: impl Fn(&Character) -> bool,
) -> Result<Vec<String>, CommandError> {
    let mut db = invocation.services.db.acquire().await?;
    let user = invocation.user;
    let mut lines = Vec::new();
    for id in ledger::servers_of(&mut *db, user).await? {
        let Some(server) = servers::load(&mut db, id).await? else { continue };
        let mut state = ledger::member_state(&mut db, id, user).await?;
        state.characters.retain(&stays);
        let plan = server.policy.plan(&Member::as_stored(user, &state), &state);
        let stuck =
            plan.removals.keys().filter(|role| server.removed || plan.hindered.contains_key(role));
        if let count @ 1.. = stuck.count() {
            let name = escape(&servers::name(&mut *db, id).await?);
            lines.push(say!(invocation.language, "outlook-stuck", count = count, server = name));
        }
    }
    lines.truncate(5);
    Ok(lines)
}
