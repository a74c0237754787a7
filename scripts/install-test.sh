#!/usr/bin/env bash
# Installs the last commit outside the checkout, from git and from the packaged crate, and has each
# binary complete a verification against the sandbox.
set -euo pipefail

usage() {
  echo "usage: $0 [--debug] [--target-dir FOLDER]" >&2
  echo "  --debug       build without optimisation" >&2
  echo "  --target-dir  build there, and keep it for the next run [default: target]" >&2
  exit 2
}

checkout=$(cd "$(dirname "$0")/.." && pwd)
target=${CARGO_TARGET_DIR:-$checkout/target}
flags=(--locked)
while [ $# -gt 0 ]; do
  case $1 in
    --debug) flags+=(--debug) ;;
    --target-dir) [ $# -gt 1 ] || usage; target=$2; shift ;;
    *) usage ;;
  esac
  shift
done
mkdir -p "$target"
flags+=(--target-dir "$(cd "$target" && pwd)")

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
commit=$(git -C "$checkout" rev-parse HEAD)
cd "$work"

echo "== Installing from git"
git clone --quiet "$checkout" clone
git -C clone checkout --quiet "$commit"
cargo install "${flags[@]}" --root from-git --git "file://$checkout" --rev "$commit" aetherpass

echo "== Installing from the packaged crate"
(cd clone && cargo package --locked --no-verify --package aetherpass --target-dir "$work/packaged")
mkdir crate
tar -xzf packaged/package/aetherpass-*.crate -C crate --strip-components 1
# Packed files all have one old date, which Cargo would take to mean that nothing has changed.
find crate -type f -exec touch {} +
cargo install "${flags[@]}" --root from-crate --path crate

# The binary must not need its sources.
rm -rf clone crate packaged

cd "$checkout"
test=operator::install::the_binary_alone_completes_a_verification
for source in git crate; do
  echo "== Verifying with the binary from $source"
  INSTALLED_BINARY=$work/from-$source/bin/aetherpass \
    cargo test --locked --test e2e -- --exact "$test" | tee "$work/result"
  # A filter that matches no test passes too.
  grep -q ' 1 passed' "$work/result"
done
echo "Both installed binaries completed a verification."
