//! A new rule over a large server. Meanwhile members verify and revoke there, verify in a second
//! server, and run commands.

use std::{
    cell::Cell,
    collections::HashSet,
    time::{Duration, Instant},
};

use aetherpass_sandbox::{Arg, Limit, Match, Route};

use crate::{
    load::{self, paced},
    report::{Report, Samples, thousands},
    rig::{Confirmation, Rig, Server, home},
    seed::{self, Holder},
    traffic::{self, Writes, time_needed},
};

/// With the second server's 10 requests a second, this leaves the bot under its own 45.
const BUCKET: Limit = Limit::new(30, Duration::from_secs(1));
const NEIGHBOUR_EVERY: Duration = Duration::from_millis(400);
/// For verifications in the busy server, and again for revocations.
const URGENT_EVERY: Duration = Duration::from_secs(4);
const PAGE: usize = 1000;

pub async fn run(report: &mut Report, quick: bool) {
    let (members, idle_samples) = if quick { (300, 15) } else { (10_000, 120) };
    let mut rig = Rig::new(report).await;
    rig.limit_role_writes(report, "Backfill", BUCKET);
    // The clock for a revocation starts at the provider's last answer, so this only saves time.
    rig.deployment.set("recheck.requests_per_second", 50);
    let servers = rig.open(2).await;
    let (busy, neighbour) = (&servers[0], &servers[1]);
    let new_role = rig.discord.add_role(busy.id, "New");
    rig.settle().await;
    let holders = seed::members(&rig, busy, members, &home()).await;
    seed::tidy(&rig).await;

    let verify = async |server: &Server| rig.confirm(&rig.applicant(server).await).await;
    let idle =
        paced(NEIGHBOUR_EVERY, |n| n < idle_samples, async |_| verify(neighbour).await).await;
    rig.settle().await;
    let idle_latency = time_to_all_roles(&Writes::read(&rig, neighbour), &idle);
    rig.discord.traffic().clear();

    // The oldest grants are the guard's witnesses, and the last member marks the end.
    let (staying, leaving) = holders[..members - 1].split_at(members / 2);
    let users: Vec<_> = staying.iter().map(|holder| holder.user).collect();
    eprintln!("  adding the rule; the bucket needs {:?} for it", time_needed(members, BUCKET));
    let over = Cell::new(false);
    let began = Instant::now();
    let backfill = async {
        let rule = [("name", home().name.into()), ("role", Arg::Role(new_role))];
        rig.discord.command(busy.id, busy.owner, "roles world", &rule).reply().await;
        let mut waiting: Vec<_> = users.iter().chain([&holders[members - 1].user]).collect();
        let has_role = |user: &u64| rig.discord.member_role_ids(busy.id, *user).contains(&new_role);
        let done = async || {
            while waiting.pop_if(|user| has_role(user)).is_some() {}
            waiting.is_empty()
        };
        rig.until("the backfill", done).await;
        over.set(true);
    };
    let go_on = |_| !over.get();
    let more_to_revoke = |n| go_on(n) && n < leaving.len();
    let ((), fresh, revoked, beside, acknowledgements) = tokio::join!(
        backfill,
        paced(URGENT_EVERY, go_on, async |_| verify(busy).await),
        // At a pace of its own, so that it meets the verifications only now and then.
        paced(URGENT_EVERY.mul_f64(0.9), more_to_revoke, async |n| revoke(&rig, &leaving[n]).await),
        paced(NEIGHBOUR_EVERY, go_on, async |_| verify(neighbour).await),
        load::acknowledgements(&rig, busy, &users, || !over.get()),
    );
    rig.until_rechecked().await;
    rig.settle().await;

    // Idle is measured again, and the faster of the two counts: a noisy baseline would flatter.
    let again =
        paced(NEIGHBOUR_EVERY, |n| n < idle_samples, async |_| verify(neighbour).await).await;
    rig.settle().await;
    let idle_again = time_to_all_roles(&Writes::read(&rig, neighbour), &again);
    let idle_latency = std::cmp::min_by_key(idle_latency, idle_again, |one| one.percentile(99));

    let all_roles = [busy.roles_for(&home()), vec![new_role]].concat();
    let gone: HashSet<_> = revoked.iter().map(|holder| holder.user).collect();
    for user in holders.iter().map(|h| h.user).chain(fresh.iter().map(|one| one.user)) {
        rig.assert_roles(busy, user, if gone.contains(&user) { &[] } else { &all_roles });
    }
    for one in idle.iter().chain(&beside) {
        rig.assert_roles(neighbour, one.user, &neighbour.roles_for(&home()));
    }

    let writes = Writes::read(&rig, busy);
    let backfilled = holders.iter().flat_map(|h| writes.of(h.user)).filter(|write| write.given);
    let ended = backfilled.map(|write| write.at).max().unwrap();
    let case = format!("New rule over {} members", thousands(members));
    judge_bucket_use(report, &case, &writes, began, ended);
    let urgent = fresh.iter().map(|one| one.user).chain(gone).collect();
    judge_reads(report, &case, &rig, busy, &urgent, members + fresh.len());

    let verifications = fresh.iter().map(|one| (one.answered, writes.of(one.user)[0].at));
    judge_waits(report, "a fresh verification", verifications, ended);
    let revocations = revoked.iter().map(|holder| {
        let asked = rig.provider.traffic().requests(Match::any().account(holder.account.unwrap()));
        let taken = writes.of(holder.user).iter().find(|write| !write.given).unwrap().at;
        let answers = asked.iter().filter(|request| request.route != Route::Revoke);
        (answers.map(|request| request.at).filter(|at| *at < taken).max().unwrap(), taken)
    });
    judge_waits(report, "a revocation", revocations, ended);

    let during: Vec<_> = beside.into_iter().filter(|one| one.sent < ended).collect();
    let latency = time_to_all_roles(&Writes::read(&rig, neighbour), &during);
    let ratio = latency.percentile(99).div_duration_f64(idle_latency.percentile(99));
    report.inform("Another server, idle: confirm to all roles", idle_latency);
    report.judge(
        "Another server, during the backfill",
        format!("{latency}; p99 is {ratio:.2}x idle"),
        "p99 at most 2x idle",
        ratio <= 2.0,
    );
    load::judge_acknowledgements(report, "Backfill", &acknowledgements);
    traffic::judge_limits(report, &rig, "Backfill");
    rig.stop().await;
}

