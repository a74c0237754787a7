//! Reads the file as far as that needs no server: its syntax, keys and kinds of value. Everything has its line.

use std::ops::{Range, RangeInclusive};

use toml::{
    Spanned,
    de::{DeTable, DeValue},
};

use super::namesakes;
use crate::domain::{
    Condition, Language,
    plan::{BlockReach, Setting},
    tidy_text,
};

pub const FORMAT: u16 = 1;
/// Discord's limit for the name of a role.
const MAX_NAME_CHARS: usize = 100;
const MAX_TEXT_CHARS: usize = 1000;

#[derive(Default)]
pub struct SettingsFile {
    pub optional_roles: Vec<(usize, String)>,
    pub settings: Vec<(usize, FileSetting)>,
    pub rules: Vec<FileRule>,
}

/// Roles and channels are names. `None` turns the setting off.
pub enum FileSetting {
    Plain(Setting),
    Exempt(Option<String>),
    Access(Option<String>),
    Log(Option<String>),
}

#[derive(Default)]
pub struct FileRule {
    pub line: usize,
    pub role: String,
    pub who: Option<Who>,
    pub options: RuleOptions,
    pub outside: bool,
    pub unless: Option<String>,
}

#[derive(Clone, Copy, PartialEq)]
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
    /// It has no `format`, or one that this release does not read.
    Format,
    UnknownKey(String),
    /// The key, and examples of what it takes.
    BadValue(String, String),
    NoRole,
    /// It has both `who` and conditions, or neither.
    WhoOrConditions,
}

/// One key with its value.
struct Item<'a> {
    key: &'a str,
    value: &'a DeValue<'a>,
    line: usize,
    line_ends: &'a [usize],
}

fn line_of(line_ends: &[usize], span: Range<usize>) -> usize {
    1 + line_ends.partition_point(|end| *end < span.start)
}

/// In the order of the file.
fn items<'a>(table: &'a DeTable<'a>, line_ends: &'a [usize]) -> Vec<Item<'a>> {
    let mut all = Vec::from_iter(table.iter().map(|(key, value)| Item {
        key: key.get_ref(),
        value: value.get_ref(),
        line: line_of(line_ends, key.span()),
        line_ends,
    }));
    all.sort_by_key(|it| it.line);
    all
}

impl<'a> Item<'a> {
    fn fault(&self, problem: Problem) -> Fault {
        Fault { line: self.line, problem }
    }

    fn unknown(&self) -> Fault {
        self.fault(Problem::UnknownKey(self.key.into()))
    }

    fn takes<T>(&self, value: Option<T>, examples: &str) -> Result<T, Fault> {
        value.ok_or_else(|| self.fault(Problem::BadValue(self.key.into(), examples.into())))
    }

    /// `None` if it is empty. A number counts as its digits.
    fn text(&self, limit: usize) -> Result<Option<String>, Fault> {
        let text = self
            .value
            .as_str()
            .map(String::from)
            .or_else(|| Some(self.value.as_integer()?.to_string()));
        let fits = |it: &String| it.chars().count() <= limit && !it.contains(char::is_control);
        Ok(Some(self.takes(text.filter(fits), &format!("\"…\" (≤ {limit})"))?)
            .filter(|it| !tidy_text(it).is_empty()))
    }

    fn name(&self) -> Result<Option<String>, Fault> {
        let written = self.value.as_str().unwrap_or_default();
        let number = written.len() - namesakes::split(written).0.len();
        self.text(MAX_NAME_CHARS + number)
    }

    fn switch(&self) -> Result<bool, Fault> {
        self.takes(self.value.as_bool(), "true, false")
    }

    fn number<T: TryFrom<u16>>(&self, range: RangeInclusive<u16>) -> Result<T, Fault> {
        let number = self
            .value
            .as_integer()
            .and_then(|it| u16::from_str_radix(it.as_str(), it.radix()).ok());
        self.takes(
            number.filter(|it| range.contains(it)).and_then(|it| it.try_into().ok()),
            &format!("{}–{}", range.start(), range.end()),
        )
    }

    fn one_of<T: Copy>(&self, choices: &[(&str, T)]) -> Result<T, Fault> {
        let chosen = choices
            .iter()
            .find(|(name, _)| self.value.as_str().is_some_and(|it| it.eq_ignore_ascii_case(name)));
        self.takes(
            chosen.map(|it| it.1),
            &Vec::from_iter(choices.iter().map(|(name, _)| format!("\"{name}\""))).join(", "),
        )
    }

    fn table(&self, example: &str) -> Result<Vec<Self>, Fault> {
        Ok(items(self.takes(self.value.as_table(), example)?, self.line_ends))
    }

