//! The REST API's front door: routes, authentication, the schema and rate limits.

mod channels;
mod commands;
mod compose;
mod guilds;
mod interactions;
mod message_limits;
mod refusal;

use refusal::{BLOCKED, NOT_FOUND, Outcome, Refusal, UNAUTHORIZED, invalid, require};
use serde_json::{Value, json};

use super::{Shared, model::BOT, schema::SCHEMA, sessions::IDENTIFIES_PER_DAY, state::State};
use crate::http::{Reply, Request, Route, Routes, Service};

/// The placeholders have the names that Discord's schema gives them.
const ROUTES: Routes = &[
    ("GET", "/attachments/{attachment_id}", Route::Attachment),
    ("GET", "/api/v10/gateway", Route::Gateway),
    ("GET", "/api/v10/gateway/bot", Route::GatewayBot),
    ("GET", "/api/v10/applications/@me", Route::Application),
    ("GET", "/api/v10/oauth2/applications/@me", Route::Application),
    ("GET", "/api/v10/users/@me", Route::CurrentUser),
    ("GET", "/api/v10/applications/{application_id}/commands", Route::ListCommands),
    ("PUT", "/api/v10/applications/{application_id}/commands", Route::RegisterCommands),
    (
        "POST",
        "/api/v10/interactions/{interaction_id}/{interaction_token}/callback",
        Route::Callback,
    ),
    (
        "GET",
        "/api/v10/webhooks/{webhook_id}/{webhook_token}/messages/@original",
        Route::GetOriginal,
    ),
    (
        "PATCH",
        "/api/v10/webhooks/{webhook_id}/{webhook_token}/messages/@original",
        Route::EditOriginal,
    ),
    (
        "PATCH",
        "/api/v10/webhooks/{webhook_id}/{webhook_token}/messages/{message_id}",
        Route::EditFollowUp,
    ),
    ("POST", "/api/v10/webhooks/{webhook_id}/{webhook_token}", Route::FollowUp),
    ("GET", "/api/v10/guilds/{guild_id}", Route::GetGuild),
    ("GET", "/api/v10/guilds/{guild_id}/roles", Route::ListRoles),
    ("POST", "/api/v10/guilds/{guild_id}/roles", Route::CreateRole),
    ("GET", "/api/v10/guilds/{guild_id}/channels", Route::ListChannels),
    ("GET", "/api/v10/guilds/{guild_id}/audit-logs", Route::AuditLog),
    ("GET", "/api/v10/guilds/{guild_id}/members", Route::ListMembers),
    ("GET", "/api/v10/guilds/{guild_id}/members/{user_id}", Route::GetMember),
    ("PATCH", "/api/v10/guilds/{guild_id}/members/{user_id}", Route::EditMember),
    ("PUT", "/api/v10/guilds/{guild_id}/members/{user_id}/roles/{role_id}", Route::AddRole),
    ("DELETE", "/api/v10/guilds/{guild_id}/members/{user_id}/roles/{role_id}", Route::RemoveRole),
    ("DELETE", "/api/v10/users/@me/guilds/{guild_id}", Route::LeaveGuild),
    ("POST", "/api/v10/users/@me/channels", Route::OpenDm),
    ("GET", "/api/v10/channels/{channel_id}", Route::GetChannel),
    ("GET", "/api/v10/channels/{channel_id}/messages/{message_id}", Route::GetMessage),
    ("PATCH", "/api/v10/channels/{channel_id}/messages/{message_id}", Route::EditMessage),
    ("POST", "/api/v10/channels/{channel_id}/messages", Route::CreateMessage),
];

impl Service for Shared {
    fn routes(&self) -> Routes {
        ROUTES
    }

    fn handle(&self, request: &Request) -> Reply {
        // Files come from a CDN, which knows nothing of the API's rules, and must not see the token.
        if request.route == Route::Attachment {
            return self.update(|state| {
                state.violations.extend(
                    request.header("authorization").map(|_| "a token was sent to the CDN".into()),
                );
                state
                    .uploads
                    .get(&request.id(0))
                    .map_or(Reply::status(404), |bytes| Reply::status(200).body(bytes.clone()))
            });
        }
        let body = well_formed(request);
        self.update(|state| state.answer(request, body))
    }
}

