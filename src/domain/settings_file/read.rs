//! Reads the file as far as that needs no server: its syntax, keys and kinds of value. Everything has its line.

use std::ops::Range;

use serde::Deserialize;
use serde_path_to_error::Segment;
use toml::{
    Spanned, Value,
    de::{DeTable, Deserializer},
};
use toml_parser::{
    Source,
    lexer::{Token, TokenKind},
};

use super::namesakes;
use crate::domain::{
    Condition, Language, Layout,
    plan::{BlockReach, ByDefault, Setting},
    tidy_text,
};

pub const FORMAT: u16 = 1;
/// Discord's limit for the name of a role.
const MAX_NAME_CHARS: usize = 100;
/// Keys, tables and items of lists. The most rules with every option have 15,000. The parser needs a kilobyte for some.
pub const MAX_ENTRIES: usize = 20_000;
const MAX_RANK_CHARS: usize = 64;
const MAX_TEXT_CHARS: usize = 1000;

pub struct SettingsFile {
    pub optional_roles: Vec<(usize, String, ByDefault)>,
    pub settings: Vec<(usize, FileSetting)>,
    pub rules: Vec<FileRule>,
}

/// Roles and channels are names. `None` turns the setting off.
pub enum FileSetting {
    Plain(Setting),
    Exempt(Option<String>),
    Access(Option<String>),
    Log(Option<String>),
    Welcome(Option<String>),
    WelcomeText(Option<String>),
}

pub struct FileRule {
    pub line: usize,
    pub role: String,
    pub who: Option<Who>,
    pub options: RuleOptions,
    pub outside: bool,
    pub unless: Option<String>,
}

#[derive(Clone, Copy, PartialEq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Who {
    Verified,
    Unverified,
    Guest,
}

/// A rule's conditions, as they were typed.
#[derive(Default, PartialEq)]
pub struct RuleOptions {
    pub region: Option<String>,
    pub datacenter: Option<String>,
    pub world: Option<String>,
    pub company: Option<String>,
    pub rank: Option<String>,
    pub job: Option<String>,
    pub level: Option<u8>,
    pub clear: Option<String>,
    pub ultimates: Option<u8>,
}

impl RuleOptions {
    /// The options that give these conditions.
    pub fn of(conditions: &[Condition]) -> Self {
        let mut options = Self::default();
        let mut clears = Vec::new();
        for condition in conditions {
            match condition {
                Condition::Region(region) => options.region = Some(region.name().into()),
                Condition::Datacenter(name) => options.datacenter = Some(name.clone()),
                Condition::World(name) => options.world = Some(name.clone()),
                Condition::Company { company, rank } => {
                    options.company = Some(company.id.to_string());
                    options.rank.clone_from(rank);
                }
                Condition::Level { job, at_least } => {
                    options.job.clone_from(job);
                    options.level = Some(*at_least);
                }
                Condition::Clear(id) => clears.push(id.to_string()),
                Condition::Ultimates(count) => options.ultimates = Some(*count),
            }
        }
        Self { clear: (!clears.is_empty()).then(|| clears.join(", ")), ..options }
    }

    /// These, and the `others` where these are left out.
    pub fn or(self, others: Self) -> Self {
        Self {
            region: self.region.or(others.region),
            datacenter: self.datacenter.or(others.datacenter),
            world: self.world.or(others.world),
            company: self.company.or(others.company),
            rank: self.rank.or(others.rank),
            job: self.job.or(others.job),
            level: self.level.or(others.level),
            clear: self.clear.or(others.clear),
            ultimates: self.ultimates.or(others.ultimates),
        }
    }
}

#[derive(Debug, PartialEq)]
pub struct Fault {
    pub line: usize,
    pub problem: Problem,
}

