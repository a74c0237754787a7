//! The reply to `/status`.

use serenity::all::Permissions;

use super::{Listing, TURN_INTENT_ON, admins};
use crate::{
    discord::Application,
    domain::{Obstacle, ProviderId, plan::Policy},
    roles::forecast::Forecast,
    store::{outbox::LogEntry, providers::Health, setbacks::Stored},
    text::{
        about, count, escape, relative,
        roles::{obstacle, setback},
        some,
    },
};

pub struct Report<'a> {
    pub application: &'a Application,
    pub policy: &'a Policy,
    pub forecast: Forecast,
    pub setbacks: Vec<Stored>,
    pub providers: Vec<(ProviderId, Health)>,
    pub datacenters: Vec<(String, i64)>,
    pub past_problems: Vec<LogEntry>,
}

impl Report<'_> {
    pub fn render(&self) -> Listing {
        let mut problems = self.server_problems();
        problems.extend(self.providers.iter().filter_map(provider_problem));
        let heading = match problems.len() {
            0 if self.past_problems.is_empty() => "✅ **All is well here.**".to_owned(),
            0 => "**Permissions and rules are in order, but see what was reported below.**"
                .to_owned(),
            found => format!("**{} found**", count(found, "problem")),
        };
        let mut lines: Vec<_> = problems.iter().map(|problem| format!("⚠️ {problem}")).collect();
        lines.extend(self.facts());

        let mut past =
            self.past_problems.iter().filter(|entry| !problems.contains(&entry.content)).peekable();
        if past.peek().is_some() {
            lines.push("**In the last 7 days**".into());
            lines.extend(
                past.map(|entry| format!("- {}: {}", relative(entry.created_at), entry.content)),
            );
        }
        (heading, lines)
    }

    fn server_problems(&self) -> Vec<String> {
        let (Policy { layout, settings, rules, .. }, bot) = (self.policy, &self.application.name);
        let mut problems = Vec::new();
        if layout.bot_can(Permissions::MANAGE_ROLES) {
            let roles = &self.policy.mapped_roles() | &self.policy.refused;
            let problem =
                |id| self.policy.obstacle_to_giving(id).map(|cause| obstacle(id, cause, bot));
            problems.extend(roles.into_iter().filter_map(problem));
        } else {
            problems.push(obstacle(layout.everyone, Obstacle::NoPermission, bot));
        }
        if rules.is_empty() {
            problems.push("No rule gives a role yet. `/roles create` makes a set.".into());
        }
        if settings.nickname.is_some() && !layout.bot_can(Permissions::MANAGE_NICKNAMES) {
            problems.push(admins::cannot_rename(bot));
        }
        if settings.block_on_ban && !layout.bot_sees_bans() {
            problems.push(admins::cannot_see_bans(bot));
        }
        if settings.exempt_role.is_some_and(|id| !layout.roles.contains_key(&id)) {
            problems
                .push("The exempt role was deleted. Pick another with `/settings exempt`.".into());
        }
        if !self.application.members_intent {
            problems.push(format!(
                "I can't see the member list or who joins. Members who rejoin must run `/refresh`, and \
                 the unverified role, strict mode and previews don't work. {TURN_INTENT_ON}"
            ));
        }
        let held_back = |it: &Stored| setback(it.user, it.write, it.setback.refused);
        problems.extend(self.setbacks.iter().map(held_back));
        if self.forecast.backlog.retrying > 0 {
            let members = count(self.forecast.backlog.retrying, "member");
            problems.push(format!(
                "Discord is failing my changes for {members}. I keep trying by myself."
            ));
        }
        problems
    }

    fn facts(&self) -> Vec<String> {
        let Forecast { backlog, time } = &self.forecast;
        let backlog = match (backlog.oldest, backlog.sweeping) {
            (Some(since), sweeping) => format!(
                "{}, the first queued {}. That takes {}{}.",
                count(backlog.work.members, "member"),
                relative(since),
                about(*time),
                if sweeping { ", and I'm still reading the members" } else { "" },
            ),
            (None, true) => "reading the members".into(),
            (None, false) => "none".into(),
        };
        let total: i64 = self.datacenters.iter().map(|(_, members)| members).sum();
        let split =
            some(self.datacenters.iter().map(|(name, n)| format!("{} {n}", escape(name))), 15);
        let split = if total == 0 { split } else { format!(" ({split})") };
        let provider = |(id, health): &(ProviderId, Health)| match health.confirmed_at {
            Some(at) => format!("**{id}:** last confirmed a character {}", relative(at)),
            None => format!("**{id}:** no re-check yet"),
        };
        let facts = [
            format!("**Rules:** {}", self.policy.rules.len()),
            format!("**Verified members:** {total}{split}"),
            format!("**Backlog:** {backlog}"),
        ];
        facts.into_iter().chain(self.providers.iter().map(provider)).collect()
    }
}

fn provider_problem((id, health): &(ProviderId, Health)) -> Option<String> {
    if let Some(until) = health.paused_until() {
        return Some(format!(
            "{id} has asked me to wait, so re-checks and `/refresh` go on {}. Nobody loses a role for \
             that. Whoever runs this bot can end the wait with `aetherpass resume`.",
            relative(until),
        ));
    }
    if health.held_since.is_some() {
        let outlook = match health.hold_expires {
            true => {
                " for now. If they go on, each member is warned and then loses their link. Whoever"
            }
            false => ". If it lasts, whoever",
        };
        return Some(format!(
            "{id} reports far too many revocations, so they are on hold and nobody loses a \
             role{outlook} runs this bot should run `aetherpass revocations list`."
        ));
    }
    health.trouble().map(|cause| {
        format!(
            "The last re-check with {id} failed: {}. Nobody loses a role for that. If it lasts, whoever \
             runs this bot should run `aetherpass check`.",
            escape(cause),
        )
    })
}
