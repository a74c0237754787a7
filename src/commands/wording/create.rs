//! Replies to `/roles create`.

use super::Listing;
use crate::{
    commands::roles::Draft,
    discord,
    domain::Layout,
    wording::{count, quoted, role},
};

pub const BUSY: &str =
    "I'm making roles in this server already. `/roles list` shows them in a moment.";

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

pub fn preview(draft: &Draft, strict: bool) -> Listing {
    let heading = match (draft.new.len(), draft.reused.len()) {
        (0, 0) => "There is nothing to create.".to_owned(),
        (new, reused) => {
            format!("**I'll create {} and map {}.**", count(new, "role"), new + reused)
        }
    };
    let mut lines = Vec::new();
    if strict && !draft.reused.is_empty() {
        lines.push(
            "⚠️ Strict mode is on: holders of the reused roles who don't qualify will lose them."
                .into(),
        );
    }
    let new: Vec<_> = draft.new.iter().map(|(name, _)| (*name).to_owned()).collect();
    let reused: Vec<_> = draft.reused.iter().map(|(id, _)| role(*id)).collect();
    for (title, names) in [("New", new), ("Reused", reused)] {
        lines.extend(names.chunks(40).map(|names| format!("{title}: {}", names.join(", "))));
    }
    if draft.already_mapped > 0 {
        lines.push(format!("Mapped already: {}", draft.already_mapped));
    }
    lines.extend(draft.objections.iter().map(|why| format!("⚠️ Skipped: {why}")));
    (heading, lines)
}

pub fn working(new: usize) -> String {
    format!("Creating {}…", count(new, "role"))
}

pub fn created(draft: &Draft, made: usize, stopped_by: Option<&discord::Error>) -> String {
    let done = format!("Created {} and mapped {}.", count(made, "role"), made + draft.reused.len());
    let fix = match stopped_by {
        None => {
            return format!(
                "{done} Verified members get them now. `/panel` posts a Verify button."
            );
        }
        Some(discord::Error::Refused(30005)) => "The server is at its role limit: delete some",
        Some(discord::Error::Refused(60003)) => {
            "This server requires 2FA: have the bot's owner turn it on"
        }
        Some(discord::Error::Refused(_)) => "Check that I have **Manage Roles**",
        Some(_) => "Wait a while",
    };
    format!(
        "{done} Discord stopped me with {} to go. {fix}, and run this again.",
        draft.new.len() - made
    )
}
