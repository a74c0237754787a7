//! One interaction: the record that the server keeps, and the handle through which a test follows it.

use std::{
    sync::{Arc, Mutex},
    time::{Duration, Instant},
};

use serde_json::Value;
use tokio::sync::Notify;

use super::{Discord, Message, Modal, Pick, message::Post};
use crate::sync::{self, lock};

pub(super) enum Trigger {
    Command,
    Autocomplete,
    /// With the message whose button opened it.
    Form(Option<Arc<Post>>),
    Component(Arc<Post>),
}

pub(super) struct Exchange {
    pub id: u64,
    pub token: String,
    /// Such as `/roles world`, for messages about it.
    pub description: String,
    pub trigger: Trigger,
    pub user: u64,
    pub channel: u64,
    pub sent: Instant,
    pub was_delivered: bool,
    pub progress: Mutex<Progress>,
    pub changed: Arc<Notify>,
}

#[derive(Default)]
pub(super) struct Progress {
    pub ack_latency: Option<Duration>,
    pub expired: bool,
    /// What `@original` names, and how many of its versions are older than this interaction's response.
    pub original: Option<(Arc<Post>, usize)>,
    pub follow_ups: Vec<Arc<Post>>,
    pub choices: Option<Vec<Choice>>,
    pub form: Option<Modal>,
}

/// One autocomplete suggestion.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Choice {
    /// What the person sees.
    pub name: String,
    /// What picking it submits; a number is given as its digits.
    pub value: String,
}

impl Choice {
    pub(super) fn from_json(choice: &Value) -> Self {
        let plain = |value: &Value| value.as_str().map_or_else(|| value.to_string(), String::from);
        Self { name: plain(&choice["name"]), value: plain(&choice["value"]) }
    }
}

/// Something a user did, and the bot's response to it.
#[derive(Clone)]
pub struct Interaction {
    pub(super) discord: Discord,
    pub(super) exchange: Arc<Exchange>,
}

impl Interaction {
    /// The interaction's id.
    pub fn id(&self) -> u64 {
        self.exchange.id
    }

    /// The interaction's token, which must stay out of logs.
    pub fn token(&self) -> &str {
        &self.exchange.token
    }

    /// How long the first response took, once there is one.
    pub fn ack_latency(&self) -> Option<Duration> {
        lock(&self.exchange.progress).ack_latency
    }

    /// Waits for the first response of any kind, and returns how long it took.
    pub async fn acknowledged(&self) -> Duration {
        self.until("an acknowledgement of", || self.ack_latency()).await
    }

    /// Waits for a message that is not loading, and returns it as it is now. For a component, that is its own
    /// message once updated, or else the new reply.
    pub async fn reply(&self) -> Message {
        self.until("a reply to", || self.responses().into_iter().next()).await
    }

    /// Waits until the response or a follow-up, as it is now, meets a condition.
    pub async fn wait_for(&self, wanted: impl Fn(&Message) -> bool) -> Message {
        self.until("a certain reply to", || self.responses().into_iter().find(&wanted)).await
    }

    /// The response as it is now, loading or not. For a component without a new reply, its own message.
    pub fn message(&self) -> Option<Message> {
        match (&lock(&self.exchange.progress).original, &self.exchange.trigger) {
            (Some((post, _)), _) | (None, Trigger::Component(post)) => Some(post.current()),
            (None, _) => None,
        }
    }

    /// Every version of the response since the interaction was acknowledged, oldest first.
    pub fn history(&self) -> Vec<Message> {
        let progress = lock(&self.exchange.progress);
        progress
            .original
            .as_ref()
            .map(|(post, older)| post.versions_from(*older))
            .unwrap_or_default()
    }

    /// The follow-ups as they are now.
    pub fn follow_ups(&self) -> Vec<Message> {
        lock(&self.exchange.progress).follow_ups.iter().map(|post| post.current()).collect()
    }

    /// Has the same user press a button on the reply, which must have come.
    pub fn press<'a>(&self, button: impl Into<Pick<'a>>) -> Self {
        self.discord.press(self.exchange.user, &self.arrived(), button)
    }

    /// Has the same user choose options, by label or value, in the reply's menu that offers them.
    pub fn select(&self, options: &[&str]) -> Self {
        self.discord.select(self.exchange.user, &self.arrived(), options)
    }

    /// The form that the bot has answered with, if it has.
    pub fn form(&self) -> Option<Modal> {
        lock(&self.exchange.progress).form.clone()
    }

    /// Waits for a form, and has the same user send it with this text.
    pub async fn submit(&self, text: &str) -> Self {
        let form = self.until("a form for", || self.form()).await;
        let (channel, by) =
            (self.exchange.channel, self.discord.caller(self.exchange.channel, self.exchange.user));
        let post = match &self.exchange.trigger {
            Trigger::Component(post) => Some(post.clone()),
            _ => None,
        };
        self.discord.interact(
            channel,
            by,
            Trigger::Form(post),
            format!("the form {:?}", form.title),
            form.filled_in(text),
        )
    }

    /// Makes the token as void as it is after 15 minutes.
    pub fn expire(&self) {
        lock(&self.exchange.progress).expired = true;
    }

    pub(super) async fn choices(&self) -> Vec<Choice> {
        self.until("suggestions for", || lock(&self.exchange.progress).choices.clone()).await
    }

    fn responses(&self) -> Vec<Message> {
        self.history()
            .pop()
            .into_iter()
            .filter(|message| !message.loading)
            .chain(self.follow_ups())
            .collect()
    }

    fn arrived(&self) -> Message {
        let reply = self.responses().into_iter().next();
        reply.unwrap_or_else(|| {
            panic!("{} has no reply yet: await reply() first", self.exchange.description)
        })
    }

    async fn until<T>(&self, what: &str, check: impl FnMut() -> Option<T>) -> T {
        let describe = || {
            let status = match (self.ack_latency(), self.exchange.was_delivered) {
                (Some(_), _) => "it was acknowledged",
                (None, true) => "it was never acknowledged",
                (None, false) => "its shard was not connected",
            };
            let seen: Vec<_> =
                self.history().iter().chain(&self.follow_ups()).map(Message::to_string).collect();
            let violations = self.discord.violations();
            format!(
                "{what} {}; {status}\nmessages: {seen:#?}\nviolations: {violations:#?}",
                self.exchange.description
            )
        };
        sync::until(&self.exchange.changed, check, describe).await
    }
}
