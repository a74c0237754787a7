//! Reads a row by the columns that were decided for its file.

use serde::{Deserialize, Serialize};

use super::{Columns, Part, Person, SAMPLE, Source, cells, titles::Title};
use crate::domain::{
    CharacterQuery,
    messages::VouchProblem,
    spreadsheet::{self, Record},
};

/// How one file is read. It is stored as JSON.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Sheet {
    pub delimiter: u8,
    /// One for each column, and empty if it has none.
    pub titles: Vec<String>,
    pub columns: Columns,
}

impl Sheet {
    /// The cells of each record.
    pub fn rows<'a>(&self, records: impl IntoIterator<Item = &'a Record>) -> Vec<Vec<String>> {
        spreadsheet::cells(records, self.delimiter).iter().map(cells::trimmed).collect()
    }

    /// Takes the admin's word for a column, or with `None` that no column is read as this.
    pub fn choose(&mut self, part: Part, column: Option<usize>, records: &[Record]) {
        let rows = self.rows(records.iter().take(SAMPLE));
        self.columns.choose(part, column, &self.titles, &rows);
    }

    pub fn read(&self, row: &[String]) -> Result<(Person, CharacterQuery), VouchProblem> {
        if row.iter().any(|cell| cells::swallows_rows(cell)) {
            return Err(VouchProblem::OpenQuote);
        }
        let member = self.member(row)?;
        if !self.columns.status.iter().all(|at| self.stands(row, *at)) {
            return Err(VouchProblem::NotVerified);
        }
        Ok((member, self.character(row).ok_or(VouchProblem::NoCharacter)?))
    }

    pub fn is_main(&self, row: &[String]) -> bool {
        cells::yes_or_no(cell(row, self.columns.main)) == Some(true)
    }

    /// Whom the row is about, even if it cannot be used.
    pub fn member(&self, row: &[String]) -> Result<Person, VouchProblem> {
        let cell = cell(row, self.columns.member);
        match (cells::user(cell), cells::username(cell)) {
            (Some(id), _) => Ok(Person::Id(id)),
            _ if cells::is_scientific(cell) => Err(VouchProblem::RoundedId),
            (None, Some(name)) => Ok(Person::Username(name.into())),
            (None, None) => Err(VouchProblem::NoMember),
        }
    }

    /// A cell that is no plain answer does not let its row through.
    fn stands(&self, row: &[String], at: usize) -> bool {
        let is_negated = self.titles.get(at).is_some_and(|title| Title::read(title).is_negated());
        cells::yes_or_no(cell(row, Some(at))) == Some(!is_negated)
    }

    pub(super) fn character(&self, row: &[String]) -> Option<CharacterQuery> {
        let Columns { character, name, world, .. } = self.columns;
        let is_filled = |source: &Source| !cell(row, Some(source.column)).is_empty();
        let Source { column, last_name, has_ids } = character.filter(is_filled).or(name)?;
        let text = [cell(row, Some(column)), cell(row, last_name)].join(" ");
        match cells::id(&text) {
            Some(id) => (has_ids || cells::is_link(&text)).then_some(CharacterQuery::Id(id)),
            None => cells::named(text.trim(), cells::world(cell(row, world))),
        }
    }
}

fn cell(row: &[String], at: Option<usize>) -> &str {
    at.and_then(|at| row.get(at)).map_or("", String::as_str)
}
