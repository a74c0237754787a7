//! Sends each button press, choice in a menu and filled-in form to the command that posted it.

use std::sync::Arc;

use serenity::all::{
    ActionRowComponent, ComponentInteraction, ComponentInteractionDataKind,
    CreateInteractionResponse, Http, InteractionId, ModalInteraction,
};

use super::{
    action::{Action, Given, List, SetupStep},
    admission, block, characters, code,
    delivery::Delivery,
    error::{Outcome, refusal},
    form::Form,
    history,
    invocation::{Invocation, defer_privately},
    my_roles, privacy, profile, proposal, roles, roster, settings, setup, status, unlink,
    verify::{self, Way},
    vouch, whois,
};
use crate::{
    domain::{
        CharacterQuery, Language, RequestedCharacters, UserId,
        log_line::BlockButton,
        plan::{Setting, withholding::WithheldButton},
        proposal::Edit,
    },
    roles::showing::Choice,
    services::Services,
    text::say,
};

pub async fn pressed(services: &Arc<Services>, http: &Arc<Http>, press: &ComponentInteraction) {
    let action = Action::from_id(&press.data.custom_id);
    let language = Language::of_locale(&press.locale);
    if let Some(form) = form_for(services, language, action.as_ref(), press.user.id.into()).await {
        return form.open(&Delivery::new(services, http, &press.token, language), press.id).await;
    }
    // The panel and the log are public, and a code cannot be shown again, so they stay as they are.
    // Every other button is on the presser's own reply.
    let acknowledgement = match action {
        Some(
            Action::Verify
            | Action::SignIn(_)
            | Action::Fix(_)
            | Action::Admission(_)
            | Action::Withheld(_)
            | Action::CheckCode(_)
            | Action::DownloadView(_)
            | Action::DownloadHistory(_)
            | Action::BlockAnyway(_)
            | Action::OfferedBans
            | Action::OfferedHistory,
        )
        | None => defer_privately(),
        Some(_) => CreateInteractionResponse::Acknowledge,
    };
    let given = match &press.data.kind {
        ComponentInteractionDataKind::RoleSelect { values } => {
            values.iter().map(ToString::to_string).collect()
        }
        ComponentInteractionDataKind::ChannelSelect { values } => {
            values.iter().map(ToString::to_string).collect()
        }
        ComponentInteractionDataKind::StringSelect { values } => values.clone(),
        _ => Vec::new(),
    };
    let place = press.guild_id.zip(press.member.as_ref());
    let invocation = Invocation::new(services, http, &press.token, &press.user, language, place);
    run(invocation, press.id, acknowledgement, action, Given(given)).await;
}

async fn run(
    invocation: Invocation,
    id: InteractionId,
    acknowledgement: CreateInteractionResponse,
    action: Option<Action>,
    given: Given,
) {
    let (action, given) = match action {
        Some(Action::Again(action, given)) => (Some(*action), given),
        action => (action, given),
    };
    let needed = action.as_ref().map(Action::permission).unwrap_or_default();
    let again = action.clone().map(|action| Action::Again(action.into(), given.clone()).id());
    invocation
        .repeated_by(again)
        .run(id, acknowledgement, needed, async |invocation| {
            perform(invocation, action, &given).await
        })
        .await;
}

/// The form that a button opens, if it does.
async fn form_for(
    services: &Services,
    language: Language,
    action: Option<&Action>,
    user: UserId,
) -> Option<Form> {
    let asks_for_character = match action? {
        Action::Setup(id, SetupStep::ForCompany) => {
            return services.lodestone.is_some().then(|| Form::for_company(language, *id));
        }
        Action::CodeForm => services.takes_codes(),
        Action::AddCharacter => code::is_only_way(services),
        Action::Verify => code::begins_with_form(services, user).await,
        _ => false,
    };
    asks_for_character.then(|| Form::for_character(language))
}

pub async fn submitted(services: &Arc<Services>, http: &Arc<Http>, form: &ModalInteraction) {
    let typed =
        form.data.components.iter().flat_map(|row| &row.components).find_map(|field| match field {
            ActionRowComponent::InputText(input) => input.value.as_deref(),
            _ => None,
        });
    let invocation = Invocation::new(
        services,
        http,
        &form.token,
        &form.user,
        Language::of_locale(&form.locale),
        form.guild_id.zip(form.member.as_ref()),
    );
    let action = Action::from_id(&form.data.custom_id);
    // `/setup` stays in its one message. A code gets a reply of its own.
    let acknowledgement = match action {
        Some(Action::Setup(..)) => CreateInteractionResponse::Acknowledge,
        _ => defer_privately(),
    };
    run(
        invocation,
        form.id,
        acknowledgement,
        action,
        Given(typed.map(String::from).into_iter().collect()),
    )
    .await;
}

