//! The routes that respond to an interaction: the callback, edits and follow-ups.

use std::{sync::Arc, time::Duration};

use serde_json::{Value, json};

use super::{
    commands::check_choices,
    compose::{EPHEMERAL, Via},
    ok,
    refusal::{
        ALREADY_ACKNOWLEDGED, EXPIRED_TOKEN, Outcome, UNKNOWN_INTERACTION, UNKNOWN_MESSAGE,
        UNKNOWN_WEBHOOK, invalid, require,
    },
};
use crate::{
    Modal,
    discord::{
        interaction::{Choice, Exchange, Trigger},
        message::{Message, Post},
        model::BOT,
        payloads::items,
        state::State,
    },
    http::{Reply, Request},
    sync::lock,
};

const DEADLINE: Duration = Duration::from_secs(3);
const TOKEN_LIFETIME: Duration = Duration::from_secs(15 * 60);

impl State {
    pub(super) fn callback(&mut self, request: &Request, body: &Value) -> Outcome {
        let exchange = self
            .exchanges
            .get(&request.segments[1])
            .filter(|exchange| exchange.id == request.id(0));
        let exchange = exchange.cloned().ok_or(UNKNOWN_INTERACTION)?;
        let (name, data) = (&exchange.description, &body["data"]);
        let mut progress = lock(&exchange.progress);
        if progress.ack_latency.is_some() {
            return Err(ALREADY_ACKNOWLEDGED.because(format!("{name} was acknowledged twice")));
        }
        let latency = request.received.saturating_duration_since(exchange.sent);
        if latency > DEADLINE {
            return Err(
                UNKNOWN_INTERACTION.because(format!("{name} was acknowledged after {latency:.1?}"))
            );
        }

        match (body["type"].as_u64(), &exchange.trigger) {
            (Some(kind @ (4 | 5)), Trigger::Command | Trigger::Form(_) | Trigger::Component(_)) => {
                let message = match kind {
                    4 => self.compose(exchange.channel, data, request, Via::Interaction)?,
                    _ => self.placeholder(exchange.channel, data)?,
                };
                progress.original = Some((self.publish(message, exchange.changed.clone()), 0));
            }
            (Some(kind @ (6 | 7)), Trigger::Component(post) | Trigger::Form(Some(post))) => {
                let older = post.version_count();
                if kind == 7 {
                    post.push(self.revise(post.current(), data, request, Via::Interaction)?);
                }
                progress.original = Some((post.clone(), older));
            }
            (Some(9), Trigger::Command | Trigger::Component(_)) => {
                progress.form = Some(
                    Modal::from_json(data)
                        .ok_or_else(|| invalid(format!("{name} got a form that is not valid")))?,
                );
            }
            (Some(8), Trigger::Autocomplete) => {
                check_choices(&data["choices"])?;
                progress.choices =
                    Some(items(&data["choices"]).iter().map(Choice::from_json).collect());
            }
            _ => {
                return Err(invalid(format!("callback type {} does not fit {name}", body["type"])));
            }
        }
        progress.ack_latency = Some(latency);
        exchange.changed.notify_waiters();

        if request.query().get("with_response") != Some("true") {
            return Ok(Reply::status(204));
        }
        let message =
            progress.original.as_ref().map(|(post, _)| self.message_json(&post.current()));
        ok(json!({
            "interaction": { "id": exchange.id.to_string() },
            "resource": { "type": body["type"], "message": message },
        }))
    }

    fn placeholder(&mut self, channel: u64, data: &Value) -> Outcome<Message> {
        let flags = data["flags"].as_u64().unwrap_or(0);
        require(flags & !EPHEMERAL == 0, "a deferral takes no flag but ephemeral")?;
        Ok(Message {
            id: self.ids.current(),
            channel,
            ephemeral: flags != 0,
            loading: true,
            ..Message::default()
        })
    }

    pub(super) fn get_original(&self, request: &Request) -> Outcome {
        ok(self.message_json(&self.webhook(request)?.1.current()))
    }

    pub(super) fn edit_original(&mut self, request: &Request, body: &Value) -> Outcome {
        let (_, original) = self.webhook(request)?;
        self.edit(&original, request, body)
    }

    pub(super) fn follow_up(&mut self, request: &Request, body: &Value) -> Outcome {
        let (exchange, original) = self.webhook(request)?;
        require(
            !original.current().loading,
            "a follow-up to a deferral is deprecated: edit the original response",
        )?;
        let message = self.compose(exchange.channel, body, request, Via::Interaction)?;
        let json = self.message_json(&message);
        lock(&exchange.progress).follow_ups.push(self.publish(message, exchange.changed.clone()));
        exchange.changed.notify_waiters();
        ok(json)
    }

    pub(super) fn edit_follow_up(&mut self, request: &Request, body: &Value) -> Outcome {
        let (exchange, original) = self.webhook(request)?;
        let mut posts = lock(&exchange.progress).follow_ups.clone().into_iter().chain([original]);
        let post = posts.find(|post| post.current().id == request.id(2)).ok_or(UNKNOWN_MESSAGE)?;
        self.edit(&post, request, body)
    }

    fn edit(&mut self, post: &Post, request: &Request, body: &Value) -> Outcome {
        let message = self.revise(post.current(), body, request, Via::Interaction)?;
        let json = self.message_json(&message);
        post.push(message);
        ok(json)
    }

    /// The acknowledged interaction that a webhook route names, and its original response.
    fn webhook(&self, request: &Request) -> Outcome<(Arc<Exchange>, Arc<Post>)> {
        if request.id(0) != BOT {
            return Err(UNKNOWN_WEBHOOK.because("the webhook's id is not the application's"));
        }
        let exchange = self.exchanges.get(&request.segments[1]).ok_or(UNKNOWN_WEBHOOK)?;
        let progress = lock(&exchange.progress);
        if progress.expired || exchange.sent.elapsed() > TOKEN_LIFETIME {
            return Err(EXPIRED_TOKEN);
        }
        let (original, _) = progress.original.as_ref().ok_or(UNKNOWN_WEBHOOK)?;
        Ok((exchange.clone(), original.clone()))
    }
}
