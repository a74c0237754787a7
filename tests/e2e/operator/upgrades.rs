//! This binary opens the data of every earlier release, and leaves a later release's alone.
//! `tests/fixtures/schema-1.sql` says what a fixture holds.

use std::{
    collections::{BTreeMap, HashMap},
    fs,
    sync::{Arc, Mutex},
};

use axum::{Form, Router, routing::post};
use serde_json::json;
use sqlx::AssertSqlSafe;
use tokio::net::TcpListener;

use super::support::*;
use crate::harness::*;

#[tokio::test]
async fn a_binary_older_than_the_schema_refuses_to_start() {
    let app = Setup::new().build().await;
    app.start_bot().await;
    stop_bot(&app).await;
    app.sql(
        "INSERT INTO _sqlx_migrations (version, description, success, checksum, execution_time)
         VALUES (9999, 'from a later release', true, '', 0)",
    )
    .await;
    let before = app.all_rows().await;

    for command in ["run", "check", "rotate-key"] {
        let output = fails(&app, &[command]).await;
        assert_says(&output, "schema version 9999");
        assert_says(&output, "Run the newer Aetherpass");
    }
    assert_eq!(app.all_rows().await, before);
}

#[tokio::test]
async fn the_data_of_every_release_opens_whole() {
    let folder = fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures")).unwrap();
    let mut opened = 0;
    for path in folder.map(|entry| entry.unwrap().path()) {
        let name = path.file_stem().unwrap().to_string_lossy();
        let Some(version) = name.strip_prefix("schema-") else { continue };
        eprintln!("opening {name}");
        opens_whole(version.parse().unwrap(), fs::read_to_string(&path).unwrap()).await;
        opened += 1;
    }
    assert!(opened > 0);
}

async fn opens_whole(version: i64, fixture: String) {
    let app = Setup::new().build().await;
    let scene = Scene::load(&app, version, fixture).await;
    let before = row_counts(&app).await;
    assert!(before.values().all(|rows| *rows > 0), "an empty table: {before:#?}");

    // A bot that is still waiting for Discord has migrated, and has run no job.
    let gate = app.discord.traffic().hold_before(Route::Application);
    app.spawn_bot();
    gate.reached().await;
    stop_bot(&app).await;
    gate.release();
    let after = row_counts(&app).await;
    for (table, rows) in before {
        let table = match &*table {
            "links" => "proofs",
            "declined_roles" => "role_choices",
            "character_lookups" => "page_reads",
            // What waited for a confirm lapses.
            "proposed_rules" | "proposed_texts" | "setups" => continue,
            same => same,
        };
        assert!(after.get(table) >= Some(&rows), "{table} lost rows");
    }

    assert_every_sealed_value_opens(&app).await;
    let refreshed = token_endpoint(&app, &scene.grant).await;
    app.start_bot().await;
    // Jobs without a key are never replaced, so they go only by succeeding.
    app.wait_for_count("graphile_worker.jobs WHERE key IS NULL", 0).await;
    app.wait_for_count("grants WHERE confirmed_at < now() - interval '1 hour'", 0).await;
    app.wait_for_count("discarded_tokens", 0).await;
    app.settle().await;

    assert_eq!(*refreshed.lock().unwrap(), ["fixture-refresh-token"]);
    assert_eq!(app.provider.revocations()[0].token, "fixture-discarded-token");
    assert_eq!(app.discord.member_roles(scene.server, scene.user), ["Balmung"]);
    assert_eq!(app.discord.dms(scene.user)[0].to_string().trim(), "A fixture notice");
    assert_says(&app.discord.messages(scene.channel)[0], "A fixture log line");
    let edit = Match::route(Route::EditOriginal).path("fixture-interaction-token");
    assert!(app.discord.traffic().count(edit) > 0);
    let confirm_page = app.browser.open(&app.url(&format!("/confirm/{}", "B".repeat(43)))).await;
    assert_says(confirm_page.text(), "Sample Offered");
    assert_omits(app.log(), "a job failed");
    // A server that was there before the bot had languages does not follow its locale.
    assert_eq!(app.count("servers WHERE settings ->> 'language' = 'en'").await, 1);
}

