//! Shows a draft: which column is read as what, with menus to change that, and what the rows come to.

use std::time::Duration;

use futures_util::future::join_all;
use serenity::all::{CreateSelectMenu, CreateSelectMenuKind, CreateSelectMenuOption};
use tokio::{sync::SemaphorePermit, time::timeout};

use super::{failures::with_failures, time_for};
use crate::{
    commands::{
        action::Action,
        consequences,
        error::Outcome,
        invocation::Invocation,
        reply::{Reply, cancel},
    },
    domain::{
        CharacterQuery, Language, UserId,
        import_file::{self, Part, Sheet, Source},
        lookup::Unfound,
        messages::VouchProblem,
        pages::Need,
    },
    facts::lookups,
    store::proofs::imports::{Fate, Row},
    text::{self, clip, escape, quoted, say},
};

/// How many rows of each kind the preview shows.
const EXAMPLES: usize = 3;
/// How long it waits for the Lodestone to name their characters.
const NAMING: Duration = Duration::from_secs(8);
/// A menu has 25 options, and one is for no column.
const COLUMNS_OFFERED: usize = 24;
const PARTS: [Part; 4] = [Part::Member, Part::Character, Part::World, Part::Status];

/// Lets go of the rows, and of the `turn` that it takes to hold them, before it waits for the Lodestone.
pub async fn preview(
    invocation: &Invocation,
    id: i64,
    sheet: &Sheet,
    rows: Vec<Row>,
    turn: SemaphorePermit<'_>,
) -> Outcome {
    let language = invocation.language;
    let mut lines = Vec::from(PARTS.map(|part| column_line(language, sheet, part)));
    let menus = menus(language, id, sheet, &rows);
    if !sheet.columns.open.is_empty() {
        lines.insert(0, say!(language, "import-which-column"));
        return Ok(Reply::from(lines.join("\n")).menus(menus).buttons([cancel(language)]));
    }

    let mut new = Vec::new();
    let mut failed = Vec::new();
    let total = rows.len();
    for Row { record, user, fate, .. } in rows {
        match (fate, user) {
            (Fate::Vouch(query), Some(user)) => new.push((record.line, user, query)),
            (Fate::Fails(problem), _) => failed.push((record.line, problem)),
            (Fate::Vouch(_) | Fate::Needless, _) => {}
        }
    }
    let count = new.len();
    let same = total - new.len() - failed.len();
    lines.push(say!(
        language,
        "import-preview",
        total = total,
        new = count,
        same = same,
        failed = failed.len()
    ));
    let rounded = new.iter().filter(|(_, user, _)| import_file::looks_rounded(*user)).count();
    let failure = |(line, why): (u32, _)| {
        say!(language, "import-row", line = line, text = warning(language, &why))
    };
    let failures: Vec<_> = failed.into_iter().take(EXAMPLES).map(failure).collect();
    let first: Vec<_> = new.into_iter().take(EXAMPLES).collect();
    drop(turn);
    invocation.end_turn();

    lines.extend(join_all(first.into_iter().map(|row| example(invocation, row))).await);
    lines.extend(failures);
    lines.extend((rounded > 0).then(|| say!(language, "import-rounded", count = rounded)));
    if count == 0 {
        lines.push(say!(language, "import-nothing"));
        return with_failures(invocation, Reply::from(lines.join("\n")).menus(menus), id, sheet)
            .await;
    }
    let unproved =
        consequences::unproved_power(invocation, &invocation.server().await?.policy).await?;
    lines.extend(unproved.into_iter().take(1).map(|line| format!("⚠️ {line}")));
    lines.push(say!(language, "import-what-follows", time = time_for(invocation, count)));
    let reply = Reply::from(lines.join("\n")).menus(menus);
    with_failures(
        invocation,
        reply.asking(language, &say!(language, "button-import"), &Action::Import(id)),
        id,
        sheet,
    )
    .await
}

fn warning(language: Language, problem: &VouchProblem) -> String {
    format!("⚠️ {}", text::vouches::problem(language, problem))
}

