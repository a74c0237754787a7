//! The roster, suggestions and the API in servers of three sizes, and a verification beside a flood of the API.

use std::time::{Duration, Instant};

use aetherpass_sandbox::World;
use futures_util::future::join_all;

use crate::{
    report::{Report, Samples, thousands},
    rig::{Rig, Server, VERIFIED},
    seed::{self, Holder},
};

const ROUNDS: usize = 10;
/// Each may make 100 requests at once.
const KEYS: usize = 6;
/// Of the keys' rate. In one alone, the first use of each connection would be over a hundredth of the look-ups.
const WINDOWS: usize = 5;
const FLOODERS: usize = 64;

pub async fn run(report: &mut Report, quick: bool) {
    for linked in if quick { vec![3_000] } else { vec![3_000, 30_000, 300_000] } {
        let mut rig = Rig::new(report).await;
        rig.deployment.set("api.enabled", true);
        let server = rig.open(1).await.remove(0);
        let users = fill(&rig, &server, linked, 0).await;
        let mut keys = Vec::new();
        for number in 0..KEYS {
            let reply = rig
                .command(&server, "api create", &[("name", format!("Sample {number}").into())])
                .reply()
                .await;
            keys.push(
                reply
                    .content
                    .split('`')
                    .find(|part| part.starts_with("aetherpass_"))
                    .unwrap()
                    .to_owned(),
            );
        }
        look_up(report, &rig, &keys, &users).await;
        if linked <= 30_000 {
            roster(report, &rig, &server, linked).await;
        }
        if linked == 3_000 {
            flood(report, &rig, &server, &keys).await;
        }
        rig.stop().await;
    }
}

/// The nth member has the character with the ID n + 1, after the `earlier` of other servers.
pub async fn fill(rig: &Rig, server: &Server, linked: usize, earlier: usize) -> Vec<u64> {
    let (worlds, mut users) = (World::well_known(), Vec::new());
    for world in worlds.iter().cycle().take(linked / 1000) {
        let added = rig.discord.add_members_silently(server.id, 1000, &server.roles_for(world));
        let holders = added
            .iter()
            .zip(earlier + users.len()..)
            .map(|(user, number)| Holder::filler(number, server, *user, world));
        seed::store(rig, &Vec::from_iter(holders)).await;
        users.extend(added);
    }
    rig.sql(
        "UPDATE characters SET profile = jsonb_build_object('levels', '{}'::jsonb, 'company',
             jsonb_build_object('id', (1 + lodestone_id % 500)::text, 'name', 'Sample Company ' || lodestone_id % 500))",
    )
    .await;
    seed::tidy(rig).await;
    users
}

async fn look_up(report: &mut Report, rig: &Rig, keys: &[String], users: &[u64]) {
    let (client, mut times) = (reqwest::Client::new(), Vec::new());
    let (per_window, count) = (100 * keys.len(), 100 * keys.len() * WINDOWS);
    for (number, key) in keys.iter().cycle().take(count).enumerate() {
        if number > 0 && number % per_window == 0 {
            tokio::time::sleep(Duration::from_millis(10_100)).await;
        }
        let at = rand::random_range(0..users.len());
        let path = if number % 4 < 2 {
            format!("members/{}", users[at])
        } else {
            format!("characters/{}", at + 1)
        };
        let began = Instant::now();
        let response =
            client.get(rig.url(&format!("/api/v1/{path}"))).bearer_auth(key).send().await.unwrap();
        assert!(response.text().await.unwrap().contains(&users[at].to_string()), "{path}");
        times.push(began.elapsed());
    }
    let times = Samples::new(times);
    let measured = format!(
        "p50 {:.1?}, p99 {:.1?}, max {:.1?} (n = {count})",
        times.percentile(50),
        times.percentile(99),
        times.max()
    );
    let is_met = times.percentile(99) < Duration::from_millis(10);
    report.judge(
        format!("A look-up in the API, {} linked", thousands(users.len())),
        measured,
        "10 ms at p99",
        is_met,
    );
}

async fn roster(report: &mut Report, rig: &Rig, server: &Server, linked: usize) {
    let (mut pages, mut suggestions, size) = (Vec::new(), Vec::new(), thousands(linked));
    for _ in 0..ROUNDS {
        let began = Instant::now();
        assert!(rig.command(server, "roster", &[]).reply().await.contains("Sample Filler"));
        pages.push(began.elapsed());
        let began = Instant::now();
        assert!(
            !rig.discord
                .autocomplete(server.id, server.owner, "roles company", "company", "Sam")
                .await
                .is_empty()
        );
        suggestions.push(began.elapsed());
    }
    report.inform(format!("A page of the roster, {size} linked"), Samples::new(pages));
    report.inform(format!("A company's suggestions, {size} linked"), Samples::new(suggestions));

    let began = Instant::now();
    assert!(rig.command(server, "stats", &[]).reply().await.contains("members are verified"));
    report.inform(format!("`/stats`, {size} linked"), format!("{:.1?}", began.elapsed()));

    let asked = rig.command(server, "roster", &[]);
    asked.reply().await;
    let (began, pressed) = (Instant::now(), asked.press("Download as CSV"));
    rig.until("the file", async || pressed.message().is_some_and(|it| !it.files.is_empty())).await;
    let file = pressed.reply().await.files.remove(0).bytes;
    assert_eq!(file.iter().filter(|byte| **byte == b'\n').count(), linked + 1);
    report.inform(
        format!("The roster's file, {size} linked"),
        format!("{:.1} MB in {:.1?}", file.len() as f64 / 1e6, began.elapsed()),
    );
}

/// Half ask with valid keys for whole pages, and half guess.
async fn flood(report: &mut Report, rig: &Rig, server: &Server, keys: &[String]) {
    let mut applicants = Vec::new();
    for _ in 0..6 {
        applicants.push(rig.applicant(server).await);
    }
    let verify = async |applicant| {
        let confirmed = rig.confirm(applicant).await;
        let has_role = async || {
            rig.discord.member_role_ids(server.id, confirmed.user).contains(&server.role(VERIFIED))
        };
        rig.until("the verified role", has_role).await;
        let took = confirmed.sent.elapsed();
        tokio::time::sleep(Duration::from_secs(4)).await;
        took
    };
    let (mut quiet, mut flooded, client) = (Vec::new(), Vec::new(), reqwest::Client::new());
    for applicant in &applicants[..3] {
        quiet.push(verify(applicant).await);
    }
    let flooders = Vec::from_iter((0..FLOODERS).map(|number| {
        let key = if number % 2 == 0 {
            keys[number / 2 % keys.len()].clone()
        } else {
            format!("aetherpass_{number:040}")
        };
        let request = client.get(rig.url("/api/v1/members")).bearer_auth(key);
        tokio::spawn(async move {
            loop {
                _ = request.try_clone().unwrap().send().await.unwrap().bytes().await;
            }
        })
    }));
    for applicant in &applicants[3..] {
        flooded.push(verify(applicant).await);
    }
    flooders.iter().for_each(|it| it.abort());
    join_all(flooders).await;
    report.inform("Confirm to the verified role, with no flood", Samples::new(quiet));
    let flooded = Samples::new(flooded);
    let is_met = flooded.max() < Duration::from_secs(2);
    report.judge(
        format!("The same while {FLOODERS} connections flood the API"),
        flooded,
        "2 s",
        is_met,
    );
}
