//! Makes a proposal's roles in Discord, which is the part that no transaction covers.

use std::collections::BTreeMap;

use super::review;
use crate::{
    commands::{
        error::{CommandError, not_now},
        invocation::Invocation,
    },
    discord,
    domain::{Role, RoleId, proposal::Proposal},
    store::{
        Tx,
        servers::role_creation::{self, Lease},
    },
    text::say,
};

#[derive(Default)]
pub struct Made {
    pub count: usize,
    /// The stand-ins of those that were not made.
    pub left: Vec<RoleId>,
    pub interruption: Option<Interruption>,
}

pub enum Interruption {
    Discord(discord::Error),
    /// The bot is stopping, or lost its lease.
    Bot,
}

/// Runs `work` while nobody else can make roles in this server.
pub async fn with_lease<T>(
    invocation: &Invocation,
    work: impl AsyncFnOnce(&Lease) -> Result<T, CommandError>,
) -> Result<T, CommandError> {
    let db = &invocation.services.db;
    let lease = Lease::take(db, invocation.server().await?.id).await?;
    let lease = lease.ok_or_else(|| not_now(say!(invocation.language, "create-busy")))?;
    let outcome = work(&lease).await;
    // If this fails, the lease runs out by itself.
    _ = lease.release(db).await;
    outcome
}

/// Makes them in their order as far as it gets, and gives the proposal their IDs. The `command` is the reason in
/// the audit log.
pub async fn make(
    invocation: &Invocation,
    lease: &Lease,
    proposal: &mut Proposal,
    command: &str,
) -> Result<Made, CommandError> {
    // Whoever had the lease before may have made them.
    let services = &invocation.services;
    let server = invocation.fresh_server().await?;
    let effect = review::allowed(invocation, &server.policy, proposal)?;
    let wanted = effect.roles_to_make();
    invocation.show(say!(invocation.language, "create-working", count = wanted.len()).into()).await;

    let mut made = BTreeMap::new();
    let mut interruption = None;
    for (stand_in, name) in &wanted {
        if services.shutdown.is_cancelled() || !lease.renew(&services.db).await.unwrap_or(false) {
            interruption = Some(Interruption::Bot);
            break;
        }
        match services.discord.create_role(server.id, name, command).await {
            Ok(role) => {
                proposal.note_role_made(*stand_in, role);
                made.insert(role, Role::newly_created(name));
            }
            Err(error) => {
                interruption = Some(Interruption::Discord(error));
                break;
            }
        }
    }
    let mut tx = Tx::begin(&services.db).await?;
    role_creation::add_to_layout(&mut tx, server.id, &made).await?;
    tx.commit().await?;
    let left = wanted.iter().skip(made.len()).map(|(stand_in, _)| *stand_in).collect();
    Ok(Made { count: made.len(), left, interruption })
}
