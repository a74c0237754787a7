//! `/refresh`: re-checks a member's grants and profiles ahead of their turn.

mod wording;

use std::time::Duration;

use self::wording::refreshed;
use super::{
    error::not_now,
    invocation::{Context, Invocation, answer},
    reply::Reply,
    watch::telling_the_wait,
};
use crate::{
    commands::{
        error::{CommandError, Outcome, refusal},
        outlook,
    },
    domain::{Character, clock, details::ProfileState, messages::RoleReport},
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
    text::{Audience, Card, lodestone::privacy_button, relative, role_report, say},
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
    let is_private = |state| matches!(state, Some(ProfileState::Private | ProfileState::Hidden));
    let (card, waits) = with_roles(invocation, card).await?;
    Ok(match waits || profiles.iter().any(|(_, state)| is_private(*state)) {
        true => Reply::from(card).buttons([privacy_button(invocation.language)]).with_retry(),
        false => card.into(),
    })
}

/// Adds what becomes of the member's roles in this server, unless Discord does not answer. Says too
/// whether any waits for a privacy setting.
async fn with_roles(invocation: &Invocation, card: Card) -> Result<(Card, bool), CommandError> {
    let Ok(id) = invocation.server_id() else { return Ok((card, false)) };
    let Ok(Some(member)) = invocation.services.discord.member(id, invocation.user).await else {
        return Ok((card, false));
    };
    let policy = invocation.server().await?.policy;
    let state =
        ledger::member_state(&mut *invocation.services.db.acquire().await?, id, member.id).await?;
    let report = RoleReport::planned(&policy, &member, &state);
    let due: Vec<_> = report.held.iter().chain(&report.coming).copied().collect();
    let card = card.field(
        say!(invocation.language, "progress-roles"),
        role_report::roles(invocation.language, &due),
    );
    let card = role_report::obstacles(
        card,
        invocation.language,
        &report,
        Audience::Member,
        invocation.bot_name(),
    );
    Ok((
        card.warnings(outlook::timeout(invocation, &policy)),
        report.doubts.iter().any(|doubt| doubt.is_privacy()),
    ))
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
            when = relative(until)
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
    Ok(invocation.services.lodestone.is_some() && own.iter().any(|it| it.details.being_read))
}
