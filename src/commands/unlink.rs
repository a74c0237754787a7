//! `/unlink`: removes a character everywhere.

use super::{
    Context, Outcome,
    action::Action,
    call::{Call, answer},
    complete,
    reply::{Reply, button, cancel},
    verify,
    wording::members,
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
    let own = sharing::characters_of(&call.services.db, call.user).await?;
    if own.is_empty() {
        return Ok(members::NO_CHARACTERS.into());
    }
    let Some(typed) = typed else {
        let buttons = own
            .iter()
            .take(MAX_BUTTONS)
            .map(|c| button(&members::unlink_label(c), &Action::Unlink(c.id)));
        let question = members::which_to_unlink(own.len() > MAX_BUTTONS);
        return Ok(Reply::from(question).buttons(buttons).buttons([cancel()]));
    };
    let by_name: Vec<_> =
        own.iter().filter(|c| c.name.eq_ignore_ascii_case(typed.trim())).collect();
    if let [only] = by_name[..] {
        return remove(call, only.id).await;
    }
    let query = verify::query(typed)?;
    match own.iter().find(|character| query.matches(character)) {
        Some(character) => remove(call, character.id).await,
        None => Ok(members::NOT_LINKED.into()),
    }
}

pub async fn remove(call: &Call, id: LodestoneId) -> Outcome {
    Ok(match ending::unlink(&call.services.db, call.user, id).await? {
        Some(character) => members::unlinked(&character).into(),
        None => members::NOT_LINKED.into(),
    })
}