/// The checks that need no state, and so run outside the lock. Returns the JSON body, or null.
fn well_formed(request: &Request) -> Outcome<Value> {
    if !request.header("user-agent").is_some_and(|agent| agent.starts_with("DiscordBot (")) {
        return Err(BLOCKED.because("the User-Agent is not `DiscordBot (url, version)`"));
    }
    if request.route == Route::Unknown {
        return Err(NOT_FOUND.because("unknown route"));
    }
    let placeholders = request.template.split('/').filter(|segment| segment.starts_with('{'));
    for (index, name) in placeholders.enumerate() {
        require(
            !name.ends_with("_id}") || request.id(index) != 0,
            "an id in the path is not a snowflake",
        )?;
    }
    let mut body = Value::Null;
    if !request.body.is_empty() {
        let typed = request.has_type("application/json") || request.has_type("multipart/form-data");
        require(typed, "the body's Content-Type is neither JSON nor multipart")?;
        body = serde_json::from_slice(&request.body)
            .map_err(|error| invalid(format!("bad JSON: {error}")))?;
    }
    if let Some(schema) = &*SCHEMA {
        schema.check(request, &body).map_err(invalid)?;
    }
    Ok(body)
}

fn ok(body: Value) -> Outcome {
    Ok(Reply::json(200, body))
}

impl State {
    fn answer(&mut self, request: &Request, body: Outcome<Value>) -> Reply {
        // An interaction's token is its authentication, and its routes are outside the bot's limits.
        let for_interaction = request.template.contains("_token}");
        let token = request.header("authorization").and_then(|value| value.strip_prefix("Bot "));
        let is_public = for_interaction || matches!(request.route, Route::Gateway | Route::Unknown);
        if !is_public && token != Some(&self.options.token) {
            let refusal = if token.is_some() {
                UNAUTHORIZED
            } else {
                UNAUTHORIZED.because("no bot token was sent")
            };
            return self.refuse(request, refusal);
        }
        let quota = match (!for_interaction).then(|| self.limiter.admit(request)).transpose() {
            Ok(quota) => quota,
            Err(too_many) => return too_many,
        };
        let outcome = body.and_then(|body| self.perform(request, &body));
        let reply = outcome.unwrap_or_else(|refusal| self.refuse(request, refusal));
        match quota {
            Some(quota) => quota.stamp(reply),
            None => reply,
        }
    }

    fn refuse(&mut self, request: &Request, refusal: Refusal) -> Reply {
        if let Some(violation) = &refusal.violation {
            let path = if request.template.is_empty() { &request.path } else { request.template };
            self.violations.push(format!("{} {path}: {violation}", request.method));
        }
        refusal.reply()
    }

    fn perform(&mut self, request: &Request, body: &Value) -> Outcome {
        match request.route {
            Route::Gateway => ok(json!({ "url": self.gateway_url() })),
            Route::GatewayBot => ok(json!({
                "url": self.gateway_url(),
                "shards": self.options.recommended_shards,
                "session_start_limit": {
                    "total": IDENTIFIES_PER_DAY, "remaining": self.sessions.identifies_left,
                    "reset_after": 86_400_000, "max_concurrency": 1,
                },
            })),
            Route::Application => ok(self.application_json()),
            Route::CurrentUser => ok(self.user_json(BOT)),
            Route::ListCommands => self.list_commands(request),
            Route::RegisterCommands => self.register_commands(request, body),
            Route::Callback => self.callback(request, body),
            Route::GetOriginal => self.get_original(request),
            Route::EditOriginal => self.edit_original(request, body),
            Route::FollowUp => self.follow_up(request, body),
            Route::EditFollowUp => self.edit_follow_up(request, body),
            Route::GetGuild => {
                let guild = self.visible_guild(request)?;
                let mut json = guild.json();
                if request.query().get("with_counts") == Some("true") {
                    json["approximate_member_count"] = guild.members.len().into();
                }
                ok(json)
            }
            Route::ListChannels => {
                let guild = self.visible_guild(request)?;
                let all = guild.channels.iter().map(|id| &self.channels[id]);
                let viewable = all.filter(|channel| {
                    guild.bot_permissions_in(channel) & super::permissions::VIEW_CHANNEL != 0
                });
                ok(viewable.map(|channel| self.channel_json(channel)).collect())
            }
            Route::ListRoles => ok(self.visible_guild(request)?.roles_json()),
            Route::CreateRole => self.create_role(request, body),
            Route::AuditLog => self.list_audit_log(request),
            Route::ListMembers => self.list_members(request),
            Route::GetMember => self.get_member(request),
            Route::EditMember => self.edit_member(request, body),
            Route::AddRole => self.write_role(request, true),
            Route::RemoveRole => self.write_role(request, false),
            Route::GetChannel => self.get_channel(request),
            Route::EditMessage => self.edit_message(request, body),
            Route::GetMessage => self.get_message(request),
            Route::LeaveGuild => {
                let guild = self.visible_guild(request)?.id;
                self.remove_bot(guild);
                Ok(Reply::status(204))
            }
            Route::OpenDm => self.open_dm(body),
            Route::CreateMessage => self.create_message(request, body),
            _ => Err(NOT_FOUND.because("unknown route")),
        }
    }
}
