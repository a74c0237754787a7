//! The last step of the link flow: where a confirm page stands, and what an answer to it does.

mod claim;
mod decision;
mod form;
mod outcome;

pub use self::{
    claim::Claim,
    form::{ConfirmForm, Mistake},
    outcome::{Outcome, Outlook, Receipt, Standing},
};
pub use super::offer::Answer;
use super::{DeadEnd, offer::Offer};
use crate::{
    services::Services,
    store::{
        Secret,
        oauth::logins::{self, Invitation, Login},
    },
};

pub enum Stage {
    Asking(ConfirmForm),
    Confirmed(Outcome),
    /// A sign-in from a DM has no server whose roles could be shown.
    Relinked(Receipt),
}

pub enum Decision {
    Cancel,
    Confirm(Answer),
}

/// A sign-in that waits for the member's decision.
struct Question {
    login: Login,
    invitation: Invitation,
    offer: Offer,
}

impl Question {
    fn open(services: &Services, login: Login, invitation: Invitation) -> Result<Self, DeadEnd> {
        let invitation = DeadEnd::unless_unused(Some(invitation))?;
        let sealed = login.offer.as_ref().filter(|_| !login.expired).ok_or(DeadEnd::Expired)?;
        Ok(Self { offer: Offer::open(sealed, &services.cipher)?, login, invitation })
    }
}

async fn find(services: &Services, secret: &Secret) -> Result<(Login, Invitation), DeadEnd> {
    let login = logins::by_confirm_secret(&services.db, secret).await?.ok_or(DeadEnd::Closed)?;
    let invitation = logins::invitation_of(&services.db, &login).await?.ok_or(DeadEnd::Closed)?;
    Ok((login, invitation))
}

pub async fn stage(services: &Services, secret: &Secret) -> Result<Stage, DeadEnd> {
    let (mut login, invitation) = find(services, secret).await?;
    if let Some(receipt) = login.receipt.take().filter(|_| !login.expired && !invitation.cancelled)
    {
        let receipt = serde_json::from_value(receipt)?;
        return Ok(match invitation.server() {
            Some(server) => {
                Stage::Confirmed(Outcome::of(services, &login, &invitation, server, receipt).await?)
            }
            None => Stage::Relinked(receipt),
        });
    }
    let question = Question::open(services, login, invitation)?;
    let form = ConfirmForm::blank(services, &question).await?;
    Ok(Stage::Asking(match &question.offer.answer {
        Some(answer) => form.filled_in(answer),
        None => form,
    }))
}

/// Stores the member's decision. An answer with a mistake changes nothing, and is kept for the form
/// to show. Only the first decision counts.
pub async fn decide(
    services: &Services,
    secret: &Secret,
    decision: Decision,
) -> Result<(), DeadEnd> {
    let (login, invitation) = find(services, secret).await?;
    let question = Question::open(services, login, invitation)?;
    let Decision::Confirm(answer) = decision else {
        return Ok(decision::cancel(services, &question).await?);
    };
    if let Ok(main) = ConfirmForm::blank(services, &question).await?.main_by(&answer)
        && decision::confirm(services, &question, &answer, main).await?
    {
        return Ok(());
    }
    let offer = Offer { answer: Some(answer), ..question.offer }.seal(&services.cipher)?;
    Ok(logins::replace_offer(&services.db, &question.login, &offer).await?)
}