#[derive(Debug, PartialEq)]
pub enum Problem {
    Syntax,
    TooManyEntries,
    TooManyOptionalRoles,
    /// It has no `format`, or one that this release does not read.
    Format,
    UnknownKey(String),
    /// The key, and examples of what it takes.
    BadValue(String, String),
    NoRole,
    /// It has both `who` and conditions, or neither.
    WhoOrConditions,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct FileKeys {
    #[serde(rename = "format")]
    _format: u16,
    #[serde(default)]
    optional_roles: Vec<Spanned<Name>>,
    #[serde(default)]
    optional_roles_off: Vec<Spanned<Name>>,
    #[serde(default)]
    settings: SettingKeys,
    #[serde(default)]
    rules: Vec<Spanned<RuleKeys>>,
}

#[derive(Default, Deserialize)]
#[serde(deny_unknown_fields)]
struct SettingKeys {
    exempt: Option<Spanned<Name>>,
    access: Option<Spanned<Name>>,
    log: Option<Spanned<Name>>,
    welcome: Option<Spanned<Name>>,
    welcome_text: Option<Spanned<Text<MAX_TEXT_CHARS>>>,
    replace_chosen: Option<Spanned<bool>>,
    nickname: Option<Spanned<Text<MAX_TEXT_CHARS>>>,
    characters: Option<Spanned<Word<Characters>>>,
    history: Option<Spanned<Number<0, 365>>>,
    strict: Option<Spanned<bool>>,
    bans: Option<Spanned<bool>>,
    blocks: Option<Spanned<Word<BlockReach>>>,
    profiles: Option<Spanned<bool>>,
    speed: Option<Spanned<Word<Speed>>>,
    language: Option<Spanned<LanguageTag>>,
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct RuleKeys {
    role: Name,
    who: Option<Word<Who>>,
    region: Name,
    datacenter: Name,
    world: Name,
    company: Text<MAX_TEXT_CHARS>,
    rank: Text<MAX_RANK_CHARS>,
    job: Name,
    level: Option<Number<1, 200>>,
    clear: Text<MAX_TEXT_CHARS>,
    ultimates: Option<Number<1, 50>>,
    outside: bool,
    unless: Name,
}

/// Examples of what a key takes. `None` if that part of the file has no such key.
fn examples(path: &[&str]) -> Option<String> {
    let text = |limit| Some(format!("\"…\" (≤ {limit})"));
    let examples = match path {
        ["optional_roles" | "optional_roles_off"] => "[\"…\"]",
        ["settings"] => "[settings]",
        ["rules"] => "[[rules]]",
        ["settings", "exempt" | "access" | "log" | "welcome"]
        | ["rules", "role" | "region" | "datacenter" | "world" | "job" | "unless"] => {
            return text(MAX_NAME_CHARS);
        }
        ["settings", "nickname" | "welcome_text"] | ["rules", "company" | "clear"] => {
            return text(MAX_TEXT_CHARS);
        }
        ["rules", "rank"] => return text(MAX_RANK_CHARS),
        ["settings", "strict" | "bans" | "profiles" | "replace_chosen"] | ["rules", "outside"] => {
            "true, false"
        }
        ["settings", "characters"] => r#""all", "main""#,
        ["settings", "blocks"] => r#""character", "member""#,
        ["settings", "speed"] => r#""safe", "fast""#,
        ["settings", "history"] => "0–365",
        ["settings", "language"] => {
            let tags: Vec<_> = Language::all().map(|language| language.tag()).chain([""]).collect();
            return Some(format!("\"{}\"", tags.join("\", \"")));
        }
        ["rules", "who"] => r#""verified", "unverified", "guest""#,
        ["rules", "level"] => "1–200",
        ["rules", "ultimates"] => "1–50",
        _ => return None,
    };
    Some(examples.into())
}

#[derive(Deserialize, PartialEq)]
#[serde(rename_all = "lowercase")]
enum Characters {
    All,
    Main,
}

#[derive(Deserialize, PartialEq)]
#[serde(rename_all = "lowercase")]
enum Speed {
    Safe,
    Fast,
}

/// `None` if it is empty. A number counts as its digits.
#[derive(Default, Deserialize)]
#[serde(try_from = "Value")]
struct Text<const LIMIT: usize>(Option<String>);

/// A role's name may have a namesake's number after it, which does not count towards the limit.
type Name = Text<MAX_NAME_CHARS>;

impl<const LIMIT: usize> TryFrom<Value> for Text<LIMIT> {
    type Error = &'static str;

