//! `/verify`: offers what is linked already, and a way to link more.

mod ways;
pub mod wording;

use serenity::all::CreateButton;

pub use self::ways::{all_ways, begin, from_dm, in_browser};
use super::{
    action::Action,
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
        Character, CharacterQuery, Language, LodestoneId, RequestedCharacters,
        reader::{Home, Reading},
        worlds,
    },
    text::{escape, label, say, typed},
};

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
        ([only], _) | ([], [only, ..]) => Ok(ask_for_world(invocation.language, only, way)),
        (several, _) => {
            let choices = several
                .iter()
                .flat_map(|reading| world_buttons(invocation.language, reading, way))
                .chain([cancel(invocation.language)]);
            Ok(Reply::from(say!(invocation.language, "which-is-the-world")).buttons(choices))
        }
    }
}

fn ask_for_world(language: Language, reading: &Reading, way: Way) -> Reply {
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
        .buttons(world_buttons(language, reading, way).into_iter().chain([cancel(language)]))
}

/// A button for each world that the reading may mean.
fn world_buttons(
    language: Language,
    Reading { name, home }: &Reading,
    way: Way,
) -> Vec<CreateButton> {
    let choice = |label: &str, world: &str| match way {
        Way::Any => button(label, &Action::VerifyNamed(name.clone(), world.into())),
        Way::Code => button(label, &Action::CodeFor(name.clone(), world.into())),
    };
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
    let is_linked = proved(invocation).await?.iter().any(|character| query.matches(character));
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

pub async fn use_linked(invocation: &Invocation, id: LodestoneId) -> Outcome {
    // Shown first, because the sync may finish and edit this message a moment after the commit.
    invocation.show(say!(invocation.language, "working").into()).await;
    code::show_and_report(invocation, id).await
}
