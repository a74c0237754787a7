//! The operator's buttons for a server that has invited the bot. The operator reads English.

use super::{
    error::{Outcome, refusal},
    invocation::Invocation,
};
use crate::{
    domain::admission::{AdmissionButton, Standing},
    store::installation::admissions,
    text::{Tone, escape, say},
};

pub async fn decide(invocation: &Invocation, button: AdmissionButton) -> Outcome {
    if invocation.services.operator_id != Some(invocation.user) {
        return Err(refusal(say!(invocation.language, "operator-only")));
    }
    let (server, standing) = match button {
        AdmissionButton::AllowServer(server) => (server, Standing::Allowed),
        AdmissionButton::LeaveServer(server) => (server, Standing::Refused),
    };
    let name = admissions::decide(&invocation.services.db, server, standing).await?;
    tracing::info!(%server, standing = standing.key(), "the operator has decided on a server");
    let text = match (standing, name.as_deref().map(escape)) {
        (Standing::Allowed, Some(name)) => format!("**{name}** may use the bot."),
        (Standing::Allowed, None) => {
            "The bot is not in that server. It may invite the bot again.".into()
        }
        (_, Some(name)) => format!("The bot leaves **{name}**, and stays out until you allow it."),
        (_, None) => "The bot is not in that server, and stays out until you allow it.".into(),
    };
    Ok(Tone::Done.card(text).into())
}
