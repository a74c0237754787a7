#!/usr/bin/env bash
# Writes a .deb, a tarball and their checksums to dist/, for this machine's processor.
# It needs Rust. Its other tools go into target/package-tools, and from apt what they need.
set -euo pipefail
cd "$(dirname "$0")/.."
umask 022

glibc=2.31
target=$(uname -m)-unknown-linux-gnu
build=$(realpath -m "${CARGO_TARGET_DIR:-target}")
tools=$build/package-tools
maintainer="${DEBFULLNAME:-Aetherpass} <${DEBEMAIL:-nobody@aetherpass.invalid}>"
version=$(cargo pkgid --package aetherpass | sed 's/.*[#@]//')
SOURCE_DATE_EPOCH=${SOURCE_DATE_EPOCH:-$(git log -1 --format=%ct 2>/dev/null || date +%s)}
export SOURCE_DATE_EPOCH PATH=$tools/bin:$PATH

install_tools() {
  if ! { python3 -c 'import ensurepip' && command -v cc readelf; } >/dev/null 2>&1; then
    local sudo=
    [ "$(id -u)" = 0 ] || sudo=sudo
    $sudo apt-get update
    $sudo apt-get install --yes --no-install-recommends binutils gcc libc6-dev python3-venv
  fi
  [ -x "$tools/bin/pip" ] || python3 -m venv "$tools"
  pip install --quiet cargo-zigbuild==0.24.1 ziglang==0.15.2
  cargo install --quiet --locked --debug --root "$tools" cargo-deb@3.8.0
}

# The binary contains its crates, whose licences ask that their notices go with it.
notices() {
  local crate name release file sum
  local -A first_in
  cargo tree --locked --package aetherpass --edges normal,no-proc-macro --prefix none --format '{p} {l}' |
    sed 's/ (\*)$//; /^aetherpass /d' | sort --unique | while read -r crate; do
    read -r name release _ <<<"$crate"
    printf '\n==== %s\n' "$crate"
    for file in "${CARGO_HOME:-$HOME/.cargo}"/registry/src/*/"$name-${release#v}"/{LICEN[CS]E,COPYING,NOTICE}*; do
      [ -f "$file" ] || continue
      sum=$(sha256sum <"$file")
      if [ -n "${first_in[$sum]:-}" ]; then
        echo "${file##*/}: as for ${first_in[$sum]}"
      else
        first_in[$sum]="$name $release"
        cat "$file"
      fi
    done
  done
}

install_tools
cargo zigbuild --release --locked --package aetherpass --bin aetherpass --target "$target.$glibc"
binary=$build/$target/release/aetherpass
needed=$(readelf --version-info "$binary" | grep -o 'GLIBC_[0-9.]*' | cut -d_ -f2)
if [ "$(printf '%s\n' "$needed" "$glibc" | sort --version-sort | tail -n 1)" != "$glibc" ]; then
  echo "$binary needs a later glibc than $glibc" >&2
  exit 1
fi

# What both packages hold. Cargo.toml says where each file goes in the .deb.
rm -rf dist
files=dist/files
mkdir -p $files/{man,completions}
cp -r "$binary" packaging/aetherpass.service config.example.toml README.md CHANGELOG.md LICENSE docs prometheus $files
notices >$files/THIRD-PARTY
"$binary" manual $files/man
"$binary" completions bash >$files/completions/aetherpass.bash
"$binary" completions fish >$files/completions/aetherpass.fish
"$binary" completions zsh >$files/completions/_aetherpass

name=aetherpass-$version-$(uname -m)-linux
tar --create --gzip --file "dist/$name.tar.gz" --directory dist --transform "s/^files/$name/" \
  --sort name --owner 0 --group 0 --numeric-owner --mtime "@$SOURCE_DATE_EPOCH" files

printf 'aetherpass (%s) unstable; urgency=medium\n\n  * Release %s.\n\n -- %s  %s\n' "$version" "$version" \
  "$maintainer" "$(date --utc --rfc-email --date "@$SOURCE_DATE_EPOCH")" |
  gzip --best --no-name >$files/changelog.gz
cargo deb --quiet --package aetherpass --no-build --no-strip --maintainer "$maintainer" --output dist/
rm -r $files

cd dist
sha256sum -- *.deb *.tar.gz | tee SHA256SUMS
