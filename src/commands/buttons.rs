//! Sends each button press to the command that posted the button.

use std::sync::Arc;

use serenity::all::{ComponentInteraction, CreateInteractionResponse, Http};

use super::{
    action::{Action, List},
    block, characters,
    invocation::{CommandError, Invocation, Outcome, defer_privately, refusal},
    privacy, roles, settings, status, unlink, verify, whois,
};
use crate::{
    domain::{Condition, Region, RequestedCharacters, Requirement, Rule},
    roles::showing::Choice,
    services::Services,
    store::rules,
    text::say,
};

pub async fn pressed(services: &Arc<Services>, http: &Arc<Http>, press: &ComponentInteraction) {
    let action = Action::from_id(&press.data.custom_id);
    // The panel and the log are public and stay as they are. Every other button is on the presser's own reply.
    let acknowledgement = match action {
        Some(Action::Verify | Action::Fix(_)) | None => defer_privately(),
        Some(_) => CreateInteractionResponse::Acknowledge,
    };
    let needed = action.as_ref().map(Action::permission).unwrap_or_default();
    let place = press.guild_id.zip(press.member.as_ref());
    let invocation = Invocation::new(services, http, &press.token, &press.user, place);
    invocation
        .run(press.id, acknowledgement, needed, async |invocation| {
            perform(invocation, action).await
        })
        .await;
}

async fn perform(invocation: &Invocation, action: Option<Action>) -> Outcome {
    let Some(action) = action else { return Ok(say!(invocation.language, "outdated").into()) };
    match action {
        Action::Verify => verify::begin(invocation, &RequestedCharacters::Any).await,
        Action::AddCharacter => verify::in_browser(invocation, &RequestedCharacters::Any).await,
        Action::VerifyNamed(name, world) => verify::begin_named(invocation, &name, &world).await,
        Action::Use(id) => verify::use_linked(invocation, id).await,
        Action::Show(id) => characters::choose(invocation, id, Choice::Show).await,
        Action::Hide(id) => characters::choose(invocation, id, Choice::Hide).await,
        Action::MakeMain(id) => characters::choose(invocation, id, Choice::MakeMain).await,
        Action::Unlink(id) => unlink::remove(invocation, id).await,
        Action::Erase => privacy::erase(invocation).await,
        Action::Cancel => Ok(say!(invocation.language, "cancelled").into()),
        Action::AddRule(id) => roles::map(invocation, proposed(invocation, id).await?).await,
        Action::AddRuleStrictly(id) => {
            roles::map_strictly(invocation, proposed(invocation, id).await?).await
        }
        Action::Map(kind, value, role) => {
            roles::map(invocation, Rule::new(posted(invocation, &kind, value)?, role)).await
        }
        Action::MapStrictly(kind, value, role) => {
            roles::map_strictly(invocation, Rule::new(posted(invocation, &kind, value)?, role))
                .await
        }
        Action::Fix(fix) => roles::answer_alert(invocation, fix).await,
        Action::Create(family, within) => {
            roles::create_now(invocation, family, within.as_deref()).await
        }
        Action::Sync => roles::sync_now(invocation).await,
        Action::Strict => settings::turn_strict_on(invocation).await,
        Action::Fast => settings::turn_fast_on(invocation).await,
        Action::Block(id) => block::add_now(invocation, &[id], None).await,
        Action::Unblock(id) => block::remove_now(invocation, &[id]).await,
        Action::Page(list, page) => match list {
            List::Characters => characters::page(invocation, page).await,
            List::Rules => roles::list_page(invocation, page).await,
            List::Create(family, within) => {
                roles::create_page(invocation, family, within.as_deref(), page).await
            }
            List::Preview => roles::preview_page(invocation, page).await,
            List::Explain(user) => roles::explain_page(invocation, user, page).await,
            List::Strict => settings::strict_page(invocation, page).await,
            List::Status => status::page(invocation, page).await,
            List::Whois(user) => whois::page(invocation, user, page).await,
            List::Blocks => block::page(invocation, page).await,
        },
    }
}

async fn proposed(invocation: &Invocation, id: i64) -> Result<Rule, CommandError> {
    let rule = rules::proposed(&invocation.services.db, invocation.server_id()?, id).await?;
    rule.ok_or_else(|| refusal(say!(invocation.language, "map-expired")))
}

/// Reads the rule in a button of an earlier release.
fn posted(invocation: &Invocation, kind: &str, value: String) -> Result<Requirement, CommandError> {
    match (kind, Region::find(&value)) {
        ("verified", _) => Ok(Requirement::VERIFIED),
        ("unverified", _) => Ok(Requirement::NoCharacter),
        ("region", Some(region)) => Ok(Condition::Region(region).into()),
        ("datacenter", _) => Ok(Condition::Datacenter(value).into()),
        ("world", _) => Ok(Condition::World(value).into()),
        _ => Err(refusal(say!(invocation.language, "outdated"))),
    }
}
