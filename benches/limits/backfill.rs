//! Bulk work, and how long fresh changes wait beside it: in the same server, and in another.

use std::{
    collections::HashSet,
    time::{Duration, Instant},
};

use aetherpass_sandbox::{Arg, Bucket, DiscordOptions, Match, Route};
use futures_util::future::join_all;

use crate::{
    load::paced,
    report::{Report, Samples},
    rig::{Confirmation, Rig, Server, VERIFIED, home},
    seed::{self, Holder},
    traffic::{self, Writes},
};

const VERIFY_EVERY: Duration = Duration::from_secs(5);
/// Longer than a window and a revocation together, so that each is measured by itself.
const REVOKE_EVERY: Duration = Duration::from_secs(17);
const ACCESS_WITHIN: Duration = Duration::from_secs(2);
const PAGE: usize = 1000;

/// A new rule and a nickname template reach a server, while members there verify and then revoke.
pub async fn in_the_same_server(report: &mut Report, quick: bool) {
    let (members, verifications, revocations) = if quick { (60, 4, 1) } else { (2_000, 30, 4) };
    let mut rig = Rig::new(report).await;
    rig.provider.traffic().set_round_trip(DiscordOptions::default().round_trip);
    let server = &rig.open(1).await[0];
    let new_role = rig.discord.add_role(server.id, "New");
    rig.settle().await;
    let holders = seed::members(&rig, server, members, &home()).await;
    seed::tidy(&rig).await;
    rig.discord.traffic().clear();

    let rule = [("name", home().name.into()), ("role", Arg::Role(new_role))];
    let template = [("template", "{name}".into())];
    tokio::join!(
        rig.go_ahead(server, "roles world", &rule),
        rig.go_ahead(server, "settings nickname", &template)
    );
    let fresh = verify_at_a_steady_pace(&rig, server, verifications).await;
    // The oldest grants are the guard's witnesses, so the newest revoke.
    let mut removals = Vec::new();
    for holder in &holders[members - revocations..] {
        let due = Instant::now();
        revoke(&rig, holder).await;
        let has_none = async || rig.discord.member_role_ids(server.id, holder.user).is_empty();
        rig.until("the revocation", has_none).await;
        removals.push(due.elapsed());
        tokio::time::sleep(REVOKE_EVERY.saturating_sub(due.elapsed())).await;
    }
    assert!(rig.count("backlog WHERE urgency = 5").await > 0, "the backfill ended too early");

    let case = "During a backfill";
    judge_access(report, case, &rig, server, &fresh);
    judge_bucket_use(report, case, &Writes::read(&rig, server));
    report.inform(
        format!("{case}: a revocation, from its check to no roles"),
        Samples::new(removals),
    );
    let leavers = holders[members - revocations..].iter().map(|holder| holder.user);
    let urgent = fresh.iter().map(|one| one.user).chain(leavers).collect();
    judge_reads(report, case, &rig, server, &urgent, members + fresh.len());
    traffic::judge_limits(report, &rig, case);
    rig.stop().await;
}

/// Starts a backfill in each of these servers.
pub async fn start_in_all(rig: &Rig, servers: &[Server]) {
    let guests: Vec<_> = servers.iter().map(|it| rig.discord.add_role(it.id, "Guest")).collect();
    rig.settle().await;
    let start = async |(server, guest): (&Server, u64)| {
        rig.discord.add_members_silently(server.id, 500, &[]);
        rig.go_ahead(server, "roles unverified", &[("role", Arg::Role(guest))]).await;
    };
    rig.discord.traffic().clear();
    join_all(servers.iter().zip(guests).map(start)).await;
}