/// An ID says nothing of whether the right column is read, so its character is shown by name.
async fn example(
    invocation: &Invocation,
    (line, user, query): (u32, UserId, CharacterQuery),
) -> String {
    let language = invocation.language;
    let found = match query {
        CharacterQuery::Id(_) => {
            let lookup = lookups::character(
                &invocation.services.db,
                &query,
                invocation.asker(),
                Need::Reply,
            );
            timeout(NAMING, lookup).await.ok().and_then(Result::ok)
        }
        CharacterQuery::Named { .. } => None,
    };
    let character = match found {
        Some(Ok(found)) => text::character(&found.character),
        Some(Err(why @ (Unfound::NoSuchId | Unfound::Hidden))) => {
            warning(language, &VouchProblem::Unfound(why))
        }
        Some(Err(_)) | None => escape(&text::query(language, &query)),
    };
    say!(language, "import-row", line = line, text = format!("{} → {character}", text::user(user)))
}

/// As a spreadsheet calls it: A to Z, then AA.
fn letter(column: usize) -> String {
    let of = |number: usize| char::from(b'A' + (number % 26) as u8);
    (column / 26).checked_sub(1).map(of).into_iter().chain([of(column)]).collect()
}

fn chosen(sheet: &Sheet, part: Part) -> Vec<usize> {
    let of_source = |source: Source| [source.column].into_iter().chain(source.last_name);
    match part {
        Part::Member => sheet.columns.member.into_iter().collect(),
        Part::Character => sheet
            .columns
            .character
            .into_iter()
            .chain(sheet.columns.name)
            .flat_map(of_source)
            .collect(),
        Part::World => sheet.columns.world.into_iter().collect(),
        Part::Status => sheet.columns.status.clone(),
    }
}

fn column_line(language: Language, sheet: &Sheet, part: Part) -> String {
    let named = |column: usize| match sheet.titles.get(column).filter(|title| !title.is_empty()) {
        Some(title) => format!("{} {}", letter(column), quoted(language, &clip(title, 30))),
        None => letter(column),
    };
    let columns = match chosen(sheet, part) {
        _ if sheet.columns.open.contains(&part) => say!(language, "import-column-open"),
        all if all.is_empty() => say!(language, "import-column-none"),
        all => say!(
            language,
            "import-column",
            columns = text::some(language, all.into_iter().map(named), 3)
        ),
    };
    match part {
        Part::Member => say!(language, "import-reads-member", columns = columns),
        Part::Character => say!(language, "import-reads-character", columns = columns),
        Part::World => say!(language, "import-reads-world", columns = columns),
        Part::Status => say!(language, "import-reads-status", columns = columns),
    }
}

/// Each offers the columns that have anything in them, with a cell as an example.
fn menus(language: Language, id: i64, sheet: &Sheet, rows: &[Row]) -> Vec<CreateSelectMenu> {
    let top = sheet.rows(rows.iter().take(import_file::SAMPLE).map(|row| &row.record));
    let option = |(column, title): (usize, &String)| {
        let example = top.iter().filter_map(|row| row.get(column)).find(|cell| !cell.is_empty())?;
        let label = clip(format!("{} {title}", letter(column)).trim_end(), 80);
        Some(CreateSelectMenuOption::new(label, column.to_string()).description(clip(example, 80)))
    };
    let columns: Vec<_> =
        sheet.titles.iter().enumerate().filter_map(option).take(COLUMNS_OFFERED).collect();
    let menu = |part| {
        let mut options = columns.clone();
        options.push(CreateSelectMenuOption::new(say!(language, "menu-no-column"), "none"));
        let placeholder = match part {
            Part::Member => say!(language, "menu-member-column"),
            Part::Character => say!(language, "menu-character-column"),
            Part::World => say!(language, "menu-world-column"),
            Part::Status => say!(language, "menu-status-column"),
        };
        CreateSelectMenu::new(
            Action::ImportColumn(id, part).id(),
            CreateSelectMenuKind::String { options },
        )
        .placeholder(placeholder)
    };
    PARTS.map(menu).into()
}
