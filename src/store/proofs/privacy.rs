//! Everything stored about one user: handing it over, and deleting it.

use serde_json::Value;

use crate::{
    domain::{ServerId, UserId, log_line::LogLine},
    store::{
        Db, Result, UserTx, outbox,
        servers::{api_keys, history},
    },
};

/// Every row about the user. Tokens and secrets are left out: a leaked export must not log in. So
/// is what a server's staff have noted on a block or in a file. A vouch opens only what its own server sees.
pub async fn export(db: impl Db<'_>, user: UserId) -> Result<Value> {
    let mut export = sqlx::query_scalar!(
        r#"SELECT jsonb_build_object(
               'user_id', $1::bigint,
               'member_languages', ARRAY(SELECT to_jsonb(t) FROM member_languages t WHERE user_id = $1),
               'grants', ARRAY(SELECT to_jsonb(t) - '{access_token,refresh_token}'::text[]
                               FROM grants t WHERE user_id = $1 ORDER BY id),
               'proofs', ARRAY(SELECT jsonb_strip_nulls(to_jsonb(t) - 'vouched_by')
                               FROM proofs t WHERE user_id = $1 ORDER BY lodestone_id),
               'links', ARRAY(SELECT to_jsonb(t) - '{id,provider_copy,vouched_by}'::text[]
                                     || jsonb_strip_nulls(
                                         CASE WHEN server_id IS NULL THEN to_jsonb(c) - CASE WHEN clears_state IS NULL
                                         THEN '{clears_read_at,clears_needed,clears_checked_at}' ELSE '{}' END::text[]
                                     ELSE jsonb_build_object('name', name, 'world', world, 'datacenter', datacenter,
                                                             'details', character_details(lodestone_id, server_id)) END)
                                     || jsonb_build_object('region', CASE WHEN server_id IS NULL THEN region END, 'avatar_url', avatar_url)
                              FROM proofs t JOIN characters c USING (lodestone_id)
                              WHERE user_id = $1 ORDER BY lodestone_id),
               'company_members', ARRAY(SELECT to_jsonb(t) FROM company_members t WHERE lodestone_id IN (
                                            SELECT lodestone_id FROM proofs p WHERE user_id = $1 AND (server_id IS NULL
                                                OR t.company_id IN (SELECT company_id FROM rules WHERE server_id = p.server_id)))),
               'kept_memberships', ARRAY(SELECT to_jsonb(t) FROM kept_memberships t JOIN company_alerts a ON a.id = alert_id
                                         WHERE (a.server_id, lodestone_id) IN (SELECT server_id, lodestone_id FROM shares WHERE user_id = $1)),
               'ended_memberships', ARRAY(SELECT to_jsonb(t) FROM ended_memberships t
                                          JOIN shares USING (server_id, lodestone_id) WHERE user_id = $1),
               'profile_codes', ARRAY(SELECT to_jsonb(t) - '{code_hash,interaction_token}'::text[]
                                      FROM profile_codes t WHERE user_id = $1),
               'page_reads', ARRAY(SELECT to_jsonb(t) - 'answer' FROM page_reads t WHERE user_id = $1),
               'imports', ARRAY(SELECT to_jsonb(t) - 'sheet' FROM imports t WHERE started_by = $1),
               'import_rows', ARRAY(SELECT to_jsonb(t) - 'text' FROM import_rows t WHERE user_id = $1),
               'vouches_made', ARRAY(SELECT jsonb_build_object('server_id', server_id, 'at', verified_at)
                                     FROM proofs WHERE vouched_by = $1),
               'recent_losses', ARRAY(SELECT to_jsonb(t) FROM recent_losses t WHERE user_id = $1),
               'refresh_cooldowns', ARRAY(SELECT to_jsonb(t) FROM refresh_cooldowns t WHERE user_id = $1),
               'role_choices', ARRAY(SELECT to_jsonb(t) FROM role_choices t WHERE user_id = $1),
               'lost_shares', ARRAY(SELECT to_jsonb(t) FROM lost_shares t WHERE user_id = $1),
               'welcomes', ARRAY(SELECT to_jsonb(t) FROM welcomes t WHERE user_id = $1),
               'shares', ARRAY(SELECT to_jsonb(t) - CASE WHEN left_name IS NULL THEN '{name,left_name,left_world}' ELSE '{name}' END::text[]
                               FROM shares t WHERE user_id = $1 ORDER BY shared_at),
               'ledger', ARRAY(SELECT to_jsonb(t) FROM ledger t WHERE user_id = $1),
               'withheld_roles', ARRAY(SELECT to_jsonb(t) FROM withheld_roles t WHERE user_id = $1),
               'recent_role_changes', ARRAY(SELECT to_jsonb(t) FROM recent_role_changes t WHERE user_id = $1),
               'seen_roles', ARRAY(SELECT to_jsonb(t) FROM seen_roles t WHERE user_id = $1),
               'nicknames', ARRAY(SELECT to_jsonb(t) FROM nicknames t WHERE user_id = $1),
               'overwrites', ARRAY(SELECT to_jsonb(t) FROM overwrites t WHERE user_id = $1),
               'setbacks', ARRAY(SELECT to_jsonb(t) FROM setbacks t WHERE user_id = $1),
               'put_backs', ARRAY(SELECT to_jsonb(t) FROM put_backs t WHERE user_id = $1),
               'backlog', ARRAY(SELECT to_jsonb(t) FROM backlog t WHERE user_id = $1),
               'invitations', ARRAY(SELECT to_jsonb(t) - '{secret_hash,interaction_token}'::text[]
                                    FROM invitations t WHERE user_id = $1),
               'logins', ARRAY(SELECT to_jsonb(t) - '{state_hash,verifier,confirm_hash,offer}'::text[]
                               FROM logins t JOIN invitations i ON i.id = invitation_id
                               WHERE user_id = $1),
               'replies', ARRAY(SELECT to_jsonb(t) - 'interaction_token' FROM replies t WHERE user_id = $1),
               'notices', ARRAY(SELECT to_jsonb(t) FROM notices t WHERE user_id = $1),
               'log_entries', ARRAY(SELECT to_jsonb(t) - 'usernames' FROM log_entries t WHERE user_id = $1),
               'history', ARRAY(SELECT jsonb_build_object('server_id', server_id, 'at', at, kind, line - CASE
                       WHEN line -> 'earlier' = to_jsonb($1) THEN '{member}'
                       WHEN line -> 'by' = to_jsonb($1) AND line -> 'member' IS DISTINCT FROM to_jsonb($1)
                           THEN '{member,holders,character,characters}'
                       -- A block can be of several members' characters.
                       WHEN jsonb_array_length(line -> 'holders') > 1 THEN '{by,reason,holders,characters}'
                       ELSE '{by,reason,earlier,holders}' END::text[], 'username', usernames -> $1::text)
                   FROM history, jsonb_each(content) e (kind, line) WHERE keys @> ARRAY[$2] ORDER BY id),
               'former_shares', ARRAY(SELECT to_jsonb(t) FROM former_shares t WHERE user_id = $1),
               'spared_members', ARRAY(SELECT to_jsonb(t) FROM spared_members t WHERE user_id = $1),
               'blocks_made', ARRAY(SELECT to_jsonb(t) - '{rank,reach,against,holder_id,holder_username,name,world}'::text[] FROM blocks t WHERE blocked_by = $1),
               'blocks', ARRAY(SELECT to_jsonb(t) - '{blocked_by,reason,rank,reach,against}'::text[]
                       - CASE WHEN holder_id = $1 THEN '{}' ELSE '{holder_id,holder_username,name,world}' END::text[] FROM blocks t
                   WHERE $1 IN (holder_id, against) OR (server_id, lodestone_id) IN (SELECT server_id, lodestone_id FROM shares WHERE user_id = $1)),
               'block_causes', ARRAY(SELECT jsonb_build_object('server_id', server_id, 'lodestone_id', lodestone_id, 'by_ban', by_ban, 'at', at)
                                     FROM block_causes WHERE $1 IN (blocked_by, against)),
               'verifications', ARRAY(SELECT to_jsonb(t) FROM verifications t WHERE proof_id IN (SELECT id FROM proofs WHERE user_id = $1)),
               'api_keys', ARRAY(SELECT to_jsonb(t) - 'key_hash' FROM api_keys t WHERE made_by = $1),
               'servers_owned', ARRAY(SELECT id FROM servers WHERE (layout->'owner')::bigint = $1)
           ) AS "export!""#, user.0, history::user_key(user)
    )
    .fetch_one(db)
    .await?;
    quote_snowflakes(&mut export);
    Ok(export)
}

