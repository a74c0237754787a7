//! Blocks that no command makes or ends: those of a ban, and those that meet a superior.

use serenity::all::Permissions;

use crate::{
    domain::{
        ServerId, UserId,
        authority::{BlockRank, Holder},
        log_line::{LogLine, Subject},
        plan::{Member, MemberState},
    },
    store::{
        self, Pool, outbox,
        servers::{
            self, Server,
            blocks::{self, Author, Known, NewBlock, Terms},
            lookup, remembered, shares,
        },
        sync::ledger,
    },
};

/// Blocks what a banned member had shown, if the server asked for that.
pub async fn block_banned(db: &Pool, server: ServerId, user: UserId) -> store::Result<()> {
    let policy =
        servers::load(&mut *db.acquire().await?, server).await?.map(|server| server.policy);
    let Some(policy) = policy.filter(|policy| policy.settings.block_on_ban) else { return Ok(()) };
    let shown = blocks::shown_by(db, server, user).await?;
    let ids = Vec::from_iter(shown.iter().map(|(id, _)| *id));
    let (mut change, locked) = blocks::lock(db, server, &ids).await?;
    let visible =
        lookup::of_member(change.db(), server, user).await?.into_iter().map(|it| it.character);
    let remembered =
        remembered::of_member(change.db(), server, user).await?.into_iter().map(|it| it.character);
    let mut known = blocks::left_with(change.db(), server, user).await?;
    known.extend(visible.chain(remembered).map(|it| Known { user, character: (&it).into() }));
    let shares = shares::of_characters(change.db(), &ids).await?;
    // Discord does not say who banned, so this is the lowest rank that could have.
    let banner = policy.layout.lowest_rank_with(Permissions::BAN_MEMBERS);

    let (mut room, mut blocked) = (locked.room, Vec::new());
    for (id, vouched) in shown {
        // A vouch does not show whose the character is, and Discord has not checked the rank of whoever has it now.
        let is_anothers =
            shares.iter().any(|it| (it.server, it.character.id) == (server, id) && it.user != user);
        let rank =
            if vouched || is_anothers { BlockRank::Moderator(banner) } else { BlockRank::BAN };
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
        let known = known.iter().find(|it| it.character.id == id);
        let reach = locked.reach_with(&policy.layout, id, banner);
        let terms = Terms { reach, against: Some(user), reason: None };
        locked.add(&mut change, NewBlock { id, rank, author: Author::Ban, known, terms }).await?;
        blocked.push(known.map_or(Subject::Id(id), |it| Subject::Named(it.character.clone())));
    }
    if !blocked.is_empty() {
        let line = LogLine::BlockedByBan { member: user, characters: blocked };
        outbox::log_action(&mut change, server, user, &line).await?;
    }
    change.commit().await
}

/// Loads the state of a member who is in the server, and first decides what depends on their rank. A
/// block that was made before they proved its character there stands if they rank below its moderator,
/// and falls if not. One that would reach them as a member spares them if they do not.
///
/// `/block add` cannot decide that, since a refusal would reveal whose hidden character it is.
pub async fn state_with_blocks_decided(
    db: &Pool,
    server: &Server,
    member: &Member,
) -> store::Result<MemberState> {
    let load = async || ledger::member_state(&mut *db.acquire().await?, server.id, member.id).await;
    let (state, layout) = (load().await?, &server.policy.layout);
    if state.blocked.is_empty() {
        return Ok(state);
    }
    let holder =
        Holder::new(&server.policy, member, &[&state.characters[..], &state.blocked].concat());
    let proved = state.blocked.iter().filter(|character| !character.details.vouched);
    let mut undecided =
        blocks::ranks(db, server.id, &Vec::from_iter(proved.map(|it| it.id))).await?;
    undecided.retain(|_, rank| !matches!(rank, BlockRank::Holder(_)));
    let mut sparing = match state.member_blocked {
        true => blocks::reaching(db, server.id, member.id).await?,
        false => Vec::new(),
    };
    sparing.retain(|(_, reach)| holder.is_spared(layout, *reach));
    let ids = Vec::from_iter(undecided.keys().chain(sparing.iter().map(|(id, _)| id)).copied());
    if ids.is_empty() {
        return Ok(state);
    }

    let (mut change, locked) = blocks::lock(db, server.id, &ids).await?;
    for (&id, rank) in &locked.ranks {
        let rank =
            if undecided.contains_key(&id) { rank.meeting(layout, holder) } else { Some(*rank) };
        let Some(rank) = rank else {
            locked.remove(&mut change, id).await?;
            let line = LogLine::BlockFell { holder: member.id, character: id };
            outbox::log_action(&mut change, server.id, member.id, &line).await?;
            continue;
        };
        locked.set_rank(change.db(), id, rank).await?;
        if locked.holders.contains(&member.id) && holder.is_spared(layout, locked.reaches[&id]) {
            locked.spare(change.db(), id, member.id).await?;
        }
    }
    change.commit().await?;
    load().await
}
