//! `/unlink`: removes a character everywhere.

use super::{
    action::Action,
    complete, input,
    invocation::{Context, Invocation, Outcome, answer},
    reply::{Reply, button, cancel},
    verify::wording as members,
};
use crate::{
    domain::LodestoneId,
    proofs::unlink,
    text::{
        self, say, sentences,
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
    Ok(Reply::from(question).buttons(buttons).buttons([cancel(invocation.language)]))
}

pub async fn remove(invocation: &Invocation, id: LodestoneId) -> Outcome {
    Ok(
        match unlink::character(
            &invocation.services.db,
            invocation.user,
            invocation.server_id().ok(),
            id,
        )
        .await?
        {
            Some(character) => {
                say!(invocation.language, "unlink-done", character = text::character(&character))
                    .into()
            }
            None => say!(invocation.language, "not-linked").into(),
        },
    )
}
