#!/usr/bin/env bash
# Makes the two archives of a release: binaries, which need no Rust, and sources with every crate,
# which build offline.
#
#   scripts/archives.sh [FOLDER]    by default, target/archives
# shellcheck source=scripts/common.sh
. "$(dirname "$0")/common.sh"

need_cargo
need cc:gcc make cmake objdump:binutils
output=$(realpath -m "${1:-$target/archives}")
make_scratch
cd "$root"
name=bingham-moments-$(sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)
sources=$scratch/$name-source
binaries=$scratch/$name-linux-$(uname -m)

stage_sources() {
    copy_sources "$sources"
    cargo vendor --quiet --locked --respect-source-config --versioned-dirs "$sources/vendor"
    mkdir -p "$sources/.cargo"
    cat >>"$sources/.cargo/config.toml" <<END
[source.crates-io]
replace-with = "vendored"

[source.vendored]
directory = "vendor"
END
}

stage_binaries() {
    cmake -S . -B "$scratch/build" -DBINGHAM_BUILD_CLI=ON -DBINGHAM_BUILD_TESTS=OFF \
        -DBINGHAM_CARGO_TARGET_DIR="$target" -DCMAKE_INSTALL_LIBDIR=lib
    cmake --build "$scratch/build"
    cmake --install "$scratch/build" --prefix "$binaries"
    cp -R docs "$binaries/share/doc/bingham_moments"
} >/dev/null

# The licences of all that is compiled into the binaries: the crates, and Rust's standard library.
stage_licences() {
    local folder=$binaries/share/doc/bingham_moments/third-party crate version notice
    mkdir -p "$folder"
    cargo tree --locked --package bingham-cli --edges normal,no-proc-macro --prefix none --format '{p}: {l} {r}' |
        grep -v '^bingham-' | sed '/^$/d; s/ (\*)$//' | sort -u >"$folder/INDEX"
    while read -r crate version _; do
        version=${version#v}
        (cd "$sources/vendor" && find "$crate-${version%:}" -type f -regextype posix-extended \
            -iregex '.*/[^/]*(licen[cs]e|copying|copyright|notice|authors)[^/]*' \
            -exec cp --parents -t "$folder" {} +)
    done <"$folder/INDEX"

    echo "Rust's standard library, $(rustc --version): MIT OR Apache-2.0" >>"$folder/INDEX"
    notice=$(rustc --print sysroot)/share/doc/rust/COPYRIGHT-library.html
    if [ -f "$notice" ]; then
        install -D -m 644 -t "$folder/rust" "$notice"
    else
        say "This Rust has no $notice, so the archive only names the standard library's licence"
    fi
}

glibc_needed_by() {
    objdump -p "$1" | sed -n 's/.* GLIBC_\([0-9.]*\)$/\1/p' | sort -V | tail -n 1
}

stage_sources
stage_binaries
stage_licences
echo "The shared library needs glibc $(glibc_needed_by "$binaries/lib/libbingham_moments.so")" \
    "or newer, and the bingham command $(glibc_needed_by "$binaries/bin/bingham") or newer." |
    tee "$binaries/share/doc/bingham_moments/REQUIREMENTS"

mkdir -p "$output"
for staged in "${sources##*/}" "${binaries##*/}"; do
    tar -C "$scratch" --owner=0 --group=0 --numeric-owner -czf "$output/$staged.tar.gz" "$staged"
    echo "$output/$staged.tar.gz"
done
