#!/usr/bin/env bash
# Configures with a cargo that is missing, broken or too old.
# shellcheck source=c_tests/packaging/common.sh
. "$(dirname "$0")/common.sh"

oldest=$(sed -n 's/^rust-version = "\(.*\)"/\1/p' "$root/Cargo.toml")
configure() { cmake -S "$root" -B build -DBINGHAM_BUILD_FORTRAN=OFF -DBINGHAM_BUILD_TESTS=OFF "$@"; }

mock broken/cargo "echo 'rustup has no default toolchain' >&2; exit 1"
mock old/cargo "echo 'cargo 1.65.0'"
for cargo in absent broken; do
    expect_refusal "needs cargo $oldest or newer, but no working cargo was found: install Rust" \
        configure -DBINGHAM_CARGO="$scratch/$cargo/cargo"
done
expect_refusal "needs cargo $oldest or newer, but $scratch/old/cargo is 1.65.0: install Rust" \
    configure -DBINGHAM_CARGO="$scratch/old/cargo"

# The same build folder serves once there is a good one.
configure -DBINGHAM_INSTALL=ON
