//! Encrypts OAuth tokens at rest, and keeps the key that does it.

use std::{
    fmt, fs,
    io::ErrorKind,
    path::{Path, PathBuf},
    str::FromStr,
};

use anyhow::Context;
use base64::{Engine, prelude::*};
use chacha20poly1305::{
    XChaCha20Poly1305,
    aead::{Aead, KeyInit},
};
use chrono::Utc;
use secrecy::{ExposeSecret, SecretString, zeroize::Zeroize};

use crate::private_file::{self, IfExists};

const VERSION: u8 = 1;
const NONCE_LENGTH: usize = 24;

#[derive(Clone)]
pub struct TokenKey([u8; 32]);

#[derive(Debug, thiserror::Error)]
#[error("must be 32 bytes in base64, as made by `openssl rand -base64 32`")]
pub struct InvalidKey;

impl TokenKey {
    pub fn generate() -> Self {
        Self(rand::random())
    }

    fn to_base64(&self) -> SecretString {
        BASE64_STANDARD.encode(self.0).into()
    }

    /// Where the generated key is kept.
    pub fn path(data_dir: &Path) -> PathBuf {
        data_dir.join("token.key")
    }

    /// The key in `data_dir`, if there is one.
    pub fn load(data_dir: &Path) -> anyhow::Result<Option<Self>> {
        let path = Self::path(data_dir);
        let bytes = match fs::read(&path) {
            Err(error) if error.kind() == ErrorKind::NotFound => return Ok(None),
            read => read.with_context(|| format!("cannot read {}", path.display()))?,
        };
        let key = String::from_utf8_lossy(&bytes).parse().ok().with_context(|| {
            format!(
                "the token key in {} is damaged. Put back your copy of that file: stored tokens \
                 cannot be read with any other key. With no copy, delete it and run `aetherpass reset-key`",
                path.display()
            )
        })?;
        Ok(Some(key))
    }

    pub fn load_or_generate(data_dir: &Path) -> anyhow::Result<Self> {
        if let Some(key) = Self::load(data_dir)? {
            return Ok(key);
        }
        let key = Self::generate();
        match key.write(data_dir, IfExists::Fail) {
            Ok(()) => Ok(key),
            // Another process got there first, and may already have used its key.
            Err(error) => Self::load(data_dir)?.ok_or(error).with_context(|| unwritable(data_dir)),
        }
    }

    /// Where keys are kept that have been replaced. Earlier backups need them.
    pub fn replaced_dir(data_dir: &Path) -> PathBuf {
        data_dir.join("replaced-keys")
    }

    /// The keys that have been replaced, each with its file. Files that hold no key are passed over.
    pub fn replaced(data_dir: &Path) -> Vec<(PathBuf, Self)> {
        let files = fs::read_dir(Self::replaced_dir(data_dir)).into_iter().flatten().flatten();
        files
            .filter_map(|file| {
                Some((file.path(), fs::read_to_string(file.path()).ok()?.parse().ok()?))
            })
            .collect()
    }

    /// Keeps this key among the replaced ones.
    pub fn keep_as_replaced(&self, data_dir: &Path) -> anyhow::Result<()> {
        if Self::replaced(data_dir).iter().any(|(_, kept)| kept.0 == self.0) {
            return Ok(());
        }
        let folder = Self::replaced_dir(data_dir);
        let now = Utc::now().format("%Y-%m-%dT%H%M%S%.3fZ");
        private_file::create_folder_to_write(&folder)
            .and_then(|()| self.write_to(&folder.join(format!("{now}.key")), IfExists::Fail))
            .with_context(|| format!("cannot keep the old key in {}", folder.display()))
    }

    /// Replaces the key in `data_dir` atomically, and keeps the old one.
    pub fn save(&self, data_dir: &Path) -> anyhow::Result<()> {
        if let Some(old) = Self::load(data_dir)? {
            old.keep_as_replaced(data_dir)?;
        }
        self.write(data_dir, IfExists::Replace).with_context(|| unwritable(data_dir))
    }

    fn write(&self, data_dir: &Path, if_exists: IfExists) -> std::io::Result<()> {
        private_file::create_folder_to_write(data_dir)?;
        self.write_to(&Self::path(data_dir), if_exists)
    }

    pub fn write_to(&self, file: &Path, if_exists: IfExists) -> std::io::Result<()> {
        private_file::write(file, &format!("{}\n", self.to_base64().expose_secret()), if_exists)
    }
}

fn unwritable(data_dir: &Path) -> String {
    format!(
        "cannot write the token key in {}; set data_dir to a folder of yours",
        data_dir.display()
    )
}

impl FromStr for TokenKey {
    type Err = InvalidKey;

