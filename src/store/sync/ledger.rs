//! What the bot answers for, member by member: roles and nicknames.

use std::{
    collections::{BTreeMap, BTreeSet},
    ops::RangeInclusive,
    time::Duration,
};

use sqlx::{PgConnection, types::Json};

use super::{backoffs, withheld};
use crate::{
    domain::{
        RoleId, ServerId, UserId,
        nickname::NicknameRecord,
        plan::{MemberState, Removal, Repair, withholding::EVIDENCE_WINDOW},
    },
    store::{
        Db, Result,
        servers::{reach, role_choices, shares},
    },
};

/// If the exempt role arrives this soon after a role is given, that role is taken back. Some bots
/// mute in two steps, and mute again after a rejoin.
pub const NEW_FOR: Duration = Duration::from_secs(10);
/// Once it has arrived, the role stays marked through any wait for Discord.
pub const TAKE_BACK_WITHIN: Duration = Duration::from_secs(3600);
/// How often a repair that waits for the audit log looks again.
const AUDIT_LOG_POLL: Duration = Duration::from_secs(1);

pub async fn member_state(
    db: &mut PgConnection,
    server: ServerId,
    user: UserId,
) -> Result<MemberState> {
    Ok(member_states(db, server, user..=user).await?.remove(&user).unwrap_or_default())
}

/// Everyone in the range about whom anything is stored in this server.
pub async fn member_states(
    db: &mut PgConnection,
    server: ServerId,
    users: RangeInclusive<UserId>,
) -> Result<BTreeMap<UserId, MemberState>> {
    let from = users.start().0;
    let to = users.end().0;
    let mut all = BTreeMap::<UserId, MemberState>::new();
    let links = reach::links(&mut *db, server, users.clone()).await?;
    let reached: BTreeSet<_> =
        links.iter().filter(|link| link.reaches_member()).map(|link| link.user).collect();
    for share in shares::in_range(&mut *db, server, users.clone()).await? {
        let state = all.entry(share.user).or_default();
        state.member_blocked = reached.contains(&share.user);
        let is_blocked = share.blocked || state.member_blocked;
        state.main_blocked |= is_blocked && !state.shows_any();
        state.away |= share.away;
        let list = if is_blocked { &mut state.blocked } else { &mut state.characters };
        list.push(share.character);
    }
    for link in links {
        all.entry(link.user).and_modify(|state| state.blocked_links.push(link));
    }
    let roles = sqlx::query!(
        r#"SELECT user_id, role_id, restored, new_until > now() AS "is_new!", removal AS "removal: Json<Removal>",
                  extract(epoch FROM repair_at - now())::float8 AS repair_in,
                  repair_at > 'epoch' AND EXISTS (SELECT FROM audit_logs WHERE server_id = $1 AND requests > 0) AS awaits_audit_log
           FROM ledger WHERE server_id = $1 AND user_id BETWEEN $2 AND $3"#,
        server.0,
        from,
        to,
    );
    for row in roles.fetch_all(&mut *db).await? {
        let state = all.entry(row.user_id.into()).or_default();
        state.ledger.insert(row.role_id.into());
        state.restored |= row.restored;
        state.removal_reasons.extend(row.removal.map(|cause| (RoleId(row.role_id), cause.0)));
        state.just_given.extend(row.is_new.then_some(RoleId(row.role_id)));
        if let Some(seconds) = row.repair_in {
            let for_audit_log = (row.awaits_audit_log == Some(true)).then_some(AUDIT_LOG_POLL);
            let wait = Duration::try_from_secs_f64(seconds).ok().or(for_audit_log);
            state.repairs.insert(row.role_id.into(), wait.map_or(Repair::Due, Repair::After));
        }
    }
    for (user, role, withheld) in withheld::in_range(&mut *db, server, users.clone()).await? {
        all.entry(user).or_default().withheld.insert(role, withheld);
    }
    for (user, role, wanted) in role_choices::in_range(&mut *db, server, users.clone()).await? {
        let state = all.entry(user).or_default();
        if wanted { &mut state.taken } else { &mut state.declined }.insert(role);
    }
    for stored in backoffs::in_range(&mut *db, server, users).await? {
        all.entry(stored.user).or_default().backoffs.insert(stored.write, stored.backoff);
    }
    let undone = sqlx::query!(
        "SELECT user_id, role_id, held FROM put_backs WHERE server_id = $1 AND user_id BETWEEN $2 AND $3",
        server.0,
        from,
        to,
    );
    for row in undone.fetch_all(&mut *db).await? {
        all.entry(row.user_id.into()).or_default().put_back.insert(row.role_id.into(), row.held);
    }
    let nicknames = sqlx::query!(
        "SELECT user_id, earlier, applied, intended, refused FROM nicknames
         WHERE server_id = $1 AND user_id BETWEEN $2 AND $3",
        server.0,
        from,
        to,
    );
    for row in nicknames.fetch_all(db).await? {
        let earlier = row.earlier;
        let applied = row.applied;
        let intended = row.intended;
        let record = NicknameRecord { earlier, applied, intended, refused: row.refused };
        all.entry(row.user_id.into()).or_default().nickname = Some(record);
    }
    Ok(all)
}

