#!/bin/sh
# Builds the library, compiles a C program against it and runs a liquid-crystal field through it.
# It needs only cargo and a C compiler.
#
#   scripts/demo.sh [FIELD]    FIELD is a B.txt of the paper's droplet solver
set -eu
root=$(cd "$(dirname "$0")/.." && pwd)
target=${CARGO_TARGET_DIR:-$root/target}
cc=${CC:-cc}

if ! command -v cargo >/dev/null; then
    echo "demo.sh: cargo was not found; install Rust from https://rustup.rs" >&2
    exit 1
fi
if ! command -v "${cc%% *}" >/dev/null; then
    echo "demo.sh: the C compiler $cc was not found; install one, or name it in CC" >&2
    exit 1
fi

cargo build --release --locked --manifest-path "$root/Cargo.toml" --target-dir "$target"
built=$(cd "$target/release" && pwd)
$cc -std=c99 -O2 -I"$root/include" "$root/examples/c/nematic_field.c" -o "$built/nematic_field" \
    -L"$built" -Wl,-rpath,"$built" -lbingham_moments -lm
exec "$built/nematic_field" "$@"
