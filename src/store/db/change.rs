//! A transaction that commits together with the jobs it makes necessary.
//!
//! Locks are taken in one order everywhere, which rules out deadlock: characters, users, backlog
//! rows, jobs, each sorted.

use std::{
    collections::{BTreeMap, BTreeSet},
    ops::{Deref, DerefMut},
};

use sqlx::{PgConnection, PgTransaction};

use super::queue::{self, Job};
use crate::{
    domain::{LodestoneId, ServerId, UserId},
    store::{
        Pool, Result,
        sync::backlog::{self, Urgency},
    },
};

pub struct Change {
    transaction: PgTransaction<'static>,
    syncs: BTreeMap<(ServerId, UserId), Urgency>,
    erasing: bool,
    jobs: BTreeSet<Job>,
}

impl Change {
    pub async fn begin(pool: &Pool) -> Result<Self> {
        let transaction = pool.begin().await?;
        Ok(Self { transaction, syncs: BTreeMap::new(), erasing: false, jobs: BTreeSet::new() })
    }

    /// Begins with this user's lock.
    pub async fn for_user(pool: &Pool, user: UserId) -> Result<UserChange> {
        Self::begin(pool).await?.lock_users([user].into()).await
    }

    /// Begins with the locks of these characters, of all who hold them, and of this user.
    pub async fn for_characters(
        pool: &Pool,
        ids: &[LodestoneId],
        user: impl Into<Option<UserId>>,
    ) -> Result<UserChange> {
        let mut change = Self::begin(pool).await?;
        let mut users = change.lock_characters(ids).await?;
        users.extend(user.into());
        change.lock_users(users).await
    }

    pub fn db(&mut self) -> &mut PgConnection {
        &mut self.transaction
    }

    /// Returns the users who hold any of them.
    pub async fn lock_characters(&mut self, ids: &[LodestoneId]) -> Result<BTreeSet<UserId>> {
        // Negative, so as not to meet a user's lock.
        self.lock(BTreeSet::from_iter(ids).iter().map(|id| -id.0).collect()).await?;
        let ids = LodestoneId::column(ids);
        let holders =
            sqlx::query_scalar!("SELECT user_id FROM proofs WHERE lodestone_id = ANY($1)", &ids);
        Ok(holders.fetch_all(self.db()).await?.into_iter().map(UserId).collect())
    }

    /// Keeps every other change to these users' proofs, facts and shares waiting.
    pub async fn lock_users(mut self, ids: BTreeSet<UserId>) -> Result<UserChange> {
        self.lock(ids.iter().map(|id| id.0).collect()).await?;
        Ok(UserChange(self))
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
pub struct UserChange(Change);

impl UserChange {
    pub async fn commit(self) -> Result<()> {
        self.0.commit().await
    }
}

impl Deref for UserChange {
    type Target = Change;

    fn deref(&self) -> &Change {
        &self.0
    }
}

impl DerefMut for UserChange {
    fn deref_mut(&mut self) -> &mut Change {
        &mut self.0
    }
}
