//! `/setup`: from a new server to a working one, in one message that changes with each answer.

mod apply;
mod preview;
mod wording;

pub use self::apply::confirm;
use super::{
    action::{Action, Given, SetupStep},
    invocation::{Context, Invocation, answer},
    panel,
    reply::{Reply, button, cancel},
    roles, settings,
};
use crate::{
    commands::error::{CommandError, Outcome, refusal},
    domain::{Condition, Language, Requirement, Rule, plan::Policy, proposal::Proposal, worlds},
    store::servers::proposals::{self, Answers, Origin, Pending},
    text::{Card, escape, log, say},
};

#[poise::command(
    slash_command,
    guild_only,
    default_member_permissions = "MANAGE_GUILD | MANAGE_ROLES"
)]
pub async fn setup(context: Context<'_>) -> anyhow::Result<()> {
    let here = context
        .interaction
        .channel
        .as_ref()
        .filter(|channel| preview::CHANNEL_TYPES.contains(&channel.kind));
    let here = here.map(|channel| channel.id.into());
    answer(context, async |invocation| {
        let server = invocation.fresh_server().await?;
        let panels = panel::channels(invocation, &server).await?;
        let answers =
            Answers { panel_channel: panels.first().copied().or(here), ..Answers::default() };
        let pending = Pending::new(Proposal::default(), Origin::Setup(answers));
        let id = proposals::add(&invocation.services.db, server.id, &pending).await?;
        let log = settings::log_channel::problem(invocation, &server)
            .await
            .map(|problem| log::line(invocation.language, &problem, invocation.bot_name()));
        let state = wording::state(invocation.language, &server.policy, log, &panels);
        Ok(ask_kind(invocation.language, id, |card| {
            card.section(say!(invocation.language, "setup-state"), state)
        }))
    })
    .await
}

/// Takes one answer. A refusal comes with the first question, so that no turn is a dead end.
pub async fn go_on(invocation: &Invocation, id: i64, step: SetupStep, given: &Given) -> Outcome {
    match take_step(invocation, id, step, given).await {
        Ok(Some(reply)) => Ok(reply),
        Ok(None) => Err(refusal(say!(invocation.language, "map-expired"))),
        Err(CommandError::Refusal(why)) => {
            Ok(ask_kind(invocation.language, id, |card| card.warnings([why])))
        }
        Err(CommandError::NotNow(why)) => {
            Ok(ask_kind(invocation.language, id, |card| card.warnings([why])).with_retry())
        }
        Err(failure) => Err(failure),
    }
}

/// `None` if the run has expired.
async fn take_step(
    invocation: &Invocation,
    id: i64,
    step: SetupStep,
    given: &Given,
) -> Result<Option<Reply>, CommandError> {
    let language = invocation.language;
    let home = match &step {
        SetupStep::AskKind => return Ok(Some(ask_kind(language, id, |card| card))),
        SetupStep::AskDatacenter => return Ok(Some(ask_datacenter(language, id))),
        SetupStep::AskWorld(datacenter) => return Ok(Some(ask_world(language, id, datacenter))),
        SetupStep::ForDatacenter(name) => Some(Condition::Datacenter(name.clone())),
        SetupStep::ForWorld(name) => Some(Condition::World(name.clone())),
        SetupStep::ForCompany => {
            let (company, _) = roles::look_up(invocation, given.text().unwrap_or_default()).await?;
            Some(Condition::Company { company, rank: None })
        }
        _ => None,
    };
    let home_opens = match home.clone() {
        Some(home) => can_open(&invocation.server().await?.policy, &home.into()),
        None => false,
    };
    let edit = |answers: &mut Answers| match step {
        SetupStep::VerifiedRole => answers.verified_role = given.id(),
        SetupStep::HomeRole => answers.home_role = given.id(),
        SetupStep::LogChannel => answers.log_channel = given.id(),
        SetupStep::PanelChannel => answers.panel_channel = given.id(),
        SetupStep::NoPanel => answers.panel_channel = None,
        SetupStep::HomeOpens(opens) => answers.home_opens = opens,
        SetupStep::Preview => {}
        _ => {
            *answers = Answers {
                raiding: step == SetupStep::ForRaiders,
                home,
                home_opens,
                panel_channel: answers.panel_channel,
                ..Answers::default()
            }
        }
    };
    let answer = |pending: &mut Pending| {
        if let Origin::Setup(answers) = &mut pending.origin {
            edit(answers);
            pending.previewed = None;
        }
    };
    let answered =
        proposals::update(&invocation.services.db, invocation.server_id()?, id, answer).await?;
    let Some(Pending { origin: Origin::Setup(answers), .. }) = answered else { return Ok(None) };
    Ok(Some(preview::preview(invocation, id, &answers, None).await?))
}

/// Whether the role for this can become the access role unasked.
fn can_open(policy: &Policy, home: &Requirement) -> bool {
    let is_optional = |rule: &Rule| rule.requirement == *home && policy.is_optional(rule.role);
    policy.access_role().is_none() && !policy.rules.iter().any(is_optional)
}

fn ask_kind(language: Language, id: i64, with: impl FnOnce(Card) -> Card) -> Reply {
    Reply::from(with(Card::headed(say!(language, "setup-ask-kind")))).buttons([
        button(&say!(language, "button-for-everyone"), &Action::Setup(id, SetupStep::ForEveryone)),
        button(&say!(language, "button-for-place"), &Action::Setup(id, SetupStep::AskDatacenter)),
        button(&say!(language, "button-for-company"), &Action::Setup(id, SetupStep::ForCompany)),
        button(&say!(language, "button-for-raiders"), &Action::Setup(id, SetupStep::ForRaiders)),
        cancel(language),
    ])
}

fn ask_datacenter(language: Language, id: i64) -> Reply {
    let names = worlds::datacenter_names().into_iter();
    Reply::from(Card::headed(say!(language, "setup-ask-datacenter")))
        .buttons(
            names.map(|name| button(name, &Action::Setup(id, SetupStep::AskWorld(name.into())))),
        )
        .buttons([button(&say!(language, "button-back"), &Action::Setup(id, SetupStep::AskKind))])
}

fn ask_world(language: Language, id: i64, datacenter: &str) -> Reply {
    let whole = say!(language, "button-whole-datacenter", datacenter = datacenter);
    let inside = worlds::all().iter().filter(|world| world.datacenter == datacenter);
    Reply::from(Card::headed(say!(language, "setup-ask-world", datacenter = escape(datacenter))))
        .buttons([button(&whole, &Action::Setup(id, SetupStep::ForDatacenter(datacenter.into())))])
        .buttons(inside.map(|world| {
            button(world.name, &Action::Setup(id, SetupStep::ForWorld(world.name.into())))
        }))
        .buttons([button(
            &say!(language, "button-back"),
            &Action::Setup(id, SetupStep::AskDatacenter),
        )])
}
