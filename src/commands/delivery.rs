//! Gets an acknowledgement and a reply to Discord, whatever it refuses or loses on the way.

use std::{sync::Arc, time::Duration};

use secrecy::{ExposeSecret, SecretString};
use serenity::all::{
    Builder, CreateAllowedMentions, CreateInteractionResponse, CreateInteractionResponseFollowup,
    Http, HttpError, InteractionId,
};
use tokio::time::{Instant, sleep};

use super::reply::Reply;
use crate::{
    domain::{Language, schedule::back_off},
    text::say,
};

/// Discord takes an acknowledgement for three seconds.
const ACKNOWLEDGE_WITHIN: Duration = Duration::from_millis(2500);
const ACKNOWLEDGE_ATTEMPTS: u32 = 3;
const ALREADY_ACKNOWLEDGED: isize = 40060;

/// How long to try a message that a later one replaces.
pub const PROGRESS_PATIENCE: Duration = Duration::from_secs(3);
/// How long to try the last message. An interaction's token lasts 15 minutes.
pub const FINAL_PATIENCE: Duration = Duration::from_secs(14 * 60);

/// All that is kept of serenity's errors: they can hold the URL, and so the interaction's token.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Failure {
    /// No answer, or one that says to try again. The request may have taken effect.
    Transient,
    /// Discord does not know the interaction, or not yet.
    UnknownInteraction,
    /// With Discord's error code.
    Refused(isize),
}

fn judge<T>(result: serenity::Result<T>) -> Result<(), Failure> {
    match result {
        // serenity parses only the answers to requests that succeeded, and nothing here needs them.
        Ok(_) | Err(serenity::Error::Json(_)) => Ok(()),
        Err(serenity::Error::Http(HttpError::UnsuccessfulRequest(answer))) => {
            Err(match (answer.status_code.as_u16(), answer.error.code) {
                (_, 10008 | 10015 | 10062 | 50027) | (401, _) => Failure::UnknownInteraction,
                (404 | 408 | 429 | 500.., _) => Failure::Transient,
                (_, code) => Failure::Refused(code),
            })
        }
        // serenity's own check of Discord's limits.
        Err(serenity::Error::Model(_)) => Err(Failure::Refused(0)),
        Err(_) => Err(Failure::Transient),
    }
}

pub struct Delivery {
    http: Arc<Http>,
    token: SecretString,
    language: Language,
}

impl Delivery {
    pub fn new(http: &Arc<Http>, token: &str, language: Language) -> Self {
        Self { http: http.clone(), token: token.into(), language }
    }

    /// Sends the first response. False only if Discord certainly does not have it, in which case it
    /// tells the user itself that the command failed.
    pub async fn acknowledge(
        &self,
        id: InteractionId,
        response: CreateInteractionResponse,
    ) -> bool {
        let (began, token) = (Instant::now(), self.token.expose_secret());
        for _ in 0..ACKNOWLEDGE_ATTEMPTS {
            match judge(response.clone().execute(&self.http, (id, token)).await) {
                Ok(()) | Err(Failure::Refused(ALREADY_ACKNOWLEDGED)) => return true,
                Err(Failure::UnknownInteraction | Failure::Refused(_)) => break,
                Err(Failure::Transient) => {}
            }
            // If only the answer was lost, the response exists.
            let found = judge(self.http.get_original_interaction_response(token).await);
            if found != Err(Failure::UnknownInteraction) {
                return true;
            }
            if began.elapsed() > ACKNOWLEDGE_WITHIN {
                break;
            }
        }
        tracing::warn!("an interaction could not be acknowledged");
        false
    }

    /// Shows the reply, in ever plainer forms if Discord refuses it. False if none was shown.
    pub async fn show(&self, reply: Reply, patience: Duration) -> bool {
        let deadline = Instant::now() + patience;
        let mut shown = self.send(vec![reply.clone()], deadline).await;
        for plainer in [Reply::plain, Reply::text_only] {
            let Err(Failure::Refused(code)) = shown else { break };
            tracing::warn!(code, "Discord refused a reply; sending a plainer one");
            shown = self.send(plainer(&reply, self.language), deadline).await;
        }
        if let Err(failure) = shown {
            tracing::warn!(?failure, "a reply could not be delivered");
        }
        if let Err(Failure::Refused(_)) = shown {
            _ = self.send(vec![say!(self.language, "reply-refused").into()], deadline).await;
        }
        shown.is_ok()
    }

    /// Edits the response into the first message, and sends the text of the others after it.
    async fn send(&self, messages: Vec<Reply>, deadline: Instant) -> Result<(), Failure> {
        let (http, token) = (&self.http, self.token.expose_secret());
        let mut messages = messages.into_iter();
        if let Some(edit) = messages.next().map(Reply::into_edit) {
            retry(deadline, || edit.clone().execute(http, token)).await?;
        }
        for message in messages {
            let follow_up = CreateInteractionResponseFollowup::new()
                .content(message.into_text())
                .ephemeral(true)
                .allowed_mentions(CreateAllowedMentions::new());
            retry(deadline, || follow_up.clone().execute(http, (None, token))).await?;
        }
        Ok(())
    }
}

async fn retry<T, F: Future<Output = serenity::Result<T>>>(
    deadline: Instant,
    request: impl Fn() -> F,
) -> Result<(), Failure> {
    let mut failures = 0;
    loop {
        let result = judge(request().await);
        let wait = back_off(Duration::from_secs(1), failures, Duration::from_secs(60));
        if result != Err(Failure::Transient) || Instant::now() + wait > deadline {
            return result;
        }
        failures += 1;
        sleep(wait).await;
    }
}
