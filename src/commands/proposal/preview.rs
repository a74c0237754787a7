//! Shows what a proposal would do, and keeps it with what was shown until it is confirmed.

use std::collections::BTreeSet;

use serenity::all::{ButtonStyle, CreateButton};

use super::{review::with_names, warnings::cautions};
use crate::{
    commands::{
        action::{Action, List},
        error::{CommandError, Outcome},
        invocation::Invocation,
        reply::{Reply, button, digest},
        roles::create_wording,
    },
    domain::{
        Language, Rule,
        plan::{ByDefault, Impact, Setting},
        proposal::{Edit, Effect, Proposal},
    },
    store::servers::proposals::{self, Origin, Pending},
    text::{self, Card, escape, roles, say},
};

/// A line for each thing that changes.
pub struct Changes {
    pub new_roles: Vec<String>,
    pub added: Vec<String>,
    pub removed: Vec<String>,
    pub settings: Vec<String>,
}

impl Changes {
    pub fn of(language: Language, effect: &Effect) -> Self {
        let item = |line: String| format!("- {}", with_names(effect, line));
        let rule = |rule: &Rule| item(roles::rule(language, &rule.requirement, rule.role));
        let settings = effect.changed_settings().into_iter().map(|(from, to)| {
            let (name, from) = roles::setting(language, &from);
            format!("{name}: {from} → {}", roles::setting(language, &to).1)
        });
        let optional =
            effect.changed_optional_roles().into_iter().map(|(id, by_default)| match by_default {
                Some(ByDefault::On) => format!("`/roles optional`: {}", text::role(id)),
                Some(ByDefault::Off) => {
                    format!("`/roles optional default:off`: {}", text::role(id))
                }
                None => format!(
                    "`/roles optional`: {} → {}",
                    text::role(id),
                    say!(language, "setting-off")
                ),
            });
        Self {
            new_roles: effect
                .roles_to_make()
                .into_iter()
                .map(|(_, name)| item(escape(name)))
                .collect(),
            added: effect.added.iter().map(rule).collect(),
            removed: effect.removed.iter().map(rule).collect(),
            settings: settings.chain(optional).map(item).collect(),
        }
    }
}

/// A digest of each thing that an admin has to have seen. Numbers of members are not among them: in a large
/// server they never stand still.
pub fn to_be_seen(origin: &Origin, effect: &Effect) -> BTreeSet<String> {
    let cautions = cautions(Language::ENGLISH, effect, &Impact::default());
    let mut lines: Vec<_> = cautions.into_iter().map(|line| with_names(effect, line)).collect();
    if origin.is_always_previewed() {
        let Changes { new_roles, added, removed, settings } =
            Changes::of(Language::ENGLISH, effect);
        lines.extend([new_roles, added, removed, settings].concat());
    }
    lines.iter().map(|line| digest(line)).collect()
}

pub fn has_shown_all(pending: &Pending, effect: &Effect) -> bool {
    pending
        .previewed
        .as_ref()
        .is_some_and(|seen| to_be_seen(&pending.origin, effect).is_subset(seen))
}

/// `id` is that of the proposal, if it is stored already.
pub async fn ask(
    invocation: &Invocation,
    id: Option<i64>,
    pending: &Pending,
    effect: &Effect<'_>,
    warnings: Vec<String>,
    page: usize,
) -> Outcome {
    let db = &invocation.services.db;
    let server = invocation.server_id()?;
    let language = invocation.language;
    let card = card(language, &pending.origin, effect, warnings);
    if !effect.changes_anything() {
        return Ok(card.into());
    }
    let shown = Pending { previewed: Some(to_be_seen(&pending.origin, effect)), ..pending.clone() };
    let id = match id {
        Some(id)
            if proposals::update(db, server, id, |stored| stored.clone_from(&shown))
                .await?
                .is_some() =>
        {
            id
        }
        _ => proposals::add(db, server, &shown).await?,
    };
    let mut choices = Vec::new();
    if matches!(pending.origin, Origin::Command | Origin::FamilyRemoval) {
        if let Some(replacing) = effect.replacing_wider_rules() {
            choices
                .push(offer(invocation, &say!(language, "button-replace-rule"), replacing).await?);
        }
        if let Some(closing) = effect.closing_gaps() {
            choices.push(offer(invocation, &say!(language, "button-close-gap"), closing).await?);
        }
    }
    let as_it_is = button(&label(language, &pending.origin, effect), &Action::Confirm(id));
    choices.push(match pending.origin {
        Origin::FamilyCreation { .. } | Origin::File { .. } => as_it_is,
        _ => as_it_is.style(ButtonStyle::Danger),
    });
    if matches!(pending.origin, Origin::Command)
        && let Some(keeping) = effect.keeping_chosen_nicknames()
    {
        choices.push(offer(invocation, &say!(language, "button-keep-nicknames"), keeping).await?);
    }
    Ok(Reply::paged(language, card, List::Proposal(id), page).choosing(language, choices))
}

