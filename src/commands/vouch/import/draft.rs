//! Turns a file into a draft: what is to become of each row.

use std::{
    collections::{BTreeMap, BTreeSet},
    time::Duration,
};

use serenity::all::Attachment;
use tokio::{
    sync::{Semaphore, SemaphorePermit},
    task::spawn_blocking,
    time::timeout,
};

use super::preview::preview;
use crate::{
    commands::{
        error::{CommandError, Outcome, not_now, refusal},
        invocation::Invocation,
    },
    discord::attachments,
    domain::{
        CharacterQuery, UserId,
        import_file::{self, MAX_BYTES, MAX_ROWS, Part, Person, Sheet, Unusable},
        messages::{CharacterName, VouchProblem},
        spreadsheet::{MAX_COLUMNS, Record},
    },
    store::{
        Tx,
        proofs::imports::{self, Fate, Row},
        servers::roster,
    },
    text::{self, say},
};

/// Files that one process has in memory at once.
static READING: Semaphore = Semaphore::const_new(2);
const WAIT_FOR_TURN: Duration = Duration::from_secs(20);

/// A row as its columns read it.
struct Claim {
    record: Record,
    person: Option<Person>,
    query: Result<CharacterQuery, VouchProblem>,
    is_main: bool,
}

async fn take_turn(invocation: &Invocation) -> Result<SemaphorePermit<'static>, CommandError> {
    invocation.take_turn().await?;
    let turn = timeout(WAIT_FOR_TURN, READING.acquire()).await;
    Ok(turn.map_err(|_| not_now(say!(invocation.language, "import-busy")))??)
}

pub async fn of_file(invocation: &Invocation, file: &Attachment) -> Outcome {
    let language = invocation.language;
    let refuse = |why| {
        refusal(match why {
            Unusable::TooLarge => say!(language, "import-too-large"),
            Unusable::TooManyRows => say!(language, "import-too-many-rows", limit = MAX_ROWS),
            Unusable::TooManyColumns => {
                say!(language, "import-too-many-columns", limit = MAX_COLUMNS)
            }
            Unusable::NotText => say!(language, "import-not-text"),
            Unusable::Json => say!(language, "import-json"),
            Unusable::NoRows => say!(language, "import-no-rows"),
            Unusable::OneColumn => say!(language, "import-one-column"),
        })
    };
    if file.size as usize > MAX_BYTES {
        return Err(refuse(Unusable::TooLarge));
    }
    let turn = take_turn(invocation).await?;
    let bytes = attachments::download(&invocation.services.discord, &file.url, MAX_BYTES).await?;
    let read = spawn_blocking(move || import_file::read(&bytes.ok_or(Unusable::TooLarge)?)).await?;
    let (sheet, records) = read.map_err(refuse)?;
    store(invocation, turn, sheet, records).await
}

/// Reads a draft again, with the column that the admin has picked in a menu.
pub async fn choose_column(
    invocation: &Invocation,
    id: i64,
    part: Part,
    picked: Option<&str>,
) -> Outcome {
    let db = &invocation.services.db;
    let turn = take_turn(invocation).await?;
    let draft =
        imports::load(db, invocation.server_id()?, id).await?.filter(|import| import.is_draft);
    let draft = draft.ok_or_else(|| refusal(say!(invocation.language, "import-expired")))?;
    let records = imports::records(db, &draft).await?;
    let mut sheet = draft.sheet.0;
    sheet.choose(part, picked.and_then(|value| value.parse().ok()), &records);
    store(invocation, turn, sheet, records).await
}

async fn store(
    invocation: &Invocation,
    turn: SemaphorePermit<'_>,
    sheet: Sheet,
    records: Vec<Record>,
) -> Outcome {
    let reading = sheet.clone();
    let claims = spawn_blocking(move || {
        let rows = reading.rows(&records);
        let claim = |(record, row): (Record, Vec<String>)| Claim {
            record,
            person: reading.member(&row).ok(),
            query: reading.read(&row).map(|(_, query)| query),
            is_main: reading.is_main(&row),
        };
        records.into_iter().zip(rows).map(claim).collect()
    });
    let claims = claims.await?;
    let rows = decide(invocation, claims).await?;
    let mut tx = Tx::begin(&invocation.services.db).await?;
    let id = imports::draft(&mut tx, invocation.server_id()?, &sheet, &rows).await?;
    tx.commit().await?;
    preview(invocation, id, &sheet, rows, turn).await
}

/// Leaves out members who have a proof and rows that are there or repeat, and fails those whose character
/// another member shows.
async fn decide(invocation: &Invocation, claims: Vec<Claim>) -> Result<Vec<Row>, CommandError> {
    let by_username = members_named(invocation, &claims).await?;
    let key = |query: &CharacterQuery| match query {
        CharacterQuery::Id(id) => id.to_string(),
        CharacterQuery::Named { name, world } => text::label(name, world).to_lowercase(),
    };
    let mut proved = BTreeSet::new();
    let mut holders = BTreeMap::new();
    let mut seen = BTreeSet::new();
    for (user, CharacterName { id, name, world, .. }, is_vouch) in
        roster::names(&invocation.services.db, invocation.server_id()?).await?
    {
        proved.extend((!is_vouch).then_some(user));
        holders.extend(
            [CharacterQuery::Id(id), CharacterQuery::Named { name, world }]
                .map(|query| (key(&query), user)),
        );
    }
    let user_of = |person: &Option<Person>| match (person, &by_username) {
        (None, _) => Err(VouchProblem::NoMember),
        (Some(Person::Id(user)), _) => Ok(*user),
        (Some(Person::Username(name)), Some(all)) => {
            all.get(name).copied().ok_or(VouchProblem::NoSuchUsername)
        }
        (Some(Person::Username(_)), None) => Err(VouchProblem::UsernameNeedsIntent),
    };
    let row = |Claim { record, person, query, is_main }| {
        let user = user_of(&person);
        let fate = match (query, user.clone()) {
            (Err(problem), _) | (_, Err(problem)) => Fate::Fails(problem),
            (Ok(query), Ok(user)) => match holders.get(&key(&query)) {
                _ if proved.contains(&user) || !seen.insert((user, key(&query))) => Fate::Needless,
                Some(holder) if *holder == user => Fate::Needless,
                Some(_) => Fate::Fails(VouchProblem::ShownByAnother),
                None => Fate::Vouch(query),
            },
        };
        let username = if let Some(Person::Username(name)) = person { Some(name) } else { None };
        Row { record, user: user.ok(), username, is_main, fate }
    };
    Ok(claims.into_iter().map(row).collect())
}

/// The server's members whose usernames are in the file. `None` if Discord does not show them.
async fn members_named(
    invocation: &Invocation,
    claims: &[Claim],
) -> Result<Option<BTreeMap<String, UserId>>, CommandError> {
    let mut wanted = BTreeSet::new();
    for claim in claims {
        if let Some(Person::Username(name)) = &claim.person {
            wanted.insert(name.as_str());
        }
    }
    if wanted.is_empty() || !invocation.services.application.members_intent {
        return Ok(None);
    }
    let discord = &invocation.services.discord;
    let server = invocation.server_id()?;
    let mut found = BTreeMap::new();
    let mut after = Some(UserId(0));
    while let Some(from) = after.filter(|_| found.len() < wanted.len()) {
        let page;
        (page, after) = discord.people(server, from).await?;
        found.extend(
            page.into_iter()
                .filter(|member| wanted.contains(member.username.as_str()))
                .map(|member| (member.username, member.id)),
        );
    }
    Ok(Some(found))
}
