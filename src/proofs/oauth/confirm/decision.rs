//! What a member's answer on the confirm page stores: the grant, proofs and shares.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::claim::{Claim, claim, collides, is_same};
use crate::{
    domain::{
        Character, ListedCharacter, LodestoneId, ProviderId, Truth, UserId,
        facts::Observation,
        messages::Notice,
        pages::Asker,
        plan::{Departure, MemberState, Policy},
    },
    facts,
    proofs::{
        oauth::{
            DeadEnd,
            offer::Offer,
            tokens::{self, DroppedBy},
        },
        unlink,
    },
    roles::showing,
    services::Services,
    store::{
        self, Change, UserChange,
        db::queue::Job,
        lodestone::profiles,
        oauth::{
            grants,
            logins::{self, Invitation, Login},
            oauth_proofs, revocations,
        },
        outbox,
        proofs::{self, Proof, profile_codes},
        servers,
        sync::ledger,
    },
};

/// What the last page shows. It is stored as JSON.
#[derive(Default, Serialize, Deserialize)]
pub struct Receipt {
    pub linked: Vec<Character>,
    /// Each with where it was verified later, or `None` for a profile code.
    pub outranked: Vec<(Character, Option<ProviderId>)>,
    /// Those of `linked` that the server has blocked.
    #[serde(default)]
    pub blocked: Vec<LodestoneId>,
    #[serde(default)]
    pub outlook: Outlook,
}

/// What the member can expect in the server.
#[derive(Clone, Copy, Default, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Outlook {
    Roles,
    /// A rule waits for the Lodestone, or the bot would not have heard of the member leaving.
    #[default]
    Undecided,
    NoRuleFits,
    NoRules,
    NotInServer,
}

impl Outlook {
    fn of(
        services: &Services,
        invitation: &Invitation,
        policy: &Policy,
        state: &MemberState,
    ) -> Self {
        match Truth::any(policy.rules.iter().map(|rule| policy.test(rule, state))) {
            _ if invitation.member_left => Self::NotInServer,
            _ if policy.rules.is_empty() => Self::NoRules,
            Truth::Met if services.application.members_intent => Self::Roles,
            Truth::Met | Truth::Unknown(_) => Self::Undecided,
            Truth::NotMet(_) => Self::NoRuleFits,
        }
    }
}

impl Receipt {
    /// Whether any character that was linked counts in the server.
    pub fn earns_roles(&self) -> bool {
        self.linked.len() > self.blocked.len()
    }
}

pub(super) async fn store_decision(
    services: &Services,
    (login, invitation, mut offer): (Login, Invitation, Offer),
    ticked: &[LodestoneId],
    main: Option<LodestoneId>,
) -> Result<(), DeadEnd> {
    let mut ids: Vec<_> = offer.proofs.iter().map(|listed| listed.character.id).collect();
    let (mut change, rivals) = loop {
        let mut change = Change::for_characters(&services.db, &ids, invitation.user).await?;
        let rivals = proofs::rivals(change.db(), login.provider, &offer.proofs).await?;
        // One with the same key may be about another character.
        match rivals.iter().map(|proof| proof.character.id).find(|id| !ids.contains(id)) {
            Some(unlocked) => ids.push(unlocked),
            None => break (change, rivals),
        }
    };
    if !logins::use_up(change.db(), &invitation).await? {
        return Ok(());
    }
    // A login that has been deleted since it was read may have had its token revoked.
    if !logins::lock(change.db(), &login).await? {
        return Err(DeadEnd::Expired);
    }

    // An unticked character that is linked already gets the new grant, and is not shown here.
    let own = proofs::of_user(change.db(), invitation.user).await?;
    for ListedCharacter { character, .. } in offer.proofs.iter().filter(|_| !ticked.is_empty()) {
        if !ticked.contains(&character.id) {
            showing::hide(
                &mut change,
                (invitation.server, invitation.user),
                character,
                Departure::Withdrawn,
            )
            .await?;
        }
    }
    let mut receipt = Receipt::default();
    offer.proofs.retain(|listed| match claim(&rivals, invitation.user, login.provider, listed) {
        _ if !ticked.contains(&listed.character.id) => {
            own.iter().any(|proof| is_same(proof, login.provider, listed))
        }
        Claim::Outranked(by) => {
            receipt.outranked.push((listed.character.clone(), by));
            false
        }
        Claim::Free | Claim::Moves => {
            receipt.linked.push(listed.character.clone());
            true
        }
    });
    if !receipt.linked.is_empty() {
        displace(&mut change, invitation.user, login.provider, &offer.proofs, &rivals).await?;
        store_proofs(services, &mut change, invitation.user, login.provider, &offer).await?;
        show(services, &mut change, &invitation, &mut receipt, main).await?;
        let ids: Vec<_> = receipt.linked.iter().map(|character| character.id).collect();
        profile_codes::delete_others(&mut change, invitation.user, &ids).await?;
        if services.lodestone.is_some() {
            let asker = Asker::new(invitation.server, invitation.user);
            profiles::want(&mut change, asker, invitation.user, &ids).await?;
        }
        revocations::note_confirmed(change.db(), &login).await?;
    }
    revocations::queue_abandoned(&mut change).await?;
    logins::close(change.db(), &login, serde_json::to_value(&receipt)?).await?;
    change.commit().await?;
    if !receipt.linked.is_empty() {
        services.metrics.verification(login.provider.key());
        tracing::info!(user = %invitation.user, server = %invitation.server, "verified");
    }
    Ok(())
}

