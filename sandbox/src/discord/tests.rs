//! The local Discord's strictness, seen over real HTTP.

use std::time::Duration;

use serde_json::{Value, json};

use super::*;
use crate::{Fault, Match, Reply, Route};

/// Speaks to one guild as a bot would.
#[derive(Clone)]
struct Bot {
    discord: Discord,
    guild: u64,
    user: u64,
}

impl Bot {
    async fn start() -> Self {
        let discord = Discord::start().await;
        let guild = discord.add_guild("Sample", discord.add_user("owner"));
        Self { user: discord.add_member(guild, "member"), discord, guild }
    }

    async fn send(
        &self,
        method: &str,
        path: &str,
        body: Value,
    ) -> reqwest::Result<reqwest::Response> {
        let client =
            reqwest::Client::builder().no_proxy().user_agent("DiscordBot (test, 0)").build()?;
        let request = client
            .request(method.parse().unwrap(), format!("{}/api/v10{path}", self.discord.url()))
            .header("authorization", format!("Bot {}", self.discord.token()))
            .header("x-audit-log-reason", "caf%C3%A9");
        if body.is_null() { request } else { request.json(&body) }.send().await
    }

    /// The status, and Discord's error code or 0.
    async fn call(&self, method: &str, path: &str, body: Value) -> (u16, u64) {
        let response = self.send(method, path, body).await.unwrap();
        (
            response.status().as_u16(),
            response.json::<Value>().await.unwrap_or_default()["code"].as_u64().unwrap_or(0),
        )
    }

    fn role_path(&self, role: u64) -> String {
        format!("/guilds/{}/members/{}/roles/{role}", self.guild, self.user)
    }

    async fn give(&self, role: u64) -> (u16, u64) {
        self.call("PUT", &self.role_path(role), Value::Null).await
    }

    async fn ping(&self) -> Interaction {
        let commands = json!([{ "name": "ping", "description": "Ping", "default_member_permissions": "8", "integration_types": [0] }]);
        let path = format!("/applications/{}/commands", self.discord.bot_id());
        assert_eq!(self.call("PUT", &path, commands).await, (200, 0));
        self.discord.command(self.guild, self.user, "ping", &[])
    }

    async fn respond(&self, to: &Interaction, body: Value) -> (u16, u64) {
        self.call("POST", &format!("/interactions/{}/{}/callback", to.id(), to.token()), body).await
    }
}

#[tokio::test]
async fn a_role_is_given_only_from_above_and_with_permission() {
    let bot = Bot::start().await;
    let Bot { discord, guild, user } = bot.clone();
    let tied_but_newer = discord.add_role_with(guild, "Tied", BOT_ROLE_POSITION, 0);

    assert_eq!(
        bot.give(discord.add_role_with(guild, "High", BOT_ROLE_POSITION + 1, 0)).await,
        (403, 50013)
    );
    assert_eq!(bot.give(discord.add_managed_role(guild, "Booster")).await, (403, 50013));
    assert_eq!(bot.give(1).await, (404, 10011));
    assert_eq!(bot.give(tied_but_newer).await, (204, 0));
    discord.set_bot_permissions(guild, 0);
    assert_eq!(bot.give(discord.add_role(guild, "Low")).await, (403, 50013));

    assert_eq!(discord.member_roles(guild, user), ["Tied"]);
    assert_eq!(discord.audit_log(guild)[0].reason.as_deref(), Some("café"));
    assert!(discord.violations().is_empty());
}

#[tokio::test]
async fn the_owner_keeps_their_nickname_and_role_lists_are_never_replaced() {
    let bot = Bot::start().await;
    let path = |user| format!("/guilds/{}/members/{user}", bot.guild);

    assert_eq!(bot.call("PATCH", &path(bot.user), json!({ "nick": "New" })).await, (200, 0));
    assert_eq!(
        bot.call("PATCH", &path(bot.discord.owner(bot.guild)), json!({ "nick": "New" })).await,
        (403, 50013)
    );
    assert_eq!(
        bot.call("PATCH", &path(bot.user), json!({ "nick": "x".repeat(33) })).await,
        (400, 50035)
    );
    assert_eq!(bot.call("PATCH", &path(bot.user), json!({ "roles": [] })).await, (400, 50035));
    assert_eq!(bot.discord.violations().len(), 2);
}

