//! What a provider returned, kept sealed until the member has said which of it to store.

use anyhow::anyhow;
use chrono::{DateTime, Utc};
use secrecy::ExposeSecret;
use serde::{Deserialize, Serialize};

use crate::{
    domain::{ListedCharacter, LodestoneId, ServerId},
    store::{Cipher, Sealed, oauth::grants::SealedTokens},
};

#[derive(Serialize, Deserialize)]
pub struct Offer {
    pub access_token: String,
    pub expires_at: DateTime<Utc>,
    pub refresh_token: String,
    pub by_id: Option<LodestoneId>,
    pub proofs: Vec<ListedCharacter>,
    /// The last one that had a mistake.
    pub answer: Option<Answer>,
}

/// The confirm page's form, as the member sent it.
#[derive(Default, Serialize, Deserialize)]
pub struct Answer {
    pub ticked: Vec<LodestoneId>,
    pub main: Option<LodestoneId>,
    /// Where they want their characters shown again.
    pub servers: Option<Vec<ServerId>>,
    /// It named a character by something that is no Lodestone ID.
    pub garbled: bool,
}

impl Answer {
    pub fn restores(&self, server: ServerId) -> bool {
        self.servers.iter().flatten().any(|ticked| *ticked == server)
    }
}

impl Offer {
    pub fn seal(&self, cipher: &Cipher) -> serde_json::Result<Sealed> {
        Ok(cipher.seal(&serde_json::to_string(self)?))
    }

    pub fn open(sealed: &Sealed, cipher: &Cipher) -> anyhow::Result<Self> {
        // serde's own message could quote a token.
        serde_json::from_str(cipher.open(sealed)?.expose_secret())
            .map_err(|_| anyhow!("a stored offer is unreadable"))
    }

    pub fn tokens(&self, cipher: &Cipher) -> SealedTokens {
        SealedTokens {
            access: cipher.seal(&self.access_token),
            expires_at: self.expires_at,
            refresh: cipher.seal(&self.refresh_token),
        }
    }
}
