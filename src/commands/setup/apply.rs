//! Carries out the answers of `/setup`. Each part is left out if it is done already.

use super::{
    preview::{preview, wanted},
    wording,
};
use crate::{
    commands::{
        action::Action,
        error::{CommandError, Outcome, refusal},
        invocation::Invocation,
        outlook::{self, Needs},
        panel,
        reply::{Reply, button},
        roles::{create_wording::created, creation},
        settings,
    },
    domain::Requirement,
    store::servers::{role_creation::Lease, setups::Answers},
    text::say,
};

/// A refusal leads back to the preview, which then shows what is left to do.
pub async fn apply(invocation: &Invocation, id: i64, answers: &Answers) -> Outcome {
    // Under the lease, so that a second press posts no second panel.
    let all = async |lease: &Lease| carry_out(invocation, lease, answers).await;
    match creation::with_lease(invocation, all).await {
        Err(CommandError::Refusal(why) | CommandError::NotNow(why)) => {
            preview(invocation, id, answers, Some(why)).await
        }
        outcome => outcome,
    }
}

async fn carry_out(invocation: &Invocation, lease: &Lease, answers: &Answers) -> Outcome {
    let (language, server) = (invocation.language, invocation.fresh_server().await?);
    if !creation::plan(invocation, &server.policy, wanted(&server.policy, answers))?
        .unmappable
        .is_empty()
    {
        return Err(refusal(say!(language, "setup-roles-changed")));
    }
    // First, so that the new rules are logged.
    if answers.log_channel.is_some_and(|it| server.policy.settings.log_channel != Some(it)) {
        settings::set_log(invocation, answers.log_channel).await?;
    }
    let roles =
        creation::carry_out(invocation, lease, wanted(&server.policy, answers), "/setup").await?;
    if roles.interruption.is_some() {
        return Err(refusal(created(language, &roles)));
    }
    let panels = panel::channels(invocation, &server).await?;
    if let Some(channel) = answers.panel_channel.filter(|it| !panels.contains(it)) {
        panel::post(invocation, &server, (channel, None), None).await?;
    }

    let rules = [roles.plan.already_mapped, roles.mapped].concat();
    let home = answers.home.clone().filter(|_| answers.home_opens).map(Requirement::from);
    if let Some((role, _)) = rules.iter().find(|(_, required)| Some(required) == home.as_ref()) {
        settings::set_access(invocation, Some(*role)).await?;
    }
    let done = wording::done(language, &rules, answers.panel_channel.or(panels.first().copied()));
    let needs = Needs::Roles(rules.iter().map(|(role, _)| *role).collect());
    let policy = invocation.server().await?.policy;
    let (hindrances, _) = outlook::hindrances(invocation, &policy, &needs);
    let offer = settings::history_offer(language, &policy);
    let card = done.warnings(hindrances).field(
        say!(language, "button-history"),
        offer.is_some().then(|| say!(language, "setup-history")),
    );
    Ok(Reply::from(card).buttons(
        [button(&say!(language, "button-try-verifying"), &Action::Verify)].into_iter().chain(offer),
    ))
}
