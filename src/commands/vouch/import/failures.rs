//! The file of rows that have failed. Each is as it came, so that it can be mended and imported.

use crate::{
    commands::{error::Outcome, invocation::Invocation, reply::Reply},
    domain::{Language, import_file::Sheet, spreadsheet},
    store::proofs::imports,
    text::{self, say},
};

/// Attaches that file, if any row has failed.
pub async fn with_failures(
    invocation: &Invocation,
    reply: Reply,
    id: i64,
    sheet: &Sheet,
) -> Outcome {
    let language = invocation.language;
    let failed = imports::failed_rows(&invocation.services.db, id).await?;
    if failed.is_empty() {
        return Ok(reply);
    }
    let as_they_came = spreadsheet::cells(failed.iter().map(|(record, _)| record), sheet.delimiter);
    let rows = failed.iter().zip(as_they_came).map(|((record, problem), row)| {
        let mut cells: Vec<_> = row.iter().map(String::from).collect();
        cells.resize(cells.len().max(sheet.titles.len()), String::new());
        cells.extend([record.line.to_string(), text::vouches::problem(language, problem)]);
        cells
    });
    Ok(reply.file(
        "failed-rows.csv",
        spreadsheet::write(language, [header(language, sheet)].into_iter().chain(rows))?,
    ))
}

/// The file's own titles. Where it had none, those that have the same columns read again.
fn header(language: Language, Sheet { titles, columns, .. }: &Sheet) -> Vec<String> {
    let mut titles = titles.clone();
    let character = columns.character.filter(|source| source.last_name.is_none());
    let for_character = match character.is_some_and(|source| source.has_ids) {
        true => "Lodestone".into(),
        false => say!(language, "column-name"),
    };
    for (column, title) in [
        (columns.member, say!(language, "column-member")),
        (character.map(|source| source.column), for_character),
        (columns.world, say!(language, "column-world")),
    ] {
        if let Some(blank) =
            column.and_then(|at| titles.get_mut(at)).filter(|title| title.is_empty())
        {
            *blank = title;
        }
    }
    titles.extend([say!(language, "column-line"), say!(language, "column-cause")]);
    titles
}
