//! Proofs that come from a grant, each with the provider's copy of its character.

use chrono::{DateTime, Utc};
use sqlx::types::Json;

use super::grants::GrantId;
use crate::{
    domain::{
        Character, ListedCharacter, PersistentKey, ProviderId, UserId, clock,
        facts::{Observation, Source},
    },
    store::{Db, Result, UserTx, proofs::ProofId},
};

#[derive(Clone, Debug)]
pub struct OAuthProof {
    pub id: ProofId,
    pub provider: ProviderId,
    pub key: PersistentKey,
    pub grant: GrantId,
    /// As last read. Another source may know better: see `store::characters`.
    pub copy: Character,
    pub verified_at: Option<DateTime<Utc>>,
    /// The date of the provider's copy, as last read.
    pub copied_at: Option<DateTime<Utc>>,
    pub update_request: Option<UpdateRequest>,
}

impl OAuthProof {
    /// Whether the provider says nothing new.
    pub fn is_up_to_date(&self, listed: &ListedCharacter) -> bool {
        self.copy == listed.character
            && same_date(self.verified_at, listed.verified_at)
            && same_date(self.copied_at, listed.updated_at)
    }

    /// What the provider says now, dated. A copy dates from its own `updatedAt`, or from now if it
    /// shows a transfer or rename without a new date.
    pub fn observation(&self, listed: &ListedCharacter) -> Observation {
        let repeats = !self.copy.is_renamed_or_transferred(&listed.character);
        let at = match listed.updated_at {
            Some(date) if !same_date(self.copied_at, listed.updated_at) => {
                Some(date.min(clock::now()))
            }
            _ => (!repeats).then(clock::now),
        };
        Observation {
            character: listed.character.clone(),
            source: Source::Provider(self.provider),
            repeats,
            at,
        }
    }

    /// The latest update request, if the copy had this date when it was made.
    pub fn update_request_about(&self, copied_at: Option<DateTime<Utc>>) -> Option<UpdateRequest> {
        self.update_request.filter(|request| same_date(request.copied_at, copied_at))
    }
}

/// Postgres keeps microseconds, and a provider may send more.
fn same_date(a: Option<DateTime<Utc>>, b: Option<DateTime<Utc>>) -> bool {
    a.map(|date| date.timestamp_millis()) == b.map(|date| date.timestamp_millis())
}

/// A request that the provider update its copy of a character.
#[derive(Clone, Copy, Debug)]
pub struct UpdateRequest {
    pub at: DateTime<Utc>,
    /// The copy's date at the time.
    copied_at: Option<DateTime<Utc>>,
    pub answer: UpdateAnswer,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UpdateAnswer {
    Queued,
    /// The copy has been updated too recently for another update, whatever its date says.
    Fresh,
    /// The provider lacks the route, or will not do it for this token.
    Refused,
    /// No clear answer came.
    Failed,
}

impl UpdateAnswer {
    pub const ALL: [Self; 4] = [Self::Queued, Self::Fresh, Self::Refused, Self::Failed];

    pub fn key(self) -> &'static str {
        match self {
            Self::Queued => "queued",
            Self::Fresh => "fresh",
            Self::Refused => "refused",
            Self::Failed => "failed",
        }
    }
}

/// Of two proofs of one character, the one with the later copy comes first.
macro_rules! select_proofs {
    ($db:expr, $filter:tt, $argument:expr) => {
        sqlx::query!(
            r#"SELECT id, provider AS "provider!: ProviderId", persistent_key AS "key!: PersistentKey",
                      grant_id AS "grant!", provider_copy AS "copy!: Json<Character>",
                      verified_at, copied_at, update_asked_at, update_asked_about,
                      update_answer AS "update_answer: UpdateAnswer" FROM proofs WHERE "#
                + $filter
                + " ORDER BY lodestone_id, copied_at DESC NULLS LAST, provider",
            $argument
        )
        .map(|row| OAuthProof {
            id: ProofId(row.id),
            provider: row.provider,
            key: row.key,
            grant: row.grant.into(),
            copy: row.copy.0,
            verified_at: row.verified_at,
            copied_at: row.copied_at,
            update_request: row.update_asked_at.zip(row.update_answer).map(|(at, answer)| {
                UpdateRequest { at, copied_at: row.update_asked_about, answer }
            }),
        })
        .fetch_all($db)
        .await
    };
}

pub async fn of_user(db: impl Db<'_>, user: UserId) -> Result<Vec<OAuthProof>> {
    select_proofs!(db, "user_id = $1 AND grant_id IS NOT NULL", user.0)
}

pub async fn of_grants(db: impl Db<'_>, grants: &[GrantId]) -> Result<Vec<OAuthProof>> {
    let ids: Vec<i64> = grants.iter().map(|grant| grant.0).collect();
    select_proofs!(db, "grant_id = ANY($1)", &ids)
}

/// Stores a proof under a grant, or moves the one that exists to it. The character's facts must be
/// stored already.
pub async fn store(tx: &mut UserTx, grant: GrantId, listed: &ListedCharacter) -> Result<()> {
    sqlx::query!(
        "INSERT INTO proofs (provider, persistent_key, grant_id, user_id, lodestone_id, provider_copy,
                             verified_at, copied_at)
         SELECT provider, $2, id, user_id, $3, $4, $5, $6 FROM grants WHERE id = $1
         ON CONFLICT (provider, persistent_key) DO UPDATE
         SET grant_id = $1, provider_copy = $4, verified_at = $5, copied_at = $6",
        grant.0,
        listed.key.0,
        listed.character.id.0,
        Json(&listed.character) as _,
        listed.verified_at,
        listed.updated_at,
    )
    .execute(tx.db())
    .await?;
    Ok(())
}

/// Stores what the provider says now. False if the proof has ended or gone to another grant since it
/// was read.
pub async fn update_copy(
    tx: &mut UserTx,
    proof: &OAuthProof,
    listed: &ListedCharacter,
) -> Result<bool> {
    let updated = sqlx::query!(
        "UPDATE proofs SET provider_copy = $3, verified_at = $4, copied_at = $5
         WHERE id = $1 AND grant_id = $2",
        proof.id.0,
        proof.grant.0,
        Json(&listed.character) as _,
        listed.verified_at,
        listed.updated_at,
    );
    Ok(updated.execute(tx.db()).await?.rows_affected() > 0)
}

/// Records a request to update the copy behind this proof. `None` if the proof has ended.
pub async fn note_update_request(
    db: impl Db<'_>,
    proof: &OAuthProof,
    listed: &ListedCharacter,
    answer: UpdateAnswer,
) -> Result<Option<UpdateRequest>> {
    let asked_at = sqlx::query_scalar!(
        r#"UPDATE proofs SET update_asked_at = now(), update_asked_about = $3, update_answer = $4
           WHERE grant_id = $1 AND persistent_key = $2 RETURNING update_asked_at AS "at!""#,
        proof.grant.0,
        proof.key.0,
        listed.updated_at,
        answer.key(),
    );
    let request = |at| UpdateRequest { at, copied_at: listed.updated_at, answer };
    Ok(asked_at.fetch_optional(db).await?.map(request))
}

pub async fn count(db: impl Db<'_>, provider: ProviderId) -> Result<i64> {
    sqlx::query_scalar!(
        r#"SELECT count(*) AS "n!" FROM proofs WHERE provider = $1"#,
        provider.key()
    )
    .fetch_one(db)
    .await
}
