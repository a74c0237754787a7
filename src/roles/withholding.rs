//! Takes in what others do to a member's roles: from the audit log, or where the bot cannot read that,
//! by comparing the member with how they were last seen.

use chrono::{DateTime, Utc};

use crate::{
    domain::{
        ServerId, UserId, clock,
        log_line::LogLine,
        plan::{
            Member, MemberState, Policy,
            withholding::{Actor, Finding, RoleEdit},
        },
    },
    store::{
        self, Pool, Tx, UserTx, outbox, servers,
        sync::{backlog::Urgency, ledger, seen_roles, withheld},
    },
};

/// Takes in edits of one member's roles, oldest first, and queues their sync if that matters.
pub async fn review_edits(
    tx: &mut UserTx,
    policy: &Policy,
    (server, member): (ServerId, UserId),
    edits: &[RoleEdit],
) -> store::Result<()> {
    let mut state = ledger::member_state(tx.db(), server, member).await?;
    let mut recent = withheld::recent_changes(tx.db(), server, member).await?;
    let before = state.withheld.clone();
    for edit in edits {
        for finding in policy.review_edit(&mut state, &mut recent, edit) {
            act_on(tx, policy, (server, member), finding).await?;
        }
        // Without the members intent, nothing else says that a role has gone.
        if edit.by != Actor::ThisBot
            && edit.removed.iter().any(|role| policy.would_repair(*role, &state))
        {
            tx.sync_as(server, member, Urgency::Repair);
        }
    }
    withheld::store_recent_changes(tx, (server, member), &recent).await?;
    withheld::store(tx, (server, member), &before, &state.withheld).await?;
    if before.keys().any(|role| !state.withheld.contains_key(role)) {
        give_back(tx, server, member).await?;
    }
    Ok(())
}

/// Has the roles given that nothing withholds any more, with no wait.
pub async fn give_back(tx: &mut UserTx, server: ServerId, member: UserId) -> store::Result<()> {
    tx.sync(server, member);
    ledger::repair_at_once(tx.db(), server, member, None).await
}

async fn act_on(
    tx: &mut UserTx,
    policy: &Policy,
    (server, member): (ServerId, UserId),
    finding: Finding,
) -> store::Result<()> {
    match finding {
        Finding::TakenByHand { role, by } => {
            ledger::end_newness(tx.db(), server, member, Some(role)).await?;
            let line = LogLine::TakenByHand { by, member, role };
            outbox::log_action(tx, server, member, &line).await
        }
        Finding::Jailed { role, jail } => {
            tx.sync_as(server, member, Urgency::Repair);
            // The exempt role also takes back what was given just before it, and needs no word.
            if policy.settings.exempt_role == Some(jail) {
                return Ok(());
            }
            ledger::end_newness(tx.db(), server, member, None).await?;
            outbox::log_action(tx, server, member, &LogLine::Jailed { member, role, jail }).await
        }
        Finding::StaleList(role) => {
            ledger::repair_at_once(tx.db(), server, member, Some(role)).await
        }
        Finding::GivenInError(role) => {
            tx.sync_as(server, member, Urgency::Undo);
            let roles = [role].into_iter();
            ledger::keep_new(tx.db(), server, member, roles, ledger::TAKE_BACK_WITHIN).await
        }
    }
}

/// Whether the bot has to remember the member's roles, to tell what changes.
pub fn needs_seen_roles(policy: &Policy, state: &MemberState) -> bool {
    !policy.layout.bot_sees_audit_log() && (state.shows_any() || !state.withheld.is_empty())
}

/// Takes in the event of a member whose roles are remembered.
pub async fn note_event(db: &Pool, server: ServerId, member: &Member) -> store::Result<()> {
    if seen_roles::load(db, server, member.id).await?.is_none_or(|seen| seen.roles == member.roles)
    {
        return Ok(());
    }
    let mut tx = Tx::for_user(db, member.id).await?;
    let policy = servers::load(tx.db(), server).await?.map(|server| server.policy);
    if let Some(policy) = policy.filter(|policy| !policy.layout.bot_sees_audit_log()) {
        compare(&mut tx, &policy, server, member, None).await?;
    }
    tx.commit().await
}

/// Remembers the member's roles, and takes any difference as an edit by somebody unknown. Roles that went
/// with leaving the server are none.
pub async fn compare(
    tx: &mut UserTx,
    policy: &Policy,
    server: ServerId,
    member: &Member,
    joined_at: Option<DateTime<Utc>>,
) -> store::Result<()> {
    let seen = seen_roles::load(tx.db(), server, member.id).await?;
    seen_roles::store(tx.db(), server, member).await?;
    let Some(seen) = seen.filter(|seen| seen.roles != member.roles && joined_at < Some(seen.at))
    else {
        return Ok(());
    };
    let edit = RoleEdit {
        at: clock::now(),
        by: Actor::Unknown,
        added: member.roles.difference(&seen.roles).copied().collect(),
        removed: seen.roles.difference(&member.roles).copied().collect(),
    };
    review_edits(tx, policy, (server, member.id), &[edit]).await
}
