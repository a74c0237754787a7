//! Replies to `/settings speed`.

pub const EXPLANATION: &str = "**Fast mode is two to three times as quick in a rush, at a small \
    risk.**\n\
    Discord lets me change about one role a second here. When that holds members up, fast mode also \
    sets all of a member's roles in one request, which Discord counts apart.\n\
    That request replaces their whole list. If a moderator or another bot changes the member's \
    roles in the same fraction of a second, such as with a mute, I undo it. I then put it back and \
    log that, usually within ten seconds. If Discord fails to tell me of the change, it stays \
    undone.\n\
    I never do this to somebody who joined in the last minute.";
pub const FAST: &str = "Fast mode is on. `/settings speed mode:safe` turns it off.";
pub const SAFE: &str =
    "Safe mode is on. I write one role at a time, so I can't undo anybody else's change.";
