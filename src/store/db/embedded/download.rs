//! Downloads Postgres's programs, for a machine that has none.

use std::{
    fs::{self, Permissions},
    os::unix::fs::PermissionsExt,
    path::{Path, PathBuf},
    time::Duration,
};

use anyhow::{Context, ensure};
use postgresql_embedded::{PostgreSQL, Settings, VersionReq};

use super::{
    account::Account,
    directories::{self, Directories},
};

const FOR_NEW_DATA: &str = "17";
const PATIENCE: Duration = Duration::from_mins(5);

/// Postgres finds its own files by their real path, so under root they go where anyone can read.
pub fn folder(directories: &Directories) -> PathBuf {
    match directories.account {
        Some(_) => "/opt/aetherpass-postgres".into(),
        None => directories.data_dir.join("postgres-binaries"),
    }
}

/// The `bin` folder of this major version, once its `postgres` has been seen to run.
pub async fn postgres(directories: &Directories, version: Option<&str>) -> anyhow::Result<PathBuf> {
    let version = version.unwrap_or(FOR_NEW_DATA);
    tracing::info!(version, "Postgres is not installed, so it is being downloaded");
    let fetched = tokio::time::timeout(PATIENCE, fetch(folder(directories), version)).await;
    let bin = fetched.context("it took more than five minutes").flatten().with_context(|| {
        format!(
            "Postgres {version} is not installed and could not be downloaded. Install it with your \
             package manager, or set database.url"
        )
    })?;
    require_runs(&bin, directories.account).await?;
    Ok(bin)
}

async fn fetch(folder: PathBuf, version: &str) -> anyhow::Result<PathBuf> {
    // The crate's HTTP client would panic.
    ensure!(
        !rustls_native_certs::load_native_certs().certs.is_empty(),
        "this machine has no CA certificates (apt install ca-certificates)"
    );
    fs::create_dir_all(&folder)?;
    let settings = Settings {
        version: VersionReq::parse(&format!("={version}"))?,
        installation_dir: folder.clone(),
        ..Settings::new()
    };
    // The crate makes two temporary folders. With this file in one it skips its own `initdb`.
    fs::write(settings.data_dir.join("postgresql.conf"), "")?;
    let _ = fs::remove_dir(settings.password_file.with_file_name(""));
    let mut postgres = PostgreSQL::new(settings);
    postgres.setup().await?;
    for folder in [&folder, &postgres.settings().installation_dir] {
        fs::set_permissions(folder, Permissions::from_mode(0o755))?;
    }
    Ok(postgres.settings().binary_dir())
}

/// A download brings none of the libraries that Postgres links to.
async fn require_runs(bin: &Path, account: Option<Account>) -> anyhow::Result<()> {
    let program = bin.join("postgres");
    let output = directories::bare_command(&program, account).arg("--version").output().await;
    let output =
        output.with_context(|| format!("the downloaded {} cannot be run", program.display()))?;
    ensure!(
        output.status.success(),
        "the downloaded Postgres cannot run: {}. Install the library that it lacks, such as libxml2, or install \
         Postgres with your package manager",
        String::from_utf8_lossy(&output.stderr).trim()
    );
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[tokio::test]
    async fn a_download_that_cannot_run_says_why() {
        let bin = tempfile::tempdir().unwrap();
        // Given `--version`, the shell fails with a complaint of its own, as the loader would.
        std::os::unix::fs::symlink("/bin/sh", bin.path().join("postgres")).unwrap();
        let complaint = std::process::Command::new(bin.path().join("postgres"))
            .arg("--version")
            .output()
            .unwrap();
        if complaint.status.success() {
            return eprintln!("skipped: this shell knows --version");
        }
        let error = require_runs(bin.path(), None).await.unwrap_err().to_string();
        assert!(error.contains(String::from_utf8_lossy(&complaint.stderr).trim()), "{error}");
    }
}
