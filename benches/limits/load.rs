//! What people do while a case runs: things at a steady pace, commands among them.

use std::time::Duration;

use aetherpass_sandbox::{Arg, DiscordOptions, Interaction};
use futures_util::{StreamExt, stream};
use tokio::time::{Instant, sleep_until, timeout};

use crate::{
    report::{Report, Samples},
    rig::{Rig, Server},
};

const COMMAND_EVERY: Duration = Duration::from_millis(100);
/// Discord's, after which an interaction fails.
const ACKNOWLEDGEMENT_DEADLINE: Duration = Duration::from_secs(3);

/// Starts `act` once in each period for as long as `go_on` says so. It does not wait for earlier
/// ones, so a stall costs as many slow samples as it should, and each starts at another point of
/// its period, so the samples cannot fall in step with a bucket's window.
pub async fn paced<T>(
    period: Duration,
    go_on: impl Fn(usize) -> bool,
    act: impl AsyncFn(usize) -> T,
) -> Vec<T> {
    let began = Instant::now();
    let turn = |index: usize| async move {
        let place = (index as f64 * std::f64::consts::GOLDEN_RATIO).fract();
        sleep_until(began + period.mul_f64(index as f64 + place)).await;
        index
    };
    let turns = stream::iter(0..).then(turn).take_while(|index| std::future::ready(go_on(*index)));
    turns.map(|index| act(index)).buffer_unordered(usize::MAX).collect().await
}

/// One of a mix of commands that cost no rate-limited request.
pub fn command(rig: &Rig, server: &Server, user: u64, index: usize) -> Interaction {
    let run = |user, line, args: &[(&str, Arg)]| rig.discord.command(server.id, user, line, args);
    match index % 4 {
        0 => run(user, "verify", &[]),
        1 => run(user, "characters", &[]),
        2 => run(server.owner, "whois", &[("member", Arg::User(user))]),
        _ => run(user, "help", &[]),
    }
}

/// The time from each command's dispatch to its first response, or the deadline if none came.
pub async fn acknowledgements(
    rig: &Rig,
    server: &Server,
    users: &[u64],
    go_on: impl Fn() -> bool,
) -> Samples {
    let ask = async |index| {
        let asked = command(rig, server, users[index / 4 % users.len()], index);
        let latency = timeout(ACKNOWLEDGEMENT_DEADLINE, asked.acknowledged()).await;
        latency.unwrap_or(ACKNOWLEDGEMENT_DEADLINE)
    };
    Samples::new(paced(COMMAND_EVERY, |_| go_on(), ask).await)
}

pub fn judge_acknowledgements(report: &mut Report, case: &str, samples: &Samples) {
    let met =
        samples.percentile(99) < DiscordOptions::default().round_trip + Duration::from_millis(100);
    let target = "p99 under 100 ms more than the round trip";
    report.judge(format!("{case}: acknowledging a command"), samples, target, met);
}
