//! Stores the parts of a member's plan that need no request.

use super::member::MemberSync;
use crate::{
    domain::{Character, log_line::LogLine, messages::names},
    roles::showing,
    store::{
        self, Tx, outbox,
        servers::{blocks, shares},
        sync::{
            backlog::{self, Entry},
            backoffs, ledger, overwrites,
        },
    },
};

impl MemberSync<'_> {
    pub(super) async fn update_records(&self) -> store::Result<()> {
        let Self { plan, state, .. } = self;
        let Entry { server, user, .. } = *self.entry;
        let mut tx = Tx::for_user(&self.sync.services.db, user).await?;
        if !plan.adopt.is_empty() {
            ledger::adopt(tx.db(), server, user, &plan.adopt).await?;
        }
        self.sync.note_kept_roles(&mut tx, self.entry).await?;
        if !plan.forget.is_empty() && self.is_confirmed() {
            ledger::remove(tx.db(), server, user, &plan.forget).await?;
        }
        // A newer request may have come with news that is later than this plan.
        let is_current = backlog::is_current(tx.db(), self.entry).await?;
        if !plan.forget_reasons.is_empty() && is_current {
            ledger::forget_reasons(tx.db(), server, user, &plan.forget_reasons).await?;
        }
        if !plan.seen_held.is_empty() && is_current && self.is_confirmed() {
            ledger::note_held(tx.db(), server, user, &plan.seen_held).await?;
        }
        if !plan.seen_missing.is_empty() {
            ledger::note_missing(tx.db(), server, user, &plan.seen_missing).await?;
        }
        let in_error = plan.given_in_error();
        ledger::keep_new(tx.db(), server, user, in_error, ledger::TAKE_BACK_WITHIN).await?;
        if plan.forget_nickname {
            ledger::forget_nickname(tx.db(), server, user).await?;
        }
        if plan.forget_put_back {
            let roles = state.put_back.keys().copied().collect();
            overwrites::forget_put_back(tx.db(), server, user, &roles).await?;
        }
        if state.shows_any() && (self.read.is_some() || plan.returned) {
            shares::note_usernames(tx.db(), server, &[&self.member]).await?;
        }
        if plan.returned && is_current {
            self.note_return(&mut tx).await?;
        }
        if self.read.is_some() && is_current {
            outbox::note_presence(&mut tx, server, user, true).await?;
        }
        self.note_held_back(&mut tx).await?;
        tx.commit().await
    }

    /// Lets the server see the member's characters, and logs those that are new to it.
    async fn note_return(&self, tx: &mut Tx) -> store::Result<()> {
        let &Entry { server, user, .. } = self.entry;
        let state = &self.state;
        let all = state.characters.iter().chain(&state.blocked).map(|character| character.id);
        let first_seen = shares::set_present(tx.db(), server, user, all).await?;
        let new = |all: &[Character]| {
            names(all.iter().filter(|character| first_seen.contains(&character.id)))
        };
        if !first_seen.is_empty() {
            let earning = new(&state.characters);
            let blocked = new(&state.blocked);
            let line = LogLine::Shown {
                member: user,
                earning,
                blocked,
                member_blocked: state.member_blocked,
            };
            outbox::log_action(tx, server, user, &line).await?;
        }
        for character in state
            .characters
            .iter()
            .chain(&state.blocked)
            .filter(|character| first_seen.contains(&character.id))
        {
            showing::note_first_seen(tx, (server, user), character).await?;
        }
        for character in &state.blocked {
            blocks::note_holder(tx.db(), server, user, character).await?;
        }
        Ok(())
    }

    /// Reports each fight that the bot has just given way in.
    async fn note_held_back(&self, tx: &mut Tx) -> store::Result<()> {
        let Entry { server, user, .. } = *self.entry;
        let Some(held_back) = &self.plan.held_back else { return Ok(()) };
        backoffs::set_waiting(tx.db(), server, user, held_back).await?;
        for (write, backoff) in &self.state.backoffs {
            if held_back.contains(write) && !backoff.waiting {
                let line =
                    LogLine::WriteBackoff { member: user, write: *write, refused: backoff.refused };
                outbox::report_problem_of(tx, server, user, &line).await?;
            }
        }
        Ok(())
    }
}
