//! Turns a draft into a proposal for one server. A refusal names the file's line.

use super::{
    draft::{Draft, at_line},
    role_names::{RoleNames, has_rule_with},
};
use crate::{
    commands::{
        error::{CommandError, refusal},
        invocation::Invocation,
        proposal::review,
        settings::{read_nickname, welcome::read_text},
    },
    domain::{
        ChannelId, Language, Requirement, RoleId, Rule,
        authority::Act,
        plan::{Policy, Setting},
        proposal::{Edit, Proposal},
        settings_file::{FileSetting, namesakes::folded},
    },
    store::servers::proposals::{Origin, Pending},
    text::{self, quoted, roles, say},
};

/// A preview is stored, so its size has a limit.
const MAX_CAUTIONS: usize = 100;

struct Plan<'a> {
    language: Language,
    policy: &'a Policy,
    draft: &'a Draft,
    names: RoleNames<'a>,
    proposal: Proposal,
    /// The line of each edit, as far as they have one.
    lines: Vec<usize>,
    /// Names that are taken as they were typed.
    cautions: Vec<String>,
    left_out: Vec<String>,
}

/// With `replace`, the rules and optional roles that the file lacks go.
pub fn of(
    invocation: &Invocation,
    policy: &Policy,
    draft: &Draft,
    replace: bool,
) -> Result<Pending, CommandError> {
    let language = invocation.language;
    let mut plan = Plan {
        language,
        policy,
        draft,
        names: RoleNames::new(language, policy, draft),
        proposal: Proposal::default(),
        lines: Vec::new(),
        cautions: Vec::new(),
        left_out: Vec::new(),
    };
    plan.add_rules()?;
    if let count @ 2.. = plan.cautions.len().saturating_sub(MAX_CAUTIONS) {
        plan.cautions.truncate(MAX_CAUTIONS);
        plan.cautions
            .push(format!("⚠️ {}", say!(language, "settings-file-more-as-typed", count = count)));
    }
    for (line, setting) in &draft.file.settings {
        plan.set(*line, setting).map_err(at_line(language, *line))?;
    }
    for (line, name, by_default) in &draft.file.optional_roles {
        let role =
            plan.names.find(name, |id| policy.is_optional(id)).map_err(at_line(language, *line))?;
        plan.push_if_found(
            *line,
            name,
            role.map(|role| Edit::SetOptional(role, Some(*by_default))),
        );
    }
    let (removals, mut staying): (Vec<_>, Vec<_>) = plan.not_in_the_file().into_iter().unzip();
    if replace {
        plan.proposal.edits.extend(removals);
        staying.clear();
    }
    plan.require_allowed(invocation)?;
    Ok(Pending::new(
        plan.proposal,
        Origin::File { cautions: plan.cautions, left_out: plan.left_out, staying },
    ))
}