#[tokio::test]
async fn giving_and_taking_roles_share_one_bucket() {
    let bot = Bot::start().await;
    bot.discord.set_limit(Bucket::MemberRoles, Limit::new(1, Duration::from_secs(60)));
    let path = bot.role_path(bot.discord.add_role(bot.guild, "Role"));

    let first = bot.send("PUT", &path, Value::Null).await.unwrap();
    let second = bot.send("DELETE", &path, Value::Null).await.unwrap();

    assert_eq!(first.headers()["x-ratelimit-remaining"], "0");
    assert_eq!(second.status(), 429);
    assert_eq!(second.headers()["x-ratelimit-bucket"], first.headers()["x-ratelimit-bucket"]);
    assert!(second.json::<Value>().await.unwrap()["retry_after"].as_f64().unwrap() > 0.0);
    assert_eq!(
        bot.call("GET", &format!("/guilds/{}/members/{}", bot.guild, bot.user), Value::Null).await,
        (200, 0)
    );
}

#[tokio::test]
async fn an_interaction_is_acknowledged_once_and_within_three_seconds() {
    let bot = Bot::start().await;
    let prompt = bot.ping().await;
    assert_eq!(bot.respond(&prompt, json!({ "type": 5 })).await, (204, 0));
    assert_eq!(bot.respond(&prompt, json!({ "type": 5 })).await, (400, 40060));

    bot.discord.traffic().inject(Route::Callback, Fault::Delay(Duration::from_millis(3050)));
    assert_eq!(bot.respond(&bot.ping().await, json!({ "type": 5 })).await, (404, 10062));
    assert_eq!(bot.discord.violations().len(), 2);
}

#[tokio::test]
async fn a_deferred_reply_is_finished_by_an_edit_and_updated_by_its_button() {
    let bot = Bot::start().await;
    let ping = bot.ping().await;
    let webhook = format!("/webhooks/{}/{}", bot.discord.bot_id(), ping.token());
    let original = format!("{webhook}/messages/@original");
    let button = json!({ "type": 2, "style": 1, "label": "Go", "custom_id": "go" });
    let with = |buttons| json!({ "content": format!("<@{}>", bot.user), "components": [{ "type": 1, "components": buttons }] });

    bot.respond(&ping, json!({ "type": 5, "data": { "flags": 64 } })).await;
    assert_eq!(bot.call("POST", &webhook, json!({ "content": "deprecated" })).await, (400, 50035));
    assert_eq!(bot.call("PATCH", &original, with(json!([button, button]))).await, (400, 50035));
    assert_eq!(bot.call("PATCH", &original, with(json!([button]))).await, (200, 0));
    let reply = ping.reply().await;
    assert_eq!(bot.discord.render(&reply), "@member\n[Go]");
    assert_eq!((reply.ephemeral, reply.pings), (true, vec![Ping::User(bot.user)]));

    let press = ping.press(0);
    bot.respond(&press, json!({ "type": 7, "data": { "content": "Done", "components": [] } }))
        .await;
    assert_eq!(press.reply().await.to_string(), "Done");
    assert_eq!(ping.history().len(), 3);
}

#[tokio::test]
async fn faults_and_gates_decide_whether_a_write_takes_effect() {
    let bot = Bot::start().await;
    let Bot { discord, guild, user } = bot.clone();
    let [refused, lost, held] =
        ["Refused", "Lost", "Held"].map(|name| discord.add_role(guild, name));
    discord.traffic().inject_times(Route::AddRole, 1, Reply::html_page(502));
    discord.traffic().inject(Match::any().path(lost), Fault::LoseResponse);
    let gate = discord.traffic().hold_before(Match::any().path(held));

    assert_eq!(bot.give(refused).await, (502, 0));
    assert!(bot.send("PUT", &bot.role_path(lost), Value::Null).await.is_err());
    let sender = tokio::spawn(async move { bot.give(held).await });
    gate.reached().await;
    sender.abort();
    assert_eq!(discord.member_roles(guild, user), ["Lost"]);
    gate.release();
    discord.wait_for_roles(guild, user, &["Lost", "Held"]).await;
    assert_eq!(discord.traffic().count(Route::AddRole), 3);
}

#[tokio::test]
async fn the_schema_refuses_what_the_documented_limits_let_pass() {
    let bot = Bot::start().await;
    let path = format!("/channels/{}/messages", bot.discord.default_channel(bot.guild));
    let expected = if schema::SCHEMA.is_some() { (400, 50035) } else { (200, 0) };

    assert_eq!(bot.call("POST", &path, json!({ "content": "fine" })).await, (200, 0));
    assert_eq!(bot.call("POST", &path, json!({ "content": "fine", "tts": "yes" })).await, expected);
    assert_eq!(
        bot.call("GET", &format!("/guilds/{}?unknown=1", bot.guild), Value::Null).await,
        expected
    );
}

#[tokio::test]
async fn a_command_must_name_guild_installs() {
    let bot = Bot::start().await;
    let path = format!("/applications/{}/commands", bot.discord.bot_id());
    let commands = json!([{ "name": "ping", "description": "Ping" }]);

    assert_eq!(bot.call("PUT", &path, commands).await, (400, 50035));
    assert!(bot.discord.take_violations()[0].contains("guild installs"));
}
