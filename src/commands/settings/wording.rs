//! Replies to `/panel` and `/settings`.

use crate::{
    commands::invocation::Invocation,
    domain::{
        ChannelId, Character, Language,
        details::Details,
        nickname::{BadTemplate, MAX_TEMPLATE_CHARS, PLACEHOLDERS, Template},
        plan::{Policy, Settings},
        welcome::MAX_WELCOME_CHARS,
    },
    text::{Card, channel, escape, one_of, quoted, roles, say, sentences, welcome},
};

pub fn panel_posted(language: Language, no_rules: bool) -> String {
    match no_rules {
        true => say!(language, "panel-posted-no-rules"),
        false => say!(language, "panel-posted"),
    }
}

/// `parent` is the channel that it is a thread in.
pub fn cannot_post(language: Language, id: ChannelId, parent: Option<ChannelId>) -> String {
    match parent.map(channel) {
        Some(parent) => {
            say!(language, "cannot-post-in-thread", thread = channel(id), parent = parent)
        }
        None => say!(language, "cannot-post", channel = channel(id)),
    }
}

pub fn bad_template(language: Language, fault: &BadTemplate) -> String {
    let fault = match fault {
        BadTemplate::TooLong => say!(language, "template-too-long", limit = MAX_TEMPLATE_CHARS),
        BadTemplate::Unbalanced => say!(language, "template-unbalanced"),
        BadTemplate::Unknown(name) => {
            say!(language, "template-unknown", typed = quoted(language, name))
        }
        BadTemplate::NoPlaceholder => say!(language, "template-no-placeholder"),
    };
    let all = one_of(language, PLACEHOLDERS.map(|(name, _)| format!("`{{{name}}}`")));
    sentences([fault, say!(language, "template-placeholders", placeholders = all)])
}

/// What was done, and what is to follow.
pub fn nickname_set(language: Language, template: Option<&Template>) -> (String, String) {
    let Some(template) = template else {
        return (say!(language, "nickname-off"), say!(language, "nickname-off-effect"));
    };
    let sample = Character { details: Details::sample(), ..Character::sample("Balmung") };
    let effect = say!(language, "nickname-on", sample = escape(&template.render(&sample)));
    let hint = template.needs_lodestone().then(|| say!(language, "nickname-needs-company"));
    (say!(language, "setting-saved"), sentences([effect].into_iter().chain(hint)))
}

pub fn welcome_set(invocation: &Invocation, policy: &Policy) -> String {
    let language = invocation.language;
    let Some(id) = policy.settings.welcome_channel else { return say!(language, "welcome-off") };
    let text = policy
        .settings
        .welcome_text
        .clone()
        .unwrap_or_else(|| welcome::own_text(policy.language()));
    let sample = Character { details: Details::sample(), ..Character::sample("Balmung") };
    let sample = welcome::line(language, &text, &sample, &[invocation.user]);
    let told = text.names_character().then(|| say!(language, "welcome-is-told"));
    format!(
        "{}\n> {}",
        sentences([say!(language, "welcome-on", channel = channel(id))].into_iter().chain(told)),
        sample.replace('\n', "\n> ")
    )
}

pub fn bad_welcome(language: Language, fault: &BadTemplate) -> String {
    match fault {
        BadTemplate::TooLong => say!(language, "template-too-long", limit = MAX_WELCOME_CHARS),
        fault => sentences([bad_template(language, fault), say!(language, "welcome-placeholder")]),
    }
}

/// The first message in a log channel, after the line that says who chose it.
pub fn log_greeting(language: Language, change: Option<&str>) -> String {
    change.map(|line| format!("{line}\n")).unwrap_or_default() + &say!(language, "log-greeting")
}

pub fn settings(language: Language, settings: &Settings) -> Card {
    let values = settings.values().map(|setting| roles::setting(language, &setting));
    Card::headed(say!(language, "settings-heading"))
        .lines(values.map(|(name, value)| format!("{name}: {value}")))
}
