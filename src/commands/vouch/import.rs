//! `/vouch import`: previews a list, starts it, and shows how it goes.

use std::{
    collections::{BTreeMap, BTreeSet},
    time::Duration,
};

use serenity::all::{Attachment, Permissions};

use crate::{
    commands::{
        action::Action,
        invocation::{CommandError, Context, Invocation, Outcome, answer, refusal},
        reply::{Reply, button},
        watch::Watch,
    },
    discord::attachments,
    domain::{
        CharacterQuery, Language, UserId,
        authority::Act,
        import_file::{self, MAX_BYTES, MAX_ROWS, Row, Unusable},
        messages::{LogLine, VouchProblem},
        spreadsheet,
    },
    proofs,
    store::{
        Change,
        lodestone::lodestone_health,
        outbox,
        proofs::imports::{self, FailedRow, Import},
        servers::roster::{self, Entry},
    },
    text::{self, about, escape, say, sentences},
};

/// How many rows of each kind the preview shows.
const EXAMPLES: usize = 3;

#[poise::command(slash_command)]
pub async fn import(context: Context<'_>, file: Attachment) -> anyhow::Result<()> {
    answer(context, async |invocation| {
        invocation.require_lodestone()?;
        let (db, language, server) =
            (&invocation.services.db, invocation.language, invocation.server().await?.id);
        if let Some(running) = imports::latest(db, server).await?.filter(|it| it.is_running) {
            return watch(invocation, running).await;
        }
        let mut rows = read(invocation, &file).await?;
        let total = rows.len();
        leave_out_known(&mut rows, &roster::of(db, server).await?);
        let mut change = Change::begin(db).await?;
        let id = imports::draft(&mut change, server, &rows, total).await?;
        change.commit().await?;
        let reply = with_failures(invocation, preview(invocation, &rows, total).into(), id).await?;
        Ok(match rows.iter().any(|row| row.entry.is_ok()) {
            true => reply.asking(language, &say!(language, "button-import"), &Action::Import(id)),
            false => reply,
        })
    })
    .await
}

/// Drops the rows that would change nothing, and fails those whose character another member shows.
fn leave_out_known(rows: &mut Vec<Row>, shown: &[Entry]) {
    let named = |name: &str, world: &str| text::label(name, world).to_lowercase();
    let keys =
        |it: &Entry| [it.character.id.to_string(), named(&it.character.name, &it.character.world)];
    let holders: BTreeMap<_, _> =
        shown.iter().flat_map(|it| keys(it).map(|key| (key, it.user))).collect();
    let mut seen = BTreeSet::new();
    rows.retain_mut(|row| {
        let (user, key) = match &row.entry {
            Ok((user, CharacterQuery::Id(id))) => (*user, id.to_string()),
            Ok((user, CharacterQuery::Named { name, world })) => (*user, named(name, world)),
            Err(_) => return true,
        };
        let holder = holders.get(&key);
        if holder.is_some_and(|holder| *holder != user) {
            row.entry = Err(VouchProblem::ShownByAnother);
        }
        holder != Some(&user) && seen.insert((user, key))
    });
}

async fn read(invocation: &Invocation, file: &Attachment) -> Result<Vec<Row>, CommandError> {
    let bytes = match file.size as usize {
        0..=MAX_BYTES => {
            attachments::download(&invocation.services.discord, &file.url, MAX_BYTES).await?
        }
        _ => None,
    };
    let rows =
        tokio::task::spawn_blocking(move || import_file::read(&bytes.ok_or(Unusable::TooLarge)?))
            .await?;
    let language = invocation.language;
    rows.map_err(|why| {
        refusal(match why {
            Unusable::TooLarge => say!(language, "import-too-large"),
            Unusable::TooManyRows => say!(language, "import-too-many-rows", limit = MAX_ROWS),
            Unusable::NotText => say!(language, "import-not-text"),
            Unusable::NoRows => say!(language, "import-no-rows"),
        })
    })
}

/// A row takes a request or two, in turn with the routine reads. Discord writes about a role a second.
fn time_for(invocation: &Invocation, rows: usize) -> String {
    let rate =
        invocation.services.lodestone.as_ref().map_or(1.0, |it| it.settings.requests_per_second);
    about(invocation.language, Duration::from_secs_f64(rows as f64 * (1.5 / rate).max(0.6)))
}

