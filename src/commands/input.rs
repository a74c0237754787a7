//! Reads the options that several commands share.

use super::{
    error::{CommandError, refusal},
    roles::wording,
};
use crate::{
    domain::{
        Company, CompanyId, Condition, Language, Requirement, Rule, ServerId, UserId, clears,
        plan::Policy,
        reader::{self, Place, TypedCharacter, search_key},
        worlds,
    },
    store::{
        self, Pool,
        servers::{self, lookup},
    },
    text::{self, game_words, quoted, say, typed},
};

pub fn read_character(language: Language, text: &str) -> Result<TypedCharacter, CommandError> {
    reader::character(text).map_err(|cause| refusal(typed::unreadable(language, text, cause)))
}

/// Reads a datacenter, or a region in any language.
pub fn area(typed: &str) -> Option<Place> {
    game_words::find_region(typed)
        .map(|region| Place::Known(region.name()))
        .or_else(|| reader::area(typed))
}

/// The one rule that the text names.
pub fn rule(language: Language, policy: &Policy, typed: &str) -> Result<Rule, CommandError> {
    match rules_named(language, policy, typed)[..] {
        [only] => Ok(only.clone()),
        _ => Err(refusal(say!(language, "rules-no-such-rule", typed = quoted(language, typed)))),
    }
}

/// The rules that the text names. A suggestion sends the rule's id. Someone who types sends its
/// label, or a part that names it.
pub fn rules_named<'a>(language: Language, policy: &'a Policy, typed: &str) -> Vec<&'a Rule> {
    let key = search_key(typed);
    // In `Omega [Chaos]` it is the world that is meant.
    let place = match reader::place(typed, &worlds::world_names()) {
        Some(Place::Unknown(_)) => area(typed),
        world => world,
    };
    // A number is the id of a rule.
    let clear = clears::find(typed).filter(|_| key.parse::<i64>().is_err());
    let is_named = |rule: &&Rule| {
        let label = wording::rule_label(language, rule, &policy.layout);
        let in_words = text::roles::requirement(language, &rule.requirement);
        // Guides are in English.
        let in_english = text::roles::requirement(Language::ENGLISH, &rule.requirement);
        let names =
            [&rule.id.to_string(), &label, &in_words, &in_english, short_name(&rule.requirement)];
        names.iter().any(|name| !name.is_empty() && search_key(name) == key)
            || clear.is_some_and(|id| rule.requirement == Condition::Clear(id).into())
    };
    let is_for_place = |rule: &&Rule| {
        let name = match rule.requirement.conditions() {
            _ if rule.requirement.is_negated() => "",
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
    let conditions = match requirement {
        Requirement::NoCharacter => return "unverified",
        Requirement::Guest(_) => return "guest",
        Requirement::Outside(_) | Requirement::Unless(..) => return "",
        Requirement::Character(conditions) => conditions,
    };
    match &conditions[..] {
        [Condition::Company { company, rank }] => rank.as_ref().unwrap_or(&company.name),
        [] => "verified",
        [Condition::Region(region)] => region.code(),
        [Condition::Datacenter(name) | Condition::World(name)] => name,
        _ => "",
    }
}

/// The companies that a server can be offered: those of the characters it sees, and of its rules.
pub async fn known_companies(
    db: &Pool,
    (server, user): (ServerId, UserId),
) -> store::Result<Vec<Company>> {
    let mut all = lookup::companies(db, server, user).await?;
    for rule in servers::rules(db, server).await? {
        let named = rule.requirement.company().map(|(company, _)| company);
        all.extend(named.filter(|company| all.iter().all(|known| known.id != company.id)).cloned());
    }
    Ok(all)
}

/// The company that the text means: its ID or link, or the name of just one that is known here.
pub async fn company(
    db: &Pool,
    place: (ServerId, UserId),
    typed: &str,
) -> store::Result<Option<CompanyId>> {
    let mut named = known_companies(db, place).await?;
    named.retain(|company| worlds::same_name(&company.name, typed));
    Ok(if let [only] = &named[..] { Some(only.id) } else { reader::company(typed) })
}