    fn list(&self, example: &str) -> Result<Vec<Self>, Fault> {
        let element = |it: &'a Spanned<DeValue<'a>>| Self {
            value: it.get_ref(),
            line: line_of(self.line_ends, it.span()),
            ..*self
        };
        Ok(self.takes(self.value.as_array(), example)?.iter().map(element).collect())
    }
}

pub fn read(text: &str) -> Result<SettingsFile, Fault> {
    let line_ends = Vec::from_iter(text.match_indices('\n').map(|(at, _)| at));
    let table = DeTable::parse(text).map_err(|error| Fault {
        line: line_of(&line_ends, error.span().unwrap_or_default()),
        problem: Problem::Syntax,
    })?;
    let all = items(table.get_ref(), &line_ends);
    let format = all.iter().find(|it| it.key == "format");
    if format.is_none_or(|it| it.number::<u16>(FORMAT..=FORMAT).is_err()) {
        return Err(Fault { line: format.map_or(1, |it| it.line), problem: Problem::Format });
    }
    let mut file = SettingsFile::default();
    for item in all {
        match item.key {
            "format" => {}
            "optional_roles" => {
                for it in item.list("[\"…\"]")? {
                    file.optional_roles.extend(it.name()?.map(|name| (it.line, name)));
                }
            }
            "settings" => {
                for it in item.table("[settings]")? {
                    file.settings.push((it.line, setting(&it)?));
                }
            }
            "rules" => {
                file.rules = item.list("[[rules]]")?.iter().map(rule).collect::<Result<_, _>>()?
            }
            _ => return Err(item.unknown()),
        }
    }
    Ok(file)
}

fn setting(item: &Item) -> Result<FileSetting, Fault> {
    Ok(FileSetting::Plain(match item.key {
        "exempt" => return item.name().map(FileSetting::Exempt),
        "access" => return item.name().map(FileSetting::Access),
        "log" => return item.name().map(FileSetting::Log),
        "nickname" => Setting::Nickname(item.text(MAX_TEXT_CHARS)?),
        "characters" => Setting::MainOnly(item.one_of(&[("all", false), ("main", true)])?),
        "history" => Setting::HistoryDays(item.number(0..=365)?),
        "strict" => Setting::Strict(item.switch()?),
        "bans" => Setting::BlockOnBan(item.switch()?),
        "blocks" => Setting::BlockReach(
            item.one_of(&[("character", BlockReach::Character), ("member", BlockReach::Member)])?,
        ),
        "profiles" => Setting::Profiles(item.switch()?),
        "speed" => Setting::Fast(item.one_of(&[("safe", false), ("fast", true)])?),
        "language" => {
            let chosen = Language::all().map(|it| (it.tag(), Some(it)));
            Setting::Language(item.one_of(&Vec::from_iter(chosen.chain([("", None)])))?)
        }
        _ => return Err(item.unknown()),
    }))
}

fn rule(entry: &Item) -> Result<FileRule, Fault> {
    let mut rule = FileRule { line: entry.line, ..FileRule::default() };
    for item in entry.table("[[rules]]")? {
        let options = &mut rule.options;
        match item.key {
            "role" => rule.role = item.name()?.unwrap_or_default(),
            "who" => {
                rule.who = Some(item.one_of(&[
                    ("verified", Who::Verified),
                    ("unverified", Who::Unverified),
                    ("guest", Who::Guest),
                ])?)
            }
            "region" => options.region = item.name()?,
            "datacenter" => options.datacenter = item.name()?,
            "world" => options.world = item.name()?,
            "company" => options.company = item.text(MAX_TEXT_CHARS)?,
            "rank" => options.rank = item.text(64)?,
            "job" => options.job = item.name()?,
            "level" => options.level = Some(item.number(1..=200)?),
            "clear" => options.clear = item.text(MAX_TEXT_CHARS)?,
            "ultimates" => options.ultimates = Some(item.number(1..=50)?),
            "outside" => rule.outside = item.switch()?,
            "unless" => rule.unless = item.name()?,
            _ => return Err(item.unknown()),
        }
    }
    let is_clear = match rule.who {
        None => rule.options != RuleOptions::default(),
        Some(who) => {
            rule.options == RuleOptions::default()
                && !rule.outside
                && (rule.unless.is_none() || who == Who::Verified)
        }
    };
    match (rule.role.is_empty(), is_clear) {
        (true, _) => Err(entry.fault(Problem::NoRole)),
        (false, false) => Err(entry.fault(Problem::WhoOrConditions)),
        (false, true) => Ok(rule),
    }
}
