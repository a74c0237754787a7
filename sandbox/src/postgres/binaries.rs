//! Finds Postgres's programs, and downloads them where none are installed.

use std::{
    env, fs,
    path::{Path, PathBuf},
    process::Command,
};

use postgresql_embedded::{PostgreSQL, Settings};

/// The folder that holds `initdb` and its kin. Blocks, and must run inside a Tokio runtime.
pub(super) fn locate(as_root: bool) -> PathBuf {
    installed().unwrap_or_else(|| tokio::runtime::Handle::current().block_on(download(as_root)))
}

fn is_complete(folder: &Path) -> bool {
    ["initdb", "pg_ctl", "postgres", "createdb"]
        .iter()
        .all(|program| folder.join(program).is_file())
}

fn installed() -> Option<PathBuf> {
    let path = env::var_os("PATH").unwrap_or_default();
    env::split_paths(&path)
        .chain(output_of("pg_config", &["--bindir"]).map(PathBuf::from))
        .chain(newest_first("/usr/lib/postgresql", ""))
        .chain(newest_first("/opt/homebrew/opt", "postgresql"))
        .chain(newest_first("/usr/local/opt", "postgresql"))
        .find(|folder| folder.is_absolute() && is_complete(folder))
}

/// The `bin` folders of versions named like `15` or `postgresql@15`.
fn newest_first(parent: &str, prefix: &str) -> Vec<PathBuf> {
    let mut versions: Vec<(u32, PathBuf)> = fs::read_dir(parent)
        .into_iter()
        .flatten()
        .flatten()
        .filter_map(|entry| {
            let name = entry.file_name().into_string().ok()?;
            let version = name.strip_prefix(prefix)?.trim_start_matches('@').parse().unwrap_or(0);
            Some((version, entry.path().join("bin")))
        })
        .collect();
    versions.sort();
    versions.into_iter().rev().map(|(_, folder)| folder).collect()
}

async fn download(as_root: bool) -> PathBuf {
    let mut settings = Settings::new();
    if as_root {
        // The default cache is in root's home, out of the unprivileged user's reach.
        settings.installation_dir = "/var/cache/aetherpass-sandbox".into();
    }
    let password_folder = settings.password_file.parent().map(Path::to_owned);
    let mut installer = PostgreSQL::new(settings);
    // Set-up goes on to make a cluster of its own, which fails under root and is not needed.
    let outcome = installer.setup().await;
    let folder = installer.settings().binary_dir();
    drop(installer);
    if let Some(password_folder) = password_folder {
        let _ = fs::remove_dir(password_folder);
    }
    assert!(
        is_complete(&folder),
        "Postgres is not installed and could not be downloaded: {outcome:?}"
    );
    folder
}

pub(super) fn output_of(program: &str, arguments: &[&str]) -> Option<String> {
    let output = Command::new(program)
        .args(arguments)
        .output()
        .ok()
        .filter(|output| output.status.success())?;
    Some(String::from_utf8_lossy(&output.stdout).trim().to_owned())
}
