//! The reply to `/status`.

use std::collections::{BTreeMap, BTreeSet};

use serenity::all::Permissions;

use super::lodestone::LodestoneReport;
use crate::{
    commands::{
        invocation::Invocation,
        outlook::{self, Needs},
    },
    domain::{
        Condition, Doubt, Language, Obstacle, ProviderId, RoleId, UserId, log_line::LogLine,
        plan::Policy, problem::Problem, worlds::Gaps,
    },
    roles::forecast::Forecast,
    store::{
        oauth::providers::Health, outbox::LogEntry, proofs::imports::Import,
        servers::panels::Panel, sync::backoffs::Stored,
    },
    text::{
        self, Audience, Card, Tone, about, causes, escape, log, relative,
        roles::{backoff, obstacle},
        say, some, user,
    },
};

pub struct Report<'a> {
    pub invocation: &'a Invocation,
    pub policy: &'a Policy,
    pub log_problem: Option<LogLine>,
    pub panels: Vec<Panel>,
    /// They have no rule any more, and are still to be taken from somebody.
    pub leaving_roles: Vec<RoleId>,
    /// Some that the bot has set are still there.
    pub has_nicknames: bool,
    pub undecided: BTreeMap<Doubt, Vec<UserId>>,
    pub import: Option<&'a Import>,
    pub forecast: Forecast,
    pub backoffs: Vec<Stored>,
    pub withheld_from: BTreeSet<UserId>,
    pub providers: Vec<(ProviderId, Health)>,
    pub lodestone: LodestoneReport,
    pub datacenters: Vec<(String, i64)>,
    pub gaps: Gaps,
    /// A line for each staff role that somebody holds with no proof.
    pub unproved_power: Vec<String>,
    pub bots_problems: Vec<Problem>,
    pub past_problems: Vec<LogEntry>,
}

