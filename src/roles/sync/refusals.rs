//! Records a write that Discord refused, so that the next plan leaves it out.

use std::time::Duration;

use super::member::MemberSync;
use crate::{
    discord::MISSING_PERMISSIONS,
    domain::{
        Obstacle, RoleId, clock,
        log_line::LogLine,
        nickname::NicknameRecord,
        plan::{Step, Write},
    },
    roles::{Result, server_updates},
    store::{
        self, Tx, outbox, servers,
        sync::{backlog::Entry, backoffs, ledger},
    },
};

/// Once Discord has refused a role for this many members in a row, the role is at fault.
const SEVERAL: i64 = 3;
/// A time-out that ended this recently may still explain a refusal: it took requests to learn of it.
const JUST_ENDED: Duration = Duration::from_secs(30);
const SHORTEST_PAUSE: Duration = Duration::from_secs(3);

impl MemberSync<'_> {
    pub(super) async fn refused(&self, step: &Step, code: u32) -> Result<()> {
        let services = self.sync.services;
        let id = self.entry.server;
        if step.role().is_some() || code == MISSING_PERMISSIONS {
            // Usually a change whose event is still on its way.
            server_updates::read_layout(services, self.sync.discord, id).await?;
            if self.sits_out_a_timeout().await? {
                return Ok(());
            }
        }
        Ok(match step.role() {
            Some((role, _)) => self.role_refused(role, step.write()).await,
            None => self.nickname_refused(step, code).await,
        }?)
    }

    /// Pauses the sync if the bot is timed out, and returns whether that explains a refusal. Discord
    /// may let such a bot go on, so nothing pauses before one.
    async fn sits_out_a_timeout(&self) -> store::Result<bool> {
        let db = &self.sync.services.db;
        let id = self.entry.server;
        let now = clock::now();
        let server = servers::load(&mut *db.acquire().await?, id).await?;
        let Some(end) = server.and_then(|server| server.policy.layout.timeout_at(now - JUST_ENDED))
        else {
            // It may have been lifted since the refusal.
            return Ok(self.sync.server.policy.layout.timeout_at(now).is_some());
        };
        tracing::warn!(%end, "the bot is timed out in this server, and goes on when that ends");
        servers::pause(db, id, (end - now).to_std().unwrap_or(SHORTEST_PAUSE)).await?;
        Ok(true)
    }

    async fn nickname_refused(&self, step: &Step, code: u32) -> store::Result<()> {
        let Entry { server, user, .. } = *self.entry;
        let mut tx = Tx::for_user(&self.sync.services.db, user).await?;
        let record = NicknameRecord { refused: true, ..self.nickname_record(step) };
        ledger::store_nickname(tx.db(), server, user, &record).await?;
        let line = LogLine::NicknameRefused { member: user, code };
        outbox::report_problem_of(&mut tx, server, user, &line).await?;
        tx.commit().await
    }

    /// Blames the layout if that explains it, then the member, and last the role.
    async fn role_refused(&self, role: RoleId, write: Write) -> store::Result<()> {
        let services = self.sync.services;
        let &Entry { server: id, user, erase, .. } = self.entry;
        let mut tx = Tx::for_user(&services.db, user).await?;
        let Some(server) = servers::lock(&mut tx, id).await? else { return Ok(()) };
        if server.policy.layout.obstacle_to_taking(role).is_some() {
            return Ok(());
        }
        let members = backoffs::note_refusal(tx.db(), id, user, write).await?;
        if members >= SEVERAL && !server.policy.refused.contains(&role) {
            servers::refuse_role(tx.db(), id, role).await?;
            let line = LogLine::Obstacle { role, obstacle: Obstacle::Refused };
            outbox::report_problem(&mut tx, id, &line).await?;
        } else if members < SEVERAL && !erase {
            let line = LogLine::WriteBackoff { member: user, write, refused: true };
            outbox::report_problem_of(&mut tx, id, user, &line).await?;
        }
        tx.commit().await
    }
}
