//! Gets an acknowledgement and a reply to Discord, whatever it refuses or loses on the way.

use std::{sync::Arc, time::Duration};

use backon::{ExponentialBuilder, Retryable};
use serenity::all::{
    CreateAllowedMentions, CreateButton, CreateInteractionResponse,
    CreateInteractionResponseFollowup, Http, InteractionId,
};
use tokio::time::{Instant, sleep};

use super::reply::Reply;
use crate::{
    discord::{
        RestClient, fitted_id,
        responses::{Failure, Responder},
    },
    domain::{Language, problem::Problem},
    services::Services,
    store::{Pool, installation::problems},
    text::{MAX_MESSAGE, Tone, say},
};

/// Discord takes an acknowledgement for three seconds.
const ACKNOWLEDGE_WITHIN: Duration = Duration::from_millis(2500);
const ACKNOWLEDGE_ATTEMPTS: u32 = 3;

/// How long to try a message that a later one replaces.
pub const PROGRESS_PATIENCE: Duration = Duration::from_secs(3);
/// How long to try the last message. An interaction's token lasts 15 minutes.
pub const FINAL_PATIENCE: Duration = Duration::from_secs(14 * 60);

/// Whether Discord has this task's first response.
#[derive(Clone, Copy, PartialEq)]
enum Acknowledged {
    Yes,
    No,
    Unknown,
}

pub struct Delivery {
    db: Pool,
    responder: Responder,
    http: Arc<Http>,
    language: Language,
    discord: RestClient,
    /// The id of a button that does the same again.
    pub retry: Option<String>,
}

impl Delivery {
    pub fn new(services: &Services, http: &Arc<Http>, token: &str, language: Language) -> Self {
        let responder = Responder::new(&services.discord, &services.application, token);
        Self {
            db: services.db.clone(),
            responder,
            http: http.clone(),
            language,
            discord: services.discord.clone(),
            retry: None,
        }
    }

    /// Sends the first response. True only if Discord certainly has it. Otherwise the command must
    /// not run: Discord tells the user that it failed, and they will use it again.
    pub async fn acknowledge(
        &self,
        id: InteractionId,
        response: CreateInteractionResponse,
    ) -> bool {
        let acknowledged = self.send_first(id, &response).await;
        if acknowledged != Acknowledged::Yes {
            tracing::warn!("an interaction could not be acknowledged, and is dropped");
        }
        let is_form = matches!(response, CreateInteractionResponse::Modal(_));
        if acknowledged == Acknowledged::Unknown && !is_form {
            // If it did arrive, the user is looking at "thinking…".
            let notice = Reply::from(Tone::Refused.card(say!(self.language, "discord-down")));
            let notice = self.with_retry_button(notice.with_retry());
            _ = self.send(vec![notice], Instant::now() + FINAL_PATIENCE).await;
        }
        acknowledged == Acknowledged::Yes
    }

    async fn send_first(
        &self,
        id: InteractionId,
        response: &CreateInteractionResponse,
    ) -> Acknowledged {
        let deadline = Instant::now() + ACKNOWLEDGE_WITHIN;
        let mut so_far = Acknowledged::No;
        let mut may_have_arrived = false;
        for _ in 0..ACKNOWLEDGE_ATTEMPTS {
            let mut wait = Duration::ZERO;
            match self.responder.respond(id, response).await {
                Ok(()) => return Acknowledged::Yes,
                Err(Failure::AlreadyAcknowledged) if may_have_arrived => return Acknowledged::Yes,
                // Whoever acknowledged it runs it.
                Err(Failure::AlreadyAcknowledged) => {
                    tracing::warn!(
                        "another program answered a command first. A second copy of the bot seems to be running with the same discord.token: stop one of them"
                    );
                    _ = problems::raise(&self.db, Problem::SecondCopy, "").await;
                    return Acknowledged::No;
                }
                Err(Failure::UnknownInteraction | Failure::Refused(_)) => break,
                Err(Failure::Paused(pause)) => wait = pause,
                Err(Failure::Transient) => {
                    may_have_arrived = true;
                    // If only the answer was lost, the response exists.
                    so_far = match self.responder.find_original().await {
                        Ok(()) => return Acknowledged::Yes,
                        Err(Failure::UnknownInteraction) => Acknowledged::No,
                        Err(_) => Acknowledged::Unknown,
                    };
                }
            }
            if Instant::now() + wait > deadline {
                break;
            }
            sleep(wait).await;
        }
        so_far
    }

    fn with_retry_button(&self, reply: Reply) -> Reply {
        let id = self.retry.clone().filter(|_| reply.offers_retry).map(fitted_id);
        reply.buttons(
            id.map(|id| CreateButton::new(id).label(say!(self.language, "button-try-again"))),
        )
    }

    /// Shows the reply, in ever plainer forms if Discord refuses it. False if none was shown.
    pub async fn show(&self, reply: Reply, patience: Duration) -> bool {
        let deadline = Instant::now() + patience;
        let reply = self.with_retry_button(reply);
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
            _ = self.send(vec![Reply::from(say!(self.language, "reply-refused"))], deadline).await;
        }
        shown.is_ok()
    }

    /// Edits the response into the first message, and sends the text of the others after it.
    async fn send(&self, messages: Vec<Reply>, deadline: Instant) -> Result<(), Failure> {
        let mut messages = messages.into_iter();
        let commands = self.discord.command_mentions();
        if let Some(first) = messages.next() {
            match (first.has_file(), first.into_edit(commands)) {
                (true, edit) => {
                    retry(deadline, || self.responder.edit_with_file(&self.http, &edit)).await?;
                }
                (false, edit) => retry(deadline, || self.responder.edit(&edit)).await?,
            }
        }
        for message in messages {
            let follow_up = CreateInteractionResponseFollowup::new()
                .content(commands.within(&message.into_text(), MAX_MESSAGE))
                .ephemeral(true)
                .allowed_mentions(CreateAllowedMentions::new());
            retry(deadline, || self.responder.follow_up(&follow_up)).await?;
        }
        Ok(())
    }
}

async fn retry<F: Future<Output = Result<(), Failure>>>(
    deadline: Instant,
    request: impl Fn() -> F,
) -> Result<(), Failure> {
    let wait_after = |failure: &Failure, backoff| match failure {
        Failure::Transient => backoff,
        // Spread out, so that the first to go finds out for the others whether a ban is over.
        Failure::Paused(pause) => Some(*pause + Duration::from_secs_f64(rand::random())),
        Failure::AlreadyAcknowledged | Failure::UnknownInteraction | Failure::Refused(_) => None,
    };
    let backoff = ExponentialBuilder::new().with_min_delay(Duration::from_millis(500));
    request
        .retry(backoff.with_jitter().without_max_times())
        .adjust(|failure, backoff| {
            wait_after(failure, backoff).filter(|wait| Instant::now() + *wait <= deadline)
        })
        .await
}
