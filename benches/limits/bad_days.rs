//! How long those who verify wait in a busy server, and while Discord is slow.

use std::time::{Duration, Instant};

use aetherpass_sandbox::{Arg, Logged, Match, Route};
use futures_util::{StreamExt, future::join_all, stream};

use crate::{
    backfill,
    report::Report,
    rig::{Applicant, Rig, Server, VERIFIED, home},
    seed,
    traffic::{self, Writes},
};

const SECOND: Duration = Duration::from_secs(1);

pub async fn run(report: &mut Report) {
    after_a_prune(report).await;
    behind_joiners(report).await;
    requests_of_a_slow_rush(report).await;
    time_of_a_slow_rush(report).await;
    beside_slow_backfills(report).await;
    with_hidden_channels(report).await;
    with_an_access_role(report).await;
}

struct Scene {
    rig: Rig,
    server: Server,
    others: Vec<Server>,
    applicants: Vec<Applicant>,
}

impl Scene {
    async fn new(report: &mut Report, applicants: usize, other_servers: usize) -> Self {
        let mut rig = Rig::new(report).await;
        let mut others = rig.open(1 + other_servers).await;
        let server = others.remove(0);
        let applicants =
            stream::iter(0..applicants).map(|_| rig.applicant(&server)).buffered(4).collect().await;
        Self { rig, server, others, applicants }
    }

    /// Adds the rule, and waits until all who are there have its role.
    async fn add_unverified_role(&self) -> u64 {
        let role = self.rig.discord.add_role(self.server.id, "Guest");
        self.rig.go_ahead(&self.server, "roles unverified", &[("role", Arg::Role(role))]).await;
        self.rig.settle().await;
        role
    }

    /// Has all confirm at once, and returns how long it was until the roles of each passed the test.
    async fn rush(&self, is_in: impl Fn(&[u64]) -> bool) -> Duration {
        let Self { rig, server, applicants, .. } = self;
        rig.discord.traffic().clear();
        let began = Instant::now();
        join_all(applicants.iter().map(|one| rig.confirm(one))).await;
        let has_access = |one: &Applicant| is_in(&rig.discord.member_role_ids(server.id, one.user));
        rig.until("access", async || applicants.iter().all(has_access)).await;
        began.elapsed()
    }

    async fn rush_for(&self, role: &str) -> Duration {
        self.rush(|roles| roles.contains(&self.server.role(role))).await
    }

    fn requests(&self) -> Vec<Logged> {
        self.rig.discord.traffic().requests(Match::any().path(self.server.id))
    }

    /// How many writes so far were of other roles than these.
    fn other_writes(&self, roles: &[u64]) -> usize {
        Writes::read(&self.rig, &self.server).all().filter(|it| !roles.contains(&it.role)).count()
    }

    async fn end(mut self, report: &mut Report, case: &str) {
        traffic::judge_limits(report, &self.rig, case);
        self.rig.stop().await;
    }
}

fn judge_access(report: &mut Report, case: &str, took: Duration, target: Duration) {
    report.judge(
        format!("{case}: access"),
        format!("{took:.2?}"),
        &format!("at most {target:?}"),
        took <= target,
    );
}

async fn after_a_prune(report: &mut Report) {
    let (case, scene) = ("After 1,000 linked members were pruned", Scene::new(report, 1, 0).await);
    let Scene { rig, server, .. } = &scene;
    let pruned = seed::members(rig, server, 1000, &home()).await;
    pruned.iter().for_each(|one| rig.discord.leave(server.id, one.user));
    rig.until("the departures", async || rig.count("backlog").await > 800).await;
    judge_access(report, case, scene.rush_for(VERIFIED).await, 2 * SECOND);
    scene.end(report, case).await;
}

async fn behind_joiners(report: &mut Report) {
    let (case, scene) = ("Behind 300 joiners", Scene::new(report, 1, 0).await);
    let (Scene { rig, server, .. }, guest) = (&scene, scene.add_unverified_role().await);
    (0..300).for_each(|_| _ = rig.discord.add_member(server.id, "sample_joiner"));
    rig.until("the joiners", async || rig.count("backlog").await > 270).await;
    let took =
        scene.rush(|roles| roles.contains(&server.role(VERIFIED)) && !roles.contains(&guest));
    judge_access(report, case, took.await, 2 * SECOND);
    scene.end(report, case).await;
}

async fn requests_of_a_slow_rush(report: &mut Report) {
    let (case, scene) = ("8 at once, and Discord answers in 1 s", Scene::new(report, 8, 0).await);
    scene.rig.discord.traffic().set_round_trip(SECOND);
    let (took, requests) = (scene.rush_for(VERIFIED).await, scene.requests().len());
    report.judge(
        format!("{case}: access"),
        format!("{requests} requests in {took:.1?}"),
        "16 requests",
        requests <= 16,
    );
    scene.end(report, case).await;
}

async fn time_of_a_slow_rush(report: &mut Report) {
    let (case, scene) = ("20 at once, and Discord answers in 3 s", Scene::new(report, 20, 0).await);
    scene.rig.discord.traffic().set_round_trip(3 * SECOND);
    judge_access(report, case, scene.rush_for(VERIFIED).await, 130 * SECOND);

    let last = scene.requests().into_iter().rfind(|it| it.route == Route::AddRole).unwrap();
    let last =
        scene.applicants.iter().find(|one| last.path.contains(&one.user.to_string())).unwrap();
    let told = last.asked.history().into_iter().find_map(|reply| {
        Some(reply.to_string().split_once("your turn comes in ")?.1.split_once('.')?.0.to_owned())
    });
    let told = told.unwrap_or("nothing".into());
    report.judge(
        format!("{case}: the last is told"),
        &told,
        "about 2 minutes",
        told == "about 2 minutes",
    );
    scene.end(report, case).await;
}

async fn beside_slow_backfills(report: &mut Report) {
    let case = "Beside 60 backfills, and Discord answers in 3 s";
    let scene = Scene::new(report, 1, 60).await;
    backfill::start_in_all(&scene.rig, &scene.others).await;
    scene.rig.discord.traffic().set_round_trip(3 * SECOND);
    tokio::time::sleep(12 * SECOND).await;
    judge_access(report, case, scene.rush_for(VERIFIED).await, 15 * SECOND);
    scene.end(report, case).await;
}

async fn with_hidden_channels(report: &mut Report) {
    let (case, scene) = ("15 at once, with an unverified role", Scene::new(report, 15, 0).await);
    let (verified, guest) = (scene.server.role(VERIFIED), scene.add_unverified_role().await);
    let took = scene.rush(|roles| roles.contains(&verified) && !roles.contains(&guest)).await;
    judge_order(report, case, took, scene.other_writes(&[verified, guest]));
    scene.end(report, case).await;
}

async fn with_an_access_role(report: &mut Report) {
    let (case, scene) = ("60 at once, for a datacenter's role", Scene::new(report, 60, 0).await);
    let access = scene.server.role(&home().datacenter);
    scene.rig.go_ahead(&scene.server, "settings access", &[("role", Arg::Role(access))]).await;
    let took = scene.rush_for(&home().datacenter).await;
    judge_order(report, case, took, scene.other_writes(&[access]));
    scene.end(report, case).await;
}

fn judge_order(report: &mut Report, case: &str, took: Duration, other_writes: usize) {
    let measured = format!("{took:.1?}, behind {other_writes} other roles");
    report.judge(format!("{case}: all are in"), measured, "no other role first", other_writes == 0);
}
