//! Which column holds what, going by the titles and the first rows. Where two could be meant, it is
//! left to the admin.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use super::{cells, titles::Title};

/// What a column can be read as. Menus have its JSON in their ids.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Part {
    Member,
    Character,
    World,
    Status,
}

/// Where a row has its character.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Source {
    pub column: usize,
    pub last_name: Option<usize>,
    /// A bare number here is a Lodestone ID.
    pub has_ids: bool,
}

/// It is stored as JSON.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Columns {
    pub member: Option<usize>,
    pub character: Option<Source>,
    /// For rows that leave the character's ID or link empty.
    pub name: Option<Source>,
    pub world: Option<usize>,
    /// A row counts only if all of these say that its claim stands.
    pub status: Vec<usize>,
    /// A yes here marks the member's main.
    pub main: Option<usize>,
    /// What the admin has yet to decide.
    pub open: BTreeSet<Part>,
}

/// One column's title, and those of its first cells that are not empty.
struct Column<'a> {
    at: usize,
    title: Title,
    cells: Vec<&'a str>,
}

impl Column<'_> {
    fn all<'a>(titles: &[String], rows: &'a [Vec<String>]) -> Vec<Column<'a>> {
        let column = |(at, title): (usize, &String)| {
            let cells = rows.iter().filter_map(|row| row.get(at)).filter(|cell| !cell.is_empty());
            Column { at, title: Title::read(title), cells: cells.map(String::as_str).collect() }
        };
        titles.iter().enumerate().map(column).collect()
    }

    fn any(&self, fits: impl Fn(&str) -> bool) -> bool {
        self.cells.iter().any(|cell| fits(cell))
    }

    fn mostly(&self, fits: impl Fn(&str) -> bool) -> bool {
        !self.cells.is_empty()
            && 2 * self.cells.iter().filter(|cell| fits(cell)).count() >= self.cells.len()
    }

    /// Whether it has Discord IDs under a title that says something else.
    fn is_of_others(&self) -> bool {
        !self.title.is_blank() && self.title.for_member() == 0 && self.any(cells::is_discord_id)
    }

    fn source(&self, has_ids: bool) -> Source {
        Source { column: self.at, last_name: None, has_ids }
    }

    /// How surely it has Lodestone IDs or links. A title alone will not do: "character_id" is often a
    /// bot's own number for the row.
    fn rank_for_ids(&self, is_one_of_two: bool) -> u8 {
        let said = self.title.for_character();
        let is_long = self.any(cells::is_long_id);
        match said {
            _ if self.mostly(cells::is_link) => 3 + said,
            3 if self.any(|cell| cells::id(cell).is_some()) => 2,
            2 if is_long && !self.title.is_for_name() => 1,
            0 if is_one_of_two
                && (is_long || self.title.is_blank())
                && self.any(|cell| cells::id(cell).is_some()) =>
            {
                1
            }
            _ => 0,
        }
    }

    /// How surely it has names. One whose title says nothing of it needs a world in its cells: any
    /// note of two words would pass for a name.
    fn rank_for_names(&self) -> u8 {
        let said = self.title.for_character();
        let has_worlds = self.mostly(|cell| cells::named(cell, None).is_some());
        let has_names = has_worlds || self.mostly(cells::is_name);
        match said {
            1.. if has_names || self.cells.is_empty() && said < 3 => 1 + said,
            _ if self.title.for_member() > 1 => 0,
            _ => (has_worlds
                || has_names && (self.title.is_blank() || self.title.for_member() == 1))
                .into(),
        }
    }
}

enum Found<T> {
    None,
    One(T),
    Several,
}

/// The one of the highest rank. Rank 0 is out of the question.
fn best<T>(ranked: impl IntoIterator<Item = (u8, T)>) -> Found<T> {
    let mut all: Vec<_> = ranked.into_iter().filter(|(rank, _)| *rank > 0).collect();
    let highest = all.iter().map(|(rank, _)| *rank).max();
    all.retain(|(rank, _)| Some(*rank) == highest);
    match (all.pop(), all.is_empty()) {
        (None, _) => Found::None,
        (Some((_, only)), true) => Found::One(only),
        (Some(_), false) => Found::Several,
    }
}

impl<T> Found<T> {
    fn or_else(self, next: impl FnOnce() -> Self) -> Self {
        if let Self::None = self { next() } else { self }
    }

    fn one(self) -> Option<T> {
        if let Self::One(only) = self { Some(only) } else { None }
    }
}

