//! What a member agrees to by showing a character in a server.

use super::nickname::Template;

#[derive(Default)]
pub struct Terms {
    pub history_days: u16,
    pub has_api_key: bool,
    pub nickname: Option<Template>,
    /// A nickname that the member has chosen stays.
    pub keeps_chosen_nicknames: bool,
    /// A welcome tells everybody of their character.
    pub announces_character: bool,
}
