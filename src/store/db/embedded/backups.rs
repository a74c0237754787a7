//! The backups that the bot makes by itself. A file's name says of which database it is, and from when.

use std::{collections::BTreeSet, fs, path::PathBuf, time::Duration};

use anyhow::{Context, ensure};
use chrono::{DateTime, NaiveDateTime, TimeDelta, Utc};

use super::{Embedded, dump::DatabaseId};
use crate::private_file::{self, IfExists};

const TIME: &str = "%Y-%m-%dT%H%M%S%.3fZ";
/// A backup leaves this much of the disk to Postgres.
const SPARE_BYTES: u64 = 64 << 20;

#[derive(Clone, Debug)]
pub struct Settings {
    pub dir: PathBuf,
    /// `None` makes them only before the data is upgraded.
    pub interval: Option<Duration>,
    /// `None` is for ever.
    pub keep: Option<Duration>,
}

pub struct Backup {
    pub path: PathBuf,
    pub made_at: DateTime<Utc>,
}

impl Settings {
    /// The newest first. Those of any other database are never listed, and so never deleted.
    pub fn of(&self, database: DatabaseId) -> Vec<Backup> {
        let ending = format!("-{database}.dump");
        let read = |entry: fs::DirEntry| {
            let name = entry.file_name().into_string().ok()?;
            let time = name.strip_prefix("aetherpass-")?.strip_suffix(&ending)?;
            Some(Backup {
                path: entry.path(),
                made_at: NaiveDateTime::parse_from_str(time, TIME).ok()?.and_utc(),
            })
        };
        let mut all: Vec<_> =
            fs::read_dir(&self.dir).into_iter().flatten().flatten().filter_map(read).collect();
        all.sort_by_key(|backup| std::cmp::Reverse(backup.made_at));
        all
    }
}

impl Embedded {
    /// Writes and checks a new backup, and only then thins the earlier ones. `None` if there is no data yet.
    pub async fn back_up(&self, settings: &Settings) -> anyhow::Result<Option<PathBuf>> {
        let Some(database) = self.id().await? else { return Ok(None) };
        let earlier = settings.of(database);
        let now = Utc::now();
        let path = settings.dir.join(format!("aetherpass-{}-{database}.dump", now.format(TIME)));
        let write = async {
            private_file::create_folder_to_write(&settings.dir)?;
            let unfinished = private_file::beside(&path)?;
            let last_size = earlier
                .first()
                .and_then(|last| last.path.metadata().ok())
                .map_or(0, |file| file.len());
            let (free, _) = private_file::room(&settings.dir)?;
            ensure!(free > last_size + SPARE_BYTES, "only {} MB are free", free >> 20);
            self.dump(unfinished.as_file()).await?;
            anyhow::Ok(private_file::publish(unfinished, &path, IfExists::Fail)?)
        };
        write.await.with_context(|| format!("cannot back up to {}", settings.dir.display()))?;
        for old in to_thin(&earlier, now, settings.keep) {
            fs::remove_file(&old.path)
                .with_context(|| format!("cannot delete {}", old.path.display()))?;
        }
        Ok(Some(path))
    }
}

/// All of the last day stay, and before that the first of each day, for as long as they are kept.
fn to_thin(newest_first: &[Backup], now: DateTime<Utc>, keep: Option<Duration>) -> Vec<&Backup> {
    let mut days = BTreeSet::new();
    let goes = |backup: &&Backup| {
        let age = now - backup.made_at;
        let is_expired = keep.zip(age.to_std().ok()).is_some_and(|(keep, age)| age > keep);
        is_expired || !days.insert(backup.made_at.date_naive()) && age > TimeDelta::days(1)
    };
    newest_first.iter().rev().filter(goes).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_month_of_hourly_backups_leaves_the_last_days_and_one_for_each_day_of_a_week() {
        let mut kept: Vec<Backup> = Vec::new();
        let mut now = DateTime::UNIX_EPOCH;
        for _ in 0..30 * 24 + 12 {
            now += TimeDelta::hours(1);
            let gone: Vec<_> = to_thin(&kept, now, Some(Duration::from_hours(7 * 24)))
                .iter()
                .map(|old| old.made_at)
                .collect();
            kept.retain(|backup| !gone.contains(&backup.made_at));
            kept.insert(0, Backup { path: PathBuf::new(), made_at: now });
        }
        let hours: Vec<_> = kept.iter().map(|backup| (now - backup.made_at).num_hours()).collect();
        assert_eq!(hours[..25], (0..25).collect::<Vec<_>>());
        assert_eq!(hours[25..], [36, 60, 84, 108, 132, 156]);
    }

    #[test]
    fn a_backup_from_the_future_stays() {
        let later =
            [Backup { path: PathBuf::new(), made_at: DateTime::UNIX_EPOCH + TimeDelta::days(9) }];
        assert!(to_thin(&later, DateTime::UNIX_EPOCH, Some(Duration::from_secs(1))).is_empty());
    }
}
