//! Carries out the answers of `/setup`. Each part is left out if it is done already.

use serenity::all::Permissions;

use super::{
    preview::{plan, preview},
    wording,
};
use crate::{
    commands::{
        action::Action,
        error::{CommandError, Outcome, refusal},
        invocation::Invocation,
        outlook::{self, Needs},
        panel,
        proposal::{self, new_roles, preview::has_shown_all, review},
        reply::{Reply, button},
        roles::create_wording::created,
        settings,
    },
    domain::authority::Act,
    store::servers::{
        proposals::{Answers, Pending},
        role_creation::Lease,
    },
    text::say,
};

/// A refusal leads back to the preview, which then shows what is left to do.
pub async fn confirm(
    invocation: &Invocation,
    id: i64,
    answers: &Answers,
    pending: &Pending,
) -> Outcome {
    let needed = Permissions::MANAGE_GUILD | Permissions::MANAGE_ROLES;
    invocation.authorise(&invocation.fresh_server().await?.policy, &Act::Use(needed))?;
    match carry_out(invocation, id, answers, pending).await {
        Err(CommandError::Refusal(why) | CommandError::NotNow(why)) => {
            preview(invocation, id, answers, Some(why)).await
        }
        outcome => outcome,
    }
}

async fn carry_out(
    invocation: &Invocation,
    id: i64,
    answers: &Answers,
    pending: &Pending,
) -> Outcome {
    let language = invocation.language;
    let server = invocation.server().await?;
    let effect = review::allowed(invocation, &server.policy, &pending.proposal).ok();
    if !effect.is_some_and(|effect| has_shown_all(pending, &effect)) {
        return Err(refusal(say!(language, "changed-meanwhile")));
    }
    let applied = proposal::apply(invocation, Some(id), pending, &server).await?;
    if applied.made.interruption.is_some() {
        return Err(refusal(created(language, &applied)));
    }
    // Under the lease, so that a second press posts no second panel.
    let post_panel = async |_: &Lease| {
        let panels = panel::channels(invocation, &server).await?;
        if let Some(channel) = answers.panel_channel.filter(|channel| !panels.contains(channel)) {
            panel::post(invocation, &server, (channel, None), None).await?;
        }
        Ok(answers.panel_channel.or(panels.first().copied()))
    };
    let panel = new_roles::with_lease(invocation, post_panel).await?;

    let policy = applied.effect().after;
    let rules = plan(invocation, &policy, answers)?.already_mapped;
    let needs = Needs::Roles(rules.iter().map(|(role, _)| *role).collect());
    let (mut hindrances, _) = outlook::hindrances(invocation, &policy, &needs);
    if policy.settings.block_on_ban {
        hindrances.extend(outlook::hindrances(invocation, &policy, &Needs::Bans).0);
    }
    let offer = settings::history_offer(language, &policy);
    let card = wording::done(language, &rules, panel).warnings(hindrances).section(
        say!(language, "button-history"),
        offer.is_some().then(|| say!(language, "setup-history")),
    );
    let bans = (!policy.settings.block_on_ban)
        .then(|| button(&say!(language, "button-block-on-ban"), &Action::OfferedBans));
    let card = card.section(
        say!(language, "setup-bans-heading"),
        bans.is_some().then(|| say!(language, "setup-bans")),
    );
    let verify = button(&say!(language, "button-try-verifying"), &Action::Verify);
    Ok(Reply::from(card).buttons([verify].into_iter().chain(offer).chain(bans)))
}
