//! `/verify`: offers what is linked already, and a way to link more.

pub mod wording;

use serenity::all::CreateButton;

use super::{
    action::{Action, List},
    code,
    delivery::Delivery,
    form::Form,
    input::read_character,
    invocation::{Context, Invocation, answer, language_of},
    reply::{Reply, button, cancel},
};
use crate::{
    commands::error::{CommandError, Outcome, refusal},
    domain::{
        Character, CharacterQuery, Language, LodestoneId, ProviderId, RequestedCharacters,
        reader::{Home, Reading},
        worlds,
    },
    proofs::oauth::sign_in::{self, Applicant, Invited},
    store::sync::ledger,
    text::{Card, escape, label, relative, say, typed},
};

const MAX_OFFERS: usize = 14;

/// How the member wants to prove the character.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Way {
    Any,
    Code,
}

#[poise::command(slash_command, guild_only)]
pub async fn verify(
    context: Context<'_>,
    #[max_length = 200] character: Option<String>,
    all: Option<bool>,
) -> anyhow::Result<()> {
    if character.is_none()
        && code::begins_with_form(context.data(), context.author().id.into()).await
    {
        let http = &context.serenity_context().http;
        let interaction = context.interaction;
        let language = language_of(context);
        Form::for_character(language)
            .open(
                &Delivery::new(context.data(), http, &interaction.token, language),
                interaction.id,
            )
            .await;
        return Ok(());
    }
    answer(context, async |invocation| {
        let requested = match (character, all) {
            (Some(_), Some(true)) => return Err(refusal(say!(invocation.language, "one-or-all"))),
            (Some(typed), _) => return begin_typed(invocation, &typed, Way::Any).await,
            (None, Some(true)) => RequestedCharacters::All,
            (None, _) => RequestedCharacters::Any,
        };
        begin(invocation, &requested).await
    })
    .await
}

/// Begins with the character that the text names, or asks if its world is in doubt.
pub async fn begin_typed(invocation: &Invocation, text: &str, way: Way) -> Outcome {
    let typed = read_character(invocation.language, text)?;
    if let Some(id) = typed.id() {
        return begin_one(invocation, CharacterQuery::Id(id), way).await;
    }
    // A name that fits a character of their own needs no question, unless it can be read otherwise.
    let own = invocation.own_characters().await?;
    let own: Vec<_> = own.iter().filter(|character| typed.matches(character)).collect();
    if let ([only], [reading]) = (&own[..], typed.readings()) {
        return begin_named(invocation, &reading.name, &only.world, way).await;
    }
    let mut likely = typed.readings().to_vec();
    likely.retain(|r| matches!(r.home, Home::World(_)) || r.home.suggestion().is_some());
    match (&likely[..], typed.readings()) {
        ([Reading { name, home: Home::World(world) }], _) => {
            begin_named(invocation, name, world, way).await
        }
        ([only], _) | ([], [only, ..]) => Ok(ask_for_world(invocation.language, only)),
        (several, _) => {
            let choices = several
                .iter()
                .flat_map(|reading| world_buttons(invocation.language, reading))
                .chain([cancel(invocation.language)]);
            Ok(Reply::from(say!(invocation.language, "which-is-the-world")).buttons(choices))
        }
    }
}

fn ask_for_world(language: Language, reading: &Reading) -> Reply {
    let Reading { name, home } = reading;
    let question = match home {
        Home::Unsaid | Home::World(_) => return typed::needs_world(language, name).into(),
        Home::Datacenter(datacenter) => {
            say!(
                language,
                "typed-datacenter",
                datacenter = datacenter.to_owned(),
                name = escape(name)
            )
        }
        Home::UnknownWorld(world) => typed::unknown_world(language, world, home.suggestion()),
    };
    Reply::from(question)
        .buttons(world_buttons(language, reading).into_iter().chain([cancel(language)]))
}

/// A button for each world that the reading may mean.
fn world_buttons(language: Language, Reading { name, home }: &Reading) -> Vec<CreateButton> {
    let choice =
        |label: &str, world: &str| button(label, &Action::VerifyNamed(name.clone(), world.into()));
    let in_full = |world: &str| choice(&label(name, world), world);
    match home {
        Home::Unsaid => Vec::new(),
        Home::World(world) => vec![in_full(world)],
        Home::Datacenter(datacenter) => {
            let inside = worlds::all().iter().filter(|world| world.datacenter == *datacenter);
            inside.map(|world| choice(world.name, world.name)).collect()
        }
        Home::UnknownWorld(world) => {
            let as_typed =
                choice(&say!(language, "button-as-typed", name = label(name, world)), world);
            home.suggestion().map(in_full).into_iter().chain([as_typed]).collect()
        }
    }
}

/// Begins with this name and world, whether or not the world is known.
pub async fn begin_named(invocation: &Invocation, name: &str, world: &str, way: Way) -> Outcome {
    // Read again, since they come from a button or a provider and go into an OAuth scope.
    let query =
        match read_character(invocation.language, &label(name, world))?.readings().first().cloned()
        {
            Some(Reading { name, home: Home::UnknownWorld(world) }) => {
                CharacterQuery::Named { name, world }
            }
            Some(Reading { name, home: Home::World(world) }) => {
                CharacterQuery::Named { name, world: world.into() }
            }
            _ => return Err(refusal(typed::needs_world(invocation.language, name))),
        };
    begin_one(invocation, query, way).await
}

