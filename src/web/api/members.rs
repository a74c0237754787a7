//! The API's routes. Their doc comments are its description.

use axum::{
    Json,
    extract::{
        Path, Query,
        rejection::{PathRejection, QueryRejection},
    },
};
use serde::{Deserialize, Serialize};
use utoipa::{IntoParams, IntoResponses, ToSchema};

use super::{
    error::{Code, Error},
    gate::Caller,
};
use crate::{
    domain::UserId,
    store::servers::lookup::{self, Visible},
};

const MAX_PAGE: u8 = 100;

/// A member of the key's server.
#[derive(Serialize, ToSchema)]
pub struct Member {
    discord_id: String,
    /// Those that they show in the server, the main first.
    #[schema(min_items = 1)]
    characters: Vec<Character>,
}

#[derive(Serialize, ToSchema)]
struct Character {
    lodestone_id: String,
    name: String,
    world: String,
    datacenter: String,
    #[schema(required)]
    avatar_url: Option<String>,
    /// Null if it is in none, or that is not known.
    #[schema(required)]
    company: Option<Company>,
    main: bool,
    /// It is there on the word of the server's staff, and was not proved.
    vouched: bool,
    /// The server's moderators have blocked it or its member, so it earns nothing.
    blocked: bool,
}

#[derive(Serialize, ToSchema)]
struct Company {
    id: String,
    name: String,
    /// Known only for a company that one of the server's rules names.
    #[schema(required)]
    rank: Option<String>,
}

#[derive(Serialize, ToSchema)]
pub struct Page {
    /// In the order of their Discord IDs.
    members: Vec<Member>,
    /// The `after` of the next page. Null on the last.
    #[schema(required)]
    next: Option<String>,
}

#[derive(Deserialize, IntoParams)]
#[into_params(parameter_in = Query)]
pub struct Paging {
    /// The `next` of the page before. Empty for the first page.
    #[param(pattern = "^[0-9]{0,20}$", nullable = false)]
    after: Option<String>,
    #[param(minimum = 1, maximum = 100, default = 100, nullable = false)]
    limit: Option<u8>,
}

#[derive(IntoResponses)]
#[expect(dead_code, reason = "it only describes the errors that every route has")]
enum Refusals {
    /// An ID or a parameter is malformed.
    #[response(status = 400)]
    BadRequest(Error),
    /// The key is missing, wrong or has ended.
    #[response(status = 401)]
    Unauthorized(Error),
    /// The key is over its rate.
    #[response(status = 429, headers(("Retry-After" = u32, description = "Seconds")))]
    RateLimited(Error),
    /// The bot is busy, or cannot answer.
    #[response(status = 503, headers(("Retry-After" = u32, description = "Seconds")))]
    Unavailable(Error),
}

impl Member {
    /// From one member's characters, the main first.
    fn new(shown: &[Visible]) -> Option<Self> {
        let character = |(at, Visible { character, blocked, .. }): (usize, &Visible)| Character {
            lodestone_id: character.id.to_string(),
            name: character.name.clone(),
            world: character.world.clone(),
            datacenter: character.datacenter.clone(),
            avatar_url: character.picture().map(String::from),
            company: character.details.company().map(|(company, rank)| Company {
                id: company.id.to_string(),
                name: company.name.clone(),
                rank: rank.map(String::from),
            }),
            main: at == 0 && !blocked,
            vouched: character.details.vouched,
            blocked: *blocked,
        };
        Some(Self {
            discord_id: shown.first()?.user.to_string(),
            characters: shown.iter().enumerate().map(character).collect(),
        })
    }
}

/// A number that is too large for any ID is nobody's.
fn id(text: Option<&str>) -> Result<i64, Error> {
    let digits = text.filter(|text| {
        (1..=20).contains(&text.len()) && text.bytes().all(|byte| byte.is_ascii_digit())
    });
    digits
        .map(|digits| digits.parse().unwrap_or(i64::MAX))
        .ok_or(Error::new(Code::BadRequest, "An ID is 1 to 20 digits."))
}

fn found(shown: &[Visible]) -> Result<Json<Member>, Error> {
    Member::new(shown)
        .map(Json)
        .ok_or(Error::new(Code::NotFound, "No member of this server shows such a character."))
}

/// The characters that a member shows in the key's server
#[utoipa::path(get, path = "/api/v1/members/{discord_id}", params(("discord_id" = String, Path, pattern = "^[0-9]{1,20}$")),
    responses((status = 200, description = "The member", body = Member), (status = 404, description = "They show none, or are not in the server", body = Error), Refusals), security(("key" = [])))]
pub async fn member(
    caller: Caller,
    path: Result<Path<String>, PathRejection>,
) -> Result<Json<Member>, Error> {
    let user = id(path.as_ref().ok().map(|path| path.as_str()))?.into();
    found(&lookup::of_member(&caller.services.db, caller.server, user).await?)
}

/// The same for the member who shows a character
#[utoipa::path(get, path = "/api/v1/characters/{lodestone_id}", params(("lodestone_id" = String, Path, pattern = "^[0-9]{1,20}$")),
    responses((status = 200, description = "The member", body = Member), (status = 404, description = "Nobody in the server shows it", body = Error), Refusals), security(("key" = [])))]
pub async fn character(
    caller: Caller,
    path: Result<Path<String>, PathRejection>,
) -> Result<Json<Member>, Error> {
    let character = id(path.as_ref().ok().map(|path| path.as_str()))?.into();
    found(&lookup::of_holder(&caller.services.db, caller.server, character).await?)
}

/// A page of the members who show a character
#[utoipa::path(get, path = "/api/v1/members", params(Paging),
    responses((status = 200, description = "The page", body = Page), Refusals), security(("key" = [])))]
pub async fn members(
    caller: Caller,
    paging: Result<Query<Paging>, QueryRejection>,
) -> Result<Json<Page>, Error> {
    let paging = paging
        .ok()
        .filter(|paging| paging.limit.is_none_or(|limit| (1..=MAX_PAGE).contains(&limit)));
    let Query(Paging { after, limit }) = paging.ok_or(Error::new(
        Code::BadRequest,
        "`limit` is from 1 to 100, and no parameter may come twice.",
    ))?;
    let after = UserId(id(after.as_deref().filter(|text| !text.is_empty()).or(Some("0")))?);
    let limit = limit.unwrap_or(MAX_PAGE);
    let shown = lookup::of_members(&caller.services.db, caller.server, after, limit + 1).await?;
    let mut members: Vec<_> =
        shown.chunk_by(|a, b| a.user == b.user).filter_map(Member::new).collect();
    let has_more = members.len() > limit.into();
    members.truncate(limit.into());
    Ok(Json(Page {
        next: members.last().filter(|_| has_more).map(|member| member.discord_id.clone()),
        members,
    }))
}
