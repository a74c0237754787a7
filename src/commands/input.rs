//! Reads the options that several commands share.

use super::{
    invocation::{CommandError, refusal},
    wording::{roles as wording, typed},
};
use crate::domain::{
    Condition, Rule,
    plan::Policy,
    reader::{
        Place, TypedCharacter, search_key, {self},
    },
    worlds,
};

pub fn read_character(text: &str) -> Result<TypedCharacter, CommandError> {
    reader::character(text).map_err(|cause| refusal(typed::unreadable(text, cause)))
}

/// The rules that the text names. A suggestion sends the rule's id. Someone who types sends its
/// label, or a part that names it.
pub fn rules_named<'a>(policy: &'a Policy, typed: &str) -> Vec<&'a Rule> {
    let key = search_key(typed);
    // In `Omega [Chaos]` it is the world that is meant.
    let place = match reader::place(typed, &worlds::world_names()) {
        Some(Place::Unknown(_)) => reader::area(typed),
        world => world,
    };
    let is_named = |rule: &&Rule| {
        let (kind, value) = rule.condition.parts();
        let label = wording::rule_label(rule, &policy.layout);
        let short = if value.is_empty() { kind } else { value };
        let names = [&rule.id.to_string(), &label, &rule.condition.to_string(), short];
        names.iter().any(|name| search_key(name) == key)
    };
    let is_for_place = |rule: &&Rule| {
        let name = match &rule.condition {
            Condition::Region(region) => region.name(),
            other => other.parts().1,
        };
        place.as_ref().is_some_and(|place| worlds::same_name(place.name(), name))
    };
    let named: Vec<_> = policy.rules.iter().filter(is_named).collect();
    if named.is_empty() { policy.rules.iter().filter(is_for_place).collect() } else { named }
}
