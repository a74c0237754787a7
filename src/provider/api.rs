//! The character API.

use secrecy::{ExposeSecret, SecretString};
use serde_json::Value;

use super::{Fault, Provider};
use crate::domain::{CharacterQuery, LodestoneId, Proof, Wish};

pub enum Answer {
    /// All that the token proves. Empty when the one character asked for is not among it.
    Characters(Vec<Proof>),
    TokenRejected,
    Forbidden,
}

impl Provider {
    /// The character to read through the by-ID endpoint, for a grant made from this wish.
    pub fn reads_by_id(&self, wish: &Wish) -> Option<LodestoneId> {
        match wish {
            Wish::One(CharacterQuery::Id(id)) if self.dialect.names_characters => Some(*id),
            Wish::One(_) | Wish::Any | Wish::All => None,
        }
    }

    pub async fn characters(
        &self,
        access_token: &SecretString,
        by_id: Option<LodestoneId>,
    ) -> Result<Answer, Fault> {
        let base = self.settings.api_url.as_str().trim_end_matches('/');
        let url = match by_id {
            Some(id) => format!("{base}/characters/{id}"),
            None => format!("{base}/characters"),
        };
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
        proofs.map(Answer::Characters).ok_or_else(|| Fault::new("it sent an unreadable character"))
    }
}
