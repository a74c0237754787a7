//! Discord's errors, split into those that befall any bot and those that a correct one never earns.

use serde_json::{Value, json};

use crate::http::Reply;

pub(super) type Outcome<T = Reply> = Result<T, Refusal>;

pub(super) struct Refusal {
    status: u16,
    code: u32,
    message: &'static str,
    /// What the bot did wrong, if it was at fault.
    pub violation: Option<String>,
}

pub(super) const UNAUTHORIZED: Refusal = Refusal::new(401, 0, "401: Unauthorized");
pub(super) const NOT_FOUND: Refusal = Refusal::new(404, 0, "404: Not Found");
pub(super) const UNAVAILABLE: Refusal = Refusal::new(503, 0, "503: Service Unavailable");
pub(super) const UNKNOWN_CHANNEL: Refusal = Refusal::new(404, 10003, "Unknown Channel");
pub(super) const UNKNOWN_GUILD: Refusal = Refusal::new(404, 10004, "Unknown Guild");
pub(super) const UNKNOWN_MEMBER: Refusal = Refusal::new(404, 10007, "Unknown Member");
pub(super) const UNKNOWN_MESSAGE: Refusal = Refusal::new(404, 10008, "Unknown Message");
pub(super) const UNKNOWN_ROLE: Refusal = Refusal::new(404, 10011, "Unknown Role");
pub(super) const UNKNOWN_USER: Refusal = Refusal::new(404, 10013, "Unknown User");
pub(super) const UNKNOWN_WEBHOOK: Refusal = Refusal::new(404, 10015, "Unknown Webhook");
pub(super) const UNKNOWN_INTERACTION: Refusal = Refusal::new(404, 10062, "Unknown interaction");
pub(super) const TOO_MANY_ROLES: Refusal =
    Refusal::new(400, 30005, "Maximum number of guild roles reached (250)");
pub(super) const ALREADY_ACKNOWLEDGED: Refusal =
    Refusal::new(400, 40060, "Interaction has already been acknowledged.");
pub(super) const BLOCKED: Refusal = Refusal::new(403, 40333, "internal network error");
pub(super) const MISSING_ACCESS: Refusal = Refusal::new(403, 50001, "Missing Access");
pub(super) const EMPTY_MESSAGE: Refusal = Refusal::new(400, 50006, "Cannot send an empty message");
pub(super) const CANNOT_DM: Refusal = Refusal::new(403, 50007, "Cannot send messages to this user");
pub(super) const MISSING_PERMISSIONS: Refusal = Refusal::new(403, 50013, "Missing Permissions");
pub(super) const EXPIRED_TOKEN: Refusal = Refusal::new(401, 50027, "Invalid Webhook Token");
pub(super) const INVALID_ROLE: Refusal = Refusal::new(400, 50028, "Invalid Role");
pub(super) const INVALID_BODY: Refusal = Refusal::new(400, 50035, "Invalid Form Body");
pub(super) const ENTRY_POINT_REMOVED: Refusal = Refusal::new(
    400,
    50240,
    "You cannot remove this app's Entry Point command in a bulk update operation",
);
pub(super) const NO_MUTUAL_GUILD: Refusal =
    Refusal::new(403, 50278, "Cannot send messages to this user due to having no mutual guilds");

impl Refusal {
    const fn new(status: u16, code: u32, message: &'static str) -> Self {
        Self { status, code, message, violation: None }
    }

    /// Marks the refusal as the bot's fault.
    pub fn because(self, violation: impl Into<String>) -> Self {
        Self { violation: Some(violation.into()), ..self }
    }

    pub fn reply(&self) -> Reply {
        let mut body = json!({ "code": self.code, "message": self.message });
        if let (50035, Some(detail)) = (self.code, &self.violation) {
            body["errors"] =
                json!({ "body": { "_errors": [{ "code": "INVALID", "message": detail }] } });
        }
        Reply::json(self.status, body)
    }
}

pub(super) fn invalid(violation: impl Into<String>) -> Refusal {
    INVALID_BODY.because(violation)
}

pub(super) fn require(holds: bool, violation: &str) -> Outcome<()> {
    if holds { Ok(()) } else { Err(invalid(violation)) }
}

/// Checks the characters of a string or the items of an array, and returns how many. Absent counts as none.
pub(super) fn length(value: &Value, what: &str, min: usize, max: usize) -> Outcome<usize> {
    let length = match value {
        Value::Null => 0,
        Value::String(text) => text.chars().count(),
        Value::Array(items) => items.len(),
        _ => return Err(invalid(format!("{what} has the wrong type: {value}"))),
    };
    if (min..=max).contains(&length) {
        Ok(length)
    } else {
        Err(invalid(format!("{what} has length {length}, outside {min} to {max}")))
    }
}

pub(super) fn unique<'a>(values: impl IntoIterator<Item = &'a Value>, what: &str) -> Outcome<()> {
    let mut seen = std::collections::HashSet::new();
    match values.into_iter().find(|value| !value.is_null() && !seen.insert(*value)) {
        Some(repeated) => Err(invalid(format!("{what} {repeated} is used twice"))),
        None => Ok(()),
    }
}
