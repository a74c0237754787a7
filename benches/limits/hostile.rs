//! One server's staff do all that is costly at once, while members of another verify and join.

use std::{
    cell::Cell,
    time::{Duration, Instant},
};

use aetherpass_sandbox::{BOT_ROLE_POSITION, Interaction, Message};
use futures_util::future::join_all;
use serde_json::json;

use crate::{
    load::paced,
    lookups,
    report::{Report, Samples, proc_bytes, thousands},
    rig::{Rig, Server, VERIFIED},
    traffic::Writes,
};

const RULES: usize = 500;
const PREVIEWS: usize = 200;

pub async fn run(report: &mut Report, quick: bool) {
    let linked = if quick { 3_000 } else { 30_000 };
    let mut rig = Rig::new(report).await;
    let servers = rig.open(4).await;
    let [hostile, neighbour, ladder, previewing] = &servers[..] else { unreachable!() };
    let users = lookups::fill(&rig, hostile, linked, 0).await;
    lookups::fill(&rig, ladder, 2_000, linked).await;

    let stats =
        Samples::new(in_a_row(5, async || timed(rig.command(hostile, "stats", &[])).await).await);
    let is_met = stats.percentile(50) < Duration::from_secs(1);
    report.judge(format!("/stats, {} linked", thousands(linked)), stats, "under 1 s", is_met);
    compare_unless_with_plain_rules(report, &rig, ladder).await;

    let many = add_rules(&rig, hostile, true).await;
    let is_over = Cell::new(false);
    let staff = async {
        tokio::join!(
            refused_files(&rig, hostile),
            preview_files(&rig, previewing),
            join_all((0..30).map(|_| answer(rig.command(hostile, "stats", &[])))),
            answer(rig.command(hostile, "status", &[])),
            async {
                users[..200].iter().for_each(|user| rig.discord.ban(hostile.id, *user));
                tokio::time::sleep(Duration::from_secs(20)).await;
                rig.discord.move_role(hostile.id, many, BOT_ROLE_POSITION + 1);
                tokio::time::sleep(Duration::from_secs(5)).await;
                rig.discord.delete_role(hostile.id, many);
            },
        );
        is_over.set(true);
    };
    // Three roles each, within what the neighbour's own bucket allows.
    let verifying = paced(
        Duration::from_secs(4),
        |_| !is_over.get(),
        async |_| rig.confirm(&rig.applicant(neighbour).await).await,
    );
    let asking = paced(
        Duration::from_millis(200),
        |_| !is_over.get(),
        async |_| {
            let user = rig.discord.add_members_silently(neighbour.id, 1, &[])[0];
            let asked = rig.discord.command(neighbour.id, user, "verify", &[]);
            let latency = asked.acknowledged().await;
            assert!(!asked.reply().await.links().is_empty(), "a /verify failed");
            latency
        },
    );
    let ((), verified, acknowledged) = tokio::join!(staff, verifying, asking);
    let role = neighbour.role(VERIFIED);
    rig.until("access", async || rig.discord.count_holders(neighbour.id, role) == verified.len())
        .await;

    let case = "Beside a server that does all that is costly";
    let acknowledged = Samples::new(acknowledged);
    let is_met = acknowledged.percentile(99) < Duration::from_millis(500);
    report.judge(format!("{case}: acknowledging /verify"), acknowledged, "500 ms at p99", is_met);
    let writes = Writes::read(&rig, neighbour);
    let access = Samples::new(
        verified.iter().map(|member| writes.given(member.user, role).unwrap() - member.sent),
    );
    let is_met = access.max() < Duration::from_secs(2);
    report.judge(format!("{case}: confirm to access"), access, "2 s", is_met);
    if let Some(peak) = proc_bytes(&format!("/proc/{}/status", rig.bot().pid()), "VmHWM") {
        report.judge(
            format!("{case}: the bot's peak memory"),
            format!("{:.0} MB", peak / 1e6),
            "200 MB",
            peak < 200e6,
        );
    }
    let stored = sqlx::query_scalar::<_, i64>("SELECT sum(length(content::text)) FROM proposals");
    let stored = stored.fetch_one(&rig.db).await.unwrap();
    report.inform(
        format!("Stored after {PREVIEWS} previews of a file"),
        format!("{:.1} MB", stored as f64 / 1e6),
    );
    joiner_behind_bans(report, &rig, hostile, &users[200..400]).await;
    rig.stop().await;
}

async fn in_a_row<T>(count: usize, act: impl AsyncFn() -> T) -> Vec<T> {
    let mut results = Vec::new();
    for _ in 0..count {
        results.push(act().await);
    }
    results
}

/// A command may wait for its turn for longer than the sandbox waits for a reply.
async fn answer(asked: Interaction) -> Message {
    loop {
        let is_final =
            |reply: &Message| !reply.loading && !reply.contains("going through the members");
        match asked.message().filter(is_final) {
            Some(reply) => return reply,
            None => tokio::time::sleep(Duration::from_millis(20)).await,
        }
    }
}

