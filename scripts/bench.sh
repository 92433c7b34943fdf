#!/usr/bin/env bash
# Builds the library and the benchmark, and runs it in the current folder, where a peer may look
# for its data. `scripts/bench.sh --help` lists the options.
set -euo pipefail

root=$(cd "$(dirname "$0")/.." && pwd)
target=${CARGO_TARGET_DIR:-$root/target}
cargo build --quiet --release --locked --lib --manifest-path "$root/Cargo.toml" --target-dir "$target"
release=$(cd "$target/release" && pwd)
# Only the compiler gets -ffast-math: on the link line it would flush denormals in the whole process.
"${CC:-cc}" -std=c11 -O3 -march=native -ffast-math -c "$root/benches/models.c" -o "$release/models.o"
"${CC:-cc}" -std=c11 -O2 -I "$root/include" "$root/benches/bench.c" "$release/models.o" -o "$release/bench" \
    -L "$release" -Wl,-rpath,"$release" -lbingham_moments -ldl -lm
exec "$release/bench" "$@"