/// One page of the members that anything is stored about, in id order.
pub async fn known_members(
    db: impl Db<'_>,
    server: ServerId,
    after: UserId,
    limit: usize,
) -> Result<Vec<UserId>> {
    let ids = sqlx::query_scalar!(
        r#"SELECT user_id AS "id!" FROM (
               SELECT server_id, user_id FROM shares
               UNION ALL SELECT server_id, user_id FROM ledger
               UNION ALL SELECT server_id, user_id FROM nicknames
           ) known WHERE server_id = $1 AND user_id > $2 GROUP BY user_id ORDER BY user_id LIMIT $3"#,
        server.0,
        after.0,
        limit as i64,
    );
    Ok(ids.fetch_all(db).await?.into_iter().map(UserId).collect())
}

/// Makes the bot answer for roles that the member has already.
pub async fn adopt(
    db: impl Db<'_>,
    server: ServerId,
    user: UserId,
    roles: &[RoleId],
) -> Result<()> {
    sqlx::query!(
        "INSERT INTO ledger SELECT $1, $2, unnest($3::bigint[]) ON CONFLICT DO NOTHING",
        server.0,
        user.0,
        &RoleId::column(roles),
    )
    .execute(db)
    .await?;
    Ok(())
}

/// Makes the bot answer for a role that it is about to give. Until it is seen, it may be given again at once.
pub async fn note_giving(
    db: impl Db<'_>,
    server: ServerId,
    user: UserId,
    role: RoleId,
) -> Result<()> {
    sqlx::query!(
        "INSERT INTO ledger (server_id, user_id, role_id, new_until, repair_at)
         VALUES ($1, $2, $3, now() + make_interval(secs => $4), 'epoch')
         ON CONFLICT (server_id, user_id, role_id) DO UPDATE
         SET new_until = excluded.new_until, repair_at = 'epoch', removal = NULL",
        server.0,
        user.0,
        role.0,
        NEW_FOR.as_secs_f64(),
    )
    .execute(db)
    .await?;
    Ok(())
}

/// Records that the member has been seen with these roles.
pub async fn note_held<'a>(
    db: impl Db<'_>,
    server: ServerId,
    user: UserId,
    roles: impl IntoIterator<Item = &'a RoleId>,
) -> Result<()> {
    sqlx::query!(
        "UPDATE ledger SET repair_at = NULL
         WHERE server_id = $1 AND user_id = $2 AND role_id = ANY($3) AND repair_at IS NOT NULL",
        server.0,
        user.0,
        &RoleId::column(roles),
    )
    .execute(db)
    .await?;
    Ok(())
}

/// Begins the wait before these roles are repaired.
pub async fn note_missing(
    db: impl Db<'_>,
    server: ServerId,
    user: UserId,
    roles: &[RoleId],
) -> Result<()> {
    sqlx::query!(
        "UPDATE ledger SET repair_at = now() + make_interval(secs => $4)
         WHERE server_id = $1 AND user_id = $2 AND role_id = ANY($3) AND repair_at IS NULL",
        server.0,
        user.0,
        &RoleId::column(roles),
        EVIDENCE_WINDOW.as_secs_f64(),
    )
    .execute(db)
    .await?;
    Ok(())
}

/// Lets one role, or with `None` any, be given again with no wait.
pub async fn repair_at_once(
    db: impl Db<'_>,
    server: ServerId,
    user: UserId,
    role: Option<RoleId>,
) -> Result<()> {
    sqlx::query!(
        "UPDATE ledger SET repair_at = 'epoch' WHERE server_id = $1 AND user_id = $2 AND coalesce(role_id = $3, true)",
        server.0,
        user.0,
        role.map(|role| role.0),
    )
    .execute(db)
    .await?;
    Ok(())
}

/// Has one role, or with `None` all, no longer count as just given.
pub async fn end_newness(
    db: impl Db<'_>,
    server: ServerId,
    user: UserId,
    role: Option<RoleId>,
) -> Result<()> {
    sqlx::query!(
        "UPDATE ledger SET new_until = 'epoch' WHERE server_id = $1 AND user_id = $2 AND coalesce(role_id = $3, true)",
        server.0,
        user.0,
        role.map(|role| role.0),
    )
    .execute(db)
    .await?;
    Ok(())
}

/// Has those of these roles that are in the ledger count as just given, for this long.
pub async fn keep_new(
    db: impl Db<'_>,
    server: ServerId,
    user: UserId,
    roles: impl Iterator<Item = RoleId>,
    time: Duration,
) -> Result<()> {
    let roles: Vec<i64> = roles.map(|role| role.0).collect();
    if roles.is_empty() {
        return Ok(());
    }
    sqlx::query!(
        "UPDATE ledger SET new_until = greatest(new_until, now() + make_interval(secs => $4))
         WHERE server_id = $1 AND user_id = $2 AND role_id = ANY($3)",
        server.0,
        user.0,
        &roles,
        time.as_secs_f64(),
    )
    .execute(db)
    .await?;
    Ok(())
}

