//! The demo page's routes.

use std::sync::Arc;

use askama::Template;
use axum::{
    Form, Router,
    extract::{Query, State},
    http::{HeaderValue, StatusCode, header},
    middleware::map_response,
    response::{Html, IntoResponse, Redirect, Response},
    routing::get,
};
use serde::Deserialize;
use serde_json::json;

use crate::{
    actions::{self, Fields},
    commands::{self, Command},
    stage::{Person, Stage},
    views::{self, Page},
};

const POLICY: &str = "default-src 'self'; base-uri 'none'; frame-ancestors 'none'";

/// Who is acting and which command's form is open. It lives in the URL, so each tab has its own.
#[derive(Deserialize)]
struct Place {
    #[serde(default)]
    who: String,
    #[serde(default)]
    command: String,
}

impl Place {
    fn person<'a>(&self, stage: &'a Stage) -> &'a Person {
        stage.person(&self.who).unwrap_or(&stage.member)
    }

    fn command(&self, stage: &Stage) -> Option<Command> {
        let find = |line| commands::find(stage, self.person(stage), line);
        find(&self.command).or_else(|| find("verify"))
    }
}

pub fn router(stage: Arc<Stage>) -> Router {
    let asset =
        |kind, body: &'static str| get(async move || ([(header::CONTENT_TYPE, kind)], body));
    Router::new()
        .route("/", get(show).post(act))
        .route("/suggestions", get(suggest))
        .route("/follow", get(follow))
        .route("/bot.css", asset("text/css", include_str!("../../src/web/style.css")))
        .route("/page.css", asset("text/css", include_str!("page.css")))
        .route("/message.css", asset("text/css", include_str!("message.css")))
        .route("/times.js", asset("text/javascript", include_str!("times.js")))
        .route("/page.js", asset("text/javascript", include_str!("page.js")))
        .route("/favicon.ico", get(StatusCode::NO_CONTENT))
        .layer(map_response(async |mut response: Response| {
            let headers = response.headers_mut();
            headers.insert(header::CONTENT_SECURITY_POLICY, HeaderValue::from_static(POLICY));
            headers.insert(header::CACHE_CONTROL, HeaderValue::from_static("no-store"));
            response
        }))
        .with_state(stage)
}

fn page(stage: &Stage, place: &Place, problem: Option<String>) -> Response {
    let status = if problem.is_some() { StatusCode::BAD_REQUEST } else { StatusCode::OK };
    let page =
        place.command(stage).map(|chosen| Page::new(stage, place.person(stage), chosen, problem));
    match page.and_then(|page| page.render().ok()) {
        Some(html) => (status, Html(html)).into_response(),
        None => (StatusCode::INTERNAL_SERVER_ERROR, "The page can't be shown.").into_response(),
    }
}

async fn show(State(stage): State<Arc<Stage>>, Query(place): Query<Place>) -> Response {
    page(&stage, &place, None)
}

async fn act(
    State(stage): State<Arc<Stage>>,
    Query(place): Query<Place>,
    Form(form): Form<Fields>,
) -> Response {
    let me = place.person(&stage);
    if let Err(problem) = actions::apply(&stage, me, &form).await {
        return page(&stage, &place, Some(problem));
    }
    let mut query = url::form_urlencoded::Serializer::new(String::new());
    query.append_pair("who", me.name).append_pair("command", &place.command);
    Redirect::to(&format!("/?{}", query.finish())).into_response()
}

/// Opens a link that the person can see, in a browser that knows their account at the provider.
async fn follow(
    State(stage): State<Arc<Stage>>,
    Query(place): Query<Place>,
    Query(query): Query<Fields>,
) -> Response {
    let me = place.person(&stage);
    let is_offered = |url: &&String| {
        views::visible(&stage, me).iter().any(|it| it.links().contains(&url.as_str()))
    };
    let Some(url) = query.get("url").filter(is_offered) else {
        return (StatusCode::NOT_FOUND, "That button is no longer there.").into_response();
    };
    stage.provider.remember_account(me.account);
    Redirect::to(url).into_response()
}

/// The bot's own autocomplete, as pairs of label and value.
async fn suggest(
    State(stage): State<Arc<Stage>>,
    Query(place): Query<Place>,
    Query(query): Query<Fields>,
) -> Response {
    let (Some(command), Some(option), Some(typed)) =
        (place.command(&stage), query.get("option"), query.get("typed"))
    else {
        return StatusCode::BAD_REQUEST.into_response();
    };
    let me = place.person(&stage);
    if !command.suggests(option) || !stage.is_member(me) {
        return StatusCode::NOT_FOUND.into_response();
    }
    let choices =
        stage.discord.autocomplete(stage.server().id, me.user, &command.line, option, typed).await;
    let pairs: Vec<_> = choices.iter().map(|choice| [&choice.name, &choice.value]).collect();
    ([(header::CONTENT_TYPE, "application/json")], json!(pairs).to_string()).into_response()
}
