//! `/refresh`: re-checks a member's grants and profiles ahead of their turn.

mod wording;

use std::time::Duration;

use self::wording::refreshed;
use super::{
    action::Action,
    error::not_now,
    invocation::{Context, Invocation, answer},
    reply::{Reply, button},
    watch::telling_the_wait,
};
use crate::{
    commands::{
        error::{CommandError, Outcome, refusal},
        outlook,
    },
    domain::{Character, clock, details::ProfileState, messages::RoleReport, plan::Policy},
    facts::lookups,
    polling::Poll,
    store::{
        Tx,
        db::queue::Job,
        lodestone::profiles,
        oauth::{grants, oauth_proofs, providers},
        proofs::{cooldowns, cooldowns::Cooldown},
        sync::ledger,
    },
    text::{Audience, from_time, lodestone::privacy_button, role_report, say},
};

const COOLDOWN: Duration = Duration::from_secs(30);
/// How long a provider is waited for.
const PATIENCE: Duration = Duration::from_secs(25);

#[poise::command(slash_command)]
pub async fn refresh(context: Context<'_>) -> anyhow::Result<()> {
    answer(context, run).await
}

async fn run(invocation: &Invocation) -> Outcome {
    let db = &invocation.services.db;
    let before = invocation.own_characters().await?;
    request(invocation, &before).await?;

    telling_the_wait(invocation, await_checks(invocation)).await?;
    let grants = grants::of_user(db, invocation.user).await?;
    let after = invocation.own_characters().await?;
    let proofs = oauth_proofs::of_user(db, invocation.user).await?;
    let profiles = match invocation.services.lodestone {
        Some(_) => profiles::states(db, invocation.user).await?,
        None => Vec::new(),
    };
    let card = refreshed(
        invocation.language,
        &before,
        &after,
        &proofs,
        &grants,
        &profiles,
        &invocation.services.providers,
    );
    let is_any_private = profiles
        .iter()
        .any(|(_, state)| matches!(state, Some(ProfileState::Private | ProfileState::Hidden)));
    let Some((policy, report)) = roles_here(invocation).await? else {
        return Ok(with_privacy_button(invocation, card.into(), is_any_private));
    };
    let language = invocation.language;
    let shows_none = !after.is_empty() && report.characters.is_empty() && report.blocked.is_empty();
    let due: Vec<_> = report.held.iter().chain(&report.coming).copied().collect();
    let card = card
        .lines(shows_none.then(|| say!(language, "refresh-all-hidden")))
        .lines(role_report::locked_out(language, &report))
        .field(say!(language, "progress-roles"), role_report::roles(language, &due));
    let card =
        role_report::obstacles(card, language, &report, Audience::Member, invocation.bot_name());
    let add = report
        .locked_out
        .is_some()
        .then(|| button(&say!(language, "button-add-character"), &Action::AddCharacter));
    let reply = Reply::from(card.warnings(outlook::timeout(invocation, &policy))).buttons(add);
    Ok(with_privacy_button(
        invocation,
        reply,
        is_any_private || report.doubts.iter().any(|doubt| doubt.is_privacy()),
    ))
}

fn with_privacy_button(invocation: &Invocation, reply: Reply, is_needed: bool) -> Reply {
    match is_needed {
        true => reply.buttons([privacy_button(invocation.language)]).with_retry(),
        false => reply,
    }
}

/// What becomes of the member's roles in this server. `None` in a DM, or if Discord does not answer.
async fn roles_here(invocation: &Invocation) -> Result<Option<(Policy, RoleReport)>, CommandError> {
    let Ok(id) = invocation.server_id() else { return Ok(None) };
    let Ok(Some(member)) = invocation.services.discord.member(id, invocation.user).await else {
        return Ok(None);
    };
    let policy = invocation.server().await?.policy;
    let state =
        ledger::member_state(&mut *invocation.services.db.acquire().await?, id, member.id).await?;
    let report = RoleReport::planned(&policy, &member, &state);
    Ok(Some((policy, report)))
}

async fn request(invocation: &Invocation, own: &[Character]) -> Result<(), CommandError> {
    let server = match invocation.server_id() {
        Ok(_) => Some(invocation.server().await?.id),
        Err(_) => None,
    };
    let mut tx = Tx::for_user(&invocation.services.db, invocation.user).await?;
    let grants = grants::of_user(tx.db(), invocation.user).await?;
    if own.is_empty() {
        return Err(refusal(say!(invocation.language, "no-characters")));
    }
    if let Some(until) =
        cooldowns::running_until(tx.db(), invocation.user, Cooldown::Refresh).await?
    {
        return Err(not_now(say!(
            invocation.language,
            "refresh-cooling-down",
            when = from_time(invocation.language, until)
        )));
    }
    cooldowns::start(tx.db(), invocation.user, Cooldown::Refresh, COOLDOWN).await?;
    grants::want_check(tx.db(), invocation.user).await?;
    if invocation.services.lodestone.is_some() {
        let ids: Vec<_> = own.iter().map(|character| character.id).collect();
        profiles::request(&mut tx, invocation.asker(), invocation.user, &ids).await?;
    }
    grants.iter().for_each(|grant| tx.run(Job::Recheck { provider: grant.provider }));
    server.into_iter().for_each(|server| tx.sync(server, invocation.user));
    Ok(tx.commit().await?)
}

/// Jobs do the asking, so that their rates cover this too.
async fn await_checks(invocation: &Invocation) -> Result<(), CommandError> {
    let poll = Poll::new(lookups::PATIENCE);
    while !invocation.services.shutdown.is_cancelled()
        && (poll.began.elapsed() < PATIENCE && any_coming(invocation).await?
            || is_being_read(invocation).await?)
        && poll.again().await
    {}
    Ok(())
}

/// Whether a check is still to come from a provider that is being asked at all.
async fn any_coming(invocation: &Invocation) -> Result<bool, CommandError> {
    let grants = grants::of_user(&invocation.services.db, invocation.user).await?;
    for grant in grants
        .iter()
        .filter(|g| g.is_waiting() && invocation.services.provider(g.provider).is_some())
    {
        let health = providers::health(&invocation.services.db, grant.provider).await?;
        if health.resume_at.is_none_or(|resume| resume < clock::now() + PATIENCE) {
            return Ok(true);
        }
    }
    Ok(false)
}

async fn is_being_read(invocation: &Invocation) -> Result<bool, CommandError> {
    let own = invocation.own_characters().await?;
    Ok(invocation.services.lodestone.is_some()
        && own.iter().any(|character| character.details.being_read))
}
