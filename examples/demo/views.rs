//! What the demo's page shows, read afresh from the sandbox for every request.

use std::collections::HashSet;

use aetherpass_sandbox::{Character, Embed, Message, Modal, World};
use askama::Template;

use crate::{
    commands::{self, Command, Input},
    markdown::{self, Line},
    stage::{Person, RECHECK_SECONDS, SERVER_NAME, Stage},
};

const SHOWN: usize = 12;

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
        markdown::parse(&self.stage.discord, text)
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
    let channels = [stage.general, stage.log].map(|id| stage.discord.messages(id));
    replies.chain(channels.into_iter().flatten()).chain(stage.discord.dms(person.user)).collect()
}

fn replies(stage: &Stage, person: &Person) -> Vec<Shown> {
    // A button may edit the message that it is on, which is then not shown a second time.
    let mut seen: HashSet<_> =
        stage.discord.messages(stage.general).iter().map(|post| post.id).collect();
    let mut shown = Vec::new();
    for asked in stage.asked_by(person) {
        if let Some(form) = asked.interaction.form() {
            shown.push(Shown {
                caption: asked.what,
                message: None,
                form: Some((asked.interaction.id(), form)),
            });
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

fn embed_text(embed: &Embed) -> String {
    let mut parts = vec![embed.title.clone(), embed.description.clone()];
    parts.extend(embed.fields.iter().map(|field| format!("**{}**\n{}", field.name, field.value)));
    parts.push(embed.footer.clone());
    parts.join("\n").trim().to_owned()
}

fn posts(messages: Vec<Message>) -> Vec<Shown> {
    let shown = |message| Shown { caption: String::new(), message: Some(message), form: None };
    messages.into_iter().map(shown).collect()
}

fn newest_first<T>(all: Vec<T>) -> Vec<T> {
    all.into_iter().rev().take(SHOWN).collect()
}