/// So many servers backfill that the global limit is what holds them up.
pub async fn in_other_servers(report: &mut Report, quick: bool) {
    let (others, verifications) = (60, if quick { 4 } else { 20 });
    let mut rig = Rig::new(report).await;
    let servers = rig.open(1 + others).await;
    start_in_all(&rig, &servers[1..]).await;

    let (began, before) = (Instant::now(), rig.discord.traffic().count(Route::AddRole));
    let fresh = verify_at_a_steady_pace(&rig, &servers[0], verifications).await;
    let writes = rig.discord.traffic().count(Route::AddRole) - before;
    let rate = writes as f64 / began.elapsed().as_secs_f64();

    let case = format!("While {others} other servers backfill");
    judge_access(report, &case, &rig, &servers[0], &fresh);
    report.inform(format!("{case}: role writes in all"), format!("{rate:.1} a second"));
    traffic::judge_limits(report, &rig, &case);
    rig.stop().await;
}

/// Returns once the last has access.
async fn verify_at_a_steady_pace(rig: &Rig, server: &Server, count: usize) -> Vec<Confirmation> {
    let verify = async |_| rig.confirm(&rig.applicant(server).await).await;
    let all = paced(VERIFY_EVERY, |index| index < count, verify).await;
    let has_access = |one: &Confirmation| {
        rig.discord.member_role_ids(server.id, one.user).contains(&server.role(VERIFIED))
    };
    rig.until("access", async || all.iter().all(has_access)).await;
    all
}

fn judge_access(report: &mut Report, case: &str, rig: &Rig, server: &Server, all: &[Confirmation]) {
    let (writes, verified) = (Writes::read(rig, server), server.role(VERIFIED));
    let waits = all.iter().map(|one| writes.given(one.user, verified).unwrap() - one.sent);
    let waits = Samples::new(waits);
    report.judge(
        format!("{case}: confirm to the verified role"),
        &waits,
        &format!("at most {ACCESS_WITHIN:?}"),
        waits.max() <= ACCESS_WITHIN,
    );
}

/// Revokes at the provider, and has the grant's re-check come due.
async fn revoke(rig: &Rig, holder: &Holder<'_>) {
    rig.provider.revoke_consent(holder.account.unwrap());
    rig.sql(&format!("UPDATE grants SET next_check_at = now() WHERE user_id = {}", holder.user))
        .await;
    rig.wake_rechecks().await;
}

/// The writes made from the first one on, against what that many whole windows allow.
fn judge_bucket_use(report: &mut Report, case: &str, writes: &Writes) {
    let bucket = Bucket::MemberRoles.observed();
    let first = writes.all().map(|write| write.at).min().unwrap();
    let windows = first.elapsed().div_duration_f64(bucket.window) as u32;
    let made = writes.all().filter(|write| write.at < first + bucket.window * windows).count();
    let allowed = windows * bucket.requests;
    let percent = 100.0 * made as f64 / f64::from(allowed);
    report.judge(
        format!("{case}: use of the role bucket"),
        format!("{percent:.1}%: {made} of {allowed} writes"),
        "at least 95%",
        percent >= 95.0,
    );
}

/// Each verification and revocation may read its own member. Other single reads are the backfill's.
fn judge_reads(
    report: &mut Report,
    case: &str,
    rig: &Rig,
    server: &Server,
    urgent: &HashSet<u64>,
    members: usize,
) {
    let requests = |route| rig.discord.traffic().requests(Match::route(route).path(server.id));
    let pages = requests(Route::ListMembers);
    let full_size = format!("limit={PAGE}");
    let all_full = pages.iter().all(|page| page.query.split('&').any(|part| part == full_size));
    let read = requests(Route::GetMember);
    let read = read.iter().map(|request| request.path.rsplit('/').next().unwrap().parse().unwrap());
    let singles =
        read.filter(|user| *user != rig.discord.bot_id() && !urgent.contains(user)).count();
    report.judge(
        format!("{case}: reads"),
        format!("{} pages, {singles} single members", pages.len()),
        "pages of 1,000 only",
        // The owner and the bot are members too, and the rule and the template each cause a count and a sweep.
        all_full && singles == 0 && pages.len() <= 4 * ((members + 2) / PAGE + 1),
    );
}