/// Most JSON readers round numbers above 2^53.
fn quote_snowflakes(value: &mut Value) {
    match value {
        Value::Number(n) if n.as_u64().is_some_and(|n| n >= 1 << 53) => {
            *value = n.to_string().into()
        }
        Value::Array(items) => items.iter_mut().for_each(quote_snowflakes),
        Value::Object(fields) => fields.values_mut().for_each(quote_snowflakes),
        _ => {}
    }
}

/// The servers with a vouch, a block, a key or an import of the user's making, or a block that names them, whose locks [`erase`] needs.
pub async fn servers_acted_in(db: impl Db<'_>, user: UserId) -> Result<Vec<ServerId>> {
    let ids = sqlx::query_scalar!(
        r#"SELECT server_id AS "id!" FROM proofs WHERE vouched_by = $1
           UNION SELECT server_id FROM blocks WHERE $1 IN (blocked_by, holder_id, against)
           UNION SELECT server_id FROM block_causes WHERE $1 IN (blocked_by, against)
           UNION SELECT server_id FROM api_keys WHERE made_by = $1
           UNION SELECT server_id FROM imports WHERE started_by = $1"#,
        user.0
    );
    Ok(ids.fetch_all(db).await?.into_iter().map(ServerId).collect())
}

/// Deletes what is left of a user whose proofs have ended. The ledger has to outlive this until the
/// roles are off, so the syncs are told to delete it.
pub async fn erase(tx: &mut UserTx, user: UserId, username: &str) -> Result<()> {
    // By itself and first: it waits for a vouch that the import is storing, which the rest then sees.
    sqlx::query!("UPDATE imports SET started_by = NULL WHERE started_by = $1", user.0)
        .execute(tx.db())
        .await?;
    sqlx::query!(
        "UPDATE blocks SET holder_id = NULL, holder_username = NULL, name = NULL, world = NULL WHERE holder_id = $1",
        user.0
    )
    .execute(tx.db())
    .await?;
    sqlx::query!("UPDATE blocks SET against = NULL WHERE against = $1", user.0)
        .execute(tx.db())
        .await?;
    history::forget(tx.db(), user).await?;
    for (server, name) in api_keys::delete_made_by(tx.db(), user).await? {
        outbox::report_problem(tx, server, &LogLine::ApiKeyEnded { name }).await?;
    }
    let servers = sqlx::query_scalar!(
        r#"WITH a AS (DELETE FROM invitations WHERE user_id = $1),
                b AS (DELETE FROM replies WHERE user_id = $1),
                c AS (DELETE FROM notices WHERE user_id = $1),
                d AS (DELETE FROM log_entries WHERE user_id = $1),
                e AS (DELETE FROM recent_losses WHERE user_id = $1),
                f AS (DELETE FROM refresh_cooldowns WHERE user_id = $1),
                o AS (DELETE FROM role_choices WHERE user_id = $1),
                u AS (DELETE FROM lost_shares WHERE user_id = $1),
                v AS (DELETE FROM welcomes WHERE user_id = $1),
                p AS (DELETE FROM withheld_roles WHERE user_id = $1),
                q AS (DELETE FROM recent_role_changes WHERE user_id = $1),
                r AS (DELETE FROM seen_roles WHERE user_id = $1),
                g AS (UPDATE blocks SET blocked_by = NULL WHERE blocked_by = $1),
                s AS (UPDATE block_causes SET blocked_by = nullif(blocked_by, $1), against = nullif(against, $1)
                      WHERE $1 IN (blocked_by, against)),
                t AS (UPDATE log_entries SET usernames = usernames - $1::text WHERE usernames ? $1::text AND user_id IS DISTINCT FROM $1),
                k AS (DELETE FROM former_shares WHERE user_id = $1),
                n AS (DELETE FROM spared_members WHERE user_id = $1),
                h AS (DELETE FROM profile_codes WHERE user_id = $1),
                i AS (DELETE FROM page_reads WHERE user_id = $1 AND lodestone_id IS NULL),
                j AS (DELETE FROM import_rows WHERE user_id = $1 OR lower(username) = lower($2) OR strpos(text, $1::text) > 0),
                l AS (UPDATE proofs SET vouched_by = NULL WHERE vouched_by = $1),
                m AS (UPDATE page_reads SET user_id = NULL WHERE user_id = $1 AND lodestone_id IS NOT NULL)
           SELECT server_id AS "id!" FROM ledger WHERE user_id = $1
           UNION SELECT server_id FROM nicknames WHERE user_id = $1
           UNION SELECT server_id FROM setbacks WHERE user_id = $1
           UNION SELECT server_id FROM overwrites WHERE user_id = $1
           UNION SELECT server_id FROM backlog WHERE user_id = $1"#,
        user.0,
        username,
    );
    for server in servers.fetch_all(tx.db()).await? {
        tx.sync(server.into(), user);
    }
    tx.erase_after_syncs();
    Ok(())
}
