//! What a rule for a clear costs once everyone has it, and the memory for reading achievements.

use std::time::Duration;

use aetherpass_sandbox::{Arg, Lodestone, Route, Visibility};

use crate::{
    report::{Report, proc_bytes, thousands},
    rig::{Rig, home},
    seed::{self, Holder},
};

const UCOB: u32 = 1993;
const READ: usize = 50;

pub async fn run(report: &mut Report, quick: bool) {
    let (mut rig, site) = (Rig::new(report).await, Lodestone::start().await);
    rig.deployment.with_lodestone(&site);
    rig.deployment.set("lodestone.requests_per_second", 200);
    site.traffic().set_round_trip(Duration::ZERO);
    let (server, count) = (rig.open(1).await.remove(0), if quick { 1_000 } else { 10_000 });
    let role = rig.discord.add_role(server.id, "Legend");
    let users = rig.discord.add_members_silently(
        server.id,
        count,
        &[server.roles_for(&home()), vec![role]].concat(),
    );
    let holders = Vec::from_iter(
        users
            .iter()
            .enumerate()
            .map(|(number, user)| Holder::filler(number, &server, *user, &home())),
    );
    seed::store(&rig, &holders).await;
    rig.sql(&format!("UPDATE characters SET clears = '{{{UCOB}}}', clears_state = 'private', profile_checked_at = now()")).await;
    seed::tidy(&rig).await;

    rig.go_ahead(&server, "roles clear", &[("name", "UCoB".into()), ("role", Arg::Role(role))])
        .await;
    let weighed = async || {
        rig.count("rules WHERE clears <> '{}'").await == 1
            && rig.count("characters WHERE clears_needed").await == 0
    };
    rig.until("the characters to be weighed", weighed).await;
    let requests = site.traffic().count(Route::Achievements);
    report.judge(
        format!("Requests for the achievements of {} who have the clear", thousands(count)),
        requests,
        "0",
        requests == 0,
    );
    rig.settle().await;

    let readers = seed::members(&rig, &server, READ, &home()).await;
    for holder in &readers {
        let character = rig.provider.characters(holder.account.unwrap()).remove(0);
        site.add_character(&character);
        site.earn(character.lodestone_id, &Vec::from_iter((1..=690).map(|n| n * 3 + 1)));
        site.set_achievements_visibility(character.lodestone_id, Visibility::Public);
    }
    rig.sql(
        r#"UPDATE characters SET clears_needed = true WHERE clears = '{}';
           SELECT FROM graphile_worker.add_job('aetherpass', '{"kind":"lodestone"}', job_key => 'lodestone')"#,
    )
    .await;
    rig.until("the roles", async || rig.discord.count_holders(server.id, role) == count + READ)
        .await;
    let megabytes =
        |field| proc_bytes(&format!("/proc/{}/status", rig.bot().pid()), field).map(|it| it / 1e6);
    if let (Some(resident), Some(peak)) = (megabytes("VmRSS"), megabytes("VmHWM")) {
        let case = format!(
            "Memory after {} pages of 690 earned achievements",
            site.traffic().count(Route::Achievements)
        );
        report.judge(
            case,
            format!("{resident:.1} MB (peak {peak:.1})"),
            "under 40 MB",
            peak < 40.0,
        );
    }
    rig.stop().await;
}
