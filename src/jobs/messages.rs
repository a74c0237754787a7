//! Delivers the outbox. These jobs are apart from the sync, so that no message delays a role.

use std::time::Duration;

use futures_util::future::try_join_all;

use super::Next;
use crate::{
    discord,
    domain::ServerId,
    services::Services,
    store::{Change, outbox, servers},
    wording::{self, MAX_MESSAGE, log},
};

/// Opening DMs quickly can get a bot blocked.
const DM_SPACING: Duration = Duration::from_secs(1);

/// `Some` when the message should be sent again later. One that is refused is given up.
fn retry(result: &Result<(), discord::Error>) -> Option<Next> {
    let error = result.as_ref().err()?;
    tracing::debug!(%error, "a message was not delivered");
    error.is_passing().then(|| Next::after(error.pause()))
}

pub async fn edit_replies(services: &Services, server: ServerId) -> anyhow::Result<Next> {
    let replies = outbox::ready_replies(&services.db, server).await?;
    if replies.is_empty() {
        return Ok(Next::Never);
    }
    let edits = replies.iter().map(|reply| edit_reply(services, reply));
    Ok(try_join_all(edits).await?.into_iter().flatten().next().unwrap_or_else(Next::soon))
}

async fn edit_reply(services: &Services, reply: &outbox::Reply) -> anyhow::Result<Option<Next>> {
    let token = services.cipher.open(&reply.interaction_token)?;
    let again =
        retry(&services.discord.edit_reply(&services.application, &token, &reply.content).await);
    if again.is_none() {
        outbox::delete_reply(&services.db, reply).await?;
    }
    Ok(again)
}

pub async fn send_notices(services: &Services) -> anyhow::Result<Next> {
    let Some(notice) = outbox::next_dm(&services.db).await? else { return Ok(Next::Never) };
    let text = wording::clip(&notice.content, MAX_MESSAGE);
    if let Some(next) = retry(&services.discord.dm(notice.user, &text).await) {
        return Ok(next);
    }
    outbox::mark_dm_tried(&services.db, &notice).await?;
    Ok(Next::after(DM_SPACING))
}

/// One message, with as many lines as fit.
pub async fn post_log(services: &Services, id: ServerId) -> anyhow::Result<Next> {
    let entries = outbox::unposted(&services.db, id).await?;
    let server = servers::load(&mut *services.db.acquire().await?, id).await?;
    let Some(server) = server.filter(|_| !entries.is_empty()) else { return Ok(Next::Never) };
    let mut room = MAX_MESSAGE;
    let fitting = entries.iter().take_while(|entry| {
        room.checked_sub(wording::length(&entry.content) + 1).map(|left| room = left).is_some()
    });
    let entries = &entries[..fitting.count().max(1)];

    let mut closed = None;
    let mut next = Next::soon();
    if let Some(channel) = server.policy.settings.log_channel.filter(|_| !server.removed) {
        let lines: Vec<_> = entries.iter().map(|entry| entry.content.as_str()).collect();
        let text = wording::clip(&lines.join("\n"), MAX_MESSAGE);
        match services.discord.post(channel, &text).await {
            Ok(bucket_empty_for) => next = Next::after(bucket_empty_for.unwrap_or_default()),
            Err(error) if error.is_passing() => return Ok(Next::after(error.pause())),
            Err(_) => closed = Some(channel),
        }
    }
    let mut change = Change::begin(&services.db).await?;
    outbox::mark_posted(change.db(), entries).await?;
    if let Some(channel) = closed {
        outbox::report_problem(&mut change, id, &log::log_channel_closed(channel)).await?;
    }
    change.commit().await?;
    Ok(next)
}
