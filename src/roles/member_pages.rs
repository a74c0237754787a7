//! A server's members, a page at a time. Sweeps plan for them, and previews count.

use std::ops::RangeInclusive;

use crate::{
    discord::{MEMBER_PAGE, RestClient},
    domain::{
        ServerId, UserId,
        plan::{Member, MemberState},
    },
    roles::Result,
    store::{Pool, sync::ledger},
};

pub struct Page {
    pub members: Vec<(Member, MemberState)>,
    /// Known here, but not in the list.
    pub departed: Vec<UserId>,
    /// The IDs that the page covers.
    pub range: RangeInclusive<UserId>,
    pub next: Option<UserId>,
}

/// Needs the members intent.
pub async fn from_discord(
    db: &Pool,
    discord: &RestClient,
    server: ServerId,
    after: UserId,
) -> Result<Page> {
    with_states(db, server, after, discord.members(server, after).await?).await
}

/// The members whom the database knows, each taken to have what the bot answers for.
pub async fn from_store(db: &Pool, server: ServerId, after: UserId) -> Result<Page> {
    let bare = |id| Member::as_stored(id, &MemberState::default());
    let known = ledger::known_members(db, server, after, MEMBER_PAGE).await?;
    let mut page = with_states(db, server, after, known.into_iter().map(bare).collect()).await?;
    page.members.retain(|(_, state)| state.assumes_presence());
    for (member, state) in &mut page.members {
        *member = Member::as_stored(member.id, state);
    }
    Ok(page)
}

async fn with_states(
    db: &Pool,
    server: ServerId,
    after: UserId,
    members: Vec<Member>,
) -> Result<Page> {
    let next = members.get(MEMBER_PAGE - 1..).and_then(<[_]>::last).map(|member| member.id);
    let range = UserId(after.0.saturating_add(1))..=next.unwrap_or(UserId(i64::MAX));
    let mut states =
        ledger::member_states(&mut *db.acquire().await?, server, range.clone()).await?;
    let with_state = |member: Member| {
        let state = states.remove(&member.id).unwrap_or_default();
        (member, state)
    };
    let members = members.into_iter().map(with_state).collect();
    states.retain(|_, state| state.assumes_presence());
    Ok(Page { members, departed: states.into_keys().collect(), range, next })
}
