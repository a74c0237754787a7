//! Launch day: a crowd waits on the confirm page of one server, and all of it confirms at once.

use std::time::{Duration, Instant};

use aetherpass_sandbox::Limit;
use futures_util::{StreamExt, future::join_all, stream};

use crate::{
    load,
    report::{Report, Samples, thousands},
    rig::{Rig, VERIFIED, home},
    traffic::{self, Writes, time_needed},
};

const BUCKET: Limit = Limit::new(10, Duration::from_secs(1));

pub async fn run(report: &mut Report, quick: bool) {
    let members = if quick { 50 } else { 500 };
    let mut rig = Rig::new(report).await;
    rig.limit_role_writes(report, "Rush", BUCKET);
    let server = &rig.open(1).await[0];
    let roles = server.roles_for(&home());
    let bystanders = rig.discord.add_members_silently(server.id, 100, &[]);
    let applicants: Vec<_> =
        stream::iter(0..members).map(|_| rig.applicant(server)).buffered(4).collect().await;
    rig.discord.traffic().clear();

    let over = std::cell::Cell::new(false);
    let began = Instant::now();
    let rush = async {
        let confirmations = join_all(applicants.iter().map(|one| rig.confirm(one))).await;
        let holders = |role: &u64| rig.discord.count_holders(server.id, *role);
        rig.until("all roles", async || roles.iter().all(|role| holders(role) == members)).await;
        over.set(true);
        confirmations
    };
    let commands = load::acknowledgements(&rig, server, &bystanders, || !over.get());
    let (confirmations, acknowledgements) = tokio::join!(rush, commands);
    rig.settle().await;
    applicants.iter().for_each(|one| rig.assert_roles(server, one.user, &roles));
    bystanders.iter().for_each(|user| rig.assert_roles(server, *user, &[]));

    // The clock starts before the first POST is sent, so storing the links counts as well.
    let writes = Writes::read(&rig, server);
    let access = [server.role(VERIFIED)];
    for (what, roles, allowed) in
        [("the verified role", &access[..], 1.1), ("all roles", &roles, 1.05)]
    {
        let last = writes.all().filter(|w| roles.contains(&w.role)).map(|w| w.at).max().unwrap();
        let count = members * roles.len();
        let (took, needed) = (last - began, time_needed(count, BUCKET));
        let ratio = took.div_duration_f64(needed);
        report.judge(
            format!("Rush of {members}: everyone has {what}"),
            format!("{took:.1?}, {ratio:.3}x the {needed:?} that {} writes need", thousands(count)),
            &format!("at most {allowed}x"),
            ratio <= allowed,
        );
    }
    let answers = Samples::new(confirmations.iter().map(|one| one.answered - one.sent));
    report.inform("Rush: answering the confirm POST", answers);
    load::judge_acknowledgements(report, "Rush", &acknowledgements);
    traffic::judge_limits(report, &rig, "Rush");
    rig.stop().await;
}
