//! Replies to `/roles create`.

use chrono::Utc;

use super::Listing;
use crate::{
    discord,
    domain::{Condition, Layout, RoleId, schedule::after},
    text::{count, quoted, relative, role},
};

/// What creating a family would do, as things stand.
#[derive(Default)]
pub struct CreationPlan {
    pub new: Vec<(&'static str, Condition)>,
    pub reused: Vec<(RoleId, Condition)>,
    pub already_mapped: usize,
    /// Why roles that have the right name cannot be used.
    pub unmappable: Vec<String>,
}

/// Why not every role of a draft was made.
pub enum Interruption {
    Discord(discord::Error),
    /// The bot is stopping, or lost its lease.
    Bot,
}

pub const BUSY: &str = "I'm making roles in this server already. In half a minute, \
    `/roles list` shows them; if any are missing, run this again.";

pub fn unknown_area(typed: &str, nearest: Option<&str>) -> String {
    let hint = nearest
        .map_or("Pick one of the suggestions.".into(), |name| format!("Did you mean **{name}**?"));
    format!("{} is no region or datacenter that I know. {hint}", quoted(typed))
}

pub fn no_room(needed: usize, room: usize) -> String {
    format!(
        "That takes {}, and Discord's limit of {} leaves room for {room}. Delete {}, or narrow it \
         down with `within:`. Nothing was made.",
        count(needed, "new role"),
        Layout::MAX_ROLES,
        count(needed - room, "role"),
    )
}

pub fn preview(plan: &CreationPlan, strict: bool) -> Listing {
    let heading = match (plan.new.len(), plan.reused.len()) {
        (0, 0) => "There is nothing to create.".to_owned(),
        (new, reused) => {
            format!("**I'll create {} and map {}.**", count(new, "role"), new + reused)
        }
    };
    let mut lines = Vec::new();
    if strict && !plan.reused.is_empty() {
        lines.push(
            "⚠️ Strict mode is on: holders of the reused roles who don't qualify will lose them."
                .into(),
        );
    }
    let new: Vec<_> = plan.new.iter().map(|(name, _)| (*name).to_owned()).collect();
    let reused: Vec<_> = plan.reused.iter().map(|(id, _)| role(*id)).collect();
    for (title, names) in [("New", new), ("Reused", reused)] {
        lines.extend(names.chunks(40).map(|names| format!("{title}: {}", names.join(", "))));
    }
    if plan.already_mapped > 0 {
        lines.push(format!("Mapped already: {}", plan.already_mapped));
    }
    lines.extend(plan.unmappable.iter().map(|why| format!("⚠️ Skipped: {why}")));
    (heading, lines)
}

pub fn working(new: usize) -> String {
    format!("Creating {}…", count(new, "role"))
}

pub fn created(plan: &CreationPlan, made: usize, interruption: Option<&Interruption>) -> String {
    let done = format!("Created {} and mapped {}.", count(made, "role"), made + plan.reused.len());
    let left = plan.new.len() - made;
    let next = match interruption {
        None => "Verified members get them now. `/panel` posts a Verify button.".to_owned(),
        Some(Interruption::Bot) => {
            format!("I was interrupted with {left} to go. Run this again in a moment.")
        }
        Some(Interruption::Discord(discord::Error::RateLimited(wait))) => format!(
            "Discord limits how many roles I may create, and stopped me with {left} to go. Run this \
             again {}.",
            relative(after(Utc::now(), *wait)),
        ),
        Some(Interruption::Discord(error)) => {
            format!("Discord stopped me with {left} to go. {}, and run this again.", fix(error))
        }
    };
    format!("{done} {next}")
}

fn fix(error: &discord::Error) -> &'static str {
    match error {
        discord::Error::Refused(30005) => "The server is at its role limit: delete some",
        discord::Error::Refused(60003) => {
            "This server requires 2FA: have the bot's owner turn it on"
        }
        discord::Error::Refused(_) => "Check that I have **Manage Roles**",
        _ => "Wait a while",
    }
}