/// Records what has happened, for the audit log, in case it costs the member one role or with `None` any.
/// A role that is on its way out already keeps its reason.
pub async fn note_reason(
    db: impl Db<'_>,
    (server, user): (ServerId, UserId),
    role: Option<RoleId>,
    reason: Removal,
) -> Result<()> {
    sqlx::query!(
        "UPDATE ledger SET removal = $4
         WHERE server_id = $1 AND user_id = $2 AND coalesce(role_id = $3, removal IS NULL)",
        server.0,
        user.0,
        role.map(|role| role.0),
        Json(reason) as _,
    )
    .execute(db)
    .await?;
    Ok(())
}

/// Forgets why these roles might have gone.
pub async fn forget_reasons(
    db: impl Db<'_>,
    server: ServerId,
    user: UserId,
    roles: &[RoleId],
) -> Result<()> {
    sqlx::query!(
        "UPDATE ledger SET removal = NULL WHERE server_id = $1 AND user_id = $2 AND role_id = ANY($3)",
        server.0,
        user.0,
        &RoleId::column(roles),
    )
    .execute(db)
    .await?;
    Ok(())
}

pub async fn remove(
    db: impl Db<'_>,
    server: ServerId,
    user: UserId,
    roles: &[RoleId],
) -> Result<()> {
    sqlx::query!(
        "DELETE FROM ledger WHERE server_id = $1 AND user_id = $2 AND role_id = ANY($3)",
        server.0,
        user.0,
        &RoleId::column(roles),
    )
    .execute(db)
    .await?;
    Ok(())
}

pub async fn store_nickname(
    db: impl Db<'_>,
    server: ServerId,
    user: UserId,
    record: &NicknameRecord,
) -> Result<()> {
    sqlx::query!(
        "INSERT INTO nicknames VALUES ($1, $2, $3, $4, $5, $6) ON CONFLICT (server_id, user_id)
         DO UPDATE SET earlier = $3, applied = $4, intended = $5, refused = $6",
        server.0,
        user.0,
        record.earlier,
        record.applied,
        record.intended,
        record.refused,
    )
    .execute(db)
    .await?;
    Ok(())
}

pub async fn forget_nickname(db: impl Db<'_>, server: ServerId, user: UserId) -> Result<()> {
    sqlx::query!("DELETE FROM nicknames WHERE server_id = $1 AND user_id = $2", server.0, user.0)
        .execute(db)
        .await?;
    Ok(())
}

/// Deletes all that the bot answers for, when a member has left or asked to be forgotten.
pub async fn clear(db: impl Db<'_>, server: ServerId, user: UserId) -> Result<()> {
    sqlx::query!(
        "WITH roles AS (DELETE FROM ledger WHERE server_id = $1 AND user_id = $2),
              undone AS (DELETE FROM put_backs WHERE server_id = $1 AND user_id = $2),
              failed AS (DELETE FROM setbacks WHERE server_id = $1 AND user_id = $2),
              seen AS (DELETE FROM seen_roles WHERE server_id = $1 AND user_id = $2),
              recent AS (DELETE FROM recent_role_changes WHERE server_id = $1 AND user_id = $2),
              written AS (DELETE FROM overwrites WHERE server_id = $1 AND user_id = $2)
         DELETE FROM nicknames WHERE server_id = $1 AND user_id = $2",
        server.0,
        user.0,
    )
    .execute(db)
    .await?;
    Ok(())
}

/// The servers where the bot answers for a role of the user's.
pub async fn servers_of(db: impl Db<'_>, user: UserId) -> Result<Vec<ServerId>> {
    let ids =
        sqlx::query_scalar!("SELECT DISTINCT server_id FROM ledger WHERE user_id = $1", user.0);
    Ok(ids.fetch_all(db).await?.into_iter().map(ServerId).collect())
}

/// The roles that somebody has from the bot, and that have no rule any more.
pub async fn unmapped_roles(db: impl Db<'_>, server: ServerId) -> Result<Vec<RoleId>> {
    let ids = sqlx::query_scalar!(
        r#"SELECT role_id AS "id!" FROM ledger WHERE server_id = $1 EXCEPT SELECT role_id FROM rules WHERE server_id = $1"#,
        server.0
    );
    Ok(ids.fetch_all(db).await?.into_iter().map(RoleId).collect())
}

pub async fn has_nicknames(db: impl Db<'_>, server: ServerId) -> Result<bool> {
    sqlx::query_scalar!(
        r#"SELECT EXISTS (SELECT FROM nicknames WHERE server_id = $1) AS "any!""#,
        server.0
    )
    .fetch_one(db)
    .await
}
