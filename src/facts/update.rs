//! Stores new facts, and queues the sync of everyone they affect.

use std::{collections::BTreeMap, mem::discriminant, slice};

use crate::{
    domain::{
        Character, Evidence, LodestoneId, RoleId, Rule,
        details::{Details, ProfileState},
        facts::{Observation, Source},
        log_line::LogLine,
        plan::{Policy, Removal},
    },
    store::{
        self, Pool, Tx, UserTx,
        lodestone::profiles,
        outbox,
        proofs::characters,
        servers::{
            self, LockedServer,
            shares::{self, Share},
        },
        sync::ledger,
    },
};

/// A change to what is known of some characters. It compares what each server sees before and after,
/// so no caller needs to know which facts matter.
#[must_use]
pub struct Update {
    ids: Vec<LodestoneId>,
    before: Vec<Share>,
}

impl Update {
    /// Begins a change with the locks of these characters and their holders.
    pub async fn lock(db: &Pool, ids: Vec<LodestoneId>) -> store::Result<(UserTx, Self)> {
        let mut tx = Tx::for_characters(db, &ids, None).await?;
        let update = Self::begin(&mut tx, ids).await?;
        Ok((tx, update))
    }

    pub async fn begin(tx: &mut UserTx, ids: Vec<LodestoneId>) -> store::Result<Self> {
        Ok(Self { before: shares::of_characters(tx.db(), &ids).await?, ids })
    }

    /// Wherever the characters are shown, as they were.
    pub fn shown(&self) -> &[Share] {
        &self.before
    }

    /// Stores a source's word on a name and world, unless a later one stands or nobody has proved
    /// the character.
    pub async fn observe(&self, tx: &mut UserTx, observation: Observation) -> store::Result<()> {
        let stored = characters::load(tx.db(), observation.character.id).await?;
        match stored {
            Some(stored) => replace(tx, &stored, observation).await,
            None => Ok(()),
        }
    }

    /// Queues the syncs, records why roles may go, and logs transfers, renames and moves in companies.
    pub async fn finish(self, tx: &mut UserTx) -> store::Result<()> {
        let mut server: Option<LockedServer> = None;
        for after in shares::of_characters(tx.db(), &self.ids).await? {
            let key = |share: &Share| (share.server, share.user, share.character.id);
            let Ok(at) = self.before.binary_search_by_key(&key(&after), key) else { continue };
            let id = after.server;
            let member = after.user;
            let is_away = after.away;
            let before = &self.before[at].character;
            let after = &after.character;
            if before == after {
                continue;
            }
            // Locked, or a rule that is being added could miss these facts while they miss it.
            if server.as_ref().is_none_or(|server| server.id != id) {
                server = servers::lock(tx, id).await?;
            }
            let Some(policy) = server.as_ref().map(|server| &server.policy) else { continue };
            if matters(policy, before, after) {
                tx.sync(id, member);
                for (role, reason) in reasons_to_lose(policy, before, after) {
                    ledger::note_reason(tx.db(), (id, member), Some(role), reason).await?;
                }
            }
            if before.is_renamed_or_transferred(after) {
                let line = LogLine::Changed { member, before: before.into(), after: after.into() };
                outbox::log(tx, id, Some(member), &line).await?;
            }
            let named = policy
                .rules
                .iter()
                .filter_map(|rule| rule.requirement.company())
                .filter(|_| !is_away);
            for company in named
                .map(|(company, _)| (company.id, company))
                .collect::<BTreeMap<_, _>>()
                .into_values()
            {
                if let Some(moved) = after.details.move_since(&before.details, company.id) {
                    let line = LogLine::CompanyMove {
                        member,
                        character: after.into(),
                        company: company.clone(),
                        change: moved,
                    };
                    outbox::log(tx, id, Some(member), &line).await?;
                }
            }
        }
        Ok(())
    }
}

/// The role of each rule that the character met, and does not meet now that its facts have changed.
fn reasons_to_lose(
    policy: &Policy,
    before: &Character,
    after: &Character,
) -> Vec<(RoleId, Removal)> {
    let reason = |rule: &Rule| {
        let was_met = rule.test(slice::from_ref(before), Evidence::LastSeen).is_met();
        let cause = rule.test(slice::from_ref(after), Evidence::Current).not_met_reason()?;
        was_met.then(|| (rule.role, Removal::after_change(cause)))
    };
    policy.rules.iter().filter_map(reason).collect()
}

/// Whether a server's rules or nickname template tell the two apart. Another cause alone does not.
fn matters(policy: &Policy, before: &Character, after: &Character) -> bool {
    let outcome = |character| {
        let answers = |rule: &Rule| {
            let now = rule.test(slice::from_ref(character), Evidence::Current);
            let last_seen = rule.test(slice::from_ref(character), Evidence::LastSeen);
            [now, now.as_last_read(), now.as_shown(), last_seen].map(|truth| discriminant(&truth))
        };
        let nickname = policy.settings.nickname.as_ref().map(|template| template.render(character));
        (policy.rules.iter().map(answers).collect::<Vec<_>>(), nickname)
    };
    outcome(before) != outcome(after)
}

/// Stores a provider's or a profile's word on a character that is being proved or re-checked. Its
/// holders must be locked.
pub async fn record(tx: &mut UserTx, mut observation: Observation) -> store::Result<()> {
    let id = observation.character.id;
    let source = observation.source;
    let Details { profile, title, .. } = std::mem::take(&mut observation.character.details);
    let mut update = None;
    match characters::load(tx.db(), id).await? {
        Some(stored) => {
            update = Some(Update::begin(tx, vec![id]).await?);
            replace(tx, &stored, observation).await?;
        }
        None => characters::store(tx, &observation).await?,
    }
    if source == Source::Profile {
        let state = ProfileState::of(profile.as_ref());
        profiles::store(tx, id, state, profile.as_ref(), title.as_deref()).await?;
    }
    let Some(update) = update else { return Ok(()) };
    update.finish(tx).await
}

async fn replace(
    tx: &mut UserTx,
    stored: &Observation,
    mut observation: Observation,
) -> store::Result<()> {
    if observation.replaces(stored) {
        observation.complete_from(&stored.character);
        characters::store(tx, &observation).await?;
    }
    Ok(())
}