    fn try_from(value: Value) -> Result<Self, Self::Error> {
        let text = match value {
            Value::String(text) => text,
            Value::Integer(number) => number.to_string(),
            _ => return Err("not text"),
        };
        if namesakes::split(&text).0.chars().count() > LIMIT || text.contains(char::is_control) {
            return Err("not one short line");
        }
        Ok(Self(Some(text).filter(|text| !tidy_text(text).is_empty())))
    }
}

#[derive(Deserialize)]
#[serde(try_from = "u16")]
struct Number<const LEAST: u16, const MOST: u16>(u16);

impl<const LEAST: u16, const MOST: u16> TryFrom<u16> for Number<LEAST, MOST> {
    type Error = &'static str;

    fn try_from(number: u16) -> Result<Self, Self::Error> {
        (LEAST..=MOST).contains(&number).then_some(Self(number)).ok_or("out of range")
    }
}

/// One of an enum's names, in any case.
#[derive(Deserialize)]
#[serde(try_from = "String", bound = "T: serde::de::DeserializeOwned")]
struct Word<T>(T);

impl<T: serde::de::DeserializeOwned> TryFrom<String> for Word<T> {
    type Error = toml::de::Error;

    fn try_from(word: String) -> Result<Self, Self::Error> {
        T::deserialize(Value::String(word.to_lowercase())).map(Self)
    }
}

#[derive(Deserialize)]
#[serde(try_from = "String")]
struct LanguageTag(Option<Language>);

impl TryFrom<String> for LanguageTag {
    type Error = &'static str;

    fn try_from(tag: String) -> Result<Self, Self::Error> {
        let language = Language::all().find(|language| language.tag().eq_ignore_ascii_case(&tag));
        (language.is_some() || tag.is_empty()).then_some(Self(language)).ok_or("no such language")
    }
}

/// Where each line of the file ends.
struct Lines(Vec<usize>);

impl Lines {
    fn number(&self, span: Range<usize>) -> usize {
        1 + self.0.partition_point(|end| *end < span.start)
    }

    fn fault(&self, span: Option<Range<usize>>, problem: Problem) -> Fault {
        Fault { line: self.number(span.unwrap_or_default()), problem }
    }

