//! What a provider remembers: accounts, grants, and the secrets it has issued.

use std::{collections::HashMap, fmt, time::Instant};

use super::{Character, Kind, ProviderOptions, Revocation, copies::CopyDates, kind::Scope};

/// A code or token. Kept as a number, since a benchmark holds millions.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Secret(u64, u64);

impl Secret {
    pub fn random() -> Self {
        Self(rand::random(), rand::random())
    }

    pub fn parse(text: &str) -> Option<Self> {
        let (high, low) = text.split_at_checked(16).filter(|_| text.len() == 32)?;
        Some(Self(u64::from_str_radix(high, 16).ok()?, u64::from_str_radix(low, 16).ok()?))
    }
}

impl fmt::Display for Secret {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:016x}{:016x}", self.0, self.1)
    }
}

#[derive(Default)]
pub(super) struct Account {
    pub name: String,
    pub characters: Vec<u64>,
    pub grants: Vec<usize>,
}

pub(super) struct Grant {
    pub account: u64,
    /// Separated by spaces.
    pub scope: String,
    pub reach: Reach,
    pub standing: Standing,
}

/// Which of its account's characters a grant may read.
pub(super) enum Reach {
    Only(Vec<u64>),
    AllBut(Vec<u64>),
}

impl Reach {
    pub fn includes(&self, lodestone_id: u64) -> bool {
        match self {
            Self::Only(ids) => ids.contains(&lodestone_id),
            Self::AllBut(ids) => !ids.contains(&lodestone_id),
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Standing {
    Live,
    RevokedByUser,
    RevokedByClient,
}

/// A valid authorisation request.
#[derive(Clone)]
pub(super) struct Authorization {
    pub redirect_uri: String,
    pub state: String,
    pub challenge: String,
    pub scopes: Vec<String>,
}

pub(super) struct Code {
    pub grant: usize,
    pub authorization: Authorization,
    pub issued: Instant,
    pub spent: bool,
}

pub(super) struct AccessToken {
    pub pair: usize,
    pub expires: Instant,
}

/// An access token and the refresh token that came with it, if one did.
pub(super) struct TokenPair {
    pub grant: usize,
    /// The pair that ends when this one's access token is first used.
    pub replaces: Option<usize>,
    pub ended: Option<Ended>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Ended {
    Rotated,
    Revoked,
}

pub(super) struct State {
    pub kind: Kind,
    pub options: ProviderOptions,
    /// An account's id is its index plus one.
    pub accounts: Vec<Account>,
    /// The account that the sign-in page has selected.
    pub usual_account: u64,
    /// Each character's holder and stored copy, by Lodestone ID.
    pub characters: HashMap<u64, (u64, Character)>,
    pub copy_dates: HashMap<u64, CopyDates>,
    /// Characters that have changed in the game since they were copied.
    pub ahead_of_copy: HashMap<u64, Character>,
    pub queued_refreshes: Vec<(Instant, u64)>,
    pub samples: u64,
    pub grants: Vec<Grant>,
    pub authorizations: HashMap<Secret, Authorization>,
    pub codes: HashMap<Secret, Code>,
    pub access_tokens: HashMap<Secret, AccessToken>,
    /// Each with the index of its pair.
    pub refresh_tokens: HashMap<Secret, usize>,
    pub pairs: Vec<TokenPair>,
    /// States and PKCE verifiers that the client sent.
    pub seen_secrets: Vec<String>,
    pub last_scopes: Vec<String>,
    pub refresh_reuses: usize,
    pub revocations: Vec<Revocation>,
}

impl State {
    pub fn new(kind: Kind, options: ProviderOptions) -> Self {
        Self {
            kind,
            options,
            accounts: Vec::new(),
            usual_account: 1,
            characters: HashMap::new(),
            copy_dates: HashMap::new(),
            ahead_of_copy: HashMap::new(),
            queued_refreshes: Vec::new(),
            samples: 0,
            grants: Vec::new(),
            authorizations: HashMap::new(),
            codes: HashMap::new(),
            access_tokens: HashMap::new(),
            refresh_tokens: HashMap::new(),
            pairs: Vec::new(),
            seen_secrets: Vec::new(),
            last_scopes: Vec::new(),
            refresh_reuses: 0,
            revocations: Vec::new(),
        }
    }

    pub fn account(&self, id: u64) -> Option<&Account> {
        self.accounts.get(id.checked_sub(1)? as usize)
    }

    pub fn account_mut(&mut self, id: u64) -> &mut Account {
        self.accounts
            .get_mut(id.wrapping_sub(1) as usize)
            .unwrap_or_else(|| panic!("no account {id}"))
    }

    pub fn held(&mut self, lodestone_id: u64) -> &mut (u64, Character) {
        self.characters
            .get_mut(&lodestone_id)
            .unwrap_or_else(|| panic!("no character {lodestone_id}"))
    }

    pub fn characters_of(&self, account: u64) -> impl Iterator<Item = &Character> {
        self.account(account)
            .into_iter()
            .flat_map(|account| &account.characters)
            .map(|id| &self.characters[id].1)
    }

    pub fn scopes_of(&self, grant: usize) -> impl Iterator<Item = Scope> {
        self.grants[grant].scope.split(' ').filter_map(|scope| self.kind.scope(scope))
    }

    pub fn add_grant(&mut self, account: u64, scope: String, reach: Reach) -> usize {
        let index = self.grants.len();
        self.account_mut(account).grants.push(index);
        self.grants.push(Grant { account, scope, reach, standing: Standing::Live });
        index
    }

    /// The pair that a token of either kind belongs to, valid or not.
    pub fn pair_of(&self, token: &str) -> Option<usize> {
        let secret = Secret::parse(token)?;
        (self.access_tokens.get(&secret).map(|token| token.pair))
            .or_else(|| self.refresh_tokens.get(&secret).copied())
    }

    /// The grant behind a code or token of any kind, valid or not.
    pub fn grant_of(&self, secret: &str) -> Option<usize> {
        (self.pair_of(secret).map(|pair| self.pairs[pair].grant))
            .or_else(|| Some(self.codes.get(&Secret::parse(secret)?)?.grant))
    }

    pub fn add_pair(&mut self, grant: usize, replaces: Option<usize>) -> usize {
        self.pairs.push(TokenPair { grant, replaces, ended: None });
        self.pairs.len() - 1
    }

    pub fn issue_access_token(&mut self, pair: usize) -> String {
        let secret = Secret::random();
        let expires = Instant::now() + self.options.access_token_lifetime;
        self.access_tokens.insert(secret, AccessToken { pair, expires });
        secret.to_string()
    }

    pub fn issue_refresh_token(&mut self, pair: usize) -> String {
        let secret = Secret::random();
        self.refresh_tokens.insert(secret, pair);
        secret.to_string()
    }
}
