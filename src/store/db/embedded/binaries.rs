//! Finds Postgres's programs on this machine, or downloads them if there are none.

use std::{
    collections::BTreeMap,
    env, fs,
    path::{Path, PathBuf},
};

use anyhow::bail;
use tokio::process::Command;

use super::{
    directories::{self, Directories},
    download,
};

const OLDEST: u32 = 13;
/// Folders with one installation in each subfolder that has the prefix.
const INSTALLATIONS: [(&str, &str); 6] = [
    ("/usr/lib/postgresql", ""),
    ("/usr", "pgsql-"),
    ("/usr/local", "pgsql"),
    ("/opt/homebrew/opt", "postgresql"),
    ("/usr/local/opt", "postgresql"),
    ("/Applications/Postgres.app/Contents/Versions", ""),
];

/// The `bin` folder of the version that wrote the data, or of the newest if there is no data.
pub async fn find(directories: &Directories) -> anyhow::Result<PathBuf> {
    let wanted = directories::data_version(&directories.data_dir)?;
    let mut installed = installed(directories).await;
    let found = match &wanted {
        Some(version) => version.parse().ok().and_then(|major| installed.remove(&major)),
        None => installed.split_off(&OLDEST).into_values().next_back(),
    };
    match (found, wanted) {
        (Some(folder), _) => Ok(folder),
        (None, Some(version)) if !installed.is_empty() => {
            let versions: Vec<_> = installed.keys().map(u32::to_string).collect();
            bail!(
                "the database in {} was written by Postgres {version}, but this machine has \
                 Postgres {}. The data is untouched. Install Postgres {version} again: the next start \
                 then moves the data to the newer one",
                directories.data_dir.display(),
                versions.join(" and "),
            )
        }
        (None, wanted) => download::postgres(directories, wanted.as_deref()).await,
    }
}

/// The newest released version that is installed beside the data's, as `/usr/lib/postgresql/17` is beside `15`. One
/// from elsewhere, such as a developer's own build, may be gone tomorrow.
pub async fn successor(directories: &Directories) -> anyhow::Result<Option<(u32, PathBuf)>> {
    let own =
        directories::data_version(&directories.data_dir)?.and_then(|version| version.parse().ok());
    let installed = installed(directories).await;
    let Some((own, own_bin)) = own.and_then(|own: u32| installed.get_key_value(&own)) else {
        return Ok(None);
    };
    for (major, bin) in installed.range(own + 1..).rev() {
        let banner = output(Command::new(bin.join("postgres")).arg("--version")).await;
        if are_side_by_side(own_bin, bin) && banner.as_deref().is_some_and(is_released) {
            return Ok(Some((*major, bin.clone())));
        }
    }
    Ok(None)
}

fn are_side_by_side(one: &Path, other: &Path) -> bool {
    let without_versions =
        |bin: &Path| bin.to_string_lossy().replace(|c: char| c.is_ascii_digit() || c == '.', "");
    without_versions(one) == without_versions(other)
}

fn is_released(banner: &str) -> bool {
    banner
        .split(' ')
        .find(|word| word.starts_with(|c: char| c.is_ascii_digit()))
        .is_some_and(|version| version.contains('.'))
}

async fn installed(directories: &Directories) -> BTreeMap<u32, PathBuf> {
    let mut folders: Vec<_> = env::split_paths(&env::var_os("PATH").unwrap_or_default()).collect();
    folders.extend(output(Command::new("pg_config").arg("--bindir")).await.map(PathBuf::from));
    for (parent, prefix) in INSTALLATIONS {
        folders.extend(bin_folders(Path::new(parent), prefix));
    }
    folders.extend(bin_folders(&download::folder(directories), ""));

    let mut installed = BTreeMap::new();
    for folder in folders {
        // A link on PATH may be alone there, with the other programs beside its target.
        let Ok(postgres) = folder.join("postgres").canonicalize() else { continue };
        let folder = postgres.with_file_name("");
        if !folder.join("initdb").is_file() || installed.values().any(|known| *known == folder) {
            continue;
        }
        // Asking as Postgres's user also rules out programs that only root can run.
        let banner =
            output(directories::bare_command(&postgres, directories.account).arg("--version"))
                .await;
        if let Some(major) = banner.as_deref().and_then(major_version) {
            installed.entry(major).or_insert(folder);
        }
    }
    installed
}

fn bin_folders(parent: &Path, prefix: &str) -> Vec<PathBuf> {
    let entries = fs::read_dir(parent).into_iter().flatten().flatten();
    entries
        .filter(|entry| entry.file_name().to_string_lossy().starts_with(prefix))
        .map(|entry| entry.path().join("bin"))
        .collect()
}

async fn output(command: &mut Command) -> Option<String> {
    let output = command.output().await.ok().filter(|output| output.status.success())?;
    Some(String::from_utf8(output.stdout).ok()?.trim().to_owned())
}

fn major_version(banner: &str) -> Option<u32> {
    banner.split(|c: char| !c.is_ascii_digit()).find(|part| !part.is_empty())?.parse().ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_release_from_the_same_installation_is_moved_to() {
        let beside_debians =
            |bin| are_side_by_side(Path::new("/usr/lib/postgresql/15/bin"), Path::new(bin));
        assert_eq!(
            ["/usr/lib/postgresql/17/bin", "/home/sample/pg17/bin"].map(beside_debians),
            [true, false]
        );
        let released =
            |version| is_released(&format!("postgres (PostgreSQL) {version} (Debian 17.2-1)"));
        assert_eq!(
            ["17.2", "18beta1", "18rc1", "19devel"].map(released),
            [true, false, false, false]
        );
    }

    #[test]
    fn the_major_version_is_the_first_number_in_the_banner() {
        assert_eq!(major_version("postgres (PostgreSQL) 15.8 (Debian 15.8-0+deb12u1)"), Some(15));
        assert_eq!(major_version("postgres (PostgreSQL) 18beta1"), Some(18));
        assert_eq!(major_version("not found"), None);
    }
}