impl Report<'_> {
    pub fn render(&self) -> Card {
        let language = self.invocation.language;
        let mut problems = self.server_problems();
        problems.extend(
            self.providers
                .iter()
                .filter_map(|(id, health)| provider_problem(language, *id, health)),
        );
        problems.extend(self.bots_problems.iter().filter_map(|problem| {
            match problem {
                Problem::PublicUrl => Some(say!(language, "status-public-url")),
                // A failed re-check has said so above.
                Problem::RejectedApp(id)
                    if self
                        .providers
                        .iter()
                        .any(|(own, health)| own == id && health.trouble().is_none()) =>
                {
                    Some(say!(language, "status-rejected-app", provider = id.to_string()))
                }
                _ => None,
            }
        }));
        problems.extend_from_slice(&self.unproved_power);
        problems.extend(self.lodestone.problems(language, self.policy));
        let past = self.past_problems.iter().filter_map(|entry| {
            let line = log::line(language, &entry.content, self.invocation.bot_name());
            let is_past = !problems.contains(&line);
            is_past.then(|| {
                format!(
                    "- {}: {}",
                    relative(entry.created_at),
                    log::with_usernames(line, &entry.usernames)
                )
            })
        });
        let past: Vec<_> = past.collect();
        let waiting = self.undecided.iter().rev().map(|(doubt, all)| {
            let members = some(language, all.iter().copied().map(user), 5);
            let cause = causes::doubt(language, *doubt).with_remedy(language, Audience::Staff);
            say!(language, "status-undecided", members = members, cause = cause)
        });

        let (tone, heading) =
            match (problems.len(), self.undecided.values().map(Vec::len).sum::<usize>()) {
                (0, 0) if past.is_empty() => (Tone::Done, say!(language, "status-well")),
                (0, 0) => (Tone::Neutral, say!(language, "status-only-past")),
                (0, count) => (Tone::Waiting, say!(language, "status-waiting", count = count)),
                (count, _) => (Tone::Warning, say!(language, "status-problems", count = count)),
            };
        tone.card("")
            .heading(heading)
            .warnings(problems)
            .section(say!(language, "report-undecided"), waiting)
            .field(say!(language, "status-server"), self.facts())
            .field(say!(language, "status-sources"), self.sources())
            .section(say!(language, "status-past"), past)
    }

    fn server_problems(&self) -> Vec<String> {
        let Self { invocation, policy: policy @ Policy { layout, settings, rules, .. }, .. } = self;
        let language = invocation.language;
        let bot = invocation.bot_name();
        let hindrances = |needs| outlook::hindrances(invocation, policy, &needs).0;
        let mut problems = match layout.bot_can(Permissions::MANAGE_ROLES) {
            true => {
                let mut roles = &policy.mapped_roles() | &policy.refused;
                roles.extend(&self.leaving_roles);
                hindrances(Needs::Roles(roles))
            }
            false => vec![obstacle(language, layout.everyone, Obstacle::NoPermission, bot)],
        };
        problems.extend(outlook::timeout(invocation, policy));
        if rules.is_empty() {
            problems.push(say!(language, "status-no-rules"));
        }
        problems.extend(policy.flaws().iter().map(|flaw| text::proposals::flaw(language, flaw)));
        problems.extend(self.log_problem.iter().map(|problem| log::line(language, problem, bot)));
        if !self.panels.is_empty() && self.panels.iter().all(|panel| panel.deleted) {
            problems.push(say!(language, "status-panel-deleted"));
        }
        if settings.nickname.is_some() || self.has_nicknames {
            problems.extend(hindrances(Needs::Nicknames));
        }
        if !layout.bot_sees_audit_log() {
            problems.push(say!(language, "status-no-audit-log", bot = escape(bot)));
        }
        if settings.block_on_ban {
            problems.extend(hindrances(Needs::Bans));
        }
        if settings.exempt_role.is_some_and(|id| !layout.roles.contains_key(&id)) {
            problems.push(say!(language, "status-exempt-deleted"));
        }
        if !invocation.services.application.members_intent {
            problems.push(say!(language, "status-no-intent"));
        }
        let mut conditions = rules.iter().flat_map(|rule| rule.requirement.conditions());
        if !self.gaps.without_region.is_empty()
            && conditions.any(|condition| matches!(condition, Condition::Region(_)))
        {
            let worlds =
                some(language, self.gaps.without_region.iter().map(|world| escape(world)), 10);
            problems.push(say!(language, "status-no-region", worlds = worlds));
        }
        let held_back =
            |stored: &Stored| backoff(language, stored.user, stored.write, stored.backoff.refused);
        problems.extend(self.backoffs.iter().map(held_back));
        if let count @ 1.. = self.forecast.backlog.retrying {
            problems.push(say!(language, "status-retrying", count = count));
        }
        problems
    }

    fn facts(&self) -> Vec<String> {
        let language = self.invocation.language;
        let Forecast { backlog, time } = &self.forecast;
        let count = backlog.work.members;
        let time = about(language, *time);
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
        let import = self.import.map(|import| match import.is_running {
            true => say!(language, "status-import-running"),
            false => say!(language, "status-import-ended", added = import.added),
        });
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
            let names = some(language, self.gaps.names.iter().map(|name| escape(name)), 10);
            say!(language, "status-new-places", names = names)
        });
        let withheld = (!self.withheld_from.is_empty()).then(|| {
            let members = some(language, self.withheld_from.iter().copied().map(user), 5);
            say!(language, "status-withheld", count = self.withheld_from.len(), members = members)
        });
        facts.into_iter().chain(withheld).chain(gaps).chain(import).collect()
    }

    fn sources(&self) -> Vec<String> {
        let language = self.invocation.language;
        let provider = |(id, health): &(ProviderId, Health)| match health.confirmed_at.map(relative)
        {
            Some(when) => say!(language, "status-provider", provider = id.to_string(), when = when),
            None => say!(language, "status-provider-unasked", provider = id.to_string()),
        };
        self.providers.iter().map(provider).chain(self.lodestone.facts(language)).collect()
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