/// A button for a proposal that has had no preview of its own. Pressing it is like typing its command.
pub async fn offer(
    invocation: &Invocation,
    label: &str,
    proposal: Proposal,
) -> Result<CreateButton, CommandError> {
    let pending = Pending::new(proposal, Origin::Command);
    let id = proposals::add(&invocation.services.db, invocation.server_id()?, &pending).await?;
    Ok(button(label, &Action::Confirm(id)))
}

fn card(language: Language, origin: &Origin, effect: &Effect, warnings: Vec<String>) -> Card {
    match origin {
        Origin::FamilyCreation { notes } => {
            create_wording::preview(language, effect, warnings, notes)
        }
        Origin::File { cautions, left_out, staying } => {
            let Changes { new_roles, added, removed, settings } = Changes::of(language, effect);
            let card = match effect.changes_anything() {
                true => Card::default().heading(say!(language, "settings-import-heading")),
                false => say!(language, "settings-import-nothing").into(),
            };
            let how_to_match =
                (!staying.is_empty()).then(|| say!(language, "settings-import-use-replace"));
            card.lines(cautions.iter().cloned().chain(warnings))
                .warnings(left_out.clone())
                .lines(how_to_match)
                .field(say!(language, "settings-import-settings", count = settings.len()), settings)
                .field(say!(language, "settings-import-roles", count = new_roles.len()), new_roles)
                .field(say!(language, "settings-import-removed", count = removed.len()), removed)
                .field(say!(language, "settings-import-rules", count = added.len()), added)
                .field(
                    say!(language, "settings-import-staying", count = staying.len()),
                    staying.clone(),
                )
        }
        _ if matches!(effect.edits[..], [Edit::Set(Setting::Fast(_))]) => {
            Card::headed(warnings.join("\n"))
        }
        _ => Card::default().lines(warnings).lines(question(language, effect)),
    }
}

fn question(language: Language, effect: &Effect) -> Option<String> {
    let [added, removed] =
        [&effect.added, &effect.removed].map(|rules| roles::rules(language, &Rule::for_log(rules)));
    match (effect.added.len(), effect.removed.len()) {
        (_, 0) => None,
        (0, count) => Some(say!(language, "rules-ask-to-remove", count = count, rules = removed)),
        _ => Some(say!(language, "rules-ask-to-replace", from = removed, to = added)),
    }
}

fn label(language: Language, origin: &Origin, effect: &Effect) -> String {
    match (origin, &effect.edits[..]) {
        (Origin::FamilyCreation { .. }, _) => say!(language, "button-create"),
        (Origin::File { .. }, _) | (_, [Edit::EndMemberships(_)]) => say!(language, "button-apply"),
        (_, [Edit::Set(Setting::Strict(_))]) => say!(language, "button-strict"),
        (_, [Edit::Set(Setting::Fast(_))]) => say!(language, "button-fast"),
        _ if effect.keeping_chosen_nicknames().is_some() => {
            say!(language, "button-replace-nicknames")
        }
        _ if effect.added.iter().any(|rule| rule.trusted) => say!(language, "button-trust-rule"),
        _ => match (effect.added.len(), effect.removed.len()) {
            (0, 0) => say!(language, "button-change-setting"),
            (_, 0) => say!(language, "button-add-rule"),
            (0, count) => say!(language, "button-remove-rules", count = count),
            _ => say!(language, "button-replace-rule"),
        },
    }
}
