//! A transaction that commits together with the jobs it makes necessary.
//!
//! Every change takes its locks in this order, and those of one kind sorted and in one statement.
//!
//! | | Lock | What it guards |
//! |---|---|---|
//! | 1 | Characters (advisory, minus the ID) | Their facts, proofs and shares. The trigger `proof_deleted` relies on it to see that a proof was the last. |
//! | 2 | Users (advisory, the ID), with all who hold those characters | Their grants, sign-ins, codes and rows in any server. The trigger `proof_ended` relies on it. |
//! | 3 | Servers (the row), with all that are shown those characters | Settings, rules and vouches. Updating the row takes it too. |
//! | 4 | A server's block list (advisory, the server's ID) | Its blocks. |
//! | 5 | Companies (the row) | The list, the alerts, and the rules that name it. The trigger `rule_deleted` takes it again. |
//! | 6 | The rows that those guard, an invitation before its logins, and the rows of `providers` and `lodestone` | |
//! | 7 | Backlog rows, and then jobs, in [`Tx::commit`] | |
//!
//! A statement on rows whose guard it lacks takes them with `SKIP LOCKED`, as a batch of re-checks does, or is the
//! only one of its transaction. A foreign key takes a share of its parent's row, which holds up only a deletion or 5.
//!
//! Outside any change are a job's lock (advisory `3, key`), which is never waited for; the migrations' (advisory
//! `1, 0`, and then sqlx's own); a row of `proposals`, which is locked alone; and every sealed row, which `rotate-key`
//! locks while the bot is stopped.

use std::{
    collections::{BTreeMap, BTreeSet},
    ops::{Deref, DerefMut},
};

use sqlx::{PgConnection, PgTransaction};

use super::queue::{self, Job};
use crate::{
    domain::{CompanyId, LodestoneId, ServerId, UserId},
    store::{
        Pool, Result,
        sync::backlog::{self, Urgency},
    },
};

pub struct Tx {
    transaction: PgTransaction<'static>,
    syncs: BTreeMap<(ServerId, UserId), Urgency>,
    erasing: bool,
    jobs: BTreeSet<Job>,
}

impl Tx {
    pub async fn begin(pool: &Pool) -> Result<Self> {
        let transaction = pool.begin().await?;
        Ok(Self { transaction, syncs: BTreeMap::new(), erasing: false, jobs: BTreeSet::new() })
    }

    /// Begins with this user's lock, which is not enough to change a proof or a character's facts.
    pub async fn for_user(pool: &Pool, user: UserId) -> Result<UserTx> {
        let mut tx = Self::begin(pool).await?;
        tx.lock(vec![user.0]).await?;
        Ok(UserTx(tx))
    }

    /// Begins with the locks of these characters, of all who hold them and this user, and of the
    /// servers where they are shown.
    pub async fn for_characters(
        pool: &Pool,
        ids: &[LodestoneId],
        user: impl Into<Option<UserId>>,
    ) -> Result<UserTx> {
        Self::for_characters_in(pool, ids, user.into(), &[]).await
    }

