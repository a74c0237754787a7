//! Reads the options that several commands share.

use super::{
    invocation::{CommandError, refusal},
    wording::{roles as wording, typed},
};
use crate::{
    domain::{
        Condition, Requirement, Rule,
        plan::Policy,
        reader::{self, Place, TypedCharacter, search_key},
        worlds,
    },
    text::{self, Language},
};

pub fn read_character(language: Language, text: &str) -> Result<TypedCharacter, CommandError> {
    reader::character(text).map_err(|cause| refusal(typed::unreadable(language, text, cause)))
}

/// The rules that the text names. A suggestion sends the rule's id. Someone who types sends its
/// label, or a part that names it.
pub fn rules_named<'a>(language: Language, policy: &'a Policy, typed: &str) -> Vec<&'a Rule> {
    let key = search_key(typed);
    // In `Omega [Chaos]` it is the world that is meant.
    let place = match reader::place(typed, &worlds::world_names()) {
        Some(Place::Unknown(_)) => reader::area(typed),
        world => world,
    };
    let is_named = |rule: &&Rule| {
        let label = wording::rule_label(language, rule, &policy.layout);
        let in_words = text::roles::requirement(language, &rule.requirement);
        let names = [&rule.id.to_string(), &label, &in_words, short_name(&rule.requirement)];
        names.iter().any(|name| !name.is_empty() && search_key(name) == key)
    };
    let is_for_place = |rule: &&Rule| {
        let name = match rule.requirement.conditions() {
            [Condition::Region(region)] => region.name(),
            _ => short_name(&rule.requirement),
        };
        place.as_ref().is_some_and(|place| worlds::same_name(place.name(), name))
    };
    let named: Vec<_> = policy.rules.iter().filter(is_named).collect();
    if named.is_empty() { policy.rules.iter().filter(is_for_place).collect() } else { named }
}

/// The subcommand or the one value that made the rule. Empty if there is no such word.
fn short_name(requirement: &Requirement) -> &str {
    let Requirement::Character(conditions) = requirement else { return "unverified" };
    match &conditions[..] {
        [] => "verified",
        [Condition::Region(region)] => region.code(),
        [Condition::Datacenter(name) | Condition::World(name)] => name,
        _ => "",
    }
}
