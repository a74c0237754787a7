//! The plans of the hot queries on a large database. Their text comes from the committed `.sqlx`
//! files, so it is what the bot runs.

use std::{collections::BTreeSet, fs};

use serde_json::Value;
use sqlx::AssertSqlSafe;

use crate::{
    report::{Report, thousands},
    rig::{PROVIDER, Rig, Server},
};

/// The most grants that the bot takes at once.
const BATCH: usize = 500;
/// Reading all of a smaller table is the right plan.
const LARGE_TABLE: usize = 1000;
/// Postgres may switch a prepared statement to a generic plan after five runs.
const WARM_UP_RUNS: usize = 6;

/// The bot must be stopped, or it would work off the backlog and the due grants.
pub async fn run(report: &mut Report, rig: &Rig, server: &Server, due: &[i64], stored: usize) {
    let (id, provider) = (server.id, format!("'{}'", PROVIDER.key()));
    rig.sql(&format!(
        "INSERT INTO backlog (server_id, user_id, urgency)
         SELECT server_id, user_id, 5 FROM shares WHERE server_id = {id};
         ANALYZE backlog"
    ))
    .await;
    let user = sqlx::query_scalar("SELECT max(user_id) FROM backlog").fetch_one(&rig.db);
    let user: i64 = user.await.unwrap();
    let member = format!("{id}, {user}, {user}");

    // A name, text that only this query has, and its arguments.
    let queries = [
        ("Due grants", "next_check_at <= now() ORDER BY", format!("{provider}, {BATCH}, '{{}}'")),
        ("Next due", "SELECT min(next_check_at)", provider.clone()),
        (
            "Proofs of grants",
            "WHERE grant_id = ANY($1)",
            format!("ARRAY{:?}", &due[..BATCH.min(due.len())]),
        ),
        ("Witnesses", "SELECT FROM grants other", format!("{provider}, 5")),
        ("Waiting losses", "bool_or(NOT refresh_in_doubt)", provider.clone()),
        ("Members of a provider", "SELECT DISTINCT user_id FROM grants", format!("{provider}, 20")),
        (
            "First in each line of the backlog",
            "WITH due AS NOT MATERIALIZED",
            format!("{id}, true, '{{1,3}}'"),
        ),
        (
            "Member: shares",
            "shared_characters WHERE server_id = $1 AND user_id BETWEEN",
            member.clone(),
        ),
        ("Member: ledger", "ledger WHERE server_id = $1 AND user_id BETWEEN", member.clone()),
        ("Member: nickname", "nicknames WHERE server_id = $1 AND user_id BETWEEN", member),
    ];
    let mut table = format!(
        "`EXPLAIN (ANALYZE, BUFFERS)` of the prepared statements, warm, with {} grants and a \
         backlog of {}:\n\n| Query | Time | Buffers hit + read | Scans |\n|---|---|---|---|",
        thousands(stored),
        thousands(rig.count("backlog").await),
    );
    let (committed, mut flagged) = (committed_queries(), Vec::new());
    for (name, mark, arguments) in &queries {
        let matching: Vec<_> = committed.iter().filter(|query| query.contains(mark)).collect();
        let [query] = matching[..] else { panic!("{} queries contain {mark:?}", matching.len()) };
        let explained = explain(rig, query, arguments).await;
        let plan = &explained["Plan"];
        let mut scans = BTreeSet::new();
        for node in nodes(plan) {
            let (kind, relation) =
                (node["Node Type"].as_str().unwrap(), node["Relation Name"].as_str());
            let Some(target) = node["Index Name"].as_str().or(relation) else { continue };
            scans.insert(if kind != "Seq Scan" {
                format!("{kind} `{target}`")
            } else if rig.count(target).await < LARGE_TABLE {
                format!("{kind} `{target}` (a small table)")
            } else {
                flagged.push(format!("{name} on `{target}`"));
                format!("**{kind} `{target}`**")
            });
        }
        table += &format!(
            "\n| {name} | {:.2} ms | {} + {} | {} |",
            explained["Execution Time"].as_f64().unwrap(),
            plan["Shared Hit Blocks"],
            plan["Shared Read Blocks"],
            Vec::from_iter(scans).join(", "),
        );
    }
    report.judge(
        format!("Sequential scans of large tables in {} hot queries", queries.len()),
        if flagged.is_empty() { "none".into() } else { flagged.join(", ") },
        "none",
        flagged.is_empty(),
    );
    report.append(table);
}

/// Each on one line.
fn committed_queries() -> Vec<String> {
    let files = fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/.sqlx")).unwrap();
    let query = |file: std::io::Result<fs::DirEntry>| {
        let data: Value = serde_json::from_slice(&fs::read(file.unwrap().path()).unwrap()).unwrap();
        let lines = data["query"].as_str().unwrap().lines().map(str::trim);
        lines.filter(|line| !line.starts_with("--")).collect::<Vec<_>>().join(" ")
    };
    files.map(query).collect()
}

async fn explain(rig: &Rig, query: &str, arguments: &str) -> Value {
    let mut connection = rig.db.acquire().await.unwrap();
    let execute = format!("EXECUTE hot({arguments});");
    let prepare = format!("PREPARE hot AS {query}; {}", execute.repeat(WARM_UP_RUNS));
    sqlx::raw_sql(AssertSqlSafe(prepare)).execute(&mut *connection).await.unwrap();
    let explain = AssertSqlSafe(format!("EXPLAIN (ANALYZE, BUFFERS, FORMAT JSON) {execute}"));
    let explained = sqlx::query_scalar(explain).persistent(false).fetch_one(&mut *connection);
    let mut explained: Value = explained.await.unwrap();
    sqlx::raw_sql("DEALLOCATE hot").execute(&mut *connection).await.unwrap();
    explained[0].take()
}

fn nodes(plan: &Value) -> Vec<&Value> {
    let children = plan["Plans"].as_array().into_iter().flatten();
    std::iter::once(plan).chain(children.flat_map(nodes)).collect()
}
