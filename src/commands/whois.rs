//! `/whois`: members and the characters that they show in this server, and what it remembers of them.

use std::collections::{BTreeMap, BTreeSet};

use serenity::all as raw;

use super::{
    action::List,
    block::{known_as, wording as moderators},
    complete,
    error::{CommandError, Outcome, refusal},
    history, input,
    invocation::{Context, Invocation, answer},
    reply::Reply,
};
use crate::{
    domain::{
        Character, Language, LodestoneId, UserId,
        messages::RoleReport,
        plan::{Member, MemberState},
    },
    store::{
        Tx,
        lodestone::lodestone_health,
        proofs::characters,
        servers::{
            blocks,
            history::Scope,
            lookup::{self, Visible},
            remembered::{self, Remembered},
        },
        sync::ledger,
    },
    text::{
        self, Audience, Card, escape, lodestone::membership, lodestone_link, relative, role_report,
        say,
    },
};

const MAX_REMEMBERED: usize = 8;

#[poise::command(slash_command, guild_only, default_member_permissions = "MODERATE_MEMBERS")]
pub async fn whois(
    context: Context<'_>,
    member: Option<raw::UserId>,
    #[autocomplete = "complete::known_character"]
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
    let language = invocation.language;
    let server = invocation.server().await?;
    let db = &invocation.services.db;
    let typed = input::read_character(language, text)?;
    match &lookup::find(db, server.id, &typed).await?[..] {
        [found]
            if invocation.services.application.members_intent
                || name_if_here(invocation, found.user).await?.is_some() =>
        {
            return page(invocation, found.user, 0).await;
        }
        [] | [_] => {}
        _ => {
            return Ok(moderators::several(
                language,
                &known_as(invocation, &typed, Vec::new()).await?,
                false,
            )
            .into());
        }
    }
    let earlier = remembered::find(db, server.id, &typed).await?;
    let id = typed.id().or(earlier.first().map(|earlier| earlier.character.id));
    let by_id = match id {
        Some(id) => blocks::find(db, server.id, id).await?.filter(|block| block.known.is_none()),
        None => None,
    };
    let card = Card::from(moderators::nobody_shows(language, text, &typed))
        .lines(by_id.map(|block| format!("⛔ {}", moderators::entry(language, &block))));
    let card = with_remembered(invocation, card, earlier).await?;
    Ok(Reply::from(card).buttons(
        id.and_then(|id| history::button_for(language, &server.policy, Scope(None, Some(id)))),
    ))
}

/// Adds the characters that the server no longer sees under an account. A block says more than the history.
async fn with_remembered(
    invocation: &Invocation,
    card: Card,
    mut all: Vec<Remembered>,
) -> Result<Card, CommandError> {
    let language = invocation.language;
    let mut seen = BTreeSet::new();
    let blocked = with_own_block(invocation, all.iter().map(|earlier| &earlier.character)).await?;
    all.sort_by_key(|earlier| !earlier.of_block);
    all.retain(|earlier| seen.insert((earlier.user, earlier.character.id)));
    let line = |earlier: &Remembered| {
        let until = say!(language, "whois-until", when = relative(earlier.at));
        let state = match (earlier.of_block, blocked.contains(&earlier.character.id)) {
            (true, _) => {
                format!("⛔ {}", say!(language, "block-entry", when = relative(earlier.at)))
            }
            (false, true) => format!("{until} · {}", say!(language, "whois-blocked")),
            (false, false) => until,
        };
        format!(
            "- {} ({}) · {} · {state}",
            text::character(&earlier.character),
            lodestone_link(earlier.character.id),
            text::user(earlier.user)
        )
    };
    Ok(card.section(say!(language, "whois-earlier"), all.iter().take(MAX_REMEMBERED).map(line)))
}

/// Those whose block a moderator could lift. The others of a member whom it reaches earn nothing either.
async fn with_own_block(
    invocation: &Invocation,
    characters: impl Iterator<Item = &Character>,
) -> Result<BTreeSet<LodestoneId>, CommandError> {
    let ids: Vec<_> = characters.map(|character| character.id).collect();
    Ok(blocks::ranks(&invocation.services.db, invocation.server_id()?, &ids)
        .await?
        .into_keys()
        .collect())
}

