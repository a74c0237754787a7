//! `/vouch`: staff link a member who cannot verify.

mod import;

use serenity::all as raw;

use self::import::import;
pub use self::import::{choose_column, start_or_watch, stop};
use super::{
    complete,
    error::not_now,
    input::read_character,
    invocation::{Context, Invocation, answer},
    watch::telling_the_wait,
};
use crate::{
    commands::{
        error::{CommandError, Outcome, refusal},
        outlook,
    },
    domain::{
        CharacterQuery, ServerId, UserId,
        log_line::LogLine,
        lookup::Unfound,
        messages::VouchProblem,
        pages::Need,
        plan::Member,
        reader::{Home, TypedCharacter},
    },
    proofs::vouch::{self as vouches, Made, Unvouching, Vouching},
    store::{lodestone::profiles, outbox, proofs, servers::roster},
    text::{self, Tone, authority::denied, characters, say},
};

#[poise::command(
    slash_command,
    guild_only,
    default_member_permissions = "MANAGE_ROLES",
    subcommands("add", "remove", "import")
)]
pub async fn vouch(_: Context<'_>) -> anyhow::Result<()> {
    Ok(())
}

/// The server, with its roles read afresh, and who is acting.
async fn actor(invocation: &Invocation) -> Result<(ServerId, &Member), CommandError> {
    let server = invocation.fresh_server().await?.id;
    Ok((
        server,
        invocation.member().ok_or_else(|| refusal(say!(invocation.language, "server-only")))?,
    ))
}

#[poise::command(slash_command)]
async fn add(
    context: Context<'_>,
    member: raw::UserId,
    #[autocomplete = "complete::listed_character"]
    #[max_length = 200]
    character: String,
) -> anyhow::Result<()> {
    answer(context, async |invocation| {
        telling_the_wait(invocation, make(invocation, member.into(), &character)).await
    })
    .await
}

async fn make(invocation: &Invocation, member: UserId, typed: &str) -> Outcome {
    invocation.require_lodestone()?;
    let language = invocation.language;
    let query = meant(invocation, &read_character(language, typed)?)
        .await?
        .ok_or_else(|| refusal(say!(language, "vouch-needs-world")))?;
    let by @ (server, _) = actor(invocation).await?;
    let made = vouches::make(&invocation.services, by, member, &query, false, Need::Reply).await?;
    let Made { mut tx, character, notice, report } = match made {
        Vouching::Made(made) => *made,
        Vouching::Needless => {
            return Ok(say!(language, "vouch-already", member = text::user(member)).into());
        }
        Vouching::Refused(
            why @ VouchProblem::Unfound(Unfound::Busy | Unfound::Trouble(_) | Unfound::Hidden),
        ) => return Err(not_now(text::vouches::problem(language, &why))),
        Vouching::Refused(why) => return Err(refusal(text::vouches::problem(language, &why))),
    };
    let line = LogLine::Vouched { by: invocation.user, member, character: (&character).into() };
    outbox::log_action(&mut tx, server, member, &line).await?;
    outbox::notify(&mut tx, member, &notice).await?;
    profiles::request(&mut tx, invocation.asker(), member, &[character.id]).await?;
    tx.commit().await?;
    let done = say!(
        language,
        "vouch-done",
        member = text::user(member),
        character = text::character(&character)
    );
    let card = Tone::Done.card(done).picture(character.picture());
    Ok(outlook::of_member(invocation, &invocation.server().await?.policy, card, &report).into())
}

/// The one character that the text can mean. A bare name must be on a list of this server's companies.
async fn meant(
    invocation: &Invocation,
    typed: &TypedCharacter,
) -> Result<Option<CharacterQuery>, CommandError> {
    if let Some(exact) = typed.exact() {
        return Ok(Some(exact));
    }
    let bare = typed.readings().iter().filter(|reading| reading.home == Home::Unsaid);
    let names: Vec<_> = bare.map(|reading| reading.name.to_lowercase()).collect();
    let listed =
        roster::listed_as(&invocation.services.db, invocation.server_id()?, &names).await?;
    Ok(if let [only] = listed[..] { Some(CharacterQuery::Id(only)) } else { None })
}

#[poise::command(slash_command)]
async fn remove(
    context: Context<'_>,
    member: raw::UserId,
    #[autocomplete = "complete::shared_character"]
    #[max_length = 200]
    character: Option<String>,
) -> anyhow::Result<()> {
    answer(context, async |invocation| {
        let language = invocation.language;
        let user = UserId::from(member);
        let typed = character.map(|text| read_character(language, &text)).transpose()?;
        let by @ (server, _) = actor(invocation).await?;
        let member = text::user(user);
        // Also while the member is away, or their roles would return with them.
        let held = proofs::held(&invocation.services.db, user, Some(server)).await?;
        let shown = held.into_iter().map(|proof| proof.character);
        let found: Vec<_> = shown
            .filter(|character| {
                character.details.vouched
                    && typed.as_ref().is_none_or(|typed| typed.matches(character))
            })
            .collect();
        let removed = match &found[..] {
            [] => None,
            [only] => match vouches::remove(&invocation.services, by, user, only.id).await? {
                Unvouching::Removed(report) => Some((only, report)),
                Unvouching::NoSuchVouch => None,
                Unvouching::Denied(denial) => return Err(refusal(denied(language, &denial))),
            },
            several => {
                return Ok(say!(
                    language,
                    "vouch-which",
                    member = member,
                    characters = characters(language, several)
                )
                .into());
            }
        };
        Ok(match removed {
            Some((character, report)) => {
                let done = say!(
                    language,
                    "vouch-removed",
                    member = member,
                    character = text::character(character)
                );
                outlook::of_member(
                    invocation,
                    &invocation.server().await?.policy,
                    Tone::Done.card(done),
                    &report,
                )
                .into()
            }
            None => say!(language, "vouch-none", member = member).into(),
        })
    })
    .await
}
