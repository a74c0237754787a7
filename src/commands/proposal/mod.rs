//! Takes a [`Proposal`] from any command, file or button through its checks and its preview to the store.

mod apply;
pub mod new_roles;
mod outcome;
pub mod preview;
pub mod review;
pub mod warnings;

pub use self::apply::{Applied, apply};
use super::{
    error::{CommandError, Outcome, refusal},
    invocation::Invocation,
    setup,
};
use crate::{
    domain::proposal::Proposal,
    store::servers::proposals::{self, Origin, Pending},
    text::say,
};

/// Makes a change that a command has spelt out, or asks first if there is a reason to.
pub async fn propose(invocation: &Invocation, proposal: impl Into<Proposal>) -> Outcome {
    submit(invocation, Pending::new(proposal, Origin::Command)).await
}

pub async fn submit(invocation: &Invocation, pending: Pending) -> Outcome {
    go_ahead(invocation, None, pending).await
}

/// The button of a preview. If the change has come to mean more since, it is previewed again.
pub async fn confirm(invocation: &Invocation, id: i64) -> Outcome {
    invocation.take_turn().await?;
    let pending = load(invocation, id).await?;
    match &pending.origin {
        Origin::Setup(answers) => setup::confirm(invocation, id, answers, &pending).await,
        _ => go_ahead(invocation, Some(id), pending).await,
    }
}

pub async fn page(invocation: &Invocation, id: i64, page: usize) -> Outcome {
    invocation.take_turn().await?;
    let pending = load(invocation, id).await?;
    let server = invocation.fresh_server().await?;
    let effect = review::allowed(invocation, &server.policy, &pending.proposal)?;
    let warnings = warnings::all(invocation, &server, &effect, &pending.origin).await?;
    preview::ask(invocation, Some(id), &pending, &effect, warnings, page).await
}

async fn load(invocation: &Invocation, id: i64) -> Result<Pending, CommandError> {
    let pending = proposals::load(&invocation.services.db, invocation.server_id()?, id).await?;
    pending.ok_or_else(|| refusal(say!(invocation.language, "map-expired")))
}

async fn go_ahead(invocation: &Invocation, id: Option<i64>, pending: Pending) -> Outcome {
    invocation.take_turn().await?;
    let server = invocation.fresh_server().await?;
    let effect = review::allowed(invocation, &server.policy, &pending.proposal)?;
    if !preview::has_shown_all(&pending, &effect) {
        let warnings = warnings::all(invocation, &server, &effect, &pending.origin).await?;
        if !warnings.is_empty() || pending.origin.is_always_previewed() {
            return preview::ask(invocation, id, &pending, &effect, warnings, 0).await;
        }
    }
    let applied = apply(invocation, id, &pending, &server).await?;
    invocation.end_turn();
    outcome::reply(invocation, &pending.origin, &applied).await
}
