//! Records a write that Discord refused, so that the next plan leaves it out.

use super::member::MemberSync;
use crate::{
    domain::{
        Obstacle, RoleId,
        messages::LogLine,
        nickname::NicknameRecord,
        plan::{Step, Write},
    },
    roles::server_updates,
    store::{self, Change, backlog::Entry, ledger, outbox, servers, setbacks},
};

/// Once Discord has refused a role for this many members in a row, the role is at fault.
const SEVERAL: i64 = 3;

impl MemberSync<'_> {
    pub(super) async fn nickname_refused(&self, step: &Step, code: u32) -> store::Result<()> {
        let Entry { server, user, .. } = *self.entry;
        let mut change = Change::for_user(&self.sync.services.db, user).await?;
        let record = NicknameRecord { refused: true, ..self.nickname_record(step) };
        ledger::store_nickname(change.db(), server, user, &record).await?;
        let line = LogLine::NicknameRefused { member: user, code };
        outbox::report_problem_of(&mut change, server, user, &line).await?;
        change.commit().await
    }

    /// Blames the layout if that explains it, then the member, and last the role.
    pub(super) async fn role_refused(&self, role: RoleId, write: Write) -> anyhow::Result<()> {
        let (services, &Entry { server: id, user, erase, .. }) = (self.sync.services, self.entry);
        // Usually a change whose event is still on its way.
        server_updates::read_layout(services, self.sync.discord, id).await?;
        let mut change = Change::for_user(&services.db, user).await?;
        let Some(server) = servers::lock(&mut change, id).await? else { return Ok(()) };
        if server.policy.layout.obstacle_to_taking(role).is_some() {
            return Ok(());
        }
        let members = setbacks::note_refusal(change.db(), id, user, write).await?;
        if members >= SEVERAL && !server.policy.refused.contains(&role) {
            servers::refuse_role(change.db(), id, role).await?;
            let line = LogLine::Obstacle { role, obstacle: Obstacle::Refused };
            outbox::report_problem(&mut change, id, &line).await?;
        } else if members < SEVERAL && !erase {
            let line = LogLine::Setback { member: user, write, refused: true };
            outbox::report_problem_of(&mut change, id, user, &line).await?;
        }
        Ok(change.commit().await?)
    }
}
