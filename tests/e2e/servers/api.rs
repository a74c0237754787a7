//! The API, its keys, and its description.

use serde_json::{Value, json};

use crate::harness::{permissions::*, *};

async fn start() -> TestApp {
    Setup::new().set("api.enabled", true).start().await
}

async fn make_key(by: Member<'_>, name: &str) -> String {
    let reply = by.command("api create", &[("name", name.into())]).reply().await;
    reply.content.split('`').find(|part| part.starts_with("aetherpass_")).unwrap().to_owned()
}

async fn send(app: &TestApp, key: &str, path: &str) -> reqwest::Response {
    reqwest::Client::new()
        .get(app.url(&format!("/api/v1/{path}")))
        .bearer_auth(key)
        .send()
        .await
        .unwrap()
}

async fn json_of(response: reqwest::Response) -> Value {
    serde_json::from_slice(&response.bytes().await.unwrap()).unwrap()
}

/// The answer, which must be one that the description has for that route.
async fn get(app: &TestApp, key: &str, path: &str) -> (u16, Value) {
    let (response, mut description) =
        (send(app, key, path).await, json_of(send(app, "", "openapi.json").await).await);
    let (status, body) = (response.status().as_u16(), json_of(response).await);
    let route = match path.split_once('/') {
        Some(("members", _)) => "/api/v1/members/{discord_id}",
        Some(_) => "/api/v1/characters/{lodestone_id}",
        None => "/api/v1/members",
    };
    let schema = &description["paths"][route]["get"]["responses"][status.to_string()]["content"]["application/json"]
        ["schema"];
    description["$ref"] = schema["$ref"]
        .as_str()
        .unwrap_or_else(|| panic!("{status} is not described for {route}"))
        .into();
    assert!(jsonschema::is_valid(&description, &body), "{body} is not as described");
    (status, body)
}

#[tokio::test]
async fn it_is_off_until_the_operator_turns_it_on() {
    let app = TestApp::start().await;
    assert_eq!(send(&app, "", "openapi.json").await.status(), 404);
    assert_says(
        app.server().await.run("api create", &[("name", "Sample".into())]).await,
        "api.enabled",
    );
}

#[tokio::test]
async fn a_key_sees_what_whois_does_in_its_own_server() {
    let app = start().await;
    let (server, other) = (app.server().await, app.server().await);
    let key = make_key(server.owner(), "Sample App").await;
    let member = server.verified_member("Balmung").await;
    let (hidden, blocked) = (member.verified_alt("Omega").await, member.verified_alt("Odin").await);
    hidden.hide().await;
    server.run("block add", &[("character", blocked.lodestone_id().to_string().into())]).await;
    let (away, stranger) =
        (server.verified_member("Mateus").await, other.verified_member("Mateus").await);
    app.discord.leave(server.id, away.user);
    app.settle_events().await;

    let (_, body) = get(&app, &key, &format!("members/{}", member.user)).await;
    let brief = |it: &Value| json!([it["world"], it["main"], it["blocked"]]);
    assert_eq!(
        Vec::from_iter(body["characters"].as_array().unwrap().iter().map(brief)),
        [json!(["Balmung", true, false]), json!(["Odin", false, true])]
    );
    assert_eq!(get(&app, &key, &format!("characters/{}", blocked.lodestone_id())).await.1, body);
    assert_eq!(get(&app, &key, "members").await.1, json!({ "members": [body], "next": null }));

    let unseen = [away, stranger].map(|it| format!("members/{}", it.user)).into_iter();
    for path in unseen
        .chain([hidden, away, stranger].map(|it| format!("characters/{}", it.lodestone_id())))
        .chain(["members/99999999999999999999".into()])
    {
        assert_eq!(get(&app, &key, &path).await.1["code"], "not_found", "{path}");
    }
    for path in
        ["members/-1", "characters/%ff", "members?limit=0", "members?limit=101", "members?after=x"]
    {
        assert_eq!(get(&app, &key, path).await.1["code"], "bad_request", "{path}");
    }
    assert_omits(app.all_rows().await + &app.log(), &key["aetherpass_".len()..]);
    assert_says(server.run("api list", &[]).await, "last used");
}

