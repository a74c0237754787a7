//! Conditions as an admin typed them. A name that the bot does not know may be a slip or may be new,
//! so the admin is asked.

use std::collections::BTreeSet;

use super::{
    add::{map, server_if_mappable},
    wording,
};
use crate::{
    commands::{
        action::Action,
        error::{CommandError, Outcome, refusal},
        invocation::Invocation,
        reply::{Reply, button, cancel},
    },
    domain::{
        Company, Condition, Language, Requirement, RoleId, Rule,
        clears::{self, CLEAR_SEPARATORS, ClearId},
        reader::{self, Place},
        tidy_text, worlds,
    },
    store::servers::rules,
    text::{quoted, say},
};

pub enum Typed {
    Known(Condition),
    /// Why it is in doubt, and each reading with its name. The last is the one as typed.
    Doubtful {
        question: String,
        readings: Vec<(String, Condition)>,
    },
}

impl Typed {
    pub fn world(language: Language, typed: &str) -> Result<Self, CommandError> {
        Self::place(language, Condition::World, &worlds::world_names(), typed)
    }

    pub fn datacenter(language: Language, typed: &str) -> Result<Self, CommandError> {
        Self::place(language, Condition::Datacenter, &worlds::datacenter_names(), typed)
    }

    fn place(
        language: Language,
        condition: fn(String) -> Condition,
        known: &[&'static str],
        typed: &str,
    ) -> Result<Self, CommandError> {
        let name = match reader::place(typed, known) {
            Some(Place::Known(name)) => return Ok(Self::Known(condition(name.to_owned()))),
            Some(Place::Unknown(name)) => name,
            None => {
                return Err(refusal(say!(
                    language,
                    "map-not-a-name",
                    typed = quoted(language, typed)
                )));
            }
        };
        let nearest = worlds::nearest(&name, known);
        let is_world = matches!(condition(name.clone()), Condition::World(_));
        let question = wording::unknown_name(language, &name, is_world, nearest);
        let names = nearest.map(String::from).into_iter().chain([name]);
        Ok(Self::Doubtful {
            question,
            readings: names.map(|it| (it.clone(), condition(it))).collect(),
        })
    }

    /// One clear, or several with commas between them. Some names have a comma of their own.
    pub fn clears(language: Language, typed: &str) -> Result<Vec<Self>, CommandError> {
        let parts = match clears::find(typed) {
            Some(_) if !typed.contains("/achievement/") => vec![typed],
            _ => typed.split(CLEAR_SEPARATORS).filter(|it| !it.trim().is_empty()).collect(),
        };
        let unknown = |text: &str| {
            refusal(say!(language, "rule-no-such-clear", typed = quoted(language, text.trim())))
        };
        let ids = parts
            .into_iter()
            .map(|it| clears::find(it).ok_or_else(|| unknown(it)))
            .collect::<Result<BTreeSet<_>, _>>()?;
        let typed_as = |id: ClearId| match id.known() {
            Some(_) => Self::Known(Condition::Clear(id)),
            None => Self::Doubtful {
                question: say!(language, "rule-unknown-achievement", id = id.to_string()),
                readings: vec![(id.to_string(), Condition::Clear(id))],
            },
        };
        if ids.is_empty() {
            Err(unknown(typed))
        } else {
            Ok(ids.into_iter().map(typed_as).collect())
        }
    }

    /// Membership of a company, with one of its `ranks` if one was typed.
    pub fn company(
        language: Language,
        company: Company,
        ranks: &[String],
        typed: Option<&str>,
    ) -> Self {
        let Some(typed) = typed.map(tidy_text).filter(|it| !it.is_empty()) else {
            return Self::Known(Condition::Company { company, rank: None });
        };
        if let Some(rank) = reader::rank(&typed, ranks) {
            return Self::Known(Condition::Company { company, rank: Some(rank.to_owned()) });
        }
        let question = wording::unknown_rank(language, &company, &typed, ranks);
        let readings = vec![(typed.clone(), Condition::Company { company, rank: Some(typed) })];
        Self::Doubtful { question, readings }
    }
}

/// Adds the rule that `requirement` makes of these conditions, or asks about the one in doubt.
pub async fn map_typed(
    invocation: &Invocation,
    conditions: Vec<Typed>,
    requirement: impl Fn(Vec<Condition>) -> Requirement,
    role: RoleId,
) -> Outcome {
    let (language, mut known, mut doubts) = (invocation.language, Vec::new(), Vec::new());
    for typed in conditions {
        match typed {
            Typed::Known(condition) => known.push(condition),
            Typed::Doubtful { question, readings } => {
                doubts.push((known.len(), question, readings))
            }
        }
    }
    let (at, question, readings) = match &doubts[..] {
        [] => return map(invocation, Rule::new(requirement(known), role)).await,
        [only] => only,
        several => {
            let questions = several.iter().map(|(_, question, _)| question.clone());
            let lines = questions.chain([say!(language, "map-one-doubt-only")]);
            return Err(refusal(Vec::from_iter(lines).join("\n")));
        }
    };
    let mut buttons = Vec::new();
    for (number, (name, condition)) in (1..).zip(readings) {
        let mut conditions = known.clone();
        conditions.insert(*at, condition.clone());
        let rule = Rule::new(requirement(conditions), role);
        let (server, _) = server_if_mappable(invocation, &rule).await?;
        let id = rules::propose(&invocation.services.db, server.id, &rule).await?;
        let label = match number == readings.len() {
            true => say!(language, "button-add-as-typed", name = name),
            false => say!(language, "button-use", name = name),
        };
        buttons.push(button(&label, &Action::AddRule(id)));
    }
    buttons.push(cancel(language));
    Ok(Reply::from(question).buttons(buttons))
}
