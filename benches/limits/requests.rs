//! Counts the requests behind one verification, and behind a re-check that finds no change.

use aetherpass_sandbox::{Match, Route};

use crate::{
    report::Report,
    rig::{Rig, Server, home},
    seed, traffic,
};

const SERVERS: usize = 3;
const MEMBERS: usize = 10;

pub async fn run(report: &mut Report) {
    let mut rig = Rig::new(report).await;
    rig.deployment.set("recheck.requests_per_second", 50);
    let servers = rig.open(SERVERS).await;
    unchanged_rechecks(report, &rig, &servers).await;
    verifications(report, &rig, &servers[0]).await;
    rig.stop().await;
}

async fn unchanged_rechecks(report: &mut Report, rig: &Rig, servers: &[Server]) {
    let holders = seed::members(rig, &servers[0], MEMBERS, &home()).await;
    for server in &servers[1..] {
        rig.sql(&format!(
            "INSERT INTO shares (server_id, user_id, lodestone_id)
             SELECT {}, user_id, lodestone_id FROM proofs",
            server.id
        ))
        .await;
        holders.iter().for_each(|holder| rig.discord.join(server.id, holder.user));
    }
    rig.settle().await;

    for (tokens, expiry) in [("live", "access_expires_at"), ("expired", "now()")] {
        rig.discord.traffic().clear();
        rig.provider.traffic().clear();
        rig.sql(&format!("UPDATE grants SET next_check_at = now(), access_expires_at = {expiry}"))
            .await;
        rig.wake_rechecks().await;
        rig.until_rechecked().await;
        rig.settle().await;

        let asked = holders.iter().map(|holder| {
            rig.provider.traffic().count(Match::any().account(holder.account.unwrap()))
        });
        assert!(asked.clone().all(|count| count > 0), "a grant was not checked");
        let (most, discord) = (asked.max().unwrap(), rig.discord.traffic().count(Match::any()));
        report.judge(
            format!("Unchanged re-check, member of {SERVERS} servers, {tokens} access token"),
            format!("{discord} Discord requests; at most {most} to the provider per grant"),
            "0; at most 2",
            discord == 0 && most <= 2,
        );
    }
    assert_eq!(rig.count("grants WHERE failures = 0").await, MEMBERS);
    for server in servers {
        holders.iter().for_each(|h| rig.assert_roles(server, h.user, &server.roles_for(&home())));
    }
}

/// One member after another, with nicknames on. Reports the worst of them.
async fn verifications(report: &mut Report, rig: &Rig, server: &Server) {
    let template = [("template", "{name}".into())];
    rig.command(server, "settings nickname", &template).reply().await;
    rig.settle().await;

    let (traffic, roles) = (rig.discord.traffic(), server.roles_for(&home()));
    let (mut reads, mut writes, mut others) = (0, 0, 0);
    for _ in 0..3 {
        traffic.clear();
        let user = rig.confirm(&rig.applicant(server).await).await.user;
        rig.settle().await;
        rig.assert_roles(server, user, &roles);
        assert!(rig.discord.nick(server.id, user).is_some(), "no nickname was set");

        let read = traffic.count(Match::routes([Route::GetMember, Route::ListMembers]));
        let written =
            traffic.count(Match::routes([Route::AddRole, Route::RemoveRole, Route::EditMember]));
        let all = traffic.requests(Match::any()).into_iter().filter(traffic::counts_globally);
        (reads, writes) = (reads.max(read), writes.max(written));
        others = others.max(all.count() - read - written);
    }
    report.judge(
        "One verification, 3 roles and a nickname",
        format!("{reads} member read, {writes} writes, {others} other rate-limited requests"),
        "at most 1 read; exactly 4 writes",
        reads <= 1 && writes == roles.len() + 1,
    );
}
