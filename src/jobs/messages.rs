//! Delivers the outbox. These jobs are apart from the sync, so that no message delays a role.

use std::{sync::Arc, time::Duration};

use serenity::all::{ButtonStyle, CreateButton};

use crate::{
    discord,
    discord::{CommandCall, Message},
    domain::{
        Language, ServerId, clock,
        log_line::{BlockButton, LogLine},
        messages::Progress,
        plan::{Policy, withholding::WithheldButton},
        schedule::back_off,
    },
    services::Services,
    store::{
        Tx,
        db::queue::{self, Job, Next},
        outbox, servers,
    },
    text::{self, Card, MAX_LABEL, MAX_MESSAGE, log, say},
};

/// That is about four hours of trying. The member still reads the notice in their next reply.
const DM_ATTEMPTS: i32 = 12;
/// Discord's codes for a reply that has been dismissed, or whose token is void.
const REPLY_GONE: [u32; 3] = [10008, 10015, 50027];
/// How often the log is tried while the bot is timed out, which a moderator may end early.
const DURING_TIMEOUT: Duration = Duration::from_secs(15);
const MAX_LOG_LINES: usize = 10;

/// Longer than a request may take.
const EDIT_LEASE: Duration = Duration::from_secs(12);

/// Starts the edits that are due. Each is a task of its own, so that a slow one holds up no other.
pub async fn edit_replies(services: &Arc<Services>, server: ServerId) -> anyhow::Result<Next> {
    for reply in outbox::claim_replies(&services.db, server, EDIT_LEASE).await? {
        let task = services.clone();
        services.tasks.spawn(async move {
            if let Err(error) = edit_reply(&task, server, &reply).await {
                tracing::warn!("an edit of a reply failed, and is made again: {error:#}");
            }
        });
    }
    Ok(outbox::next_edit(&services.db, server).await?.into())
}

async fn edit_reply(
    services: &Services,
    server: ServerId,
    reply: &outbox::Reply,
) -> anyhow::Result<()> {
    let discord = services.discord.without_waiting();
    let token = services.cipher.open(&reply.interaction_token)?;
    let language = reply.language;
    let card = text::progress::reply(
        language,
        &reply.content,
        &reply.verified(),
        &services.application.name,
    );
    let message = Message {
        cards: vec![card],
        buttons: remedies(language, &reply.content),
        ..Message::default()
    };
    let mut result = discord.edit_reply(&services.application, &token, &message).await;
    if matches!(result, Err(discord::Error::Refused(code)) if !REPLY_GONE.contains(&code)) {
        let plain = say!(language, "progress-plain").into();
        result = discord.edit_reply(&services.application, &token, &plain).await;
    }
    let retry_in = match result {
        Ok(()) => None,
        Err(error) if error.is_transient() => Some(error.pause()),
        Err(_) => return Ok(outbox::delete_reply(&services.db, reply).await?),
    };
    if outbox::end_edit(&services.db, reply, retry_in).await? {
        queue::now(&services.db, Job::Replies { server }).await?;
    }
    Ok(())
}

/// The buttons for what a member can do about the roles that wait.
fn remedies(language: Language, progress: &Progress) -> Vec<CreateButton> {
    let Progress::Finished(report) = progress else { return Vec::new() };
    let running =
        |command, label| CreateButton::new(CommandCall::new(command).button_id()).label(label);
    let mut buttons = Vec::new();
    buttons.extend(
        report
            .locked_out
            .is_some()
            .then(|| running("verify", say!(language, "button-add-character"))),
    );
    if report.doubts.iter().any(|doubt| doubt.is_privacy()) {
        buttons.extend([
            text::lodestone::privacy_button(language),
            running("refresh", say!(language, "button-check-again")),
        ]);
    }
    buttons
}

