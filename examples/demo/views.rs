//! What the demo's page shows, read afresh from the sandbox for every request.

use std::collections::HashSet;

use aetherpass_sandbox::{Button, Character, Message, Modal, Visibility, World};
use askama::Template;

use crate::{
    commands::{self, Command, Input},
    markdown::{self, Kind, Line},
    members,
    stage::{COMPANY_NAME, Person, RANKS, RECHECK_SECONDS, Stage},
};

const SHOWN: usize = 12;
const LODESTONE: &str = "https://na.finalfantasyxiv.com/";

#[derive(Template)]
#[template(path = "page.html", config = "examples/demo/askama.toml")]
pub struct Page<'a> {
    stage: &'a Stage,
    me: &'a Person,
    locale: String,
    commands: Vec<Command>,
    chosen: Command,
    problem: Option<String>,
}

impl<'a> Page<'a> {
    pub fn new(stage: &'a Stage, me: &'a Person, chosen: Command, problem: Option<String>) -> Self {
        Self {
            stage,
            me,
            locale: stage.discord.locale(me.user),
            commands: commands::all(stage, me),
            chosen,
            problem,
        }
    }

    fn locales(&self) -> Vec<String> {
        commands::locales(self.stage)
    }

    fn lines(&self, text: &str) -> Vec<Line> {
        markdown::body(&self.stage.discord, text)
    }

    /// Where a link in a message leads. The real Lodestone does not know the samples.
    fn href(&self, url: &str) -> String {
        url.strip_prefix(LODESTONE)
            .map_or_else(|| url.to_owned(), |path| format!("{}/{path}", self.stage.lodestone.url()))
    }

    fn is_public(&self, character: &Character) -> bool {
        self.stage.lodestone.visibility(character.lodestone_id) == Visibility::Public
    }

    fn characters(&self, person: &Person) -> Vec<Character> {
        self.stage.provider.characters(person.account)
    }

    fn replies(&self) -> Vec<Shown> {
        newest_first(replies(self.stage, self.me))
    }

    fn channel(&self, id: &u64) -> Vec<Shown> {
        newest_first(posts(self.stage.discord.messages(*id)))
    }

    fn dms(&self) -> Vec<Shown> {
        newest_first(posts(self.stage.discord.dms(self.me.user)))
    }

    fn audit_log(&self) -> Vec<(String, String)> {
        newest_first(self.stage.audit_log())
    }
}

pub struct Shown {
    /// What the person did to get it. Empty for a post.
    pub caption: String,
    /// `None` until the bot has answered.
    pub message: Option<Message>,
    /// A form that the bot has answered with, and its interaction's id.
    pub form: Option<(u64, Modal)>,
}

/// Every message whose buttons this person could press.
pub fn visible(stage: &Stage, person: &Person) -> Vec<Message> {
    let replies = replies(stage, person).into_iter().filter_map(|shown| shown.message);
    let channels = [stage.server().general, stage.server().log]
        .into_iter()
        .filter(|_| stage.is_member(person));
    replies
        .chain(channels.flat_map(|id| stage.discord.messages(id)))
        .chain(stage.discord.dms(person.user))
        .collect()
}

fn replies(stage: &Stage, person: &Person) -> Vec<Shown> {
    // A button may edit the message that it is on, which is then not shown a second time.
    let mut seen: HashSet<_> =
        stage.discord.messages(stage.server().general).iter().map(|post| post.id).collect();
    let mut shown = Vec::new();
    let mut all = stage.asked_by(person).into_iter().peekable();
    while let Some(asked) = all.next() {
        if let Some(form) = asked.interaction.form() {
            // Whatever the person does next closes a form, and so does submitting it.
            if all.peek().is_none() {
                let form = Some((asked.interaction.id(), form));
                shown.push(Shown { caption: asked.what, message: None, form });
            }
            continue;
        }
        let follow_ups = asked.interaction.follow_ups().into_iter().map(Some);
        for message in [asked.interaction.message()].into_iter().chain(follow_ups) {
            if message.as_ref().is_none_or(|message| seen.insert(message.id)) {
                let message = message.filter(|message| !message.loading);
                shown.push(Shown { caption: asked.what.clone(), message, form: None });
            }
        }
    }
    shown
}

/// The CSS class for a button's colour.
fn button_style(button: &Button) -> &'static str {
    match button.style {
        1 => "primary",
        3 => "success",
        4 => "danger",
        _ => "secondary",
    }
}

fn posts(messages: Vec<Message>) -> Vec<Shown> {
    let shown = |message| Shown { caption: String::new(), message: Some(message), form: None };
    messages.into_iter().map(shown).collect()
}

fn newest_first<T>(all: Vec<T>) -> Vec<T> {
    all.into_iter().rev().take(SHOWN).collect()
}
