//! How the time to read, store and preview a list grows with its rows.

use std::time::Instant;

use aetherpass_sandbox::Lodestone;

use crate::{
    report::{Report, Samples},
    rig::Rig,
};

const ROUNDS: usize = 5;

pub async fn run(report: &mut Report) {
    let (mut rig, site) = (Rig::new(report).await, Lodestone::start().await);
    rig.deployment.with_lodestone(&site);
    let server = rig.open(1).await.remove(0);
    rig.discord.traffic().set_round_trip(std::time::Duration::ZERO);
    let mut medians = Vec::new();
    for rows in [1_000_u64, 10_000] {
        let row = |number| format!("{},Sample Alpha,Balmung\n", 123_456_789_012_345_001 + number);
        let (file, mut times) = ((0..rows).map(row).collect::<String>(), Vec::new());
        for _ in 0..ROUNDS {
            let (args, began) = ([("file", rig.discord.upload(&*file))], Instant::now());
            let reply = rig.command(&server, "vouch import", &args).reply().await;
            times.push(began.elapsed());
            assert!(reply.contains(&format!("To vouch for: {rows}.")), "{reply}");
        }
        medians.push(Samples::new(times).percentile(50));
    }
    let ratio = medians[1].as_secs_f64() / medians[0].as_secs_f64();
    let measured = format!("{:.0?} and {:.0?}: {ratio:.1}x", medians[0], medians[1]);
    report.judge(
        "Previewing an import of 1,000 and of 10,000 rows",
        measured,
        "about 10x",
        ratio <= 13.0,
    );
    rig.stop().await;
}
