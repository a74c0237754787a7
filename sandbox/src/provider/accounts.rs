//! What people do on the provider's own site: accounts, characters, and taking consent back.

use super::{
    Character, Kind, Provider, World,
    character::sample_name,
    copies::CopyDates,
    state::{Account, Reach, Standing},
};

/// A grant made without a browser, for one character and with a refresh token.
#[derive(Clone, Debug)]
pub struct MintedGrant {
    /// Valid for the usual lifetime.
    pub access_token: String,
    /// Not yet spent.
    pub refresh_token: String,
    /// The character's key under its holder.
    pub persistent_key: String,
    /// The granted scopes, separated by spaces.
    pub scope: String,
}

impl Provider {
    /// Opens an account and returns its id.
    pub fn add_account(&self, name: &str) -> u64 {
        let mut state = self.state();
        state.accounts.push(Account { name: name.to_owned(), ..Account::default() });
        state.accounts.len() as u64
    }

    /// Has the sign-in page start with this account selected, as a browser that remembers it would.
    pub fn remember_account(&self, account: u64) {
        self.state().usual_account = account;
    }

    /// Verifies a character on an account. No other account here may hold it. Its copy is as old as its
    /// verification at Central Archives, and new at XIVAuth.
    pub fn add_character(&self, account: u64, character: Character) {
        let (mut state, id) = (self.state(), character.lodestone_id);
        assert!(
            !state.characters.contains_key(&id),
            "character {id} has a holder: use move_character"
        );
        state.account_mut(account).characters.push(id);
        let copied_at = match state.kind {
            Kind::CentralArchives => character.verified_at,
            Kind::XivAuth => chrono::Utc::now(),
        };
        state.copy_dates.insert(id, CopyDates::both(copied_at));
        state.characters.insert(id, (account, character));
    }

    /// Verifies a new character named like `Sample Alpha`. The two kinds of provider give out different ids.
    pub fn add_sample_character(&self, account: u64, world: impl Into<World>) -> Character {
        let (first_id, number) = {
            let mut state = self.state();
            state.samples += 1;
            (
                if state.kind == Kind::CentralArchives { 70_000_001 } else { 80_000_001 },
                state.samples - 1,
            )
        };
        let character = Character::new(first_id + number, &sample_name(number), world);
        self.add_character(account, character.clone());
        character
    }

    /// A character as the game has it now.
    pub fn character(&self, lodestone_id: u64) -> Character {
        let mut state = self.state();
        let copy = state.held(lodestone_id).1.clone();
        state.in_game(&copy)
    }

    /// An account's characters as the game has them, oldest first.
    pub fn characters(&self, account: u64) -> Vec<Character> {
        let state = self.state();
        state.characters_of(account).map(|copy| state.in_game(copy)).collect()
    }

    /// A character's key under its present holder.
    pub fn persistent_key(&self, lodestone_id: u64) -> String {
        let mut state = self.state();
        let account = state.held(lodestone_id).0;
        state.kind.persistent_key(account, lodestone_id)
    }

    /// Changes when a character was verified.
    pub fn set_verified_at(&self, lodestone_id: u64, verified_at: chrono::DateTime<chrono::Utc>) {
        self.state().held(lodestone_id).1.verified_at = verified_at;
    }

    /// Takes a character off its account, and returns it.
    pub fn remove_character(&self, lodestone_id: u64) -> Character {
        let mut state = self.state();
        let (account, copy) = state.held(lodestone_id).clone();
        let character = state.in_game(&copy);
        state.ahead_of_copy.remove(&lodestone_id);
        state.characters.remove(&lodestone_id);
        state.account_mut(account).characters.retain(|id| *id != lodestone_id);
        character
    }

    /// Hands a character to another account, which verifies it now. Its persistent key changes.
    pub fn move_character(&self, lodestone_id: u64, account: u64) {
        let character = self.remove_character(lodestone_id);
        self.add_character(account, Character { verified_at: chrono::Utc::now(), ..character });
    }

    /// Hides one character from the grants made so far. It stays on its account.
    pub fn withdraw_character(&self, lodestone_id: u64) {
        let mut state = self.state();
        let account = state.held(lodestone_id).0;
        for grant in state.account_mut(account).grants.clone() {
            match &mut state.grants[grant].reach {
                Reach::Only(ids) => ids.retain(|id| *id != lodestone_id),
                Reach::AllBut(ids) => ids.push(lodestone_id),
            }
        }
    }

    /// Revokes every grant that the account has made so far.
    pub fn revoke_consent(&self, account: u64) {
        let mut state = self.state();
        for grant in state.account_mut(account).grants.clone() {
            state.grants[grant].standing = Standing::RevokedByUser;
        }
    }

    /// How many of an account's grants still have a token that neither side has revoked.
    pub fn live_grants(&self, account: u64) -> usize {
        let state = self.state();
        let grants = state.account(account).into_iter().flat_map(|account| &account.grants);
        let has_token =
            |grant| state.pairs.iter().any(|pair| pair.grant == grant && pair.ended.is_none());
        grants
            .filter(|grant| state.grants[**grant].standing == Standing::Live && has_token(**grant))
            .count()
    }

    /// Grants access to one character, as if its holder had picked it on the consent page.
    pub fn mint_grant(&self, lodestone_id: u64) -> MintedGrant {
        let mut state = self.state();
        let (account, kind) = (state.held(lodestone_id).0, state.kind);
        let scope = format!("{} {}", kind.picked_scope(lodestone_id), kind.refresh_scope());
        let grant = state.add_grant(account, scope.clone(), Reach::Only(vec![lodestone_id]));
        let pair = state.add_pair(grant, None);
        MintedGrant {
            access_token: state.issue_access_token(pair),
            refresh_token: state.issue_refresh_token(pair),
            persistent_key: kind.persistent_key(account, lodestone_id),
            scope,
        }
    }
}