#[tokio::test]
async fn a_block_without_a_rank_or_a_reach_gets_a_bans() {
    let app = Setup::new().build().await;
    Scene::load(&app, 1, include_str!("../../fixtures/schema-1.sql").into()).await;
    let role = |position, permissions: u64, managed| json!({ "name": "Sample", "position": position, "permissions": permissions.to_string(), "managed": managed });
    let roles = json!({
        "11": role(9, permissions::ADMINISTRATOR, false),
        "12": role(7, permissions::BAN_MEMBERS, false),
        "13": role(5, permissions::BAN_MEMBERS, true),
        "14": role(3, permissions::MODERATE_MEMBERS, false),
    });
    app.sql(&format!("UPDATE servers SET layout = jsonb_set(layout, '{{roles}}', '{roles}')"))
        .await;

    sqlx::migrate!().run(&app.db).await.unwrap();

    let as_a_bans =
        r#"rank = '{"holder": "everyone"}' AND reach = '{"role": {"id": 12, "position": 7}}'"#;
    assert_eq!(app.count(&format!("blocks WHERE {as_a_bans}")).await, 1);
    assert_eq!(app.count(&format!("block_causes WHERE {as_a_bans}")).await, 1);
}

#[tokio::test]
async fn a_last_page_that_the_first_release_stored_still_opens() {
    let app = Setup::new().build().await;
    Scene::load(&app, 1, include_str!("../../fixtures/schema-1.sql").into()).await;
    let character = json!({ "id": 1001, "name": "Sample Fixture", "world": "Balmung", "datacenter": "Crystal", "region": null, "avatar_url": null });
    let receipt = json!({ "linked": [character], "outranked": [] });
    app.sql(&format!("UPDATE logins SET offer = NULL, receipt = '{receipt}'")).await;
    app.start_bot().await;
    app.settle().await;

    let page = app.browser.open(&app.url(&format!("/confirm/{}", "B".repeat(43)))).await;

    assert_says(page.text(), "You're verified");
    assert_says(page.text(), "Sample Fixture");
}

#[tokio::test]
async fn what_outlived_its_last_proof_is_cleared() {
    let app = Setup::new().build().await;
    Scene::load(&app, 10, include_str!("../../fixtures/schema-10.sql").into()).await;
    let counts = async || (app.count("characters").await, app.count("member_languages").await);
    let before = counts().await;
    app.sql(
        "INSERT INTO characters (lodestone_id, name, world, datacenter, source, observed_at)
         VALUES (8, 'Sample Leftover', 'Omega', 'Chaos', 'profile', now());
         INSERT INTO member_languages VALUES (8, 'fr')",
    )
    .await;
    sqlx::migrate!().run(&app.db).await.unwrap();
    assert_eq!(counts().await, before);
}

