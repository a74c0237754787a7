//! What replies say, apart from the logic that chooses them. Each says what happened and what to do.

pub mod admins;
pub mod authority;
pub mod create;
pub mod members;
pub mod moderators;
pub mod roles;
pub mod speed;
pub mod status;
pub mod typed;

use serenity::all::Permissions;

/// A heading that every page repeats, and the lines to spread over the pages.
pub type Listing = (String, Vec<String>);

pub const TRY_AGAIN: &str = "Something went wrong on my side. Please try again in a moment.";
pub const DISCORD_DOWN: &str = "Discord didn't answer me just now. Please try again in a moment.";
pub const RESTARTING: &str =
    "I'm restarting, and may not have finished that. Please try again in a moment.";
pub const REPLY_REFUSED: &str = "I handled that, but Discord wouldn't show my reply. If it keeps \
    happening, tell whoever runs this bot.";
pub const BUTTONS_REFUSED: &str =
    "-# Discord wouldn't show this reply's buttons. If you need them, run the command again later.";
pub const REST_CUT_OFF: &str =
    "The rest is too long to send as text. Run the command again later to get all of it.";
pub const SERVER_ONLY: &str = "That only works in a server. Run it there.";
pub const NOT_IN_SERVER: &str = "I'm not a member of this server. Ask an admin to invite me.";
pub const OUTDATED: &str = "That is from another version of this bot. Run the command again.";
pub const CANCELLED: &str = "Cancelled. Nothing has changed.";
pub const TURN_INTENT_ON: &str = "Whoever runs this bot can turn on **Server Members Intent** under \
    Bot in Discord's developer portal, and restart it.";

pub fn needs_permission(needed: Permissions) -> String {
    // serenity's names for these are not the ones that Discord's settings show.
    let name = |permission| match permission {
        Permissions::MANAGE_GUILD => "**Manage Server**".to_owned(),
        Permissions::MODERATE_MEMBERS => "**Moderate Members (Timeout Members)**".to_owned(),
        other => format!("**{other}**"),
    };
    let names: Vec<_> = needed.iter().map(name).collect();
    let noun = if names.len() == 1 { "permission" } else { "permissions" };
    format!("You need the {} {noun} for that. Ask an admin.", names.join(" and "))
}

pub fn needs_intent(purpose: &str) -> String {
    format!("{purpose} needs the list of members, which Discord doesn't show me. {TURN_INTENT_ON}")
}

/// For buttons and suggestions, where Discord reads no markdown.
pub fn label(name: &str, world: &str) -> String {
    format!("{name} @ {world}")
}

pub fn page_footer(page: usize, pages: usize) -> String {
    if pages > 1 { format!("\n-# Page {} of {pages}", page + 1) } else { String::new() }
}
