//! The requests that answer an interaction. They are in no bucket, but a ban stops them too.

use std::time::Duration;

use reqwest::Method;
use secrecy::{ExposeSecret, SecretString};
use serde_json::json;
use serenity::all::{
    Builder, CreateInteractionResponse, CreateInteractionResponseFollowup, EditInteractionResponse,
    Http, HttpError, InteractionId,
};

use super::{Application, Error, RestClient, rest_client::Request};

/// Why a response may not have been shown. It holds no URL, and so no token.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Failure {
    /// No answer, or one that says to try again. The request may have taken effect.
    Transient,
    /// A ban or a limit lasts this much longer. The request had no effect.
    Paused(Duration),
    /// Discord does not know the interaction, or not yet.
    UnknownInteraction,
    AlreadyAcknowledged,
    /// With Discord's error code, or 0.
    Refused(u32),
}

impl Failure {
    fn of_code(code: u32) -> Self {
        match code {
            10008 | 10015 | 10062 | 50027 => Self::UnknownInteraction,
            40060 => Self::AlreadyAcknowledged,
            code => Self::Refused(code),
        }
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        match error {
            Error::RateLimited(wait) => Self::Paused(wait),
            Error::Unavailable(_) => Self::Transient,
            Error::BadToken | Error::UnknownServer | Error::UnknownMember => {
                Self::UnknownInteraction
            }
            Error::Refused(code) => Self::of_code(code),
        }
    }
}

/// Answers one interaction. It neither waits nor tries again.
pub struct Responder {
    rest: RestClient,
    token: SecretString,
    webhook: String,
}

impl Responder {
    pub fn new(rest: &RestClient, application: &Application, token: &str) -> Self {
        let webhook = format!("webhooks/{}/{token}", application.id);
        Self { rest: rest.without_waiting(), token: token.into(), webhook }
    }

    /// Sends the first response.
    pub async fn respond(
        &self,
        id: InteractionId,
        response: &CreateInteractionResponse,
    ) -> Result<(), Failure> {
        let path = format!("interactions/{id}/{}/callback", self.token.expose_secret());
        self.send(Request::new(Method::POST, path, None).body(json!(response))).await
    }

    /// Succeeds if Discord has a first response that is a message.
    pub async fn find_original(&self) -> Result<(), Failure> {
        self.send(self.for_original(Method::GET)).await
    }

    pub async fn edit(&self, edit: &EditInteractionResponse) -> Result<(), Failure> {
        self.send(self.for_original(Method::PATCH).body(json!(edit))).await
    }

    /// serenity sends this one, since [`RestClient`] sends only JSON.
    pub async fn edit_with_file(
        &self,
        http: &Http,
        edit: &EditInteractionResponse,
    ) -> Result<(), Failure> {
        self.rest.limiter().admit(None).map_err(Failure::Paused)?;
        let answer = match edit.clone().execute(http, self.token.expose_secret()).await {
            // serenity parses only the answers to requests that succeeded.
            Ok(_) | Err(serenity::Error::Json(_)) => return Ok(()),
            Err(serenity::Error::Http(HttpError::UnsuccessfulRequest(answer))) => answer,
            // serenity's own check of Discord's limits.
            Err(serenity::Error::Model(_)) => return Err(Failure::Refused(0)),
            Err(_) => return Err(Failure::Transient),
        };
        match (answer.status_code.as_u16(), answer.error.code.try_into().unwrap_or(0)) {
            // serenity drops what tells a ban and its length, so the client must meet it itself.
            (429, _) | (403, 0 | 40333) => self.find_original().await.and(Err(Failure::Transient)),
            (401, _) => Err(Failure::UnknownInteraction),
            (404, 0) | (408 | 500.., _) => Err(Failure::Transient),
            (_, code) => Err(Failure::of_code(code)),
        }
    }

    pub async fn follow_up(
        &self,
        message: &CreateInteractionResponseFollowup,
    ) -> Result<(), Failure> {
        self.send(Request::new(Method::POST, self.webhook.clone(), None).body(json!(message))).await
    }

    fn for_original(&self, method: Method) -> Request<'static> {
        Request::new(method, format!("{}/messages/@original", self.webhook), None)
    }

    async fn send(&self, request: Request<'_>) -> Result<(), Failure> {
        self.rest.send(request).await?;
        Ok(())
    }
}