impl Plan<'_> {
    fn add_rules(&mut self) -> Result<(), CommandError> {
        let language = self.language;
        let policy = self.policy;
        let rules = self.draft.file.rules.iter().zip(&self.draft.requirements);
        let has = |role, required: &Requirement| {
            policy.requirements_for(role).any(|other| other.is_same_as(required))
        };
        // All roles first, since an `unless` can name that of a later rule.
        let mut roles = Vec::new();
        for (rule, (own, _)) in rules.clone() {
            let has_own = |role| has_rule_with(policy, role, own);
            let found =
                self.names.find(&rule.role, has_own).map_err(at_line(language, rule.line))?;
            roles.push(found.unwrap_or_else(|| self.names.make(&mut self.proposal, &rule.role)));
            self.lines.resize(self.proposal.edits.len(), rule.line);
        }
        for ((rule, (own, doubts)), role) in rules.zip(roles) {
            let other = |name: &String| {
                let found =
                    self.names.find(name, |other| has(role, &own.clone().unless(Some(other))))?;
                found.ok_or_else(|| {
                    refusal(say!(
                        language,
                        "rule-unless-needs-rule",
                        other = quoted(language, name)
                    ))
                })
            };
            let unless = rule
                .unless
                .as_ref()
                .map(other)
                .transpose()
                .map_err(at_line(language, rule.line))?;
            let required = own.clone().unless(unless);
            for doubt in doubts.iter().filter(|_| !has(role, &required)) {
                let caution = say!(
                    language,
                    "settings-file-as-typed",
                    line = rule.line.to_string(),
                    doubt = doubt
                );
                self.cautions.push(format!("⚠️ {caution}"));
            }
            self.push(rule.line, Edit::AddRule(role, required));
        }
        Ok(())
    }

    fn set(&mut self, line: usize, setting: &FileSetting) -> Result<(), CommandError> {
        let now = &self.policy.settings;
        let (name, found) = match setting {
            FileSetting::Plain(Setting::Nickname(typed)) => {
                ("", Some(read_nickname(self.language, typed.as_deref())?))
            }
            FileSetting::Plain(setting) => ("", Some(setting.clone())),
            FileSetting::Exempt(None) => ("", Some(Setting::ExemptRole(None))),
            FileSetting::Access(None) => ("", Some(Setting::AccessRole(None))),
            FileSetting::Log(None) => ("", Some(Setting::LogChannel(None))),
            FileSetting::Exempt(Some(name)) => {
                let role = self.names.find(name, |id| Some(id) == now.exempt_role)?;
                (name.as_str(), role.map(|role| Setting::ExemptRole(Some(role))))
            }
            FileSetting::Access(Some(name)) => {
                let role = self.names.find(name, |id| Some(id) == now.access_role)?;
                (name.as_str(), role.map(|role| Setting::AccessRole(Some(role))))
            }
            FileSetting::Log(Some(name)) => (
                name.as_str(),
                self.channel(name, now.log_channel)?
                    .map(|channel| Setting::LogChannel(Some(channel))),
            ),
            FileSetting::Welcome(None) => ("", Some(Setting::WelcomeChannel(None))),
            FileSetting::Welcome(Some(name)) => (
                name.as_str(),
                self.channel(name, now.welcome_channel)?
                    .map(|channel| Setting::WelcomeChannel(Some(channel))),
            ),
            FileSetting::WelcomeText(typed) => {
                ("", Some(read_text(self.language, typed.as_deref())?))
            }
        };
        // A log that stays where it is gets no greeting.
        if found != Some(Setting::LogChannel(now.log_channel)) {
            self.push_if_found(line, name, found.map(Edit::Set));
        }
        Ok(())
    }

    /// Of several with that name, it takes the one that is set `now`.
    fn channel(
        &self,
        name: &str,
        now: Option<ChannelId>,
    ) -> Result<Option<ChannelId>, CommandError> {
        let named = self.draft.channels.iter().filter(|(_, other)| folded(other) == folded(name));
        match named.map(|(id, _)| *id).collect::<Vec<_>>()[..] {
            [] => Ok(None),
            [only] => Ok(Some(only)),
            ref all if now.is_some_and(|now| all.contains(&now)) => Ok(now),
            _ => Err(refusal(say!(
                self.language,
                "settings-file-same-name",
                name = quoted(self.language, name)
            ))),
        }
    }

    fn push(&mut self, line: usize, edit: Edit) {
        self.proposal.edits.push(edit);
        self.lines.push(line);
    }

    /// With no edit, this server lacks what the line names.
    fn push_if_found(&mut self, line: usize, name: &str, edit: Option<Edit>) {
        match edit {
            Some(edit) => self.push(line, edit),
            None => {
                let name = quoted(self.language, name);
                self.left_out.push(say!(
                    self.language,
                    "settings-file-left-out",
                    line = line.to_string(),
                    name = name
                ));
            }
        }
    }

    /// Each rule and optional role that only the server has: the edit that removes it, and its line in a preview.
    fn not_in_the_file(&self) -> Vec<(Edit, String)> {
        let mut rules = self.policy.rules.clone();
        let mut optional = self.policy.mapped_roles();
        optional.retain(|role| self.policy.is_optional(*role));
        for edit in &self.proposal.edits {
            match edit {
                Edit::AddRule(role, required) => {
                    rules.retain(|rule| !rule.is_same_as(*role, required));
                }
                Edit::SetOptional(role, _) => _ = optional.remove(role),
                _ => {}
            }
        }
        let rule = |rule: Rule| {
            (
                Edit::RemoveRule(rule.id),
                format!("- {}", roles::rule(self.language, &rule.requirement, rule.role)),
            )
        };
        let role = |id: RoleId| {
            (Edit::SetOptional(id, None), format!("- `/roles optional`: {}", text::role(id)))
        };
        rules.into_iter().map(rule).chain(optional.into_iter().map(role)).collect()
    }

    fn require_allowed(&self, invocation: &Invocation) -> Result<(), CommandError> {
        let edits = &self.proposal.edits;
        let Some(refused) = review::refusal_of(invocation, &self.proposal.effect_on(self.policy))?
        else {
            return Ok(());
        };
        // Authority is judged for the whole, so its line is the one up to which the file is denied for that reason.
        let denial_up_to = |last: usize| {
            let effect = Proposal { edits: edits[..=last].to_vec() }.effect_on(self.policy);
            let denial = invocation.denial(self.policy, &Act::Propose(&effect)).ok().flatten();
            denial.map(|denial| text::authority::denied(self.language, &denial))
        };
        let numbers: Vec<_> = (0..edits.len()).collect();
        let first_denied =
            || numbers.partition_point(|last| denial_up_to(*last).as_ref() != Some(&refused.why));
        match self.lines.get(refused.edit.unwrap_or_else(first_denied)) {
            Some(line) => Err(at_line(self.language, *line)(refusal(refused.why))),
            None => Err(refusal(refused.why)),
        }
    }
}
