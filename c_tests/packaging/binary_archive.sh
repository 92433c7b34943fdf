#!/usr/bin/env bash
# Builds on the binary archive in the folder $1, with no Rust.
# shellcheck source=c_tests/packaging/common.sh
. "$(dirname "$0")/common.sh"

tar -xf "$1"/bingham-moments-*-linux-*.tar.gz
prefix=$(echo "$scratch"/bingham-moments-*)
mock no_rust/cargo "exit 127"
mock no_rust/rustc "exit 127"
PATH=$scratch/no_rust:$PATH

try_find_package "$prefix" c cpp fortran
try_pkg_config "$prefix" fortran
"$prefix/bin/bingham" --version

notes=$prefix/share/doc/bingham_moments
grep 'needs glibc 2\.[0-9]' "$notes/REQUIREMENTS"
for bundled in fearless_simd nalgebra clap dejavu; do
    grep "^$bundled v" "$notes/third-party/INDEX"
    grep -rqi copyright "$notes/third-party/$bundled"-[0-9]* || fail "$bundled has no licence text"
done
