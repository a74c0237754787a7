//! Reads one page of a server's audit log, and takes in what it says of members' roles and of bans.

use std::time::Duration;

use super::ServerSync;
use crate::{
    discord,
    domain::bucket::Bucket,
    roles::{Result, bans, withholding},
    store::{
        Tx,
        sync::{
            audit_log::{self, Unread},
            withheld,
        },
    },
};

/// How long the log is left alone after it has failed. Repairs wait for it, and other work goes on.
const AFTER_FAILURE: Duration = Duration::from_secs(10);

impl ServerSync<'_> {
    pub(super) async fn read_audit_log(&self, unread: Unread) -> Result<()> {
        let Self { services, discord, server, .. } = *self;
        let db = &services.db;
        let is_in_use = audit_log::can_matter(db, server.id).await?;
        if !is_in_use || !server.policy.layout.bot_sees_audit_log() {
            return Ok(audit_log::skip(db, server.id).await?);
        }
        let page = match discord.audit_log(server.id, services.application.bot, unread.after).await
        {
            Ok(page) => page,
            // The entries stay unread, for when the permission is back.
            Err(discord::Error::Refused(_)) => {
                return Ok(audit_log::note_read(db, server.id, unread.after, Some(unread)).await?);
            }
            Err(error @ discord::Error::Unavailable(_)) => {
                tracing::warn!(%error, "the audit log will be read again");
                discord.pause(Bucket::AuditLog, server.id, AFTER_FAILURE);
                return Ok(());
            }
            Err(error) => return Err(error.into()),
        };
        let edited: Vec<_> = page.role_edits.iter().map(|(member, _)| *member).collect();
        for member in withheld::watched(db, server.id, &edited).await? {
            let theirs = page.role_edits.iter().filter(|(id, _)| *id == member);
            let edits: Vec<_> = theirs.map(|(_, edit)| edit.clone()).collect();
            let mut tx = Tx::for_user(db, member).await?;
            withholding::review_edits(&mut tx, &server.policy, (server.id, member), &edits).await?;
            tx.commit().await?;
        }
        for ban in &page.bans {
            bans::take_in(db, server, ban).await?;
        }
        let answered = page.is_last.then_some(unread);
        Ok(audit_log::note_read(db, server.id, page.last_entry, answered).await?)
    }
}
