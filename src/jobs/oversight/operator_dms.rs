//! Tells the operator of each problem once when it has lasted and once when it ends, and of each new server.

use chrono::TimeDelta;
use serenity::all::{ButtonStyle, CreateButton};

use crate::{
    discord::Message,
    domain::{
        admission::{AdmissionButton, Standing},
        clock,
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

const LASTING: TimeDelta = TimeDelta::minutes(1);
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
        |stored: &Stored| stored.ended || !stored.told && clock::now() - stored.since >= LASTING;
    let problem = problems::all(&services.queue_db).await?.into_iter().find(is_due);
    Ok(problem.map(News::Problem).or(servers.iter().find(|server| !server.told).map(News::Server)))
}

/// Sends one DM at most.
pub async fn send_due(services: &Services, servers: &[Admission]) -> anyhow::Result<()> {
    let db = &services.queue_db;
    let Some(operator) = services.operator_id else { return Ok(()) };
    if next(services, servers).await?.is_none() || !services.discord.dm_wait().is_zero() {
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
    let message = match &news {
        News::Problem(stored) => about_problem(stored),
        News::Server(admission) => about_server(admission),
    };
    match services.discord.dm(operator, &message).await {
        Err(error) if error.is_transient() => return Ok(()),
        Err(error) => {
            tracing::warn!(%operator, "cannot DM the operator, who must share a server with the bot and allow DMs: {error}");
            return Ok(installation::note_operator_dm(db, true).await?);
        }
        Ok(()) => installation::note_operator_dm(db, false).await?,
    }
    match news {
        News::Problem(stored) => problems::note_told(db, &stored).await?,
        News::Server(admission) => admissions::note_told(db, admission.server).await?,
    }
    Ok(())
}

fn about_problem(Stored { problem, details, ended, .. }: &Stored) -> Message {
    match ended {
        true => Tone::Done.card(format!("This has ended: {}", problem.what())).into(),
        false => {
            let details = (!details.is_empty()).then(|| escape(&clip(details, 700)));
            let lines: Vec<_> =
                [problem.what()].into_iter().chain(details).chain([problem.fix().into()]).collect();
            Tone::Warning.card(lines.join("\n")).into()
        }
    }
}

fn about_server(admission: &Admission) -> Message {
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
