//! Staff's word that a character is a member's. It counts in their server alone, and nothing about it
//! depends on what is linked elsewhere.

use std::time::{Duration, Instant};

use crate::{
    domain::{
        Character, CharacterQuery, LodestoneId, ServerId, UserId,
        authority::{self, Act, Denial},
        details::ProfileState,
        log_line::LogLine,
        messages::{Notice, RoleReport, VouchProblem},
        pages::{Asker, Need},
        plan::{Departure, Member, Removal},
    },
    facts::{self, lookups},
    roles::showing,
    services::Services,
    store::{
        Tx, UserTx,
        lodestone::{profiles, vouch_facts},
        outbox, proofs,
        servers::{self, lookup, remembered, shares},
        sync::{backlog::Urgency, ledger},
    },
};

/// After a wait of this long, both members are read again.
const STALE: Duration = Duration::from_secs(10);

/// A vouch that stands once its change is committed.
pub struct Made {
    pub tx: UserTx,
    pub character: Character,
    pub notice: Notice,
    pub report: RoleReport,
}

pub enum Vouching {
    Made(Box<Made>),
    /// The member shows that character already.
    Needless,
    Refused(VouchProblem),
}

pub enum Unvouching {
    Removed(Box<RoleReport>),
    NoSuchVouch,
    Denied(Denial),
}

/// Makes a vouch in the name of `by`.
pub async fn make(
    services: &Services,
    (server, by): (ServerId, &Member),
    user: UserId,
    query: &CharacterQuery,
    as_main: bool,
    need: Need,
) -> anyhow::Result<Vouching> {
    let db = &services.db;
    if lookup::of_member(db, server, user)
        .await?
        .iter()
        .any(|share| query.matches(&share.character))
    {
        return Ok(Vouching::Needless);
    }
    let mut member = match services.discord.member(server, user).await? {
        None => return Ok(Vouching::Refused(VouchProblem::NotInServer)),
        Some(member) if member.bot => return Ok(Vouching::Refused(VouchProblem::Bot)),
        Some(member) => member,
    };
    let began = Instant::now();
    // A job can outlast the data of whoever started it.
    let asker = Asker { server: Some(server), user: (need != Need::Job).then_some(by.id) };
    let found = match lookups::character(db, query, asker, need).await? {
        Ok(found) => found,
        Err(why) => return Ok(Vouching::Refused(VouchProblem::Unfound(why))),
    };
    let mut by = Some(by.clone());
    if let Some(id) = by.as_ref().map(|member| member.id).filter(|_| began.elapsed() > STALE) {
        by = services.discord.member(server, id).await?;
        let Some(now) = services.discord.member(server, user).await? else {
            return Ok(Vouching::Refused(VouchProblem::NotInServer));
        };
        member = now;
    }
    let Some(by) = &by else { return Ok(Vouching::Refused(VouchProblem::Stopped)) };
    let id = found.character.id;
    let has_left = holder_who_has_left(services, server, id).await?;
    let mut tx = Tx::for_characters_in(db, &[id], Some(user), &[server]).await?;
    for share in
        shares::of_characters(tx.db(), &[id]).await?.iter().filter(|share| share.server == server)
    {
        if share.user == user {
            return Ok(Vouching::Needless);
        } else if has_left != Some(share.user) {
            return Ok(Vouching::Refused(VouchProblem::ShownByAnother));
        }
        // A refusal would tell the server of somebody who is away. Their proof stays.
        shares::remove(&mut tx, server, share.user, &share.character).await?;
        let name = servers::name(tx.db(), server).await?;
        let notice = Notice::HiddenWhileAway { character: (&found.character).into(), server: name };
        outbox::leave_note(&mut tx, share.user, &notice).await?;
    }
    let before = ledger::member_state(tx.db(), server, user).await?;
    facts::record(&mut tx, found.observation()).await?;
    let vouch = proofs::add(&mut tx, user, id, Some((server, by.id))).await?;
    let profile = found.profile.as_ref();
    vouch_facts::store_profile(
        &mut tx,
        &[vouch],
        ProfileState::of(profile),
        profile,
        found.title.as_deref(),
    )
    .await?;
    outbox::welcomes::stop_expecting(tx.db(), server, user).await?;
    shares::add_vouched(&mut tx, server, &member, id, vouch).await?;
    if as_main && before.shows_any() {
        showing::make_main(&mut tx, (server, user), &found.character).await?;
    }
    let after = ledger::member_state(tx.db(), server, user).await?;

    let Some(locked) = servers::lock(&mut tx, server).await? else {
        return Ok(Vouching::Refused(VouchProblem::Stopped));
    };
    let at_stake = locked.policy.roles_at_stake(&before, &after, id);
    if let Err(denial) = authority::check(&locked.policy, by, &Act::Vouch(user, &at_stake)) {
        return Ok(Vouching::Refused(match denial {
            Denial::OwnVouch => VouchProblem::Own,
            Denial::VouchOutOfReach => VouchProblem::OutOfReach,
            _ => VouchProblem::Stopped,
        }));
    }
    showing::note_first_seen(&mut tx, (server, user), &found.character).await?;
    profiles::reconsider(&mut tx, &[id], false).await?;
    tx.sync_as(server, user, if need == Need::Job { Urgency::Bulk } else { Urgency::Access });
    let notice = Notice::Vouched {
        character: (&found.character).into(),
        server: servers::name(tx.db(), server).await?,
        history_days: locked.policy.settings.history_days,
        has_api_key: locked.has_api_key,
    };
    let report = RoleReport::planned(&locked.policy, &member, &after);
    Ok(Vouching::Made(Box::new(Made { tx, character: found.character, notice, report })))
}

