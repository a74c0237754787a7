//! What the bot answers for, member by member: roles and nicknames.

use std::{collections::BTreeMap, ops::RangeInclusive, time::Duration};

use sqlx::{PgConnection, types::Json};

use super::setbacks;
use crate::{
    domain::{
        RoleId, ServerId, UserId,
        nickname::NicknameRecord,
        plan::{MemberState, Removal},
    },
    store::{
        Db, Result, UserChange,
        servers::{declined_roles, shares},
    },
};

/// If the exempt role arrives this soon after a role is given, that role is taken back. Some bots
/// mute in two steps, and mute again after a rejoin.
pub const NEW_FOR: Duration = Duration::from_secs(10);
/// Once it has arrived, the role stays marked through any wait for Discord.
pub const TAKE_BACK_WITHIN: Duration = Duration::from_secs(3600);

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
    let (from, to) = (users.start().0, users.end().0);
    let mut all = BTreeMap::<UserId, MemberState>::new();
    for share in shares::in_range(&mut *db, server, users.clone()).await? {
        let state = all.entry(share.user).or_default();
        state.away |= share.away;
        state.member_blocked |= share.member_blocked;
        let list = if share.blocked { &mut state.blocked } else { &mut state.characters };
        list.push(share.character);
    }
    let roles = sqlx::query!(
        r#"SELECT user_id, role_id, new_until > now() AS "is_new!", removal AS "removal: Json<Removal>"
           FROM ledger WHERE server_id = $1 AND user_id BETWEEN $2 AND $3"#,
        server.0,
        from,
        to,
    );
    for row in roles.fetch_all(&mut *db).await? {
        let state = all.entry(row.user_id.into()).or_default();
        state.ledger.insert(row.role_id.into());
        state.removals.extend(row.removal.map(|cause| (RoleId(row.role_id), cause.0)));
        state.just_given.extend(row.is_new.then_some(RoleId(row.role_id)));
    }
    for (user, role) in declined_roles::in_range(&mut *db, server, users.clone()).await? {
        all.entry(user).or_default().declined.insert(role);
    }
    for stored in setbacks::in_range(&mut *db, server, users).await? {
        all.entry(stored.user).or_default().setbacks.insert(stored.write, stored.setback);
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
        let (earlier, applied, intended) = (row.earlier, row.applied, row.intended);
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

/// Makes the bot answer for these roles. They count as just given for the time `new_for`.
pub async fn add(
    db: impl Db<'_>,
    server: ServerId,
    user: UserId,
    roles: &[RoleId],
    new_for: Duration,
) -> Result<()> {
    let roles: Vec<i64> = roles.iter().map(|role| role.0).collect();
    sqlx::query!(
        "INSERT INTO ledger SELECT $1, $2, unnest($3::bigint[]), now() + make_interval(secs => $4)
         ON CONFLICT (server_id, user_id, role_id) DO UPDATE SET new_until = excluded.new_until, removal = NULL",
        server.0,
        user.0,
        &roles,
        new_for.as_secs_f64(),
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

/// Records why those of these roles that are in the ledger are to go.
pub async fn mark_removals(
    db: impl Db<'_>,
    server: ServerId,
    marks: BTreeMap<(UserId, RoleId), Removal>,
) -> Result<()> {
    if marks.is_empty() {
        return Ok(());
    }
    let (users, roles): (Vec<_>, Vec<_>) =
        marks.keys().map(|(user, role)| (user.0, role.0)).unzip();
    sqlx::query!(
        "UPDATE ledger SET removal = cause FROM unnest($2::bigint[], $3::bigint[], $4::jsonb[]) mark (member, role, cause)
         WHERE server_id = $1 AND user_id = member AND role_id = role",
        server.0,
        &users,
        &roles,
        Vec::from_iter(marks.into_values().map(Json)) as _,
    )
    .execute(db)
    .await?;
    Ok(())
}

/// Records that these roles stay.
pub async fn unmark(
    change: &mut UserChange,
    server: ServerId,
    user: UserId,
    roles: &[RoleId],
) -> Result<()> {
    sqlx::query!(
        "UPDATE ledger SET removal = NULL WHERE server_id = $1 AND user_id = $2 AND role_id = ANY($3)",
        server.0,
        user.0,
        &Vec::from_iter(roles.iter().map(|role| role.0)),
    )
    .execute(change.db())
    .await?;
    Ok(())
}

pub async fn remove(
    db: impl Db<'_>,
    server: ServerId,
    user: UserId,
    roles: &[RoleId],
) -> Result<()> {
    let roles: Vec<i64> = roles.iter().map(|role| role.0).collect();
    sqlx::query!(
        "DELETE FROM ledger WHERE server_id = $1 AND user_id = $2 AND role_id = ANY($3)",
        server.0,
        user.0,
        &roles,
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

/// The roles that are to be taken from somebody.
pub async fn marked_roles(db: impl Db<'_>, server: ServerId) -> Result<Vec<RoleId>> {
    let ids = sqlx::query_scalar!(
        "SELECT DISTINCT role_id FROM ledger WHERE server_id = $1 AND removal IS NOT NULL",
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