async fn perform(invocation: &Invocation, action: Option<Action>, given: &Given) -> Outcome {
    let Some(action) = action else { return Err(refusal(say!(invocation.language, "outdated"))) };
    match action {
        Action::Again(..) | Action::Expired(_) => {
            Err(refusal(say!(invocation.language, "map-expired")))
        }
        Action::Verify => verify::begin(invocation, &RequestedCharacters::Any).await,
        Action::AddCharacter => verify::in_browser(invocation, &RequestedCharacters::Any).await,
        Action::AllWays(requested) => verify::all_ways(invocation, &requested).await,
        Action::SignIn(button) => verify::from_dm(invocation, button).await,
        Action::VerifyNamed(name, world) => {
            verify::begin_named(invocation, &name, &world, Way::Any).await
        }
        Action::CodeForm => match given.text() {
            Some(typed) => verify::begin_typed(invocation, typed, Way::Code).await,
            None => Err(refusal(say!(invocation.language, "outdated"))),
        },
        Action::CodeForId(id) => code::begin(invocation, &CharacterQuery::Id(id)).await,
        Action::CodeFor(name, world) => {
            verify::begin_named(invocation, &name, &world, Way::Code).await
        }
        Action::CheckCode(id) => code::check(invocation, id).await,
        Action::Import(id) => vouch::start_or_watch(invocation, id).await,
        Action::ImportColumn(id, part) => {
            vouch::choose_column(invocation, id, part, given.text()).await
        }
        Action::StopImport(id) => vouch::stop(invocation, id).await,
        Action::DownloadView(view) => roster::download(invocation, view).await,
        Action::Use(id) => verify::use_linked(invocation, id).await,
        Action::Show(id) => characters::choose(invocation, id, Choice::Show).await,
        Action::Hide(id) => characters::choose(invocation, id, Choice::Hide).await,
        Action::MakeMain(id) => characters::choose(invocation, id, Choice::MakeMain).await,
        Action::Unlink(id) => unlink::remove(invocation, id).await,
        Action::ChooseCard => profile::picked(invocation, given).await,
        Action::OpenCard(id) => profile::open(invocation, id).await,
        Action::MyRoles(offered) => my_roles::choose(invocation, &offered, given).await,
        Action::Erase => privacy::erase(invocation).await,
        Action::Cancel => Ok(say!(invocation.language, "cancelled").into()),
        Action::Admission(button) => admission::decide(invocation, button).await,
        Action::Confirm(id) => proposal::confirm(invocation, id).await,
        Action::Fix(fix) => roles::answer_alert(invocation, fix).await,
        Action::Withheld(WithheldButton::Release(member, role)) => {
            roles::release(invocation, member, role).await
        }
        Action::Withheld(WithheldButton::MakeExempt(role)) => {
            proposal::propose(invocation, Edit::Set(Setting::ExemptRole(Some(role)))).await
        }
        Action::AskToReleaseAll => roles::ask_to_release_all(invocation).await,
        Action::ReleaseAll => roles::release_all(invocation).await,
        Action::EndUnconfirmed(company) => roles::end_unconfirmed(invocation, company).await,
        Action::Setup(id, step) => setup::go_on(invocation, id, step, given).await,
        Action::Sync => roles::sync_now(invocation).await,
        Action::History(scope, cursor) => history::page(invocation, scope, cursor).await,
        Action::DownloadHistory(scope) => history::download(invocation, scope).await,
        Action::OfferedHistory => settings::keep_offered_history(invocation).await,
        Action::OfferedBans => {
            proposal::propose(invocation, Edit::Set(Setting::BlockOnBan(true))).await
        }
        Action::Block(id) | Action::BlockAnyway(BlockButton { block_anyway: id }) => {
            block::add_now(invocation, &[id], None, None).await
        }
        Action::Unblock(id) => block::remove_now(invocation, &[id]).await,
        Action::Page(list, page) => match list {
            List::Characters => characters::page(invocation, page).await,
            List::Rules(role) => roles::list_page(invocation, role, page).await,
            List::Preview => roles::preview_page(invocation, page).await,
            List::Explain(user) => roles::explain_page(invocation, user, page).await,
            List::Status => status::page(invocation, page).await,
            List::Whois(user) => whois::page(invocation, user, page).await,
            List::View(view) => roster::page(invocation, view, page).await,
            List::Unverified(company, after) => {
                roster::unverified_page(invocation, company, after, page).await
            }
            List::Proposal(id) => proposal::page(invocation, id, page).await,
            List::Blocks => block::page(invocation, page).await,
        },
    }
}
