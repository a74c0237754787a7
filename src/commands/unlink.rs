//! `/unlink`: removes a character everywhere.

use super::{
    action::Action,
    complete,
    error::{Outcome, refusal},
    input,
    invocation::{Context, Invocation, answer},
    outlook,
    reply::{Reply, button, cancel},
    verify::wording as members,
};
use crate::{
    domain::LodestoneId,
    proofs::unlink,
    store::servers::remembered,
    text::{
        self, Tone, say, sentences,
        typed::{label_among, spelling_hint},
    },
};

const MAX_BUTTONS: usize = 20;

#[poise::command(slash_command)]
pub async fn unlink(
    context: Context<'_>,
    #[autocomplete = "complete::own_character"]
    #[max_length = 200]
    character: Option<String>,
) -> anyhow::Result<()> {
    answer(context, async |invocation| run(invocation, character.as_deref()).await).await
}

async fn run(invocation: &Invocation, typed: Option<&str>) -> Outcome {
    let mut own = invocation.own_characters().await?;
    if own.is_empty() {
        return Ok(say!(invocation.language, "no-characters").into());
    }
    if let Some(typed) =
        typed.map(|text| input::read_character(invocation.language, text)).transpose()?
    {
        own.retain(|character| typed.matches(character));
        match &own[..] {
            [] => {
                let hint = spelling_hint(invocation.language, typed.readings());
                return Ok(sentences(
                    [say!(invocation.language, "not-linked")].into_iter().chain(hint),
                )
                .into());
            }
            [only] => return remove(invocation, only.id).await,
            _ => {}
        }
    }
    let buttons = own.iter().take(MAX_BUTTONS).map(|c| {
        button(
            &say!(
                invocation.language,
                "button-unlink",
                name = label_among(invocation.language, c, &own)
            ),
            &Action::Unlink(c.id),
        )
    });
    let question = members::which_to_unlink(invocation.language, own.len() > MAX_BUTTONS);
    Ok(Reply::from(Tone::Warning.card(question))
        .buttons(buttons)
        .buttons([cancel(invocation.language)]))
}

pub async fn remove(invocation: &Invocation, id: LodestoneId) -> Outcome {
    let language = invocation.language;
    let here = invocation.server_id().ok();
    let stuck = outlook::stuck_roles(invocation, |it| it.id != id).await?;
    let gone = unlink::character(&invocation.services.db, invocation.user, here, id).await?;
    let gone = gone.ok_or_else(|| refusal(say!(language, "not-linked")))?;
    let character = text::character(&gone);
    let done = match remembered::anywhere(&invocation.services.db, invocation.user, id).await? {
        true => say!(language, "unlink-remembered", character = character),
        false => say!(language, "unlink-done", character = character),
    };
    let promise = stuck.is_empty().then(|| say!(language, "unlink-roles"));
    Ok(Tone::Done.card(sentences([done].into_iter().chain(promise))).warnings(stuck).into())
}
