//! What one interval costs for a full Free Company, and the bot's memory as it reads many.

use std::time::Duration;

use aetherpass_sandbox::{Arg, Lodestone, Match, Route};

use crate::{
    report::{Report, proc_bytes, thousands},
    rig::{Rig, Server, home},
    seed,
};

const FULL: usize = 512;
const VERIFIED: usize = 20;
const PER_SERVER: usize = 10;

pub async fn run(report: &mut Report, quick: bool) {
    let (mut rig, site) = (Rig::new(report).await, Lodestone::start().await);
    rig.deployment.with_lodestone(&site);
    rig.deployment.set("lodestone.requests_per_second", 200);
    let count = if quick { 50 } else { 1_000 };
    let servers = rig.open(count / PER_SERVER).await;
    one_full(report, &rig, &site, &servers[0]).await;
    many(report, &rig, &site, &servers).await;
    rig.stop().await;
}

async fn one_full(report: &mut Report, rig: &Rig, site: &Lodestone, server: &Server) {
    let company = site.add_company("Sample Company", "SMPL");
    site.add_sample_members(company, FULL - VERIFIED, "Member");
    for holder in seed::members(rig, server, VERIFIED, &home()).await {
        let character = rig.provider.characters(holder.account.unwrap()).remove(0);
        site.add_character(&character);
        site.join(character.lodestone_id, company, "Member");
    }
    let role = rig.discord.add_role(server.id, "Company");
    let args = [("company", company.to_string().into()), ("role", Arg::Role(role))];
    rig.command(server, "roles company", &args)
        .wait_for(|reply| reply.contains("512 members"))
        .await;
    rig.settle().await;
    assert_eq!(rig.discord.count_holders(server.id, role), VERIFIED);
    read_all(rig).await;

    site.traffic().clear();
    rig.discord.traffic().clear();
    rig.sql("UPDATE characters SET profile_checked_at = 'epoch', profile_needed = true").await;
    read_all(rig).await;
    let (pages, discord) =
        (site.traffic().count(Match::any()), rig.discord.traffic().count(Match::any()));
    report.judge(
        format!("One interval of an unchanged company of {FULL}, {VERIFIED} of them verified"),
        format!("{pages} requests to the Lodestone, {discord} to Discord"),
        "at most 11; 0",
        pages <= 11 && discord == 0,
    );
}

async fn many(report: &mut Report, rig: &Rig, site: &Lodestone, servers: &[Server]) {
    report.condition(format!(
        "Companies: every tenth has {FULL} members and the others 50. For the memory, the Lodestone answers at once."
    ));
    site.traffic().set_round_trip(Duration::ZERO);
    for server in servers {
        let role = rig.discord.add_role(server.id, "Ally");
        for number in 0..PER_SERVER {
            let id = site.add_company("Sample Company", "SMPL");
            site.add_sample_members(id, if number == 0 { FULL } else { 50 }, "Member");
            let company =
                format!(r#"{{"company":{{"id":"{id}","name":"Sample Company"}},"rank":null}}"#);
            rig.sql(&format!(
                r#"INSERT INTO companies (id) VALUES ('{id}');
                   INSERT INTO rules (server_id, requirement, role_id, company_id)
                   VALUES ({}, '{{"character":[{{"company":{company}}}]}}', {role}, '{id}')"#,
                server.id
            ))
            .await;
        }
    }
    site.traffic().clear();
    read_all(rig).await;
    assert_eq!(rig.count("companies WHERE read_at IS NULL").await, 0);
    let megabytes =
        |field| proc_bytes(&format!("/proc/{}/status", rig.bot().pid()), field).map(|it| it / 1e6);
    let case = format!("Memory after reading {} companies", thousands(servers.len() * PER_SERVER));
    let (Some(resident), Some(peak)) = (megabytes("VmRSS"), megabytes("VmHWM")) else {
        return report.inform(case, "not measured: it needs Linux's /proc");
    };
    let pages = thousands(site.traffic().count(Route::MemberList));
    report.judge(
        case,
        format!("{resident:.1} MB (peak {peak:.1}), {pages} pages"),
        "under 40 MB",
        peak < 40.0,
    );
}

/// Makes every list due, as an interval would, and waits until nothing is.
async fn read_all(rig: &Rig) {
    rig.sql(
        r#"UPDATE companies SET next_read_at = now();
           SELECT FROM graphile_worker.add_job('aetherpass', '{"kind":"lodestone"}', job_key => 'lodestone')"#,
    )
    .await;
    let due = "(SELECT FROM companies WHERE next_read_at <= now()
                UNION ALL SELECT FROM characters WHERE profile_needed AND profile_checked_at < '2000-01-01') due";
    rig.until("the Lodestone to be read", async || rig.count(due).await == 0).await;
    rig.settle().await;
}