async fn timed(asked: Interaction) -> Duration {
    let began = Instant::now();
    answer(asked).await;
    began.elapsed()
}

/// 499 rules for one role, which is returned, and 500 for others that may give way to it.
async fn add_rules(rig: &Rig, server: &Server, with_unless: bool) -> u64 {
    let many = rig.discord.add_role(server.id, "Many");
    let others: Vec<_> =
        (0..50).map(|number| rig.discord.add_role(server.id, &format!("Other {number}"))).collect();
    rig.settle().await;
    let world = |number: usize| json!({ "character": [{ "world": format!("World {number}") }] });
    let mut rules: Vec<_> = (1..RULES).map(|number| (many, world(number))).collect();
    for number in 0..RULES {
        let own = world(RULES + number);
        rules.push((
            others[number % others.len()],
            if with_unless { json!({ "unless": [own, many] }) } else { own },
        ));
    }
    let rows: Vec<_> =
        rules.iter().map(|(role, rule)| format!("({}, '{rule}', {role})", server.id)).collect();
    rig.sql(&format!(
        "INSERT INTO rules (server_id, requirement, role_id) VALUES {}",
        rows.join(",")
    ))
    .await;
    many
}

async fn compare_unless_with_plain_rules(report: &mut Report, rig: &Rig, server: &Server) {
    let mut costs = Vec::new();
    for with_unless in [false, true] {
        add_rules(rig, server, with_unless).await;
        let before = processor_seconds(rig);
        in_a_row(3, async || answer(rig.command(server, "roles preview", &[])).await).await;
        costs.push((processor_seconds(rig) - before) / 3.0);
        rig.sql(&format!(
            "DELETE FROM rules WHERE server_id = {} AND requirement::text LIKE '%World %'",
            server.id
        ))
        .await;
    }
    let measured =
        format!("{:.2} s of processor, and {:.2} s with plain rules", costs[1], costs[0]);
    report.judge(
        "A preview of 2,000 linked, with 500 rules that give way to 499",
        measured,
        "at most twice",
        costs[1] <= 2.0 * costs[0],
    );
}

/// Zero without Linux's `/proc`.
pub fn processor_seconds(rig: &Rig) -> f64 {
    let stat =
        std::fs::read_to_string(format!("/proc/{}/stat", rig.bot().pid())).unwrap_or_default();
    stat.split(' ').skip(13).take(2).filter_map(|ticks| ticks.parse::<f64>().ok()).sum::<f64>()
        / 100.0
}

fn import(rig: &Rig, server: &Server, file: &str) -> Interaction {
    rig.command(server, "settings import", &[("file", rig.discord.upload(file))])
}

async fn refused_files(rig: &Rig, server: &Server) {
    let long_list = format!("format = 1\noptional_roles = [{}]", "\"A\",".repeat(240_000));
    let deep_keys: String =
        (0..6_400).map(|key| format!("k{key}{} = 1\n", ".a".repeat(70))).collect();
    let files = [&long_list, &deep_keys].into_iter().cycle().take(12);
    for reply in join_all(files.map(|file| answer(import(rig, server, file)))).await {
        assert!(reply.contains("keys and values"), "{reply}");
    }
}

/// In a server with no members, since each preview of a large one would take its turn for seconds.
async fn preview_files(rig: &Rig, server: &Server) {
    let rule = |number: usize| {
        format!(
            "[[rules]]\nrole = \"New {}\"\nworld = \"World {number}\"\n#{}\n",
            number % 100,
            "-".repeat(1_000)
        )
    };
    let file = format!("format = 1\n{}", (0..900).map(rule).collect::<String>());
    join_all((0..PREVIEWS).map(|_| answer(import(rig, server, &file)))).await;
}

async fn joiner_behind_bans(report: &mut Report, rig: &Rig, hostile: &Server, banned: &[u64]) {
    let quiet = rig.add_server();
    let guest = rig.discord.add_role(quiet.id, "Guest");
    rig.go_ahead(&quiet, "roles unverified", &[("role", aetherpass_sandbox::Arg::Role(guest))])
        .await;
    rig.until("the owner's role", async || rig.discord.count_holders(quiet.id, guest) == 1).await;
    banned.iter().for_each(|user| rig.discord.ban(hostile.id, *user));
    let began = Instant::now();
    rig.discord.add_member(quiet.id, "sample_joiner");
    rig.until("the joiner's role", async || rig.discord.count_holders(quiet.id, guest) == 2).await;
    let wait = began.elapsed();
    report.judge(
        "A joiner, behind 200 bans in another server",
        format!("{wait:.2?}"),
        "2 s",
        wait < Duration::from_secs(2),
    );
}
