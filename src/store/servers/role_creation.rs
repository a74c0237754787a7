//! What making roles stores: who is at it, and the roles that were made.

use std::{collections::BTreeMap, time::Duration};

use sqlx::types::Json;

use crate::{
    domain::{Role, RoleId, ServerId},
    store::{Db, Result, Tx, servers},
};

/// Longer than one creation can take, with its wait for the bucket. It is also how long a crash
/// keeps others waiting.
const LEASE_TIME: Duration = Duration::from_secs(30);

/// The right to create roles in one server.
pub struct Lease {
    server: ServerId,
    holder: i64,
}

impl Lease {
    /// `None` if somebody else has it.
    pub async fn take(db: impl Db<'_>, server: ServerId) -> Result<Option<Self>> {
        let holder: i64 = rand::random();
        let taken = sqlx::query!(
            "INSERT INTO role_creation_leases AS lease (server_id, holder, expires_at)
             VALUES ($1, $2, now() + make_interval(secs => $3))
             ON CONFLICT (server_id) DO UPDATE SET holder = $2, expires_at = excluded.expires_at
             WHERE lease.expires_at <= now()",
            server.0,
            holder,
            LEASE_TIME.as_secs_f64(),
        );
        Ok((taken.execute(db).await?.rows_affected() > 0).then_some(Self { server, holder }))
    }

    /// Starts its time afresh. False if it ran out and somebody else has had it since.
    pub async fn renew(&self, db: impl Db<'_>) -> Result<bool> {
        let renewed = sqlx::query!(
            "UPDATE role_creation_leases SET expires_at = now() + make_interval(secs => $3)
             WHERE server_id = $1 AND holder = $2",
            self.server.0,
            self.holder,
            LEASE_TIME.as_secs_f64(),
        );
        Ok(renewed.execute(db).await?.rows_affected() > 0)
    }

    pub async fn release(self, db: impl Db<'_>) -> Result<()> {
        sqlx::query!(
            "DELETE FROM role_creation_leases WHERE server_id = $1 AND holder = $2",
            self.server.0,
            self.holder,
        )
        .execute(db)
        .await?;
        Ok(())
    }
}

/// Adds new roles to the stored layout, so that rules can name them, and has it read again. A read
/// that is under way is discarded: it may lack them, and would drop their rules.
pub async fn add_to_layout(
    tx: &mut Tx,
    server: ServerId,
    roles: &BTreeMap<RoleId, Role>,
) -> Result<()> {
    sqlx::query!(
        "UPDATE servers SET layout = jsonb_set(layout, '{roles}', $2::jsonb || (layout -> 'roles')),
                            layout_read_tick = nextval('ticks')
         WHERE id = $1",
        server.0,
        Json(roles) as _,
    )
    .execute(tx.db())
    .await?;
    servers::note_layout_change(tx, server).await
}
