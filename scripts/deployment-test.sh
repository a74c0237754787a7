#!/usr/bin/env bash
# Tries what the docs tell an operator to put around the bot, all on loopback: the Caddy and nginx
# examples and PgBouncer through a whole verification, and the alerts in Prometheus's own tester.
set -euo pipefail
cd "$(dirname "$0")/.."
PATH=$PATH:/usr/sbin

for program in caddy nginx openssl pgbouncer promtool; do
  if ! command -v "$program" >/dev/null; then
    echo "$program is missing: apt install caddy nginx openssl pgbouncer prometheus" >&2
    exit 2
  fi
done

promtool check rules prometheus/alerts.yml
promtool test rules prometheus/alerts.test.yml

result=$(mktemp)
trap 'rm -f "$result"' EXIT
cargo test --locked --test e2e operator::proxies -- --ignored | tee "$result"
# A filter that matches no test passes too.
grep -q ' 3 passed' "$result"