    /// The same, with the locks of these servers too.
    pub async fn for_characters_in(
        pool: &Pool,
        ids: &[LodestoneId],
        user: Option<UserId>,
        servers: &[ServerId],
    ) -> Result<UserTx> {
        let mut tx = Self::begin(pool).await?;
        let mut users = tx.lock_characters(ids).await?;
        users.extend(user);
        tx.lock(users.iter().map(|id| id.0).collect()).await?;
        sqlx::query!(
            "SELECT FROM servers WHERE id = ANY($2 || ARRAY(
                 SELECT s.server_id FROM proofs JOIN shares s USING (user_id, lodestone_id) WHERE lodestone_id = ANY($1)
             )) ORDER BY id FOR NO KEY UPDATE",
            &LodestoneId::column(ids),
            &servers.iter().map(|id| id.0).collect::<Vec<_>>(),
        )
        .execute(tx.db())
        .await?;
        Ok(UserTx(tx))
    }

    /// The same for every character that the user holds. It starts over if they gain one meanwhile.
    pub async fn for_holder(pool: &Pool, user: UserId, servers: &[ServerId]) -> Result<UserTx> {
        let held =
            || sqlx::query_scalar!("SELECT lodestone_id FROM proofs WHERE user_id = $1", user.0);
        loop {
            let ids: Vec<_> = held().fetch_all(pool).await?.into_iter().map(LodestoneId).collect();
            let mut tx = Self::for_characters_in(pool, &ids, Some(user), servers).await?;
            if held().fetch_all(tx.db()).await?.iter().all(|id| ids.contains(&LodestoneId(*id))) {
                return Ok(tx);
            }
        }
    }

    pub fn db(&mut self) -> &mut PgConnection {
        &mut self.transaction
    }

    /// Returns the users who hold any of them, or did within some server's history.
    async fn lock_characters(&mut self, ids: &[LodestoneId]) -> Result<BTreeSet<UserId>> {
        let in_order: BTreeSet<_> = ids.iter().collect();
        self.lock(in_order.iter().map(|id| -id.0).collect()).await?;
        let ids = LodestoneId::column(ids);
        let holders = sqlx::query_scalar!(
            r#"SELECT user_id AS "id!" FROM proofs WHERE lodestone_id = ANY($1)
               UNION ALL SELECT user_id FROM former_shares WHERE lodestone_id = ANY($1)"#,
            &ids
        );
        Ok(holders.fetch_all(self.db()).await?.into_iter().map(UserId).collect())
    }

    /// False if any of them has been deleted.
    pub async fn lock_companies(
        &mut self,
        ids: impl IntoIterator<Item = CompanyId>,
    ) -> Result<bool> {
        let distinct: BTreeSet<_> = ids.into_iter().collect();
        let ids: Vec<_> = distinct.iter().map(CompanyId::to_string).collect();
        let locked =
            sqlx::query!("SELECT FROM companies WHERE id = ANY($1) ORDER BY id FOR UPDATE", &ids);
        Ok(ids.is_empty() || locked.execute(self.db()).await?.rows_affected() == ids.len() as u64)
    }

    async fn lock(&mut self, keys: Vec<i64>) -> Result<()> {
        sqlx::query!("SELECT FROM unnest($1::bigint[]) key, pg_advisory_xact_lock(key)", &keys)
            .execute(self.db())
            .await?;
        Ok(())
    }

    /// Queues the sync of a fresh change that nobody is watching.
    pub fn sync(&mut self, server: ServerId, user: UserId) {
        self.sync_as(server, user, Urgency::Change);
    }

    pub fn sync_as(&mut self, server: ServerId, user: UserId, urgency: Urgency) {
        let queued = self.syncs.entry((server, user)).or_insert(urgency);
        *queued = urgency.min(*queued);
        self.run(Job::Sync { server });
    }

    /// The syncs of this change end with the member being forgotten.
    pub(in crate::store) fn erase_after_syncs(&mut self) {
        self.erasing = true;
    }

    pub fn run(&mut self, job: Job) {
        self.jobs.insert(job);
    }

    pub async fn commit(mut self) -> Result<()> {
        for ((server, user), urgency) in self.syncs {
            backlog::add(&mut *self.transaction, server, user, urgency, self.erasing).await?;
        }
        for job in self.jobs {
            queue::now(&mut *self.transaction, job).await?;
        }
        self.transaction.commit().await
    }
}

/// A change that holds the locks of the users it is about. Whatever changes a proof, a character's
/// facts or a share asks for one.
pub struct UserTx(Tx);

impl UserTx {
    pub async fn commit(self) -> Result<()> {
        self.0.commit().await
    }
}

impl Deref for UserTx {
    type Target = Tx;

    fn deref(&self) -> &Tx {
        &self.0
    }
}

impl DerefMut for UserTx {
    fn deref_mut(&mut self) -> &mut Tx {
        &mut self.0
    }
}
