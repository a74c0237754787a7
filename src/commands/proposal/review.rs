//! Whether a proposal is possible, and whether this admin may make it.

use crate::{
    commands::{
        error::{CommandError, refusal},
        invocation::Invocation,
    },
    domain::{
        RoleId,
        authority::Act,
        nickname::Template,
        plan::{Policy, Setting},
        proposal::{Edit, Effect, Proposal},
    },
    text::{self, authority::denied, escape, say},
};

pub struct Refusal {
    /// The number of the edit that it is about, if that is plain.
    pub edit: Option<usize>,
    pub why: String,
}

/// The proposal's effect, unless it is refused.
pub fn allowed<'a>(
    invocation: &Invocation,
    policy: &'a Policy,
    proposal: &Proposal,
) -> Result<Effect<'a>, CommandError> {
    let effect = proposal.effect_on(policy);
    refusal_of(invocation, &effect)?.map_or(Ok(effect), |refused| Err(refusal(refused.why)))
}

pub fn refusal_of(
    invocation: &Invocation,
    effect: &Effect,
) -> Result<Option<Refusal>, CommandError> {
    let language = invocation.language;
    let mut edits = effect.edits.iter().enumerate();
    let lack =
        edits.find_map(|(number, edit)| Some((Some(number), lack_for(invocation, effect, edit)?)));
    let objection = || {
        let (edit, objection) = effect.objection()?;
        Some((edit, text::proposals::objection(language, objection, invocation.bot_name())))
    };
    let denial = invocation.denial(effect.before, &Act::Propose(effect))?;
    let first = lack.or_else(objection).or(denial.map(|denial| (None, denied(language, &denial))));
    Ok(first.map(|(edit, why)| Refusal { edit, why: with_names(effect, why) }))
}

/// What the bot's operator would have to turn on for this edit.
fn lack_for(invocation: &Invocation, effect: &Effect, edit: &Edit) -> Option<String> {
    let language = invocation.language;
    let services = &invocation.services;
    let sees_members = services.application.members_intent;
    let lodestone_off = services.lodestone.is_none();
    match edit {
        Edit::Set(setting) if effect.before.settings.values().contains(setting) => None,
        Edit::Set(Setting::Strict(true)) if !sees_members => {
            Some(say!(language, "strict-needs-intent"))
        }
        Edit::Set(Setting::Fast(true)) if !sees_members => {
            Some(say!(language, "fast-needs-intent"))
        }
        Edit::Set(Setting::Nickname(_)) if lodestone_off => {
            let template = effect.after.settings.nickname.as_ref();
            template.is_some_and(Template::needs_lodestone).then(|| say!(language, "lodestone-off"))
        }
        Edit::AddRule(role, requirement) if lodestone_off && requirement.needs_lodestone() => {
            effect
                .added
                .iter()
                .any(|rule| rule.role == *role)
                .then(|| say!(language, "lodestone-off"))
        }
        _ => None,
    }
}

/// The text with names in place of the mentions of new roles, which Discord could not show yet.
pub fn with_names(effect: &Effect, line: String) -> String {
    let name = |line: String, (role, name): (&RoleId, &String)| {
        line.replace(&text::role(*role), &format!("**{}**", escape(name)))
    };
    effect.new_roles.iter().fold(line, name)
}
