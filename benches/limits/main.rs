//! Measures the real binary at Discord's limits, on a durable Postgres and the sandbox.
//! A wrong result fails the run. A slow one is only reported.

mod backfill;
mod bad_days;
mod clears;
mod companies;
mod embedded;
mod explain;
mod history;
mod hostile;
mod import;
mod load;
mod lookups;
mod memory;
mod queue;
mod rechecks;
mod recovery;
mod report;
mod requests;
mod rig;
mod rush;
mod seed;
mod traffic;

use std::time::Instant;

use clap::{Parser, ValueEnum};
use report::Report;

#[derive(Parser)]
#[command(bin_name = "cargo bench --", about = "Measures Aetherpass against its targets")]
struct Arguments {
    /// The cases to run; all of them by default
    cases: Vec<Case>,
    /// Use small sizes, which show that the benchmark works and little else
    #[arg(long)]
    quick: bool,
    /// Passed by `cargo bench`, and not by `cargo test --all-targets`
    #[arg(long, hide = true)]
    bench: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
enum Case {
    /// What one verification and one unchanged re-check cost in requests
    Requests,
    /// Many members confirm at once
    Rush,
    /// A new rule in a large server, and what waits behind it
    Backfill,
    /// A verification while many other servers backfill
    Neighbours,
    /// Verifications while another server's staff do all that is costly
    Hostile,
    /// Verifications behind a prune or a crowd of joiners, and while Discord is slow
    BadDays,
    /// The re-check rate at two table sizes, and the plans of the hot queries
    Rechecks,
    /// Resident memory by members and by interactions
    Memory,
    /// The memory of a small bot together with its embedded Postgres
    Embedded,
    /// What a full Free Company costs, and the memory for many
    Companies,
    /// What a rule for a clear costs, and the memory for reading achievements
    Clears,
    /// A crowd that asks for profile codes, and a server behind somebody who asks for much
    Queue,
    /// Reading and storing a list to import, at two sizes
    Import,
    /// Reading a large history, and deleting half of it
    History,
    /// The roster and the API at three sizes, and a flood of the API
    Lookups,
    /// Owed work after a SIGKILL
    Recovery,
}

#[tokio::main]
async fn main() {
    let Arguments { cases, quick, bench } = Arguments::parse();
    if !bench {
        return eprintln!("The benchmark runs only under `cargo bench`.");
    }
    let mut report = Report::default();
    for case in Case::value_variants().iter().filter(|c| cases.is_empty() || cases.contains(c)) {
        eprintln!("{case:?}");
        let began = Instant::now();
        match case {
            Case::Requests => requests::run(&mut report).await,
            Case::Rush => rush::run(&mut report, quick).await,
            Case::Backfill => backfill::in_the_same_server(&mut report, quick).await,
            Case::Neighbours => backfill::in_other_servers(&mut report, quick).await,
            Case::Hostile => hostile::run(&mut report, quick).await,
            Case::BadDays => bad_days::run(&mut report).await,
            Case::Rechecks => rechecks::run(&mut report, quick).await,
            Case::Memory => memory::run(&mut report, quick).await,
            Case::Embedded => embedded::run(&mut report, quick).await,
            Case::Companies => companies::run(&mut report, quick).await,
            Case::Clears => clears::run(&mut report, quick).await,
            Case::Queue => queue::run(&mut report, quick).await,
            Case::Import => import::run(&mut report).await,
            Case::History => history::run(&mut report, quick).await,
            Case::Lookups => lookups::run(&mut report, quick).await,
            Case::Recovery => recovery::run(&mut report).await,
        }
        eprintln!("{case:?} took {:.0?}", began.elapsed());
    }
    report.print(quick);
}
