//! Replies to `/roles create`.

use crate::{
    commands::roles::Draft,
    domain::Layout,
    wording::{count, quoted, role, some},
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

fn skipped(draft: &Draft) -> Vec<String> {
    let mut lines: Vec<_> =
        draft.objections.iter().take(3).map(|why| format!("⚠️ Skipped: {why}")).collect();
    if draft.objections.len() > 3 {
        lines.push(format!("⚠️ {} more are skipped for such reasons.", draft.objections.len() - 3));
    }
    lines
}

pub fn preview(draft: &Draft) -> String {
    let mut lines = Vec::new();
    if !draft.new.is_empty() {
        let names = some(draft.new.iter().map(|(name, _)| (*name).to_owned()), 40);
        lines.push(format!("**I'll create and map {}:** {names}", count(draft.new.len(), "role")));
    }
    if !draft.reused.is_empty() {
        let roles = some(draft.reused.iter().map(|(id, _)| role(*id)), 15);
        lines.push(format!("**I'll map {} you have:** {roles}", count(draft.reused.len(), "role")));
    }
    if lines.is_empty() {
        lines.push("There is nothing to create.".into());
    }
    if draft.already_mapped > 0 {
        lines.push(format!("Mapped already: {}.", draft.already_mapped));
    }
    lines.extend(skipped(draft));
    lines.join("\n")
}

pub fn working(new: usize) -> String {
    format!("Creating {}…", count(new, "role"))
}

pub fn created(draft: &Draft, made: usize, full: bool) -> String {
    let done = format!("Created {} and mapped {}.", count(made, "role"), made + draft.reused.len());
    let next = match (draft.new.len() - made, full) {
        (0, _) => "Verified members get them now. `/panel` posts a Verify button.".to_owned(),
        (left, true) => format!(
            "The server is at its role limit, with {left} to go. Delete some, and run this again."
        ),
        (left, false) => {
            format!("Discord stopped me with {left} to go. Run this again later to make the rest.")
        }
    };
    [format!("{done} {next}")].into_iter().chain(skipped(draft)).collect::<Vec<_>>().join("\n")
}