/// Revokes at the provider, and has the grant's re-check come due.
async fn revoke<'a>(rig: &Rig, holder: &'a Holder<'a>) -> &'a Holder<'a> {
    rig.provider.revoke_consent(holder.account.unwrap());
    rig.sql(&format!("UPDATE grants SET next_check_at = now() WHERE user_id = {}", holder.user))
        .await;
    rig.wake_rechecks().await;
    holder
}

fn time_to_all_roles(writes: &Writes, confirmations: &[Confirmation]) -> Samples {
    Samples::new(confirmations.iter().map(|one| writes.of(one.user).last().unwrap().at - one.sent))
}

/// From the command on. Urgent writes use the same bucket and so count; a repeated write does not.
fn judge_bucket_use(
    report: &mut Report,
    case: &str,
    writes: &Writes,
    began: Instant,
    ended: Instant,
) {
    let useful: HashSet<_> =
        writes.all().filter(|w| w.at <= ended).map(|w| (w.user, w.role, w.given)).collect();
    let (took, needed) = (ended - began, time_needed(useful.len(), BUCKET));
    let percent = 100.0 * needed.div_duration_f64(took);
    report.judge(
        format!("{case}: use of the bucket"),
        format!(
            "{percent:.1}%: {took:.1?} for {} writes that need {needed:?}",
            thousands(useful.len())
        ),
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
        // The owner and the bot are members too.
        all_full && singles == 0 && pages.len() <= (members + 2) / PAGE + 1,
    );
}

/// Takes each commit with the first write that followed from it.
fn judge_waits(
    report: &mut Report,
    what: &str,
    spans: impl Iterator<Item = (Instant, Instant)>,
    ended: Instant,
) {
    let during = spans.filter(|(commit, _)| *commit < ended);
    let waits = Samples::new(during.map(|(commit, write)| write.saturating_duration_since(commit)));
    report.judge(
        format!("Backfill: {what} waits for its first write"),
        &waits,
        &format!("max at most one window, {:?}", BUCKET.window),
        waits.max() <= BUCKET.window,
    );
}
