#!/usr/bin/env bash
# Checks every query against a fresh database and rewrites .sqlx/, so that builds need none.
# Run it after changing a query or a migration. SCRATCH_DATABASE_URL names a database to wipe.
set -euo pipefail
cd "$(dirname "$0")/.."
export DATABASE_URL=${SCRATCH_DATABASE_URL:?name a database that may be wiped}
sql() { psql "$DATABASE_URL" --quiet --no-psqlrc --set ON_ERROR_STOP=1 "$@" >/dev/null; }

queue=$(cargo metadata --format-version 1 |
  grep -o '"manifest_path":"[^"]*graphile_worker_migrations-[0-9][^"]*"' | cut -d'"' -f4)
export PGOPTIONS=--client-min-messages=warning
sql -c 'DROP SCHEMA IF EXISTS public, graphile_worker CASCADE' \
  -c 'CREATE SCHEMA public' -c 'CREATE SCHEMA graphile_worker' \
  -c 'CREATE TABLE graphile_worker.migrations (id int PRIMARY KEY, ts timestamptz, breaking boolean)' \
  -c 'CREATE TABLE _sqlx_migrations (version bigint PRIMARY KEY)'
for file in "$(dirname "$queue")"/src/sql/*.sql; do
  sed 's/:GRAPHILE_WORKER_SCHEMA/graphile_worker/g' "$file" | sql --single-transaction --file -
done
for file in migrations/*.sql; do sql --single-transaction --file "$file"; done

rm -rf .sqlx && mkdir .sqlx
touch src/lib.rs
SQLX_OFFLINE=false SQLX_OFFLINE_DIR=$PWD/.sqlx cargo check "$@"
