//! The reply to `/status`.

use chrono::Utc;
use serenity::all::Permissions;

use super::lodestone::LodestoneReport;
use crate::{
    commands::reply::Listing,
    discord::Application,
    domain::{
        Condition, Language, Obstacle, ProviderId, Requirement, messages::LogLine, plan::Policy,
        worlds::Gaps,
    },
    roles::forecast::Forecast,
    store::{oauth::providers::Health, outbox::LogEntry, sync::setbacks::Stored},
    text::{
        self, about, escape, log, relative, role,
        roles::{obstacle, setback},
        say, some,
    },
};

pub struct Report<'a> {
    pub language: Language,
    pub application: &'a Application,
    pub policy: &'a Policy,
    pub log_channel_deleted: bool,
    pub forecast: Forecast,
    pub setbacks: Vec<Stored>,
    pub providers: Vec<(ProviderId, Health)>,
    pub lodestone: LodestoneReport,
    pub datacenters: Vec<(String, i64)>,
    pub gaps: Gaps,
    /// A line for each powerful role that somebody holds with no proof.
    pub unproved_power: Vec<String>,
    pub past_problems: Vec<LogEntry>,
}

impl Report<'_> {
    pub fn render(&self) -> Listing {
        let language = self.language;
        let mut problems = self.server_problems();
        problems.extend(
            self.providers.iter().filter_map(|(id, it)| provider_problem(language, *id, it)),
        );
        problems.extend_from_slice(&self.unproved_power);
        problems.extend(self.lodestone.problems(language, self.policy));
        let heading = match problems.len() {
            0 if self.past_problems.is_empty() => say!(language, "status-well"),
            0 => say!(language, "status-only-past"),
            count => say!(language, "status-problems", count = count),
        };
        let mut lines: Vec<_> = problems.iter().map(|problem| format!("⚠️ {problem}")).collect();
        lines.extend(self.facts());
        lines.extend(self.lodestone.facts(language));

        let past = self.past_problems.iter().filter_map(|entry| {
            let line = log::line(language, &entry.content, &self.application.name);
            (!problems.contains(&line)).then(|| format!("- {}: {line}", relative(entry.created_at)))
        });
        let past: Vec<_> = past.collect();
        lines.extend((!past.is_empty()).then(|| say!(language, "status-past")));
        lines.extend(past);
        (heading, lines)
    }

    fn server_problems(&self) -> Vec<String> {
        let (Policy { layout, settings, rules, .. }, bot) = (self.policy, &self.application.name);
        let (language, mut problems) = (self.language, Vec::new());
        if layout.bot_can(Permissions::MANAGE_ROLES) {
            let roles = &self.policy.mapped_roles() | &self.policy.refused;
            let problem =
                |id| Some(obstacle(language, id, self.policy.obstacle_to_giving(id)?, bot));
            problems.extend(roles.into_iter().filter_map(problem));
        } else {
            problems.push(obstacle(language, layout.everyone, Obstacle::NoPermission, bot));
        }
        if let Some(end) = layout.timeout_at(Utc::now()) {
            problems.push(say!(
                language,
                "status-timed-out",
                when = relative(end),
                bot = escape(bot)
            ));
        }
        if settings.access_role != self.policy.access_role() {
            problems.push(say!(language, "status-access-without-rule"));
        }
        if rules.is_empty() {
            problems.push(say!(language, "status-no-rules"));
        }
        for id in self.policy.roles_for_both() {
            if self.policy.requirements_for(id).any(|it| *it == Requirement::VERIFIED) {
                problems.push(say!(language, "status-role-for-everyone", role = role(id)));
            }
        }
        if self.log_channel_deleted {
            problems.push(log::line(language, &LogLine::LogChannelDeleted, bot));
        }
        if settings.nickname.is_some() && !layout.bot_can(Permissions::MANAGE_NICKNAMES) {
            problems.push(say!(language, "cannot-rename", bot = escape(bot)));
        }
        if settings.block_on_ban && !layout.bot_sees_bans() {
            problems.push(say!(language, "cannot-see-bans", bot = escape(bot)));
        }
        if settings.exempt_role.is_some_and(|id| !layout.roles.contains_key(&id)) {
            problems.push(say!(language, "status-exempt-deleted"));
        }
        if !self.application.members_intent {
            problems.push(say!(language, "status-no-intent"));
        }
        let mut conditions = rules.iter().flat_map(|rule| rule.requirement.conditions());
        if !self.gaps.without_region.is_empty()
            && conditions.any(|it| matches!(it, Condition::Region(_)))
        {
            let worlds = some(language, self.gaps.without_region.iter().map(|it| escape(it)), 10);
            problems.push(say!(language, "status-no-region", worlds = worlds));
        }
        let held_back = |it: &Stored| setback(language, it.user, it.write, it.setback.refused);
        problems.extend(self.setbacks.iter().map(held_back));
        if let count @ 1.. = self.forecast.backlog.retrying {
            problems.push(say!(language, "status-retrying", count = count));
        }
        problems
    }

    fn facts(&self) -> Vec<String> {
        let (language, Forecast { backlog, time }) = (self.language, &self.forecast);
        let (count, time) = (backlog.work.members, about(language, *time));
        let backlog = match (backlog.oldest.map(relative), backlog.sweeping) {
            (Some(when), true) => {
                say!(language, "status-backlog-growing", count = count, when = when, time = time)
            }
            (Some(when), false) => {
                say!(language, "status-backlog", count = count, when = when, time = time)
            }
            (None, true) => say!(language, "status-backlog-reading"),
            (None, false) => say!(language, "status-backlog-none"),
        };
        let total: i64 = self.datacenters.iter().map(|(_, members)| members).sum();
        let split =
            self.datacenters.iter().map(|(name, members)| format!("{} {members}", escape(name)));
        let provider = |(id, health): &(ProviderId, Health)| match health.confirmed_at.map(relative)
        {
            Some(when) => say!(language, "status-provider", provider = id.to_string(), when = when),
            None => say!(language, "status-provider-unasked", provider = id.to_string()),
        };
        let facts = [
            say!(language, "status-rules", count = self.policy.rules.len()),
            say!(
                language,
                "status-members",
                count = total,
                datacenters = some(language, split, 15)
            ),
            backlog,
        ];
        let gaps = (!self.gaps.names.is_empty()).then(|| {
            let names = some(language, self.gaps.names.iter().map(|it| escape(it)), 10);
            say!(language, "status-new-places", names = names)
        });
        facts.into_iter().chain(gaps).chain(self.providers.iter().map(provider)).collect()
    }
}

fn provider_problem(language: Language, id: ProviderId, health: &Health) -> Option<String> {
    let provider = id.to_string();
    Some(if let Some(until) = health.paused_until() {
        say!(language, "status-paused", provider = provider, when = relative(until))
    } else if health.held_since.is_some() && health.hold_expires {
        say!(language, "status-hold-expires", provider = provider)
    } else if health.held_since.is_some() {
        say!(language, "status-hold", provider = provider)
    } else {
        let cause = escape(&text::request_failure(language, health.trouble()?));
        say!(language, "status-failed", provider = provider, cause = cause)
    })
}
