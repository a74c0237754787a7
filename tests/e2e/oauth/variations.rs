//! Providers may write the same thing in several ordinary ways, and each means the same.

use serde_json::{Value, json};

use crate::harness::*;

for_each_provider!(
    token_replies_are_read_in_their_ordinary_forms,
    characters_are_read_in_their_ordinary_forms,
);

async fn token_replies_are_read_in_their_ordinary_forms(app: TestApp) {
    let server = app.server().await.with_world_rules(["Balmung"]).await;
    app.provider.configure(|options| {
        options.token_status = 201;
        options.rewrite_tokens = |reply| {
            reply["expires_in"] = "3600".into();
            reply["scope"] = reply["scope"].as_str().unwrap().split(' ').collect();
            reply.as_object_mut().unwrap().remove("token_type");
        };
    });

    let member = server.verified_member("Balmung").await;
    app.age_access_tokens().await;
    app.recheck_and_settle().await;

    assert_eq!(member.roles(), ["Balmung"]);
    let for_an_hour = "access_expires_at BETWEEN now() + '58 minutes' AND now() + '1 hour'";
    assert_eq!(app.count(&format!("grants WHERE failures = 0 AND {for_an_hour}")).await, 1);
}

/// Sets whichever of the names this provider uses.
fn set(character: &mut Value, names: [&str; 2], value: impl Fn(&str) -> Value) {
    let name = names.into_iter().find(|name| character.get(name).is_some()).unwrap();
    character[name] = value(character[name].as_str().unwrap());
}

async fn characters_are_read_in_their_ordinary_forms(app: TestApp) {
    const WORLD: [&str; 2] = ["world", "home_world"];
    let server = app.server().await.with_world_rules(["Balmung"]).await;
    server.map("datacenter Crystal", "Crystal").await;
    server.map("region North America", "NA").await;
    let member = server.verified_member("Balmung").await;
    let rewrites: [fn(&mut Value); 6] = [
        |it| set(it, WORLD, |_| json!("Balmung (Crystal)")),
        |it| set(it, WORLD, |_| json!("balmung\u{a0}[Crystal] ")),
        |it| set(it, ["datacenter", "data_center"], |_| json!("Crystal (NA)")),
        |it| set(it, ["lodestoneId", "lodestone_id"], |id| json!(id.parse::<u64>().unwrap())),
        |it| it["name"] = json!(" Sample\u{a0} Alpha\u{200b}"),
        |it| it["region"] = json!(""),
    ];

    let as_usual = "characters JOIN proofs USING (lodestone_id) JOIN grants ON grants.id = grant_id WHERE failures = 0
        AND (name, world, datacenter, region) = ('Sample Alpha', 'Balmung', 'Crystal', 'na')";
    for (at, rewrite) in rewrites.into_iter().enumerate() {
        app.provider.configure(|options| options.rewrite_character = rewrite);
        app.recheck_and_settle().await;
        assert_eq!(member.roles(), ["Balmung", "Crystal", "NA"], "form {at}");
        assert_eq!(app.count(as_usual).await, 1, "form {at}");
    }
}

#[tokio::test]
async fn a_world_stored_with_its_datacenter_heals_and_is_not_logged_as_a_transfer() {
    let app = TestApp::start().await;
    app.provider.configure(|options| {
        options.rewrite_character = |it| it["world"] = json!("Balmung (Crystal)")
    });
    let member = app.server().await.verified_member("Balmung").await;
    app.sql(
        r#"UPDATE characters SET world = 'Balmung (Crystal)';
           UPDATE proofs SET provider_copy = provider_copy || '{"world": "Balmung (Crystal)"}'"#,
    )
    .await;
    let log = member.server.with_world_rules(["Balmung"]).await.log_channel().await;
    assert_eq!(member.roles(), NO_ROLES);

    app.recheck_and_settle().await;

    assert_eq!(member.roles(), ["Balmung"]);
    assert_omits(log(), "Crystal");
}