pub async fn page(invocation: &Invocation, user: UserId, page: usize) -> Outcome {
    let language = invocation.language;
    let server = invocation.server().await?;
    let mut shown = lookup::of_member(&invocation.services.db, server.id, user).await?;
    let name = match shown.is_empty() {
        true => None,
        false => name_if_here(invocation, user).await?,
    };
    let mut earlier = remembered::of_member(&invocation.services.db, server.id, user).await?;
    let history = history::button_for(language, &server.policy, Scope(Some(user), None));
    let Some(name) = name else {
        let card = say!(language, "whois-none", member = crate::text::user(user)).into();
        return Ok(Reply::from(with_remembered(invocation, card, earlier).await?).buttons(history));
    };
    earlier.retain(|earlier| shown.iter().all(|now| now.character.id != earlier.character.id));
    let main_blocked =
        ledger::member_state(&mut *invocation.services.db.acquire().await?, server.id, user)
            .await?
            .main_blocked;
    let has_no_main = main_blocked && server.policy.settings.main_only;
    let member_blocked = shown.iter().any(|share| share.member_blocked);

    let card =
        Card::from(say!(language, "whois-heading", member = text::user(user), count = shown.len()))
            .heading(escape(&name))
            .picture(shown[0].character.picture())
            .lines(member_blocked.then(|| say!(language, "whois-member-blocked")));
    let blocked = with_own_block(invocation, shown.iter().map(|share| &share.character)).await?;
    let copy_ages = copy_ages(invocation, &shown).await?;
    let card = shown.iter().enumerate().fold(card, |card, (at, visible)| {
        let character = &visible.character;
        let is_main = at == 0 && !visible.blocked && !has_no_main;
        let description = describe(language, character, is_main, blocked.contains(&character.id));
        card.field(
            text::character(character),
            [description].into_iter().chain(copy_ages.get(&character.id).cloned()),
        )
    });

    let blocked =
        shown.extract_if(.., |share| share.blocked).map(|share| share.character).collect();
    let characters = shown.into_iter().map(|share| share.character).collect();
    let state =
        MemberState { characters, blocked, main_blocked, member_blocked, ..MemberState::default() };
    // Only the causes that lie in the characters: `/roles explain` has those in Discord.
    let report = RoleReport {
        hindered: Vec::new(),
        ..RoleReport::planned(&server.policy, &Member::as_stored(user, &state), &state)
    };
    let card =
        role_report::obstacles(card, language, &report, Audience::Staff, invocation.bot_name());
    let card = with_remembered(invocation, card, earlier).await?;
    Ok(Reply::paged(language, card, List::Whois(user), page).buttons(history))
}

/// While the Lodestone is not read, a world is only as new as the provider's copy.
async fn copy_ages(
    invocation: &Invocation,
    shown: &[Visible],
) -> Result<BTreeMap<LodestoneId, String>, CommandError> {
    let db = &invocation.services.db;
    if invocation.services.lodestone.is_some()
        && lodestone_health::load(db).await?.trouble.is_none()
    {
        return Ok(BTreeMap::new());
    }
    // Of a vouched character, a copy would say that somebody has proved it elsewhere.
    let proved = shown
        .iter()
        .map(|visible| &visible.character)
        .filter(|character| !character.details.vouched);
    let ids: Vec<_> = proved.map(|character| character.id).collect();
    let lines = characters::copies(db, &ids).await?.into_iter().map(|(id, (provider, date))| {
        (
            id,
            say!(
                invocation.language,
                "whois-copy",
                provider = provider.to_string(),
                when = relative(date)
            ),
        )
    });
    Ok(lines.collect())
}

fn describe(language: Language, character: &Character, is_main: bool, blocked: bool) -> String {
    let notes = [
        is_main.then(|| say!(language, "whois-main")),
        character.details.vouched.then(|| say!(language, "whois-vouched")),
        blocked.then(|| say!(language, "whois-blocked")),
    ];
    let first = [escape(&character.datacenter), lodestone_link(character.id)]
        .into_iter()
        .chain(notes.into_iter().flatten());
    let lines = [first.into_iter().collect::<Vec<_>>().join(" · ")]
        .into_iter()
        .chain(membership(language, &character.details));
    lines.into_iter().collect::<Vec<_>>().join("\n")
}

/// The username of a member who seems to be in the server, if they still are. A mention in a card
/// can show as a bare number. Without the members intent the bot is not told of leaving, so it has a
/// sync record a no.
pub async fn name_if_here(
    invocation: &Invocation,
    user: UserId,
) -> Result<Option<String>, CommandError> {
    let services = &invocation.services;
    let server = invocation.server_id()?;
    let name = match services.discord.username(server, user).await {
        Err(_) if services.application.members_intent => Some(String::new()),
        answer => answer?,
    };
    if name.is_none() {
        let mut tx = Tx::for_user(&services.db, user).await?;
        tx.sync(server, user);
        tx.commit().await?;
    }
    Ok(name)
}
