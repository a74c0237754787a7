//! `/history` with a million lines stored, and what deleting half of them holds up.

use std::time::{Duration, Instant};

use aetherpass_sandbox::Arg;

use crate::{
    report::{Report, Samples, thousands},
    rig::{Rig, Server, VERIFIED},
};

const ROUNDS: usize = 5;
/// Each has about fifty lines.
const MEMBERS: usize = 20_000;

pub async fn run(report: &mut Report, quick: bool) {
    let mut rig = Rig::new(report).await;
    let (server, lines) = (rig.open(1).await.remove(0), if quick { 40_000 } else { 1_000_000 });
    rig.command(&server, "settings history", &[("days", 90.into())]).reply().await;
    let member = rig.discord.add_member(server.id, "sample_member");
    // Every tenth is a vouch of the owner's. They span 80 days.
    rig.sql(&format!(
        "INSERT INTO history (server_id, at, keys, content)
         SELECT {id}, now() - interval '80 days' * (1 - n::float8 / {lines}),
                ARRAY['u' || who, 'c' || number, 'n' || lower(name)] || CASE WHEN n % 10 = 0 THEN ARRAY['u{owner}'] END,
                CASE WHEN n % 10 = 0 THEN jsonb_build_object('vouched', line || '{{\"by\": {owner}}}')
                     ELSE jsonb_build_object('departed', line || '{{\"cause\": \"withdrawn\"}}') END
         FROM generate_series(1, {lines}) n, CAST(1 + n % {MEMBERS} AS bigint) number, CAST({member} + number - 2 AS bigint) who,
              concat('Sample N', translate(number::text, '0123456789', 'abcdefghij')) name,
              jsonb_build_object('member', who, 'character', jsonb_build_object('id', number, 'name', name, 'world', 'Balmung')) line",
        id = server.id,
        owner = server.owner,
    ))
    .await;
    rig.sql("VACUUM ANALYZE history").await;
    rig.sql("CHECKPOINT").await;

    let stored = thousands(lines);
    for (what, args, expected) in [
        ("the whole server", vec![], "[Next]"),
        ("a member", vec![("member", Arg::User(member))], "Sample Nc"),
        ("a moderator who is in every tenth", vec![("member", Arg::User(server.owner))], "vouched"),
        ("a character's name", vec![("character", "Sample Nc".into())], "Sample Nc"),
        (
            "a character that is in none",
            vec![("character", "99999999".into())],
            "Nothing is on record",
        ),
    ] {
        let mut times = Vec::new();
        for _ in 0..ROUNDS {
            let began = Instant::now();
            let reply = rig.command(&server, "history", &args).reply().await;
            times.push(began.elapsed());
            assert!(reply.contains(expected), "{reply}");
        }
        let times = Samples::new(times);
        let is_met = times.max() < Duration::from_secs(1);
        report.judge(format!("`/history` of {what}, with {stored} lines"), times, "1 s", is_met);
    }
    expire(report, &rig, &server).await;
    rig.stop().await;
}

async fn expire(report: &mut Report, rig: &Rig, server: &Server) {
    let expired = "history WHERE at < now() - interval '40 days 1 hour'";
    let count = rig.count(expired).await;
    let mut applicants = Vec::new();
    for _ in 0..3 {
        applicants.push(rig.applicant(server).await);
    }
    let began = Instant::now();
    rig.sql(
        r#"UPDATE servers SET settings = settings || '{"history_days": 40}';
           SELECT FROM graphile_worker.add_job('aetherpass', '{"kind":"upkeep"}', job_key => 'upkeep')"#,
    )
    .await;
    let verify = async {
        let mut times = Vec::new();
        for applicant in &applicants {
            let confirmed = rig.confirm(applicant).await;
            let has_role = async || {
                rig.discord
                    .member_role_ids(server.id, confirmed.user)
                    .contains(&server.role(VERIFIED))
            };
            rig.until("the verified role", has_role).await;
            times.push(confirmed.sent.elapsed());
        }
        (Samples::new(times), began.elapsed())
    };
    let deleted = async {
        let any = format!(
            "(SELECT FROM {expired} AND server_id = {} ORDER BY at DESC LIMIT 1) one",
            server.id
        );
        rig.until("upkeep", async || rig.count(&any).await == 0).await;
        began.elapsed()
    };
    let ((times, verified_after), took) = tokio::join!(verify, deleted);
    report.inform(format!("Upkeep deletes {} lines", thousands(count)), format!("{took:.1?}"));
    let is_met = times.max() < Duration::from_secs(2);
    report.judge(
        format!("Confirm to the verified role, in its first {verified_after:.1?}"),
        times,
        "2 s",
        is_met,
    );
}
