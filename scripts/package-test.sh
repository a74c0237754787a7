#!/usr/bin/env bash
# Tries what scripts/package.sh wrote: lintian, then the .deb from install to purge on a clean Debian
# that boots systemd in a container, and the tarball's binary. The bot talks only to the sandbox.
# Given the .deb of an earlier release, it also upgrades from that.
set -euo pipefail
earlier=${1:+$(realpath "$1")}
cd "$(dirname "$0")/.."

if [ "$(id -u)" != 0 ]; then
  echo "This makes and boots a Debian root, so run it as root." >&2
  exit 2
fi
if ! { command -v lintian && command -v mmdebstrap && command -v systemd-nspawn && command -v pebble; } >/dev/null; then
  apt-get update
  apt-get install --yes --no-install-recommends lintian mmdebstrap systemd-container pebble
fi

e2e() {
  cargo test --locked --test e2e -- --include-ignored --exact "$1" | tee "$work/result"
  # A filter that matches no test passes too.
  grep -q ' 1 passed' "$work/result"
}

clean_up() {
  if [ -n "${container:-}" ]; then
    kill "$container" || true
    wait "$container" || true
  fi
  rm -rf --one-file-system "$work"
}

work=$(mktemp -d /tmp/aetherpass.XXXXXX)
root=$work/root
trap clean_up EXIT
chmod 755 "$work"

echo "== Checksums and lintian"
(cd dist && sha256sum --check SHA256SUMS)
deb=$(echo dist/*.deb)
lintian --allow-root --fail-on error,warning "$deb"

echo "== The tarball"
tar --extract --file dist/*.tar.gz --directory "$work" --strip-components 1
INSTALLED_BINARY=$work/aetherpass e2e operator::install::the_binary_alone_completes_a_verification

echo "== Making a Debian root from this machine's apt sources"
suite=$(sed -n 's/^VERSION_CODENAME=//p' /etc/os-release)
# The single quotes leave the fields to apt.
# shellcheck disable=SC2016
apt-get indextargets --format 'deb $(REPO_URI) $(RELEASE) $(COMPONENT)' 'Origin: Debian' 'Created-By: Packages' |
  mmdebstrap --quiet --variant=minbase --include=systemd,systemd-sysv,dbus,man-db,procps "$suite" "$root" -

cp "$deb" "$root/srv/first.deb"
dpkg-deb --raw-extract "$deb" "$work/later"
sed -i '/^Version:/s/$/+later/' "$work/later/DEBIAN/control"
dpkg-deb --build -Zgzip "$work/later" "$root/srv/later.deb" >/dev/null

echo "== Booting it"
# It shares this machine's network, and so reaches the sandbox on loopback. Port 443 must be free.
systemd-nspawn --quiet --boot --register=no --keep-unit --link-journal=no --console=pipe \
  --directory "$root" </dev/null >"$work/console" 2>&1 &
container=$!
for _ in $(seq 60); do
  sleep 1
  init=$(pgrep --parent "$container" --exact systemd) || continue
  state=$(nsenter --all --target "$init" systemctl is-system-running --wait 2>&1) && break
  [ "$state" != degraded ] || break
done
[ -n "${init:-}" ] || { cat "$work/console" >&2; exit 1; }
nsenter --all --target "$init" apt-get update --quiet=2

PACKAGE_TEST_INIT=$init PACKAGE_TEST_ROOT=$root \
  e2e operator::package::the_package_installs_verifies_upgrades_and_keeps_its_data
if [ -n "$earlier" ]; then
  echo "== Upgrading from $earlier"
  cp "$earlier" "$root/srv/earlier.deb"
  PACKAGE_TEST_INIT=$init PACKAGE_TEST_ROOT=$root \
    e2e operator::package::an_earlier_releases_package_upgrades_with_its_data
fi
echo "The packages work."
