//! What a draft would do to a server, if its caller may do all of that.

use std::collections::BTreeMap;

use super::draft::{Draft, at_line};
use crate::{
    commands::{
        error::{CommandError, refusal},
        invocation::Invocation,
        roles::{add, creation, optional},
        settings::{edit, nickname},
    },
    domain::{
        Requirement, Role, RoleId, Rule,
        authority::Act,
        plan::{Policy, Setting, Settings},
        reader,
        settings_file::FileSetting,
    },
    text::{self, escape, quoted, say},
};

pub struct Plan {
    /// The roles to make, under ids that stand in for theirs.
    pub new_roles: BTreeMap<RoleId, String>,
    pub rules: Vec<Rule>,
    /// What to know before going ahead: names that are taken as they were typed, and power that a rank would get.
    pub cautions: Vec<String>,
    pub left_out: Vec<String>,
    /// With all of it done.
    pub after: Policy,
}

/// Past any real one, so that these rank below all roles, as new ones do.
const FIRST_STAND_IN: i64 = i64::MAX - 10_000;

impl Plan {
    pub fn new(
        invocation: &Invocation,
        policy: &Policy,
        draft: &Draft,
    ) -> Result<Self, CommandError> {
        let mut plan = Self {
            new_roles: BTreeMap::new(),
            rules: Vec::new(),
            cautions: Vec::new(),
            left_out: Vec::new(),
            after: policy.clone(),
        };
        match plan.fill(invocation, policy, draft) {
            Err(CommandError::Refusal(why)) => Err(refusal(plan.named(why))),
            filled => filled.map(|()| plan),
        }
    }

    /// The text with names in place of the mentions of roles that are yet to be made.
    pub fn named(&self, line: String) -> String {
        self.new_roles.iter().fold(line, |line, (id, name)| {
            line.replace(&text::role(*id), &format!("**{}**", escape(name)))
        })
    }

    fn fill(
        &mut self,
        invocation: &Invocation,
        policy: &Policy,
        draft: &Draft,
    ) -> Result<(), CommandError> {
        self.add_rules(invocation, policy, draft)?;
        for (line, setting) in &draft.file.settings {
            self.set(invocation, draft, *line, setting)
                .map_err(at_line(invocation.language, *line))?;
        }
        for (line, name) in &draft.file.optional_roles {
            self.make_optional(invocation, *line, name)
                .map_err(at_line(invocation.language, *line))?;
        }
        // Again as a whole, since one setting can raise what another takes.
        invocation.authorise(
            &Policy { settings: policy.settings.clone(), ..self.after.clone() },
            &Act::ChangeSettings(&self.after.settings),
        )
    }

    /// Of several with the name, it is the one that is in use `here`, or else the only one with a rule.
    fn role(
        &self,
        invocation: &Invocation,
        name: &str,
        here: impl Fn(RoleId) -> bool,
    ) -> Result<Option<RoleId>, CommandError> {
        let named = |fits: &dyn Fn(&str) -> bool| {
            Vec::from_iter(
                self.after.layout.roles.iter().filter(|(_, it)| fits(&it.name)).map(|(id, _)| *id),
            )
        };
        let mut all = named(&|it| it == name);
        if all.is_empty() {
            all = named(&|it| folded(it) == folded(name));
        }
        let mapped = Vec::from_iter(
            all.iter().copied().filter(|it| self.after.requirements_for(*it).next().is_some()),
        );
        match (all.iter().copied().find(|it| here(*it)), &all[..], &mapped[..]) {
            (Some(id), ..) | (None, &[id], _) | (None, _, &[id]) => Ok(Some(id)),
            (None, [], _) => Ok(None),
            _ => Err(refusal(say!(
                invocation.language,
                "settings-file-same-name",
                name = quoted(invocation.language, name)
            ))),
        }
    }

    fn has(
        &self,
        role: RoleId,
        own: &Requirement,
        unless: impl Fn(Option<RoleId>) -> bool,
    ) -> bool {
        let is_same = |it: &Requirement| {
            matches!((it, own), (Requirement::Guest(_), Requirement::Guest(_))) || it.own() == own
        };
        let is_live = |other: &RoleId| self.after.requirements_for(*other).next().is_some();
        self.after.requirements_for(role).any(|it| {
            is_same(it)
                && (unless(it.superseded_by()) || unless(it.superseded_by().filter(is_live)))
        })
    }

