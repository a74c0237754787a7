//! Discord's ids, in the signed form that Postgres stores.

use std::fmt;

use serde::{Deserialize, Serialize};

macro_rules! snowflake {
    ($($name:ident from $discord:ident),*) => {$(
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
        pub struct $name(pub i64);

        impl From<i64> for $name {
            fn from(id: i64) -> Self {
                Self(id)
            }
        }

        impl From<serenity::all::$discord> for $name {
            fn from(id: serenity::all::$discord) -> Self {
                Self(id.get().cast_signed())
            }
        }

        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                self.0.cast_unsigned().fmt(f)
            }
        }
    )*};
}

snowflake!(
    ServerId from GuildId,
    UserId from UserId,
    RoleId from RoleId,
    ChannelId from ChannelId,
    MessageId from MessageId
);

impl RoleId {
    /// The numbers, as a query takes them.
    pub fn column<'a>(ids: impl IntoIterator<Item = &'a Self>) -> Vec<i64> {
        ids.into_iter().map(|id| id.0).collect()
    }
}
