//! A file of settings with all looked up that needs the Lodestone or Discord. Roles are still names.

use std::collections::BTreeSet;

use crate::{
    commands::{
        error::{CommandError, refusal},
        invocation::Invocation,
        roles::{combined, typed::Typed},
    },
    domain::{
        ChannelId, Language, Layout, Requirement,
        proposal::{MAX_COMPANIES, MAX_RULES},
        reader,
        settings_file::{self, Fault, FileRule, FileSetting, Problem, SettingsFile, Who},
    },
    text::{quoted, say},
};

pub struct Draft {
    pub file: SettingsFile,
    /// For each of the file's rules, without its `unless`, and what the bot doubts about the names in it.
    pub requirements: Vec<(Requirement, Vec<String>)>,
    pub channels: Vec<(ChannelId, String)>,
}

/// Puts the line before a refusal.
pub fn at_line(language: Language, line: usize) -> impl Fn(CommandError) -> CommandError {
    move |error| match error {
        CommandError::Refusal(cause) => {
            refusal(say!(language, "settings-file-line", line = line.to_string(), cause = cause))
        }
        other => other,
    }
}

fn refuse(language: Language, Fault { line, problem }: Fault) -> CommandError {
    at_line(language, line)(refusal(match problem {
        Problem::Syntax => say!(language, "settings-file-syntax"),
        Problem::TooManyEntries => {
            say!(language, "settings-file-too-many-entries", limit = settings_file::MAX_ENTRIES)
        }
        Problem::TooManyOptionalRoles => {
            say!(language, "settings-file-too-many-roles", limit = Layout::MAX_ROLES)
        }
        Problem::Format => say!(language, "settings-file-format"),
        Problem::UnknownKey(key) => {
            say!(language, "settings-file-unknown-key", key = quoted(language, &key))
        }
        Problem::BadValue(key, takes) => {
            say!(language, "settings-file-bad-value", key = key, takes = takes)
        }
        Problem::NoRole => say!(language, "settings-file-no-role"),
        Problem::WhoOrConditions => say!(language, "settings-file-who"),
    }))
}

impl Draft {
    pub async fn read(invocation: &Invocation, text: &str) -> Result<Self, CommandError> {
        let language = invocation.language;
        let file = invocation.services.heavy_work.run(async { settings_file::read(text) }).await;
        let file = file.map_err(|fault| refuse(language, fault))?;
        // Before the Lodestone is asked for any.
        let companies: BTreeSet<_> = file
            .rules
            .iter()
            .filter_map(|rule| reader::company(rule.options.company.as_ref()?))
            .collect();
        if file.rules.len() > MAX_RULES {
            return Err(refusal(say!(language, "map-too-many", limit = MAX_RULES)));
        } else if companies.len() > MAX_COMPANIES {
            return Err(refusal(say!(language, "company-too-many", limit = MAX_COMPANIES)));
        }
        let mut requirements = Vec::new();
        for rule in &file.rules {
            requirements
                .push(requirement(invocation, rule).await.map_err(at_line(language, rule.line))?);
        }
        let channels = match file.settings.iter().any(|(_, setting)| {
            matches!(setting, FileSetting::Log(Some(_)) | FileSetting::Welcome(Some(_)))
        }) {
            true => invocation.services.discord.text_channels(invocation.server_id()?).await?,
            false => Vec::new(),
        };
        Ok(Self { file, requirements, channels })
    }
}

async fn requirement(
    invocation: &Invocation,
    rule: &FileRule,
) -> Result<(Requirement, Vec<String>), CommandError> {
    let mut conditions = Vec::new();
    let mut doubts = Vec::new();
    for typed in combined::conditions(invocation, &rule.options).await? {
        match typed {
            Typed::Known(condition) => conditions.push(condition),
            Typed::Doubtful { question, mut readings } => {
                doubts.push(question);
                conditions.extend(readings.pop().map(|(_, as_typed)| as_typed));
            }
        }
    }
    let requirement = match rule.who {
        Some(Who::Unverified) => Requirement::NoCharacter,
        Some(Who::Guest) => Requirement::Guest(BTreeSet::new()),
        _ if rule.outside => Requirement::Outside(conditions),
        Some(Who::Verified) | None => Requirement::Character(conditions),
    };
    Ok((requirement, doubts))
}
