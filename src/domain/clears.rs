//! Clears, which are the game's battle achievements. `clears.csv` has those that players ask for, from the
//! game's data at patch 7.51 (xivapi/ffxiv-datamining). Its kinds, short names and other names are model-labelled,
//! and so is which duty goes with which achievement. The duties are spelt as in public lists of the game's data.

use std::{
    collections::{BTreeSet, HashMap},
    fmt,
    sync::LazyLock,
};

use chrono::{DateTime, Utc};
use serde::{Deserialize, Serialize};

use super::{Doubt, NotMetReason, Truth, reader::search_key};

/// What people put between several.
pub const CLEAR_SEPARATORS: [char; 6] = [',', '+', '&', ';', '、', '，'];

/// The game's number for an achievement.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct ClearId(pub i32);

#[derive(Clone, Copy, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum ClearKind {
    Ultimate,
    SavageTier,
    Other,
}

#[derive(Deserialize)]
pub struct Clear {
    pub id: ClearId,
    kind: ClearKind,
    short_name: String,
    /// How many clears it stands for.
    count: u8,
    pub en: String,
    pub de: String,
    pub fr: String,
    pub ja: String,
    /// In English, as the Lodestone is read.
    title: Option<String>,
    feminine_title: Option<String>,
    /// With `|` between them.
    other_names: String,
    /// As the Duty Finder has them in English, with `|` between them.
    duties: String,
}

/// Within a kind, the oldest first.
pub fn all() -> &'static [Clear] {
    static TABLE: LazyLock<Vec<Clear>> = LazyLock::new(|| {
        let rows = csv::Reader::from_reader(&include_bytes!("clears.csv")[..]).into_deserialize();
        rows.map(|row| row.expect("a well-formed row")).collect()
    });
    &TABLE
}

pub fn of_kind(kind: ClearKind) -> impl DoubleEndedIterator<Item = ClearId> {
    all().iter().filter(move |clear| clear.kind == kind).map(|clear| clear.id)
}

/// By any of its [names](Clear::names), or any achievement by its ID or its link.
pub fn find(typed: &str) -> Option<ClearId> {
    let key = search_key(&typed.replace('×', "x"));
    let number = match typed.split_once("/achievement/detail/") {
        Some((_, rest)) => rest.split(|c: char| !c.is_ascii_alphanumeric()).next()?,
        None if typed.trim().trim_start_matches('#').chars().all(char::is_numeric) => &key,
        None => "",
    };
    number.parse().ok().filter(|id| *id > 0).map(ClearId).or_else(|| Some(by_name().get(&key)?.id))
}

/// The clear with the name that is most like the text, if any is much like it.
pub fn nearest(typed: &str) -> Option<&'static Clear> {
    let key = search_key(typed);
    let likeness = |name: &str| {
        let is_part = key.len() >= 5 && name.contains(&key);
        strsim::normalized_damerau_levenshtein(&key, name) + if is_part { 0.7 } else { 0.0 }
    };
    // In a short name such as `M1S`, one letter is all the difference.
    let scored = by_name()
        .iter()
        .filter(|(name, _)| name.len() >= 5)
        .map(|(name, clear)| (likeness(name), *clear));
    let best = scored.max_by(|a, b| a.0.total_cmp(&b.0).then(a.1.id.cmp(&b.1.id)));
    best.filter(|(likeness, _)| *likeness >= 0.75).map(|(_, clear)| clear)
}

/// By search key. A full name goes before another duty's name without its suffix.
fn by_name() -> &'static HashMap<String, &'static Clear> {
    static INDEX: LazyLock<HashMap<String, &'static Clear>> = LazyLock::new(|| {
        let full = all().iter().flat_map(|clear| clear.names().map(move |name| (name, clear)));
        let short =
            all().iter().flat_map(|clear| clear.short_duty_names().map(move |name| (name, clear)));
        let mut index = HashMap::new();
        for (name, clear) in full.chain(short) {
            index.entry(search_key(&name)).or_insert(clear);
        }
        index
    });
    &INDEX
}

/// What wearing a title proves: its achievement, and those for fewer clears of the same.
pub fn proved_by(title: &str) -> BTreeSet<ClearId> {
    let worn = all()
        .iter()
        .find(|clear| clear.titles().any(|own| own.eq_ignore_ascii_case(&title.replace('’', "'"))));
    let is_implied = |clear: &&Clear| {
        worn.is_some_and(|worn| clear.short_name == worn.short_name && clear.count <= worn.count)
    };
    all().iter().filter(is_implied).map(|clear| clear.id).collect()
}

impl Clear {
    /// What players call it, such as `UCoB` or `BA x10`.
    pub fn label(&self) -> String {
        match self.count {
            1 => self.short_name.clone(),
            count => format!("{} x{count}", self.short_name),
        }
    }

    fn titles(&self) -> impl Iterator<Item = &String> {
        self.title.iter().chain(&self.feminine_title)
    }

    /// Each duty without its article or `The Minstrel's Ballad:`, and with or without a suffix such as `(Ultimate)`.
    fn short_duty_names(&self) -> impl Iterator<Item = String> {
        self.duties.split_terminator('|').flat_map(|duty| {
            let beginnings = ["", "The ", "The Minstrel's Ballad: "].into_iter();
            let names = beginnings.filter_map(|beginning| duty.strip_prefix(beginning));
            names.flat_map(|name| [name, name.split(" (").next().unwrap_or(name)].map(String::from))
        })
    }