    fn with<T, U>(&self, value: Option<Spanned<T>>, read: fn(T) -> U) -> Option<(usize, U)> {
        value.map(|value| (self.number(value.span()), read(value.into_inner())))
    }
}

pub fn read(text: &str) -> Result<SettingsFile, Fault> {
    let lines = Lines(text.match_indices('\n').map(|(at, _)| at).collect());
    let is_entry = |token: &Token| {
        use TokenKind::{Comma, Dot, Equals, LeftCurlyBracket, LeftSquareBracket};
        matches!(token.kind(), Comma | Dot | Equals | LeftCurlyBracket | LeftSquareBracket)
    };
    if let Some(token) = Source::new(text).lex().filter(is_entry).nth(MAX_ENTRIES) {
        let at = token.span().start();
        return Err(lines.fault(Some(at..at), Problem::TooManyEntries));
    }
    let table = DeTable::parse(text).map_err(|error| lines.fault(error.span(), Problem::Syntax))?;
    // First, since another format would have other keys.
    let format = table.get_ref().get("format");
    let version = format.and_then(|format| format.get_ref().as_integer());
    if version.is_none_or(|version| version.as_str().parse() != Ok(FORMAT)) {
        return Err(lines.fault(format.map(Spanned::span), Problem::Format));
    }
    let keys: FileKeys = serde_path_to_error::deserialize(Deserializer::from(table))
        .map_err(|error| lines.fault(error.inner().span(), problem_at(error.path())))?;
    if let Some(extra) =
        keys.optional_roles.iter().chain(&keys.optional_roles_off).nth(Layout::MAX_ROLES)
    {
        return Err(lines.fault(Some(extra.span()), Problem::TooManyOptionalRoles));
    }
    let lists = [(keys.optional_roles, ByDefault::On), (keys.optional_roles_off, ByDefault::Off)];
    let optional_roles = lists
        .into_iter()
        .flat_map(|(names, by_default)| names.into_iter().map(move |name| (name, by_default)));
    Ok(SettingsFile {
        optional_roles: optional_roles
            .filter_map(|(name, by_default)| {
                Some((lines.number(name.span()), name.into_inner().0?, by_default))
            })
            .collect(),
        settings: settings(keys.settings, &lines),
        rules: keys.rules.into_iter().map(|keys| rule(keys, &lines)).collect::<Result<_, _>>()?,
    })
}

fn problem_at(path: &serde_path_to_error::Path) -> Problem {
    let keys = path.iter().filter_map(|segment| match segment {
        // `Spanned` has a private key of its own.
        Segment::Map { key } if !key.starts_with("$__") => Some(key.as_str()),
        _ => None,
    });
    let keys: Vec<_> = keys.take(2).collect();
    let key = keys.last().copied().unwrap_or_default().to_owned();
    match examples(&keys) {
        Some(examples) => Problem::BadValue(key, examples),
        None => Problem::UnknownKey(key),
    }
}

/// In the order of the file.
fn settings(keys: SettingKeys, lines: &Lines) -> Vec<(usize, FileSetting)> {
    use FileSetting::{Access, Exempt, Log, Plain, Welcome, WelcomeText};
    let given = [
        lines.with(keys.exempt, |name| Exempt(name.0)),
        lines.with(keys.access, |name| Access(name.0)),
        lines.with(keys.log, |name| Log(name.0)),
        lines.with(keys.nickname, |template| Plain(Setting::Nickname(template.0))),
        lines.with(keys.characters, |word| Plain(Setting::MainOnly(word.0 == Characters::Main))),
        lines.with(keys.welcome, |name| Welcome(name.0)),
        lines.with(keys.welcome_text, |text| WelcomeText(text.0)),
        lines.with(keys.replace_chosen, |on| Plain(Setting::KeepChosenNicknames(!on))),
        lines.with(keys.history, |days| Plain(Setting::HistoryDays(days.0))),
        lines.with(keys.strict, |on| Plain(Setting::Strict(on))),
        lines.with(keys.bans, |on| Plain(Setting::BlockOnBan(on))),
        lines.with(keys.blocks, |word| Plain(Setting::BlockReach(word.0))),
        lines.with(keys.profiles, |on| Plain(Setting::Profiles(on))),
        lines.with(keys.speed, |word| Plain(Setting::Fast(word.0 == Speed::Fast))),
        lines.with(keys.language, |tag| Plain(Setting::Language(tag.0))),
    ];
    let mut settings: Vec<_> = given.into_iter().flatten().collect();
    settings.sort_by_key(|(line, _)| *line);
    settings
}

fn rule(keys: Spanned<RuleKeys>, lines: &Lines) -> Result<FileRule, Fault> {
    let line = lines.number(keys.span());
    let keys = keys.into_inner();
    let rule = FileRule {
        line,
        role: keys.role.0.ok_or(Fault { line, problem: Problem::NoRole })?,
        who: keys.who.map(|word| word.0),
        options: RuleOptions {
            region: keys.region.0,
            datacenter: keys.datacenter.0,
            world: keys.world.0,
            company: keys.company.0,
            rank: keys.rank.0,
            job: keys.job.0,
            level: keys.level.map(|level| level.0 as u8),
            clear: keys.clear.0,
            ultimates: keys.ultimates.map(|count| count.0 as u8),
        },
        outside: keys.outside,
        unless: keys.unless.0,
    };
    let has_conditions = rule.options != RuleOptions::default();
    let is_clear = match rule.who {
        None => has_conditions,
        Some(who) => {
            !has_conditions && !rule.outside && (rule.unless.is_none() || who == Who::Verified)
        }
    };
    is_clear.then_some(rule).ok_or(Fault { line, problem: Problem::WhoOrConditions })
}

#[cfg(test)]
mod tests {
    use super::*;