fn preview(invocation: &Invocation, rows: &[Row], total: usize) -> String {
    let language = invocation.language;
    let (new, failed): (Vec<_>, Vec<_>) = rows.iter().partition(|row| row.entry.is_ok());
    let line = |row: &&Row| {
        let text = match &row.entry {
            Ok((user, query)) => {
                format!("{} → {}", text::user(*user), escape(&text::query(language, query)))
            }
            Err(problem) => format!("⚠️ {}", text::vouches::problem(language, problem)),
        };
        say!(language, "import-row", line = row.line, text = text)
    };
    let mut lines = vec![say!(
        language,
        "import-preview",
        total = total,
        new = new.len(),
        same = (total - rows.len()),
        failed = failed.len()
    )];
    lines.extend(new.iter().take(EXAMPLES).chain(failed.iter().take(EXAMPLES)).map(line));
    let is_rounded =
        |row: &&Row| row.entry.as_ref().is_ok_and(|(user, _)| import_file::looks_rounded(*user));
    if let count @ 1.. = rows.iter().filter(is_rounded).count() {
        lines.push(say!(language, "import-rounded", count = count));
    }
    lines.push(match new.len() {
        0 => say!(language, "import-nothing"),
        count => say!(language, "import-what-follows", time = time_for(invocation, count)),
    });
    lines.join("\n")
}

/// Attaches the rows that have failed, if any have.
async fn with_failures(invocation: &Invocation, reply: Reply, id: i64) -> Outcome {
    let (language, failed) =
        (invocation.language, imports::failed_rows(&invocation.services.db, id).await?);
    let header = vec![
        say!(language, "column-line"),
        say!(language, "column-member"),
        say!(language, "column-character"),
        say!(language, "column-cause"),
    ];
    let file = spreadsheet::write(
        [header].into_iter().chain(failed.iter().map(|row| cells(language, row))),
    )?;
    Ok(if failed.is_empty() { reply } else { reply.file("failed-rows.csv", file) })
}

fn cells(language: Language, row: &FailedRow) -> Vec<String> {
    let character = row.query.as_deref().map(|query| match query {
        CharacterQuery::Id(id) => id.url(),
        named => text::query(language, named),
    });
    let member = row.user_id.map(|id| text::user(UserId(id)));
    vec![
        row.line.to_string(),
        member.unwrap_or_default(),
        character.unwrap_or_default(),
        text::vouches::problem(language, &row.problem),
    ]
}

pub async fn start_or_watch(invocation: &Invocation, id: i64) -> Outcome {
    invocation.fresh_server().await?;
    let (mut change, server) = invocation.lock_server().await?;
    invocation.authorise(&server.policy, &Act::Use(Permissions::MANAGE_ROLES))?;
    let running = imports::latest(change.db(), server.id).await?.filter(|it| it.is_running);
    let import = running.or(imports::load(change.db(), server.id, id).await?);
    let import = import.ok_or_else(|| refusal(say!(invocation.language, "import-expired")))?;
    if import.is_draft {
        invocation.require_lodestone()?;
        imports::start(&mut change, server.id, &import, invocation.user).await?;
        let line = LogLine::ImportStarted {
            by: invocation.user,
            rows: imports::count_rows(change.db(), &import).await?.to_do,
        };
        outbox::log_action(&mut change, server.id, invocation.user, &line).await?;
    }
    change.commit().await?;
    watch(invocation, import).await
}

pub async fn stop(invocation: &Invocation, id: i64) -> Outcome {
    let (db, server) = (&invocation.services.db, invocation.server_id()?);
    let import = imports::load(db, server, id)
        .await?
        .ok_or_else(|| refusal(say!(invocation.language, "import-expired")))?;
    proofs::import::end(db, server, &import).await?;
    watch(invocation, import).await
}

async fn watch(invocation: &Invocation, import: Import) -> Outcome {
    let (db, language, server) =
        (&invocation.services.db, invocation.language, invocation.server_id()?);
    let stop = button(&say!(language, "button-stop-import"), &Action::StopImport(import.id));
    let mut watch = Watch::new(invocation);
    loop {
        let now = imports::load(db, server, import.id)
            .await?
            .ok_or_else(|| refusal(say!(language, "import-expired")))?;
        let (rows, total) = (imports::count_rows(db, &now).await?, i64::from(now.total));
        if !now.is_running {
            let same = total - i64::from(now.added) - rows.failed;
            let text = say!(
                language,
                "import-finished",
                added = now.added,
                same = same,
                failed = rows.failed
            );
            let text = sentences(
                [text]
                    .into_iter()
                    .chain((rows.failed > 0).then(|| say!(language, "import-see-file"))),
            );
            return with_failures(invocation, text.into(), now.id).await;
        }
        let time = time_for(invocation, rows.to_do as usize);
        let mut text = vec![say!(
            language,
            "import-progress",
            done = (total - rows.to_do),
            total = total,
            time = time
        )];
        let health = lodestone_health::load(db).await?;
        if let (Some(trouble), Some(_)) = (health.trouble.as_deref(), health.paused_until) {
            text.extend([
                text::lodestone::trouble(language, trouble),
                say!(language, "import-waits"),
            ]);
        }
        watch.show_with(sentences(text), [stop.clone()]).await;
        if !watch.pause().await {
            let again = button(&say!(language, "button-import-progress"), &Action::Import(now.id));
            return Ok(Reply::from(say!(language, "import-goes-on", left = rows.to_do))
                .buttons([again, stop]));
        }
    }
}