    fn add_rules(
        &mut self,
        invocation: &Invocation,
        policy: &Policy,
        draft: &Draft,
    ) -> Result<(), CommandError> {
        let (language, mut roles, mut lines) = (invocation.language, Vec::new(), Vec::new());
        for (rule, (own, _)) in draft.file.rules.iter().zip(&draft.requirements) {
            let found = self
                .role(invocation, &rule.role, |id| self.has(id, own, |_| true))
                .map_err(at_line(language, rule.line))?;
            roles.push(found.unwrap_or_else(|| {
                let id = RoleId(FIRST_STAND_IN + self.new_roles.len() as i64);
                self.new_roles.insert(id, rule.role.trim().into());
                self.after.layout.roles.insert(id, Role::newly_created(rule.role.trim()));
                id
            }));
        }
        if !self.new_roles.is_empty() {
            invocation.authorise(policy, &Act::CreateRoles)?;
            creation::require_creatable(invocation, &policy.layout, self.new_roles.len())?;
        }
        for ((rule, (own, doubts)), role) in
            draft.file.rules.iter().zip(&draft.requirements).zip(roles)
        {
            let other = |name: &String| {
                let found =
                    self.role(invocation, name, |id| self.has(role, own, |it| it == Some(id)))?;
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
            if !self.has(role, own, |it| it == unless) {
                let mut new = Rule::new(own.clone().unless(unless), role);
                let warning = add::trust_warning(language, &self.after, &new);
                new.trusted = warning.is_some();
                self.cautions.extend(warning);
                self.cautions.extend(doubts.iter().map(|doubt| {
                    let line = rule.line.to_string();
                    format!(
                        "⚠️ {}",
                        say!(language, "settings-file-as-typed", line = line, doubt = doubt)
                    )
                }));
                self.after.rules.push(new.clone());
                self.rules.push(new);
                lines.push(rule.line);
            }
        }
        Rule::resolve_guests(&mut self.after.rules);
        for (rule, line) in self.rules.iter().zip(lines) {
            add::require_allowed(invocation, &self.after, rule).map_err(at_line(language, line))?;
        }
        add::require_room(invocation, &self.after, &[])
    }

    fn leave_out(&mut self, invocation: &Invocation, line: usize, name: &str) {
        let language = invocation.language;
        self.left_out.push(say!(
            language,
            "settings-file-left-out",
            line = line.to_string(),
            name = quoted(language, name)
        ));
    }

    fn set(
        &mut self,
        invocation: &Invocation,
        draft: &Draft,
        line: usize,
        setting: &FileSetting,
    ) -> Result<(), CommandError> {
        let (language, now) = (invocation.language, &self.after.settings);
        let mut to: Settings = now.clone();
        let role = |name: &Option<String>, now: Option<RoleId>| {
            name.as_ref().map(|name| self.role(invocation, name, |id| Some(id) == now)).transpose()
        };
        // The name of something that this server lacks.
        let lacking = match setting {
            FileSetting::Exempt(name) => {
                put(&mut to.exempt_role, role(name, now.exempt_role)?, name)
            }
            FileSetting::Access(name) => {
                put(&mut to.access_role, role(name, now.access_role)?, name)
            }
            FileSetting::Log(name) => {
                let find = |name: &String| {
                    let named = draft.channels.iter().filter(|it| folded(&it.1) == folded(name));
                    match Vec::from_iter(named.map(|it| it.0))[..] {
                        [] => Ok(None),
                        [only] => Ok(Some(only)),
                        ref all if all.iter().any(|it| Some(*it) == now.log_channel) => {
                            Ok(now.log_channel)
                        }
                        _ => Err(refusal(say!(
                            language,
                            "settings-file-same-name",
                            name = quoted(language, name)
                        ))),
                    }
                };
                put(&mut to.log_channel, name.as_ref().map(find).transpose()?, name)
            }
            FileSetting::Plain(setting) => {
                match setting.clone() {
                    Setting::Nickname(typed) if typed == now.nickname.clone().map(String::from) => {
                    }
                    Setting::Nickname(typed) => to.nickname = nickname::read(invocation, typed)?,
                    Setting::MainOnly(on) => to.main_only = on,
                    Setting::ExemptRole(id) => to.exempt_role = id,
                    Setting::AccessRole(id) => to.access_role = id,
                    Setting::LogChannel(id) => to.log_channel = id,
                    Setting::Strict(on) => to.strict = on,
                    Setting::BlockOnBan(on) => to.block_on_ban = on,
                    Setting::Fast(on) => to.fast = on,
                    Setting::Language(language) => to.language = language,
                    Setting::HistoryDays(days) => to.history_days = days,
                    Setting::BlockReach(reach) => to.block_reach = reach,
                    Setting::Profiles(on) => to.profiles = on,
                }
                None
            }
        };
        if to.strict && !now.strict {
            invocation.require_members_intent(say!(language, "strict-needs-intent"))?;
        }
        if to.fast && !now.fast {
            invocation.require_members_intent(say!(language, "fast-needs-intent"))?;
        }
        self.after.settings = edit::authorised(invocation, &self.after, |settings| *settings = to)?;
        lacking.into_iter().for_each(|name| self.leave_out(invocation, line, name));
        Ok(())
    }

    fn make_optional(
        &mut self,
        invocation: &Invocation,
        line: usize,
        name: &str,
    ) -> Result<(), CommandError> {
        match self.role(invocation, name, |id| self.after.is_optional(id))? {
            Some(id) if self.after.is_optional(id) => {}
            Some(id) => {
                optional::authorise(invocation, &self.after, id, true)?;
                self.after.settings.optional_roles.insert(id);
            }
            None => self.leave_out(invocation, line, name),
        }
        Ok(())
    }
}

/// Sets what a name was found to be, or turns it off if there is no name. Returns a name that was not found.
fn put<'a, Id>(
    setting: &mut Option<Id>,
    found: Option<Option<Id>>,
    name: &'a Option<String>,
) -> Option<&'a String> {
    match found {
        Some(None) => return name.as_ref(),
        found => *setting = found.flatten(),
    }
    None
}

/// Without what editors change unseen, or people do not mind: accents, kinds of space and apostrophe, case, and the
/// sign of a mention.
fn folded(name: &str) -> String {
    reader::plain(name).trim_start_matches(['@', '#']).to_lowercase()
}
