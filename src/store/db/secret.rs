//! The random part of a URL. Only its hash is stored, so the database cannot finish a login.

use base64::{Engine, engine::general_purpose::URL_SAFE_NO_PAD};
use secrecy::{ExposeSecret, SecretString};
use serde::{Deserialize, Deserializer};
use sha2::{Digest, Sha256};

use crate::domain::Language;

#[derive(Clone, Debug)]
pub struct Secret(SecretString);

impl Secret {
    pub fn generate() -> Self {
        Self(URL_SAFE_NO_PAD.encode(rand::random::<[u8; 32]>()).into())
    }

    /// One that begins with the language's tag and a dot, so that its page keeps that language when
    /// nothing is stored any more.
    pub fn in_language(language: Language) -> Self {
        Self(format!("{}.{}", language.tag(), Self::generate().expose()).into())
    }

    pub fn expose(&self) -> &str {
        self.0.expose_secret()
    }

    pub(in crate::store) fn hash(&self) -> Vec<u8> {
        Sha256::digest(self.expose()).to_vec()
    }
}

impl<'de> Deserialize<'de> for Secret {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        String::deserialize(deserializer).map(|text| Self(text.into()))
    }
}
