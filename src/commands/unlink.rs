//! `/unlink`: removes a character everywhere.

use super::{
    action::Action,
    complete,
    error::{Outcome, refusal},
    input,
    invocation::{Context, Invocation, answer},
    outlook,
    reply::{Reply, button, cancel},
};
use crate::{
    domain::LodestoneId,
    proofs::unlink,
    store::servers::{lost_shares, remembered},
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
    let language = invocation.language;
    let typed = typed
        .filter(|_| !own.is_empty())
        .map(|text| input::read_character(language, text))
        .transpose()?;
    own.retain(|character| typed.as_ref().is_none_or(|typed| typed.matches(character)));
    if own.is_empty() {
        let nothing = match &typed {
            Some(typed) => sentences(
                [say!(language, "not-linked")]
                    .into_iter()
                    .chain(spelling_hint(language, typed.readings())),
            ),
            None => say!(language, "no-characters"),
        };
        let forgotten = lost_shares::forget_all(&invocation.services.db, invocation.user).await?;
        return Ok(sentences(
            [nothing].into_iter().chain(forgotten.then(|| say!(language, "unlink-forgot-servers"))),
        )
        .into());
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
    let question = match &own[..] {
        [only] => say!(language, "unlink-ask", character = text::character(only)),
        several => sentences(
            [say!(language, "unlink-which")]
                .into_iter()
                .chain((several.len() > MAX_BUTTONS).then(|| say!(language, "unlink-more"))),
        ),
    };
    Ok(Reply::from(Tone::Warning.card(question))
        .buttons(buttons)
        .buttons([cancel(invocation.language)]))
}

pub async fn remove(invocation: &Invocation, id: LodestoneId) -> Outcome {
    let language = invocation.language;
    let here = invocation.server_id().ok();
    let stuck = outlook::stuck_roles(invocation, |character| character.id != id).await?;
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
