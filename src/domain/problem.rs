//! What the operator has to know of. One list feeds their DMs, `aetherpass status` and the metrics.

use serde::{Deserialize, Serialize};

use super::ProviderId;

/// It is stored as JSON.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Problem {
    RejectedApp(ProviderId),
    Hold(ProviderId),
    Pause(ProviderId),
    LodestoneBlocked,
    LodestoneChanged,
    Certificate,
    PublicUrl,
    Backup,
    Disk,
    Database,
    SecondCopy,
}

impl Problem {
    /// The name in metrics.
    pub fn label(self) -> &'static str {
        match self {
            Self::RejectedApp(_) => "rejected_app",
            Self::Hold(_) => "hold",
            Self::Pause(_) => "pause",
            Self::LodestoneBlocked => "lodestone_blocked",
            Self::LodestoneChanged => "lodestone_changed",
            Self::Certificate => "certificate",
            Self::PublicUrl => "public_url",
            Self::Backup => "backup",
            Self::Disk => "disk",
            Self::Database => "database",
            Self::SecondCopy => "second_copy",
        }
    }

    pub fn what(self) -> String {
        match self {
            Self::RejectedApp(provider) => {
                format!("{provider} rejects the bot's app, so nobody can verify there.")
            }
            Self::Hold(provider) => format!(
                "Too many members of {provider} look revoked at once, so revocations are on hold."
            ),
            Self::Pause(provider) => {
                format!("{provider} has asked the bot to pause its re-checks.")
            }
            Self::LodestoneBlocked => "The Lodestone refuses this machine.".into(),
            Self::LodestoneChanged => "The bot cannot read the Lodestone's pages.".into(),
            Self::Certificate => "The bot cannot get or renew its certificate.".into(),
            Self::PublicUrl => {
                "The public URL has stopped leading to the bot, so verifying in a browser may fail."
                    .into()
            }
            Self::Backup => "The database could not be backed up.".into(),
            Self::Disk => "The disk is nearly full.".into(),
            Self::Database => "The bot cannot use its database, so its commands fail.".into(),
            Self::SecondCopy => {
                "A second copy of the bot seems to be running with the same token.".into()
            }
        }
    }

    pub fn fix(self) -> &'static str {
        match self {
            Self::RejectedApp(_) => {
                "Run `aetherpass check`, mend the client id or secret that it names, and restart the bot."
            }
            Self::Hold(_) => {
                "Run `aetherpass revocations list`, and see \"A hold\" in docs/operations.md."
            }
            Self::Pause(_) => "Wait, or run `aetherpass resume` if the provider is well again.",
            Self::LodestoneBlocked => {
                "Lower `lodestone.requests_per_second`, or run the bot from another network. Nobody loses a role meanwhile."
            }
            Self::LodestoneChanged => {
                "The site may have changed. Run `aetherpass check`, and look for a new release."
            }
            Self::Certificate => "Run `aetherpass check` after mending that. The bot keeps trying.",
            Self::PublicUrl => {
                "Check the DNS record, the port and any proxy. `aetherpass check` tries them."
            }
            Self::Backup => {
                "Make room in `backups.dir`, and see that the bot's user can write there. Earlier backups are kept."
            }
            Self::Database => {
                "See that Postgres runs and that its disk has room. The bot then goes on by itself."
            }
            Self::Disk => "Free some space, or lower `backups.keep`.",
            Self::SecondCopy => {
                "Stop the other one. If it is not yours, reset the token in Discord's developer portal."
            }
        }
    }
}
