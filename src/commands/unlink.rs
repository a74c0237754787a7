//! `/unlink`: removes a character everywhere.

use super::{
    action::Action,
    complete, input,
    invocation::{Context, Invocation, Outcome, answer},
    reply::{Reply, button, cancel},
    wording::{members, typed::spelling_hint},
};
use crate::{domain::LodestoneId, proofs::unlink, roles::showing};

const MAX_BUTTONS: usize = 20;

/// Remove one of your characters from this bot, and its roles in every server
#[poise::command(slash_command)]
pub async fn unlink(
    context: Context<'_>,
    #[description = "The character to remove"]
    #[autocomplete = "complete::own_character"]
    #[max_length = 200]
    character: Option<String>,
) -> anyhow::Result<()> {
    answer(context, async |invocation| run(invocation, character.as_deref()).await).await
}

async fn run(invocation: &Invocation, typed: Option<&str>) -> Outcome {
    let mut own = showing::characters_of(&invocation.services.db, invocation.user).await?;
    if own.is_empty() {
        return Ok(members::NO_CHARACTERS.into());
    }
    if let Some(typed) = typed.map(input::read_character).transpose()? {
        own.retain(|character| typed.matches(character));
        match &own[..] {
            [] => {
                return Ok(
                    format!("{}{}", members::NOT_LINKED, spelling_hint(typed.readings())).into()
                );
            }
            [only] => return remove(invocation, only.id).await,
            _ => {}
        }
    }
    let buttons = own
        .iter()
        .take(MAX_BUTTONS)
        .map(|c| button(&members::unlink_label(c, &own), &Action::Unlink(c.id)));
    let question = members::which_to_unlink(own.len() > MAX_BUTTONS);
    Ok(Reply::from(question).buttons(buttons).buttons([cancel()]))
}

pub async fn remove(invocation: &Invocation, id: LodestoneId) -> Outcome {
    Ok(match unlink::character(&invocation.services.db, invocation.user, id).await? {
        Some(character) => members::unlinked(&character).into(),
        None => members::NOT_LINKED.into(),
    })
}
