//! `/profile`: a member's card, which only they see until they post it or open it.

mod wording;

use std::time::Duration;

use serenity::all::{
    self as raw, CreateSelectMenu, CreateSelectMenuKind, CreateSelectMenuOption, Permissions,
};

use super::{
    action::{Action, Given},
    complete,
    error::{CommandError, Outcome, not_now, refusal},
    input,
    invocation::{Context, Invocation, answer},
    panel,
    reply::{Reply, button},
    verify, whois,
};
use crate::{
    discord,
    domain::{ChannelId, Character, Language, LodestoneId, UserId, plan::Policy},
    polling::Poll,
    store::{
        Tx,
        lodestone::profiles,
        proofs::{
            self,
            cooldowns::{self, Cooldown},
        },
        servers::{cards, lookup},
        sync::ledger,
    },
    text::{self, Card, Tone, from_time, say},
};

const POST_COOLDOWN: Duration = Duration::from_mins(5);
/// How long a first look waits for the levels.
const PATIENCE: Duration = Duration::from_secs(5);

#[poise::command(slash_command, guild_only)]
pub async fn profile(
    context: Context<'_>,
    member: Option<raw::UserId>,
    #[autocomplete = "complete::own_character"]
    #[max_length = 200]
    character: Option<String>,
    post: Option<bool>,
) -> anyhow::Result<()> {
    let interaction = context.interaction;
    let needed = match interaction.channel.as_ref().and_then(panel::parent_of_thread) {
        Some(_) => Permissions::SEND_MESSAGES_IN_THREADS,
        None => Permissions::SEND_MESSAGES,
    };
    answer(context, async |invocation| {
        let language = invocation.language;
        let post = post == Some(true);
        match member.map(UserId::from).filter(|other| *other != invocation.user) {
            Some(_) if post || character.is_some() => {
                return Err(refusal(say!(language, "card-only-own")));
            }
            Some(member) => return of_another(invocation, member).await,
            None if post && !invocation.may_use(needed).await? => {
                return Err(refusal(say!(language, "card-may-not-post")));
            }
            None => {}
        }
        let typed = character.map(|text| input::read_character(language, &text)).transpose()?;
        // What the server can see already, and not an alt that they have only looked at.
        let open = cards::of(&invocation.services.db, invocation.server_id()?, invocation.user)
            .await?
            .open;
        let counting = shown(invocation).await?;
        let open = open.filter(|id| post && counting.iter().any(|character| character.id == *id));
        let is_meant =
            (typed.is_some() || open.is_some()).then_some(|character: &Character| match &typed {
                Some(typed) => typed.matches(character),
                None => open == Some(character.id),
            });
        let (chosen, all) = choose(invocation, is_meant).await?;
        match post {
            true => post_in(invocation, interaction.channel_id.into(), &chosen).await,
            false => own(invocation, &chosen, &all).await,
        }
    })
    .await
}

#[poise::command(context_menu_command = "Profile", guild_only)]
pub async fn profile_menu(context: Context<'_>, member: raw::User) -> anyhow::Result<()> {
    answer(context, async |invocation| match UserId::from(member.id) {
        user if user == invocation.user => view(invocation, None).await,
        user => of_another(invocation, user).await,
    })
    .await
}

/// The member's own card for this character, or for the one that they chose last.
async fn view(invocation: &Invocation, id: Option<LodestoneId>) -> Outcome {
    let (chosen, all) =
        choose(invocation, id.map(|id| move |candidate: &Character| candidate.id == id)).await?;
    own(invocation, &chosen, &all).await
}

pub async fn picked(invocation: &Invocation, given: &Given) -> Outcome {
    view(invocation, given.id()).await
}

/// Lets others see this card, or with `None` no card.
pub async fn open(invocation: &Invocation, id: Option<LodestoneId>) -> Outcome {
    let mut tx = Tx::for_user(&invocation.services.db, invocation.user).await?;
    cards::open(&mut tx, (invocation.server_id()?, invocation.user), id).await?;
    tx.commit().await?;
    view(invocation, id).await
}

/// Refuses if none counts here.
async fn shown(invocation: &Invocation) -> Result<Vec<Character>, CommandError> {
    let mut db = invocation.services.db.acquire().await?;
    let server = invocation.server_id()?;
    let language = invocation.language;
    let state = ledger::member_state(&mut db, server, invocation.user).await?;
    if !state.characters.is_empty() {
        return Ok(state.characters);
    }
    let blocked = verify::wording::blocked(language, &state);
    Err(refusal(blocked.unwrap_or_else(|| say!(language, "progress-no-character"))))
}

