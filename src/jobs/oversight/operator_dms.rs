//! Tells the operator of each problem once when it has lasted and once when it ends, and of each new server.

use std::time::Duration;

use chrono::TimeDelta;
use serenity::all::{ButtonStyle, CreateButton};

use crate::{
    discord::Message,
    domain::{
        admission::{AdmissionButton, Standing},
        clock,
        problem::Problem,
    },
    services::Services,
    store::{
        self,
        installation::{
            self,
            admissions::{self, Admission},
            problems::{self, Stored},
        },
    },
    text::{self, Tone, clip, escape},
};

pub const LASTING: Duration = Duration::from_mins(1);
/// What the operator could not be told waits this long, in case they have opened their DMs by then.
const AFTER_REFUSAL: TimeDelta = TimeDelta::minutes(10);

enum News<'a> {
    Problem(Stored),
    Server(&'a Admission),
}

async fn next<'a>(
    services: &Services,
    servers: &'a [Admission],
) -> store::Result<Option<News<'a>>> {
    let is_due =
        |stored: &Stored| stored.ended || !stored.told && stored.since + LASTING <= clock::now();
    let problem = problems::all(&services.queue_db).await?.into_iter().find(is_due);
    Ok(problem.map(News::Problem).or(servers.iter().find(|server| !server.told).map(News::Server)))
}

/// Sends one DM at most.
pub async fn send_due(services: &Services, servers: &[Admission]) -> store::Result<()> {
    let db = &services.queue_db;
    if services.operator_id.is_none() || next(services, servers).await?.is_none() {
        return Ok(());
    }
    let refused_at = installation::load(db).await?.operator_dm_refused_at;
    if refused_at.is_some_and(|at| (clock::now() - at).abs() < AFTER_REFUSAL) {
        return Ok(());
    }
    // Another process may be at the same news, so it is read again under the lock.
    let Some(_lock) = services.job_locks.try_lock(store::db::queue::Job::Notices).await? else {
        return Ok(());
    };
    let servers = admissions::unsettled(db).await?;
    let Some(news) = next(services, &servers).await? else { return Ok(()) };
    // Recorded before it is sent and committed after, or a database that takes no writes would have it repeated for ever.
    let mut transaction = services.db.begin().await?;
    installation::note_operator_dm(&mut *transaction, false).await?;
    let message = match news {
        News::Problem(stored) => {
            problems::note_told(&mut *transaction, &stored).await?;
            match stored.ended {
                true => of_end(stored.problem),
                false => of_problem(stored.problem, &stored.details),
            }
        }
        News::Server(admission) => {
            admissions::note_told(&mut *transaction, admission.server).await?;
            of_server(admission)
        }
    };
    match send(services, &message).await {
        Delivery::Sent => transaction.commit().await,
        Delivery::NotYet => transaction.rollback().await,
        Delivery::Refused => {
            transaction.rollback().await?;
            installation::note_operator_dm(db, true).await
        }
    }
}

#[derive(PartialEq, Eq)]
pub enum Delivery {
    Sent,
    NotYet,
    Refused,
}

pub async fn send(services: &Services, message: &Message) -> Delivery {
    let Some(operator) = services.operator_id else { return Delivery::Refused };
    if !services.discord.dm_wait().is_zero() {
        return Delivery::NotYet;
    }
    match services.discord.dm(operator, message).await {
        Ok(()) => Delivery::Sent,
        Err(error) if error.is_transient() => Delivery::NotYet,
        Err(error) => {
            tracing::warn!(%operator, "cannot DM the operator, who must share a server with the bot and allow DMs: {error}");
            Delivery::Refused
        }
    }
}

pub fn of_problem(problem: Problem, details: &str) -> Message {
    let mut lines = vec![problem.what()];
    lines.extend((!details.is_empty()).then(|| escape(&clip(details, 700))));
    lines.push(problem.fix().into());
    Tone::Warning.card(lines.join("\n")).into()
}

pub fn of_end(problem: Problem) -> Message {
    Tone::Done.card(format!("This has ended: {}", problem.what())).into()
}

fn of_server(admission: &Admission) -> Message {
    let Admission { server, standing, name, owner, .. } = admission;
    let name = escape(name.as_deref().unwrap_or_default());
    let owner =
        owner.map(|owner| format!(", whose owner is {}", text::user(owner))).unwrap_or_default();
    let next = match standing {
        Standing::Waiting => {
            "It gets no service until you allow it, and the bot leaves it after a week."
        }
        Standing::Allowed | Standing::Refused => {
            "It may use the bot, unless you have the bot leave."
        }
    };
    Message {
        cards: vec![format!("The bot has joined **{name}** ({server}){owner}. {next}").into()],
        buttons: vec![
            CreateButton::new(AdmissionButton::AllowServer(*server).id()).label("Allow"),
            CreateButton::new(AdmissionButton::LeaveServer(*server).id())
                .label("Leave")
                .style(ButtonStyle::Danger),
        ],
        ..Message::default()
    }
}