    fn from_str(text: &str) -> Result<Self, InvalidKey> {
        let text = text.trim_start_matches('\u{feff}').trim().trim_end_matches('=');
        let bytes = BASE64_STANDARD_NO_PAD
            .decode(text)
            .or_else(|_| BASE64_URL_SAFE_NO_PAD.decode(text))
            .map_err(|_| InvalidKey)?;
        bytes.try_into().map(Self).map_err(|_| InvalidKey)
    }
}

impl fmt::Debug for TokenKey {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("TokenKey([REDACTED])")
    }
}

impl Drop for TokenKey {
    fn drop(&mut self) {
        self.0.zeroize();
    }
}

/// An encrypted token as stored: version byte, nonce, ciphertext.
#[derive(Clone, PartialEq, Eq, sqlx::Type)]
#[sqlx(transparent)]
pub struct Sealed(Vec<u8>);

impl Sealed {
    /// Whether it was dropped along with a key that had been lost.
    pub fn is_lost(&self) -> bool {
        self.0.is_empty()
    }

    pub fn as_bytes(&self) -> &[u8] {
        &self.0
    }
}

impl From<Vec<u8>> for Sealed {
    fn from(bytes: Vec<u8>) -> Self {
        Self(bytes)
    }
}

impl fmt::Debug for Sealed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Sealed({} bytes)", self.0.len())
    }
}

#[derive(Debug, thiserror::Error)]
#[error("a stored token was encrypted with another token key, or is damaged")]
pub struct WrongKey;

/// XChaCha20-Poly1305, whose nonce is long enough to be drawn at random.
#[derive(Clone)]
pub struct Cipher(XChaCha20Poly1305);

impl Cipher {
    pub fn new(key: &TokenKey) -> Self {
        Self(XChaCha20Poly1305::new((&key.0).into()))
    }

    pub fn seal(&self, plain: &str) -> Sealed {
        let nonce: [u8; NONCE_LENGTH] = rand::random();
        let ciphertext =
            self.0.encrypt(&nonce.into(), plain.as_bytes()).expect("a token is under 256 GiB");
        Sealed([&[VERSION][..], &nonce, &ciphertext].concat())
    }

    pub fn open(&self, sealed: &Sealed) -> Result<SecretString, WrongKey> {
        let body = sealed.0.strip_prefix(&[VERSION]).ok_or(WrongKey)?;
        let (nonce, ciphertext) = body.split_first_chunk::<NONCE_LENGTH>().ok_or(WrongKey)?;
        let plain = self.0.decrypt(nonce.into(), ciphertext).map_err(|_| WrongKey)?;
        String::from_utf8(plain).map(SecretString::from).map_err(|_| WrongKey)
    }
}

impl fmt::Debug for Cipher {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Cipher([REDACTED])")
    }
}

#[cfg(test)]
mod tests {
    use std::os::unix::fs::PermissionsExt;

    use super::*;

    #[test]
    fn a_token_opens_only_with_its_key() {
        let cipher = Cipher::new(&TokenKey::generate());
        let sealed = cipher.seal("token");
        assert_eq!(cipher.open(&sealed).unwrap().expose_secret(), "token");
        assert_ne!(sealed, cipher.seal("token"));
        assert!(Cipher::new(&TokenKey::generate()).open(&sealed).is_err());
    }

    #[test]
    fn a_cut_or_altered_token_is_refused() {
        let cipher = Cipher::new(&TokenKey::generate());
        let bytes = cipher.seal("token").0;
        for index in 0..bytes.len() {
            let mut altered = bytes.clone();
            altered[index] ^= 1;
            assert!(cipher.open(&altered.into()).is_err());
            assert!(cipher.open(&bytes[..index].to_vec().into()).is_err());
        }
    }

    #[test]
    fn a_generated_key_is_private_and_kept() {
        let folder = tempfile::tempdir().unwrap();
        let data_dir = folder.path().join("new");
        assert!(TokenKey::load(&data_dir).unwrap().is_none());
        let key = TokenKey::load_or_generate(&data_dir).unwrap();
        assert_eq!(TokenKey::load_or_generate(&data_dir).unwrap().0, key.0);
        let mode = TokenKey::path(&data_dir).metadata().unwrap().permissions().mode();
        assert_eq!(mode & 0o777, 0o600);
        assert_eq!(fs::read_dir(data_dir).unwrap().count(), 1);
    }

    #[test]
    fn a_damaged_key_is_never_replaced() {
        let folder = tempfile::tempdir().unwrap();
        fs::write(TokenKey::path(folder.path()), "c2hvcnQ=").unwrap();
        assert!(TokenKey::load_or_generate(folder.path()).is_err());
        assert_eq!(fs::read(TokenKey::path(folder.path())).unwrap(), b"c2hvcnQ=");
    }
}
