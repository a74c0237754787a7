//! Writes verified members straight into Postgres, as the link flow would have left them.

use aetherpass_sandbox::{Character, World};
use chacha20poly1305::{
    XChaCha20Poly1305,
    aead::{Aead, KeyInit},
};
use sha2::{Digest, Sha256};

use crate::rig::{PROVIDER, Rig, Server, TOKEN_KEY};

const SEAL_VERSION: u8 = 1;

/// In the bot's stored form: version byte, nonce, ciphertext.
pub fn seal(token: &str) -> Vec<u8> {
    let nonce: [u8; 24] = rand::random();
    let cipher = XChaCha20Poly1305::new((&TOKEN_KEY).into());
    let ciphertext = cipher.encrypt(&nonce.into(), token.as_bytes()).unwrap();
    [&[SEAL_VERSION][..], &nonce, &ciphertext].concat()
}

pub fn unseal(sealed: &[u8]) -> String {
    let (nonce, ciphertext) = sealed[1..].split_first_chunk::<24>().unwrap();
    let cipher = XChaCha20Poly1305::new((&TOKEN_KEY).into());
    String::from_utf8(cipher.decrypt(nonce.into(), ciphertext).unwrap()).unwrap()
}

/// One member with a grant, a proof, a share and their three roles in the ledger.
pub struct Holder<'a> {
    pub server: &'a Server,
    pub user: u64,
    /// At the provider.
    pub account: Option<u64>,
    character: Character,
    key: String,
    access: Vec<u8>,
    refresh: Vec<u8>,
}

impl<'a> Holder<'a> {
    /// One whose grant the provider honours.
    pub fn real(rig: &Rig, server: &'a Server, user: u64, world: &World) -> Self {
        let account = rig.provider.add_account("sample_account");
        let character = rig.provider.add_sample_character(account, world.clone());
        let grant = rig.provider.mint_grant(character.lodestone_id);
        let (access, refresh) = (seal(&grant.access_token), seal(&grant.refresh_token));
        let key = grant.persistent_key;
        Self { server, user, account: Some(account), character, key, access, refresh }
    }

    /// One who is never re-checked, in rows of the usual size. Each needs a `number` of its own.
    pub fn filler(number: usize, server: &'a Server, user: u64, world: &World) -> Self {
        let character = Character::new(1 + number as u64, "Sample Filler", world.clone());
        let key = format!("{:x}", Sha256::digest(number.to_le_bytes()));
        let token = vec![0; 1 + 24 + 32 + 16];
        Self { server, user, account: None, character, key, access: token.clone(), refresh: token }
    }
}

const STORE: &str = "
    WITH holders AS (
        SELECT * FROM unnest($2::bigint[], $3::bigint[], $4::bigint[], $5::text[], $6::text[],
                             $7::text[], $8::text[], $9::text[], $10::timestamptz[], $11::bytea[],
                             $12::bytea[])
            h (server_id, user_id, lodestone_id, key, name, world, datacenter, region, verified_at,
               access, refresh)
    ), granted AS (
        INSERT INTO grants (provider, user_id, access_token, access_expires_at, refresh_token,
                            next_check_at)
        SELECT $1, user_id, access, now() + interval '2 hours', refresh,
               now() + interval '1 day' * (1 + 2000 * random())
        FROM holders RETURNING id, user_id
    ), described AS (
        INSERT INTO characters (lodestone_id, name, world, datacenter, region, avatar_url, source, observed_at)
        SELECT lodestone_id, name, world, datacenter, region,
               'https://img2.finalfantasyxiv.com/f/sample' || lodestone_id || 'fc0.jpg', $1, verified_at
        FROM holders RETURNING lodestone_id, avatar_url
    ), proved AS (
        INSERT INTO proofs (provider, persistent_key, grant_id, user_id, lodestone_id, verified_at,
                            copied_at, provider_copy)
        SELECT $1, key, id, user_id, lodestone_id, verified_at, verified_at,
               jsonb_build_object('id', lodestone_id, 'name', name, 'world', world,
                   'datacenter', datacenter, 'avatar_url', avatar_url,
                   'portrait_url', replace(avatar_url, 'fc0', 'fl0'),
                   'region', CASE region WHEN 'na' THEN 'north_america' WHEN 'eu' THEN 'europe'
                                         WHEN 'jp' THEN 'japan' ELSE 'oceania' END)
        FROM holders JOIN granted USING (user_id) JOIN described USING (lodestone_id) ORDER BY id
    ), shared AS (
        INSERT INTO shares (server_id, user_id, lodestone_id, name)
        SELECT server_id, user_id, lodestone_id, name FROM holders
    )
    INSERT INTO ledger SELECT * FROM unnest($13::bigint[], $14::bigint[], $15::bigint[])";

pub async fn store(rig: &Rig, holders: &[Holder<'_>]) {
    fn column<'a, R, T>(rows: &'a [R], field: impl Fn(&'a R) -> T) -> Vec<T> {
        rows.iter().map(field).collect()
    }
    let ledger: Vec<_> = holders
        .iter()
        .flat_map(|h| {
            let roles = h.server.roles_for(&h.character.world).into_iter();
            roles.map(|role| [h.server.id, h.user, role].map(u64::cast_signed))
        })
        .collect();
    let mut transaction = rig.db.begin().await.unwrap();
    // Checking foreign keys row by row would be most of the time that seeding takes.
    let unchecked = sqlx::raw_sql("SET LOCAL session_replication_role = replica");
    unchecked.execute(&mut *transaction).await.unwrap();
    sqlx::query(STORE)
        .bind(PROVIDER.key())
        .bind(column(holders, |h| h.server.id.cast_signed()))
        .bind(column(holders, |h| h.user.cast_signed()))
        .bind(column(holders, |h| h.character.lodestone_id.cast_signed()))
        .bind(column(holders, |h| h.key.as_str()))
        .bind(column(holders, |h| h.character.name.as_str()))
        .bind(column(holders, |h| h.character.world.name.as_str()))
        .bind(column(holders, |h| h.character.world.datacenter.as_str()))
        .bind(column(holders, |h| h.character.world.region.as_str()))
        .bind(column(holders, |h| h.character.verified_at))
        .bind(column(holders, |h| h.access.as_slice()))
        .bind(column(holders, |h| h.refresh.as_slice()))
        .bind(column(&ledger, |row| row[0]))
        .bind(column(&ledger, |row| row[1]))
        .bind(column(&ledger, |row| row[2]))
        .execute(&mut *transaction)
        .await
        .unwrap();
    transaction.commit().await.unwrap();
}

/// Members who hold their roles already, with grants that the provider honours.
pub async fn members<'a>(
    rig: &Rig,
    server: &'a Server,
    count: usize,
    world: &World,
) -> Vec<Holder<'a>> {
    let users = rig.discord.add_members_silently(server.id, count, &server.roles_for(world));
    let holders: Vec<_> =
        users.iter().map(|user| Holder::real(rig, server, *user, world)).collect();
    store(rig, &holders).await;
    holders
}

/// Does now what Postgres would otherwise do in the middle of a measurement. Only for the tables
/// that seeding fills: the queues keep whatever statistics the bot would have to live with.
pub async fn tidy(rig: &Rig) {
    rig.sql("VACUUM ANALYZE grants, proofs, characters, shares, ledger").await;
    rig.sql("CHECKPOINT").await;
}