/// Ends the proofs that the new ones replace. A new key is a new owner, who inherits nothing.
async fn displace(
    change: &mut UserChange,
    user: UserId,
    provider: ProviderId,
    all_listed: &[ListedCharacter],
    rivals: &[Proof],
) -> store::Result<()> {
    for proof in rivals {
        let Some(listed) = all_listed.iter().find(|listed| collides(proof, provider, listed))
        else {
            continue;
        };
        if proof.user == user
            && (proof.provider() != Some(provider) || is_same(proof, provider, listed))
        {
            continue;
        }
        let gone =
            unlink::end_proofs(change, std::slice::from_ref(proof), Departure::Moved).await?;
        if proof.user != user && !gone.is_empty() {
            let character = (&proof.character).into();
            let notice = match proof.provider().filter(|ours| *ours != provider) {
                Some(ours) => Notice::Outranked { character, ours, theirs: provider },
                None => Notice::Moved { character, provider },
            };
            outbox::notify(change, proof.user, &notice).await?;
        }
    }
    Ok(())
}

async fn store_proofs(
    services: &Services,
    change: &mut UserChange,
    user: UserId,
    provider: ProviderId,
    offer: &Offer,
) -> store::Result<()> {
    // An old copy may name a world that the character has left, so it is checked at once.
    let has_old_copy = services.provider(provider).is_some_and(|provider| {
        offer.proofs.iter().any(|listed| provider.would_update_copy(listed.updated_at))
    });
    let within = if has_old_copy { Duration::ZERO } else { services.recheck.interval };
    let sealed = offer.tokens(&services.cipher);
    let grant = grants::create(change.db(), provider, user, offer.by_id, &sealed, within).await?;
    let earlier = oauth_proofs::of_user(change.db(), user).await?;
    for listed in &offer.proofs {
        let observation =
            match earlier.iter().find(|it| it.provider == provider && it.key == listed.key) {
                Some(proof) => proof.observation(listed),
                None => Observation::of_new_proof(provider, listed),
            };
        facts::record(change, observation).await?;
        oauth_proofs::store(change, grant, listed).await?;
    }
    change.run(Job::Recheck { provider });
    tokens::delete_empty_grants(change, user, DroppedBy::Bot).await
}

/// Shows the linked characters, and notes on the receipt what the server makes of them.
async fn show(
    services: &Services,
    change: &mut UserChange,
    invitation: &Invitation,
    receipt: &mut Receipt,
    main: Option<LodestoneId>,
) -> store::Result<()> {
    let (server, user) = (invitation.server, invitation.user);
    for character in &receipt.linked {
        showing::show(change, (server, user), character.id).await?;
        if main == Some(character.id) {
            showing::make_main(change, (server, user), character.id).await?;
        }
    }

    outbox::await_outcome(change, server, user, &invitation.reply_to()).await?;
    let state = ledger::member_state(change.db(), server, user).await?;
    let linked = receipt.linked.iter().map(|it| it.id);
    receipt.blocked = linked.filter(|id| state.blocked.iter().any(|it| it.id == *id)).collect();
    if let Some(server) = servers::load(change.db(), server).await? {
        receipt.outlook = Outlook::of(services, invitation, &server.policy, &state);
    }
    Ok(())
}
