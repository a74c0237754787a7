//! How the domain's types are read from columns.

use sqlx::{
    Decode, Postgres, Type,
    error::BoxDynError,
    postgres::{PgTypeInfo, PgValueRef},
};

use crate::{
    domain::{
        ChannelId, CompanyId, LodestoneId, PersistentKey, ProviderId, Region, RoleId,
        details::ProfileState, facts::Source,
    },
    store::oauth::{checks::LossKind, oauth_proofs::UpdateAnswer},
};

macro_rules! column {
    ($($type:ty: $raw:ty => $read:expr;)*) => {$(
        impl Type<Postgres> for $type {
            fn type_info() -> PgTypeInfo {
                <$raw as Type<Postgres>>::type_info()
            }
        }

        impl Decode<'_, Postgres> for $type {
            fn decode(value: PgValueRef<'_>) -> Result<Self, BoxDynError> {
                let read: fn($raw) -> Option<Self> = $read;
                read(Decode::<Postgres>::decode(value)?).ok_or_else(|| stringify!(not a $type).into())
            }
        }
    )*};
}

column! {
    RoleId: i64 => |id| Some(id.into());
    ChannelId: i64 => |id| Some(id.into());
    LodestoneId: i64 => |id| Some(id.into());
    PersistentKey: String => |key| Some(Self(key));
    ProviderId: String => |key| key.parse().ok();
    CompanyId: String => |id| id.parse().ok();
    ProfileState: String => |key| Self::ALL.into_iter().find(|state| state.key() == key);
    Source: String => |key| Self::from_key(&key);
    Region: String => |code| Self::find(&code);
    LossKind: String => |key| Self::ALL.into_iter().find(|kind| kind.key() == key);
    UpdateAnswer: String => |key| Self::ALL.into_iter().find(|answer| answer.key() == key);
}