async fn holder_who_has_left(
    services: &Services,
    server: ServerId,
    id: LodestoneId,
) -> anyhow::Result<Option<UserId>> {
    let all = shares::of_characters(&services.db, &[id]).await?;
    let Some(share) = all.iter().find(|share| share.server == server && share.away) else {
        return Ok(None);
    };
    Ok(services.discord.member(server, share.user).await?.is_none().then_some(share.user))
}

/// Takes back a vouch.
pub async fn remove(
    services: &Services,
    (server, by): (ServerId, &Member),
    member: UserId,
    id: LodestoneId,
) -> anyhow::Result<Unvouching> {
    let holder = services.discord.member(server, member).await?;
    let mut tx = Tx::for_characters(&services.db, &[id], member).await?;
    let before = ledger::member_state(tx.db(), server, member).await?;
    let vouched = before
        .characters
        .iter()
        .chain(&before.blocked)
        .find(|character| character.id == id && character.details.vouched);
    let (Some(character), Some(locked)) = (vouched, servers::lock(&mut tx, server).await?) else {
        return Ok(Unvouching::NoSuchVouch);
    };
    let reason = Removal::Departed(Departure::Unvouched);
    ledger::note_reason(tx.db(), (server, member), None, reason).await?;
    let line = LogLine::VouchRemoved { by: by.id, member, character: character.into() };
    outbox::log_action(&mut tx, server, member, &line).await?;
    shares::remove(&mut tx, server, member, character).await?;
    remembered::forget_vouches(&mut tx, server, id).await?;
    let after = ledger::member_state(tx.db(), server, member).await?;
    if let Err(denial) = authority::check(
        &locked.policy,
        by,
        &Act::Unvouch(&locked.policy.roles_at_stake(&after, &before, id)),
    ) {
        return Ok(Unvouching::Denied(denial));
    }
    let notice = Notice::VouchEnded {
        character: character.into(),
        server: servers::name(tx.db(), server).await?,
        by_proof: false,
    };
    outbox::notify(&mut tx, member, &notice).await?;
    tx.commit().await?;
    let holder = holder.unwrap_or_else(|| Member::as_stored(member, &after));
    Ok(Unvouching::Removed(Box::new(RoleReport::planned(&locked.policy, &holder, &after))))
}
