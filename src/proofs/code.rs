//! Proof by a code in the character's Lodestone bio.

use std::{slice, time::Duration};

use chrono::{DateTime, Utc};
use futures_util::future::try_join_all;

use super::unlink;
use crate::{
    domain::{
        Character, CharacterQuery, LodestoneId, ServerId, UserId, clock,
        lookup::{Found, Unfound},
        messages::Notice,
        pages::{Asker, Need},
        plan::Departure,
        profile_code::ProfileCode,
    },
    facts::{self, lookups},
    roles::showing,
    services::Services,
    store::{
        self, Tx,
        db::queue::Next,
        lodestone::{achievements, page_reads, profiles},
        outbox::{self, ReplyTo},
        proofs::{self, profile_codes},
        servers::{
            lost_shares,
            shares::{self, Share},
        },
    },
};

/// How many times in [`profile_codes::LIFETIME`] one member may have the Lodestone asked.
pub const MAX_LOOKUPS: usize = 15;
/// The least time between two checks for one code.
const COOLDOWN: Duration = Duration::from_secs(10);

/// Why no code was given, or why a check proved nothing.
pub enum CodeProblem {
    Unfound(Unfound),
    Private(Character),
    NotThereYet(Character),
    Expired,
    CoolingDown,
    TooMany(DateTime<Utc>),
}

/// Finds the character and makes a code for it. That interaction's reply is edited once it is seen.
pub async fn begin(
    services: &Services,
    place @ (_, user): (ServerId, UserId),
    query: &CharacterQuery,
    reply: &ReplyTo,
) -> store::Result<Result<(Character, ProfileCode), CodeProblem>> {
    let character = match look_up(services, place, query).await? {
        Ok(found) => found.character,
        Err(problem) => return Ok(Err(problem)),
    };
    let mut tx = Tx::for_user(&services.db, user).await?;
    let code = ProfileCode::generate();
    profile_codes::add(&mut tx, place, character.id, &code, reply).await?;
    tx.commit().await?;
    Ok(Ok((character, code)))
}

/// Looks for the member's code now, and proves the character if it is there.
pub async fn check(
    services: &Services,
    place @ (server, user): (ServerId, UserId),
    id: LodestoneId,
) -> store::Result<Result<(), CodeProblem>> {
    let db = &services.db;
    if !profile_codes::has_open(db, place, id).await? {
        // The bot may have seen it by itself. That is no reason to show what has been hidden since.
        let is_here = |share: &Share| {
            (share.server, share.user) == (server, user) && !share.character.details.vouched
        };
        let is_shown = shares::of_characters(db, &[id]).await?.iter().any(is_here);
        return Ok(if is_shown { Ok(()) } else { Err(CodeProblem::Expired) });
    }
    if !profile_codes::note_check(db, place, id, COOLDOWN).await? {
        return Ok(Err(CodeProblem::CoolingDown));
    }
    let outcome = match look_up(services, place, &CharacterQuery::Id(id)).await? {
        Ok(found) if prove(services, user, &found).await? => Ok(()),
        Ok(found) => Err(CodeProblem::NotThereYet(found.character)),
        Err(problem) => Err(problem),
    };
    // It may have done so during this look.
    let is_used = !profile_codes::has_open(db, place, id).await?;
    Ok(if is_used && proofs::is_proved(db, user, id).await? { Ok(()) } else { outcome })
}

/// The job that looks for codes without being asked.
pub async fn run(services: &Services) -> anyhow::Result<Next> {
    if !services.takes_codes() {
        return Ok(Next::Never);
    }
    let look = async |(server, user, id)| {
        let query = CharacterQuery::Id(id);
        let asker = Asker::new(server, user);
        match lookups::character(&services.db, &query, asker, Need::Job).await? {
            Ok(found) => prove(services, user, &found).await,
            Err(_) => Ok(false),
        }
    };
    try_join_all(profile_codes::claim_due(&services.db).await?.into_iter().map(look)).await?;
    Ok(profile_codes::next_look(&services.db).await?.into())
}

/// Reads a public profile, within the member's limits.
async fn look_up(
    services: &Services,
    (server, user): (ServerId, UserId),
    query: &CharacterQuery,
) -> store::Result<Result<Found, CodeProblem>> {
    let mut tx = Tx::for_user(&services.db, user).await?;
    let times = page_reads::counted_times(tx.db(), user).await?;
    let next_free = times.get(MAX_LOOKUPS - 1).map(|at| *at + profile_codes::LIFETIME);
    if let Some(end) = next_free.filter(|end| *end > clock::now()) {
        return Ok(Err(CodeProblem::TooMany(end)));
    }
    let id =
        page_reads::request(&mut tx, &query.into(), Asker::new(server, user), Need::CountedReply)
            .await?;
    tx.commit().await?;
    Ok(match lookups::await_character(&services.db, id).await? {
        Ok(found) if found.profile.is_none() => Err(CodeProblem::Private(found.character)),
        answer => answer.map_err(CodeProblem::Unfound),
    })
}

/// Stores the proof, if the bio has one of the member's codes. As the latest, it ends all others.
async fn prove(services: &Services, user: UserId, found: &Found) -> store::Result<bool> {
    let id = found.character.id;
    let mut tx = Tx::for_characters(&services.db, &[id], user).await?;
    let asked = profile_codes::use_up(&mut tx, user, id, &found.codes).await?;
    let Some(asker) = asked.first().map(|share| Asker::new(share.server, user)) else {
        return Ok(false);
    };
    let earlier = proofs::of_character(tx.db(), id).await?;
    facts::record(&mut tx, found.observation()).await?;
    proofs::add(&mut tx, user, id, None).await?;
    profile_codes::delete_others(&mut tx, user, &[id]).await?;
    for proof in earlier
        .iter()
        .filter(|proof| proof.server.is_none() && (proof.user != user || proof.oauth.is_none()))
    {
        if !unlink::end_proofs(&mut tx, slice::from_ref(proof), Departure::Moved).await?.is_empty()
        {
            let notice = Notice::MovedByCode { character: (&proof.character).into() };
            outbox::notify(&mut tx, proof.user, &notice).await?;
        }
    }
    for request in &asked {
        showing::show(&mut tx, (request.server, user), id).await?;
        outbox::await_outcome(&mut tx, request.server, user, &[id], &request.reply).await?;
    }
    lost_shares::forget(tx.db(), user, &[id]).await?;
    if found.profile.as_ref().is_some_and(|profile| profile.company.is_some()) {
        // That also has the company's list read, if it lacks them.
        profiles::request(&mut tx, asker, user, &[id]).await?;
    } else {
        achievements::request(&mut tx, asker, id, Duration::ZERO).await?;
    }
    tx.commit().await?;
    services.metrics.verification("profile_code");
    tracing::info!(%user, "verified by a profile code");
    Ok(true)
}