    /// `Gordias (A1S-A4S)` also goes by `Gordias`, `A1S-A4S` and its last floor, `A4S`.
    pub fn names(&self) -> impl Iterator<Item = String> {
        let parts = self.short_name.split_once(" (").into_iter().flat_map(|(name, floors)| {
            [name, floors, floors.rsplit('-').next().unwrap_or(floors)].map(String::from)
        });
        let counted = format!("{} x{}", self.short_name, self.count);
        let official = [&self.en, &self.de, &self.fr, &self.ja].into_iter().chain(self.titles());
        let others =
            self.other_names.split_terminator('|').chain(self.duties.split_terminator('|'));
        let others = others.map(String::from);
        [self.label(), counted].into_iter().chain(parts).chain(official.cloned()).chain(others)
    }
}

impl ClearId {
    /// `None` if the table lacks it.
    pub fn known(self) -> Option<&'static Clear> {
        all().iter().find(|clear| clear.id == self)
    }

    /// The numbers, as a query takes them.
    pub fn column(ids: &BTreeSet<Self>) -> Vec<i32> {
        ids.iter().map(|id| id.0).collect()
    }
}

impl fmt::Display for ClearId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// How a read of the page of achievements went.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum ClearsState {
    Open,
    Private,
    /// It is cut short, or not as it is known to be.
    Unreadable,
}

impl ClearsState {
    /// The name in rows.
    pub fn key(self) -> &'static str {
        match self {
            Self::Open => "open",
            Self::Private => "private",
            Self::Unreadable => "unreadable",
        }
    }
}

/// What one server knows of a character's clears.
#[derive(Clone, Debug, Default, PartialEq, Eq, Deserialize)]
pub struct Clears {
    /// Those that were ever seen, and that the server's rules ask about.
    pub seen: BTreeSet<ClearId>,
    /// How the latest read went.
    pub state: Option<ClearsState>,
    /// When the whole page was last read.
    pub read_at: Option<DateTime<Utc>>,
}

impl Clears {
    /// The answer for a clear that has not been seen. Achievements are read only while a rule asks for
    /// them, so a read from before the rule may be months old, and says nothing.
    pub fn of_unseen(&self, rule_made_at: DateTime<Utc>) -> Truth {
        match (self.state, self.read_at >= Some(rule_made_at)) {
            (Some(ClearsState::Open), true) => Truth::NotMet(NotMetReason::NotCleared),
            (Some(ClearsState::Private), true) => Truth::Unknown(Doubt::ClearsClosedAgain),
            (Some(ClearsState::Private), false) => Truth::Unknown(Doubt::ClearsPrivate),
            (Some(ClearsState::Unreadable), _) => Truth::Unknown(Doubt::ClearsUnreadable),
            (Some(ClearsState::Open), false) | (None, _) => Truth::Unknown(Doubt::ClearsNotRead),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_name_finds_its_own_clear() {
        for clear in all() {
            clear.names().for_each(|name| assert_eq!(find(&name), Some(clear.id), "{name}"));
        }
    }

    #[test]
    fn a_clear_is_found_as_people_type_it() {
        let link =
            "<https://eu.finalfantasyxiv.com/lodestone/character/1/achievement/detail/4242/>";
        for (typed, id) in [
            (" ucob", 1993),
            ("ba ×10", 2229),
            ("BA X10", 2229),
            ("BA", 2227),
            ("m4s", 3575),
            ("futures rewritten", 3617),
            ("絶バハ", 1993),
            ("The Epic of Alexander (Ultimate)", 2444),
            ("the epic of alexander", 2444),
            ("Cloud of Darkness (Chaotic)", 3616),
            ("Everkeep (Extreme)", 3525),
            ("Everkeep", 3525),
            ("Necron's Embrace", 3805),
            ("AAC Light-heavyweight M4 (Savage)", 3575),
            ("Another Mount Rokkon", 3339),
            ("Another Mount Rokkon (Savage)", 3340),
            ("#１９９３", 1993),
            (link, 4242),
            ("M1S", 0),
            ("-5", 0),
            ("", 0),
            ("99999999999", 0),
        ] {
            assert_eq!(find(typed).map_or(0, |clear| clear.0), id, "{typed}");
        }
    }

    #[test]
    fn only_a_near_miss_gets_a_suggestion() {
        for (typed, id) in [
            ("Epic of Alexandr", 2444),
            ("Everkeep EX", 3525),
            ("Sphene", 3605),
            ("M1S", 0),
            ("Sastasha", 0),
        ] {
            assert_eq!(nearest(typed).map_or(0, |clear| clear.id.0), id, "{typed}");
        }
    }

    #[test]
    fn a_title_proves_its_clear_and_the_lower_counts() {
        let proved = |title| ClearId::column(&proved_by(title));
        assert_eq!(proved("The Heavens’ Legend"), [3074]);
        assert_eq!(proved("Delubrum Delver"), [2765, 2766]);
        assert_eq!(proved("Domitrix"), [1000]);
        assert!(proved("Legend").is_empty() && proved("").is_empty());
    }
}