impl Columns {
    pub(super) fn guess(titles: &[String], rows: &[Vec<String>]) -> Self {
        let mut left = Column::all(titles, rows);
        let is_two = left.iter().filter(|column| !column.cells.is_empty()).count() == 2;
        left.retain(|column| !column.title.is_other());
        let member = find_member(&left).one();
        left.retain(|column| Some(column.at) != member && !column.mostly(cells::is_discord_id));

        let is_main = |column: &mut Column| {
            column.title.is_for_main()
                && column.mostly(|cell| {
                    cells::id(cell).is_none_or(|id| id.0 == 1) && cells::yes_or_no(cell).is_some()
                })
        };
        let main = left.extract_if(.., is_main).map(|column| column.at).next();
        let is_status = |column: &Column| {
            let answers = || {
                column.cells.iter().map(|cell| cells::yes_or_no(cell).filter(|_| cell.len() < 6))
            };
            let is_flag = column.title.is_blank()
                && answers().all(|answer| answer.is_some())
                && answers().any(|answer| answer == Some(false));
            is_flag
                || column.title.is_for_status()
                    && !column.mostly(|cell| {
                        cells::is_link(cell)
                            || cells::is_name(cell) && column.title.for_character() > 0
                    })
        };
        let status =
            left.extract_if(.., |column| is_status(column)).map(|column| column.at).collect();
        let rank = |column: &Column| {
            let has_worlds = column.mostly(|cell| cells::world(cell).is_some());
            match column.title.is_for_world() {
                true => 2 * u8::from(has_worlds),
                // Many a first or last name is also a world's.
                false => u8::from(
                    has_worlds
                        && !column.title.is_for_first_name()
                        && !column.title.is_for_last_name(),
                ),
            }
        };
        let world = best(left.iter().map(|column| (rank(column), column.at)));
        left.retain(|column| rank(column) == 0);

        let ids =
            best(left.iter().map(|column| (column.rank_for_ids(is_two), column.source(true))));
        let (character, name) = match ids {
            Found::None => {
                let character = find_names(&left).or_else(|| find_bare_ids(&left)).one();
                // A column for links that has none yet, as in the roster's file of the unverified.
                let is_empty = |column: &Column| {
                    column.cells.is_empty()
                        && Some(column.at) == character.map(|source| source.column)
                };
                let has_empty_links = left.iter().any(is_empty) && matches!(world, Found::One(_));
                left.retain(|column| {
                    has_empty_links && !is_empty(column) && column.title.for_character() > 0
                });
                (character, find_names(&left).one())
            }
            Found::One(source) => {
                left.retain(|column| {
                    column.at != source.column
                        && (column.title.for_character() > 0
                            || column.title.is_for_first_name()
                            || column.title.is_for_last_name())
                });
                (Some(source), find_names(&left).one())
            }
            Found::Several => (None, None),
        };
        let needs_world =
            character.is_some_and(|source| !source.has_ids) && matches!(world, Found::Several);
        let open = [
            (member.is_none(), Part::Member),
            (character.is_none(), Part::Character),
            (needs_world, Part::World),
        ];
        let open = open.into_iter().filter_map(|(is_open, part)| is_open.then_some(part)).collect();
        Self { member, character, name, world: world.one(), status, main, open }
    }

    /// Takes the admin's word for a column, or with `None` that no column is read as this.
    pub(super) fn choose(
        &mut self,
        part: Part,
        at: Option<usize>,
        titles: &[String],
        rows: &[Vec<String>],
    ) {
        let all = Column::all(titles, rows);
        let chosen = at.and_then(|at| all.get(at));
        let at = chosen.map(|column| column.at);
        match part {
            Part::Member => self.member = at,
            Part::World => self.world = at,
            Part::Status => self.status = at.into_iter().collect(),
            Part::Character => {
                let source = |column: &Column| {
                    let single = column.source(column.mostly(|cell| cells::id(cell).is_some()));
                    // A first name by itself is no name, so the last is beside it.
                    let next =
                        (!single.has_ids && !column.any(cells::is_name)).then_some(column.at + 1);
                    let pair = find_first_and_last(&all).filter(|pair| pair.column == column.at);
                    pair.unwrap_or(Source { last_name: next, ..single })
                };
                (self.character, self.name) = (chosen.map(source), None);
            }
        }
        match (at, part) {
            (None, Part::Member | Part::Character) => self.open.insert(part),
            _ => self.open.remove(&part),
        };
    }
}

/// A title counts for more than what is in the cells, since other columns can have members too. Under equal titles,
/// IDs come before usernames. A tie is for the admin to decide.
fn find_member(columns: &[Column]) -> Found<usize> {
    let rank = |column: &Column| {
        let has_ids = column.any(cells::is_discord_id) && !column.title.is_for_world();
        let has_usernames = column.any(|cell| cells::username(cell).is_some());
        match (column.title.for_member(), has_ids, has_usernames) {
            (said @ 1.., true, _) => 2 + said,
            (2.., false, true) => 2,
            (0, true, _) | (1, false, true) => 1,
            // Display names, which are of no use, though they show that an untitled column may be somebody else's.
            (2.., false, false) => {
                u8::from(!column.cells.is_empty() && columns.iter().any(Column::is_of_others))
            }
            _ => 0,
        }
    };
    best(columns.iter().map(|column| (rank(column), column.at)))
}

fn find_names(columns: &[Column]) -> Found<Source> {
    let pair = find_first_and_last(columns);
    let is_half = |at| pair.is_some_and(|pair| pair.column == at || pair.last_name == Some(at));
    let whole = columns
        .iter()
        .filter(|column| !is_half(column.at))
        .map(|column| (column.rank_for_names(), column.source(false)));
    best(whole.chain(pair.map(|pair| (2, pair))))
}

fn find_first_and_last(columns: &[Column]) -> Option<Source> {
    let is_word = |cell: &str| cell.starts_with(char::is_alphabetic) && !cell.contains(' ');
    let only = |fits: &dyn Fn(&Column) -> bool| {
        best(
            columns
                .iter()
                .map(|column| ((fits(column) && column.mostly(is_word)).into(), column.at)),
        )
        .one()
    };
    let first = only(&|column| column.title.is_for_first_name())?;
    let last = only(&|column| column.at != first && column.title.is_for_last_name())?;
    Some(Source { column: first, last_name: Some(last), has_ids: false })
}

/// Long numbers with no title are the last resort.
fn find_bare_ids(columns: &[Column]) -> Found<Source> {
    best(columns.iter().map(|column| {
        ((column.title.is_blank() && column.mostly(cells::is_long_id)).into(), column.source(true))
    }))
}
