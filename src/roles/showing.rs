//! Showing and hiding a linked character in one server.

use std::{collections::BTreeSet, time::Duration};

use crate::{
    domain::{
        Character, LodestoneId, ServerId, UserId,
        log_line::LogLine,
        messages::Notice,
        pages::Asker,
        plan::{Departure, Member, MemberState, Removal},
    },
    services::Services,
    store::{
        self, Tx, UserTx,
        db::queue::Job,
        lodestone::{achievements, profiles, vouch_facts},
        outbox::{self, ReplyTo},
        proofs,
        servers::{self, history, lookup, remembered, shares},
        sync::ledger,
    },
};

/// Achievements that were read this recently are not read again for another server.
const FRESH_CLEARS: Duration = Duration::from_mins(5);

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Choice {
    Show,
    MakeMain,
    Hide,
}

/// Carries out a member's choice. False if they have no such character. With `reply`, that
/// interaction's message is edited to show the outcome.
pub async fn choose(
    services: &Services,
    (server, user): (ServerId, UserId),
    id: LodestoneId,
    choice: Choice,
    reply: Option<ReplyTo>,
) -> store::Result<bool> {
    let mut tx = Tx::for_characters(&services.db, &[id], user).await?;
    let mut held = proofs::characters_of(tx.db(), user, Some(server)).await?.into_iter();
    let Some(character) = held.find(|character| character.id == id) else { return Ok(false) };
    match choice {
        Choice::Hide => hide(&mut tx, (server, user), &character, Departure::Withdrawn).await?,
        // A vouch is shown for as long as it lasts.
        Choice::Show | Choice::MakeMain if character.details.vouched => {}
        Choice::Show | Choice::MakeMain => show(&mut tx, (server, user), id).await?,
    }
    if choice == Choice::MakeMain {
        make_main(&mut tx, (server, user), &character).await?;
    }
    if let Some(reply) = reply {
        if services.lodestone.is_some() {
            achievements::request(&mut tx, Asker::new(server, user), id, FRESH_CLEARS).await?;
        }
        outbox::await_outcome(&mut tx, server, user, &[id], &reply).await?;
    }
    tx.commit().await?;
    Ok(true)
}

/// Shows a proved character, in place of any vouch for it there. All its holders must be locked.
pub async fn show(
    tx: &mut UserTx,
    (server, user): (ServerId, UserId),
    id: LodestoneId,
) -> store::Result<()> {
    for vouch in
        proofs::of_character(tx.db(), id).await?.iter().filter(|proof| proof.server == Some(server))
    {
        if vouch.user == user {
            vouch_facts::pass_to_proof(tx, vouch.id).await?;
        }
        proofs::delete(tx, vouch).await?;
        if vouch.user != user {
            hide(tx, (server, vouch.user), &vouch.character, Departure::Moved).await?;
            let name = servers::name(tx.db(), server).await?;
            let notice = Notice::VouchEnded {
                character: (&vouch.character).into(),
                server: name,
                by_proof: true,
            };
            outbox::notify(tx, vouch.user, &notice).await?;
        }
    }
    shares::add(tx, server, user, id).await?;
    tx.run(Job::Lodestone);
    profiles::reconsider(tx, &[id], false).await
}

/// Logs the choice if it changes which roles the member earns. It can only where the main alone counts.
pub async fn make_main(
    tx: &mut UserTx,
    (server, member): (ServerId, UserId),
    character: &Character,
) -> store::Result<()> {
    let policy = servers::load(tx.db(), server).await?.map(|server| server.policy);
    let Some(policy) = policy.filter(|policy| policy.settings.main_only) else {
        return shares::make_main(tx, server, member, character.id).await;
    };
    let before = ledger::member_state(tx.db(), server, member).await?;
    let had_a_main = !lookup::characters_of(tx.db(), server, member).await?.is_empty();
    shares::make_main(tx, server, member, character.id).await?;
    let after = ledger::member_state(tx.db(), server, member).await?;
    let earned = |state: &MemberState| policy.plan(&Member::as_stored(member, state), state).earned;
    if had_a_main && !earned(&before).keys().eq(earned(&after).keys()) {
        let line = LogLine::MainChanged { member, character: character.into() };
        outbox::log(tx, server, Some(member), &line).await?;
    }
    Ok(())
}

/// Logs each other account that has shown the character in this server within its history. Earlier vouches for it
/// stand corrected.
pub async fn note_first_seen(
    tx: &mut Tx,
    (server, member): (ServerId, UserId),
    character: &Character,
) -> store::Result<()> {
    let remembered = remembered::of_characters(tx.db(), server, &[character.id]).await?;
    let others = remembered.iter().filter(|earlier| !earlier.of_block && earlier.user != member);
    for earlier in others.map(|earlier| earlier.user).collect::<BTreeSet<_>>() {
        let line = LogLine::ShownBefore { member, character: character.into(), earlier };
        outbox::log_action(tx, server, member, &line).await?;
    }
    remembered::forget_vouches(tx, server, character.id).await
}

/// Hides a character in one server, if it is shown there, and logs why.
pub async fn hide(
    tx: &mut UserTx,
    (server, member): (ServerId, UserId),
    character: &Character,
    cause: Departure,
) -> store::Result<()> {
    tx.sync(server, member);
    if shares::exists(tx.db(), server, member, character.id).await? {
        ledger::note_reason(tx.db(), (server, member), None, Removal::Departed(cause)).await?;
        // While the share still has their username, and says what they were told.
        let line = LogLine::Departed { member, character: character.into(), cause };
        outbox::log(tx, server, Some(member), &line).await?;
        history::forget_if_untold(tx.db(), server, member).await?;
        shares::remove(tx, server, member, character).await?;
    }
    Ok(())
}
