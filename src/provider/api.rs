//! The character API.

use chrono::{DateTime, Utc};
use reqwest::header::CONTENT_LENGTH;
use secrecy::{ExposeSecret, SecretString};
use serde_json::Value;
use url::Url;

use super::{CopyUpdates, Fault, Provider};
use crate::{
    domain::{
        CharacterQuery, ListedCharacter, LodestoneId, RequestedCharacters, clock,
        failures::RequestFailure,
    },
    store::oauth::oauth_proofs::UpdateAnswer,
};

pub enum Answer {
    /// All that the token proves. Empty when the one character asked for is not among it.
    Characters(Vec<ListedCharacter>),
    TokenRejected,
    Forbidden,
}

impl Provider {
    /// The character to read through the by-ID endpoint, for a grant made from this wish.
    pub fn reads_by_id(&self, requested: &RequestedCharacters) -> Option<LodestoneId> {
        match requested {
            RequestedCharacters::One(CharacterQuery::Id(id)) if self.dialect.names_characters => {
                Some(*id)
            }
            RequestedCharacters::One(_) | RequestedCharacters::Any | RequestedCharacters::All => {
                None
            }
        }
    }

    pub async fn characters(
        &self,
        access_token: &SecretString,
        by_id: Option<LodestoneId>,
    ) -> Result<Answer, Fault> {
        let url = self.characters_url(by_id);
        let request = self.http.0.get(url).bearer_auth(access_token.expose_secret()).build();
        let reply = self.http.send(request).await?;
        let read = |entry: &Value| self.dialect.fields.read(entry);
        let proofs = match (reply.status.as_u16(), by_id, &reply.json) {
            (200, None, Some(Value::Array(entries))) => entries.iter().map(read).collect(),
            (200, Some(id), Some(entry)) => {
                read(entry).filter(|proof| proof.character.id == id).map(|proof| vec![proof])
            }
            (200, ..) => None,
            (401, ..) => return Ok(Answer::TokenRejected),
            (403, ..) => return Ok(Answer::Forbidden),
            (404, Some(_), _) => Some(Vec::new()),
            _ => return Err(reply.unexpected()),
        };
        proofs
            .map(Answer::Characters)
            .ok_or_else(|| Fault::new(RequestFailure::UnreadableCharacter))
    }

    /// Whether the provider would update a copy of this date if asked. One without a date may be old.
    pub fn would_update_copy(&self, copied_at: Option<DateTime<Utc>>) -> bool {
        match self.dialect.copy_updates {
            CopyUpdates::ByMemberOnly => false,
            CopyUpdates::OnRequest { min_age } => {
                copied_at.is_none_or(|date| date + min_age <= clock::now())
            }
        }
    }

    /// Asks the provider to read a character from the Lodestone again.
    pub async fn update_copy(
        &self,
        access_token: &SecretString,
        id: LodestoneId,
    ) -> Result<UpdateAnswer, Fault> {
        let request = self.http.0.post(format!("{}/refresh", self.characters_url(Some(id))));
        let request = request.bearer_auth(access_token.expose_secret()).header(CONTENT_LENGTH, 0);
        let refusals = [400, 403, 404, 405, 410, 422, 501];
        Ok(match self.http.send_for_status(request, &refusals).await?.as_u16() {
            204 => UpdateAnswer::Fresh,
            200..=299 => UpdateAnswer::Queued,
            _ => UpdateAnswer::Refused,
        })
    }

    /// Fails if there is nothing at the address. A refusal or a redirect shows that there is something.
    pub async fn reach(&self, method: reqwest::Method, url: Url) -> Result<(), Fault> {
        let signs_of_life = [301, 302, 303, 307, 308, 400, 401, 403, 411, 415, 422, 429];
        self.http.send_for_status(self.http.0.request(method, url), &signs_of_life).await.map(drop)
    }

    fn characters_url(&self, by_id: Option<LodestoneId>) -> Url {
        let mut url = self.settings.api_url.clone();
        if let Ok(mut path) = url.path_segments_mut() {
            path.pop_if_empty().push("characters").extend(by_id.map(|id| id.to_string()));
        }
        url
    }
}