#[tokio::test]
async fn pages_go_by_cursor_and_the_example_in_the_docs_runs() {
    let app = start().await;
    let server = app.server().await;
    let (key, members) =
        (make_key(server.owner(), "Sample App").await, server.verified_members(3, "Balmung").await);
    app.settle().await;
    let first = get(&app, &key, "members?after=&limit=2").await.1;
    let second =
        get(&app, &key, &format!("members?limit=2&after={}", first["next"].as_str().unwrap()))
            .await
            .1;
    let listed = [&first, &second]
        .into_iter()
        .flat_map(|it| it["members"].as_array().unwrap())
        .map(|it| it["discord_id"].as_str().unwrap().parse::<u64>().unwrap());
    assert_eq!(
        (Vec::from_iter(listed), &second["next"]),
        (Vec::from_iter(members.iter().map(|it| it.user)), &Value::Null)
    );

    let block = |kind: &str| {
        include_str!("../../../docs/api.md")
            .split_once(&format!("```{kind}"))
            .unwrap()
            .1
            .split("```")
            .next()
            .unwrap()
    };
    let variables =
        [("KEY", key), ("BOT", app.url("")), ("DISCORD_ID", members[0].user.to_string())];
    let output = tokio::process::Command::new("sh")
        .args(["-c", block("sh")])
        .envs(variables)
        .output()
        .await
        .unwrap();
    let fields = |json: &[u8]| {
        Vec::from_iter(
            serde_json::from_slice::<Value>(json).unwrap()["characters"][0]
                .as_object()
                .unwrap()
                .keys()
                .cloned(),
        )
    };
    assert_eq!(fields(&output.stdout), fields(block("json").as_bytes()));
}

#[tokio::test]
async fn each_key_has_its_own_rate() {
    let app = start().await;
    let server = app.server().await;
    let (key, other) =
        (make_key(server.owner(), "One").await, make_key(server.owner(), "Two").await);
    let (client, mut served) = (reqwest::Client::new(), 0);
    let refused = loop {
        let response =
            client.get(app.url("/api/v1/members")).bearer_auth(&key).send().await.unwrap();
        match response.status().as_u16() {
            200 => served += 1,
            _ => break response,
        }
    };
    assert!(served >= 100 && refused.status() == 429, "{served}");
    assert!(
        (1..=10)
            .contains(&refused.headers()["retry-after"].to_str().unwrap().parse::<u8>().unwrap())
    );
    assert_eq!(json_of(refused).await["code"], "rate_limited");
    assert_eq!(get(&app, &other, "members").await.0, 200);
    assert_eq!(
        json_of(client.post(app.url("/api/v1/members")).send().await.unwrap()).await["code"],
        "method_not_allowed"
    );
}

#[tokio::test]
async fn a_key_ends_when_it_is_revoked_or_its_maker_or_the_bot_can_no_longer_answer_for_it() {
    let app = start().await;
    let server = app.server().await;
    let log = server.log_channel().await;
    let ends = async |key: &str| {
        eventually("the key to end", async || get(&app, key, "members").await.0 == 401).await
    };
    assert_says(
        server.staff(MANAGE_GUILD, 3).run("api create", &[("name", "A".into())]).await,
        "permission",
    );

    let key = make_key(server.owner(), "Sample *App*").await;
    assert_says(server.run("api create", &[("name", "sample *app*".into())]).await, "already");
    server.run("api revoke", &[("name", "SAMPLE *app*".into())]).await;
    assert_eq!(get(&app, &key, "members").await.1["code"], "unauthorized");

    for way in 0..4 {
        let maker = server.staff(MANAGE_GUILD | MODERATE_MEMBERS, 3);
        let (key, role) = (
            make_key(maker, &format!("Way {way}")).await,
            app.discord.member_role_ids(server.id, maker.user)[0],
        );
        assert_eq!(get(&app, &key, "members").await.0, 200);
        match way {
            0 => app.discord.take_role(server.id, maker.user, role),
            1 => app.discord.set_role_permissions(server.id, role, MANAGE_GUILD),
            2 => app.discord.leave(server.id, maker.user),
            _ => _ = maker.press("privacy delete", "Delete everything").await,
        }
        ends(&key).await;
    }
    app.settle().await;
    for line in [
        "made the API key **Sample \\*App\\***",
        "revoked the API key",
        "**Way 2** has ended",
        "**Way 3** has ended",
    ] {
        assert_says(log(), line);
    }

    let key = make_key(server.owner(), "Last").await;
    app.discord.remove_bot(server.id);
    ends(&key).await;
    assert_eq!(app.count("api_keys").await, 0);
}

#[tokio::test]
async fn members_are_told_of_a_key_before_they_show_a_character() {
    let app = start().await;
    let server = app.server().await;
    let member = server.member();
    member.add_character("Balmung");
    assert_omits(member.run("verify", &[]).await, "other apps");
    make_key(server.owner(), "Sample App").await;
    assert_says(member.run("verify", &[]).await, "other apps");
    assert_says(member.confirm_page().await.text(), "other apps");
    member.verify().await;
    let elsewhere = member.join(app.server().await);
    make_key(elsewhere.server.owner(), "Sample App").await;
    for line in ["verify", "characters"] {
        assert_says(elsewhere.run(line, &[]).await, "other apps");
    }
}