/// Records the choice, and returns it with all that there is to choose from.
async fn choose(
    invocation: &Invocation,
    is_meant: Option<impl Fn(&Character) -> bool>,
) -> Result<(Character, Vec<Character>), CommandError> {
    let services = &invocation.services;
    let place = (invocation.server_id()?, invocation.user);
    let mut all = shown(invocation).await?;
    let last = cards::of(&services.db, place.0, place.1).await?.chosen;
    let found = match is_meant {
        Some(is_meant) => all.iter().find(|candidate| is_meant(candidate)),
        None => all.iter().find(|candidate| Some(candidate.id) == last).or(all.first()),
    };
    let first =
        found.cloned().ok_or_else(|| refusal(say!(invocation.language, "card-not-shown")))?;
    let mut tx = Tx::for_characters(&services.db, &[first.id], invocation.user).await?;
    let lacks_levels =
        first.details.profile.as_ref().is_none_or(|profile| profile.levels.is_empty());
    let reads = cards::choose(&mut tx, place, first.id).await?
        && lacks_levels
        && services.lodestone.is_some();
    if reads {
        profiles::request(&mut tx, invocation.asker(), invocation.user, &[first.id]).await?;
    }
    tx.commit().await?;
    let poll = Poll::new(PATIENCE);
    while reads && poll.again().await {
        all = shown(invocation).await?;
        if !all.iter().any(|character| character.id == first.id && character.details.being_read) {
            break;
        }
    }
    Ok((all.iter().find(|character| character.id == first.id).cloned().unwrap_or(first), all))
}

async fn card(
    invocation: &Invocation,
    language: Language,
    policy: &Policy,
    user: UserId,
    character: &Character,
) -> Result<Card, CommandError> {
    let held = proofs::of_user(&invocation.services.db, user).await?;
    let providers = held
        .iter()
        .filter(|proof| proof.character.id == character.id)
        .filter_map(|proof| proof.provider());
    Ok(wording::card(language, policy, character, providers.collect()))
}

fn whose(language: Language, member: UserId, character: &Character) -> Card {
    say!(
        language,
        "explain-characters",
        member = text::user(member),
        characters = text::character(character)
    )
    .into()
}

async fn own(invocation: &Invocation, chosen: &Character, all: &[Character]) -> Outcome {
    let language = invocation.language;
    let server = invocation.server().await?;
    let open = cards::of(&invocation.services.db, server.id, invocation.user).await?.open;
    let is_open = open == Some(chosen.id);
    let may_open = server.policy.settings.profiles;
    let audience = match all.iter().find(|candidate| may_open && open == Some(candidate.id)) {
        Some(_) if is_open => say!(language, "card-is-open"),
        Some(other) => say!(language, "card-other-is-open", character = text::character(other)),
        None => say!(language, "card-is-closed"),
    };
    let buttons = [
        (may_open && !is_open).then(|| {
            button(&say!(language, "button-open-card"), &Action::OpenCard(Some(chosen.id)))
        }),
        open.map(|_| button(&say!(language, "button-close-card"), &Action::OpenCard(None))),
    ];
    let option = |candidate: &Character| {
        CreateSelectMenuOption::new(
            text::clip(&text::label(&candidate.name, &candidate.world), 100),
            candidate.id.to_string(),
        )
        .default_selection(candidate.id == chosen.id)
    };
    let options = all.iter().take(25).map(option).collect();
    let menu = (all.len() > 1).then(|| {
        CreateSelectMenu::new(Action::ChooseCard.id(), CreateSelectMenuKind::String { options })
    });
    Ok(Reply::from(card(invocation, language, &server.policy, invocation.user, chosen).await?)
        .card(audience.into())
        .menus(menu.into_iter().collect())
        .buttons(buttons.into_iter().flatten()))
}

async fn of_another(invocation: &Invocation, user: UserId) -> Outcome {
    let language = invocation.language;
    let server = invocation.server().await?;
    if !server.policy.settings.profiles {
        return Err(refusal(say!(language, "card-profiles-off")));
    }
    let open = cards::of(&invocation.services.db, server.id, user).await?.open;
    let shown = lookup::of_member(&invocation.services.db, server.id, user).await?;
    match shown.iter().find(|share| open == Some(share.character.id) && !share.blocked) {
        Some(share)
            if invocation.services.application.members_intent
                || whois::name_if_here(invocation, user).await?.is_some() =>
        {
            Ok(Reply::from(whose(language, user, &share.character))
                .card(card(invocation, language, &server.policy, user, &share.character).await?))
        }
        _ => Ok(say!(language, "card-none", member = text::user(user)).into()),
    }
}

async fn post_in(invocation: &Invocation, channel: ChannelId, chosen: &Character) -> Outcome {
    let services = &invocation.services;
    let language = invocation.language;
    let user = invocation.user;
    let policy = invocation.server().await?.policy;
    let cards = vec![
        whose(policy.language(), user, chosen),
        card(invocation, policy.language(), &policy, user, chosen).await?,
    ];
    let message = discord::Message { cards, ..Default::default() };
    let mut tx = Tx::for_user(&services.db, user).await?;
    if let Some(until) = cooldowns::running_until(tx.db(), user, Cooldown::PostCard).await? {
        return Err(not_now(say!(
            language,
            "card-cooling-down",
            when = from_time(language, until)
        )));
    }
    cooldowns::start(tx.db(), user, Cooldown::PostCard, POST_COOLDOWN).await?;
    tx.commit().await?;
    let Err(error) = services.discord.post(channel, &message).await else {
        return Ok(Tone::Done
            .card(say!(language, "card-posted", character = text::character(chosen)))
            .into());
    };
    cooldowns::start(&services.db, user, Cooldown::PostCard, Duration::ZERO).await?;
    Err(match error {
        discord::Error::Refused(_) => not_now(say!(language, "card-cannot-post")),
        error => error.into(),
    })
}
