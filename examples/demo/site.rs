//! The demo page's routes. Every input is checked here, before a sandbox control sees it.

use std::{collections::HashMap, sync::Arc};

use aetherpass_sandbox::{Modal, World};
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
    commands::{self, Command},
    stage::{Person, Stage},
    views::{self, Page},
};

const POLICY: &str = "default-src 'self'; base-uri 'none'; frame-ancestors 'none'";
const MAX_NAME: usize = 64;

type Fields = HashMap<String, String>;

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
        stage.people().into_iter().find(|person| person.name == self.who).unwrap_or(&stage.member)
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
    if let Err(problem) = apply(&stage, me, &form).await {
        return page(&stage, &place, Some(problem));
    }
    let mut query = url::form_urlencoded::Serializer::new(String::new());
    query.append_pair("who", me.name).append_pair("command", &place.command);
    Redirect::to(&format!("/?{}", query.finish())).into_response()
}

async fn apply(stage: &Stage, me: &Person, form: &Fields) -> Result<(), String> {
    let field = |name: &str| form.get(name).map_or("", |value| value.trim());
    let character = || {
        let own = stage.provider.characters(me.account);
        let mut ids = own.iter().map(|character| character.lodestone_id);
        ids.find(|id| id.to_string() == field("character")).ok_or("Pick one of your characters.")
    };
    match field("do") {
        "run" => {
            let command =
                commands::find(stage, me, field("line")).ok_or("There is no such command.")?;
            stage.run(me, &command.line, &command.read(stage, form)?);
        }
        "press" => press(stage, me, field("message"), field("button"))
            .ok_or("That button is no longer there.")?,
        "choose" => choose(stage, me, field("message"), field("menu"), field("value"))
            .ok_or("That menu is no longer there.")?,
        "transfer" => {
            let world = World::well_known().into_iter().find(|world| world.name == field("world"));
            let world = world.ok_or("Pick a world from the list.")?;
            stage.provider.transfer(character()?, world.clone());
            stage.lodestone.transfer(character()?, world);
        }
        "rename" => {
            let name = field("name");
            if !(1..=MAX_NAME).contains(&name.chars().count()) || name.contains(char::is_control) {
                return Err(format!("A name is one line of 1 to {MAX_NAME} characters."));
            }
            stage.provider.rename(character()?, name);
            stage.lodestone.rename(character()?, name);
        }
        "bio" => stage.lodestone.set_bio(character()?, field("bio")),
        "submit" => {
            let fits = |form: Modal| (1..=form.max_length).contains(&field("text").chars().count());
            let mut all = stage.asked_by(me).into_iter().map(|asked| asked.interaction);
            let asked = all.find(|it| {
                it.id().to_string() == field("interaction") && it.form().is_some_and(fits)
            });
            let sent = asked
                .ok_or("That form is gone, or does not take that text.")?
                .submit(field("text"))
                .await;
            stage.remember(me, field("text").to_owned(), sent);
        }
        "language" => {
            let known = commands::locales(stage).into_iter().find(|it| it == field("locale"));
            stage.discord.set_locale(me.user, &known.ok_or("Pick a language from the list.")?);
        }
        "revoke" => stage.provider.revoke_consent(me.account),
        "start-outage" => stage.set_provider_down(true),
        "end-outage" => stage.set_provider_down(false),
        _ => return Err("The page has no such action.".to_owned()),
    }
    Ok(())
}

fn press(stage: &Stage, me: &Person, message: &str, custom_id: &str) -> Option<()> {
    let message = views::visible(stage, me).into_iter().find(|m| m.id.to_string() == message)?;
    let mut buttons = message.buttons.iter().enumerate();
    let (index, button) = buttons
        .find(|(_, button)| !button.disabled && button.custom_id.as_deref() == Some(custom_id))?;
    let pressed = stage.discord.press(me.user, &message, index);
    stage.remember(me, format!("[{}]", button.label), pressed);
    Some(())
}

fn choose(stage: &Stage, me: &Person, message: &str, custom_id: &str, value: &str) -> Option<()> {
    let message = views::visible(stage, me).into_iter().find(|m| m.id.to_string() == message)?;
    let (index, menu) =
        message.selects.iter().enumerate().find(|(_, menu)| menu.custom_id == custom_id)?;
    let chosen = menu.options.iter().find(|option| option.value == value);
    let values = Vec::from_iter(chosen.map(|option| option.value.as_str()));
    (values.len() >= menu.min_values).then_some(())?;
    stage.remember(
        me,
        menu.placeholder.clone(),
        stage.discord.select_in(me.user, &message, index, &values),
    );
    Some(())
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
    if !command.suggests(option) {
        return StatusCode::NOT_FOUND.into_response();
    }
    let user = place.person(&stage).user;
    let choices = stage.discord.autocomplete(stage.guild, user, &command.line, option, typed).await;
    let pairs: Vec<_> = choices.iter().map(|choice| [&choice.name, &choice.value]).collect();
    ([(header::CONTENT_TYPE, "application/json")], json!(pairs).to_string()).into_response()
}
