//! Replies to `/panel` and `/settings`.

use super::Listing;
use crate::{
    domain::{
        ChannelId, Character, LodestoneId, Region, RoleId,
        nickname::{BadTemplate, MAX_TEMPLATE_CHARS, Template},
        plan::Settings,
    },
    roles::server_plans::ChangeCounts,
    text::{channel, count, escape, log, quoted, role},
};

pub const PANEL: &str = "**Verify your Final Fantasy XIV character**\nProve that a character is \
    yours to get its roles here. It takes about a minute, and this server sees only the characters \
    you choose.";
pub const LOG_BUSY: &str =
    "I still have lines to post in the present log channel. Please try again in a minute.";
pub const BAD_EXEMPT_ROLE: &str = "That would stop almost everyone from getting roles. Pick a mute or \
    jail role that no rule gives.";
pub const STRICT_ON: &str =
    "Strict mode is on. I'm taking mapped roles from everyone who doesn't qualify.";
pub const STRICT_OFF: &str = "Strict mode is off. I take back only the roles that I answer for.";

pub fn panel_posted(no_rules: bool) -> String {
    let next = if no_rules { " No rule gives a role yet: `/roles create` makes some." } else { "" };
    format!("The panel is posted.{next}")
}

pub fn cannot_post(id: ChannelId) -> String {
    format!(
        "I can't post in {}. Give me **View Channel** and **Send Messages** there, and try again.",
        channel(id),
    )
}

pub fn cannot_post_in_thread(thread: ChannelId, parent: ChannelId) -> String {
    format!(
        "I can't post in {}. Give me **View Channel** and **Send Messages in Threads** in {}, and try \
         again. If the thread is locked, unlock it; if it is private, mention me in it.",
        channel(thread),
        channel(parent),
    )
}

pub fn bad_template(fault: &BadTemplate) -> String {
    let fault = match fault {
        BadTemplate::TooLong => format!("A template has at most {MAX_TEMPLATE_CHARS} characters."),
        BadTemplate::Unbalanced => "That template has a `{` or `}` without its partner.".to_owned(),
        BadTemplate::Unknown(name) => format!("There is no placeholder called {}.", quoted(name)),
        BadTemplate::NoPlaceholder => "That would give everyone the same nickname.".to_owned(),
    };
    format!(
        "{fault} Use `{{name}}`, `{{first}}`, `{{last}}`, `{{world}}`, `{{datacenter}}` or `{{region}}`."
    )
}

pub fn cannot_rename(bot: &str) -> String {
    format!(
        "I can't set nicknames: I lack **Manage Nicknames**. In Server Settings > Roles, turn it on \
         for **{}**.",
        escape(bot),
    )
}

pub fn nickname_set(template: Option<&Template>, able: bool, bot: &str) -> String {
    let Some(template) = template else {
        return "Nicknames are off. Those that I set go back to what they were.".into();
    };
    let sample = Character {
        id: LodestoneId(1),
        name: "Sample Name".into(),
        world: "Balmung".into(),
        datacenter: "Crystal".into(),
        region: Some(Region::NorthAmerica),
        avatar_url: None,
    };
    let warning = if able { String::new() } else { format!("\n⚠️ {}", cannot_rename(bot)) };
    format!(
        "Verified members will be named like **{}**. Discord doesn't let me rename the owner or \
         anyone above me.{warning}",
        escape(&template.render(&sample)),
    )
}

pub fn counted(main_only: bool) -> &'static str {
    match main_only {
        true => "Rules count only each member's main. I'm updating everyone's roles.",
        false => {
            "Rules count every character that a member shows here. I'm updating everyone's roles."
        }
    }
}

pub fn exempt_set(exempt: Option<RoleId>) -> String {
    match exempt {
        Some(id) => format!("Holders of {} are given nothing new until it comes off.", role(id)),
        None => "No role is exempt.".into(),
    }
}

/// The first message in a log channel, after the line that says who chose it.
pub fn log_greeting(change: Option<&str>) -> String {
    let change = change.map(|line| format!("{line}\n")).unwrap_or_default();
    format!(
        "{change}I'll log links, moves, transfers, revocations, problems, and changes to rules, \
         settings and blocks here."
    )
}

pub fn log_set(log: Option<ChannelId>) -> String {
    match log {
        Some(id) => format!(
            "I'll log to {}. It names members' characters, so keep it to staff.",
            channel(id)
        ),
        None => "The log is off.".into(),
    }
}

pub fn strict_preview(summary: &ChangeCounts) -> Listing {
    let effect = match summary.members {
        0 => "Nobody would lose a role now.".to_owned(),
        members => format!("**{} would lose roles now:**", count(members, "member")),
    };
    let losses = summary.roles.iter().filter(|(_, counts)| counts.lose > 0);
    (
        format!(
            "Strict mode takes mapped roles from everyone who doesn't qualify, even roles that a \
             moderator gave. {effect}"
        ),
        losses
            .map(|(id, counts)| format!("- {}: {}", role(*id), count(counts.lose, "member")))
            .collect(),
    )
}

pub fn cannot_see_bans(bot: &str) -> String {
    format!(
        "Discord tells me of bans only if I have **View Audit Log**. In Server Settings > Roles, turn \
         it on for **{}**.",
        escape(bot),
    )
}

pub fn bans_set(block: bool, able: bool, bot: &str) -> String {
    let on = "A ban now blocks the characters that the member had shown here. Lifting the ban doesn't \
        lift the block: `/block remove` does.";
    match (block, able) {
        (false, _) => "A ban blocks no characters.".into(),
        (true, true) => on.into(),
        (true, false) => format!("{on}\n⚠️ {}", cannot_see_bans(bot)),
    }
}

pub fn settings(settings: &Settings) -> String {
    let lines = log::setting_values(settings).map(|(name, value)| format!("{name}: {value}"));
    format!("**Settings**\n{}", lines.join("\n"))
}
