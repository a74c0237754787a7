//! Verifying with a profile code: the code and its Check button.

use std::time::Duration;

use serenity::all::CreateButton;

use super::{
    action::Action,
    error::{Outcome, refusal},
    invocation::Invocation,
    reply::{Reply, button},
    verify::wording as members,
    watch::telling_the_wait,
};
use crate::{
    domain::{
        CharacterQuery, Language, LodestoneId, UserId, clock, failures::LodestoneTrouble,
        lookup::Unfound,
    },
    proofs::code::{self, CodeProblem},
    roles::showing::{self, Choice},
    services::Services,
    store::proofs::{self, profile_codes},
    text::{self, Card, Tone, character, escape, from_time, say, sentences},
};

/// A form cannot be deferred, and Discord waits three seconds.
const PATIENCE: Duration = Duration::from_secs(1);

pub fn is_only_way(services: &Services) -> bool {
    services.takes_codes() && services.providers.is_empty()
}

/// Whether there is nothing to offer this member but a code.
pub async fn begins_with_form(services: &Services, user: UserId) -> bool {
    let own = async || tokio::time::timeout(PATIENCE, proofs::of_user(&services.db, user)).await;
    is_only_way(services)
        && matches!(own().await, Ok(Ok(own)) if own.iter().all(|proof| proof.server.is_some()))
}

pub async fn begin(invocation: &Invocation, query: &CharacterQuery) -> Outcome {
    let services = &invocation.services;
    let language = invocation.language;
    if !services.takes_codes() {
        return Err(refusal(say!(language, "outdated")));
    }
    let server = invocation.server().await?;
    let place = (server.id, invocation.user);
    let reply = invocation.reply_to();
    let given = telling_the_wait(invocation, code::begin(services, place, query, &reply));
    let (found, code) = match given.await? {
        Ok(given) => given,
        Err(problem @ CodeProblem::Unfound(Unfound::NoSuchId | Unfound::NoSuchName)) => {
            return Ok(explain(language, &problem));
        }
        Err(problem) => return Ok(explain(language, &problem).with_retry()),
    };
    let until = format!("<t:{}:t>", (clock::now() + profile_codes::LIFETIME).timestamp());
    let steps = say!(language, "code-steps", character = character(&found), when = until);
    let steps = members::with_server_notes(language, &server, Some(&found), steps);
    let card = Card::from(format!("{} · {}", escape(&found.world), escape(&found.datacenter)))
        .heading(escape(&found.name))
        .link(found.id.url())
        .picture(found.picture());
    // On a phone, a tap copies inline code.
    Ok(Reply::from(format!("{steps}\n\n`{}`", code.expose())).card(card).buttons([
        CreateButton::new_link(format!("{}/profile/", say!(language, "lodestone-settings-url")))
            .label(say!(language, "button-edit-bio")),
        button(&say!(language, "button-check"), &Action::CheckCode(found.id)),
    ]))
}

pub async fn check(invocation: &Invocation, id: LodestoneId) -> Outcome {
    let language = invocation.language;
    if !invocation.services.takes_codes() {
        return Err(refusal(say!(language, "outdated")));
    }
    let place = (invocation.server_id()?, invocation.user);
    match telling_the_wait(invocation, code::check(&invocation.services, place, id)).await? {
        Ok(()) => {
            invocation.show(say!(language, "working").into()).await;
            show_and_report(invocation, id).await
        }
        Err(problem @ CodeProblem::Expired) => Ok(explain(language, &problem)),
        Err(problem) => Ok(explain(language, &problem)
            .buttons([button(&say!(language, "button-check"), &Action::CheckCode(id))])),
    }
}

/// Shows a proved character here, and leaves the reply for its sync to edit.
pub async fn show_and_report(invocation: &Invocation, id: LodestoneId) -> Outcome {
    let place = (invocation.server().await?.id, invocation.user);
    let token = invocation.reply_to();
    match showing::choose(&invocation.services, place, id, Choice::Show, Some(token)).await? {
        true => Ok(Reply::left_to_job()),
        false => Ok(say!(invocation.language, "not-linked").into()),
    }
}

fn explain(language: Language, problem: &CodeProblem) -> Reply {
    let text = match problem {
        CodeProblem::Private(named) => say!(language, "code-private", character = character(named)),
        CodeProblem::NotThereYet(named) => {
            say!(language, "code-not-there-yet", character = character(named))
        }
        CodeProblem::Expired => say!(language, "code-expired"),
        CodeProblem::CoolingDown => say!(language, "code-cooling-down"),
        CodeProblem::TooMany(end) => {
            say!(
                language,
                "code-too-many",
                limit = code::MAX_LOOKUPS,
                when = from_time(language, *end)
            )
        }
        CodeProblem::Unfound(Unfound::Hidden) => say!(language, "code-hidden"),
        CodeProblem::Unfound(Unfound::NoSuchId) => say!(language, "lookup-no-such-id"),
        CodeProblem::Unfound(Unfound::NoSuchName) => say!(language, "lookup-no-such-name"),
        CodeProblem::Unfound(Unfound::Busy) => say!(language, "lookup-busy"),
        CodeProblem::Unfound(Unfound::Trouble(trouble)) => {
            let next = match trouble {
                LodestoneTrouble::Blocked | LodestoneTrouble::Unreadable => {
                    say!(language, "code-tell-staff")
                }
                _ => say!(language, "code-try-later"),
            };
            sentences([text::lodestone::trouble(language, trouble), next])
        }
    };
    let is_privacy =
        matches!(problem, CodeProblem::Private(_) | CodeProblem::Unfound(Unfound::Hidden));
    Reply::from(Tone::Warning.card(text))
        .buttons(is_privacy.then(|| text::lodestone::privacy_button(language)))
}
