//! The bot's resident memory after its start-up sweep, at two sizes, and over many interactions.

use std::time::Duration;

use aetherpass_sandbox::{Match, Route, World};
use futures_util::{StreamExt, stream};

use crate::{
    load,
    report::{Report, proc_bytes, thousands},
    rig::{Rig, Server},
    seed::{self, Holder},
};

const VERIFIED_PERCENT: usize = 30;
const AT_ONCE: usize = 64;
/// "Flat" is measured from the end of the first quarter, by when pools and buffers have filled.
const FLAT: f64 = 1.05;

pub async fn run(report: &mut Report, quick: bool) {
    if proc_bytes("/proc/self/status", "VmRSS").is_none() {
        return report.inform("Memory", "not measured: it needs Linux's /proc");
    }
    let (servers, members, interactions) =
        if quick { (10, 5_000, 2_000) } else { (100, 100_000, 20_000) };
    report.condition(format!(
        "Memory: the bot's own VmRSS, with VmHWM as the peak, in MB of 1,000,000 bytes. {VERIFIED_PERCENT}% of \
         members are verified. Interactions come {AT_ONCE} at a time: `/verify`, `/characters`, \
         `/whois`, `/help` and autocomplete."
    ));
    let case = |members| format!("Memory, {servers} servers, {} members", thousands(members));

    let mut small = Community::start(report, servers, members).await;
    let (base, peak) = (small.megabytes("VmRSS"), small.megabytes("VmHWM"));
    report.judge(
        case(members),
        format!("{base:.1} MB (peak {peak:.1})"),
        "at most 30 MB",
        base <= 30.0,
    );
    small.judge_interactions(report, interactions).await;
    small.rig.stop().await;
    drop(small);

    let mut large = Community::start(report, servers, 10 * members).await;
    let (resident, peak) = (large.megabytes("VmRSS"), large.megabytes("VmHWM"));
    let ratio = resident / base;
    let measured = format!("{resident:.1} MB (peak {peak:.1}), {ratio:.2}x");
    report.judge(case(10 * members), measured, "at most 1.25x", ratio <= 1.25);
    large.rig.stop().await;
}

struct Community {
    rig: Rig,
    servers: Vec<Server>,
    /// Each server's members.
    members: Vec<Vec<u64>>,
}

impl Community {
    /// Returns once a freshly started bot has swept every server.
    async fn start(report: &mut Report, server_count: usize, member_count: usize) -> Self {
        let mut rig = Rig::new(report).await;
        rig.discord.traffic().set_counters_only(true);
        let servers = rig.open(server_count).await;
        rig.stop().await;

        let (size, worlds) = (member_count / server_count, World::well_known());
        let (mut members, mut verified) = (Vec::new(), 0);
        for server in &servers {
            let (mut users, mut holders) = (Vec::new(), Vec::new());
            for (index, world) in worlds.iter().cycle().take(size).enumerate() {
                let is_verified = index * VERIFIED_PERCENT % 100 < VERIFIED_PERCENT;
                let roles = if is_verified { server.roles_for(world) } else { Vec::new() };
                let user = rig.discord.add_members_silently(server.id, 1, &roles)[0];
                users.push(user);
                if is_verified {
                    holders.push(Holder::filler(verified, server, user, world));
                    verified += 1;
                }
            }
            seed::store(&rig, &holders).await;
            members.push(users);
        }
        seed::tidy(&rig).await;

        rig.discord.traffic().clear();
        rig.start().await;
        // The owner and the bot are members too.
        let (traffic, pages) = (rig.discord.traffic(), server_count * (size + 2).div_ceil(1000));
        rig.until("the sweep", async || traffic.count(Route::ListMembers) >= pages).await;
        rig.settle().await;
        let writes = traffic.count(Match::routes([Route::AddRole, Route::RemoveRole]));
        assert_eq!(writes, 0, "the sweep changed roles that were right");
        assert_eq!(rig.count("ledger").await, 3 * verified);
        let case = format!("Start-up sweep of {} members", thousands(member_count));
        let refused = traffic.count_status(429);
        let measured = format!(
            "{} pages, {refused} answered 429",
            thousands(traffic.count(Route::ListMembers))
        );
        report.judge(case, measured, "no 429", refused == 0);
        Self { rig, servers, members }
    }

    fn megabytes(&self, field: &str) -> f64 {
        proc_bytes(&format!("/proc/{}/status", self.rig.bot().pid()), field).unwrap() / 1e6
    }

    async fn judge_interactions(&self, report: &mut Report, count: usize) {
        let mut readings = vec![self.megabytes("VmRSS")];
        for quarter in 0..4 {
            let numbers = stream::iter(quarter * count / 4..(quarter + 1) * count / 4);
            numbers.for_each_concurrent(AT_ONCE, |number| self.interact(number)).await;
            readings.push(self.megabytes("VmRSS"));
        }
        assert!(!self.rig.bot().log().contains("a command failed"), "a command failed");
        let shown: Vec<_> = readings.iter().map(|reading| format!("{reading:.1}")).collect();
        let growth = readings[4] / readings[1];
        report.judge(
            format!("Memory over {} interactions: start, then each quarter", thousands(count)),
            format!("{} MB; {growth:.3}x since the first quarter", shown.join(", ")),
            &format!("flat: at most {FLAT}x"),
            growth <= FLAT,
        );
    }

    /// Each by another member, so that anything kept per user or per server would show.
    async fn interact(&self, number: usize) {
        let discord = &self.rig.discord;
        let (place, turn) = (number % self.servers.len(), number / self.servers.len());
        let (server, members) = (&self.servers[place], &self.members[place]);
        if (turn + place) % 5 == 0 {
            let choices =
                discord.autocomplete(server.id, server.owner, "roles world", "name", "Bal");
            assert!(!choices.await.is_empty(), "nothing was suggested");
        } else {
            let user = members[turn % members.len()];
            load::command(&self.rig, server, user, turn + place).reply().await;
        }
        if number.is_multiple_of(1000) {
            discord.forget_interactions(Duration::from_secs(30));
        }
    }
}