#[tokio::test]
async fn what_the_first_release_left_open_finishes_and_settled_members_are_left_alone() {
    let app = Setup::new().build().await;
    let Scene { server, user, channel, grant } =
        Scene::load(&app, 1, include_str!("../../fixtures/schema-1.sql").into()).await;
    let discord = &app.discord;
    let [verified, guest, europe, chaos, omega, new] =
        ["Verified", "Guest", "Europe", "Chaos", "Omega", "New"]
            .map(|it| discord.add_role(server, it));
    let settled = discord.add_members_silently(server, 1, &[verified, europe, chaos, omega])[0];
    let settled_guest = discord.add_members_silently(server, 1, &[guest])[0];
    discord.set_nick(server, settled, Some("Sample Settled"));
    // Its two providers disagree, and the later copy is the one that earned the roles.
    app.sql(&format!(
        "INSERT INTO rules (server_id, kind, value, role_id)
         VALUES ({server}, 'verified', '', {verified}), ({server}, 'unverified', '', {guest}),
                ({server}, 'region', 'eu', {europe}), ({server}, 'datacenter', 'Chaos', {chaos}),
                ({server}, 'world', 'Omega', {omega});
         INSERT INTO grants (provider, user_id, access_token, access_expires_at, refresh_token, next_check_at)
         SELECT name, {settled}, access_token, now(), refresh_token, now() + interval '1 day'
         FROM grants, unnest(ARRAY['central_archives', 'xivauth']) name;
         INSERT INTO links (provider, persistent_key, grant_id, user_id, lodestone_id, name, world,
                            datacenter, region, changed_at)
         SELECT provider, 'key', id, user_id, 2001, 'Sample Settled', world, datacenter, region, now() - age
         FROM grants JOIN (VALUES ('central_archives', 'Balmung', 'Crystal', 'na', interval '2 days'),
                                  ('xivauth', 'Omega', 'Chaos', 'eu', interval '1 day'))
             copies (provider, world, datacenter, region, age) USING (provider)
         WHERE user_id = {settled};
         INSERT INTO shares (server_id, user_id, lodestone_id) VALUES ({server}, {settled}, 2001);
         INSERT INTO ledger SELECT {server}, {settled}, unnest(ARRAY[{verified}, {europe}, {chaos}, {omega}])"
    ))
    .await;
    token_endpoint(&app, &grant).await;

    app.start_bot().await;
    app.wait_for_count("graphile_worker.jobs WHERE key IS NULL", 0).await;
    app.settle().await;
    assert_eq!(discord.member_roles(server, user), ["Balmung", "Verified"]);
    assert_eq!(discord.dms(user)[0].to_string().trim(), "A fixture notice");
    assert_says(&discord.messages(channel)[0], "A fixture log line");

    let page = app.browser.open(&app.url(&format!("/confirm/{}", "B".repeat(43)))).await;
    assert_says(app.browser.submit(&page.form()).await.text(), "You're verified");
    app.settle().await;
    let server = Server { app: &app, id: server, owner: discord.owner(server) };
    assert_says(server.run("whois", &[("member", Arg::User(user))]).await, "Sample Offered");

    let mut posted = server.command("privacy delete", &[]).reply().await;
    posted.buttons[0].custom_id = Some(format!(r#"{{"map":["world","Innocence",{new}]}}"#));
    let pressed = discord.press(server.owner, &posted, 0);
    assert_says(server.read(&pressed).await, "Run the command again");
    app.settle().await;

    insta::assert_snapshot!(server.run("roles list", &[]).await, @r"
    6 rules
    - any verified character → @Verified
    - no verified character → @Guest
    - region Europe → @Europe
    - datacenter Chaos → @Chaos
    - world Balmung → @Balmung
    - world Omega → @Omega
    ");
    for route in [Route::AddRole, Route::RemoveRole, Route::EditMember] {
        let writes = |member| discord.traffic().count(Match::route(route).path(member));
        assert_eq!([settled, settled_guest].map(writes), [0, 0]);
    }
}

#[tokio::test]
async fn what_waited_for_the_lodestone_in_the_second_release_finishes() {
    let app = Setup::new().lodestone().build().await;
    let Scene { server, user, grant, .. } =
        Scene::load(&app, 10, include_str!("../../fixtures/schema-10.sql").into()).await;
    let (discord, site) = (&app.discord, app.lodestone());
    let owner = discord.owner(server);
    let [coded, imported] =
        ["sample_coded", "sample_imported"].map(|it| discord.add_member(server, it));
    for (id, name) in [(1001, "Sample Renamed"), (1004, "Sample Open"), (1005, "Sample Imported")] {
        site.add_character(&Character::new(id, name, "Balmung"));
    }
    site.set_bio(1004, "aetherpass-bcdfghjkmnpq");
    let [wanted, awaited] = ["Sample Wanted", "Sample Awaited"].map(|it| app.company(it).id);
    // Nothing here is due by itself.
    app.sql(&format!(
        r#"UPDATE servers SET layout = jsonb_set(layout, '{{owner}}', '{owner}');
           INSERT INTO companies (id, wanted_at) VALUES ('{wanted}', now()), ('{awaited}', NULL);
           UPDATE companies SET next_read_at = now() + interval '50 minutes', tag_checked_at = now();
           UPDATE characters SET wanted_at = now(), profile_checked_at = now(),
                                 awaits_company = CASE lodestone_id WHEN 1003 THEN '{awaited}' END;
           UPDATE profile_codes SET user_id = {coded}, next_look_at = now(),
                                    code_hash = encode(sha256('bcdfghjkmnpq'), 'hex');
           UPDATE imports SET state = 'running', started_by = {owner}, total = 2;
           INSERT INTO import_rows (import_id, line, user_id, query)
           SELECT id, 2, {imported}, '{{"id": 1005}}' FROM imports;
           INSERT INTO character_lookups (urgent, query) VALUES (false, '{{"id": 1005}}')"#
    ))
    .await;
    token_endpoint(&app, &grant).await;

    app.start_bot().await;
    for member in [user, coded, imported] {
        discord.wait_for_roles(server, member, &["Balmung"]).await;
    }
    app.wait_for_count("imports WHERE state = 'ended' AND added = 1", 1).await;
    app.wait_for_count("page_reads WHERE page IS NOT NULL AND answer IS NULL", 0).await;
    assert_eq!(app.count("characters WHERE name = 'Sample Renamed'").await, 1);
    assert_eq!(app.count("companies WHERE name IN ('Sample Wanted', 'Sample Awaited')").await, 2);
    assert_eq!(app.count("page_reads WHERE user_id = 7 AND counted AND sent").await, 1);
    assert_omits(app.log(), "a job failed");
}

#[tokio::test]
async fn the_history_settings_and_keys_of_the_third_release_are_in_use() {
    let app = Setup::new().set("api.enabled", true).build().await;
    let Scene { server, user, grant, .. } =
        Scene::load(&app, 11, include_str!("../../fixtures/schema-11.sql").into()).await;
    let owner = app.discord.owner(server);
    app.sql(&format!(
        "UPDATE servers SET layout = jsonb_set(layout, '{{owner}}', '{owner}');
         UPDATE api_keys SET made_by = {owner}"
    ))
    .await;
    token_endpoint(&app, &grant).await;
    app.start_bot().await;
    app.settle().await;

    let server = Server { app: &app, id: server, owner };
    let history = server.history(&[]).await;
    for line in ["Recruit", "Sample Coded", "90 days", "optional", "Sample App"] {
        assert_says(&history, line);
    }
    assert_says(server.history(&[("character", "Sample Fixture".into())]).await, "Recruit");
    assert_says(server.run("block list", &[]).await, "Sample Blocked");
    assert_says(server.run("roles list", &[]).await, "UCoB");
    assert_says(server.run("profile", &[("member", Arg::User(user))]).await, "Sample Fixture");
    let request = reqwest::Client::new().get(app.url(&format!("/api/v1/members/{user}")));
    let answer = request.bearer_auth(format!("aetherpass_{}", "C".repeat(40))).send().await;
    assert_says(answer.unwrap().text().await.unwrap(), "Sample Fixture");
}

#[tokio::test]
async fn the_first_sweep_takes_what_the_third_release_kept_wrongly_and_nothing_else() {
    let app = Setup::new().build().await;
    let Scene { server, grant, .. } =
        Scene::load(&app, 11, include_str!("../../fixtures/schema-11.sql").into()).await;
    let discord = &app.discord;
    let [adept, legend, europe] =
        ["Adept", "Legend", "Europe"].map(|name| discord.add_role(server, name));
    let [vouched, with_alt, moved] = [&[adept][..], &[adept, legend], &[europe]]
        .map(|roles| discord.add_members_silently(server, 1, roles)[0]);
    app.sql(&format!(
        r#"INSERT INTO rules (server_id, role_id, requirement, needs_levels, clears)
           VALUES ({server}, {adept}, '{{"character": [{{"level": {{"job": null, "at_least": 90}}}}]}}', true, '{{}}'),
                  ({server}, {legend}, '{{"character": [{{"clear": 1993}}]}}', false, '{{1993}}'),
                  ({server}, {europe}, '{{"character": [{{"region": "europe"}}]}}', false, '{{}}');
           INSERT INTO characters (lodestone_id, name, world, datacenter, source, observed_at, profile,
                                   profile_state, profile_seen_at, clears_state)
           VALUES (2001, 'Sample Vouched', 'Mateus', 'Crystal', 'profile', now(),
                   '{{"company": null, "levels": {{"Paladin": 95}}}}', 'private', now() - interval '1 day', 'private'),
                  (2002, 'Sample Alt', 'Mateus', 'Crystal', 'profile', now(), NULL, 'private', NULL, 'private'),
                  (2003, 'Sample Moved', 'Innocence', 'Shadow', 'profile', now(), NULL, 'private', NULL, 'private');
           UPDATE characters SET datacenter = 'Unheard' WHERE lodestone_id = 2003;
           INSERT INTO proofs (user_id, lodestone_id, verified_at, server_id)
           VALUES ({vouched}, 2001, now() - interval '9 days', {server}), ({with_alt}, 2002, now(), NULL), ({moved}, 2003, now(), NULL);
           INSERT INTO shares (server_id, user_id, lodestone_id)
           VALUES ({server}, {vouched}, 2001), ({server}, {with_alt}, 2002), ({server}, {moved}, 2003);
           INSERT INTO ledger VALUES ({server}, {vouched}, {adept}), ({server}, {with_alt}, {adept}),
                                     ({server}, {with_alt}, {legend}), ({server}, {moved}, {europe})"#
    ))
    .await;
    token_endpoint(&app, &grant).await;

    app.start_bot().await;
    discord.wait_for_roles(server, with_alt, &NO_ROLES).await;
    app.settle().await;

    assert_eq!(discord.member_roles(server, vouched), ["Adept"]);
    assert_eq!(discord.member_roles(server, moved), ["Europe"]);
}

/// The sandbox's counterparts of what a fixture names.
struct Scene {
    server: u64,
    user: u64,
    channel: u64,
    grant: MintedGrant,
}

impl Scene {
    async fn load(app: &TestApp, version: i64, fixture: String) -> Self {
        let (discord, provider) = (&app.discord, &app.provider);
        let server = discord.add_guild("Sample Server", discord.add_user("sample_owner"));
        let user = discord.add_member(server, "sample_member");
        let (role, channel) =
            (discord.add_role(server, "Balmung"), discord.default_channel(server));
        let character = Character::new(1001, "Sample Fixture", "Balmung");
        provider.add_character(provider.add_account("sample_account"), character);
        let grant = provider.mint_grant(1001);
        // The sandbox did not issue the fixture's interaction token.
        let edit = Match::route(Route::EditOriginal).path("fixture-interaction-token");
        discord.traffic().inject(edit, Reply::json(200, json!({})));

        let queue = graphile_worker::WorkerUtils::new(app.db.clone(), "graphile_worker");
        queue.migrate().await.unwrap();
        sqlx::migrate!().run_to(version, &app.db).await.unwrap();
        let ids = [server, user, role, channel].into_iter().zip(1..);
        let fixture = ids.fold(fixture, |text, (id, number)| {
            text.replace(&format!("10000000000000000{number}"), &id.to_string())
        });
        app.sql(&fixture.replace("fixture-persistent-key", &grant.persistent_key)).await;
        Self { server, user, channel, grant }
    }
}

async fn strings(app: &TestApp, query: &str) -> Vec<String> {
    sqlx::query_scalar(AssertSqlSafe(query)).fetch_all(&app.db).await.unwrap()
}

async fn row_counts(app: &TestApp) -> BTreeMap<String, i64> {
    let tables = "SELECT tablename::text FROM pg_tables WHERE schemaname = 'public'
                  UNION SELECT 'graphile_worker.jobs'";
    let mut counts = BTreeMap::new();
    for table in strings(app, tables).await {
        counts.insert(table.clone(), app.count(&table).await);
    }
    counts
}

/// Goes by the schema, so that a sealed column which `rotate-key` does not know fails here.
async fn sealed_values(app: &TestApp) -> Vec<String> {
    let queries = "SELECT format('SELECT %1$I::text FROM %2$I WHERE %1$I IS NOT NULL',
                                 column_name, table_name)
                   FROM information_schema.columns
                   WHERE table_schema = 'public' AND data_type = 'bytea'
                     AND column_name !~ '_hash$' AND table_name <> '_sqlx_migrations'";
    strings(app, &strings(app, queries).await.join(" UNION ALL ")).await
}

async fn assert_every_sealed_value_opens(app: &TestApp) {
    let before = sealed_values(app).await;
    let key = tempfile::NamedTempFile::new().unwrap();
    fs::write(&key, OTHER_KEY).unwrap();
    succeeds(app, &["rotate-key", "--new-key-file", text(key.path())]).await;
    app.configure(|it| it.set("token_key", OTHER_KEY));

    let after = sealed_values(app).await;
    assert_eq!(after.len(), before.len());
    assert!(after.iter().all(|value| !before.contains(value)));
}

/// Stands in for the provider that issued the fixture's tokens: it notes each refresh token that it
/// is sent, and answers with tokens that the sandbox knows.
async fn token_endpoint(app: &TestApp, grant: &MintedGrant) -> Arc<Mutex<Vec<String>>> {
    let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
    let url = format!("http://{}/token", listener.local_addr().unwrap());
    app.configure(|it| it.set("providers.central_archives.token_url", url));
    let tokens = json!({
        "access_token": grant.access_token, "refresh_token": grant.refresh_token,
        "token_type": "Bearer", "expires_in": 7200,
    });
    let seen = Arc::new(Mutex::new(Vec::new()));
    let sink = seen.clone();
    let answer = move |Form(mut form): Form<HashMap<String, String>>| async move {
        sink.lock().unwrap().extend(form.remove("refresh_token"));
        ([("content-type", "application/json")], tokens.to_string())
    };
    tokio::spawn(axum::serve(listener, Router::new().route("/token", post(answer))).into_future());
    seen
}
