//! Collects the figures, and prints them as Markdown with the conditions they were taken under.

use std::{fmt::Display, fs, time::Duration};

#[derive(Default)]
pub struct Report {
    rows: Vec<String>,
    conditions: Vec<String>,
    appendix: Vec<String>,
}

impl Report {
    /// A figure with a target. It is echoed at once, in case a later case fails.
    pub fn judge(&mut self, case: impl Display, measured: impl Display, target: &str, met: bool) {
        let result = if met { "met" } else { "**NOT MET**" };
        self.row(format!("| {case} | {measured} | {target} | {result} |"));
    }

    /// A figure without a target.
    pub fn inform(&mut self, case: impl Display, measured: impl Display) {
        self.row(format!("| {case} | {measured} | | |"));
    }

    /// A setting that the figures depend on. Repeats are dropped.
    pub fn condition(&mut self, text: String) {
        if !self.conditions.contains(&text) {
            self.conditions.push(text);
        }
    }

    /// Markdown to print after the rest.
    pub fn append(&mut self, text: String) {
        self.appendix.push(text);
    }

    fn row(&mut self, row: String) {
        eprintln!("  {row}");
        self.rows.push(row);
    }

    pub fn print(&self, quick: bool) {
        println!();
        if cfg!(debug_assertions) {
            println!("**Debug build: times and memory say nothing about a release build.**\n");
        }
        if quick {
            println!("**Reduced sizes: the targets are meant for the full ones.**\n");
        }
        println!("| Case | Measured | Target | Result |\n|---|---|---|---|");
        println!("{}\n\n- {}", self.rows.join("\n"), hardware());
        self.conditions.iter().for_each(|text| println!("- {text}"));
        self.appendix.iter().for_each(|text| println!("\n{text}"));
    }
}

fn hardware() -> String {
    let cpu = proc_field("/proc/cpuinfo", "model name").unwrap_or("unknown processor".into());
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    let memory = proc_bytes("/proc/meminfo", "MemTotal")
        .map_or("unknown".into(), |bytes| format!("{:.0} GB of", bytes / 1e9));
    format!(
        "Hardware: {cpu}, {cores} cores, {memory} memory, {} on {}. The bot, Postgres and the \
         sandbox share it.",
        std::env::consts::OS,
        std::env::consts::ARCH,
    )
}

pub fn proc_field(path: &str, name: &str) -> Option<String> {
    let text = fs::read_to_string(path).ok()?;
    let mut fields = text.lines().filter_map(|line| line.split_once(':'));
    fields.find(|(key, _)| key.trim() == name).map(|(_, value)| value.trim().to_owned())
}

/// A size in one of Linux's `/proc` files.
pub fn proc_bytes(path: &str, name: &str) -> Option<f64> {
    Some(proc_field(path, name)?.strip_suffix(" kB")?.parse::<f64>().ok()? * 1024.0)
}

pub fn thousands(number: usize) -> String {
    match number {
        ..1000 => number.to_string(),
        _ => format!("{},{:03}", thousands(number / 1000), number % 1000),
    }
}

/// Durations in ascending order. There is at least one.
pub struct Samples(Vec<Duration>);

impl Samples {
    pub fn new(durations: impl IntoIterator<Item = Duration>) -> Self {
        let mut sorted = Vec::from_iter(durations);
        assert!(!sorted.is_empty(), "nothing was sampled");
        sorted.sort();
        Self(sorted)
    }

    /// By nearest rank, so it is always a value that was seen.
    pub fn percentile(&self, percent: usize) -> Duration {
        self.0[(self.0.len() * percent).div_ceil(100) - 1]
    }

    pub fn max(&self) -> Duration {
        self.percentile(100)
    }
}

impl Display for Samples {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let [p50, p99, max] = [50, 99, 100].map(|p| self.percentile(p).as_secs_f64() * 1000.0);
        write!(f, "p50 {p50:.0} ms, p99 {p99:.0} ms, max {max:.0} ms (n = {})", self.0.len())
    }
}
