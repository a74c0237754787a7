//! Sends each button press to the command that posted the button.

use std::sync::Arc;

use serenity::all::{ComponentInteraction, CreateInteractionResponse, Http};

use super::{
    Outcome,
    action::{Action, List},
    block,
    call::{Call, Stop, defer_privately, refusal},
    characters, privacy, roles, settings, status, unlink, verify, whois, wording,
};
use crate::{
    domain::{Condition, Wish},
    linking::sharing::Choice,
    services::Services,
};

pub async fn pressed(services: &Arc<Services>, http: &Arc<Http>, press: &ComponentInteraction) {
    let action = Action::from_id(&press.data.custom_id);
    // The panel is public and stays as it is. Every other button is on the presser's own reply.
    let acknowledgement = match action {
        Some(Action::Verify) | None => defer_privately(),
        Some(_) => CreateInteractionResponse::Acknowledge,
    };
    let needed = action.as_ref().map(Action::permission).unwrap_or_default();
    let place = press.guild_id.zip(press.member.as_ref());
    let call = Call::new(services, http, &press.token, &press.user, place);
    call.run(press.id, acknowledgement, needed, async |call| perform(call, action).await).await;
}

async fn perform(call: &Call, action: Option<Action>) -> Outcome {
    let Some(action) = action else { return Ok(wording::OUTDATED.into()) };
    match action {
        Action::Verify => verify::begin(call, &Wish::Any).await,
        Action::AddCharacter => verify::in_browser(call, &Wish::Any).await,
        Action::VerifyNamed(name, world) => verify::begin_named(call, &name, &world).await,
        Action::Use(id) => verify::use_linked(call, id).await,
        Action::Show(id) => characters::choose(call, id, Choice::Show).await,
        Action::Hide(id) => characters::choose(call, id, Choice::Hide).await,
        Action::MakeMain(id) => characters::choose(call, id, Choice::MakeMain).await,
        Action::Unlink(id) => unlink::remove(call, id).await,
        Action::Erase => privacy::erase(call).await,
        Action::Cancel => Ok(wording::CANCELLED.into()),
        Action::Map(kind, value, role) => roles::map(call, condition(&kind, &value)?, role).await,
        Action::MapStrictly(kind, value, role) => {
            roles::map_strictly(call, condition(&kind, &value)?, role).await
        }
        Action::Create(family, within) => roles::create_now(call, family, within.as_deref()).await,
        Action::Sync => roles::sync_now(call).await,
        Action::Strict => settings::turn_strict_on(call).await,
        Action::Fast => settings::turn_fast_on(call).await,
        Action::Block(id) => block::add_now(call, &[id], None).await,
        Action::Unblock(id) => block::remove_now(call, &[id]).await,
        Action::Page(list, page) => match list {
            List::Characters => characters::page(call, page).await,
            List::Rules => roles::list_page(call, page).await,
            List::Create(family, within) => {
                roles::create_page(call, family, within.as_deref(), page).await
            }
            List::Preview => roles::preview_page(call, page).await,
            List::Explain(user) => roles::explain_page(call, user, page).await,
            List::Strict => settings::strict_page(call, page).await,
            List::Status => status::page(call, page).await,
            List::Whois(user) => whois::page(call, user, page).await,
            List::Blocks => block::page(call, page).await,
        },
    }
}

fn condition(kind: &str, value: &str) -> Result<Condition, Stop> {
    Condition::from_parts(kind, value).ok_or_else(|| refusal(wording::OUTDATED))
}
