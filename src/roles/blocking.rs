//! Blocks that no command makes or ends: those of a ban, and those that meet a superior.

use super::removals::Counted;
use crate::{
    domain::{
        ServerId, UserId,
        authority::{BlockRank, Holder},
        messages::{LogLine, Subject},
        plan::{Member, MemberState},
    },
    store::{
        self, Pool, outbox,
        proofs::{self, Proof},
        servers::{
            self, Server,
            blocks::{self, Author},
            lookup,
        },
        sync::ledger,
    },
};

/// Blocks what a banned member had shown, if the server asked for that.
pub async fn block_banned(db: &Pool, server: ServerId, user: UserId) -> store::Result<()> {
    let policy =
        servers::load(&mut *db.acquire().await?, server).await?.map(|server| server.policy);
    let Some(policy) = policy.filter(|policy| policy.settings.block_on_ban) else { return Ok(()) };
    let ids = blocks::announced_by(db, server, user).await?;
    let (mut change, locked) = blocks::lock(db, server, &ids).await?;
    let counted = Counted::of(&mut change, server, &locked.holders).await?;
    let visible = lookup::of_member(change.db(), server, user).await?;

    let (mut room, mut blocked) = (locked.room, Vec::new());
    for id in ids {
        let is_vouch = |it: &Proof| it.server == Some(server);
        let rank = match proofs::of_character(change.db(), id).await?.iter().any(is_vouch) {
            true => BlockRank::of_ban_after_vouch(&policy.layout),
            false => BlockRank::BAN,
        };
        match locked.ranks.get(&id) {
            Some(earlier) if rank.replaces(&policy.layout, *earlier) => {}
            Some(_) => continue,
            None if room > 0 => room -= 1,
            None => {
                let line = LogLine::NoRoomForBan { limit: blocks::MAX_PER_SERVER };
                outbox::report_problem(&mut change, server, &line).await?;
                continue;
            }
        }
        locked.add(&mut change, id, rank, Author::Ban, None).await?;
        blocked.push(Subject::among(id, visible.iter().map(|visible| &visible.character)));
    }
    if !blocked.is_empty() {
        let line = LogLine::BlockedByBan { member: user, characters: blocked };
        outbox::log_action(&mut change, server, user, &line).await?;
    }
    counted.mark_dropped(&mut change).await?;
    change.commit().await
}

/// Loads the state of a member who is in the server, and first decides any block that was made
/// before they proved its character there: it stands if they rank below its moderator, and falls if not.
///
/// `/block add` cannot decide that, since a refusal would reveal whose hidden character it is.
pub async fn state_with_blocks_decided(
    db: &Pool,
    server: &Server,
    member: &Member,
) -> store::Result<MemberState> {
    let load = async || ledger::member_state(&mut *db.acquire().await?, server.id, member.id).await;
    let state = load().await?;
    let proved = state.blocked.iter().filter(|character| !character.details.vouched);
    let ids: Vec<_> = proved.map(|character| character.id).collect();
    let undecided = |rank: &BlockRank| !matches!(rank, BlockRank::Holder(_));
    if ids.is_empty() || !blocks::ranks(db, server.id, &ids).await?.values().any(undecided) {
        return Ok(state);
    }
    let shown = [state.characters, state.blocked].concat();
    let holder = Holder::new(&server.policy, member, &shown);
    let (mut change, locked) = blocks::lock(db, server.id, &ids).await?;
    let counted = Counted::of(&mut change, server.id, &locked.holders).await?;
    for (&id, rank) in &locked.ranks {
        match rank.meeting(&server.policy.layout, holder) {
            Some(rank) => locked.set_rank(change.db(), id, rank).await?,
            None => {
                locked.remove(&mut change, id).await?;
                let line = LogLine::BlockFell { holder: member.id, character: id };
                outbox::log_action(&mut change, server.id, member.id, &line).await?;
            }
        }
    }
    counted.mark_dropped(&mut change).await?;
    change.commit().await?;
    load().await
}
