//! Puts what a command or button is about to do to [`authority::check`].

use super::{
    call::{Call, Stop, refusal},
    wording,
};
use crate::{
    domain::{
        authority::{self, Act, Denial},
        plan::Policy,
    },
    store::{
        Change,
        servers::{self, Server},
    },
};

impl Call {
    /// Why the caller may not do this under that policy, if they may not.
    pub fn denial(&self, policy: &Policy, act: &Act) -> Result<Option<Denial>, Stop> {
        let actor = self.member().ok_or_else(|| refusal(wording::SERVER_ONLY))?;
        Ok(authority::check(policy, actor, act).err())
    }

    /// Refuses unless the caller may do this. The policy must come from [`Call::fresh_server`] or
    /// [`Call::lock_server`].
    pub fn authorise(&self, policy: &Policy, act: &Act) -> Result<(), Stop> {
        let denial = self.denial(policy, act)?;
        denial.map_or(Ok(()), |denial| Err(refusal(wording::authority::denied(&denial))))
    }

    /// Begins a change to the server's rules or settings, and keeps others waiting, so that what is
    /// authorised is what gets changed. Call [`Call::fresh_server`] first, for the roles.
    pub async fn lock_server(&self) -> Result<(Change, Server), Stop> {
        let mut change = Change::begin(&self.services.db).await?;
        let server = servers::lock(&mut change, self.server_id()?).await?;
        Ok((change, server.ok_or_else(|| refusal(wording::NOT_IN_SERVER))?))
    }
}