/// Sends one DM. One that fails goes behind the others, and one that is refused is given up.
pub async fn send_notices(services: &Services) -> anyhow::Result<Next> {
    let db = &services.db;
    let discord = services.discord.without_waiting();
    let Some(dm) = outbox::next_dm(db).await? else { return Ok(Next::Never) };
    if !dm.due {
        return Ok(Next::At(dm.not_before));
    }
    if discord.dm_wait().is_zero() {
        let Some(notice) = outbox::still_true(db, dm.user, dm.id, dm.content.0.clone()).await?
        else {
            return Ok(Next::soon());
        };
        let sign_in = notice.sign_in_button().map(|button| {
            CreateButton::new(serde_json::json!(button).to_string())
                .label(say!(dm.language, "button-sign-in-again"))
        });
        let message = Message {
            buttons: sign_in.into_iter().collect(),
            ..text::notices::in_dm(dm.language, &notice).into()
        };
        let result = discord.dm(dm.user, &message).await;
        match result.inspect_err(|error| tracing::debug!(%error, "a DM was not delivered")) {
            Err(discord::Error::RateLimited(wait)) => {
                outbox::postpone_dm(db, &dm, dm.attempts, wait).await?
            }
            Err(error) if error.is_transient() && dm.attempts < DM_ATTEMPTS => {
                let wait = back_off(Duration::from_secs(8), dm.attempts, Duration::from_secs(3600));
                outbox::postpone_dm(db, &dm, dm.attempts + 1, wait).await?;
            }
            Ok(()) | Err(_) => outbox::mark_dm_tried(db, &dm).await?,
        }
    }
    Ok(Next::after(discord.dm_wait()))
}

/// Posts one message, with as many lines as fit. A line that has buttons is the last of its message.
pub async fn post_log(services: &Services, id: ServerId) -> anyhow::Result<Next> {
    let entries = outbox::unposted(&services.db, id).await?;
    let server = servers::load(&mut *services.db.acquire().await?, id).await?;
    let Some(server) = server.filter(|_| !entries.is_empty()) else { return Ok(Next::Never) };
    let bot = &services.application.name;
    let language = server.policy.language();
    let mut cards: Vec<_> = entries
        .iter()
        .take(MAX_LOG_LINES)
        .map(|entry| {
            Card::from(log::with_usernames(
                log::line(language, &entry.content, bot),
                &entry.usernames,
            ))
        })
        .collect();
    let mut room = MAX_MESSAGE;
    let fitting = cards.iter().take_while(|card| {
        room.checked_sub(text::length(&card.as_text()) + 1).map(|left| room = left).is_some()
    });
    let with_buttons =
        entries.iter().position(|entry| !buttons(&server.policy, &entry.content).is_empty());
    let entries =
        &entries[..fitting.count().clamp(1, with_buttons.map_or(usize::MAX, |at| at + 1))];
    cards.truncate(entries.len());
    let buttons =
        entries.last().map(|entry| buttons(&server.policy, &entry.content)).unwrap_or_default();

    let mut problem = None;
    if let Some(channel) = server.policy.settings.log_channel.filter(|_| !server.removed) {
        match services
            .discord
            .without_waiting()
            .post(channel, &Message { cards, buttons, ..Message::default() })
            .await
        {
            Ok(_) => {}
            Err(error) if error.is_transient() => return Ok(Next::after(error.pause())),
            Err(discord::Error::Refused(discord::UNKNOWN_CHANNEL)) => {
                problem = Some(LogLine::LogChannelDeleted)
            }
            Err(_) if server.policy.layout.timeout_at(clock::now()).is_some() => {
                return Ok(Next::after(DURING_TIMEOUT));
            }
            Err(_) => problem = Some(LogLine::LogChannelClosed { channel }),
        }
    }
    let mut tx = Tx::begin(&services.db).await?;
    outbox::mark_posted(tx.db(), entries).await?;
    if let Some(line) = problem {
        outbox::report_problem(&mut tx, id, &line).await?;
    }
    tx.commit().await?;
    Ok(Next::soon())
}

fn buttons(policy: &Policy, line: &LogLine) -> Vec<CreateButton> {
    let language = policy.language();
    let release = |member, role| {
        (
            WithheldButton::Release(member, role).id(),
            text::roles::release_label(
                language,
                policy,
                role,
                matches!(line, LogLine::Jailed { .. }),
            ),
        )
    };
    let labelled = match *line {
        LogLine::CompanyAlert(ref alert) => {
            let fixes = text::lodestone::fixes(language, alert).into_iter();
            fixes.map(|(fix, label)| (fix.button_id(), label)).collect()
        }
        LogLine::SparedByBan { ref character, .. } => {
            let id = serde_json::json!(BlockButton { block_anyway: character.id }).to_string();
            vec![(id, say!(language, "button-block-anyway", name = character.name.as_str()))]
        }
        LogLine::TakenByHand { member, role, .. } => vec![release(member, role)],
        LogLine::Jailed { member, role, jail } => {
            let label = say!(language, "button-make-exempt");
            vec![release(member, role), (WithheldButton::MakeExempt(jail).id(), label)]
        }
        _ => Vec::new(),
    };
    let button = |(id, label): (String, String)| {
        CreateButton::new(id).label(text::clip(&label, MAX_LABEL)).style(ButtonStyle::Secondary)
    };
    labelled.into_iter().map(button).collect()
}
