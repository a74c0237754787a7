//! `/unlink`: removes a character everywhere.

use super::{
    Context, Outcome,
    action::Action,
    call::{Call, answer},
    complete,
    reply::{Reply, button, cancel},
    verify,
    wording::{members, typed::spelling_hint},
};
use crate::{
    domain::LodestoneId,
    linking::{ending, sharing},
};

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
    answer(context, async |call| run(call, character.as_deref()).await).await
}

async fn run(call: &Call, typed: Option<&str>) -> Outcome {
    let mut own = sharing::characters_of(&call.services.db, call.user).await?;
    if own.is_empty() {
        return Ok(members::NO_CHARACTERS.into());
    }
    if let Some(typed) = typed.map(verify::read_character).transpose()? {
        own.retain(|character| typed.matches(character));
        match &own[..] {
            [] => {
                return Ok(
                    format!("{}{}", members::NOT_LINKED, spelling_hint(typed.readings())).into()
                );
            }
            [only] => return remove(call, only.id).await,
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

pub async fn remove(call: &Call, id: LodestoneId) -> Outcome {
    Ok(match ending::unlink(&call.services.db, call.user, id).await? {
        Some(character) => members::unlinked(&character).into(),
        None => members::NOT_LINKED.into(),
    })
}
