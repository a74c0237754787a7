//! How long owed work takes to finish after a SIGKILL and a restart.

use std::time::Instant;

use aetherpass_sandbox::{Match, Route};

use crate::{
    report::Report,
    rig::{Rig, home},
    seed,
};

pub async fn run(report: &mut Report) {
    let mut rig = Rig::new(report).await;
    rig.deployment.set("recheck.requests_per_second", 2);
    let server = rig.open(1).await.remove(0);
    let holder = seed::members(&rig, &server, 1, &home()).await.remove(0).user;

    // One member's sync and another's refresh are both on their way.
    let write = rig.discord.traffic().hold_before(Route::AddRole);
    let refresh = rig.provider.traffic().hold_before(Match::any().grant_type("refresh_token"));
    let applicant = rig.confirm(&rig.applicant(&server).await).await.user;
    let due = "next_check_at = now(), access_expires_at = now()";
    rig.sql(&format!("UPDATE grants SET {due} WHERE user_id = {holder}")).await;
    rig.wake_rechecks().await;
    tokio::join!(write.reached(), refresh.reached());
    rig.bot().kill().await;
    write.discard();
    refresh.discard();

    let (began, roles) = (Instant::now(), server.roles_for(&home()));
    rig.start().await;
    let synced = async || rig.discord.member_role_ids(server.id, applicant).len() == roles.len();
    rig.until("the sync", synced).await;
    let sync = began.elapsed();
    rig.until("the refresh", async || rig.count("grants WHERE refresh_in_doubt").await == 0).await;
    let both = began.elapsed();

    [applicant, holder].iter().for_each(|user| rig.assert_roles(&server, *user, &roles));
    report.judge(
        "From a restart after SIGKILL until owed work is done",
        format!("a sync {sync:.1?}, a refresh {both:.1?}"),
        "at most 20 s",
        both.as_secs_f64() <= 20.0,
    );
    rig.stop().await;
}
