//! A server's members, a page at a time. Sweeps plan for them, and previews count.

use std::ops::RangeInclusive;

use tokio::sync::SemaphorePermit;

use crate::{
    discord::{MEMBER_PAGE, RestClient},
    domain::{
        ServerId, UserId,
        plan::{Member, MemberState},
    },
    roles::Result,
    services::Services,
    store::sync::ledger,
};

/// Drop it before the next request to Discord, since it holds a permit for heavy work.
pub struct Page<'a> {
    pub members: Vec<(Member, MemberState)>,
    /// Known here, but not in the list.
    pub departed: Vec<UserId>,
    /// The IDs that the page covers.
    pub range: RangeInclusive<UserId>,
    pub next: Option<UserId>,
    _permit: Option<SemaphorePermit<'a>>,
}

/// Needs the members intent.
pub async fn from_discord<'a>(
    services: &'a Services,
    discord: &RestClient,
    server: ServerId,
    after: UserId,
) -> Result<Page<'a>> {
    with_states(services, server, after, discord.members(server, after).await?).await
}

/// The members whom the database knows, each taken to have what the bot answers for.
pub async fn from_store(services: &Services, server: ServerId, after: UserId) -> Result<Page<'_>> {
    let bare = |id| Member::as_stored(id, &MemberState::default());
    let known = ledger::known_members(&services.db, server, after, MEMBER_PAGE).await?;
    let mut page =
        with_states(services, server, after, known.into_iter().map(bare).collect()).await?;
    page.members.retain(|(_, state)| state.assumes_presence());
    for (member, state) in &mut page.members {
        *member = Member::as_stored(member.id, state);
    }
    Ok(page)
}

async fn with_states(
    services: &Services,
    server: ServerId,
    after: UserId,
    members: Vec<Member>,
) -> Result<Page<'_>> {
    let permit = services.heavy_work.permit().await;
    let next = members.get(MEMBER_PAGE - 1..).and_then(<[_]>::last).map(|member| member.id);
    let range = UserId(after.0.saturating_add(1))..=next.unwrap_or(UserId(i64::MAX));
    let mut states =
        ledger::member_states(&mut *services.db.acquire().await?, server, range.clone()).await?;
    let with_state = |member: Member| {
        let state = states.remove(&member.id).unwrap_or_default();
        (member, state)
    };
    let members = members.into_iter().map(with_state).collect();
    states.retain(|_, state| state.assumes_presence());
    Ok(Page { members, departed: states.into_keys().collect(), range, next, _permit: permit })
}
