//! What a block comes to once the rank of the member whom it meets is known.

use crate::{
    domain::{
        authority::{BlockRank, Holder},
        log_line::LogLine,
        plan::{Member, MemberState},
    },
    store::{
        self, Pool, outbox,
        servers::{Server, blocks},
        sync::ledger,
    },
};

/// Loads the state of a member who is in the server, and first decides what depends on their rank. A
/// block that was made before they proved its character there stands if they rank below its moderator,
/// and falls if not. One that would reach them as a member spares them for as long as they do not.
///
/// `/block add` cannot decide that, since a refusal would reveal whose hidden character it is.
pub async fn state_with_blocks_decided(
    db: &Pool,
    server: &Server,
    member: &Member,
) -> store::Result<MemberState> {
    let load = async || ledger::member_state(&mut *db.acquire().await?, server.id, member.id).await;
    let state = load().await?;
    let layout = &server.policy.layout;
    let demoted_under = server.policy.blocks_that_stop_sparing(member, &state);
    if state.blocked.is_empty() && demoted_under.is_empty() {
        return Ok(state);
    }
    let holder = Holder::new(&server.policy, member, &state.shown());
    let proved = state.blocked.iter().filter(|character| !character.details.vouched);
    let mut undecided =
        blocks::ranks(db, server.id, &proved.map(|character| character.id).collect::<Vec<_>>())
            .await?;
    undecided.retain(|_, rank| !matches!(rank, BlockRank::Holder(_)));
    let reaching = state.blocked_links.iter().filter(|link| link.reaches_member());
    let sparing = reaching.filter(|link| holder.is_spared(layout, link.reach));
    let ids: Vec<_> = undecided
        .keys()
        .chain(sparing.map(|link| &link.character))
        .chain(&demoted_under)
        .copied()
        .collect();
    if ids.is_empty() {
        return Ok(state);
    }

    let (mut tx, locked) = blocks::lock(db, server.id, &ids).await?;
    for (&id, rank) in &locked.ranks {
        let rank =
            if undecided.contains_key(&id) { rank.meeting(layout, holder) } else { Some(*rank) };
        let Some(rank) = rank else {
            locked.remove(&mut tx, id).await?;
            let line = LogLine::BlockFell { holder: member.id, character: id };
            outbox::log_action(&mut tx, server.id, member.id, &line).await?;
            continue;
        };
        locked.set_rank(tx.db(), id, rank).await?;
        let is_spared =
            locked.holders.contains(&member.id) && holder.is_spared(layout, locked.reaches[&id]);
        locked.set_spared(tx.db(), id, member.id, is_spared).await?;
    }
    tx.commit().await?;
    load().await
}
