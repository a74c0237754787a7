//! `/whois`: members and the characters that they show in this server, and no others.

use serenity::all as raw;

use super::{
    action::List,
    block::wording as moderators,
    complete,
    error::{CommandError, Outcome, refusal},
    input,
    invocation::{Context, Invocation, answer},
    reply::Reply,
};
use crate::{
    domain::{
        Language, UserId,
        messages::RoleReport,
        plan::{Member, MemberState},
    },
    store::{
        Change,
        servers::{lookup, lookup::Visible},
    },
    text::{self, Card, escape, lodestone::membership, lodestone_link, role_report, say},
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
        _ => Err(refusal(say!(invocation.language, "member-or-character"))),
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
        [found]
            if !invocation.services.application.members_intent
                && name_if_here(invocation, found.user).await?.is_none() =>
        {
            Ok(moderators::nobody_shows(invocation.language, text, &typed).into())
        }
        [found] => page(invocation, found.user, 0).await,
        several => Ok(moderators::several(invocation.language, several, false).into()),
    }
}

pub async fn page(invocation: &Invocation, user: UserId, page: usize) -> Outcome {
    let (language, server) = (invocation.language, invocation.server().await?);
    let mut shown = lookup::of_member(&invocation.services.db, server.id, user).await?;
    let name = match shown.is_empty() {
        true => None,
        false => name_if_here(invocation, user).await?,
    };
    let Some(name) = name else { return Ok(moderators::shows_none(language, user).into()) };

    let card =
        Card::from(say!(language, "whois-heading", member = text::user(user), count = shown.len()))
            .heading(escape(&name))
            .picture(shown[0].character.picture());
    let card = shown.iter().enumerate().fold(card, |card, (at, it)| {
        card.field(text::character(&it.character), [describe(language, it, at == 0)])
    });

    let (blocked, characters) = (
        shown.extract_if(.., |it| it.blocked).map(|it| it.character).collect(),
        shown.into_iter().map(|it| it.character).collect(),
    );
    let state = MemberState { characters, blocked, ..MemberState::default() };
    // Only the causes that lie in the characters: `/roles explain` has those in Discord.
    let report = RoleReport {
        hindered: Vec::new(),
        ..RoleReport::planned(&server.policy, &Member::as_stored(user, &state), &state)
    };
    let card = role_report::obstacles(card, language, &report, invocation.bot_name());
    Ok(Reply::paged(language, card, List::Whois(user), page))
}

fn describe(
    language: Language,
    Visible { character: it, blocked, .. }: &Visible,
    is_first: bool,
) -> String {
    let notes = [
        (is_first && !blocked).then(|| say!(language, "whois-main")),
        it.details.vouched.then(|| say!(language, "whois-vouched")),
        blocked.then(|| say!(language, "whois-blocked")),
    ];
    let first = [escape(&it.datacenter), lodestone_link(it.id)]
        .into_iter()
        .chain(notes.into_iter().flatten());
    let lines =
        [Vec::from_iter(first).join(" · ")].into_iter().chain(membership(language, &it.details));
    Vec::from_iter(lines).join("\n")
}

/// The username of a member who seems to be in the server, if they still are. A mention in a card
/// can show as a bare number. Without the members intent the bot is not told of leaving, so it has a
/// sync record a no.
async fn name_if_here(
    invocation: &Invocation,
    user: UserId,
) -> Result<Option<String>, CommandError> {
    let (services, server) = (&invocation.services, invocation.server_id()?);
    let name = match services.discord.username(server, user).await {
        Err(_) if services.application.members_intent => Some(String::new()),
        answer => answer?,
    };
    if name.is_none() {
        let mut change = Change::for_user(&services.db, user).await?;
        change.sync(server, user);
        change.commit().await?;
    }
    Ok(name)
}