    const HEAD: &str = "format = 1\n[[rules]]\nrole = \"A\"\nworld = \"Omega\"\n";

    #[test]
    fn a_mistake_is_named_with_its_line() {
        let bad = |key: &str, takes: &str| Problem::BadValue(key.into(), takes.into());
        for (rest, line, problem) in [
            ("world = \"Odin\"", 5, Problem::Syntax),
            ("wolrd = 1", 5, Problem::UnknownKey("wolrd".into())),
            ("strict = true", 5, Problem::UnknownKey("strict".into())),
            ("[setings]", 5, Problem::UnknownKey("setings".into())),
            ("level = 900", 5, bad("level", "1–200")),
            ("level = \"high\"", 5, bad("level", "1–200")),
            ("rank = [1]", 5, bad("rank", "\"…\" (≤ 64)")),
            ("[settings]\n\nstrict = \"yes\"", 7, bad("strict", "true, false")),
            ("[settings]\nspeed = \"quick\"", 6, bad("speed", "\"safe\", \"fast\"")),
            ("\n[[rules]]\nrole = \"B\"", 6, Problem::WhoOrConditions),
            ("[[rules]]\nwho = \"verified\"", 5, Problem::NoRole),
        ] {
            assert_eq!(
                read(&format!("{HEAD}{rest}")).err(),
                Some(Fault { line, problem }),
                "{rest}"
            );
        }
    }

    #[test]
    fn a_file_that_no_server_could_have_is_refused() {
        let optional_roles =
            |count| format!("format = 1\noptional_roles = [{}]", "\"A\",".repeat(count));
        let deep_keys: String =
            (0..6000).map(|key| format!("k{key}{} = 1\n", ".a".repeat(70))).collect();
        let problem = |file: &str| read(file).err().map(|fault| fault.problem);
        assert_eq!(problem(&optional_roles(250)), None);
        assert_eq!(problem(&optional_roles(251)), Some(Problem::TooManyOptionalRoles));
        assert_eq!(problem(&optional_roles(240_000)), Some(Problem::TooManyEntries));
        assert_eq!(problem(&deep_keys), Some(Problem::TooManyEntries));
    }

    #[test]
    fn the_most_rules_with_every_option_are_read() {
        let texts =
            ["role", "region", "datacenter", "world", "company", "rank", "job", "clear", "unless"];
        let texts = texts.map(|key| format!("{key} = \"a.b, c\" # d.e\n")).concat();
        let rule = format!("[[rules]]\n{texts}level = 1\nultimates = 1\noutside = true\n");
        let file = format!("format = 1\n{}", rule.repeat(crate::domain::proposal::MAX_RULES));
        assert!(read(&file).is_ok());
    }

    #[test]
    fn another_format_is_refused_before_its_keys() {
        let fault = read("future = 1\nformat = 2").err();
        assert_eq!(fault, Some(Fault { line: 2, problem: Problem::Format }));
    }

    #[test]
    fn words_have_any_case_and_a_name_may_be_a_number() {
        let file = read("format = 1\n[[rules]]\nrole = 100\nwho = \"Verified\"").ok().unwrap();
        assert!(file.rules[0].role == "100" && file.rules[0].who == Some(Who::Verified));
    }
}
