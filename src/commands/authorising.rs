//! Puts what a command or button is about to do to `authority::check`.

use super::{
    error::{CommandError, refusal},
    invocation::Invocation,
};
use crate::{
    domain::{
        authority::{self, Act, Denial},
        plan::Policy,
    },
    store::{
        Tx,
        servers::{self, LockedServer},
    },
    text::{authority::denied, say},
};

impl Invocation {
    /// Why the caller may not do this under that policy, if they may not.
    pub fn denial(&self, policy: &Policy, act: &Act) -> Result<Option<Denial>, CommandError> {
        let actor = self.member().ok_or_else(|| refusal(say!(self.language, "server-only")))?;
        Ok(authority::check(policy, actor, act).err())
    }

    /// Refuses unless the caller may do this. The policy must come from [`Invocation::fresh_server`] or
    /// [`Invocation::lock_server`].
    pub fn authorise(&self, policy: &Policy, act: &Act) -> Result<(), CommandError> {
        let denial = self.denial(policy, act)?;
        denial.map_or(Ok(()), |denial| Err(refusal(denied(self.language, &denial))))
    }

    /// Begins a change to the server's rules or settings, and keeps others waiting, so that what is
    /// authorised is what gets changed. Call [`Invocation::fresh_server`] first, for the roles.
    pub async fn lock_server(&self) -> Result<(Tx, LockedServer), CommandError> {
        let mut tx = Tx::begin(&self.services.db).await?;
        let server = servers::lock(&mut tx, self.server_id()?).await?;
        Ok((tx, server.ok_or_else(|| refusal(say!(self.language, "not-in-server")))?))
    }
}
