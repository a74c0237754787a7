//! Conditions as an admin typed them. A name that the bot does not know may be a slip or may be new,
//! so the admin is asked.

use std::collections::BTreeSet;

use super::wording;
use crate::{
    commands::{
        error::{CommandError, Outcome, refusal},
        invocation::Invocation,
        proposal::{preview::offer, propose, review},
        reply::Reply,
    },
    domain::{
        Company, Condition, Language, Requirement, RoleId,
        clears::{self, CLEAR_SEPARATORS, ClearId},
        proposal::{Edit, Proposal},
        reader::{self, Place},
        tidy_text, worlds,
    },
    text::{game_words, quoted, say, sentences},
};

const MAX_CLEARS: usize = 25;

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
            readings: names.map(|name| (name.clone(), condition(name))).collect(),
        })
    }

    /// One clear, or several with commas between them. Some names have a comma of their own.
    pub fn clears(language: Language, typed: &str) -> Result<Vec<Self>, CommandError> {
        let parts = match clears::find(typed) {
            Some(_) if !typed.contains("/achievement/") => vec![typed],
            _ => typed.split(CLEAR_SEPARATORS).filter(|part| !part.trim().is_empty()).collect(),
        };
        if parts.len() > MAX_CLEARS {
            return Err(refusal(say!(language, "rule-too-many-clears", limit = MAX_CLEARS)));
        }
        let unknown = |text: &str| {
            let unknown =
                say!(language, "rule-no-such-clear", typed = quoted(language, text.trim()));
            let hint = match clears::nearest(text) {
                Some(near) => {
                    say!(language, "did-you-mean", name = game_words::clear(language, near.id))
                }
                None => say!(language, "rule-how-to-name-a-clear"),
            };
            refusal(sentences([unknown, hint]))
        };
        let ids = parts
            .into_iter()
            .map(|part| clears::find(part).ok_or_else(|| unknown(part)))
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
        let Some(typed) = typed.map(tidy_text).filter(|text| !text.is_empty()) else {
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
    propose_typed(invocation, conditions, |all| Edit::AddRule(role, requirement(all)).into()).await
}

/// The same for any proposal that is made of them.
pub async fn propose_typed(
    invocation: &Invocation,
    conditions: Vec<Typed>,
    proposal: impl Fn(Vec<Condition>) -> Proposal,
) -> Outcome {
    let language = invocation.language;
    let mut known = Vec::new();
    let mut doubts = Vec::new();
    for typed in conditions {
        match typed {
            Typed::Known(condition) => known.push(condition),
            Typed::Doubtful { question, readings } => {
                doubts.push((known.len(), question, readings))
            }
        }
    }
    let (at, question, readings) = match &doubts[..] {
        [] => return propose(invocation, proposal(known)).await,
        [only] => only,
        several => {
            let questions = several.iter().map(|(_, question, _)| question.clone());
            let lines = questions.chain([say!(language, "map-one-doubt-only")]);
            return Err(refusal(lines.into_iter().collect::<Vec<_>>().join("\n")));
        }
    };
    let server = invocation.fresh_server().await?;
    let mut buttons = Vec::new();
    for (number, (name, condition)) in (1..).zip(readings) {
        let mut conditions = known.clone();
        conditions.insert(*at, condition.clone());
        let reading = proposal(conditions);
        review::allowed(invocation, &server.policy, &reading)?;
        let label = match number == readings.len() {
            true => say!(language, "button-add-as-typed", name = name),
            false => say!(language, "button-use", name = name),
        };
        buttons.push(offer(invocation, &label, reading).await?);
    }
    Ok(Reply::from(question).choosing(language, buttons))
}
