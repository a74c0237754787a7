//! `/whois`: members and the characters that they show in this server, and no others.

use serenity::all as raw;

use super::{
    action::List,
    block::wording as moderators,
    complete, input,
    invocation::{CommandError, Context, Invocation, Outcome, answer},
    reply::Reply,
};
use crate::{
    domain::UserId,
    store::{Change, servers::lookup},
    text::say,
};

#[poise::command(slash_command, guild_only, default_member_permissions = "MODERATE_MEMBERS")]
pub async fn whois(
    context: Context<'_>,
    member: Option<raw::UserId>,
    #[autocomplete = "complete::shared_character"]
    #[max_length = 200]
    character: Option<String>,
) -> anyhow::Result<()> {
    answer(context, async |invocation| match (member, character) {
        (Some(member), None) => page(invocation, member.into(), 0).await,
        (None, Some(typed)) => holder(invocation, &typed).await,
        _ => Ok(say!(invocation.language, "member-or-character").into()),
    })
    .await
}

#[poise::command(
    context_menu_command = "Whois",
    guild_only,
    default_member_permissions = "MODERATE_MEMBERS"
)]
pub async fn whois_menu(context: Context<'_>, member: raw::User) -> anyhow::Result<()> {
    answer(context, async |invocation| page(invocation, member.id.into(), 0).await).await
}

async fn holder(invocation: &Invocation, text: &str) -> Outcome {
    let typed = input::read_character(invocation.language, text)?;
    match &lookup::find(&invocation.services.db, invocation.server_id()?, &typed).await?[..] {
        [] => Ok(moderators::nobody_shows(invocation.language, text, &typed).into()),
        [found] if !is_here(invocation, found.user).await? => {
            Ok(moderators::nobody_shows(invocation.language, text, &typed).into())
        }
        [found] => page(invocation, found.user, 0).await,
        several => Ok(moderators::several(invocation.language, several, false).into()),
    }
}

pub async fn page(invocation: &Invocation, user: UserId, page: usize) -> Outcome {
    let mut shown =
        lookup::of_member(&invocation.services.db, invocation.server_id()?, user).await?;
    if !shown.is_empty() && !is_here(invocation, user).await? {
        shown.clear();
    }
    let listing = moderators::whois(invocation.language, user, &shown);
    Ok(Reply::paged(invocation.language, listing, List::Whois(user), page))
}

/// Whether a member who seems to be in the server still is. Without the members intent the bot is
/// not told of leaving, so it asks, and has a sync record a no.
async fn is_here(invocation: &Invocation, user: UserId) -> Result<bool, CommandError> {
    let (services, server) = (&invocation.services, invocation.server_id()?);
    if services.application.members_intent || services.discord.member(server, user).await?.is_some()
    {
        return Ok(true);
    }
    let mut change = Change::for_user(&services.db, user).await?;
    change.sync(server, user);
    change.commit().await?;
    Ok(false)
}
