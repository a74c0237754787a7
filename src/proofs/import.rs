//! The job that works through an imported list, one vouch at a time.

use std::time::{Duration, Instant};

use super::vouch::{self, Made, Vouching};
use crate::{
    domain::{
        ServerId, UserId, failures::LodestoneTrouble, import_file, log_line::LogLine,
        lookup::Unfound, messages::VouchProblem, pages::Need, plan::Member,
    },
    services::Services,
    store::{
        self, Pool, Tx,
        db::queue::{Job, Next},
        lodestone::lodestone_health,
        outbox,
        proofs::imports::{self, Import, RowToDo},
        servers::{self, history, lookup},
    },
    worker_slot,
};

/// After this long the job ends, so that the roles of whoever started it are read again.
const TURN: Duration = Duration::from_secs(10);
const RETRY: Duration = Duration::from_secs(15);
/// For a page that fails by itself. An outage is waited out.
const ATTEMPTS: i32 = 3;

pub async fn run(services: &Services, server: ServerId) -> anyhow::Result<Next> {
    let db = &services.db;
    let began = Instant::now();
    let Some(import) = imports::latest(db, server).await?.filter(|import| import.is_running) else {
        return Ok(Next::Never);
    };
    worker_slot::give_back();
    let is_in_server = servers::load(&mut *db.acquire().await?, server)
        .await?
        .is_some_and(|stored| !stored.removed);
    let by = match import.started_by.filter(|_| is_in_server && services.lodestone.is_some()) {
        Some(user) => services.discord.member(server, UserId(user)).await?,
        None => None,
    };
    while let (Some(by), Some(row)) = (&by, imports::next_row(db, &import).await?) {
        if began.elapsed() > TURN || services.shutdown.is_cancelled() {
            return Ok(Next::soon());
        }
        match import_row(services, (server, by), &import, &row).await? {
            None => {}
            Some(VouchProblem::Stopped) => break,
            Some(_) => {
                return Ok(lodestone_health::load(db)
                    .await?
                    .paused_until
                    .map_or(Next::after(RETRY), Next::At));
            }
        }
    }
    end(db, server, &import).await?;
    Ok(Next::Never)
}

/// Returns the problem if the row is neither done nor given up.
async fn import_row(
    services: &Services,
    by: (ServerId, &Member),
    import: &Import,
    row: &RowToDo,
) -> anyhow::Result<Option<VouchProblem>> {
    let db = &services.db;
    let server = by.0;
    let earlier = lookup::of_member(db, server, row.user).await?;
    if earlier.iter().any(|shown| !shown.character.details.vouched) {
        return pass_over(db, import, row).await;
    }
    let problem = match vouch::make(services, by, row.user, &row.query, row.is_main, Need::Job)
        .await?
    {
        Vouching::Made(made) => {
            let Made { mut tx, notice, character, .. } = *made;
            if !imports::finish_row(tx.db(), import, row.line, true).await? {
                return Ok(Some(VouchProblem::Stopped));
            }
            // The log channel gets one line for the whole import.
            let line =
                LogLine::Vouched { by: by.1.id, member: row.user, character: (&character).into() };
            history::add(tx.db(), server, &line).await?;
            outbox::leave_note(&mut tx, row.user, &notice).await?;
            tx.commit().await?;
            return Ok(None);
        }
        Vouching::Needless => return pass_over(db, import, row).await,
        Vouching::Refused(VouchProblem::NotInServer) if import_file::looks_rounded(row.user) => {
            VouchProblem::RoundedId
        }
        Vouching::Refused(problem) => problem,
    };
    let is_final = match &problem {
        VouchProblem::Unfound(Unfound::Trouble(LodestoneTrouble::Request(_))) => {
            row.attempts + 1 >= ATTEMPTS
        }
        VouchProblem::Unfound(Unfound::Trouble(LodestoneTrouble::Unreadable)) => true,
        VouchProblem::Unfound(Unfound::Trouble(_) | Unfound::Busy) | VouchProblem::Stopped => {
            return Ok(Some(problem));
        }
        _ => true,
    };
    imports::fail_row(db, import, row.line, is_final.then_some(&problem)).await?;
    Ok((!is_final).then_some(problem))
}

async fn pass_over(
    db: &Pool,
    import: &Import,
    row: &RowToDo,
) -> anyhow::Result<Option<VouchProblem>> {
    Ok((!imports::finish_row(db, import, row.line, false).await?).then_some(VouchProblem::Stopped))
}

/// Ends an import where it is, and logs what it did.
pub async fn end(db: &Pool, server: ServerId, import: &Import) -> store::Result<()> {
    let mut tx = Tx::begin(db).await?;
    if imports::end(&mut tx, import).await? {
        let added =
            imports::load(tx.db(), server, import.id).await?.map_or(0, |now| now.added.into());
        let line = LogLine::ImportEnded {
            added,
            failed: imports::count_rows(tx.db(), import).await?.failed,
        };
        outbox::log(&mut tx, server, None, &line).await?;
        // The sync has kept its own line back until now.
        tx.run(Job::Sync { server });
    }
    tx.commit().await
}
