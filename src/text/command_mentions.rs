//! Makes the commands that a message names tappable. The catalogues write them as inline code.

use std::collections::BTreeMap;

use serde_json::Value;

use super::{clip, length};

const SLASH_COMMAND: u8 = 1;
const SUBCOMMAND: u8 = 1;

/// The mention of each command that can be run, by its name, such as `roles list`.
pub struct CommandMentions(BTreeMap<String, String>);

impl CommandMentions {
    pub const NONE: Self = Self(BTreeMap::new());

    /// From Discord's list of the registered commands.
    pub fn new(registered: &[Value]) -> Self {
        let mut all = BTreeMap::new();
        for command in registered.iter().filter(|command| command["type"] == SLASH_COMMAND) {
            let Some((name, id)) = command["name"].as_str().zip(command["id"].as_str()) else {
                continue;
            };
            let options = command["options"].as_array().into_iter().flatten();
            let below = options
                .filter(|option| option["type"] == SUBCOMMAND)
                .filter_map(|option| option["name"].as_str());
            let mut names: Vec<_> = below.map(|below| format!("{name} {below}")).collect();
            names.extend(names.is_empty().then(|| name.to_owned()));
            all.extend(names.into_iter().map(|name| (name.clone(), format!("</{name}:{id}>"))));
        }
        Self(all)
    }

    /// The text within the limit, with mentions if there is room for them.
    pub fn within(&self, text: &str, limit: usize) -> String {
        let mut done = String::new();
        let mut rest = text;
        while let Some((before, after)) = rest.split_once("`/") {
            done += before;
            // An escaped backtick is somebody's own text.
            let code = after.split_once('`').filter(|_| !before.ends_with('\\'));
            let mention = code.and_then(|(code, next)| Some((self.mention(code)?, next)));
            let (mention, next) = mention.unwrap_or_else(|| ("`/".into(), after));
            done += &mention;
            rest = next;
        }
        done += rest;
        if length(&done) <= limit { done } else { clip(text, limit) }
    }

    /// An option, as in `unlink character:`, stays code.
    fn mention(&self, code: &str) -> Option<String> {
        match code.rsplit_once(' ').filter(|(_, last)| last.contains(':')) {
            Some((command, option)) => Some(format!("{} `{option}`", self.0.get(command)?)),
            None => self.0.get(code).cloned(),
        }
    }
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;
    use crate::text::escape;

    #[test]
    fn only_the_bots_own_words_for_a_command_become_mentions() {
        let commands = CommandMentions::new(&[
            json!({ "id": "1", "type": 1, "name": "unlink", "options": [{ "type": 3, "name": "character" }] }),
            json!({ "id": "2", "type": 1, "name": "roles", "options": [{ "type": 1, "name": "list" }] }),
        ]);
        let typed = escape("`/unlink`");

        let text = format!("{typed} `/roles` `/roles list`, `/unlink character:` `/unlink");

        let expected =
            format!("{typed} `/roles` </roles list:2>, </unlink:1> `character:` `/unlink");
        assert_eq!(commands.within(&text, 100), expected);
        assert_eq!(commands.within("`/unlink`", 9), "`/unlink`");
    }
}
