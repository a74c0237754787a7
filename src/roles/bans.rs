//! A ban blocks what its member had shown, and an unban lifts just those blocks.

use serenity::all::Permissions;

use crate::{
    discord::BanChange,
    domain::{
        Layout, LodestoneId, ServerId, UserId,
        authority::BlockRank,
        log_line::{LogLine, Subject},
    },
    store::{
        self, Pool, Tx, outbox,
        servers::{
            Server,
            blocks::{self, Author, Cause, Known, Locked},
            lookup, remembered, shares,
        },
        sync::audit_log,
    },
};

pub async fn take_in(db: &Pool, server: &Server, ban: &BanChange) -> store::Result<()> {
    let id = server.id;
    let layout = &server.policy.layout;
    let user = ban.user;
    let shown = match ban.is_banned && server.policy.settings.block_on_ban {
        true => blocks::shown_by(db, id, user).await?,
        false => Vec::new(),
    };
    let ids = match ban.is_banned {
        true => shown.iter().map(|(id, _)| *id).collect(),
        false => blocks::of_ban(db, id, user).await?,
    };
    if ids.is_empty() {
        return Ok(());
    }
    let (mut tx, locked) = blocks::lock(db, id, &ids).await?;
    match ban.is_banned {
        true => block(&mut tx, &locked, layout, (id, user), shown).await?,
        false => unblock(&mut tx, &locked, layout, (id, user)).await?,
    }
    // In the same change, or a crash would bring back a block that a moderator has lifted since.
    if let Some(entry) = ban.entry {
        audit_log::note_read(tx.db(), id, entry, None).await?;
    }
    tx.commit().await
}

/// Each of those `shown` comes with whether it was only vouched for.
async fn block(
    tx: &mut Tx,
    locked: &Locked,
    layout: &Layout,
    (server, user): (ServerId, UserId),
    shown: Vec<(LodestoneId, bool)>,
) -> store::Result<()> {
    let known = known_as_theirs(tx, server, user).await?;
    let passed_on = blocks::passed_on(tx.db(), server, user).await?;
    let ids: Vec<_> = shown.iter().map(|(id, _)| *id).collect();
    let shares = shares::of_characters(tx.db(), &ids).await?;
    // A ban's event does not say who banned, so this is the lowest rank that could have.
    let banner = layout.lowest_rank_with(Permissions::BAN_MEMBERS);

    let mut room = locked.room;
    let mut blocked = Vec::new();
    let mut missed = Vec::new();
    let mut spared = Vec::new();
    for (id, vouched) in shown {
        if let Some(holder) = passed_on.iter().find(|holder| holder.character.id == id) {
            spared.extend((!locked.ranks.contains_key(&id)).then_some(holder));
            continue;
        }
        if !locked.ranks.contains_key(&id) {
            let Some(left) = room.checked_sub(1) else {
                missed.push(subject(&known, id));
                continue;
            };
            room = left;
        }
        // A vouch does not show whose the character is, and Discord has not checked the rank of whoever has it now.
        let is_anothers = shares
            .iter()
            .any(|share| (share.server, share.character.id) == (server, id) && share.user != user);
        let rank =
            if vouched || is_anothers { BlockRank::Moderator(banner) } else { BlockRank::BAN };
        let cause = Cause { author: Author::Ban, against: Some(user), rank, reach: banner };
        locked
            .add(tx, layout, (id, known.iter().find(|known| known.character.id == id)), cause, None)
            .await?;
        blocked.push(subject(&known, id));
    }
    if !blocked.is_empty() {
        outbox::log_action(
            tx,
            server,
            user,
            &LogLine::BlockedByBan { member: user, characters: blocked },
        )
        .await?;
    }
    for holder in spared {
        let line = LogLine::SparedByBan {
            member: holder.user,
            character: holder.character.clone(),
            earlier: user,
        };
        outbox::log_action(tx, server, holder.user, &line).await?;
    }
    if !missed.is_empty() {
        let line = LogLine::NoRoomForBan {
            limit: blocks::MAX_PER_SERVER,
            member: Some(user),
            characters: missed,
        };
        outbox::report_problem_of(tx, server, user, &line).await?;
    }
    Ok(())
}

async fn unblock(
    tx: &mut Tx,
    locked: &Locked,
    layout: &Layout,
    (server, user): (ServerId, UserId),
) -> store::Result<()> {
    let known = known_as_theirs(tx, server, user).await?;
    let mut lifted = Vec::new();
    let mut staying = Vec::new();
    for &id in locked.ranks.keys() {
        let stays = locked.lift_ban(tx, layout, id, user).await?;
        if stays { &mut staying } else { &mut lifted }.push(subject(&known, id));
    }
    outbox::log_action(tx, server, user, &LogLine::Unbanned { member: user, lifted, staying }).await
}

async fn known_as_theirs(tx: &mut Tx, server: ServerId, user: UserId) -> store::Result<Vec<Known>> {
    let visible = lookup::characters_of(tx.db(), server, user).await?.into_iter();
    let remembered = remembered::of_member(tx.db(), server, user)
        .await?
        .into_iter()
        .map(|earlier| earlier.character);
    let mut known = blocks::left_with(tx.db(), server, user).await?;
    known.extend(
        visible.chain(remembered).map(|character| Known { user, character: (&character).into() }),
    );
    Ok(known)
}

fn subject(known: &[Known], id: LodestoneId) -> Subject {
    let named = known.iter().find(|known| known.character.id == id);
    named.map_or(Subject::Id(id), |known| Subject::Named(known.character.clone()))
}
