//! What `/setup` would do with the answers so far, and the menus that change them.

use std::collections::BTreeSet;

use serenity::all::{ChannelType, CreateSelectMenu, CreateSelectMenuKind};

use super::wording::{self, Change};
use crate::{
    commands::{
        action::{Action, SetupStep},
        error::{CommandError, Outcome},
        invocation::Invocation,
        panel,
        proposal::{preview::to_be_seen, review, warnings},
        reply::{Reply, button, cancel},
        roles::creation::{self, CreationPlan, Wanted},
        settings,
    },
    domain::{
        Condition, Obstacle, Requirement, RoleId, Rule,
        clears::{self, ClearKind},
        plan::{Policy, Setting},
        proposal::Edit,
        worlds,
    },
    store::servers::proposals::{self, Answers, Origin, Pending},
    text::{self, Card, clip, say},
};

pub const CHANNEL_TYPES: [ChannelType; 2] = [ChannelType::Text, ChannelType::News];

/// The rules and settings that the answers ask for.
pub fn plan(
    invocation: &Invocation,
    policy: &Policy,
    answers: &Answers,
) -> Result<CreationPlan, CommandError> {
    let mut plan = creation::plan(invocation, policy, wanted(policy, answers))?;
    let home = answers.home.clone().filter(|_| answers.home_opens).map(Requirement::from);
    let added = Rule::for_log(&plan.proposal.effect_on(policy).added);
    let is_home =
        |required: &Requirement| home.as_ref().is_some_and(|home| home.is_same_as(required));
    let home_rule =
        plan.already_mapped.iter().chain(&added).find(|(_, required)| is_home(required));
    let access = home_rule.map(|(role, _)| Setting::AccessRole(Some(*role)));
    let log = answers.log_channel.filter(|channel| policy.settings.log_channel != Some(*channel));
    let settings = access.into_iter().chain(log.map(|channel| Setting::LogChannel(Some(channel))));
    plan.proposal.edits.extend(settings.map(Edit::Set));
    Ok(plan)
}

/// The rules that this kind of server gets.
fn wanted(policy: &Policy, answers: &Answers) -> Vec<Wanted> {
    let language = policy.language();
    let mut all = vec![Wanted {
        picked: answers.verified_role,
        ..Wanted::new(Requirement::VERIFIED, say!(language, "role-verified"))
    }];
    if let Some(home) = &answers.home {
        all.push(Wanted {
            picked: answers.home_role,
            ..Wanted::for_condition(language, home.clone())
        });
    }
    if is_for_company(answers) && taken_guest_role(policy).is_none() {
        let requirement = Requirement::Guest(BTreeSet::new());
        all.push(Wanted::new(requirement, say!(language, "role-guest")));
    }
    if answers.raiding {
        let latest_tier = clears::of_kind(ClearKind::SavageTier).next_back();
        let each = clears::of_kind(ClearKind::Ultimate).rev().chain(latest_tier);
        all.extend(each.map(|id| Wanted::for_condition(language, Condition::Clear(id))));
    }
    all
}

fn is_for_company(answers: &Answers) -> bool {
    matches!(answers.home, Some(Condition::Company { .. }))
}

/// The role called Guest, if it serves another purpose and no other is for guests. There is no menu to pick one.
fn taken_guest_role(policy: &Policy) -> Option<RoleId> {
    let name = say!(policy.language(), "role-guest");
    let is_taken = |id: &RoleId| {
        let is_unfit = matches!(
            policy.layout.obstacle_to_giving(*id),
            Some(Obstacle::Powerful(_) | Obstacle::Managed)
        );
        is_unfit || policy.is_for_unverified(*id) || policy.settings.exempt_role == Some(*id)
    };
    let namesakes =
        policy.layout.roles.iter().filter(|(_, role)| worlds::same_name(&role.name, &name));
    let has_rule =
        policy.rules.iter().any(|rule| matches!(rule.requirement, Requirement::Guest(_)));
    namesakes.map(|(id, _)| *id).find(is_taken).filter(|_| !has_rule)
}

