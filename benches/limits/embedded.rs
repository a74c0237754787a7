//! The memory of a small bot at rest, with and without the Postgres that it brings.

use std::{fs, os::unix::fs::PermissionsExt, time::Duration};

use aetherpass_sandbox::Arg;

use crate::{
    hostile::processor_seconds,
    report::{Report, proc_bytes, proc_field},
    rig::{Rig, VERIFIED},
};

const MEMBERS: usize = 5;
const TARGET: f64 = 64.0;

pub async fn run(report: &mut Report, quick: bool) {
    if proportional_megabytes("self").is_none() {
        return report.inform("Memory with Postgres", "not measured: it needs Linux's /proc");
    }
    let idle = Duration::from_secs(if quick { 1 } else { 60 });
    let folder = tempfile::tempdir_in("/tmp").unwrap();
    // Short enough for a socket. Under root, Postgres runs as another user.
    fs::set_permissions(&folder, fs::Permissions::from_mode(0o755)).unwrap();
    let data_dir = folder.path().join("data");
    let mut rig = Rig::new(report).await.without_postgres();
    rig.deployment.set("data_dir", data_dir.display());
    let server = rig.add_server();
    let role = rig.discord.add_role(server.id, VERIFIED);
    rig.start().await;
    rig.command(&server, "roles verified", &[("role", Arg::Role(role))]).reply().await;
    for _ in 0..MEMBERS {
        rig.confirm(&rig.applicant(&server).await).await;
    }
    rig.until("the roles", async || rig.discord.count_holders(server.id, role) == MEMBERS).await;
    tokio::time::sleep(idle).await;

    let pid_file =
        fs::read_to_string(data_dir.join("postgres/cluster/data/postmaster.pid")).unwrap();
    let postmaster = pid_file.lines().next().unwrap();
    // The upkeep opens connections once a minute, so one reading would depend on its moment.
    let processor_before = processor_seconds(&rig);
    let mut readings = Vec::new();
    for _ in 0..idle.as_secs() {
        let of_postgres: Vec<_> = fs::read_dir("/proc")
            .unwrap()
            .filter_map(|entry| entry.ok()?.file_name().into_string().ok())
            .filter(|pid| pid == postmaster || parent(pid).as_deref() == Some(postmaster))
            .filter_map(|pid| proportional_megabytes(&pid))
            .collect();
        let bot = proportional_megabytes(&rig.bot().pid().to_string()).unwrap();
        readings.push((bot + of_postgres.iter().sum::<f64>(), bot, of_postgres.len()));
        tokio::time::sleep(Duration::from_secs(1)).await;
    }
    let share = 100.0 * (processor_seconds(&rig) - processor_before) / idle.as_secs_f64();
    report.judge(
        "The idle bot's use of one core",
        format!("{share:.2}%"),
        "under 0.5%",
        share < 0.5,
    );
    readings.sort_by(|a, b| a.0.total_cmp(&b.0));
    let ((total, bot, processes), (most, ..)) =
        (readings[readings.len() / 2], readings[readings.len() - 1]);
    let over = readings.iter().filter(|(total, ..)| *total > TARGET).count();
    report.judge(
        format!("Memory (PSS), one small server, after {idle:?} idle: the median of as many seconds"),
        format!(
            "{bot:.1} MB alone; {total:.1} MB with the embedded Postgres and its {processes} processes; \
             {most:.1} MB at most, and over the target for {over} s"
        ),
        &format!("at most {TARGET} MB"),
        total <= TARGET,
    );
    rig.stop().await;
}

/// Pages that several processes share are split between them, so these can be added up.
fn proportional_megabytes(pid: &str) -> Option<f64> {
    Some(proc_bytes(&format!("/proc/{pid}/smaps_rollup"), "Pss")? / 1e6)
}

fn parent(pid: &str) -> Option<String> {
    proc_field(&format!("/proc/{pid}/status"), "PPid")
}