/// Goes straight to a code if that was asked for, or if there is nothing else to offer.
async fn begin_one(invocation: &Invocation, query: CharacterQuery, way: Way) -> Outcome {
    let is_linked = proved(invocation).await?.iter().any(|it| query.matches(it));
    if way == Way::Code || (!is_linked && code::is_only_way(&invocation.services)) {
        return code::begin(invocation, &query).await;
    }
    begin(invocation, &RequestedCharacters::One(query)).await
}

/// The member's characters, without those that are only vouched for.
async fn proved(invocation: &Invocation) -> Result<Vec<Character>, CommandError> {
    let mut own = invocation.own_characters().await?;
    own.retain(|character| !character.details.vouched);
    Ok(own)
}

pub async fn begin(invocation: &Invocation, requested: &RequestedCharacters) -> Outcome {
    let db = &invocation.services.db;
    let server = invocation.server().await?;
    let here = ledger::member_state(&mut *db.acquire().await?, server.id, invocation.user).await?;
    let mut offers = proved(invocation).await?;
    let is_proved_here = |id| {
        here.characters.iter().chain(&here.blocked).any(|it| it.id == id && !it.details.vouched)
    };
    offers.retain(|c| {
        !is_proved_here(c.id) && requested.named().is_none_or(|query| query.matches(c))
    });

    let (text, links) = invitation(invocation, requested).await?;
    let more = (offers.len() > MAX_OFFERS).then(|| {
        button(&say!(invocation.language, "button-more"), &Action::Page(List::Characters, 0))
    });
    let buttons = offers.iter().take(MAX_OFFERS).map(|c| {
        button(
            &say!(
                invocation.language,
                "button-use",
                name = typed::label_among(invocation.language, c, &offers)
            ),
            &Action::Use(c.id),
        )
    });
    let text = wording::verify(invocation.language, &here, offers.len(), text);
    let text = wording::with_server_notes(invocation.language, &server, text);
    Ok(ways(invocation.language, text, Vec::from_iter(buttons.chain(more)), links))
}

pub async fn in_browser(invocation: &Invocation, requested: &RequestedCharacters) -> Outcome {
    let server = invocation.server().await?;
    let (text, links) = invitation(invocation, requested).await?;
    let text = wording::with_server_notes(invocation.language, &server, text);
    Ok(ways(invocation.language, text, Vec::new(), links))
}

fn ways(
    language: Language,
    text: String,
    offers: Vec<CreateButton>,
    links: Vec<CreateButton>,
) -> Reply {
    let card = Card::from(text).heading(say!(language, "form-character"));
    Reply::from(card).buttons(offers).buttons(links)
}

/// The ways to prove a character, providers first.
async fn invitation(
    invocation: &Invocation,
    requested: &RequestedCharacters,
) -> Result<(String, Vec<CreateButton>), CommandError> {
    let services = &invocation.services;
    let language = invocation.language;
    let action = match requested.named() {
        Some(CharacterQuery::Id(id)) => Action::CodeForId(*id),
        Some(CharacterQuery::Named { name, world }) => Action::CodeFor(name.clone(), world.clone()),
        None => Action::CodeForm,
    };
    let by_code = button(&say!(language, "button-use-code"), &action);
    match (services.providers.is_empty(), services.takes_codes()) {
        (true, true) => Ok((say!(language, "verify-by-code"), vec![by_code])),
        (true, false) => Ok((say!(language, "verify-no-way"), Vec::new())),
        (false, false) => provider_links(invocation, requested, None).await,
        (false, true) => {
            let or_code = say!(language, "verify-or-code");
            let (text, links) = provider_links(invocation, requested, Some(or_code)).await?;
            Ok((text, [links, vec![by_code]].concat()))
        }
    }
}

async fn provider_links(
    invocation: &Invocation,
    requested: &RequestedCharacters,
    other_way: Option<String>,
) -> Result<(String, Vec<CreateButton>), CommandError> {
    let applicant = Applicant {
        server: invocation.server_id()?,
        user: invocation.user,
        user_name: &invocation.user_name,
        reply_to: invocation.reply_to(),
    };
    Ok(match sign_in::invite(&invocation.services, applicant, requested).await? {
        Invited::Links(links) => {
            let link = |(provider, url): &(ProviderId, String)| {
                CreateButton::new_link(url).label(say!(
                    invocation.language,
                    "button-verify-with",
                    provider = provider.to_string()
                ))
            };
            (
                wording::invitation(invocation.language, requested, &links, other_way),
                links.iter().map(link).collect(),
            )
        }
        Invited::TooMany { next_free } => {
            let limit = sign_in::MAX_PENDING;
            let when = relative(next_free);
            let too_many =
                say!(invocation.language, "verify-too-many-links", limit = limit, when = when);
            (
                wording::paragraphs([too_many].into_iter().chain(other_way)),
                vec![button(&say!(invocation.language, "button-try-again"), &Action::AddCharacter)],
            )
        }
    })
}

pub async fn use_linked(invocation: &Invocation, id: LodestoneId) -> Outcome {
    // Shown first, because the sync may finish and edit this message a moment after the commit.
    invocation.show(say!(invocation.language, "working").into()).await;
    code::show_and_report(invocation, id).await
}