/// `problem` is why applying these answers has just failed.
pub async fn preview(
    invocation: &Invocation,
    id: i64,
    answers: &Answers,
    problem: Option<String>,
) -> Outcome {
    invocation.take_turn().await?;
    let language = invocation.language;
    let server = invocation.fresh_server().await?;
    let plan = plan(invocation, &server.policy, answers)?;
    let origin = Origin::Setup(answers.clone());
    let effect = plan.proposal.effect_on(&server.policy);
    let mut obstacles = plan.unmappable.clone();
    obstacles.extend(review::refusal_of(invocation, &effect)?.map(|refusal| refusal.why));
    let warnings = warnings::all(invocation, &server, &effect, &origin).await?;
    let previewed = obstacles.is_empty().then(|| to_be_seen(&origin, &effect));
    let shown = |stored: &mut Pending| {
        *stored = Pending { proposal: plan.proposal.clone(), origin, previewed }
    };
    proposals::update(&invocation.services.db, server.id, id, shown).await?;

    let panels = panel::channels(invocation, &server).await?;
    let has_log = settings::log_channel::problem(invocation, &server).await.is_none();
    let log =
        Change::new(server.policy.settings.log_channel.filter(|_| has_log), answers.log_channel);
    let standing = answers
        .panel_channel
        .filter(|channel| panels.contains(channel))
        .or(panels.first().copied());
    let panel = Change::new(standing, answers.panel_channel);

    let home = answers.home.clone().filter(|_| answers.home_opens).map(Requirement::from);
    let access =
        home.map(|home| say!(language, "setup-access", who = text::roles::who(language, &home)));
    let taken = taken_guest_role(&server.policy).filter(|_| is_for_company(answers));
    let no_guest = taken.map(|id| say!(language, "setup-no-guest", role = text::role(id)));
    let other = Some(server.policy.language()).filter(|other| *other != language);
    let card = Card::headed(say!(language, "setup-preview"))
        .warnings(problem.into_iter().chain(obstacles.clone()))
        .lines(plan.cautions.iter().cloned().chain(warnings))
        .lines(other.map(|other| {
            say!(language, "setup-other-language", name = say!(other, "language-name"))
        }))
        .section(
            say!(language, "setup-roles"),
            wording::roles(language, &plan.already_mapped, &effect).chain(access).chain(no_guest),
        )
        .section(say!(language, "setup-channels"), wording::channels(language, panel, log));

    // The text says what is chosen, so the menus keep saying what they are for.
    let menu = |step, kind, placeholder: String| {
        CreateSelectMenu::new(Action::Setup(id, step).id(), kind)
            .placeholder(clip(&placeholder, 150))
    };
    let roles = || CreateSelectMenuKind::Role { default_roles: None };
    let channels = || CreateSelectMenuKind::Channel {
        channel_types: Some(CHANNEL_TYPES.into()),
        default_channels: None,
    };
    let mut menus =
        vec![menu(SetupStep::VerifiedRole, roles(), say!(language, "menu-verified-role"))];
    menus.extend(answers.home.as_ref().map(|home| {
        let placeholder =
            say!(language, "menu-home-role", rule = text::roles::condition(language, home));
        menu(SetupStep::HomeRole, roles(), placeholder)
    }));
    menus.push(menu(SetupStep::PanelChannel, channels(), say!(language, "menu-panel-channel")));
    menus.push(menu(SetupStep::LogChannel, channels(), say!(language, "menu-log-channel")));

    let first = match obstacles.is_empty() {
        true => button(&say!(language, "button-apply"), &Action::Confirm(id)),
        false => {
            button(&say!(language, "button-check-again"), &Action::Setup(id, SetupStep::Preview))
        }
    };
    let no_panel = matches!(panel, Change::New(_)).then(|| {
        button(&say!(language, "button-no-panel"), &Action::Setup(id, SetupStep::NoPanel))
    });
    let access = answers.home.is_some().then(|| {
        let label = match answers.home_opens {
            true => say!(language, "button-keep-order"),
            false => say!(language, "button-home-first"),
        };
        button(&label, &Action::Setup(id, SetupStep::HomeOpens(!answers.home_opens)))
    });
    let back = button(&say!(language, "button-back"), &Action::Setup(id, SetupStep::AskKind));
    let buttons = [first].into_iter().chain(no_panel).chain(access).chain([back, cancel(language)]);
    Ok(Reply::from(card).menus(menus).buttons(buttons))
}
