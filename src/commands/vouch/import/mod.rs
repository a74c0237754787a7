//! `/vouch import`: previews a list, starts it, and shows how it goes.

mod draft;
mod failures;
mod preview;

use std::time::Duration;

use serenity::all::{Attachment, Permissions};

pub use self::draft::choose_column;
use self::failures::with_failures;
use crate::{
    commands::{
        action::Action,
        error::{Outcome, refusal},
        invocation::{Context, Invocation, answer},
        reply::{Reply, button},
        watch::Watch,
    },
    domain::{authority::Act, log_line::LogLine},
    proofs,
    store::{
        lodestone::lodestone_health,
        outbox,
        proofs::imports::{self, Import},
    },
    text::{self, Card, Tone, about, say, sentences},
};

#[poise::command(slash_command)]
pub async fn import(context: Context<'_>, file: Attachment) -> anyhow::Result<()> {
    answer(context, async |invocation| {
        invocation.require_lodestone()?;
        let latest =
            imports::latest(&invocation.services.db, invocation.server().await?.id).await?;
        match latest.filter(|import| import.is_running) {
            Some(running) => watch(invocation, running).await,
            None => draft::of_file(invocation, &file).await,
        }
    })
    .await
}

/// A row takes a request or two, in turn with the routine reads. Discord writes about a role a second.
fn time_for(invocation: &Invocation, rows: usize) -> String {
    let rate = invocation
        .services
        .lodestone
        .as_ref()
        .map_or(1.0, |lodestone| lodestone.settings.requests_per_second);
    about(invocation.language, Duration::from_secs_f64(rows as f64 * (1.5 / rate).max(0.6)))
}

pub async fn start_or_watch(invocation: &Invocation, id: i64) -> Outcome {
    invocation.fresh_server().await?;
    let (mut tx, server) = invocation.lock_server().await?;
    invocation.authorise(&server.policy, &Act::Use(Permissions::MANAGE_ROLES))?;
    let running = imports::latest(tx.db(), server.id).await?.filter(|import| import.is_running);
    let import = running.or(imports::load(tx.db(), server.id, id).await?);
    let import = import.ok_or_else(|| refusal(say!(invocation.language, "import-expired")))?;
    if import.is_draft {
        invocation.require_lodestone()?;
        imports::start(&mut tx, server.id, &import, invocation.user).await?;
        let line = LogLine::ImportStarted {
            by: invocation.user,
            rows: imports::count_rows(tx.db(), &import).await?.to_do,
        };
        outbox::log_action(&mut tx, server.id, invocation.user, &line).await?;
    }
    tx.commit().await?;
    watch(invocation, import).await
}

pub async fn stop(invocation: &Invocation, id: i64) -> Outcome {
    let db = &invocation.services.db;
    let server = invocation.server_id()?;
    let import = imports::load(db, server, id)
        .await?
        .ok_or_else(|| refusal(say!(invocation.language, "import-expired")))?;
    proofs::import::end(db, server, &import).await?;
    watch(invocation, import).await
}

async fn watch(invocation: &Invocation, import: Import) -> Outcome {
    let db = &invocation.services.db;
    let language = invocation.language;
    let server = invocation.server_id()?;
    let stop = button(&say!(language, "button-stop-import"), &Action::StopImport(import.id));
    let mut watch = Watch::new(invocation);
    loop {
        let now = imports::load(db, server, import.id)
            .await?
            .ok_or_else(|| refusal(say!(language, "import-expired")))?;
        let rows = imports::count_rows(db, &now).await?;
        let total = i64::from(now.total);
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
            return with_failures(
                invocation,
                (if rows.failed > 0 { Tone::Warning } else { Tone::Done })
                    .card(Card::headed(text))
                    .into(),
                now.id,
                &now.sheet,
            )
            .await;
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
        let text = sentences(text);
        watch.show_if_new(text.clone(), Reply::from(text).buttons([stop.clone()])).await;
        if !watch.pause().await {
            let again = button(&say!(language, "button-import-progress"), &Action::Import(now.id));
            return Ok(Reply::from(say!(language, "import-goes-on", left = rows.to_do))
                .buttons([again, stop]));
        }
    }
}
