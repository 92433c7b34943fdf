#!/usr/bin/env bash
# Links the static library in the folder $1 beside another Rust library, which goes on unwinding.
# shellcheck source=c_tests/packaging/common.sh
. "$(dirname "$0")/common.sh"

rustc -O --edition 2021 --crate-type staticlib "$root/c_tests/packaging/other_library.rs" -o other.a
cat >other.c <<'END'
#include <stdlib.h>
int other_catches_its_panic(void);
__attribute__((destructor)) static void check(void) { if (!other_catches_its_panic()) abort(); }
END
ours=$1/libbingham_moments.a

link_and_run() {
    cc -I"$root/include" consumers/c/main.c other.c "$@" -lutil -lrt -lpthread -lm -ldl -o both
    expect_result ./both
}
link_and_run "$ours" other.a
link_and_run other.a "$ours"
link_and_run -flto -Wl,--gc-sections -Wl,--whole-archive "$ours" -Wl,--no-whole-archive other.a

# It is position independent, so it can go into a solver's own shared library.
cc -shared -Wl,--no-undefined,--whole-archive "$ours" -Wl,--no-whole-archive \
    -lutil -lrt -lpthread -lm -ldl -o libsolver.so
link_and_run "$PWD/libsolver.so" other.a
